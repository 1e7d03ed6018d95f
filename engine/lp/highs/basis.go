package highs

// basis is where a solve ended, kept so that a node can start there after
// others have used the model. It never changes, so forks share it.
type basis struct {
	common []int8         // the statuses of the columns and the fixed rows
	tight  map[*row]int32 // of the node's rows that are not basic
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
