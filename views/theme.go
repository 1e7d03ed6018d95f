package views

import "github.com/charmbracelet/colorprofile"

// Color is a colour as 0xRRGGBB, made by RGB. The zero value is the terminal's own.
type Color uint32

const colorIsSet = 1 << 24

// RGB is the colour 0xRRGGBB.
func RGB(hex uint32) Color { return Color(hex&0xffffff | colorIsSet) }

func (c Color) parts() (r, g, b uint8) { return uint8(c >> 16), uint8(c >> 8), uint8(c) }

// IsLight reports whether dark text reads better than light text on this colour.
func (c Color) IsLight() bool {
	r, g, b := c.parts()
	return 0.299*float64(r)+0.587*float64(g)+0.114*float64(b) > 128 // the luma of ITU-R BT.601
}

// mix is the colour that lies this part of the way to the other.
func (c Color) mix(other Color, part float64) Color {
	between := func(a, b uint8) uint32 { return uint32(float64(a) + part*(float64(b)-float64(a))) }
	r, g, b := c.parts()
	r2, g2, b2 := other.parts()
	return RGB(between(r, r2)<<16 | between(g, g2)<<8 | between(b, b2))
}

// Style is how a cell is drawn. Without a Bg, it keeps the background that is there.
type Style struct {
	Fg, Bg        Color
	Bold, Reverse bool
}

// Strong is the style in bold.
func (s Style) Strong() Style {
	s.Bold = true
	return s
}

// Look is what the user and the terminal ask of a theme.
type Look struct {
	Light       bool
	ColourBlind bool
	ASCII       bool
	Profile     colorprofile.Profile // the colours that the terminal has; the zero value has none
	Background  Color                // the terminal's own, where it is known
}

// Theme names the styles by their meaning. No view depends on them alone: each meaning has a glyph or a word too.
type Theme struct {
	Look
	Text, Dim, Faint       Style
	Title, Key, Accent     Style
	Leader, Follower, Both Style
	LP, Ball, Bound, Best  Style
	Good, Warn, Bad        Style
	Series                 [3]Style // for lines that are compared on one chart

	ground Color
	base   Style // painted under everything, unless the terminal's own background is known to suit
}

type palette struct {
	ground, text, dim, faint, accent uint32
	leader, follower, both, lp, ball uint32
	bound, best, good, warn, bad     uint32
}

var (
	darkPalette = palette{
		ground: 0x16181d, text: 0xe6e9ef, dim: 0x9aa3b2, faint: 0x596170, accent: 0x56d4dd,
		leader: 0x61afff, follower: 0xff7a85, both: 0xd2a8ff, lp: 0xffd75f, ball: 0x5fe3b0,
		bound: 0xffb454, best: 0x61afff, good: 0x7ee787, warn: 0xffd75f, bad: 0xff7a85,
	}
	lightPalette = palette{
		ground: 0xffffff, text: 0x1f2328, dim: 0x57606a, faint: 0x9aa2ad, accent: 0x00707d,
		leader: 0x0757c2, follower: 0xc41e3a, both: 0x7a3ec8, lp: 0x8a5a00, ball: 0x00784f,
		bound: 0xb04c00, best: 0x0757c2, good: 0x1a7334, warn: 0x8a5a00, bad: 0xc41e3a,
	}
)

// forColourBlind sets blue against orange, after Okabe and Ito, and never red against green.
func (p palette) forColourBlind(light bool) palette {
	blue, orange, purple, ink := uint32(0x56b4e9), uint32(0xe69f00), uint32(0xcc79a7), uint32(0xffffff)
	p.lp = 0xf0e442
	if light {
		blue, orange, purple, ink = 0x0067a3, 0xb34e00, 0x9c3f76, 0x000000
		p.lp = 0x6b6400
	}
	p.leader, p.best, p.good, p.accent = blue, blue, blue, blue
	p.follower, p.bound, p.warn, p.bad = orange, orange, orange, orange
	p.both, p.ball = purple, ink
	return p
}

