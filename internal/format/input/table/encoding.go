package table

import (
	"bufio"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

const (
	utf8Name     = "UTF-8"
	fallbackName = "Windows-1252"
)

// byteOrderMarks lists UTF-32 first, as one of its marks begins with one of UTF-16's.
var byteOrderMarks = []struct {
	bytes, name string
	encoding    encoding.Encoding
}{
	{"\xff\xfe\x00\x00", "UTF-32", utf32.UTF32(utf32.LittleEndian, utf32.ExpectBOM)},
	{"\x00\x00\xfe\xff", "UTF-32", utf32.UTF32(utf32.BigEndian, utf32.ExpectBOM)},
	{"\xff\xfe", "UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM)},
	{"\xfe\xff", "UTF-16", unicode.UTF16(unicode.BigEndian, unicode.ExpectBOM)},
	{"\xef\xbb\xbf", utf8Name, nil},
}

// decode gives the text as UTF-8, apart from the lines that repair must mend.
func (t *Table) decode(raw *bufio.Reader, named string) (*bufio.Reader, error) {
	if startsWith(raw, "\xd0\xcf\x11\xe0") {
		return nil, t.Errorf(Spot{}, "it is an old .xls workbook, or has a password; save it as .xlsx or CSV, with no password")
	}
	from, err := t.chooseEncoding(raw, named)
	if err != nil {
		return nil, err
	}
	text := raw
	if from != nil {
		text = bufio.NewReaderSize(transform.NewReader(raw, from.NewDecoder()), bufferSize)
	}
	if mark := "\ufeff"; startsWith(text, mark) {
		_, _ = text.Discard(len(mark))
	}
	if isBinary(peek(text)) {
		return nil, t.Errorf(Spot{}, "it is not text; save it as CSV, xlsx or GeoJSON, or name its encoding with --encoding")
	}
	return text, nil
}

// isBinary allows for the few zeros that pad the cells of some exports.
func isBinary(start []byte) bool {
	controls := 0
	for _, c := range start {
		if c < '\t' || c > '\r' && c < '\x1a' {
			controls++
		}
	}
	return controls > 2+len(start)/32
}

// chooseEncoding trusts the file's own mark over the flag, which serves several files. Nil is UTF-8.
func (t *Table) chooseEncoding(raw *bufio.Reader, named string) (encoding.Encoding, error) {
	for _, mark := range byteOrderMarks {
		if startsWith(raw, mark.bytes) {
			t.Encoding = mark.name
			return mark.encoding, nil
		}
	}
	if order, found := utf16Order(peek(raw)); found {
		t.Encoding = "UTF-16"
		return unicode.UTF16(order, unicode.IgnoreBOM), nil
	}
	t.Encoding = utf8Name
	if named == "" {
		return nil, nil
	}
	from, err := findEncoding(named)
	if err != nil || from == unicode.UTF8 {
		return nil, err
	}
	t.Encoding = named
	return from, nil
}

// utf16Order recognises UTF-16 with no mark: digits and separators put a zero in every other byte.
func utf16Order(start []byte) (order unicode.Endianness, found bool) {
	var zeros [2]int
	for k, c := range start {
		if c == 0 {
			zeros[k%2]++
		}
	}
	if zeros[0] > zeros[1] {
		return unicode.BigEndian, zeros[0] > len(start)/8+8*zeros[1]
	}
	return unicode.LittleEndian, zeros[1] > len(start)/8+8*zeros[0]
}

// CheckEncoding reports whether an encoding of this name is known.
func CheckEncoding(name string) error {
	_, err := findEncoding(name)
	return err
}

func findEncoding(name string) (encoding.Encoding, error) {
	// These are the names that Windows and Python use, where the registries have others.
	aliases := strings.NewReplacer("cp932", "shift_jis", "cp936", "gbk", "cp949", "euc-kr", "cp950", "big5", "cp874", "windows-874",
		"latin-", "latin", "mac_roman", "macintosh", "mac-roman", "macintosh", "macroman", "macintosh", "-sig", "")
	plain := aliases.Replace(strings.ToLower(name))
	for _, spelling := range []string{plain, strings.ReplaceAll(plain, "_", "-")} {
		if found, err := htmlindex.Get(spelling); err == nil && found != encoding.Replacement {
			return found, nil
		}
		if found, err := ianaindex.IANA.Encoding(spelling); err == nil && found != nil {
			return found, nil
		}
	}
	return nil, &Error{Message: "--encoding " + Quote(name) + " is not known; use a name such as utf-8, windows-1250, shift_jis or gbk"}
}

// repair reads the bytes that are not UTF-8 as Windows-1252. Deciding as they
// come spares a second pass over a large file whose first accent comes late.
func (t *Table) repair(text []byte, line int) string {
	if utf8.Valid(text) {
		return string(text)
	}
	if t.Encoding != fallbackName {
		t.Encoding = fallbackName
		t.Warnf(Spot{Line: line}, "the text is not UTF-8, so it was read as %s; if names look wrong, pass --encoding", fallbackName)
	}
	var mended strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(text[0])
		}
		mended.WriteRune(r)
		text = text[size:]
	}
	return mended.String()
}
