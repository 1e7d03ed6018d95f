package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/charmbracelet/x/term"
)

// readingLine shows how a long read goes: in place on a terminal, and elsewhere as a line now and then.
type readingLine struct {
	to         io.Writer
	onTerminal bool
	last       time.Time
	width      int // of the text on the terminal
}

func newReadingLine(w io.Writer) *readingLine {
	file, isFile := w.(*os.File)
	return &readingLine{to: w, onTerminal: isFile && term.IsTerminal(file.Fd()), last: time.Now()}
}

func (l *readingLine) show(text string) {
	const logEvery = 5 * time.Second
	switch waited := time.Since(l.last); {
	case l.onTerminal && waited >= redrawEvery:
		l.width = max(l.width, len(text))
		fmt.Fprintf(l.to, "\r%-*s", l.width, text)
	case waited >= logEvery:
		fmt.Fprintln(l.to, text)
	default:
		return
	}
	l.last = time.Now()
}

func (l *readingLine) wipe() {
	if l.width > 0 {
		fmt.Fprint(l.to, "\r", strings.Repeat(" ", l.width), "\r")
	}
}
