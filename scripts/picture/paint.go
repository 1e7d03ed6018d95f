//go:build unix

package main

import (
	"cmp"
	"errors"
	"image"
	"image/color"
	"image/draw"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"

	uv "github.com/charmbracelet/ultraviolet"
	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"firstmover/internal/testkit/termtest"
)

// painter draws a terminal's cells.
type painter struct {
	regular, bold    font.Face
	cell             image.Point
	text, background color.Color
}

func newPainter(fontPath string, size float64, options termtest.Options) (*painter, error) {
	fontPath = cmp.Or(fontPath, findFont())
	if fontPath == "" {
		return nil, errors.New("cannot find DejaVuSansMono.ttf; name it with -font")
	}
	regular, errRegular := loadFace(fontPath, size)
	bold, errBold := loadFace(strings.TrimSuffix(fontPath, ".ttf")+"-Bold.ttf", size)
	if err := cmp.Or(errRegular, errBold); err != nil {
		return nil, err
	}
	advance, _ := regular.GlyphAdvance('M')
	text, background := options.Colours()
	return &painter{regular, bold, image.Pt(advance.Round(), 2*advance.Round()), text, background}, nil
}

func findFont() string {
	home, _ := os.UserHomeDir() // without one, only the system's fonts are found
	for _, folder := range []string{"/usr/share/fonts/*/*", "/usr/share/fonts/*", "/Library/Fonts", home + "/Library/Fonts"} {
		if found, _ := filepath.Glob(folder + "/DejaVuSansMono.ttf"); len(found) > 0 {
			return found[0]
		}
	}
	return ""
}

func loadFace(path string, size float64) (font.Face, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	parsed, err := opentype.Parse(data)
	if err != nil {
		return nil, err
	}
	return opentype.NewFace(parsed, &opentype.FaceOptions{Size: size, DPI: 72})
}

// paint draws every background before any glyph, as a glyph may reach into its neighbour.
func (p *painter) paint(rows [][]uv.Cell) image.Image {
	margin := image.Pt(p.cell.X, p.cell.X)
	picture := image.NewRGBA(image.Rectangle{Max: image.Pt(len(rows[0])*p.cell.X, len(rows)*p.cell.Y).Add(margin.Mul(2))})
	fill(picture, picture.Rect, p.background)
	for _, isGlyph := range []bool{false, true} {
		for y, row := range rows {
			for x, cell := range row {
				box := image.Rectangle{Max: p.cell}.Add(image.Pt(x*p.cell.X, y*p.cell.Y)).Add(margin)
				if ink, paper := p.colours(cell.Style); isGlyph {
					p.glyph(picture, box, cell, ink)
				} else {
					fill(picture, box, paper)
				}
			}
		}
	}
	return picture
}

func (p *painter) colours(style uv.Style) (ink, paper color.Color) {
	ink, paper = cmp.Or(style.Fg, p.text), cmp.Or(style.Bg, p.background)
	if style.Attrs&uv.AttrReverse != 0 {
		return paper, ink
	}
	return ink, paper
}

func (p *painter) glyph(picture *image.RGBA, box image.Rectangle, cell uv.Cell, ink color.Color) {
	if r, _ := utf8.DecodeRuneInString(cell.Content); r >= 0x2800 && r <= 0x28ff {
		braille(picture, box, uint8(r), ink)
		return
	}
	drawer := font.Drawer{Dst: picture, Src: image.NewUniform(ink), Face: p.regular, Dot: fixed.P(box.Min.X, box.Min.Y+p.cell.Y*7/9)}
	if cell.Style.Attrs&uv.AttrBold != 0 {
		drawer.Face = p.bold
	}
	drawer.DrawString(cell.Content)
}

// braille is drawn here, as terminals do: few fonts of fixed width have it.
func braille(picture *image.RGBA, box image.Rectangle, bits uint8, ink color.Color) {
	dot := image.Pt(box.Dx()/3, box.Dx()/3)
	for bit, at := range []image.Point{{0, 0}, {0, 1}, {0, 2}, {1, 0}, {1, 1}, {1, 2}, {0, 3}, {1, 3}} {
		if bits&(1<<bit) != 0 {
			corner := box.Min.Add(image.Pt(at.X*box.Dx()/2+1, at.Y*box.Dy()/4+1))
			fill(picture, image.Rectangle{corner, corner.Add(dot)}, ink)
		}
	}
}

func fill(picture *image.RGBA, box image.Rectangle, c color.Color) {
	draw.Draw(picture, box, image.NewUniform(c), image.Point{}, draw.Src)
}
