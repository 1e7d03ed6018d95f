package highs

import "firstmover/engine/lp"

// basis is where a solve ended, kept so that a node can start there after
// others have used the model. It never changes, so forks share it.
type basis struct {
	common []int8         // the statuses of the columns and the fixed rows
	tight  map[*row]int32 // of the node's rows that are not basic
}

// firstBasis is the basis in which one EF cut is tight and each customer takes
// all that is open above its guessed threshold. It is dual feasible, and spares
// HiGHS the pivot for each z that its own start would cost.
func (m *model) firstBasis(cut *row) *basis {
	if m.form != lp.Extended {
		return nil
	}
	b := &basis{common: make([]int8, m.columns+m.fixed), tight: map[*row]int32{cut: basisUpper}}
	columns, rows := b.common[:m.columns], b.common[m.columns:]
	for k := range columns {
		columns[k] = basisLower
	}
	for k := range rows {
		rows[k] = basisBasic
	}
	columns[etaColumn] = basisBasic
	z, ifOpen := columns[firstX+len(m.sites):], rows[firstCustomerRow+len(m.choices):]
	for i, sites := range m.choices {
		last, lastAttraction := -1, 0.0 // the best site that is not above the threshold, which takes the rest of the customer
		for k, j := range sites {
			if attraction := m.firm.Attraction[j][i]; attraction > m.guess[i] {
				z[k], ifOpen[k] = basisBasic, basisUpper
			} else if attraction > lastAttraction {
				last, lastAttraction = k, attraction
			}
		}
		if last >= 0 {
			z[last], rows[firstCustomerRow+i] = basisBasic, basisUpper
		}
		z, ifOpen = z[len(sites):], ifOpen[len(sites):]
	}
	return b
}

// saveBasis returns the basis of the latest run.
func (m *model) saveBasis() *basis {
	statuses := m.instance.basis()
	b := &basis{common: make([]int8, m.columns+m.fixed), tight: map[*row]int32{}}
	for k := range b.common {
		b.common[k] = int8(statuses[k])
	}
	for k, status := range statuses[len(b.common):] {
		if status != basisBasic {
			b.tight[m.held[k]] = status
		}
	}
	return b
}

// statuses lays the basis out for a model that holds these rows. A row that is new to it is basic.
func (b *basis) statuses(held []*row) []int32 {
	if b == nil {
		return nil
	}
	statuses := make([]int32, len(b.common), len(b.common)+len(held))
	for k, status := range b.common {
		statuses[k] = int32(status)
	}
	for _, r := range held {
		status, isTight := b.tight[r]
		if !isTight {
			status = basisBasic
		}
		statuses = append(statuses, status)
	}
	return statuses
}
