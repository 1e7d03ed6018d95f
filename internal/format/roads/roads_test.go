package roads

import (
	"bufio"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"firstmover/internal/format/osm"
)

func TestWhatTagsMean(t *testing.T) {
	// The speeds along the way and against it, to drive, to walk and to cycle.
	for tags, want := range map[string]string{
		"highway=residential":                                      "30 30, 5 5, 15 15",
		"highway=motorway":                                         "100 0, 0 0, 0 0",
		"highway=motorway oneway=no maxspeed=none":                 "100 100, 0 0, 0 0",
		"highway=trunk motorroad=yes maxspeed=50mph":               "80 80, 0 0, 0 0",
		"highway=primary oneway=-1 maxspeed=70":                    "0 70, 5 5, 0 15",
		"highway=primary maxspeed=70 maxspeed:backward=40":         "70 40, 5 5, 15 15",
		"highway=tertiary junction=roundabout":                     "40 0, 5 5, 15 0",
		"highway=residential oneway=yes oneway:bicycle=no":         "30 0, 5 5, 15 15",
		"highway=residential oneway=yes cycleway=opposite_lane":    "30 0, 5 5, 15 15",
		"highway=service access=private":                           "0 0, 0 0, 0 0",
		"highway=service access=no foot=yes":                       "0 0, 5 5, 0 0",
		"highway=service vehicle=no motorcar=delivery;destination": "15 15, 5 5, 0 0",
		"highway=footway access=yes":                               "0 0, 5 5, 0 0",
		"highway=trail":                                            "0 0, 5 5, 15 15",
		"highway=footway bicycle=dismount":                         "0 0, 5 5, 5 5",
		"highway=cycleway":                                         "0 0, 0 0, 15 15",
		"highway=cycleway foot=designated":                         "0 0, 5 5, 15 15",
		"highway=pedestrian area=yes":                              "0 0, 0 0, 0 0",
		"highway=construction access=yes":                          "0 0, 0 0, 0 0",
	} {
		var parsed osm.Tags
		for tag := range strings.FieldsSeq(tags) {
			parsed = append(parsed, [2]string(strings.Split(tag, "=")))
		}
		var got []string
		for _, mode := range []Mode{Drive, Walk, Cycle} {
			forward, backward := mode.speeds(parsed)
			got = append(got, fmt.Sprintf("%.0f %.0f", forward, backward))
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("%s gives %q, want %s", tags, got, want)
		}
	}
}

// spacing is that of a generated town's crossings, in degrees: about 100 m.
const spacing = 0.001

// writeTown writes a warped grid of streets, every tenth a main road. Of the others' blocks, a fifth are one-way, and a share is missing.
func writeTown(t testing.TB, side int, missing float64, random *rand.Rand) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "town.osm")
	file, err := os.Create(path)
	if err != nil {
		t.Fatal(err)
	}
	w := bufio.NewWriter(file)
	fmt.Fprintln(w, "<osm>")
	for node := range side * side {
		fmt.Fprintf(w, `<node id="%d" lon="%.7f" lat="%.7f"/>`+"\n", node, spacing*(float64(node%side)+random.Float64()/2), 40+spacing*(float64(node/side)+random.Float64()/2))
	}
	street := func(from, to, line int) {
		tags := `<tag k="highway" v="residential"/>`
		switch draw := random.Float64(); {
		case line%10 == 0:
			tags = `<tag k="highway" v="primary"/>`
		case draw < missing:
			return
		case draw > 0.8:
			tags += fmt.Sprintf(`<tag k="oneway" v="%d"/>`, 2*random.IntN(2)-1)
		}
		fmt.Fprintf(w, `<way><nd ref="%d"/><nd ref="%d"/>%s</way>`+"\n", from, to, tags)
	}
	for a := range side {
		for b := range side - 1 {
			street(a*side+b, a*side+b+1, a)
			street(b*side+a, (b+1)*side+a, a)
		}
	}
	fmt.Fprintln(w, "</osm>")
	if w.Flush() != nil || file.Close() != nil {
		t.Fatal("cannot write the town")
	}
	return path
}

func randomPlaces(count, side int, random *rand.Rand) []orb.Point {
	places := make([]orb.Point, count)
	for k := range places {
		places[k] = orb.Point{spacing * float64(side) * random.Float64(), 40 + spacing*float64(side)*random.Float64()}
	}
	return places
}

func quietly(float64) {}

