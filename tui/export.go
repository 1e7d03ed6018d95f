package tui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"firstmover/engine"
	"firstmover/internal/base/safefile"
	"firstmover/internal/format/export"
	"firstmover/internal/format/recording"
)

func (s *session) askExport() {
	s.player.pause() // so that what is written is what is on the screen
	s.showMenu(s.exportChoices())
}

func (s *session) exportChoices() keyGroup {
	plan := func(key, help, ending string) binding {
		return binding{keys: keys(key), help: help, do: func() { s.exportPlan(ending) }, unavailable: s.whyNoPlan}
	}
	tree := func(key, help, ending string, write func(export.Tree, io.Writer) error) binding {
		return binding{keys: keys(key), help: help, unavailable: s.whyNoTree, do: func() {
			tree := export.NewTree(s.market, &s.player.history.Tree, s.player.cursor)
			s.askToWrite("-tree"+ending, func(w io.Writer) error { return write(tree, w) })
		}}
	}
	return keyGroup{"Export", []binding{
		plan("c", "the plan as CSV: facilities, and each customer's split", ".csv"),
		plan("g", "the plan as GeoJSON, for a GIS", ".geojson"),
		plan("j", "the plan as JSON", ".json"),
		plan("s", "the map as SVG, for slides", ".svg"),
		tree("d", "the tree as DOT, for Graphviz", ".dot", export.Tree.WriteDOT),
		tree("t", "the tree as JSON", ".json", export.Tree.WriteJSON),
		{keys: keys("r"), help: "the solve so far as a recording, for replay", do: s.exportRecording, unavailable: s.whyNoRecording},
	}}
}

// shownPlan is the screen's own plan, or else the solve's best at the cursor.
func (s *session) shownPlan() (export.Plan, error) {
	if own, has := s.screen().(planScreen); has {
		return own.plan()
	}
	switch now := s.player.now(); {
	case now.Incumbent == nil:
		return export.Plan{}, errors.New("there is no plan yet; i runs on to the first")
	case now.Result != nil:
		return export.Solved(s.market, s.options, *now.Result), nil
	default:
		return export.Solved(s.market, s.options, engine.Result{
			Status: engine.Interrupted, Leader: now.Incumbent.Leader, Follower: now.Incumbent.Follower, Objective: now.Best, Exact: true,
			Bound: now.Bound, RootBound: s.player.history.Tree.RootBound(now), Work: now.Work, Seconds: now.Seconds,
		}), nil
	}
}

func (s *session) whyNoPlan() string {
	if _, err := s.shownPlan(); err != nil {
		return err.Error()
	}
	return ""
}

func (s *session) whyNoTree() string {
	if root := s.player.history.Tree.Root(); root == nil || root.Opened > s.player.cursor {
		return "The tree has no node yet."
	}
	return ""
}

func (s *session) whyNoRecording() string {
	if s.player.history.First() > 0 {
		return "The start of this solve is no longer kept. Use --record for a solve this long."
	}
	return ""
}

func (s *session) exportPlan(ending string) {
	plan, err := s.shownPlan()
	if s.warn(err); err == nil {
		s.askToSave("-plan"+ending, plan.Save)
	}
}

func (s *session) exportRecording() {
	m, options, h := s.market, s.options, &s.player.history
	events := make([]engine.Event, h.Last()+1)
	for seq := range events {
		events[seq] = h.Event(seq)
	}
	s.askToWrite(".jsonl", func(w io.Writer) error {
		writer, _ := recording.NewWriter(w, m, options) // Flush reports its error too
		for _, event := range events {
			writer.Record(event)
		}
		return writer.Flush()
	})
}

func (s *session) askToWrite(ending string, write func(io.Writer) error) {
	s.askToSave(ending, func(path string) error { return safefile.Write(path, write) })
}

// askToSave asks for a path, and calls save in a task. It never replaces an input, and asks twice before it replaces another file.
func (s *session) askToSave(ending string, save func(path string) error) {
	confirmed := ""
	s.ask(question{
		title: "Save as", hint: "a path", fallback: s.fileName() + ending,
		answer: func(path string) error {
			if path = expandHome(path); filepath.Ext(path) == "" {
				path += filepath.Ext(ending)
			}
			if err := safefile.Check(path, s.inputs...); err != nil {
				return err
			}
			if _, err := os.Stat(path); err == nil && path != confirmed {
				confirmed = path
				return fmt.Errorf("%s exists; press enter again to replace it, or type another name", path)
			}
			s.save(path, save)
			return nil
		},
	})
}

// save gives each file a task of its own, and the explorer waits for it before it ends.
func (s *session) save(path string, save func(path string) error) {
	s.say("Saving " + path + "…")
	s.start(new(task), func(_ context.Context, post func(func())) {
		err := save(path)
		post(func() {
			s.say("Saved " + path + ".")
			s.warn(err)
		})
	})
}

// fileName is the market's name and budgets, fit for the start of a file's name.
func (s *session) fileName() string {
	name := filepath.Base(s.market.Name)
	words := strings.FieldsFunc(strings.TrimSuffix(name, filepath.Ext(name)), func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_'
	})
	return fmt.Sprintf("%s-p%d-r%d", cmp.Or(strings.Join(words, "-"), "market"), s.options.P, s.options.R)
}
