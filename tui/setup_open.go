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

	"github.com/spf13/pflag"

	"firstmover/engine"
	"firstmover/internal/format/input"
	"firstmover/internal/logic/lesson"
	"firstmover/sample"
)

func (s *setup) askFile() {
	const hint = "a sample, a project or a file, and then any flags, such as --rival stores.csv"
	s.ask(question{title: "Open", hint: hint, complete: s.completeLine, answer: func(line string) error {
		if line == "" || line == "-" {
			return errors.New("nothing is named; choose a sample with ↓, or type a path")
		}
		if isPlanFile(line) {
			return s.openPlan(s.outbox, line)
		}
		first, _, _ := strings.Cut(line, " ")
		_, noFile := os.Stat(first)
		if _, noSample := sample.Find(first); noFile != nil && noSample == nil {
			line = samplePrefix + line
		}
		request, err := input.ParseLine(line)
		if err == nil {
			s.lastLine = line
			s.load(request)
		}
		return err
	}})
}

const samplePrefix = "sample:"

func (s *setup) load(request input.Request) {
	read := func(ctx context.Context, progress func(string)) (*input.Loaded, error) {
		return input.LoadWithProgress(ctx, request, progress)
	}
	prepare(s, "Reading "+request.File, read, func(loaded *input.Loaded) {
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

// completeLine completes the last word: the market, a flag, or a flag's file. It first offers the line before, to mend or add to.
func (s *setup) completeLine(typed string) []completion {
	var offers []completion
	if strings.Contains(s.lastLine, " -") {
		offers = startingWith([]completion{{s.lastLine, s.lastLine, "as before"}}, typed)
	}
	start := strings.LastIndex(typed, " ") + 1
	if !strings.Contains(typed, " -") { // a lone path may hold spaces
		return slices.Concat(offers, completeSamples(typed), completeFiles(typed))
	}
	word := typed[start:]
	for _, offer := range either(strings.HasPrefix(word, "-"), completeFlags, completeFiles)(word) {
		offer.text = typed[:start] + either(strings.Contains(strings.TrimSpace(offer.text), " "), `"`+offer.text+`"`, offer.text)
		offers = append(offers, offer)
	}
	return offers
}

func completeSamples(typed string) []completion {
	var samples []completion
	for _, s := range sample.All() {
		samples = append(samples, completion{samplePrefix + s.Name, samplePrefix + s.Name, s.Description})
	}
	return startingWith(samples, typed)
}

func completeFlags(typed string) []completion {
	var all []completion
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	new(input.Request).Register(flags)
	flags.VisitAll(func(flag *pflag.Flag) {
		_, usage := pflag.UnquoteUsage(flag)
		all = append(all, completion{"--" + flag.Name + " ", "--" + flag.Name, usage})
	})
	return startingWith(all, typed)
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
