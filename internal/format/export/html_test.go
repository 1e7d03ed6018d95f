package export

import (
	"encoding/json"
	"fmt"
	"html"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/backdrop"
	"firstmover/internal/format/input"
	"firstmover/internal/testkit/testenv"
)

const markup = `</script><img src=x><marquee>"&amp;`

// county has so many customers in rows of 60, each with a ragged outline, under a web of roads. A thirtieth of them
// have a store. The plan opens ten sites and the reply five. Markup stands wherever a user's text can.
func county(t *testing.T, customers int) Plan {
	t.Helper()
	spec := market.Spec{Name: markup, Unit: markup, Choice: market.Huff, Decay: market.Decay{Rate: 0.3}}
	var areas [][]backdrop.Line
	var roads []backdrop.Line
	for i := range customers {
		x, y := float64(i%60), float64(i/60)
		spec.Customers = append(spec.Customers, market.Customer{ID: fmt.Sprint(13121000000 + i), Name: fmt.Sprint("Census Tract ", i), X: x, Y: y, Demand: float64(1000 + i)})
		var ring, road backdrop.Line
		for k := range 10 {
			sin, cos := math.Sincos(2 * math.Pi * float64(k%9) / 9)
			ring, road = append(ring, backdrop.Point{x + cos/2, y + sin/2}), append(road, backdrop.Point{x + float64(k)/9, y + sin/3})
		}
		areas, roads = append(areas, []backdrop.Line{ring}), append(roads, road)
	}
	for j := range 15 + customers/30 {
		at := spec.Customers[j*419%customers]
		site := market.Site{ID: fmt.Sprint("S", j), Name: fmt.Sprintf("%d Peachtree Road", 100+j), X: at.X, Y: at.Y}
		if j >= 15 {
			site.Role = market.LeaderOwned + market.Role(j%2)
		}
		spec.Sites = append(spec.Sites, site)
	}
	spec.Customers[0].Name, spec.Sites[0].Name = markup, markup
	result := engine.Result{Status: engine.Optimal, Exact: true, Leader: []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}, Follower: []int{10, 11, 12, 13, 14}}
	loaded := &input.Loaded{Backdrop: backdrop.New(areas, roads), Report: input.Report{Warnings: []string{markup}}}
	return Solved(build(t, spec), engine.Options{P: 10, R: 5}, result).With(Extras{Loaded: loaded, Command: markup})
}

func TestALargeReportIsSmallEnoughToSend(t *testing.T) {
	plan := county(t, 3000)
	for name, plan := range map[string]Plan{"areas and roads": plan, "discs": plan.With(Extras{})} {
		size := len(saved(t, plan, ".html"))
		if t.Logf("with %s: %d bytes", name, size); size >= 3_000_000 || len(plan.Old()) != 100 {
			t.Errorf("with %s, %d stores take %d bytes", name, len(plan.Old()), size)
		}
	}
}

// seen is what testdata/reader.html saw at one size of window.
type seen struct {
	Error                                                  string
	Width, Overflow, ForeignElements, Requests, ShadeCount int
	Labels, Lines, Dragged                                 int
	FirstScreen, Text, CustomerDetails, StoreDetails       string
	MarkerWidths, Zooms                                    []float64
	Roads, ZoomOfToday                                     float64
	Reshaded                                               bool
}

// browse runs the browser on a page of its own, and returns what it prints.
func browse(t *testing.T, page string, flags ...string) string {
	t.Helper()
	dir := t.TempDir()
	path := filepath.Join(dir, "page.html")
	must(t, os.WriteFile(path, []byte(page), 0o644))
	// The sandbox cannot start under root, and the page is our own.
	flags = append(flags, "--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking", "--user-data-dir="+filepath.Join(dir, "profile"), path)
	output, err := exec.CommandContext(t.Context(), testenv.Browser(t), flags...).Output()
	must(t, err)
	return string(output)
}

