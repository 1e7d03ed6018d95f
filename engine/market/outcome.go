package market

// Outcome is how the demand divides once both firms have opened their sites.
type Outcome struct {
	Leader, Follower float64 // the demand that each firm captures
	Unserved         float64 // the demand that neither reaches
	Facilities       []Capture
	Customers        []Split
}

// Capture is the demand that one facility takes.
type Capture struct {
	Firm     Firm
	Site     int
	Existing bool
	Demand   float64
}

// Split is how one customer divides its demand. A site is -1 where the firm
// does not reach the customer. Under the Huff rule a share is that of all the
// firm's facilities together, and the site is the likeliest of them.
type Split struct {
	LeaderSite, FollowerSite   int
	LeaderShare, FollowerShare float64
}

// Play opens the given sites beside the existing facilities and divides the
// demand. A customer torn between two facilities of one firm uses the one
// listed first, and existing ones come first. Under the Huff rule it uses them all.
func (m *Market) Play(leader, follower []int) Outcome {
	var outcome Outcome
	ofLeader := m.addFacilities(&outcome, Leader, leader)
	ofFollower := m.addFacilities(&outcome, Follower, follower)
	a, f := m.Reach(Leader, leader), m.Reach(Follower, follower)
	outcome.Customers = make([]Split, len(m.Customers))
	for i, demand := range m.demand {
		split := &outcome.Customers[i]
		split.LeaderShare, split.FollowerShare = m.rule.Split(a[i], f[i])
		split.LeaderSite = outcome.credit(ofLeader[i], demand*split.LeaderShare)
		split.FollowerSite = outcome.credit(ofFollower[i], demand*split.FollowerShare)
		outcome.Leader += demand * split.LeaderShare
		outcome.Follower += demand * split.FollowerShare
		if a[i] == 0 && f[i] == 0 {
			outcome.Unserved += demand
		}
	}
	if m.Choice == Huff {
		m.shareOut(&outcome, a, f)
	}
	return outcome
}

// addFacilities lists the firm's facilities in the outcome, and returns the
// one that each customer likes best, or -1.
func (m *Market) addFacilities(outcome *Outcome, firm Firm, opened []int) []int {
	favourite, best := make([]int, len(m.Customers)), make([]float64, len(m.Customers))
	for i := range favourite {
		favourite[i] = -1
	}
	existing := m.Existing(firm)
	for k, j := range append(existing, opened...) {
		for i, level := range m.levels[j] {
			if level > best[i] {
				favourite[i], best[i] = len(outcome.Facilities), level
			}
		}
		outcome.Facilities = append(outcome.Facilities, Capture{Firm: firm, Site: j, Existing: k < len(existing)})
	}
	return favourite
}

// credit adds demand to a facility and returns its site.
func (o *Outcome) credit(facility int, demand float64) int {
	if facility < 0 {
		return -1
	}
	o.Facilities[facility].Demand += demand
	return o.Facilities[facility].Site
}