func read(t testing.TB, path string) *Network {
	t.Helper()
	n, err := Read(t.Context(), path, Drive, Minutes, quietly)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

// plainRoute is Bellman and Ford's method on the segments as they are.
func (n *Network) plainRoute(from, to Snap) float64 {
	part := func(cost float32, share float64) float64 {
		if share == 0 {
			return 0
		}
		return float64(cost) * share
	}
	first, last := n.segments[from.segment], n.segments[to.segment]
	cost := slices.Repeat([]float64{math.Inf(1)}, len(n.points))
	cost[first.from], cost[first.to] = part(first.backward, from.along), part(first.forward, 1-from.along)
	for before := []float64(nil); !slices.Equal(before, cost); {
		before = slices.Clone(cost)
		for _, s := range n.segments {
			cost[s.to] = min(cost[s.to], cost[s.from]+float64(s.forward))
			cost[s.from] = min(cost[s.from], cost[s.to]+float64(s.backward))
		}
	}
	best := min(cost[last.from]+part(last.forward, to.along), cost[last.to]+part(last.backward, 1-to.along))
	if from.segment == to.segment {
		best = min(best, part(first.forward, max(to.along-from.along, 0))+part(first.backward, max(from.along-to.along, 0)))
	}
	return best
}

func TestRoutesAgreeWithAPlainSearch(t *testing.T) {
	for seed := range uint64(24) {
		random := rand.New(rand.NewPCG(seed, 1))
		side := 2 + int(seed)/2
		n := read(t, writeTown(t, side, 0.4, random))
		customers := n.Snap(randomPlaces(12, side, random))
		sites := append(n.Snap(randomPlaces(4+12*int(seed%2), side, random)), customers[0])
		limit := []float64{math.Inf(1), math.Inf(1), 1}[seed%3]
		table, err := n.Table(t.Context(), customers, sites, limit, quietly)
		if err != nil {
			t.Fatal(err)
		}
		for j, site := range sites {
			for i, customer := range customers {
				got, want := table[j][i], n.plainRoute(customer, site)
				if math.IsInf(want, 1) || !(math.Abs(got-want) < 1e-3 || math.IsInf(got, 1) && want > limit-1e-3) {
					t.Fatalf("seed %d: customer %d to site %d takes %v minutes, want %v", seed, i, j, got, want)
				}
			}
		}
	}
}

func TestNodesMayRepeatAndFollowTheWays(t *testing.T) {
	const side = 60
	path := writeTown(t, side, 0, rand.New(rand.NewPCG(1, 1)))
	want := read(t, path)
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(strings.TrimSpace(string(text)), "\n")
	nodes, ways := lines[1:1+side*side], lines[1+side*side:len(lines)-1]
	early, late := nodes[:len(nodes)/2], nodes[len(nodes)/2:]
	shuffled := "<osm>" + strings.Join(slices.Concat(early, early, ways, late), "\n") + "</osm>"
	if err := os.WriteFile(path, []byte(shuffled), 0o600); err != nil {
		t.Fatal(err)
	}
	if got := read(t, path); !slices.Equal(got.segments, want.segments) {
		t.Errorf("got %d segments, want the same %d as in the usual order", len(got.segments), len(want.segments))
	}
}

func TestASnapIsTheNearestOfAllSegments(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	n := read(t, writeTown(t, 20, 0.4, random))
	places := randomPlaces(40, 25, random)
	for k, snap := range n.Snap(places) {
		want := math.Inf(1)
		for _, s := range n.segments {
			a, b := n.points[s.from], n.points[s.to]
			for along := 0.0; along <= 1; along += 1.0 / 64 {
				want = min(want, 1000*kilometresBetween(places[k], orb.Point{a.X() + along*(b.X()-a.X()), a.Y() + along*(b.Y()-a.Y())}))
			}
		}
		if math.Abs(snap.Metres-want) > 1 {
			t.Errorf("place %d is %v m from a road, want %v", k, snap.Metres, want)
		}
	}
}

func TestMainRoadsComeFirst(t *testing.T) {
	n := read(t, writeTown(t, 20, 0, rand.New(rand.NewPCG(3, 3))))
	world := orb.Bound{Min: orb.Point{-180, -90}, Max: orb.Point{180, 90}}
	const mainBlocks, allBlocks = 4 * 19, 40 * 19
	for points, want := range map[int]int{1000: mainBlocks, 10_000: allBlocks} {
		if got := len(n.MainRoads(world, points)); got != want {
			t.Errorf("%d points hold %d ways, want %d", points, got, want)
		}
	}
	if got := n.MainRoads(orb.Bound{Max: orb.Point{1, 1}}, 1000); got != nil {
		t.Errorf("another place has the roads %v", got)
	}
}

// BenchmarkTable reads a town's XML, and routes 3,000 customers to its sites. Nearly every node is a junction, which is the hardest case.
func BenchmarkTable(b *testing.B) {
	for _, size := range []struct{ side, sites int }{{500, 1000}, {1000, 250}, {1000, 1000}} {
		b.Run(fmt.Sprintf("nodes=%d/sites=%d", size.side*size.side, size.sites), func(b *testing.B) {
			random := rand.New(rand.NewPCG(4, 4))
			path := writeTown(b, size.side, 0, random)
			customers, sites := randomPlaces(3000, size.side, random), randomPlaces(size.sites, size.side, random)
			var reading time.Duration
			for b.Loop() {
				start := time.Now()
				n := read(b, path)
				reading += time.Since(start)
				if _, err := n.Table(b.Context(), n.Snap(customers), n.Snap(sites), math.Inf(1), quietly); err != nil {
					b.Fatal(err)
				}
			}
			var held runtime.MemStats
			runtime.ReadMemStats(&held)
			b.ReportMetric(reading.Seconds()/float64(b.N), "reading-s/op")
			b.ReportMetric(float64(held.Sys)/1e6, "peak-MB")
		})
	}
}
