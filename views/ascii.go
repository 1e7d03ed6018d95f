package views

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// asciiGlyphs gives each ASCII stand-in with the glyphs that it stands for.
var asciiGlyphs = map[rune]string{
	'-': "─━–—−╌", '|': "│┃▏▕‖", '+': "╭╮╯┌┐┘├┤┬┴┼±", '`': "└╰", '#': "█▉▊▋▌▓■▀▄", '=': "▒▍▎", '_': "▁",
	'.': "·∙˙", ':': "•░", 'o': "●◦∘", 's': "◇", 'O': "○◯", '*': "★◆♦", '^': "↑▲▴", 'v': "↓▼▾✓", 'x': "×✗✕",
	'>': "▸▶►›", '<': "◂◀‹", '~': "≈…", '\'': "‘’", '"': "“”", 'b': "β", '0': "∅", '2': "²", 'n': "η", 'S': "Σ",
}

// asciiWords serves running text, where a stand-in may take several cells.
var asciiWords = strings.NewReplacer(
	"←↓↑→", "arrows", "↑↓", "up/down", "‖", "||", "≤", "<=", "≥", ">=", "≠", "!=", "←", "<-", "→", "->", "…", "...", "η", "eta", "β", "beta", "Σ", "sum", "½", "1/2",
	" · ", " | ", "✓", "ok", "ß", "ss", "ø", "o", "Ø", "O", "ł", "l", "Ł", "L", "æ", "ae",
)

var standIns = func() map[rune]rune {
	byGlyph := map[rune]rune{}
	for standIn, glyphs := range asciiGlyphs {
		for _, glyph := range glyphs {
			byGlyph[glyph] = standIn
		}
	}
	return byGlyph
}()

// asciiRune is a glyph's stand-in, a letter without its accent, or a question mark.
func asciiRune(glyph rune) rune {
	if glyph < utf8.RuneSelf {
		return glyph
	}
	if standIn, known := standIns[glyph]; known {
		return standIn
	}
	if base := norm.NFD.String(string(glyph))[0]; base < utf8.RuneSelf {
		return rune(base)
	}
	return '?'
}

func asciiText(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return asciiRune(r)
	}, asciiWords.Replace(text))
}
