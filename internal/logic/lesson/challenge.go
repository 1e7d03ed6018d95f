package lesson

import (
	"cmp"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"firstmover/engine/market"
	"firstmover/internal/base/memory"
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

func loadChallenge(ctx context.Context, request input.Request) (_ *input.Loaded, err error) {
	if request != (input.Request{File: request.File, Decay: request.Decay, Rule: request.Rule}) {
		return nil, errors.New("a challenge's market has no file to read; of the flags, give it only --decay and --rule")
	}
	seed, err := ParseSeed(strings.TrimPrefix(request.File, challengePrefix))
	spec := challengeSpec(seed)
	if err == nil && request.Decay != "" {
		spec.Decay, err = market.ParseDecay(request.Decay)
	}
	if err == nil && request.Rule != "" {
		spec.Choice, err = market.ParseChoice(request.Rule)
	}
	if err := cmp.Or(err, memory.CheckMarket(len(spec.Customers), len(spec.Sites))); err != nil {
		return nil, err
	}
	m, err := market.New(ctx, spec)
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

// Seed is that of a challenge.
func (l *Lesson) Seed() (seed uint64, isChallenge bool) {
	seed, err := ParseSeed(strings.TrimPrefix(l.File, challengePrefix))
	return seed, l.builtIn && err == nil
}

// Result is how a plan fares in a challenge.
type Result struct {
	Plan  []string // the towns' names
	Worth float64
	Score float64 // of 100, rounded down to a tenth
	Text  string  // what the challenge's first page says of it
}

// Score answers a challenge's first page with these sites, each a name or an id.
func Score(ctx context.Context, challenge *Run, names []string) (Result, error) {
	slide, err := challenge.Slide(ctx, 0, nil)
	if err != nil {
		return Result{}, err
	}
	plan, err := findSites(slide.Loaded.Market, strings.Join(names, ","))
	if err != nil {
		return Result{}, err
	}
	if len(plan.sites) != slide.Question.Sites {
		return Result{}, fmt.Errorf("the plan has %s; name %d, with commas", phrase.Counted(len(plan.sites), "different site"), slide.Question.Sites)
	}
	slide, err = challenge.Slide(ctx, 0, map[int]Answer{0: {Sites: plan.sites, Tries: 1}})
	if err != nil {
		return Result{}, err
	}
	return slide.Result(), nil
}

// Result reads a challenge's slide, once its plan is given. The lesson's own text defines the score, so that no two can disagree.
func (s *Slide) Result() Result {
	result := Result{Worth: s.names["held"].number, Score: s.names["score"].number, Text: strings.Join(passages(s.Text[s.Asked:]), "\n") + "\n"}
	for _, j := range s.names["mine"].sites {
		result.Plan = append(result.Plan, s.Loaded.Market.Sites[j].Name)
	}
	return result
}
