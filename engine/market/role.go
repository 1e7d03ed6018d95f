package market

// Firm is one of the two players.
type Firm uint8

// The leader moves first, and the follower answers.
const (
	Leader Firm = iota
	Follower
)

func (f Firm) String() string {
	if f == Leader {
		return "leader"
	}
	return "follower"
}

// Role says who has a site, or who may open it.
type Role uint8

// The roles of a site. An owned site is an existing facility: it serves
// customers, counts toward no budget, and is a candidate for neither firm.
const (
	Candidate Role = iota
	LeaderOnly
	FollowerOnly
	LeaderOwned
	FollowerOwned
	Closed
)

// String is the role as an input table spells it.
func (r Role) String() string {
	names := [...]string{"candidate", "leader-only", "follower-only", "leader", "follower", "closed"}
	if int(r) >= len(names) {
		return "unknown"
	}
	return names[r]
}

// OpenTo reports whether the firm may open a site of this role.
func (r Role) OpenTo(firm Firm) bool {
	return r == Candidate || r == LeaderOnly && firm == Leader || r == FollowerOnly && firm == Follower
}

// OwnedBy reports whether a site of this role is an existing facility of the firm.
func (r Role) OwnedBy(firm Firm) bool {
	return r == LeaderOwned && firm == Leader || r == FollowerOwned && firm == Follower
}

// Candidates lists the sites that the firm may open.
func (m *Market) Candidates(firm Firm) []int {
	return m.sitesWhere(func(r Role) bool { return r.OpenTo(firm) })
}

// Existing lists the facilities that the firm already has.
func (m *Market) Existing(firm Firm) []int {
	return m.sitesWhere(func(r Role) bool { return r.OwnedBy(firm) })
}

// FollowerCanCopy reports whether every site that the leader has or may open
// is open to the follower too. With p ≤ r, the leader then keeps at most half
// of the demand, except under the binary rule, where a copy wins nothing.
func (m *Market) FollowerCanCopy() bool {
	return len(m.sitesWhere(func(r Role) bool { return r == LeaderOnly || r == LeaderOwned })) == 0
}

func (m *Market) sitesWhere(wanted func(Role) bool) []int {
	var sites []int
	for j := range m.Sites {
		if wanted(m.Sites[j].Role) {
			sites = append(sites, j)
		}
	}
	return sites
}
