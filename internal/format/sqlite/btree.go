package sqlite

import "encoding/binary"

// The kinds of page in a table's B-tree.
const interiorPage, leafPage = 5, 13

// walk visits the rows of one table in order. It takes each page once, so a damaged file cannot make it loop.
type walk struct {
	*Database
	seen  map[int]bool
	visit func(rowID int64, record []byte) error
}

func (w *walk) page(number int) ([]byte, error) {
	if number < 1 || number > len(w.file)/w.pageSize || w.seen[number] {
		return nil, ErrDamaged
	}
	w.seen[number] = true
	return w.file[(number-1)*w.pageSize:][:w.usable], nil
}

func pageNumber(at []byte) int { return int(binary.BigEndian.Uint32(at)) }

func (w *walk) tree(number, depth int) error {
	const deepest, smallestCell = 40, 4
	page, err := w.page(number)
	if err != nil || depth > deepest {
		return ErrDamaged
	}
	header := page
	if number == 1 {
		header = page[fileHeaderSize:]
	}
	kind, cells := header[0], int(binary.BigEndian.Uint16(header[3:]))
	offsets := header[8:]
	if kind == interiorPage {
		offsets = header[12:]
	}
	if kind != interiorPage && kind != leafPage || 2*cells > len(offsets) {
		return ErrDamaged
	}
	room := len(page) // cells that overlap could make a small file hold a vast table
	for k := range cells {
		switch at := int(binary.BigEndian.Uint16(offsets[2*k:])); {
		case at+smallestCell > len(page) || room < 0:
			return ErrDamaged
		case kind == interiorPage:
			err = w.tree(pageNumber(page[at:]), depth+1)
		default:
			var used int
			used, err = w.leafCell(page[at:])
			room -= used
		}
		if err != nil {
			return err
		}
	}
	if kind == interiorPage {
		return w.tree(pageNumber(header[8:]), depth+1)
	}
	return nil
}

// leafCell gathers a record, whose end may lie on a chain of overflow pages.
func (w *walk) leafCell(cell []byte) (local int, err error) {
	const link = 4
	size, cell := varint(cell)
	rowID, cell := varint(cell)
	if size < 0 || size > int64(len(w.file)) {
		return 0, ErrDamaged
	}
	local = w.localSize(int(size))
	if local > len(cell) || local < int(size) && local+link > len(cell) {
		return 0, ErrDamaged
	}
	record, next := cell[:local:local], cell[local:]
	for len(record) < int(size) {
		if next, err = w.page(pageNumber(next)); err != nil {
			return 0, err
		}
		record = append(record, next[link:min(len(next), link+int(size)-len(record))]...)
	}
	return local, w.visit(rowID, record)
}

// localSize is how much of a record stays on its leaf, by the format's own rule.
func (db *Database) localSize(size int) int {
	most, least := db.usable-35, (db.usable-12)*32/255-23
	if size <= most {
		return size
	}
	if local := least + (size-least)%(db.usable-4); local <= most {
		return local
	}
	return least
}
