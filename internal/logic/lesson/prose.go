package lesson

import (
	"strings"

	"firstmover/engine"
)

// Word is a stretch of a lesson's text.
type Word struct {
	Text     string
	Stressed bool
	Live     bool // it was computed just now
}

// Words is a lesson's text.
type Words []Word

func (w Words) String() string {
	var text strings.Builder
	for _, word := range w {
		text.WriteString(word.Text)
	}
	return text.String()
}

// Passage is a paragraph, an item of a list, or a formula on a line of its own.
type Passage struct {
	Words     Words
	Formula   bool
	Bullet    string // an item's: "•", or its number and a point
	AboutKeys bool   // it makes no sense on paper
}

// Continues reports whether the passage follows the one before with no blank line: as the next formula, or the next item.
func (p Passage) Continues(before Passage) bool {
	return p.Formula && before.Formula || p.Bullet != "" && before.Bullet != ""
}

// Grade is how good an answer was.
type Grade uint8

// The grades. The zero value is none.
const (
	Right Grade = iota + 1
	Close
	Wrong
)

// Verdict is what a student is told of an answer.
type Verdict struct {
	Grade      Grade
	Text       string
	Correction string // the right option, after a wrong choice
}

// Measure is one bar of a bar chart.
type Measure struct {
	Label Words
	Size  float64
	Text  string // the size, written out
}

// Marks is what a page puts on its map.
type Marks struct {
	Leader, Follower []int
	Point            []engine.SiteValue // an LP solution
	Customers        []int              // to point out
}
