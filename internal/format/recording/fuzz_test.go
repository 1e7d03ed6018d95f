package recording_test

import (
	"io"
	"regexp"
	"testing"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/history"
	"firstmover/internal/format/export"
	"firstmover/views"
)

// FuzzRecording holds the reader to its promise: whatever it lets through can be folded and drawn.
func FuzzRecording(f *testing.F) {
	small, _ := record(f, tableSpec(), engine.Options{P: 1, R: 1, Threads: 1})
	branching, _ := record(f, triangle(), engine.Options{P: 2, R: 3, Threads: 1, Method: engine.SF, Textbook: true})
	f.Add(small)
	f.Add(branching)
	f.Add(regexp.MustCompile(`"fingerprint":"\w+",`).ReplaceAll(small, nil)) // so that changes to the market get through
	f.Fuzz(func(t *testing.T, file []byte) {
		reader, events, _ := read(t, file)
		if reader == nil {
			return
		}
		var h history.History
		for _, event := range events {
			h.Add(event)
		}
		for seq := range events {
			drawAll(reader.Market, &h, h.At(seq))
		}
		if err := export.NewTree(reader.Market, &h.Tree, h.Last()).WriteDOT(io.Discard); err != nil {
			t.Error(err)
		}
	})
}

// triangle is the example of the paper's appendix, on which SF must branch.
func triangle() market.Spec {
	return market.Spec{
		Customers:  []market.Customer{{ID: "1", Demand: 1}, {ID: "2", X: 2, Demand: 1}, {ID: "3", X: 1, Y: 2, Demand: 1}},
		Sites:      []market.Site{{ID: "1"}, {ID: "2", X: 2}, {ID: "3", X: 1, Y: 2}},
		Attraction: [][]float64{{1, 2, 1}, {2, 1, 1}, {1, 1, 2}},
	}
}

func drawAll(m *market.Market, h *history.History, now history.Moment) {
	c := views.NewCanvas(50, 14, views.NewTheme(views.Look{}))
	views.NewMap(m).Panel(c, "Map", false, views.MomentLayers(now, engine.Options{}))
	views.GapPanel(c, false, h, now)
	views.Cuts(c, now.Work)
	new(views.Log).Draw(c, m, h, now.Seq)
	views.Inspector{Theme: c.Theme, Market: m, History: h, Now: now}.Event().Panel(c, false, "")
	outline := views.Outline{Seq: now.Seq}
	outline.Select(h.Tree.Node(now.Node))
	outline.Draw(c, m)
	new(views.Diagram).Draw(c, &outline)
}
