package cli

import (
	"context"
	"os/exec"
	"strings"
	"testing"
	"time"

	"firstmover/internal/testkit/testenv"
)

// patience ends a process that hangs. It is no test of speed.
const patience = 2 * time.Minute

// process is the real binary, about to run. A test may change its streams before start or wait.
type process struct {
	*exec.Cmd
	t              *testing.T
	stdout, stderr strings.Builder
}

func launch(t *testing.T, args ...string) *process {
	t.Helper()
	binary := testenv.Binary(t)
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	t.Cleanup(cancel)
	p := &process{Cmd: exec.CommandContext(ctx, binary, args...), t: t}
	p.Stdout, p.Stderr = &p.stdout, &p.stderr
	return p
}

func (p *process) start() {
	p.t.Helper()
	if err := p.Start(); err != nil {
		p.t.Fatal(err)
	}
}

func (p *process) wait() transcript {
	p.t.Helper()
	if p.Process == nil {
		p.start()
	}
	_ = p.Wait() // the status says how it ended
	return transcript{p.ProcessState.ExitCode(), p.stdout.String(), p.stderr.String()}
}
