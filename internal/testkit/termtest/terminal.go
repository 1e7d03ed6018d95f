//go:build unix

package termtest

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"image/color"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"slices"
	"strings"
	"sync"
	"time"

	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/term"
	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"
	"golang.org/x/sys/unix"
)

// patience is how long a wait lasts before it fails. Only a fault makes it run out, so it is generous.
const patience = 90 * time.Second

// Options describe the terminal. The zero value is a dark one of 80×24 with true colour.
type Options struct {
	Width, Height int
	Light         bool
	Silent        bool     // it answers no query
	Env           []string // added to the environment
	Dir           string
	Stdin         io.Reader // in place of the terminal
}

// Colours are the terminal's own text and background colours.
func (o Options) Colours() (text, background color.RGBA) {
	if o.Light {
		return color.RGBA{0x1f, 0x23, 0x28, 0xff}, color.RGBA{0xff, 0xff, 0xff, 0xff}
	}
	return color.RGBA{0xe6, 0xe9, 0xef, 0xff}, color.RGBA{0x16, 0x18, 0x1d, 0xff}
}

// Terminal is a program running in a pseudo-terminal.
type Terminal struct {
	command *exec.Cmd
	master  *os.File
	cooked  term.State // the settings before the program started
	exited  chan struct{}
	pumps   sync.WaitGroup

	mutex    sync.Mutex
	emulator *vt.Emulator
	output   bytes.Buffer
	modes    map[ansi.Mode]bool
}

// Open starts the program. Call Close when done.
func Open(options Options, program string, args ...string) (*Terminal, error) {
	master, slave, err := openPair()
	if err != nil {
		return nil, err
	}
	defer func() { _ = slave.Close() }()
	t := &Terminal{master: master, exited: make(chan struct{}), modes: map[ansi.Mode]bool{}}
	t.emulate(options)
	t.command = exec.Command(program, args...)
	t.command.Dir, t.command.Env = options.Dir, environment(options.Env)
	t.command.Stdin = cmp.Or[io.Reader](options.Stdin, slave)
	t.command.Stdout, t.command.Stderr = slave, slave
	t.command.SysProcAttr = &unix.SysProcAttr{Setsid: true, Setctty: true, Ctty: 1}
	t.cooked, err = t.settings()
	// Under nohup the program would inherit SIGHUP as ignored. A signal that is being caught is inherited as the default.
	hangups := make(chan os.Signal, 1)
	signal.Notify(hangups, unix.SIGHUP)
	defer signal.Stop(hangups)
	if err := cmp.Or(err, t.Resize(cmp.Or(options.Width, 80), cmp.Or(options.Height, 24)), t.command.Start()); err != nil {
		return nil, errors.Join(err, master.Close())
	}
	t.pumps.Go(func() { t.pumpReplies(options.Silent) })
	t.pumps.Go(t.pumpOutput)
	return t, nil
}

// openPair makes the master non-blocking, so that closing it ends a read and hangs the program up.
func openPair() (master, slave *os.File, err error) {
	blocking, slave, err := pty.Open()
	if err != nil {
		return nil, nil, err
	}
	defer func() { _ = blocking.Close() }()
	fd, err := unix.FcntlInt(blocking.Fd(), unix.F_DUPFD_CLOEXEC, 0)
	if err := cmp.Or(err, unix.SetNonblock(fd, true)); err != nil {
		return nil, nil, errors.Join(err, slave.Close())
	}
	return os.NewFile(uintptr(fd), "terminal"), slave, nil
}

func environment(added []string) []string {
	inherited := slices.DeleteFunc(os.Environ(), func(entry string) bool {
		name, _, _ := strings.Cut(entry, "=")
		return slices.Contains([]string{"NO_COLOR", "COLORFGBG", "CLICOLOR", "CLICOLOR_FORCE", "CI", "TMUX", "LC_ALL", "LC_CTYPE"}, name)
	})
	return slices.Concat(inherited, []string{"TERM=xterm-256color", "COLORTERM=truecolor", "LANG=C.UTF-8"}, added)
}

func (t *Terminal) emulate(options Options) {
	text, background := options.Colours()
	t.emulator = vt.NewEmulator(1, 1)
	t.emulator.SetDefaultForegroundColor(text)
	t.emulator.SetDefaultBackgroundColor(background)
	t.emulator.SetCallbacks(vt.Callbacks{
		EnableMode:  func(mode ansi.Mode) { t.modes[mode] = true },
		DisableMode: func(mode ansi.Mode) { t.modes[mode] = false },
	})
}

func (t *Terminal) pumpReplies(silent bool) {
	if !silent {
		_, _ = io.Copy(t.master, t.emulator) // it ends when the terminal does
	}
	_, _ = io.Copy(io.Discard, t.emulator)
}