// inSixteenColours names the terminal's own colours, which its user has made readable on its background.
func (p palette) inSixteenColours(look Look) palette {
	const grey, red, green, yellow, blue, magenta, cyan = 0x585858, 0x800000, 0x008000, 0x808000, 0x000080, 0x800080, 0x008080
	p.dim, p.faint, p.accent, p.leader, p.best, p.both = ownColour, grey, cyan, cyan, cyan, magenta
	p.follower, p.bad, p.ball, p.good, p.lp, p.bound, p.warn = red, red, green, green, yellow, yellow, yellow
	if look.Light {
		p.leader, p.best = blue, blue
	}
	if look.ColourBlind {
		p.follower, p.bad, p.lp, p.ball, p.good = yellow, yellow, magenta, p.leader, p.leader
	}
	return p
}

// greyOf drops the slight hue of a grey, which 256 colours would round to a strong one.
func greyOf(hex uint32) uint32 { return (hex >> 8 & 0xff) * 0x010101 }

// ownColour stands in a palette for the terminal's own colour of text.
const ownColour = 1 << 31

func ink(hex uint32) Style {
	if hex == ownColour {
		return Style{}
	}
	return Style{Fg: RGB(hex)}
}

// NewTheme makes the theme for a look.
func NewTheme(look Look) *Theme {
	p := darkPalette
	if look.Light {
		p = lightPalette
	}
	if look.ColourBlind {
		p = p.forColourBlind(look.Light)
	}
	switch look.Profile {
	case colorprofile.ANSI:
		p = p.inSixteenColours(look)
	case colorprofile.ANSI256:
		p.ground, p.text, p.dim, p.faint = greyOf(p.ground), greyOf(p.text), greyOf(p.dim), greyOf(p.faint)
	default:
	}
	t := &Theme{
		Look: look, ground: RGB(p.ground),
		Dim: ink(p.dim), Faint: ink(p.faint), Title: Style{Bold: true}, Key: ink(p.accent).Strong(), Accent: ink(p.accent),
		Leader: ink(p.leader), Follower: ink(p.follower), Both: ink(p.both), LP: ink(p.lp), Ball: ink(p.ball),
		Bound: ink(p.bound), Best: ink(p.best), Good: ink(p.good), Warn: ink(p.warn), Bad: ink(p.bad),
		Series: [3]Style{ink(p.bound), ink(p.both), ink(p.leader)},
	}
	if look.Background != 0 && look.Background.IsLight() == look.Light {
		t.ground = look.Background
	} else if look.Profile >= colorprofile.ANSI256 {
		t.base = Style{Fg: RGB(p.text), Bg: t.ground}
	}
	return t
}

// hasColour reports whether styles differ by colour at all.
func (t *Theme) hasColour() bool { return t.Profile >= colorprofile.ANSI }

// Badge is the style turned inside out, for a mark that must stand out.
func (t *Theme) Badge(s Style) Style {
	if t.Profile < colorprofile.ANSI256 || s.Fg == 0 {
		return Style{Fg: s.Fg, Bold: true, Reverse: true}
	}
	return Style{Fg: t.ground, Bg: s.Fg, Bold: true}
}

// Wash is a background with this part of the style's colour in it. It is the
// terminal's own where there are too few colours for a pale one.
func (t *Theme) Wash(s Style, part float64) Color {
	if t.Profile < colorprofile.TrueColor || s.Fg == 0 || part <= 0 {
		return 0
	}
	return t.ground.mix(s.Fg, part)
}

// highlight is the background of a selected row.
func (t *Theme) highlight() Color {
	if t.Profile < colorprofile.ANSI256 {
		return 0
	}
	return RGB(greyOf(uint32(t.ground.mix(t.Dim.Fg, 0.18))))
}
