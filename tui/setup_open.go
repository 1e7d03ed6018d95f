package tui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"firstmover/engine"
	"firstmover/internal/format/input"
	"firstmover/internal/logic/lesson"
	"firstmover/sample"
)

func (s *setup) askFile() {
	s.ask(question{title: "Open", hint: "a sample, or the path of a file", complete: completeMarkets, answer: func(text string) error {
		if text == "" || text == "-" {
			return errors.New("nothing is named; choose a sample with ↓, or type a path")
		}
		if isPlanFile(text) {
			return s.openPlan(s.outbox, text)
		}
		_, noFile := os.Stat(text)
		if _, noSample := sample.Find(text); noFile != nil && noSample == nil {
			text = samplePrefix + text
		}
		s.load(expandHome(text))
		return nil
	}})
}

const samplePrefix = "sample:"

func (s *setup) load(file string) {
	s.say("Reading " + file + "…")
	read := func(ctx context.Context) (*input.Loaded, error) { return input.Load(ctx, input.Request{File: file}) }
	compute(s.services, &s.loading, read, func(loaded *input.Loaded) {
		s.send(leaveMarket{loaded.Market, func() { s.warn(s.openLoaded(loaded)) }})
	})
}

// openLoaded keeps the method and the limits. The budgets and the pinned sites belonged to the market before.
func (s *setup) openLoaded(loaded *input.Loaded) error {
	options := s.options
	p, r := SuggestBudgets(loaded.Market, 0, 0)
	options.P, options.R = cmp.Or(loaded.P, p), cmp.Or(loaded.R, r)
	options.Open, options.Ban = nil, nil
	if err := options.Check(loaded.Market); err != nil {
		return err
	}
	s.loaded = loaded
	s.send(closePrompt{}, closeOverlay{}) // whatever was opened while the file was read is about the market before
	s.adopt(loaded.Market, options)
	s.introduce(loaded.P == 0, loaded.R == 0)
	return nil
}

// askToExplore checks first if the problem is from a file, whose solve may have taken long.
func (s *setup) askToExplore(page *lesson.Slide) {
	explore := func() { s.send(leaveMarket{page.Loaded.Market, func() { s.explore(page) }}) }
	if s.loaded.Sample {
		explore()
		return
	}
	s.confirm("The other screens will close "+s.market.Name,
		on("n", "no: keep it, and stay in the lesson", func() {}),
		on("y", "yes: explore the lesson's market in its place", explore))
}

func (s *setup) explore(page *lesson.Slide) {
	posed := page.Options
	s.loaded = page.Loaded
	s.send(showScreen(solveTitle))
	s.adopt(s.loaded.Market, engine.Options{P: posed.P, R: posed.R, Method: posed.Method, Textbook: posed.Textbook, Threads: s.options.Threads})
	s.player.playing = false
	s.solve()
	s.say(fmt.Sprintf("This is the lesson's market. Space solves it, and %d goes back to the lesson.", 1+slices.Index(Screens(), "learn")))
}

func startingWith(offers []completion, typed string) []completion {
	return slices.DeleteFunc(slices.Clone(offers), func(offer completion) bool {
		return !strings.HasPrefix(offer.text, typed) && !strings.HasPrefix(offer.text, samplePrefix+typed)
	})
}

func completeMarkets(typed string) []completion {
	var samples []completion
	for _, s := range sample.All() {
		samples = append(samples, completion{samplePrefix + s.Name, samplePrefix + s.Name, s.Description})
	}
	return append(startingWith(samples, typed), completeFiles(typed)...)
}

// completeFiles offers the files and folders whose path starts with what was typed.
func completeFiles(typed string) []completion {
	folder, start := filepath.Split(typed)
	entries, _ := os.ReadDir(cmp.Or(expandHome(folder), ".")) // a folder that cannot be read has nothing to offer
	var offers []completion
	for _, entry := range entries {
		name := entry.Name()
		if !strings.HasPrefix(name, start) || start == "" && name[0] == '.' || len(offers) == mostCompletions {
			continue
		}
		if entry.IsDir() {
			name += string(filepath.Separator)
		}
		offers = append(offers, completion{text: folder + name, shown: name})
	}
	return offers
}

// expandHome does for "~/" what a shell would have done.
func expandHome(path string) string {
	home, err := os.UserHomeDir()
	return either(err == nil && strings.HasPrefix(path, "~/"), home+strings.TrimPrefix(path, "~"), path)
}
