package export

import (
	"fmt"
	"strconv"

	"firstmover/internal/base/impact"
	"firstmover/internal/base/phrase"
)

// Target is what a search for the fewest sites that keep a share has shown. It is also the JSON field "target".
type Target struct {
	Share   float64 `json:"share"` // of all demand, from 0 to 1
	Reached bool    `json:"reached"`
	// Proven says that no fewer sites reach the share, or, where it is not reached, that no plan does.
	Proven bool `json:"proven"`
	// ShortP is the most sites that are proven to fall short, and they keep at most ShortBound. Both are nil where none is.
	ShortP     *int     `json:"short_p,omitempty"`
	ShortBound *float64 `json:"short_bound,omitempty"`
}

// WithTarget says that the plan's budget came from a target.
func (p Plan) WithTarget(target *Target) Plan {
	p.target = target
	return p
}

// TargetAnswer is a sentence on the target, or is empty where there is none.
func (p Plan) TargetAnswer() string {
	t := p.target
	if t == nil {
		return ""
	}
	scale, sites := impact.ScaleOf(p.Market), phrase.Counted(p.p, "site")
	share := strconv.FormatFloat(100*t.Share, 'g', 10, 64) + "%"
	switch {
	case !t.Reached && t.Proven:
		return fmt.Sprintf("No plan keeps %s: the most that can be kept is %s%s, by opening every site allowed.", share, boundWords[p.objectiveKind], scale.Share(p.objective))
	case !t.Reached:
		return fmt.Sprintf("No plan that keeps %s was found before the search stopped, though one may exist.", share)
	case p.p == 0:
		return fmt.Sprintf("The leader keeps at least %s with no new site.", share)
	case !t.Proven:
		return fmt.Sprintf("%s can keep %s, but the search stopped before it ruled out fewer.", sites, share)
	}
	return fmt.Sprintf("To keep %s takes %s, and it is proven that no fewer will do.", share, sites)
}