func (t *Terminal) pumpOutput() {
	buffer := make([]byte, 64<<10)
	for {
		count, err := t.master.Read(buffer)
		t.mutex.Lock()
		t.output.Write(buffer[:count])
		_, _ = t.emulator.Write(buffer[:count]) // an emulator takes anything
		t.mutex.Unlock()
		if err != nil {
			break
		}
	}
	_ = t.command.Wait() // Exit reports the status
	_ = t.emulator.InputPipe().(io.Closer).Close()
	close(t.exited)
}

func (t *Terminal) control(do func(fd uintptr) error) error {
	raw, err := t.master.SyscallConn()
	if err != nil {
		return err
	}
	var failure error
	err = raw.Control(func(fd uintptr) { failure = do(fd) })
	return cmp.Or(err, failure)
}

func (t *Terminal) settings() (settings term.State, err error) {
	err = t.control(func(fd uintptr) error {
		state, err := term.GetState(fd)
		if err == nil {
			settings = *state
		}
		return err
	})
	return settings, err
}

// Resize changes the window's size.
func (t *Terminal) Resize(width, height int) error {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.emulator.Resize(width, height)
	return t.control(func(fd uintptr) error {
		return unix.IoctlSetWinsize(int(fd), unix.TIOCSWINSZ, &unix.Winsize{Col: uint16(width), Row: uint16(height)})
	})
}

// Write sends bytes as if they were typed.
func (t *Terminal) Write(typed []byte) (int, error) { return t.master.Write(typed) }

// Text is what the screen shows.
func (t *Terminal) Text() string {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	return t.emulator.String()
}

// Cells is a copy of the screen with its styles, row by row.
func (t *Terminal) Cells() [][]uv.Cell {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	rows := make([][]uv.Cell, t.emulator.Height())
	for y := range rows {
		for x := range t.emulator.Width() {
			rows[y] = append(rows[y], *t.emulator.CellAt(x, y))
		}
	}
	return rows
}

// Output is every byte that the program has written.
func (t *Terminal) Output() string {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	return t.output.String()
}

// CapturesMouse reports whether the program has asked for the mouse's events.
func (t *Terminal) CapturesMouse() bool {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	return t.modes[ansi.ModeMouseButtonEvent]
}

// Restored returns an error that says how the terminal differs from what a shell expects, or nil.
func (t *Terminal) Restored() error {
	settings, err := t.settings()
	t.mutex.Lock()
	defer t.mutex.Unlock()
	switch {
	case err != nil:
		return err
	case settings != t.cooked:
		return errors.New("the terminal is still raw")
	case t.emulator.IsAltScreen():
		return errors.New("the terminal is still on its alternate screen")
	case t.emulator.CursorHidden():
		return errors.New("the cursor is still hidden")
	case t.modes[ansi.ModeMouseButtonEvent] || t.modes[ansi.ModeBracketedPaste]:
		return errors.New("the terminal still reports the mouse or pastes")
	}
	return nil
}

// Await waits until the condition holds. It fails if the program ends first.
func (t *Terminal) Await(what string, holds func() bool) error {
	deadline := time.After(patience)
	for !holds() {
		select {
		case <-time.After(5 * time.Millisecond):
		case <-deadline:
			return fmt.Errorf("waited %v for %s; the screen shows:\n%s", patience, what, t.Text())
		case <-t.exited:
			if !holds() {
				return fmt.Errorf("the program ended before %s; the screen shows:\n%s", what, t.Text())
			}
		}
	}
	return nil
}

// AwaitText waits until the screen shows all of the texts.
func (t *Terminal) AwaitText(texts ...string) error {
	return t.Await(fmt.Sprintf("%q", texts), func() bool {
		screen := t.Text()
		return !slices.ContainsFunc(texts, func(text string) bool { return !strings.Contains(screen, text) })
	})
}

// Signal sends the program a signal.
func (t *Terminal) Signal(sent os.Signal) error { return t.command.Process.Signal(sent) }

// HangUp closes the terminal under the program.
func (t *Terminal) HangUp() error { return t.master.Close() }

// Exit waits for the program to end, and returns its exit status.
func (t *Terminal) Exit() (int, error) {
	select {
	case <-t.exited:
		return t.command.ProcessState.ExitCode(), nil
	case <-time.After(patience):
		return 0, fmt.Errorf("the program has not ended after %v; the screen shows:\n%s", patience, t.Text())
	}
}

// Close ends the program if it still runs.
func (t *Terminal) Close() {
	_ = t.command.Process.Kill() // it may have ended
	_ = t.master.Close()
	t.pumps.Wait()
}
