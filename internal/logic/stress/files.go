package stress

import (
	"io"
	"strconv"

	"firstmover/engine"
	"firstmover/internal/base/plaintext"
	"firstmover/internal/format/export"
)

type studyJSON struct {
	export.MarketJSON
	TotalDemand float64    `json:"total_demand"`
	P           int        `json:"p"`
	Leader      []string   `json:"leader"`
	Cases       []caseJSON `json:"cases"`
	Complete    bool       `json:"complete"`

	// These wait for a complete study.
	ChosenInAll []string   `json:"chosen_in_all"`
	Plans       []planJSON `json:"plans"`
	Safest      []string   `json:"safest"`
}

type caseJSON struct {
	Name    string `json:"name"`
	Rule    string `json:"rule"`
	Decay   string `json:"decay"`
	R       int    `json:"r"`
	Skipped string `json:"skipped,omitempty"`
	*solvedJSON
}

type solvedJSON struct {
	Status   engine.Status `json:"status"`
	Optimum  float64       `json:"optimum"`
	Bound    float64       `json:"bound"`
	Leader   []string      `json:"leader"`
	Kept     float64       `json:"kept"`
	Follower []string      `json:"follower"`
	Loss     float64       `json:"loss"`
	MostLoss float64       `json:"loss_bound"`
}

type planJSON struct {
	Leader    []string   `json:"leader"`
	WorstLoss float64    `json:"worst_loss"`
	MostLoss  float64    `json:"worst_loss_bound"`
	Losses    []*float64 `json:"losses"` // by case; nil for one that is skipped
}

func (s Study) cases() (cases []caseJSON) {
	m := s.Market
	for _, row := range s.Rows {
		c := caseJSON{Name: row.Name, Rule: row.Choice.String(), Decay: row.Decay.String(), R: row.R, Skipped: row.Skipped}
		if m.Attraction != nil {
			c.Decay = export.Decay(m)
		}
		if loss, found := s.Loss(row, 0); found {
			c.solvedJSON = &solvedJSON{
				Status: row.Optimum.Status, Optimum: row.Optimum.Objective, Bound: row.Optimum.Bound, Leader: m.SiteIDs(s.Chosen(row)),
				Kept: row.Replies[0].Objective, Follower: m.SiteIDs(row.Replies[0].Follower), Loss: loss.Least, MostLoss: loss.Most,
			}
		}
		cases = append(cases, c)
	}
	return cases
}

func (s Study) plan(k int) planJSON {
	worst, _ := s.WorstLoss(k)
	plan := planJSON{Leader: s.Market.SiteIDs(s.Plans[k]), WorstLoss: worst.Least, MostLoss: worst.Most, Losses: make([]*float64, len(s.Rows))}
	for c, row := range s.Rows {
		if loss, found := s.Loss(row, k); found {
			plan.Losses[c] = &loss.Least
		}
	}
	return plan
}

// WriteJSON writes the object that stress --json prints.
func (s Study) WriteJSON(w io.Writer) error {
	m := s.Market
	study := studyJSON{MarketJSON: export.NewMarketJSON(m), TotalDemand: m.TotalDemand(), P: s.P, Cases: s.cases(), Complete: s.IsComplete()}
	if len(s.Plans) > 0 {
		study.Leader = m.SiteIDs(s.Plans[0])
	}
	if study.Complete {
		study.ChosenInAll, study.Safest = m.SiteIDs(s.Core()), m.SiteIDs(s.Plans[s.Safest()])
		for k := range s.Plans {
			study.Plans = append(study.Plans, s.plan(k))
		}
	}
	return export.Encode(w, study)
}

// WriteCSV writes a line for each case.
func (s Study) WriteCSV(w io.Writer) error {
	rows := [][]string{{"case", "rule", "decay", "r", "total_demand", "skipped", "status", "optimum", "bound", "leader", "kept", "follower", "loss", "loss_bound"}}
	for _, c := range s.cases() {
		row := []string{c.Name, c.Rule, c.Decay, strconv.Itoa(c.R), export.Number(s.Market.TotalDemand()), plaintext.Cell(c.Skipped)}
		if c.solvedJSON != nil {
			row = append(row, string(c.Status), export.Number(c.Optimum), export.Number(c.Bound), export.IDsCell(c.Leader),
				export.Number(c.Kept), export.IDsCell(c.Follower), export.Number(c.Loss), export.Number(c.MostLoss))
		}
		rows = append(rows, append(row, make([]string, len(rows[0])-len(row))...))
	}
	return export.WriteRows(w, rows)
}
