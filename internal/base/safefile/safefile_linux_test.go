package safefile

import (
	"io"
	"os"
	"strconv"
	"strings"
	"syscall"
	"testing"
)

func TestLinksAndPermissionsSurvive(t *testing.T) {
	startWithOld(t)
	must(t, os.Symlink("plan.csv", "latest.csv"))
	wantError(t, Check("latest.csv", "plan.csv"), "is an input")
	must(t, Write("latest.csv", text("new")))
	if target, err := os.Readlink("latest.csv"); err != nil || target != "plan.csv" {
		t.Errorf("the link leads to %q, with the error %v", target, err)
	}
	if info, err := os.Stat("plan.csv"); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("the file is now %v, with the error %v", info, err)
	}
	must(t, os.Remove("latest.csv"))
	wantOnly(t, "new")
}

func TestFullDisk(t *testing.T) {
	must(t, Check("/dev/full"))
	for _, size := range []int{1, 3 * bufferSize} {
		wantError(t, Write("/dev/full", text(strings.Repeat("x", size))), "cannot write /dev/full: the disk is full")
	}
}

func TestFailedWriteLeavesTheOldFile(t *testing.T) {
	startWithOld(t)
	file, err := Create("plan.csv")
	must(t, err)
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	must(t, err)
	file.buffer.Reset(full) // the disk fills up under the temporary file
	must(t, text("new")(file))
	wantError(t, file.Commit(), "the disk is full")
	must(t, full.Close())
	wantOnly(t, "old")
}

func TestPipeIsWrittenInPlace(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, syscall.Mkfifo("pipe", 0o600))
	must(t, Check("pipe")) // with no reader yet, and without waiting for one
	received := make(chan []byte)
	go func() {
		content, _ := os.ReadFile("pipe")
		received <- content
	}()
	must(t, Write("pipe", text("plan")))
	if got := <-received; string(got) != "plan" {
		t.Errorf("the reader got %q", got)
	}
}

func TestClosedPipe(t *testing.T) {
	reader, writer, err := os.Pipe()
	must(t, err)
	err = Write("/dev/fd/"+strconv.Itoa(int(writer.Fd())), func(w io.Writer) error {
		must(t, reader.Close())
		return text("plan")(w)
	})
	wantError(t, err, "closed the pipe")
	must(t, writer.Close())
}

func TestRedirectedStandardOutputIsNotReplaced(t *testing.T) {
	startWithOld(t)
	redirected, err := os.OpenFile("plan.csv", os.O_WRONLY|os.O_APPEND, 0)
	must(t, err)
	defer func(stdout *os.File) { os.Stdout = stdout }(os.Stdout)
	os.Stdout = redirected
	must(t, Write("/dev/fd/"+strconv.Itoa(int(redirected.Fd())), text(", new")))
	must(t, text(", more")(redirected))
	must(t, redirected.Close())
	wantOnly(t, "old, new, more")
}
