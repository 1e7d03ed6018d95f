// Package export writes a plan as JSON, CSV, GeoJSON, an SVG map or a report, and the results of many solves as
// tables. The files' fields are public, and the manual lists them; the package is not.
package export

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/impact"
	"firstmover/internal/base/plaintext"
	"firstmover/internal/base/safefile"
)

// unproven is the status of a plan whose reply is a guess, or the user's own.
const unproven engine.Status = "unproven"

// What an objective is, beside the plan's true worth against the most damaging reply.
const (
	exact      = "exact"
	lowerBound = "lower_bound"
	upperBound = "upper_bound"
)

// Plan is both firms' sites in a market, and what is known of their worth.
type Plan struct {
	impact.Impact
	p, r int

	status        engine.Status
	objective     float64
	objectiveKind string
	search        *searchJSON // nil unless the plan came from a solve

	ownBest          *OwnBest
	repliesMayDiffer bool // the most damaging reply is not known to be the follower's own best
	doingNothing     *engine.Reply
	target           *Target
	extras           Extras
}

// Solved is the plan that a solve with these options ended on.
func Solved(m *market.Market, options engine.Options, result engine.Result) Plan {
	plan := newPlan(m, result.Leader, result.Follower)
	plan.p, plan.r = options.P, options.R
	plan.status, plan.objective = result.Status, result.Objective
	if !result.Exact {
		plan.objectiveKind = lowerBound
	}
	plan.search = newSearchJSON(m, options, result)
	return plan
}

// Answered is a plan that the user chose, with the follower's reply. Of the
// reply it needs only Follower, and Status where it is proven best.
func Answered(m *market.Market, leader []int, reply engine.Reply) Plan {
	plan := newPlan(m, leader, reply.Follower)
	plan.p, plan.r = len(leader), len(reply.Follower)
	plan.status, plan.objective = cmp.Or(reply.Status, unproven), plan.After.Leader
	plan.objectiveKind = kindOf(reply)
	return plan
}

func newPlan(m *market.Market, leader, follower []int) Plan {
	played := impact.Of(m, leader, follower)
	return Plan{Impact: played, objectiveKind: exact, repliesMayDiffer: !reachesAll(m, played.After)}
}

// Check reports whether Save could write to path, which must not be one of the inputs.
func Check(path string, inputs ...string) error {
	if _, err := writerFor(path); err != nil {
		return err
	}
	return safefile.Check(path, inputs...)
}

// Save writes the plan, whole or not at all, in the format that the path's
// extension names: .html, .csv, .geojson, .json or .svg.
func (p Plan) Save(path string) error {
	write, err := writerFor(path)
	if err != nil {
		return err
	}
	return safefile.Write(path, func(w io.Writer) error { return write(p, w) })
}

func writerFor(path string) (func(Plan, io.Writer) error, error) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".csv":
		return Plan.writeCSV, nil
	case ".geojson":
		return Plan.writeGeoJSON, nil
	case ".html", ".htm":
		return Plan.writeHTML, nil
	case ".json":
		return Plan.writeJSONWithCustomers, nil
	case ".svg":
		return Plan.writeSVG, nil
	}
	return nil, fmt.Errorf("cannot tell a format from the name %s; end it in .html, .csv, .geojson, .json or .svg", plaintext.Line(path))
}

// DecayMatters is false where attraction is given, or where each customer goes to the nearest facility whatever the law.
func DecayMatters(m *market.Market) bool {
	return m.Attraction == nil && (m.Choice != market.Binary || SizesDiffer(m.Sites))
}

// SizesDiffer reports whether any of the sites is larger than another.
func SizesDiffer(sites []market.Site) bool {
	return slices.ContainsFunc(sites, func(site market.Site) bool { return cmp.Or(site.Size, 1) != cmp.Or(sites[0].Size, 1) })
}

// Model lists what the numbers rest on, in a few words each. It leaves out the default rule, and a size exponent of 1.
func Model(m *market.Market) []string {
	var parts []string
	if m.Choice != market.PartiallyBinary {
		parts = append(parts, m.Choice.String()+" rule")
	}
	if DecayMatters(m) {
		parts = append(parts, "decay "+Decay(m))
	}
	if cmp.Or(m.SizeExponent, 1) != 1 {
		parts = append(parts, "size exponent "+Number(m.SizeExponent))
	}
	if m.Attraction != nil {
		return append(parts, "attraction as given")
	}
	return append(parts, "distances in "+Unit(m))
}

// Decay names the law that the market uses.
func Decay(m *market.Market) string {
	if m.Attraction != nil {
		return "none"
	}
	return m.Decay.String()
}

// Unit names the market's unit of distance, or says whose it is.
func Unit(m *market.Market) string {
	switch {
	case m.Attraction != nil:
		return "none"
	case m.Unit != "":
		return plaintext.Line(m.Unit)
	case m.Distances != nil:
		return "table units"
	case m.Geometry == market.Globe:
		return "km"
	}
	return "coordinate units"
}

// siteID is empty for −1, which stands for no site.
func (p Plan) siteID(site int) string {
	if site < 0 {
		return ""
	}
	return plaintext.Line(p.Market.Sites[site].ID)
}
