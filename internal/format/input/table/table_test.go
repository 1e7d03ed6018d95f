package table

import (
	"bytes"
	"compress/gzip"
	"io"
	"reflect"
	"strings"
	"testing"
	"testing/iotest"
)

func readAll(t *testing.T, in io.Reader, maxBytes int64) ([]Row, error) {
	t.Helper()
	table, err := Open(t.Context(), Source{Path: "-", Stdin: in, MaxBytes: maxBytes})
	if err != nil {
		return nil, err
	}
	defer table.Close()
	var rows []Row
	for row, err := range table.Rows(0) {
		if err != nil {
			return nil, err
		}
		rows = append(rows, row)
	}
	return rows, nil
}

func TestRowsKeepTheirLines(t *testing.T) {
	const text = "\r\nid,note\r\n1, \"say \"\"hi\"\", twice\" \r\n\r2,\"two\r\nlines\"\n3,\"Big\" Store\n4,"
	want := []Row{{2, []string{"id", "note"}}, {3, []string{"1", `say "hi", twice`}}, {5, []string{"2", "two\nlines"}}, {7, []string{"3", `"Big" Store`}}, {8, []string{"4", ""}}}
	if got, err := readAll(t, iotest.OneByteReader(strings.NewReader(text)), 1000); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v and the error %v, want %v", got, err, want)
	}
}

func TestRowsGoOnPastTheHead(t *testing.T) {
	const count = 3 * headRows
	rows, err := readAll(t, strings.NewReader(strings.Repeat("1,a\n", count)+"2,caf\xe9\n"), 1e6)
	if want := (Row{count + 1, []string{"2", "café"}}); err != nil || len(rows) != count+1 || !reflect.DeepEqual(rows[count], want) {
		t.Errorf("got %d rows and the error %v, want the last to be %v", len(rows), err, want)
	}
}

func TestSniff(t *testing.T) {
	for text, want := range map[string]Format{
		"1,2,3":                                Commas,
		"1, 2, 3":                              Commas,
		"name\nStore 1\nStore 2":               Commas,
		"name,role\nStore 1 North,leader":      Commas,
		"id,x,y,tags\nA,1,2,a;b\nB,3,4,c;d":    Commas,
		"1,5;2,5;3":                            Semicolons,
		"Towns, all\nid;x;y\nA;1,5;2\nB;3;4,5": Semicolons,
		"A\t512,345.6\t4,123,456.7":            Tabs,
		"id\tx\ty\nNew York\t1\t2":             Tabs,
		"id x y\nA 1,5 2,5":                    Spaces,
		"id demand\nA 1\nB 2":                  Spaces,
	} {
		if got := sniff(strings.Split(text, "\n")).format; got != want {
			t.Errorf("%q is taken for %s, want %s", text, got, want)
		}
	}
}

// endless repeats its text for ever.
type endless string

func (e endless) Read(into []byte) (int, error) {
	return copy(into, strings.Repeat(string(e), 4096)), nil
}

func TestStreamsStopAtTheirLimits(t *testing.T) {
	var bomb bytes.Buffer
	w := gzip.NewWriter(&bomb)
	if _, err := io.CopyN(w, endless("1,2\n"), 2e6); err != nil || w.Close() != nil {
		t.Fatal("cannot compress")
	}
	for name, c := range map[string]struct {
		in       io.Reader
		maxBytes int64
		want     string
	}{
		"rows":     {endless("1,2\n"), 1e6, "the limit for this table is 1 MB"},
		"gzip":     {&bomb, 1e6, "the limit for this table is 1 MB"},
		"one line": {endless("12345678"), 1e9, "line 1: the line is longer than the limit"},
		"a quote":  {io.MultiReader(strings.NewReader(`"`), endless("1,2\n")), 1e9, "line 1: a quote opens"},
		"zeros":    {endless("\x00"), 1e9, "it is not text"},
	} {
		if _, err := readAll(t, c.in, c.maxBytes); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", name, err, c.want)
		}
	}
}

func TestQuotesBetweenTabs(t *testing.T) {
	const head = "id\tname\tnote\n1\ta\tb\n2\tc\td\n"
	for text, want := range map[string][][]string{
		"3\t\"Elm\tx\n4\tOak\ty\n":            {{"3", `"Elm`, "x"}, {"4", "Oak", "y"}},
		"3\t\"Elm\tx\n4\tOak\"\ty\n":          {{"3", `"Elm`, "x"}, {"4", `Oak"`, "y"}},
		"3\t\"Elm\t5\"\n":                     {{"3", `"Elm`, `5"`}},
		"3\t\"Elm\"\t\"x\n":                   {{"3", "Elm", `"x`}},
		"3\t\"a\tb\"\tx\n":                    {{"3", "a\tb", "x"}},
		"3\tElm\t\"two\nlines\"\n4\tOak\ty\n": {{"3", "Elm", "two\nlines"}, {"4", "Oak", "y"}},
	} {
		rows, err := readAll(t, strings.NewReader(head+text), 1000)
		var got [][]string
		for _, row := range rows {
			got = append(got, row.Cells)
		}
		if err != nil || !reflect.DeepEqual(got[3:], want) {
			t.Errorf("%q gives %q and the error %v, want %q", text, got, err, want)
		}
	}
}
