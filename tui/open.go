package tui

import (
	"cmp"
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"

	"firstmover/engine/market"
	"firstmover/internal/format/input"
	"firstmover/sample"
)

func (s *session) askFile() {
	s.ask(question{title: "Open", hint: "a sample, or the path of a file", complete: completeMarkets, answer: func(text string) error {
		if text == "" || text == "-" {
			return errors.New("nothing is named; choose a sample with ↓, or type a path")
		}
		if isPlanFile(text) {
			return s.whatIf().open(text)
		}
		if _, err := os.Stat(text); err != nil && isSample(text) {
			text = samplePrefix + text
		}
		s.load(expandHome(text))
		return nil
	}})
}

const samplePrefix = "sample:"

func isSample(name string) bool {
	_, err := sample.Find(name)
	return err == nil
}

func (s *session) load(file string) {
	s.say("Reading " + file + "…")
	s.start(&s.loading, func(ctx context.Context, post func(func())) {
		loaded, err := input.Load(ctx, input.Request{File: file})
		post(func() {
			if s.warn(err); err == nil {
				s.guardPlan(loaded.Market, func() { s.warn(s.openLoaded(loaded)) })
			}
		})
	})
}

// guardPlan calls open at once, or asks first if the next market would clear a plan that is not saved.
func (s *session) guardPlan(next *market.Market, open func()) {
	v := s.whatIf()
	if !v.wouldLosePlan(next) {
		open()
		return
	}
	s.prompt, s.status.text = nil, ""
	s.showMenu(keyGroup{"Your plan on What if is not saved", []binding{
		{keys: keys("n"), help: "no: keep the plan and its market", do: func() {}},
		{keys: keys("s"), help: "stay, and save the plan", do: v.askSave},
		{keys: keys("y"), help: "yes: drop the plan, and open the other market", do: open},
	}})
}

// openLoaded keeps the method and the limits. The budgets and the pinned sites belonged to the market before.
func (s *session) openLoaded(loaded *input.Loaded) error {
	options := s.options
	p, r := SuggestBudgets(loaded.Market, 0, 0)
	options.P, options.R, options.Open, options.Ban = cmp.Or(loaded.P, p), cmp.Or(loaded.R, r), nil, nil
	if err := options.Check(loaded.Market); err != nil {
		return err
	}
	s.loaded, s.inputs = loaded, append(s.inputs, loaded.Paths...)
	s.prompt, s.overlay = nil, nil // whatever was opened while the file was read is about the market before
	s.adopt(loaded.Market, options)
	s.introduce(loaded.P == 0, loaded.R == 0)
	return nil
}

func startingWith(offers []completion, typed string) []completion {
	var kept []completion
	for _, offer := range offers {
		if strings.HasPrefix(offer.text, typed) || strings.HasPrefix(offer.text, samplePrefix+typed) {
			kept = append(kept, offer)
		}
	}
	return kept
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
	if rest, found := strings.CutPrefix(path, "~/"); found {
		if home, err := os.UserHomeDir(); err == nil {
			return home + string(filepath.Separator) + rest
		}
	}
	return path
}
