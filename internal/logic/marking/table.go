package marking

import (
	"encoding/csv"
	"html/template"
	"io"
	"strconv"
	"strings"
	"unicode"

	"firstmover/internal/base/plaintext"
)

// Table is the marks as rows of text, with the titles first. No cell holds a control character.
func Table(marks []Mark) [][]string {
	rows := [][]string{{"seed", "rank", "name", "score", "plan", "tries", "line", "note"}}
	for _, m := range marks {
		line, note := strconv.Itoa(m.Line), strings.Join(m.Notes, "; ")
		row := []string{"", "", m.Entry.Name, "", "", "", line, note}
		if m.Rank > 0 {
			row = []string{
				strconv.FormatUint(m.Entry.Seed, 10), strconv.Itoa(m.Rank), m.Entry.Name, strconv.FormatFloat(m.Result.Score, 'f', 1, 64),
				strings.Join(m.Result.Plan, " "), strconv.Itoa(m.Entry.Tries), line, note,
			}
		}
		rows = append(rows, row)
	}
	return rows
}

// WriteCSV writes the table for a spreadsheet, in which no cell is a formula.
func WriteCSV(w io.Writer, marks []Mark) error {
	rows, byteOrderMark := Table(marks), ""
	for _, row := range rows {
		for k, cell := range row {
			row[k] = plaintext.Cell(cell)
			if strings.ContainsFunc(cell, func(r rune) bool { return r > unicode.MaxASCII }) {
				byteOrderMark = "\ufeff" // Excel needs it to read UTF-8
			}
		}
	}
	if _, err := io.WriteString(w, byteOrderMark); err != nil {
		return err
	}
	return csv.NewWriter(w).WriteAll(rows)
}

const page = `<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Challenge marks</title>
<style>
body { font: 18px/1.4 system-ui, sans-serif; color: #1e2228; margin: 2em; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: .3em .8em; border-bottom: 1px solid #d5d8de; text-align: right; unicode-bidi: isolate; }
tr > :is(:nth-child(3), :nth-child(5), :last-child) { text-align: left; }
</style>
<h1>Challenge marks</h1>
<table>
{{range $k, $row := .}}<tr>{{range $row}}{{if eq $k 0}}<th>{{.}}</th>{{else}}<td>{{.}}</td>{{end}}{{end}}</tr>
{{end}}</table>
</html>
`

// WriteHTML writes the table as a page that needs no other file.
func WriteHTML(w io.Writer, marks []Mark) error {
	return template.Must(template.New("marks").Parse(page)).Execute(w, Table(marks))
}
