package input

import (
	"cmp"
	"math"
	"slices"

	"firstmover/engine/market"
	"firstmover/internal/format/input/table"
)

// Report says what was read. Its JSON is that of check --json, and all of its text is safe for a terminal.
type Report struct {
	Files        []File         `json:"files"`
	Customers    int            `json:"customers"`
	Sites        int            `json:"sites"`
	Roles        map[string]int `json:"roles"`
	TotalDemand  float64        `json:"total_demand"`
	Coordinates  string         `json:"coordinates"` // plane, degrees or approximate
	Unit         string         `json:"unit"`        // empty where the files do not say
	Rule         string         `json:"rule"`
	SizeExponent float64        `json:"size_exponent,omitempty"`
	*DecayReport

	UnreachablePairs int      `json:"unreachable_pairs"`
	MemoryBytes      int64    `json:"memory_bytes"`
	Warnings         []string `json:"warnings"`

	measured string // where the distances come from
}

// DecayReport is what the decay means at the market's distances. A market given by its attraction has none.
type DecayReport struct {
	Decay             string  `json:"decay"`
	TypicalDistance   float64 `json:"typical_distance"`
	TypicalAttraction float64 `json:"typical_attraction"` // beside 1 for a site next door
	SuggestedDecay    string  `json:"suggested_decay,omitempty"`

	halving   float64
	defaulted bool
	warning   string
	idle      bool // the rule makes no use of it
}

// File is one of the inputs.
type File struct {
	Holds    string   `json:"holds"` // customers, sites, own, rival, within, roads, distances or attraction
	Path     string   `json:"path"`
	Format   string   `json:"format"`
	Encoding string   `json:"encoding,omitempty"`
	Rows     int      `json:"rows"`
	Columns  []Column `json:"columns,omitempty"`
	Notes    []string `json:"notes,omitempty"`
}

// Column is a column that was used, and what for.
type Column struct {
	Use  string `json:"use"`
	Name string `json:"name"`
}

func (l *loader) report() Report {
	spec := &l.spec
	r := Report{
		Customers: len(spec.Customers), Sites: len(spec.Sites), Roles: map[string]int{},
		Coordinates: geometryName(spec.Geometry), Unit: spec.Unit, Rule: spec.Choice.String(), SizeExponent: spec.SizeExponent,
		MemoryBytes: market.MemoryNeeded(len(spec.Customers), len(spec.Sites)), Warnings: []string{}, measured: l.method,
	}
	for _, customer := range spec.Customers {
		r.TotalDemand += customer.Demand
	}
	for _, site := range spec.Sites {
		r.Roles[site.Role.String()]++
	}
	r.add(l.customers.file(customersWord), l.customers.Table)
	for _, sites := range l.siteTables {
		r.add(sites.file(sites.source.holds), sites.Table)
	}
	for _, area := range l.areaTables {
		r.add(area.file(withinWord), area.Table)
	}
	if l.measured != nil {
		r.add(l.measured.file, l.measured.Table)
	}
	if spec.Distances != nil || spec.Attraction != nil {
		r.countUnreachable(spec)
	}
	if spec.Attraction == nil {
		r.judgeDecay(spec, l.scale, l.flags.Decay == "" && l.customers.sheet != nil)
	}
	r.judgeMarket(spec)
	return r
}

func (r *Report) add(file File, t *table.Table) {
	file.Path, file.Encoding, file.Notes = clean(t.Name), clean(t.Encoding), t.Notes
	r.Files, r.Warnings = append(r.Files, file), append(r.Warnings, t.Warnings...)
}

func (p *places) file(holds string) File {
	return File{Holds: holds, Format: cmp.Or(p.layout, string(p.Format)), Rows: len(p.list), Columns: p.choices()}
}

func (r reading) file() File {
	g := r.grid
	file := File{Holds: "distances", Format: string(g.Format) + ", " + string(g.shape.form), Rows: g.rows, Columns: []Column{
		{customersWord, r.customers.describe(g.axes[r.customerAxis])},
		{sitesWord, r.sites.describe(g.axes[1-r.customerAxis])},
	}}
	if g.numbers.what == useAttraction.name {
		file.Holds = useAttraction.name
	}
	if g.shape.form == long {
		file.Columns = append(file.Columns, Column{g.numbers.what, g.shape.title(g.shape.valueColumns[0])})
	}
	return file
}

func (l *loader) describeMethod() string {
	switch spec := &l.spec; {
	case l.measured != nil:
		return l.measured.method
	case spec.Distances != nil:
		return "from the table"
	case spec.Geometry == market.Globe:
		return "great circles"
	}
	return "straight lines"
}

func (r *Report) countUnreachable(spec *market.Spec) {
	values, unreachable := spec.Distances, math.Inf(1)
	if spec.Attraction != nil {
		values, unreachable = spec.Attraction, 0
	}
	reached := make([]bool, len(spec.Customers))
	for _, column := range values {
		for i, value := range column {
			if value == unreachable {
				r.UnreachablePairs++
			} else {
				reached[i] = true
			}
		}
	}
	stranded := slices.DeleteFunc(indexes(len(reached)), func(i int) bool { return reached[i] })
	if len(stranded) > 0 {
		example := spec.Customers[stranded[0]].ID
		r.warn("no site can be reached from " + counted(len(stranded), "customer") + ", such as " + table.Quote(example) + "; their demand counts for neither firm")
	}
}

func (r *Report) judgeDecay(spec *market.Spec, s scale, defaulted bool) {
	r.DecayReport = &DecayReport{
		Decay: spec.Decay.String(), TypicalDistance: s.typical, TypicalAttraction: spec.Decay.At(s.typical),
		halving: halving(spec.Decay), defaulted: defaulted, idle: !decayMatters(spec),
	}
	if warning := s.warning(spec.Decay, spec.Unit, defaulted); warning != "" && !r.idle {
		r.SuggestedDecay, r.warning = s.suggestion(), warning
		r.warn(warning)
	}
}

// IsAboutDecay is for a command that has no use for the decay.
func (d *DecayReport) IsAboutDecay(warning string) bool { return d != nil && warning == d.warning }

func (r *Report) judgeMarket(spec *market.Spec) {
	if r.TotalDemand == 0 {
		r.warn("all demand is 0, so every plan is worth nothing; check the column of demand")
	}
	if spec.SizeExponent != 0 && spec.SizeExponent != 1 && !sizesDiffer(spec.Sites) {
		r.warn("all sites have one size, so --size-exponent changes nothing; add a size column, or pass --size-column")
	}
	for _, firm := range []market.Firm{market.Leader, market.Follower} {
		if !slices.ContainsFunc(spec.Sites, func(site market.Site) bool { return site.Role.OpenTo(firm) }) {
			r.warn("no site is open to the " + firm.String() + "; leave the role of a candidate empty")
		}
	}
}

func (r *Report) warn(text string) { r.Warnings = append(r.Warnings, text) }
