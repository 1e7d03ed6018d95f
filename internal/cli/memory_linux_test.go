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

func TestARecordingOrALessonTooLargeForTheMemoryAllowed(t *testing.T) {
	places := make([]string, 14_000)
	for k := range places {
		places[k] = fmt.Sprintf(`{"id":"%d","x":%d,"y":0}`, k, k)
	}
	dir := t.TempDir()
	putFile(t, dir, "large.csv", "x,y\n"+strings.Repeat("1,2\n", len(places)))
	lesson := putFile(t, dir, "large.lesson", "firstmover lesson 2\n@title Large\n@market large.csv\n\n# A page\nText.\n")
	underUlimit(t, "learn", lesson, "--print").wantFailure(t, exitBadInput, "is left under ulimit -v")

	header := fmt.Sprintf(`{"format":"firstmover-recording","version":2,"customers":[%[1]s],"sites":[%[1]s]}`, strings.Join(places, ","))
	underUlimit(t, "replay", putFile(t, dir, "large.rec", header+"\n")).wantFailure(t, exitBadInput, "is left under ulimit -v")
}
