package views

import (
	"math"
	"strings"
	"testing"
	"unicode"

	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/ansi"
	"pgregory.net/rapid"
)

func plainCanvas(width, height int) Canvas { return NewCanvas(width, height, NewTheme(Look{})) }

func wantPlain(t *testing.T, c Canvas, lines ...string) {
	t.Helper()
	if got, want := c.Plain(), strings.Join(lines, "\n"); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestTextIsCutAtItsOwnCanvas(t *testing.T) {
	c := plainCanvas(12, 3)
	c.Panel("Map", false).Text(0, 0, Span{Text: "a long line of text"})
	wantPlain(t, c, "╭ Map ─────╮", "│a long li…│", "╰──────────╯")
}

func TestWideGlyphsKeepColumnsAligned(t *testing.T) {
	c := plainCanvas(6, 3)
	for y := range c.H {
		c.Text(0, y, Span{Text: "東京e\u0301|"})
	}
	c.Set(1, 1, Style{}, 'x')
	c.Set(2, 2, Style{}, 'x')
	wantPlain(t, c, "東京e\u0301|", " x京e\u0301|", "東x e\u0301|")
}

func TestWrapBreaksBetweenWordsAndInsideLongOnes(t *testing.T) {
	c := plainCanvas(9, 5)
	c.Paragraph(0, Line{{Text: "the bound "}, {Text: "meets a-very-long-name"}})
	wantPlain(t, c, "the bound", "meets", "a-very-lo", "ng-name", "")
}

func TestNoTextBreaksTheWindow(t *testing.T) {
	pieces := rapid.SampledFrom([]string{"a", " ", "東", "\u0301", "\x1b[31m", "\n", "\u009b", "\u202e", "\xff", "👩‍🔬", "é", "≤", "\u200b"})
	rapid.Check(t, func(t *rapid.T) {
		look := Look{ASCII: rapid.Bool().Draw(t, "ascii"), Profile: colorprofile.TrueColor}
		c := NewCanvas(rapid.IntRange(1, 12).Draw(t, "width"), 2, NewTheme(look))
		for range 3 {
			text := c.Theme.Leader.Of(strings.Join(rapid.SliceOf(pieces).Draw(t, "text"), ""))
			c.Sub(rapid.IntRange(-2, 12).Draw(t, "x"), 0, rapid.IntRange(0, 12).Draw(t, "w"), 2).Paragraph(0, Line{text})
		}
		for line := range strings.SplitSeq(c.Plain(), "\n") {
			if ansi.StringWidth(line) > c.W || strings.ContainsFunc(line, func(r rune) bool { return isControl(r) || look.ASCII && r > unicode.MaxASCII }) {
				t.Fatalf("%q is not fit for a window %d wide", line, c.W)
			}
		}
	})
}

// contrast is the ratio of WCAG 2.
func contrast(a, b Color) float64 {
	luminance := func(c Color) float64 {
		linear := func(part uint8) float64 { return math.Pow((float64(part)/255+0.055)/1.055, 2.4) }
		r, g, b := c.parts()
		return 0.2126*linear(r) + 0.7152*linear(g) + 0.0722*linear(b) + 0.05
	}
	return max(luminance(a)/luminance(b), luminance(b)/luminance(a))
}

func TestEveryThemeIsReadableOnItsBackground(t *testing.T) {
	for _, look := range []Look{{}, {Light: true}, {ColourBlind: true}, {Light: true, ColourBlind: true}} {
		look.Profile = colorprofile.TrueColor
		th := NewTheme(look)
		for k, s := range []Style{th.Dim, th.Accent, th.Leader, th.Follower, th.Both, th.LP, th.Ball, th.Bound, th.Best, th.Good, th.Warn, th.Bad} {
			if onGround, onTint := contrast(s.Fg, th.ground), min(contrast(s.Fg, th.tint(1)), contrast(s.Fg, th.tint(-1))); onGround < 4.5 || onTint < 3 {
				t.Errorf("%+v: style %d has a contrast of %.1f, and of %.1f on the map", look, k, onGround, onTint)
			}
		}
	}
}

func TestThemePaintsABackgroundUnlessTheTerminalsSuits(t *testing.T) {
	for background, paints := range map[Color]bool{0: true, RGB(0xffffff): true, RGB(0x101010): false} {
		c := NewCanvas(1, 1, NewTheme(Look{Profile: colorprofile.TrueColor, Background: background}))
		if strings.Contains(c.String(), "48;2;") != paints {
			t.Errorf("a dark theme on %06x wrote %q", background, c.String())
		}
	}
}

func TestTableDropsItsSpareColumnsFirst(t *testing.T) {
	columns := []Column{{Title: "node", Width: 4}, {Title: "time", Width: 4, Spare: 2}, {Title: "gap", Width: 3, Spare: 1}}
	for width, want := range map[int]string{17: "  node  time  gap", 16: "  node  gap", 10: "  node"} {
		c := plainCanvas(width, 1)
		NewTable(c, columns...)
		wantPlain(t, c, want)
	}
}

func TestRenderedTextComesBackWithItsStylesAndNoEscapes(t *testing.T) {
	theme := NewTheme(Look{Profile: colorprofile.TrueColor})
	line := Line{theme.Key.Of("東京 e\u0301"), theme.Dim.Of("\x1b[2J"), Style{Reverse: true}.Of("x")}
	drawn, pasted := NewCanvas(14, 1, theme), NewCanvas(14, 1, theme)
	drawn.Text(0, 0, line...)
	pasted.Paste(pasted.Markup(line))
	if pasted.String() != drawn.String() {
		t.Errorf("got %q, want %q", pasted.String(), drawn.String())
	}
}

func TestWith256ColoursEachFirmsGroundHasItsOwnHue(t *testing.T) {
	for _, look := range []Look{{}, {Light: true}, {ColourBlind: true}, {Light: true, ColourBlind: true}} {
		look.Profile = colorprofile.ANSI256
		th := NewTheme(look)
		leaderRed, _, leaderBlue, _ := th.convert(th.tint(1)).RGBA()
		followerRed, _, followerBlue, _ := th.convert(th.tint(-1)).RGBA()
		if leaderBlue <= leaderRed || followerRed <= followerBlue {
			t.Errorf("%+v: the grounds are %06x and %06x", look, th.tint(1), th.tint(-1))
		}
		if least := min(contrast(th.Leader.Fg, th.tint(1)), contrast(th.Follower.Fg, th.tint(-1))); least < 2.9 {
			t.Errorf("%+v: a firm's marks have a contrast of %.1f on its ground", look, least)
		}
	}
}

func TestAListKeepsItsPlaceWhileItIsOutOfSight(t *testing.T) {
	list, c := List{Selected: 1}, plainCanvas(10, 3)
	for _, area := range []Canvas{c, {}, c} {
		list.Arrange(area, 9)
	}
	if row, _ := list.RowAt(0, 0); row != 0 {
		t.Errorf("the list starts at row %d", row)
	}
}
