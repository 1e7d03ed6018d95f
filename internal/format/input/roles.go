package input

import (
	"slices"
	"strings"

	"firstmover/engine/market"
	"firstmover/internal/format/input/table"
)

var rolesByName = map[string]market.Role{
	"": market.Candidate, "candidate": market.Candidate, "closed": market.Closed,
	"leader": market.LeaderOwned, "follower": market.FollowerOwned,
	"leaderonly": market.LeaderOnly, "followeronly": market.FollowerOnly,
}

// facilityType heads the roles in ArcGIS's location-allocation, where Weight is then the size.
const facilityType = "facilitytype"

// facilityTypes has ArcGIS's names and their codes. A chosen site is a candidate that its last solve picked.
var facilityTypes = map[string]market.Role{
	"candidate": market.Candidate, "required": market.LeaderOwned, "competitor": market.FollowerOwned, "chosen": market.Candidate,
	"0": market.Candidate, "1": market.LeaderOwned, "2": market.FollowerOwned, "3": market.Candidate,
}

func roleOf(cell string, h heading) (market.Role, bool) {
	name := strings.Join(wordsOf(cell), "")
	role, known := rolesByName[name]
	if !known && h.key() == facilityType {
		role, known = facilityTypes[name]
	}
	return role, known
}

// findFacilityType passes over a column of that name that holds kinds of facility,
// such as clinic. Codes alone could mean anything, unless the header is spelled as ArcGIS spells it.
func (s *sheet) findFacilityType() int {
	column := slices.IndexFunc(s.headings, func(h heading) bool { return h.key() == facilityType })
	if column == absent {
		return absent
	}
	h := s.headings[column]
	isRole := func(cell string) bool {
		_, known := roleOf(cell, h)
		return known
	}
	if !s.mostly(column, isRole) || s.isNumeric(column) && h.text != "FacilityType" {
		return absent
	}
	return column
}

func (p *places) readRoles(columnFlags) error {
	s, column := p.sheet, p.columns.role
	if column == absent {
		for k := range p.list {
			p.list[k].role = p.part.owner
		}
		return nil
	}
	for k, row := range s.rows {
		role, known := roleOf(row.Cell(column), s.headings[column])
		p.list[k].role = role
		if known {
			continue
		}
		fault := p.Errorf(s.spot(row, column),
			"%s is not a role; use leader, follower, leader-only, follower-only or closed, leave it empty for a candidate, or pass --role-column none", table.Quote(row.Cell(column)))
		if err := p.reject(row.Line, fault); err != nil {
			return err
		}
	}
	if s.headings[column].key() == facilityType {
		p.Notef("%s was read as in ArcGIS: a required site (1) is the leader's, and a competitor (2) the follower's", s.labels[column])
	}
	return nil
}

// warnOfOverruledRoles is for a file of one firm's stores, whose own column of roles is not read.
func (p *places) warnOfOverruledRoles() {
	s := p.sheet
	column := slices.IndexFunc(s.headings, func(h heading) bool { return h.key() == "role" })
	if column == absent {
		column = s.findFacilityType()
	}
	if p.part.owner == market.Candidate || column == absent {
		return
	}
	for _, row := range s.rows {
		cell := row.Cell(column)
		if role, known := roleOf(cell, s.headings[column]); known && cell != "" && role != p.part.owner {
			p.Warnf(s.spot(row, column), "--%s takes every row for that firm's store, though this one is %s; cut the file with --where, or give it as --sites",
				p.source.holds, table.Quote(cell))
			return
		}
	}
}
