package input

import (
	"archive/zip"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// workbook makes an xlsx file from pairs of a sheet's name and its CSV text.
// Numbers are stored as numbers, and shown rounded.
func workbook(t testing.TB, sheets ...string) string {
	t.Helper()
	book := excelize.NewFile()
	for sheet := range slices.Chunk(sheets, 2) {
		_, err := book.NewSheet(sheet[0])
		must(t, err)
		for y, line := range strings.Split(sheet[1], "\n") {
			for x, text := range strings.Split(line, ",") {
				putCell(t, book, sheet[0], x, y, text)
			}
		}
	}
	bytes, err := book.WriteToBuffer()
	must(t, err)
	return bytes.String()
}

func putCell(t testing.TB, book *excelize.File, sheet string, x, y int, text string) {
	t.Helper()
	cell, err := excelize.CoordinatesToCellName(x+1, y+1)
	must(t, err)
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || text == "inf" {
		must(t, book.SetCellStr(sheet, cell, text))
		return
	}
	format := "#,##0"
	if len(text) > 1 && text[0] == '0' {
		format = strings.Repeat("0", len(text))
	}
	style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &format})
	must(t, err)
	must(t, book.SetCellFloat(sheet, cell, value, -1, 64))
	must(t, book.SetCellStyle(sheet, cell, cell, style))
}

func TestWorkbooks(t *testing.T) {
	other := replace(towns, "850", "9")
	wantAllSame(t, given{file: towns}, map[string]formCase{
		"plain":            file(workbook(t, "Data", towns)),
		"title and total":  file(workbook(t, "Data", "Our towns\n\n"+towns+"Total,,,25050.5\n")),
		"after a cover":    file(workbook(t, "Read me", "Survey\n2024", "Data", towns)),
		"by its name":      file(workbook(t, "Old", other, "Customers", towns)),
		"by the flag":      file(workbook(t, "Old", other, "New", towns)).with(Request{Sheet: "new"}),
		"first of several": file(workbook(t, "New", towns, "Old", other)).warns("towns#Old"),
	})
}

func TestOneWorkbookForEverything(t *testing.T) {
	want := distances(longTable).mustLoad(t).Market
	writeFile(t, "book.xlsx", workbook(t, "Distances", replace(bySite, "inf", ""), "Stores", stores, "Customers", tracts, "By bus", longTable))
	for _, path := range []string{"book.xlsx", "book.xlsx#By bus"} {
		got, err := Load(t.Context(), Request{File: "book.xlsx", Sites: "book.xlsx", Distances: path})
		must(t, err)
		wantSameMarket(t, got.Market, want)
		if !slices.Equal(got.Paths, []string{"book.xlsx", "book.xlsx", "book.xlsx"}) {
			t.Errorf("the paths are %q", got.Paths)
		}
	}
}

// archive is a zip file with one entry, which claims to unpack to this size.
func archive(t *testing.T, name string, size uint64) string {
	t.Helper()
	var out strings.Builder
	w := zip.NewWriter(&out)
	_, err := w.CreateRaw(&zip.FileHeader{Name: name, Method: zip.Deflate, UncompressedSize64: size})
	must(t, err)
	must(t, w.Close())
	return out.String()
}

func TestBadWorkbooks(t *testing.T) {
	whole := workbook(t, "Data", towns)
	wantErrors(t, map[string]errorCase{
		"bad cell":      {file(workbook(t, "Data", replace(towns, "850", "#N/A"))), `row 3, column "demand"`},
		"no sheet":      {file(whole).with(Request{Sheet: "Towns"}), `no sheet is named "Towns"…Data`},
		"cut off":       {file(whole[:len(whole)/2]), "damaged or cut short"},
		"another zip":   {file(archive(t, "content.xml", 0)), "not an xlsx workbook"},
		"vast unpacked": {file(archive(t, "xl/workbook.xml", 3e9)), "unpacks to 3000 MB…500 MB"},
	})
}

// edited is a workbook of one sheet, named Data, after a change.
func edited(t *testing.T, text string, edit func(book *excelize.File) error) string {
	t.Helper()
	book, err := excelize.OpenReader(strings.NewReader(workbook(t, "Data", text)))
	must(t, err)
	must(t, edit(book))
	bytes, err := book.WriteToBuffer()
	must(t, err)
	return bytes.String()
}

func TestCellsThatAreMoreThanTheirValue(t *testing.T) {
	formula := func(text string) formCase {
		return file(edited(t, towns, func(b *excelize.File) error {
			must(t, b.SetCellValue("Data", "D3", nil))
			return b.SetCellFormula("Data", "D3", text)
		}))
	}
	text := func(cell string) formCase {
		return file(edited(t, towns, func(b *excelize.File) error { return b.SetCellStr("Data", "D2", cell) }))
	}
	formatted := func(format string) formCase {
		return file(edited(t, towns, func(b *excelize.File) error {
			style, err := b.NewStyle(&excelize.Style{CustomNumFmt: &format})
			must(t, err)
			return b.SetCellStyle("Data", "D3", "D3", style)
		}))
	}
	wantAllSame(t, given{file: towns}, map[string]formCase{
		"a formula":        formula("D2-350"),
		"text, by a flag":  text("1.200").with(Request{Decimal: "comma"}),
		"text with commas": text("1,200").warns(`"1,200" was read as 1200`),
		"a unit on show":   formatted(`0 "homes a day";[Red]-0`),
		"a merged title":   file(edited(t, "Towns\n"+towns, func(b *excelize.File) error { return b.MergeCell("Data", "A1", "D1") })),
	})
	wantErrors(t, map[string]errorCase{
		"an unknown function": {formula("NOSUCH(D2)"), `row 3, column "demand"…formula with no stored result`},
		"text with a point":   {text("1.200"), "--decimal"},
		"a date":              {formatted("d-mmm"), "row 3…is a date or a time"},
		"a time":              {formatted("[h]:mm"), "row 3…is a date or a time"},
	})
}

func TestMergedDistances(t *testing.T) {
	book := edited(t, replace(byCustomer, "21,9.25,2", "21,,2"), func(b *excelize.File) error { return b.MergeCell("Data", "B4", "C4") })
	loaded := distances(book).mustLoad(t)
	wantWarning(t, loaded, "a merged number was taken whole for each cell that it covers (1, from C4)")
	if d := loaded.Market.Distance(2, 1); d != 21 {
		t.Errorf("the distance is %v, want 21", d)
	}
}
