package lesson

import (
	"context"
	_ "embed"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"firstmover/engine/market"
	"firstmover/internal/base/phrase"
	"firstmover/internal/format/input"
)

// challengePrefix and a seed name a challenge's market.
const challengePrefix = "challenge:"

// What a seed gives. A class compares scores across machines and releases, so none of this may change.
const (
	challengeP, challengeR = 4, 2
	challengeRate          = 0.25
	landWidth, landHeight  = 36, 30 // km
	leastDistance          = 5      // km between towns, which gives each a cell of its own at 80×24
	largestTown            = 9      // in tens of demand
)

var townNames = strings.Fields("Ash Bay Cove Dale Elm Fen Glen Holt Ivy Jet Kiln Lea Moor Nook Oak Pike")

//go:embed challenge.lesson
var challengeText string

// Challenge is the lesson that scores a plan on the seed's market.
func Challenge(seed uint64) *Lesson {
	return builtIn(fmt.Sprint(challengePrefix, seed), strings.ReplaceAll(challengeText, "SEED", strconv.FormatUint(seed, 10)))
}

// ParseSeed reads a challenge's seed.
func ParseSeed(text string) (uint64, error) {
	seed, err := strconv.ParseUint(text, 10, 64)
	if err != nil {
		return 0, fmt.Errorf("%q is not a seed; use a whole number, such as 16", excerpt(text))
	}
	return seed, nil
}

func loadChallenge(ctx context.Context, text string) (*input.Loaded, error) {
	seed, err := ParseSeed(text)
	if err != nil {
		return nil, err
	}
	m, err := market.New(ctx, challengeSpec(seed))
	return &input.Loaded{Market: m, P: challengeP, R: challengeR, Sample: true}, err
}

// challengeSpec uses whole numbers alone, straight from PCG, so that no processor or library can round them its own way.
// It always ends: a town rules out at most 69 of the 1,080 places.
func challengeSpec(seed uint64) market.Spec {
	random := rand.NewPCG(seed, 0)
	below := func(limit uint64) float64 { return float64(random.Uint64() % limit) }
	spec := market.Spec{Name: fmt.Sprint("challenge ", seed), Unit: "km", Decay: market.Decay{Law: market.Exponential, Rate: challengeRate}}
	for len(spec.Sites) < len(townNames) {
		x, y := below(landWidth), below(landHeight)
		isNear := func(s market.Site) bool { return (s.X-x)*(s.X-x)+(s.Y-y)*(s.Y-y) < leastDistance*leastDistance }
		if k := len(spec.Sites); !slices.ContainsFunc(spec.Sites, isNear) {
			id := strconv.Itoa(k + 1)
			spec.Sites = append(spec.Sites, market.Site{ID: id, Name: townNames[k], X: x, Y: y})
			spec.Customers = append(spec.Customers, market.Customer{ID: id, Name: townNames[k], X: x, Y: y, Demand: 10 * (1 + below(largestTown))})
		}
	}
	return spec
}

// Score is the text of a challenge's first page once it is answered with these sites, each a name or an id.
func Score(ctx context.Context, challenge *Run, names []string) (string, error) {
	slide, err := challenge.Slide(ctx, 0, nil)
	if err != nil {
		return "", err
	}
	plan, err := findSites(slide.Loaded.Market, strings.Join(names, ","))
	if err != nil {
		return "", err
	}
	if len(plan.sites) != slide.Question.Sites {
		return "", fmt.Errorf("the plan has %s; name %d different ones, with commas", phrase.Counted(len(plan.sites), "site"), slide.Question.Sites)
	}
	slide, err = challenge.Slide(ctx, 0, map[int]Answer{0: {Sites: plan.sites, Tries: 1}})
	if err != nil {
		return "", err
	}
	return strings.Join(passages(slide.Text[slide.Asked:len(slide.Text)-1]), "\n") + "\n", nil // the last passage is about keys
}
