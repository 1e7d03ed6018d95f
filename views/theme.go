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
	Series                 [4]Style // for lines that are compared on one chart

	ground Color
	base   Style // painted under everything, unless the terminal's own background is known to suit
}

// hues are the colours that carry a meaning. The incumbent has the leader's, and a fault the follower's.
type hues struct{ accent, leader, follower, both, lp, ball, bound, good, warn uint32 }

// The terminal's own sixteen colours, which its user has made readable on its background.
const grey, red, green, yellow, blue, magenta, cyan = 0x585858, 0x800000, 0x008000, 0x808000, 0x000080, 0x800080, 0x008080

// palettes is by [sixteen colours][colour-blind][light]. Those for the colour-blind
// set blue against orange, after Okabe and Ito, and never red against green.
var palettes = [2][2][2]hues{{{
	{0x56d4dd, 0x61afff, 0xff7a85, 0xd2a8ff, 0xffd75f, 0x5fe3b0, 0xffb454, 0x7ee787, 0xffd75f},
	{0x00707d, 0x0757c2, 0xc41e3a, 0x7a3ec8, 0x8a5a00, 0x00784f, 0xb04c00, 0x1a7334, 0x8a5a00},
}, {
	{0x56b4e9, 0x56b4e9, 0xe69f00, 0xcc79a7, 0xf0e442, 0xffffff, 0xe69f00, 0x56b4e9, 0xe69f00},
	{0x0067a3, 0x0067a3, 0xb34e00, 0x9c3f76, 0x6b6400, 0x000000, 0xb34e00, 0x0067a3, 0xb34e00},
}}, {{
	{cyan, cyan, red, magenta, yellow, green, yellow, green, yellow},
	{cyan, blue, red, magenta, yellow, green, yellow, green, yellow},
}, {
	{cyan, cyan, yellow, magenta, magenta, cyan, yellow, cyan, yellow},
	{cyan, blue, yellow, magenta, magenta, blue, yellow, blue, yellow},
}}}

// neutrals are for a dark terminal, and for a light one.
var neutrals = [2]struct{ ground, text, dim, faint uint32 }{{0x16181d, 0xe6e9ef, 0x9aa3b2, 0x596170}, {0xffffff, 0x1f2328, 0x57606a, 0x9aa2ad}}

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
	p := palettes[oneIf(look.Profile == colorprofile.ANSI)][oneIf(look.ColourBlind)][oneIf(look.Light)]
	n := neutrals[oneIf(look.Light)]
	switch look.Profile {
	case colorprofile.ANSI:
		n.dim, n.faint = ownColour, grey
	case colorprofile.ANSI256:
		n.ground, n.text = greyOf(n.ground), greyOf(n.text)
		n.dim, n.faint = greyOf(n.dim), greyOf(n.faint)
	default:
	}
	t := &Theme{
		Look: look, ground: RGB(n.ground),
		Dim: ink(n.dim), Faint: ink(n.faint), Title: Style{Bold: true}, Key: ink(p.accent).Strong(), Accent: ink(p.accent),
		Leader: ink(p.leader), Follower: ink(p.follower), Both: ink(p.both), LP: ink(p.lp), Ball: ink(p.ball),
		Bound: ink(p.bound), Best: ink(p.leader), Good: ink(p.good), Warn: ink(p.warn), Bad: ink(p.follower),
		Series: [4]Style{ink(p.bound), ink(p.both), ink(p.leader), ink(n.dim)},
	}
	if look.Background != 0 && look.Background.IsLight() == look.Light {
		t.ground = look.Background
	} else if look.Profile >= colorprofile.ANSI256 {
		t.base = Style{Fg: RGB(n.text), Bg: t.ground}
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
