package sqlite

import (
	"os"
	"reflect"
	"strings"
	"testing"
)

// testdata/rows.db was made by: sqlite3 rows.db < rows.sql
func open(t testing.TB) (*Database, []byte) {
	t.Helper()
	file, err := os.ReadFile("testdata/rows.db")
	if err != nil {
		t.Fatal(err)
	}
	db, err := Open(file, 1e6)
	if err != nil {
		t.Fatal(err)
	}
	return db, file
}

func TestADeepTableWithLongRows(t *testing.T) {
	db, _ := open(t)
	table, err := db.Read("PLACES")
	if want := []string{"id", `a, "b"`, "x", "note", "added"}; err != nil || !reflect.DeepEqual(table.Columns, want) || len(table.Rows) != 60 {
		t.Fatalf("got the columns %q, %d rows and %v", table.Columns, len(table.Rows), err)
	}
	for k, got := range table.Rows {
		n := int64(k + 1)
		if want := []Value{n, (1 - 2*(n%2)) << n, float64(n) + 0.5, strings.Repeat("ab", int(n%20*n)), "it's"}; !reflect.DeepEqual(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
	for name, want := range map[string]string{"keyed": "another kind of table", "shown": "a view", "absent": "no table"} {
		if _, err := db.Read(name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestAFileCutShortIsRefused(t *testing.T) {
	_, file := open(t)
	for end := 0; end < len(file)-1024; end += 700 {
		db, err := Open(file[:end], 1e6)
		if err == nil {
			_, err = db.Read("places")
		}
		if err == nil {
			t.Errorf("the first %d bytes passed for the whole", end)
		}
	}
}

func FuzzColumns(f *testing.F) {
	f.Add(`CREATE TABLE t ([a b] INTEGER PRIMARY KEY, "c""d" TEXT(5) DEFAULT 'x' /* , */, CHECK (a > 0)) WITHOUT ROWID`)
	f.Fuzz(func(t *testing.T, statement string) {
		if columns, plain := parseColumns(statement); plain && len(columns) == 0 {
			t.Error("a table has no columns")
		}
	})
}