func TestTheReportInABrowser(t *testing.T) {
	if testing.Short() {
		t.Skip("a browser is slow to start")
	}
	plan := county(t, 3000)
	reader, err := os.ReadFile("testdata/reader.html")
	must(t, err)
	report, _ := json.Marshal(saved(t, plan, ".html"))
	_, printed, _ := strings.Cut(browse(t, strings.Replace(string(reader), "REPORT", string(report), 1), "--dump-dom"), `<pre id="seen">`)
	printed, _, _ = strings.Cut(printed, "</pre>")
	var sizes []seen
	must(t, json.Unmarshal([]byte(html.UnescapeString(printed)), &sizes))
	if len(sizes) != 2 {
		t.Fatalf("saw the report at %d sizes", len(sizes))
	}
	for _, s := range sizes {
		if s.Error != "" {
			t.Fatal(s.Error)
		}
		isOffScreen := func(j int) bool { return !strings.Contains(s.FirstScreen, plan.Market.Sites[j].Name) }
		for want, holds := range map[string]bool{
			"every new site on the first screen": !slices.ContainsFunc(slices.Concat(plan.Leader, plan.Follower), isOffScreen),
			"no scrolling sideways":              s.Overflow == 0,
			"no request, and no foreign element": s.Requests == 0 && s.ForeignElements == 0,
			"markup shown as text":               strings.Count(s.Text, markup) >= 6,
			"shades, roads and labels":           s.ShadeCount >= 5 && s.Roads > 0.8 && s.Labels >= 3,
			"a customer's details and its lines": strings.HasPrefix(s.CustomerDetails, markup) && strings.Contains(s.CustomerDetails, "1,000") && s.Lines == 2,
			"a store's details":                  strings.Contains(s.StoreDetails, "From its own firm"),
			"zoom by button, by pinch, and back": slices.Equal(s.Zooms, []float64{2, 6, 1}) && s.ZoomOfToday == 2,
			"markers of one size at every zoom":  math.Abs(s.MarkerWidths[0]-s.MarkerWidths[1]) < 0.5,
			"a map that moves with the pointer":  s.Dragged == 40,
			"a switch to the change since today": s.Reshaded,
		} {
			if !holds {
				s.Text = ""
				t.Errorf("at %d pixels, want %s, but saw %+v", s.Width, want, s)
			}
		}
	}
}

func TestTheReportPrintsOnAFewPages(t *testing.T) {
	if testing.Short() {
		t.Skip("a browser is slow to start")
	}
	path := filepath.Join(t.TempDir(), "report.pdf")
	browse(t, saved(t, county(t, 900), ".html"), "--print-to-pdf="+path)
	pdf, err := os.ReadFile(path)
	must(t, err)
	if pages := len(regexp.MustCompile(`/Type /Page\b`).FindAll(pdf, -1)); pages < 2 || pages > 4 {
		t.Errorf("the report takes %d pages", pages)
	}
}

func TestTheReportClaimsOnlyWhatIsProven(t *testing.T) {
	m, stopped := build(t, street()), streetResult
	stopped.Status, stopped.Exact, stopped.Objective, stopped.Bound = engine.TimeLimit, false, 60, 100
	options, reply := engine.Options{P: 1, R: 1}, engine.Reply{Status: engine.Optimal, Follower: []int{1}}
	for want, plan := range map[string]Plan{
		"it is proven that no other plan of 1 site": solved(t, street()),
		"keeps 56.00% of the demand, against 0.00%": solved(t, street()),
		"keeps at least 48.00%":                     Solved(m, options, stopped),
		"no plan of 1 site keeps more than 80.00%":  Solved(m, options, stopped),
		"before it had a plan":                      Solved(m, options, engine.Result{Status: engine.Interrupted, Bound: 125}),
		"it is proven that no other reply":          Answered(m, []int{0}, reply),
		"This reply is not proven":                  Answered(m, []int{0}, engine.Reply{Follower: []int{1}}),
		"it is proven that no fewer will do":        solved(t, street()).WithTarget(&Target{Share: 0.55, Reached: true, Proven: true}),
		"stopped before it ruled out fewer":         solved(t, street()).WithTarget(&Target{Share: 0.55, Reached: true}),
		"no plan keeps 90%: the most that can":      solved(t, street()).WithTarget(&Target{Share: 0.9, Proven: true}),
		"Only plans without these sites count: B":   Solved(m, engine.Options{P: 1, R: 1, Ban: []int{1}}, streetResult),
		"The leader opens no new site":              Answered(m, nil, reply),
	} {
		page := saved(t, plan, ".html")
		mayClaim := plan.status == engine.Optimal && (plan.target == nil || plan.target.Proven)
		if !strings.Contains(page, want) || !mayClaim && strings.Contains(page, "it is proven") || strings.Contains(page, "NaN") || strings.Contains(page, "ZgotmplZ") {
			t.Errorf("want %q in: %s %s %s", want, plan.whatToOpen(), plan.whatItKeeps(), plan.howSure())
		}
	}
}
