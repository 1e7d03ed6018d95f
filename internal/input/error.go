package input

import (
	"fmt"
	"strconv"

	"firstmover/internal/plaintext"
)

// Error is a fault in a file or a flag. Its text is one line, safe for a terminal.
type Error struct {
	File    string // empty for a flag
	Line    int    // from 1; 0 for the whole file
	Column  string // empty for the whole line
	Message string // the cause, a semicolon, and the fix

	lineWord string // "line" where empty
}

func (e *Error) Error() string {
	where := e.File
	if e.Line > 0 {
		word := e.lineWord
		if word == "" {
			word = "line"
		}
		where += ", " + word + " " + strconv.Itoa(e.Line)
	}
	if e.Column != "" {
		where += ", column " + e.Column
	}
	if where != "" {
		where += ": "
	}
	return plaintext.Line(where + e.Message)
}

func fileError(file, format string, values ...any) *Error {
	return &Error{File: file, Message: fmt.Sprintf(format, values...)}
}

func flagError(format string, values ...any) *Error { return fileError("", format, values...) }

// quote shows a cell in a message.
func quote(text string) string {
	const longest = 40
	return `"` + plaintext.Excerpt(text, longest) + `"`
}
