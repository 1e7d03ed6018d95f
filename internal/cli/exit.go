package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/signal"
	"syscall"

	"firstmover/engine"
)

// The exit statuses.
const (
	exitResult      = 0
	exitFailure     = 1
	exitBadInput    = 2
	exitInterrupted = 130
)

// errInterrupted ends a command that the user stopped by a key and not by a signal.
var errInterrupted = errors.New("interrupted")

// inputError is a fault in what the user gave.
type inputError struct{ error }

func (e inputError) Unwrap() error { return e.error }

// badInput marks an error as the user's to fix. It passes nil through.
func badInput(err error) error {
	if err == nil {
		return nil
	}
	return inputError{err}
}

func badInputf(format string, args ...any) error { return badInput(fmt.Errorf(format, args...)) }

func exitStatus(ctx context.Context, err error) int {
	_, ours := errors.AsType[inputError](err)
	_, engines := errors.AsType[*engine.InputError](err)
	switch {
	case err == nil:
		return exitResult
	case ctx.Err() != nil || errors.Is(err, errInterrupted):
		return exitInterrupted
	case ours || engines:
		return exitBadInput
	}
	return exitFailure
}

// describe is the error as one line that is safe to print.
func describe(ctx context.Context, err error) string {
	if ctx.Err() != nil && errors.Is(err, context.Canceled) {
		err = context.Cause(ctx)
	}
	return printable(err.Error())
}

// cause strips the operation and the path from a file's error, for a message that names the file itself.
func cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

// watchSignals gives a context that the first signal ends, so that a solve
// can still print its best plan. A second Ctrl-C or SIGTERM ends the process at once.
func watchSignals() (context.Context, func()) {
	ctx, cancel := context.WithCancelCause(context.Background())
	reasons := map[os.Signal]string{
		os.Interrupt:    "interrupted",
		syscall.SIGTERM: "stopped by SIGTERM",
		syscall.SIGHUP:  "stopped because the terminal closed",
	}
	signals := make(chan os.Signal, 1)
	for wanted := range reasons {
		if underNohup := wanted == syscall.SIGHUP && signal.Ignored(wanted); !underNohup {
			signal.Notify(signals, wanted)
		}
	}
	signal.Ignore(syscall.SIGPIPE) // a closed pipe becomes a write error, which we can explain
	go func() {
		select {
		case received := <-signals:
			signal.Reset(os.Interrupt, syscall.SIGTERM)
			cancel(errors.New(reasons[received]))
		case <-ctx.Done():
		}
	}()
	return ctx, func() { signal.Stop(signals); cancel(nil) }
}
