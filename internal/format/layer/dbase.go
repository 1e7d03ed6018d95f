package layer

import (
	"cmp"
	"encoding/binary"
	"errors"
	"strings"
)

var errDamagedTable = errors.New("the shapefile's .dbf is damaged or cut short; export it again")

// readDBase reads a table of fixed-width text, and says which rows are marked as deleted.
func readDBase(file []byte, codePage string) (layer *Layer, deleted []bool, err error) {
	const blockSize, endOfFields = 32, 0x0d // the header, and each field's description, is one block
	if len(file) < blockSize {
		return nil, nil, errDamagedTable
	}
	count := int64(binary.LittleEndian.Uint32(file[4:]))
	start, rowSize := int(binary.LittleEndian.Uint16(file[8:])), int(binary.LittleEndian.Uint16(file[10:]))
	if int64(start)+count*int64(rowSize) > int64(len(file)) {
		return nil, nil, errDamagedTable
	}
	layer = &Layer{Encoding: encodingOf(codePage, file[29])}
	edges := []int{1} // after the mark of deletion
	for at := blockSize; at+blockSize <= start && file[at] != endOfFields; at += blockSize {
		name, _, _ := strings.Cut(string(file[at:at+11]), "\x00")
		kind, width := file[at+11], int(file[at+16])
		layer.Fields = append(layer.Fields, Field{name, kind == 'N' || kind == 'F'})
		edges = append(edges, edges[len(edges)-1]+width)
	}
	if edges[len(edges)-1] > rowSize {
		return nil, nil, errDamagedTable
	}
	if err := checkSize(int(count), len(layer.Fields)); err != nil {
		return nil, nil, err
	}
	for k := range int(count) {
		row := string(file[start+k*rowSize:][:rowSize])
		cells := make([]string, len(layer.Fields))
		for column, field := range layer.Fields {
			cells[column] = dBaseCell(row[edges[column]:edges[column+1]], field)
		}
		layer.Features = append(layer.Features, Feature{Cells: cells})
		deleted = append(deleted, row[0] == '*')
	}
	return layer, deleted, nil
}

// dBaseCell drops the padding, which in a number includes the zeros after its point. Stars stand for no number.
func dBaseCell(text string, field Field) string {
	text = strings.Trim(text, " \x00")
	if !field.Numeric {
		return text
	}
	if strings.Contains(text, ".") && !strings.ContainsAny(text, "eE") {
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
		if text == "" {
			return "0"
		}
	}
	return strings.Trim(text, "*")
}

// codePages has the header's codes of language. It leaves out those for Western Europe, which writers set without looking.
var codePages = map[byte]string{
	0x01: "437", 0x02: "850", 0x13: "932", 0x4d: "936", 0x4e: "949", 0x4f: "950", 0x64: "852", 0x65: "866", 0x26: "866",
	0x7c: "874", 0x7d: "1255", 0x7e: "1256", 0xc8: "1250", 0xc9: "1251", 0xca: "1254", 0xcb: "1253", 0xcc: "1257",
}

// encodingOf goes by the .cpg, which may hold a name or a bare number, and then by the header.
func encodingOf(codePage string, language byte) string {
	name := strings.ToLower(strings.TrimSpace(strings.TrimPrefix(codePage, "\ufeff")))
	name = cmp.Or(strings.TrimPrefix(strings.TrimPrefix(name, "ansi "), "oem "), codePages[language])
	switch {
	case name == "system": // the writer's own, whatever that was
		return ""
	case name == "65001":
		return "utf-8"
	case strings.HasPrefix(name, "8859"):
		return "iso-8859-" + strings.TrimPrefix(name[len("8859"):], "-")
	case name != "" && strings.Trim(name, "0123456789") == "":
		return "cp" + name
	}
	return name
}
