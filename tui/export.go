package tui

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"

	"firstmover/engine"
	"firstmover/internal/base/safefile"
	"firstmover/internal/format/export"
	"firstmover/internal/format/recording"
)

// exporter writes files. It never replaces one that was read.
type exporter struct {
	services
	problem
	shownPlan  func() (Outcome, error)
	ownExports func() []binding // of the screen in view
	inputs     []string
	extras     export.Extras
}

func (e *exporter) update(message tea.Msg) {
	switch message := message.(type) {
	case problemChanged:
		e.problem, e.inputs = message.problem, append(e.inputs, message.loaded.Paths...)
	case askExport:
		e.player.pause() // so that what is written is what is on the screen
		e.showMenu(e.exportChoices)
	case askToSave:
		e.askToSave(message.ending, message.save)
	}
}

func (e *exporter) askToWrite(ending string, write func(io.Writer) error) {
	e.askToSave(ending, func(path string) error { return safefile.Write(path, write) })
}

func (e *exporter) exportChoices() keyGroup {
	h := &e.player.history
	shown, err := e.shownPlan()
	plan := func(key, help, ending string) binding {
		extras := e.extras
		extras.Loaded = e.loaded
		save := func(path string) error { return shown.save(path, extras) }
		return on(key, help, func() { e.askToSave(either(ending == ".html", "-report", "-plan")+ending, save) }).needs(err == nil, fmt.Sprint(err))
	}
	tree := func(key, help, ending string, write func(export.Tree, io.Writer) error) binding {
		return on(key, help, func() {
			tree := export.NewTree(e.market, &h.Tree, e.player.cursor)
			e.askToWrite("-tree"+ending, func(w io.Writer) error { return write(tree, w) })
		}).needs(h.Tree.Root() != nil && h.Tree.Root().Opened <= e.player.cursor, "The tree has no node yet.")
	}
	toggle := func(key, what string, isOn *bool) binding {
		return on(key, either(*isOn, "[x] ", "[ ] ")+what, func() { *isOn = !*isOn; e.showMenu(e.exportChoices) })
	}
	return keyGroup{"Export", append(e.ownExports(), []binding{
		plan("h", "a report to send, as one HTML file", ".html"),
		plan("c", "the plan as CSV: facilities, and each customer's split", ".csv"),
		plan("g", "the plan as GeoJSON, for a GIS", ".geojson"),
		plan("j", "the plan as JSON", ".json"),
		plan("s", "the map as SVG, for slides", ".svg"),
		tree("d", "the tree as DOT, for Graphviz", ".dot", export.Tree.WriteDOT),
		tree("t", "the tree as JSON", ".json", export.Tree.WriteJSON),
		on("r", "the solve so far as a recording, for replay", e.exportRecording).
			needs(h.First() == 0, "The start of this solve is no longer kept. Use --record for a solve this long."),
		toggle("i", "with the input's own columns", &e.extras.Columns),
		toggle("l", "with lines from customers to their stores", &e.extras.Lines),
	}...)}
}

// save exports the plan, with the further replies that a result reports.
func (o Outcome) save(path string, extras export.Extras) error {
	ctx, cancel := context.WithTimeout(context.Background(), ownBestTime)
	defer cancel()
	plan, err := o.exportable().Complete(ctx)
	return cmp.Or(plan.With(extras).Save(path), err)
}

func (o Outcome) exportable() export.Plan {
	if o.Draft != nil {
		return export.Answered(o.Market, o.Draft.Leader, o.Draft.Reply)
	}
	return export.Solved(o.Market, o.Options, *o.Result)
}

func (e *exporter) exportRecording() {
	posed, h := e.problem, &e.player.history
	events := make([]engine.Event, h.Last()+1)
	for seq := range events {
		events[seq] = h.Event(seq)
	}
	e.askToWrite(".jsonl", func(w io.Writer) error {
		writer, _ := recording.NewWriter(w, posed.market, posed.options) // Flush reports its error too
		for _, event := range events {
			writer.Record(event)
		}
		return writer.Flush()
	})
}

// askToSave asks for a path, and calls save in a task. It asks twice before it replaces a file.
func (e *exporter) askToSave(ending string, save func(path string) error) {
	confirmed := ""
	e.ask(question{
		title: "Save as", hint: "a path", fallback: e.fileName() + ending,
		answer: func(path string) error {
			path = expandHome(path)
			if filepath.Ext(path) == "" {
				path += filepath.Ext(ending)
			}
			if err := safefile.Check(path, e.inputs...); err != nil {
				return err
			}
			if _, err := os.Stat(path); err == nil && path != confirmed {
				confirmed = path
				return fmt.Errorf("%s exists; press enter again to replace it, or type another name", path)
			}
			e.save(path, save)
			return nil
		},
	})
}

// save gives each file a task of its own, and the explorer waits for it before it ends.
func (e *exporter) save(path string, save func(path string) error) {
	e.say("Saving " + path + "…")
	compute(e.services, new(task), func(context.Context) (string, error) { return "Saved " + path + ".", save(path) }, e.say)
}

// fileName is the market's name and budgets, fit for the start of a file's name.
func (e *exporter) fileName() string {
	name := filepath.Base(e.market.Name)
	words := strings.FieldsFunc(strings.TrimSuffix(name, filepath.Ext(name)), func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_'
	})
	return fmt.Sprintf("%s-p%d-r%d", cmp.Or(strings.Join(words, "-"), "market"), e.options.P, e.options.R)
}
