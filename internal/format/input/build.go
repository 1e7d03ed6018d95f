package input

import (
	"cmp"
	"context"
	"math"
	"strings"

	"firstmover/engine/market"
	"firstmover/internal/base/backdrop"
	"firstmover/internal/format/input/sketch"
	"firstmover/internal/format/input/table"
)

// fillSpec allocates nothing as large as the market.
func (l *loader) fillSpec(context.Context) error {
	spec := &l.spec
	spec.Customers, spec.Sites = l.customers.customers(), l.sites.sites()
	if l.ignoreSizes {
		for j := range spec.Sites {
			spec.Sites[j].Size = 0
		}
	}
	spec.Decay, spec.Geometry = l.decay, l.customers.geometry
	if err := l.chooseUnit(); err != nil {
		return err
	}
	if !l.customers.located || !l.sites.located || l.sites.geometry != l.customers.geometry {
		spec.Geometry = market.Sketch
	}
	if spec.Geometry == market.Plane {
		spec.CRS = clean(strings.Join(strings.Fields(cmp.Or(l.customers.System.ID, l.sites.System.ID)), " "))
	}
	l.method = l.describeMethod()
	return nil
}

func (l *loader) describe(context.Context) error {
	l.scale = measure(&l.spec)
	l.loaded.Report = l.report()
	return nil
}

func (l *loader) build(ctx context.Context) error {
	if l.spec.Geometry == market.Sketch {
		layOut(&l.spec, l.sites == l.customers)
	} else {
		l.loaded.Backdrop = backdrop.New(l.customers.outlines(), l.mainRoads)
	}
	m, err := market.New(ctx, l.spec)
	if err != nil && l.spec.Attraction == nil && l.scale.steep() {
		return l.customers.Errorf(table.Spot{}, "%v, such as --decay %s", err, l.scale.suggestion())
	}
	l.loaded.Market = m
	l.loaded.CustomerAttributes = l.customers.attributes()
	l.loaded.SiteAttributes = l.loaded.CustomerAttributes
	if l.sites != l.customers {
		l.loaded.SiteAttributes = l.sites.attributes()
	}
	return asError(l.customers.Name, err)
}

func (l *loader) chooseUnit() error {
	flag := clean(l.flags.Unit)
	switch {
	case l.flags.Roads+l.flags.Cost != "" && flag != "" && units[flag] != l.measured.unit:
		return flagError("the routes are in %s, and --unit converts nothing; leave it out, or pass --cost", l.measured.unit)
	case l.measured != nil:
		l.spec.Unit = cmp.Or(flag, l.measured.unit)
	case l.spec.Geometry == market.Globe && flag != "" && units[flag] != "km":
		return flagError("degrees give distances in km, and --unit converts nothing; leave it out")
	default:
		l.spec.Unit = cmp.Or(flag, l.customers.unit, l.sites.unit)
	}
	return nil
}

// layOut gives a market with no coordinates an approximate map.
func layOut(spec *market.Spec, samePlaces bool) {
	// −ln v stands in for distance, and is negative where v is above 1.
	least := 0.0
	for _, column := range spec.Attraction {
		for _, v := range column {
			least = max(least, v)
		}
	}
	if least > 0 {
		least = -math.Log(least)
	}
	customers, sites := sketch.Layout(len(spec.Customers), len(spec.Sites), func(i, j int) float64 { return spec.Distance(i, j) - least })
	if samePlaces {
		sites = customers
	}
	// The market's limit on coordinates holds even where the distances are at theirs.
	within := func(x float64) float64 { return min(max(x, -largestNumber), largestNumber) }
	for i, at := range customers {
		spec.Customers[i].X, spec.Customers[i].Y = within(real(at)), within(imag(at))
	}
	for j, at := range sites {
		spec.Sites[j].X, spec.Sites[j].Y = within(real(at)), within(imag(at))
	}
}

func geometryName(geometry market.Geometry) string {
	return [...]string{market.Plane: plane, market.Globe: degrees, market.Sketch: "approximate"}[geometry]
}
