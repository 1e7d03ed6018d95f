// Package plaintext keeps text from a file from acting as anything but text.
// It is not public.
package plaintext

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Line makes text safe to show on one line of a terminal. Tabs and line ends
// become spaces. Other control characters, bidirectional overrides and bytes
// that are not UTF-8 are spelled out, as in \x1b, so that they can be seen and
// typed. Line leaves its own result as it is.
func Line(text string) string {
	if utf8.ValidString(text) && !strings.ContainsFunc(text, acts) {
		return text
	}
	var safe strings.Builder
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case r == utf8.RuneError && size == 1:
			fmt.Fprintf(&safe, `\x%02x`, text[0])
		case !acts(r):
			safe.WriteRune(r)
		case unicode.IsSpace(r):
			safe.WriteByte(' ')
		case r < utf8.RuneSelf:
			fmt.Fprintf(&safe, `\x%02x`, r)
		default:
			fmt.Fprintf(&safe, `\u%04x`, r)
		}
		text = text[size:]
	}
	return safe.String()
}

// acts reports whether a character does something to the text around it, or
// is one of the two that XML forbids.
func acts(r rune) bool {
	if r < utf8.RuneSelf {
		return r < ' ' || r == 0x7f
	}
	const firstSeparator, lastOverride, firstIsolate, lastIsolate = 0x2028, 0x202e, 0x2066, 0x2069
	return unicode.IsControl(r) ||
		firstSeparator <= r && r <= lastOverride ||
		firstIsolate <= r && r <= lastIsolate ||
		r == 0xfffe || r == 0xffff
}

var (
	// Where a spreadsheet splits lines at semicolons, each one starts a cell.
	formulaStart = regexp.MustCompile(`(^|;)([\s"]*[-=+@＝＋－＠])`)
	signedNumber = regexp.MustCompile(`^[-+][0-9.]+$`)
)

// Cell makes text safe for a CSV file that a spreadsheet will open. Text that
// would start a formula gets a leading apostrophe.
func Cell(text string) string {
	if signedNumber.MatchString(text) {
		return text
	}
	return formulaStart.ReplaceAllString(Line(text), "$1'$2")
}

// Excerpt is Line cut to at most limit characters and an ellipsis.
func Excerpt(text string, limit int) string {
	for end := range text {
		if limit == 0 {
			return Line(text[:end]) + "…"
		}
		limit--
	}
	return Line(text)
}
