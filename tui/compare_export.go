package tui

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"firstmover/engine"
	"firstmover/internal/base/safefile"
	"firstmover/internal/format/export"
	"firstmover/internal/logic/budgets"
)

// table is a result that can be written in two formats. It must not change once it is made.
type table interface {
	WriteCSV(w io.Writer) error
	WriteJSON(w io.Writer) error
}

// exports write each part of Compare as far as it has come.
func (v *compareScreen) exports() []binding {
	choice := func(key, help, name string, take func() table) binding {
		return on(key, help+", as CSV or JSON", func() {
			taken := take()
			v.send(askToSave{"-" + name + ".csv", func(path string) error { return saveTable(taken, path) }})
		})
	}
	return []binding{
		choice("R", "the race", "race", v.raceTable),
		choice("G", "the grid", "grid", v.gridTable),
		choice("S", "the stress test", "stress", func() table { return v.stress.study }).needs(len(v.stress.study.Plans) > 0, "The stress test has not begun. Tab goes there."),
	}
}

func saveTable(t table, path string) error {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".csv":
		return safefile.Write(path, t.WriteCSV)
	case ".json":
		return safefile.Write(path, t.WriteJSON)
	}
	return fmt.Errorf("cannot write %s; end the name in .csv or .json", path)
}

func (v *compareScreen) raceTable() table {
	race := export.NewRace(v.market, v.options)
	for _, lane := range v.race.Lanes {
		race.Add(either(lane.IsBaseline, "textbook-"+lane.Method, lane.Method), lane.Latest, lane.Curve, lane.Root)
	}
	return race
}

func (v *compareScreen) gridTable() table {
	grid := export.NewGrid(v.market)
	for r := v.grid.R.First; r <= v.grid.R.Last; r++ {
		for p := v.grid.P.First; p <= v.grid.P.Last; p++ {
			if result, found := v.grid.At(budgets.Pair{P: p, R: r}); found {
				grid.Add(engine.Cell{P: p, R: r, Result: result}, nil, nil)
			}
		}
	}
	return grid
}
