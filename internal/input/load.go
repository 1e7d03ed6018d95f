package input

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"firstmover/engine/market"
)

// Load reads a market. Every error but the context's own is an *Error.
func Load(ctx context.Context, request Request) (*Loaded, error) {
	bytes, err := os.ReadFile(request.File)
	if err != nil {
		return nil, flagError("%v", err)
	}
	spec, law := market.Spec{Name: filepath.Base(request.File)}, "exp:0.1"
	for line := range strings.Lines(string(bytes)) {
		cells := strings.Fields(strings.ReplaceAll(line, ",", " "))
		switch n := numbers(cells); {
		case strings.HasPrefix(line, "Coordinates of points"):
			law = "inverse"
		case len(cells) == 4 && len(numbers(cells[1:])) == 3:
			n = numbers(cells[1:])
			spec.Customers = append(spec.Customers, market.Customer{ID: cells[0], X: n[0], Y: n[1], Demand: n[2]})
			spec.Sites = append(spec.Sites, market.Site{ID: cells[0], X: n[0], Y: n[1]})
		case len(n) == 3:
			spec.Customers = append(spec.Customers, market.Customer{ID: strconv.Itoa(len(spec.Customers) + 1), X: n[0], Y: n[1], Demand: n[2]})
		case len(n) == 2:
			spec.Sites = append(spec.Sites, market.Site{ID: strconv.Itoa(len(spec.Sites) + 1), X: n[0], Y: n[1]})
		}
	}
	if spec.Decay, err = market.ParseDecay(cmp.Or(request.Decay, law)); err != nil {
		return nil, flagError("%v", err)
	}
	m, err := market.New(ctx, spec)
	if err != nil {
		return nil, cmp.Or[error](ctx.Err(), fileError(request.File, "%v", err))
	}
	return &Loaded{Market: m, Paths: []string{request.File}}, nil
}

func numbers(cells []string) []float64 {
	values := make([]float64, len(cells))
	for k, cell := range cells {
		var err error
		if values[k], err = strconv.ParseFloat(cell, 64); err != nil {
			return nil
		}
	}
	return values
}
