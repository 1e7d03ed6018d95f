package input

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// heading is a column's header, with case, accents, punctuation and unit set aside.
type heading struct {
	text  string
	words []string
	unit  string
}

var units = map[string]string{
	"m": "m", "meter": "m", "meters": "m", "metre": "m", "metres": "m",
	"km": "km", "kms": "km", "kilometers": "km", "kilometres": "km",
	"mi": "miles", "mile": "miles", "miles": "miles", "ft": "ft", "feet": "ft",
	"s": "s", "sec": "s", "secs": "s", "seconds": "s",
	"min": "min", "mins": "min", "minutes": "min", "h": "h", "hours": "h",
}

func parseHeading(text string) heading {
	name, aside := text, ""
	if at := strings.IndexAny(text, "(["); at > 0 {
		name, aside = text[:at], text[at:]
	}
	h := heading{text: text, words: wordsOf(name), unit: units[strings.Join(wordsOf(aside), "")]}
	if last := len(h.words) - 1; last >= 0 && units[h.words[last]] != "" {
		h.unit = units[h.words[last]]
		h.words = h.words[:max(last, 1)]
	}
	return h
}

// wordsOf splits at punctuation, and where a capital follows a small letter.
func wordsOf(text string) []string {
	var plain strings.Builder
	previous := ' '
	for _, r := range norm.NFKD.String(text) {
		switch {
		case unicode.Is(unicode.Mn, r):
			continue
		case unicode.IsUpper(r) && unicode.IsLower(previous), !unicode.IsLetter(r) && !unicode.IsDigit(r):
			plain.WriteByte(' ')
		}
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			plain.WriteRune(unicode.ToLower(r))
		}
		previous = r
	}
	return strings.Fields(plain.String())
}

func (h heading) key() string { return strings.Join(h.words, "") }

// use is something that a column can be for.
type use struct {
	name, flag string
	// synonyms lists headings, the surest first. Those in one string are equally sure.
	synonyms []string
}

var (
	useID = use{"id", "--id-column", []string{
		"id", "geoid identifier", "customerid siteid storeid facilityid", "code fips key"}}
	useName = use{"name", "--name-column", []string{
		"name", "nombre nom nome naam label title", "customer site store facility place town city"}}
	useX = use{"x", "--x-column", []string{
		"x", "easting eastings xcoord xcoordinate coordx xpos rechtswert", "east"}}
	useY = use{"y", "--y-column", []string{
		"y", "northing northings ycoord ycoordinate coordy ypos hochwert", "north"}}
	useLongitude = use{"longitude", "--x-column", []string{
		"longitude longitud lon lng long", "longitudine lange langengrad intptlon intptlong londd longdd"}}
	useLatitude = use{"latitude", "--y-column", []string{
		"latitude latitud lat", "latitudine breite breitengrad intptlat latdd"}}
	useDemand = use{"demand", "--demand-column", []string{
		"demand demanda demande nachfrage", "weight", "population pop totpop totalpop poptotal poblacion populacao einwohner inhabitants", "w"}}
	useSize = use{"size", "--size-column", []string{"size sitesize storesize", "attractiveness"}}
	useRole = use{"role", "--role-column", []string{"role"}}

	useDistance = use{"distance", "--distance-column", []string{
		"distance dist distancia time traveltime drivetime duration cost length km kilometers kilometres miles meters metres minutes seconds", "d value"}}
	useAttraction = use{"attraction", "--distance-column", []string{"attraction attractiveness utility", "v value"}}

	placeUses = []use{useID, useName, useX, useY, useLongitude, useLatitude, useDemand, useSize, useRole}
)

// A rank says how surely a heading names a use. Lower is surer.
const (
	byLastWord = 10 // is added where only the last word fits, as in store_lat
	noRank     = 100
)

func (u use) rank(h heading) int {
	if len(h.words) == 0 {
		return noRank
	}
	for penalty, name := range []string{h.key(), lastName(h.words)} {
		// A year may follow a long name, as in POP2000, but x2 is not x.
		if stem := strings.TrimRight(name, "0123456789"); len(stem) >= len("pop") {
			name = stem
		}
		for sureness, synonyms := range u.synonyms {
			if slices.Contains(strings.Fields(synonyms), name) {
				return penalty*byLastWord + sureness
			}
		}
	}
	return noRank
}

func lastName(words []string) string { return words[len(words)-1] }

// best lists the columns that share the surest rank, which must be below the limit.
func (u use) best(headings []heading, limit int) []int {
	var columns []int
	for k, h := range headings {
		switch rank := u.rank(h); {
		case rank < limit:
			columns, limit = []int{k}, rank
		case rank == limit && columns != nil:
			columns = append(columns, k)
		}
	}
	return columns
}
