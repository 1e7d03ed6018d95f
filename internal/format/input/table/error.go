package table

import (
	"fmt"

	"firstmover/internal/base/plaintext"
)

// Error is a fault in a file or a flag. Its text is one line, safe for a terminal.
type Error struct {
	Where   string // the file, line and column, as far as they apply
	Message string // the cause, a semicolon, and the fix
}

func (e *Error) Error() string {
	if e.Where == "" {
		return plaintext.Line(e.Message)
	}
	return plaintext.Line(e.Where + ": " + e.Message)
}

// Spot is a place in a table. The zero Spot is the whole file.
type Spot struct {
	Line   int
	Column string
}

// Errorf describes a fault at a spot.
func (t *Table) Errorf(at Spot, format string, values ...any) error {
	where := t.Name
	if at.Line > 0 {
		where += ", " + t.LineName(at.Line)
	}
	if at.Column != "" {
		where += ", column " + at.Column
	}
	return &Error{where, fmt.Sprintf(format, values...)}
}

// Warnf records something that was read, but perhaps not as the user meant.
func (t *Table) Warnf(at Spot, format string, values ...any) {
	t.Warnings = append(t.Warnings, t.Errorf(at, format, values...).Error())
}

// Notef records a harmless decision.
func (t *Table) Notef(format string, values ...any) {
	t.Notes = append(t.Notes, plaintext.Line(fmt.Sprintf(format, values...)))
}

// LineName is "line 7", or what the container calls that.
func (t *Table) LineName(line int) string {
	switch t.Format {
	case Workbook:
		return fmt.Sprint("row ", line)
	case GeoJSON, Shapefile, GeoPackage, KML:
		return fmt.Sprint("feature ", line)
	default:
		return fmt.Sprint("line ", line)
	}
}

// Quote shows a cell in a message.
func Quote(text string) string {
	const longest = 40
	return `"` + plaintext.Excerpt(text, longest) + `"`
}
