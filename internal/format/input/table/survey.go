package table

import (
	"archive/zip"
	"cmp"
	"context"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// survey is what a sheet's XML says beyond its cells' values. excelize's
// streaming reader leaves it out, and its other calls hold the whole sheet in memory.
type survey struct {
	cells  map[int][]cellFacts // by row, only those that are more than a plain number
	merges []merge
	hidden map[int]bool // by row
	// calculated says that some formula stores a result other than 0.
	calculated bool
}

type cellFacts struct {
	column  int // from 0
	isText  bool
	formula result
	display display
}

// result is what a formula stores. Programs that write formulas without
// computing them store nothing, or 0.
type result uint8

const (
	trusted result = iota // or no formula
	zero
	missing
)

// merge is a range of merged cells: rows from 1, columns from 0, ends included.
type merge struct {
	top, bottom, left, right int
	value                    string
}

// surveyor walks the XML of one sheet.
type surveyor struct {
	survey
	displayOf   func(style int) display
	row         int
	cell        cellFacts
	kind, value string // of the cell in hand
	hasFormula  bool
	inValue     bool
}

func surveySheet(ctx context.Context, archive *zip.Reader, sheet string, displayOf func(int) display) (*survey, error) {
	part, err := sheetPart(archive, sheet)
	if err != nil {
		return nil, err
	}
	file, err := openPart(archive, part)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	s := &surveyor{survey: survey{cells: map[int][]cellFacts{}, hidden: map[int]bool{}}, displayOf: displayOf}
	decoder := newDecoder(file)
	for ctx.Err() == nil {
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) {
			return &s.survey, nil
		} else if err != nil {
			return nil, err
		}
		s.take(token)
	}
	return nil, ctx.Err()
}

func (s *surveyor) take(token xml.Token) {
	switch token := token.(type) {
	case xml.StartElement:
		s.start(token)
	case xml.CharData:
		if s.inValue && s.hasFormula {
			s.value += string(token)
		}
	case xml.EndElement:
		s.inValue = false
		if token.Name.Local == "c" {
			s.endCell()
		}
	}
}

// start allows for rows and cells that leave their position to be counted.
func (s *surveyor) start(element xml.StartElement) {
	switch element.Name.Local {
	case "row":
		number, _ := strconv.Atoi(attribute(element, "r"))
		s.row = cmp.Or(number, s.row+1)
		s.cell.column = -1
		if hidden, _ := strconv.ParseBool(attribute(element, "hidden")); hidden {
			s.hidden[s.row] = true
		}
	case "c":
		column, _, err := excelize.CellNameToCoordinates(attribute(element, "r"))
		if err != nil {
			column = s.cell.column + 2
		}
		style, _ := strconv.Atoi(attribute(element, "s"))
		s.cell = cellFacts{column: column - 1, display: s.displayOf(style)}
		s.kind = attribute(element, "t")
		s.value, s.hasFormula = "", false
	case "f":
		s.hasFormula = true
	case "v":
		s.inValue = true
	case "mergeCell":
		s.addMerge(attribute(element, "ref"))
	}
}

func (s *surveyor) endCell() {
	s.cell.isText = s.kind == "s" || s.kind == "inlineStr" || s.kind == "str"
	switch {
	case !s.hasFormula:
	case s.value == "":
		s.cell.formula = missing
		if s.cell.isText { // it may truly give an empty text
			s.cell.formula = zero
		}
	case s.value == "0":
		s.cell.formula = zero
	default:
		s.calculated = true
	}
	if s.cell != (cellFacts{column: s.cell.column}) {
		s.cells[s.row] = append(s.cells[s.row], s.cell)
	}
}

func (s *surveyor) addMerge(ref string) {
	first, last, _ := strings.Cut(ref, ":")
	left, top, errFirst := excelize.CellNameToCoordinates(first)
	right, bottom, errLast := excelize.CellNameToCoordinates(last)
	if errFirst == nil && errLast == nil {
		s.merges = append(s.merges, merge{top: top, bottom: bottom, left: left - 1, right: right - 1})
	}
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// sheetPart follows the workbook's relationships from a sheet's name to its file in the archive.
func sheetPart(archive *zip.Reader, sheet string) (string, error) {
	var book struct {
		Sheets []struct {
			Name string `xml:"name,attr"`
			ID   string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	var links struct {
		All []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	err := errors.Join(decodePart(archive, "xl/workbook.xml", &book), decodePart(archive, "xl/_rels/workbook.xml.rels", &links))
	for _, s := range book.Sheets {
		for _, link := range links.All {
			if s.Name != sheet || link.ID != s.ID {
				continue
			}
			target := strings.ReplaceAll(link.Target, `\`, "/")
			if path.IsAbs(target) {
				return target[1:], nil
			}
			return path.Join("xl", target), nil
		}
	}
	return "", cmp.Or(err, errNoPart)
}

var errNoPart = errors.New("a part of the workbook is missing")

func decodePart(archive *zip.Reader, name string, into any) error {
	file, err := openPart(archive, name)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	return newDecoder(file).Decode(into)
}

// openPart forgives the case and the backslashes of some writers' names.
func openPart(archive *zip.Reader, name string) (io.ReadCloser, error) {
	for _, file := range archive.File {
		if strings.EqualFold(strings.ReplaceAll(file.Name, `\`, "/"), name) {
			return file.Open()
		}
	}
	return nil, errNoPart
}

func newDecoder(in io.Reader) *xml.Decoder {
	decoder := xml.NewDecoder(in)
	decoder.CharsetReader = func(name string, in io.Reader) (io.Reader, error) {
		from, err := findEncoding(name)
		if err != nil {
			return nil, err
		}
		return from.NewDecoder().Reader(in), nil
	}
	return decoder
}
