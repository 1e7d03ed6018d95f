package lesson

import (
	"fmt"
	"strings"
	"text/tabwriter"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
)

// Handout is the slides as plain text, each question followed by its answer. It leaves out the maps and the solves.
func Handout(title string, slides []*Slide) string {
	blocks := []string{underlined(title, "=")}
	for _, slide := range slides {
		blocks = append(blocks, underlined(slide.Title, "-"))
		blocks = append(blocks, passages(slide.Text[:slide.Asked])...)
		if slide.Question != nil {
			blocks = append(blocks, slide.questionText())
		}
		blocks = append(blocks, passages(slide.Text[slide.Asked:])...)
		if figures := slide.figuresText(); figures != "" {
			blocks = append(blocks, figures)
		}
	}
	return strings.Join(blocks, "\n\n") + "\n"
}

func underlined(title, line string) string {
	return title + "\n" + strings.Repeat(line, utf8.RuneCountInString(title))
}

func passages(text []Passage) (blocks []string) {
	for k, passage := range text {
		switch {
		case !passage.Formula:
			blocks = append(blocks, ansi.Wordwrap(passage.Words.String(), handoutWidth, ""))
		case k > 0 && text[k-1].Formula:
			blocks[len(blocks)-1] += "\n    " + passage.Words.String()
		default:
			blocks = append(blocks, "    "+passage.Words.String())
		}
	}
	return blocks
}

func (s *Slide) questionText() string {
	options := ""
	for k, option := range s.Question.Options {
		options += fmt.Sprintf("  (%d) %s\n", k+1, option)
	}
	return options + "  Answer: " + s.answer
}

func (s *Slide) figuresText() string {
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, bar := range s.Bars {
		fmt.Fprintf(table, "    %s\t%s\n", bar.Label, bar.Text)
	}
	for _, row := range s.Rows {
		var cells []string
		for _, cell := range row {
			cells = append(cells, cell.String())
		}
		fmt.Fprintln(table, "    "+strings.Join(cells, "\t"))
	}
	_ = table.Flush() // a builder takes every write
	if s.Caption == "" || text.Len() == 0 {
		return strings.TrimSuffix(text.String(), "\n")
	}
	return "  " + s.Caption + "\n" + strings.TrimSuffix(text.String(), "\n")
}
