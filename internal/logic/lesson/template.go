package lesson

import (
	"errors"
	"strings"
	"unicode"
	"unicode/utf8"
)

// template is text with expressions in braces, and stressed words between stars.
type template []piece

// piece is an expression, or else text.
type piece struct {
	text     string
	stressed bool
	live     expression
}

// escapable gives the characters that a backslash takes as they are.
func (r *reader) escapable() string {
	if r.version < 2 {
		return `\{}*#@|`
	}
	return `\{}*#@|-.`
}

// marksStress tells a star at the edge of some words from one in 2*3, a * b or x*.
func marksStress(before, after string, closing bool) bool {
	previous, _ := utf8.DecodeLastRuneInString(" " + before)
	next, _ := utf8.DecodeRuneInString(after + " ")
	if closing {
		return !unicode.IsSpace(previous) && !isOperand(next, "({")
	}
	return !isOperand(previous, ")]}") && !unicode.IsSpace(next)
}

func isOperand(c rune, brackets string) bool {
	return unicode.IsLetter(c) || unicode.IsNumber(c) || strings.ContainsRune(brackets, c)
}

func (r *reader) template(line string) (template, error) {
	var pieces template
	whole, stressed := line, false
	for {
		at := strings.IndexAny(line, `\{}*`)
		if at < 0 {
			break
		}
		pieces = append(pieces, piece{text: line[:at], stressed: stressed})
		mark, before := line[at], whole[:len(whole)-len(line)+at]
		line = line[at+1:]
		switch {
		case mark == '*' && r.version >= 2 && !marksStress(before, line, stressed):
			pieces = append(pieces, piece{text: "*", stressed: stressed})
		case mark == '*':
			if r.version < 2 && !stressed && !marksStress(before, line, false) {
				r.warn(`format 1 reads each star as stress, and shows 2*3*4 as 234; write \* for a star, or change the first line to "` + signature + ` 2"`)
			}
			stressed = !stressed
		case mark == '\\' && line != "" && strings.Contains(r.escapable(), line[:1]):
			pieces, line = append(pieces, piece{text: line[:1], stressed: stressed}), line[1:]
		case mark == '\\':
			pieces = append(pieces, piece{text: `\`, stressed: stressed})
		case mark == '}' || !strings.Contains(line, "}"):
			return nil, errors.New(`a brace has no partner on this line; add one, or write \{ or \} for the brace itself`)
		default:
			source, rest, _ := strings.Cut(line, "}")
			live, err := r.expression(source)
			if err != nil {
				return nil, err
			}
			pieces, line = append(pieces, piece{live: live, stressed: stressed}), rest
		}
	}
	if stressed {
		return nil, errors.New(`a star has no partner on this line; add one, or write \* for the star itself`)
	}
	return append(pieces, piece{text: line}), nil
}

// cells cuts a line at each bar that is outside braces, and neither doubled nor after a backslash.
func cells(line string) (parts []string) {
	start, inBraces := 0, false
	for k := 0; k < len(line); k++ {
		switch c := line[k]; {
		case c == '\\' || strings.HasPrefix(line[k:], "||"):
			k++
		case c == '{' || c == '}':
			inBraces = c == '{'
		case c == '|' && !inBraces:
			parts, start = append(parts, strings.TrimSpace(line[start:k])), k+1
		}
	}
	return append(parts, strings.TrimSpace(line[start:]))
}

// fill computes the template's expressions.
func (s *stage) fill(t template) (words Words, err error) {
	for _, p := range t {
		word := Word{Text: p.text, Stressed: p.stressed}
		if p.live != nil {
			v, err := p.live(s)
			if err != nil {
				return nil, err
			}
			word.Text, word.Live = s.write(v), v.kind != aText
		}
		if word.Text != "" {
			words = append(words, word)
		}
	}
	return words, nil
}
