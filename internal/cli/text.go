package cli

import (
	"fmt"
	"io"
	"math"
	"os"
	"strconv"
	"strings"

	"github.com/charmbracelet/x/term"
	"github.com/mattn/go-runewidth"

	"firstmover/internal/base/plaintext"
	"firstmover/internal/format/export"
)

// printable keeps text from a file on one line, and from steering the terminal.
func printable(text string) string { return plaintext.Line(text) }

// printTable aligns rows by their width on screen. The layout has an l or an r
// for each column, to set it left or right.
func printTable(w io.Writer, layout string, rows [][]string) {
	widths := make([]int, len(layout))
	for _, row := range rows {
		for k, cell := range row {
			widths[k] = max(widths[k], runewidth.StringWidth(printable(cell)))
		}
	}
	for _, row := range rows {
		fmt.Fprintln(w, tableRow(layout, widths, row))
	}
}

// tableRow leaves out a column of no width.
func tableRow(layout string, widths []int, row []string) string {
	var cells []string
	for k, cell := range row {
		switch {
		case widths[k] == 0:
		case layout[k] == 'r':
			cells = append(cells, runewidth.FillLeft(printable(cell), widths[k]))
		default:
			cells = append(cells, runewidth.FillRight(printable(cell), widths[k]))
		}
	}
	return strings.TrimRight(strings.Join(cells, "  "), " ")
}

// proseWidth is 100 columns, or the terminal's where that is narrower.
func proseWidth(w io.Writer) int {
	const widest = 100
	if checked, isChecked := w.(*checkedWriter); isChecked {
		w = checked.to
	}
	file, isFile := w.(*os.File)
	if !isFile {
		return widest
	}
	columns, _, err := term.GetSize(file.Fd())
	if err != nil || columns <= 0 {
		return widest
	}
	return min(columns, widest)
}

// printProse wraps each paragraph. It breaks only at spaces, so that a flag, a role or an id can be copied.
func printProse(w io.Writer, paragraphs ...string) {
	width := proseWidth(w)
	for _, paragraph := range paragraphs {
		words := strings.Split(printable(paragraph), " ")
		line := words[0]
		for _, word := range words[1:] {
			if runewidth.StringWidth(line+" "+word) <= width {
				line += " " + word
				continue
			}
			fmt.Fprintln(w, line)
			line = word
		}
		fmt.Fprintln(w, line)
	}
}

func printJSON[T any](w io.Writer, value T) error { return export.Encode(w, value) }

// demandText has the six decimals of the published optima, unless they would hide or bloat the number.
func demandText(demand float64) string {
	if size := math.Abs(demand); size != 0 && (size < 1e-2 || size >= 1e12) {
		return strconv.FormatFloat(demand, 'e', 6, 64)
	}
	return strconv.FormatFloat(demand, 'f', 6, 64)
}

// exactText reads back as the same number.
func exactText(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// gapText never rounds an open gap down to zero.
func gapText(gap float64) string {
	if gap > 0 && gap < 1e-4 {
		return fmt.Sprintf("%.2g%%", 100*gap)
	}
	return fmt.Sprintf("%.2f%%", 100*gap)
}

func secondsText(seconds float64) string {
	if seconds < 1 {
		return fmt.Sprintf("%.1f ms", 1000*seconds)
	}
	return fmt.Sprintf("%.2f s", seconds)
}

// counted is a number with its noun, such as "1 node" or "7 nodes".
func counted(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}
