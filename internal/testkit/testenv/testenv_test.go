package testenv

import (
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"
)

// ending notes how a test was told to end.
type ending struct {
	testing.TB
	how string
}

func (e *ending) Fatalf(string, ...any) { e.end("fail") }
func (e *ending) Skipf(string, ...any)  { e.end("skip") }

func (e *ending) end(how string) {
	if e.how == "" {
		e.how = how
	}
}

func TestWhatIsMissingSkipsUnlessStrict(t *testing.T) {
	t.Setenv("CI", "true")
	for strict, want := range map[string]string{"": "skip", "1": "fail"} {
		t.Setenv(StrictVariable, strict)
		unset, absent, program := &ending{TB: t}, &ending{TB: t}, &ending{TB: t}
		t.Setenv(DataVariable, "")
		Data(unset)
		t.Setenv(DataVariable, t.TempDir())
		Data(absent, "no-such-file")
		Program(program, "no-such-program")
		if unset.how != want || absent.how != want || program.how != want {
			t.Errorf("with %s=%q the tests would %q, %q and %q, want %s", StrictVariable, strict, unset.how, absent.how, program.how, want)
		}
	}
}

func TestARelativeDataFolderStartsAtTheRoot(t *testing.T) {
	t.Setenv(DataVariable, "sample")
	if got, want := Data(t, "markets"), filepath.Join(Root(), "sample", "markets"); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAnInstanceIsFoundInACloneOfTheAuthorsRepository(t *testing.T) {
	clone := t.TempDir()
	if err := os.CopyFS(clone, fstest.MapFS{"data/Qi/instance.csv": {}}); err != nil {
		t.Fatal(err)
	}
	t.Setenv(DataVariable, clone)
	t.Setenv(StrictVariable, "1")
	if got, want := Data(t, "guo/instance.csv"), filepath.Join(clone, "data", "Qi", "instance.csv"); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
