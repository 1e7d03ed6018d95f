//go:build unix

package tui

import (
	"context"
	"io"
	"os"
	"os/signal"

	tea "github.com/charmbracelet/bubbletea"
	"golang.org/x/sys/unix"
)

// hasJobControl reports whether a shell has made this process a job, and so can resume it.
// Straight under ssh, tmux or a container it shares the group of the session's leader.
func hasJobControl() bool {
	session, _ := unix.Getsid(0) // neither call fails for the process itself
	group, _ := unix.Getpgid(0)
	return session != group
}

// forwardStops has a SIGTSTP from outside suspend the explorer in order, until the context ends.
func forwardStops(ctx context.Context, program *tea.Program) {
	stops := make(chan os.Signal, 1)
	signal.Notify(stops, unix.SIGTSTP)
	defer signal.Stop(stops)
	for ctx.Err() == nil {
		select {
		case <-stops:
			if hasJobControl() {
				program.Send(suspended{})
			}
		case <-ctx.Done():
		}
	}
}

// suspend has Bubble Tea give the terminal back while the process is stopped. As anywhere, the key stops the whole job.
func suspend(byKey bool) tea.Cmd {
	return tea.Exec(stop(either(byKey, 0, os.Getpid())), func(error) tea.Msg { return tea.ResumeMsg{} })
}

// stop stops the process with this id, or for 0 the whole job. It takes SIGSTOP, as SIGTSTP is being caught.
type stop int

func (stop) SetStdin(io.Reader)  {}
func (stop) SetStdout(io.Writer) {}
func (stop) SetStderr(io.Writer) {}

func (s stop) Run() error {
	resumed := make(chan os.Signal, 1)
	signal.Notify(resumed, unix.SIGCONT)
	defer signal.Stop(resumed)
	err := unix.Kill(int(s), unix.SIGSTOP)
	if err == nil {
		<-resumed
	}
	return err
}
