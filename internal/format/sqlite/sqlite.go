// Package sqlite reads whole tables from an SQLite file in memory, which is all
// that a GeoPackage needs. A full engine would add half again to the time of a first build.
// The layout is that of https://www.sqlite.org/fileformat2.html.
package sqlite

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
)

// Magic starts every database.
const Magic = "SQLite format 3\x00"

const fileHeaderSize = 100

// ErrDamaged is any breach of the file format.
var ErrDamaged = errors.New("the database is damaged or cut short; export it again")

// Value is nil, an int64, a float64, a string or a []byte.
type Value = any

// Table is all the rows of one, each as wide as its columns.
type Table struct {
	Columns []string
	Rows    [][]Value
}

// Get is nil where the table has no such column.
func (t Table) Get(row []Value, column string) Value {
	for k, name := range t.Columns {
		if strings.EqualFold(name, column) {
			return row[k]
		}
	}
	return nil
}

// Database is an open file.
type Database struct {
	file             []byte
	pageSize, usable int
	maxCells         int
	schema           [][]Value
}

// Open takes the file's bytes, and the most cells that any one table may have.
func Open(file []byte, maxCells int) (*Database, error) {
	const smallestUsable, utf8 = 480, 1
	if len(file) < fileHeaderSize || !bytes.HasPrefix(file, []byte(Magic)) {
		return nil, ErrDamaged
	}
	db := &Database{file: file, pageSize: int(binary.BigEndian.Uint16(file[16:])), maxCells: maxCells}
	if db.pageSize == 1 {
		db.pageSize = 1 << 16
	}
	db.usable = db.pageSize - int(file[20])
	if db.usable < smallestUsable {
		return nil, ErrDamaged
	}
	if binary.BigEndian.Uint32(file[56:]) > utf8 {
		return nil, errors.New("the database holds its text as UTF-16, which is not read; export it again from a GIS")
	}
	var err error
	db.schema, err = db.rows(1, make([]column, len(schemaTable.Columns)))
	return db, err
}

var schemaTable = Table{Columns: []string{"type", "name", "tbl_name", "rootpage", "sql"}}

// ErrNoTable is wrapped by Read.
var ErrNoTable = errors.New("the database has no table")

// Read gives the table of this name.
func (db *Database) Read(name string) (Table, error) {
	for _, entry := range db.schema {
		kind := schemaTable.Get(entry, "type")
		if found, _ := schemaTable.Get(entry, "name").(string); !strings.EqualFold(found, name) || kind != "table" && kind != "view" {
			continue
		}
		root, _ := schemaTable.Get(entry, "rootpage").(int64)
		statement, _ := schemaTable.Get(entry, "sql").(string)
		columns, plain := parseColumns(statement)
		if root == 0 || !plain {
			return Table{}, fmt.Errorf("%q is a view or another kind of table that is not read; export it as a layer of its own", name)
		}
		var t Table
		for _, c := range columns {
			t.Columns = append(t.Columns, c.name)
		}
		var err error
		if t.Rows, err = db.rows(int(root), columns); err != nil {
			return Table{}, err
		}
		return t, nil
	}
	return Table{}, fmt.Errorf("%w %q; export the layer again", ErrNoTable, name)
}

func (db *Database) rows(root int, columns []column) ([][]Value, error) {
	var rows [][]Value
	w := walk{Database: db, seen: map[int]bool{}}
	w.visit = func(rowID int64, record []byte) error {
		if (len(rows)+1)*len(columns) > db.maxCells {
			return fmt.Errorf("a table passes the limit of %d million cells; export a part of it", db.maxCells/1e6)
		}
		row, err := decodeRecord(record, rowID, columns)
		rows = append(rows, row)
		return err
	}
	err := w.tree(root, 0)
	return rows, err
}
