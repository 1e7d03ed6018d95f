package lesson

import (
	"fmt"
	"slices"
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
	text = OnPaper(text)
	for k, passage := range text {
		block := "    " + passage.Words.String()
		switch {
		case passage.Bullet != "":
			mark := "  " + passage.Bullet + " "
			indent := utf8.RuneCountInString(mark)
			block = mark + strings.ReplaceAll(ansi.Wordwrap(passage.Words.String(), handoutWidth-indent, ""), "\n", "\n"+strings.Repeat(" ", indent))
		case !passage.Formula:
			block = ansi.Wordwrap(passage.Words.String(), handoutWidth, "")
		}
		if k > 0 && passage.Continues(text[k-1]) {
			blocks[len(blocks)-1] += "\n" + block
		} else {
			blocks = append(blocks, block)
		}
	}
	return blocks
}

// OnPaper is the text less what it says about keys.
func OnPaper(text []Passage) []Passage {
	return slices.DeleteFunc(slices.Clone(text), func(p Passage) bool { return p.AboutKeys })
}

func (s *Slide) questionText() string {
	options := ""
	for k, option := range s.Question.Options {
		options += fmt.Sprintf("  (%d) %s\n", k+1, option)
	}
	return options + "  Answer: " + s.Answer
}

func (s *Slide) figuresText() string {
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, bar := range s.Bars {
		fmt.Fprintf(table, "    %s\t%s\n", bar.Label, bar.Text)
	}
	for _, row := range slices.Concat(s.Rows, s.RoundRows()) {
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
