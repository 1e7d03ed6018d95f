package testenv

import "testing"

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

func TestMissingDataSkipsButFailsInCI(t *testing.T) {
	for ci, want := range map[string]string{"": "skip", "true": "fail"} {
		t.Setenv("CI", ci)
		test := &ending{TB: t}
		if Data(test, "no-such-file"); test.how != want {
			t.Errorf("with CI=%q the test would %q, want %s", ci, test.how, want)
		}
	}
}
