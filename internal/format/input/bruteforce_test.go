package input

import (
	"encoding/csv"
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"firstmover/engine"
	"firstmover/internal/testkit/testenv"
)

// naive is a market worked out with no help from the reader or the engine. Sets of sites are bit masks.
type naive struct {
	demand         []float64
	logV           [][]float64 // by site, then customer
	owned, mayOpen [2]uint     // by firm
}

func (n naive) subsets(firm, size int) []uint {
	var sets []uint
	for set := range uint(1) << len(n.logV) {
		if bits.OnesCount(set) == size && set&^n.mayOpen[firm] == 0 {
			sets = append(sets, set)
		}
	}
	return sets
}

func (n naive) best(set uint) []float64 {
	best := slices.Repeat([]float64{math.Inf(-1)}, len(n.demand))
	for j, column := range n.logV {
		for i := 0; i < len(best) && set>>j&1 == 1; i++ {
			best[i] = max(best[i], column[i])
		}
	}
	return best
}

func (n naive) value(leader, follower []float64) float64 {
	sum := 0.0
	for i, demand := range n.demand {
		if !math.IsInf(leader[i], -1) {
			sum += demand / (1 + math.Exp(follower[i]-leader[i]))
		}
	}
	return sum
}

// optimum tries every plan, and every reply until one holds the plan below the best so far.
func (n naive) optimum(p, r int) float64 {
	var replies [][]float64
	for _, reply := range n.subsets(1, r) {
		replies = append(replies, n.best(reply|n.owned[1]))
	}
	optimum := -1.0
	for _, plan := range n.subsets(0, p) {
		leader, worth := n.best(plan|n.owned[0]), math.Inf(1)
		for k := 0; k < len(replies) && worth > optimum; k++ {
			if value := n.value(leader, replies[k]); value < worth {
				worth, replies[0], replies[k] = value, replies[k], replies[0] // the next plan meets it first
			}
		}
		optimum = max(optimum, worth)
	}
	return optimum
}

func records(t *testing.T, path string) [][]string {
	t.Helper()
	text, err := os.ReadFile(path)
	must(t, err)
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	must(t, err)
	return rows[1:]
}

// naiveSanFrancisco needs only the table of distances, which repeats each tract's population.
func naiveSanFrancisco(t *testing.T, path string, rate float64) naive {
	t.Helper()
	var n naive
	var sites, tracts []string
	for _, row := range records(t, path) {
		distance, _ := strconv.ParseFloat(row[0], 64)
		demand, _ := strconv.ParseFloat(row[3], 64)
		if !slices.Contains(sites, row[1]) {
			sites, n.logV = append(sites, row[1]), append(n.logV, make([]float64, 205))
		}
		if !slices.Contains(tracts, row[2]) {
			tracts, n.demand = append(tracts, row[2]), append(n.demand, demand)
		}
		n.logV[slices.Index(sites, row[1])][slices.Index(tracts, row[2])] = -rate * distance
	}
	n.mayOpen = [2]uint{1<<len(sites) - 1, 1<<len(sites) - 1}
	return n
}

func TestSanFranciscoAgreesWithBruteForce(t *testing.T) {
	request := Request{
		File:      testenv.Data(t, "spopt-sf/SF_demand_205_centroid_uniform_weight.csv"),
		Sites:     List(testenv.Data(t, "spopt-sf/SF_store_site_16_longlat.csv")),
		Distances: testenv.Data(t, "spopt-sf/SF_network_distance_candidateStore_16_censusTract_205_new.csv"),
	}
	laws := []struct {
		flag, warning string
		rate          float64
	}{{"", "try --decay exp:0.0004", 0.1}, {"exp:0.0004", "", 0.0004}}
	if testing.Short() {
		laws = laws[:1]
	}
	for _, law := range laws {
		request.Decay = law.flag
		loaded, err := Load(t.Context(), request)
		must(t, err)
		wantWarning(t, loaded, law.warning)
		n := naiveSanFrancisco(t, request.Distances, law.rate)
		for budgets := range 16 {
			p, r := 1+budgets/4, 1+budgets%4
			if got, want := solve(t, loaded.Market, p, r).Objective, n.optimum(p, r); math.Abs(got-want) > 2*loaded.Market.Tolerance() {
				t.Errorf("at rate %v with p = %d and r = %d: got %v, want %v", law.rate, p, r, got, want)
			}
		}
	}
}

// randomFiles mixes roles, sizes and unreachable pairs. The first two sites are candidates for both firms.
func randomFiles(random *rand.Rand) (given, naive) {
	const rate = 0.2
	files := given{file: "id,demand\n", sites: "id,size,role\n", flags: Request{Decay: fmt.Sprint("exp:", rate)}}
	var n naive
	for i := range 2 + random.IntN(9) {
		n.demand = append(n.demand, float64(random.IntN(50)))
		files.file += fmt.Sprintf("c%d,%v\n", i, n.demand[i])
	}
	var pairs []string
	for j := range 3 + random.IntN(6) {
		size, role := float64(1+random.IntN(6))/2, ""
		if j >= 2 {
			role = []string{"", "", "leader", "follower", "leader-only", "follower-only", "closed"}[random.IntN(7)]
		}
		for firm, name := range []string{"leader", "follower"} {
			switch role {
			case name:
				n.owned[firm] |= 1 << j
			case "", name + "-only":
				n.mayOpen[firm] |= 1 << j
			}
		}
		files.sites += fmt.Sprintf("s%d,%v,%s\n", j, size, role)
		n.logV = append(n.logV, nil)
		for i := range n.demand {
			distance := float64(random.IntN(25))
			if random.IntN(3) == 0 {
				distance = math.Inf(1)
			}
			n.logV[j] = append(n.logV[j], math.Log(size)-rate*distance)
			pairs = append(pairs, fmt.Sprintf("s%d,%v,c%d\n", j, distance, i))
		}
	}
	random.Shuffle(len(pairs), func(a, b int) { pairs[a], pairs[b] = pairs[b], pairs[a] })
	files.distances = "a,distance,b\n" + strings.Join(pairs, "")
	return files, n
}

func TestRealMarketsAgreeWithBruteForce(t *testing.T) {
	seeds := uint64(300)
	if testing.Short() {
		seeds = 50
	}
	for seed := range seeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(seed, 5))
			files, n := randomFiles(random)
			m, p, r := files.mustLoad(t).Market, 1+random.IntN(2), 1+random.IntN(2)
			want := n.optimum(p, r)
			for _, method := range engine.Methods() {
				result, err := engine.Solve(t.Context(), m, engine.Options{P: p, R: r, Method: method, Threads: 1})
				if err != nil || result.Status != engine.Optimal || math.Abs(result.Objective-want) > 2*m.Tolerance() {
					t.Errorf("%s ended %q at %v with the error %v, want %v", method, result.Status, result.Objective, err, want)
				}
			}
		})
	}
}
