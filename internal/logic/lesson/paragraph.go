package lesson

import (
	"errors"
	"regexp"
	"strings"
)

// itemStart is the mark before an item of a list, with the item's number if it has one.
var itemStart = regexp.MustCompile(`^ *(?:[-*]|(\d{1,2}\.)) +`)

// readProse starts a passage, or joins the line to the open one. An indented line is a formula, unless it goes on with an item.
func (r *reader) readProse(line string, open *template) error {
	if r.page() == nil {
		return errors.New("this text is on no page; start one above it with \"# Title\"")
	}
	r.inList = r.inList && open != nil
	isIndented := line[0] == ' '
	bullet, rest := r.cutBullet(line, open != nil && !r.inList)
	switch {
	case bullet != "" && isIndented && r.inList:
		return errors.New(`a list cannot hold another; remove the indent, or put \ before the - or the point`)
	case bullet != "" && !isIndented:
		r.inList = true
		return r.startPassage(Passage{Bullet: bullet}, rest)
	case open == nil || isIndented && !r.inList:
		return r.startPassage(Passage{Formula: isIndented}, line)
	}
	text, err := r.template(strings.TrimSpace(line))
	*open = append(append(*open, piece{text: " "}), text...)
	r.paragraph = open
	return err
}

// cutBullet takes no number but 1 for the start of a list within a paragraph, where a sentence may end in one.
func (r *reader) cutBullet(line string, inParagraph bool) (bullet, rest string) {
	match := itemStart.FindStringSubmatch(line)
	switch {
	case r.version < 2 || match == nil || inParagraph && match[1] != "" && match[1] != "1.":
		return "", line
	case match[1] == "":
		return "•", line[len(match[0]):]
	}
	return match[1], line[len(match[0]):]
}

func (r *reader) startPassage(kind Passage, line string) error {
	text, err := r.template(strings.TrimSpace(line))
	if !kind.Formula {
		r.paragraph = &text
	}
	r.add(show(kind, &text))
	return err
}

func readKeys(r *reader, line string) (action, error) {
	text, err := r.template(line)
	return show(Passage{AboutKeys: true}, &text), err
}

// show takes the text by its address, as later lines may add to it.
func show(kind Passage, text *template) action {
	return func(s *stage) (err error) {
		passage := kind
		passage.Words, err = s.fill(*text)
		s.slide.Text = append(s.slide.Text, passage)
		return err
	}
}
