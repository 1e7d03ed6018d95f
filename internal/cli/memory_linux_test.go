package cli

import (
	"fmt"
	"strings"
	"testing"
)

// underUlimit runs the real binary with 2 GB of address space.
func underUlimit(t *testing.T, args ...string) transcript {
	t.Helper()
	p := launch(t, args...)
	p.Path = "/bin/sh"
	p.Args = append([]string{"sh", "-c", `ulimit -v 2000000 && exec "$0" "$@"`}, p.Args...)
	p.Env = append(p.Environ(), "MALLOC_ARENA_MAX=1") // glibc would reserve 64 MB for each thread
	return p.wait()
}

func TestMarketTooLargeForTheMemoryAllowed(t *testing.T) {
	var text strings.Builder
	text.WriteString("x,y\n")
	for k := range 14_000 { // its attraction alone takes 1.6 GB
		fmt.Fprintf(&text, "%d,%d\n", k%100, k/100)
	}
	path := putFile(t, t.TempDir(), "large.csv", text.String())
	underUlimit(t, "solve", path, "-p", "2", "-r", "1").wantFailure(t, exitBadInput, "is left under ulimit -v; use fewer candidate sites")

	checked := underUlimit(t, "check", path)
	wantTexts(t, checked.stdout, "14,000 customers", "GB to solve", "solve will refuse this market")
	wantTexts(t, underUlimit(t, "solve", "sample:villages").stdout, "Proven optimal")
}
