// Package report lays a decision out as one HTML file that needs no network. It knows
// nothing of markets: package export fills in a Page. It is not public.
//
// The page is whole without its script, which adds zooming, labels and details on hover.
package report

import (
	"embed"
	"html/template"
	"io"
	"slices"
	"sync"
	"unicode/utf8"

	"firstmover/internal/base/impact"
)

// Page is all that a report says. Every string in it is text, and never markup.
type Page struct {
	Market  string
	Answer  [3]string // what to open, what that keeps, and how sure it is
	Figures []Figure
	Gain    string
	Map     Map

	// TodayShare and AfterShare head the two maps that stand side by side. They are empty where nobody has stores today.
	TodayShare, AfterShare string

	NewStores, OldStores impact.Table
	AllOldStores         impact.Table // empty unless OldStores sums some
	Notes                []string
	Assumptions          []Fact
	Warnings             []string
	Command              string
}

// Figure is a share of the demand, with a bar.
type Figure struct {
	Name, Share, Amount string
	Percent             float64
	IsAnswer            bool
}

// Fact is a line of a list of terms.
type Fact struct{ Name, Text string }

// Map is in units of its own, with y downward.
type Map struct {
	Width, Height float64
	Roads         string // the data of an SVG path
	Customers     []Customer
	Stores        []Store // those to draw on top come last
	HasUnserved   bool
	// Details has an entry for each customer, and then one for each store.
	Details []Detail

	// UnitsPerLength is the map's units in one LengthName, such as km. It is 0 where the map has no scale.
	UnitsPerLength float64
	LengthName     string
}

// Point is a place on the map.
type Point struct {
	X float64 `json:"x"`
	Y float64 `json:"y"`
}

// Customer is an area if it has an outline, and otherwise a disc.
type Customer struct {
	Point
	Radius               float64
	Outline              string // the data of an SVG path
	Today, After, Change Shade
}

// Store is a marker. A new one has a number and a label.
type Store struct {
	Point
	Firm          string
	IsNew         bool
	Shift         float64 // in pixels, to stand beside the other firm's marker on one site
	Number, Label string
}

// Detail is what the pointer shows of a customer or a store.
type Detail struct {
	Title string      `json:"title"`
	Facts [][2]string `json:"facts"`
	// A customer has lines From its place To its likeliest store of each firm.
	From *Point           `json:"from,omitempty"`
	To   map[string]Point `json:"to,omitempty"`
}

// Shade is one of seven classes, from the follower's colour to the leader's, or Unserved.
type Shade int

// Unserved is the shade of a customer whom neither firm reaches.
const Unserved Shade = 7

// The borders between the shades: of the leader's share in percent, and of its change in points.
var (
	shareBorders  = []float64{20, 35, 45, 55, 65, 80}
	changeBorders = []float64{-15, -5, -1, 1, 5, 15}
)

// ShadeOfShare takes the leader's share, from 0 to 1.
func ShadeOfShare(share float64) Shade { return shadeOf(100*share, shareBorders) }

// ShadeOfChange takes the difference of two shares.
func ShadeOfChange(change float64) Shade { return shadeOf(100*change, changeBorders) }

func shadeOf(x float64, borders []float64) (shade Shade) {
	for _, border := range borders {
		if x >= border {
			shade++
		}
	}
	return shade
}

//go:embed page.html style.css map.js
var files embed.FS

// layer is the map as one figure shows it.
type layer struct {
	Map
	IsToday, IsMain bool
}

// The template escapes each string for the place where it stands.
var layout = sync.OnceValue(func() *template.Template {
	style, _ := files.ReadFile("style.css") // both are embedded
	script, _ := files.ReadFile("map.js")
	return template.Must(template.New("page.html").Funcs(template.FuncMap{
		"style":         func() template.CSS { return template.CSS(style) },
		"script":        func() template.JS { return template.JS(script) },
		"shareBorders":  func() []float64 { return shareBorders },
		"changeBorders": func() []float64 { return changeBorders },
		"layer":         func(m Map, name string) layer { return layer{m, name == "today", name == "main"} },
		"add":           func(a, b int) int { return a + b },
		"letters":       utf8.RuneCountInString,
	}).ParseFS(files, "page.html"))
})

// Owners lists the firms that have stores today.
func (m Map) Owners() (firms []string) {
	for _, store := range slices.Backward(m.Stores) {
		if !store.IsNew && !slices.Contains(firms, store.Firm) {
			firms = append(firms, store.Firm)
		}
	}
	return firms
}

// Write writes the page.
func (p Page) Write(w io.Writer) error { return layout().Execute(w, p) }
