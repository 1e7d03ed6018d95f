//go:build unix

package termtest

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"firstmover/internal/testkit/testenv"
)

// What the keys without a character send.
const (
	Enter = "\r"
	Tab   = "\t"
	Up    = "\x1b[A"
	Down  = "\x1b[B"
	Right = "\x1b[C"
	Left  = "\x1b[D"
	CtrlC = "\x03"
	CtrlZ = "\x1a"
)

// User is a test at a terminal. Whatever goes wrong fails the test, with the screen in the message.
type User struct {
	*Terminal
	t testing.TB
}

// Start runs the real firstmover with these arguments, in an empty folder unless the options name one.
func Start(t testing.TB, options Options, args ...string) User {
	t.Helper()
	return StartProgram(t, options, testenv.Binary(t), args...)
}

// StartProgram is Start for any program.
func StartProgram(t testing.TB, options Options, program string, args ...string) User {
	t.Helper()
	if options.Dir == "" {
		options.Dir = t.TempDir()
	}
	options.Env = append([]string{"XDG_STATE_HOME=" + t.TempDir()}, options.Env...) // where lessons keep their progress
	terminal, err := Open(options, program, args...)
	user := User{terminal, t}
	user.Must(err)
	t.Cleanup(terminal.Close)
	return user
}

// Must fails the test on an error.
func (u User) Must(err error) {
	u.t.Helper()
	if err != nil {
		u.t.Fatal(err)
	}
}

// Type presses keys, and then waits until the screen shows all of the texts.
func (u User) Type(keys string, texts ...string) {
	u.t.Helper()
	_, err := io.WriteString(u, keys)
	u.Must(err)
	u.See(texts...)
}

// See waits until the screen shows all of the texts.
func (u User) See(texts ...string) {
	u.t.Helper()
	u.Must(u.AwaitText(texts...))
}

// SeeNo waits until the screen no longer shows the text.
func (u User) SeeNo(text string) {
	u.t.Helper()
	u.Must(u.Await(fmt.Sprintf("%q to go", text), func() bool { return !strings.Contains(u.Text(), text) }))
}

// Click clicks the cell (x, y), counted from 0.
func (u User) Click(x, y int) {
	u.t.Helper()
	u.Type(fmt.Sprintf("\x1b[<0;%[1]d;%[2]dM\x1b[<0;%[1]d;%[2]dm", x+1, y+1))
}

// ClickOn waits for the text, and clicks its first cell.
func (u User) ClickOn(text string) {
	u.t.Helper()
	var before string
	u.Must(u.Await(fmt.Sprintf("%q", text), func() (found bool) {
		before, _, found = strings.Cut(u.Text(), text)
		return found
	}))
	u.Click(ansi.StringWidth(before[strings.LastIndex(before, "\n")+1:]), strings.Count(before, "\n"))
}

// Quit presses q, and expects a clean end.
func (u User) Quit() {
	u.t.Helper()
	u.Type("q")
	u.Ends(0)
}

// Ends waits for the program to end with this status, and with the terminal as it found it.
func (u User) Ends(status int) {
	u.t.Helper()
	got, err := u.Exit()
	u.Must(err)
	if got != status {
		u.t.Fatalf("the exit status is %d, want %d; the screen shows:\n%s", got, status, u.Text())
	}
	u.Must(u.Restored())
}
