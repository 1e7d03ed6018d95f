package tui

import (
	"cmp"
	"context"
	"fmt"
	"strconv"

	"firstmover/engine/market"
	"firstmover/internal/base/memory"
)

const noDecay = "This market gives its attraction directly, so neither distance nor size plays a part."

func (s *setup) ruleChoices() keyGroup {
	choice := func(key string, rule market.Choice, help string) binding {
		return on(key, help, func() {
			spec := s.market.Spec
			spec.Choice = rule
			s.rebuild(spec)
		}).needs(s.market.Choice != rule, "That is the rule already.")
	}
	return keyGroup{"How a customer chooses", []binding{
		choice("p", market.PartiallyBinary, "partially binary: it splits between each firm's best facility"),
		choice("b", market.Binary, "binary: all goes to the best facility, and a tie to the leader"),
		choice("h", market.Huff, "Huff: it splits among all facilities, by their attraction"),
		on("s", "the size exponent: how much a facility's size counts", s.askSizeExponent).needs(s.market.Attraction == nil, noDecay),
	}}
}

func (s *setup) askSizeExponent() {
	s.ask(question{
		title: "Attraction grows with size to this power", hint: "a number above 0, such as 0.8", fallback: fmt.Sprint(cmp.Or(s.market.SizeExponent, 1)),
		answer: func(text string) error {
			exponent, err := strconv.ParseFloat(text, 64)
			if err != nil || !(exponent > 0) {
				return fmt.Errorf("%q is not an exponent; type a number above 0, such as 0.8", text)
			}
			spec := s.market.Spec
			spec.SizeExponent = exponent
			s.rebuild(spec)
			return nil
		},
	})
}

func (s *setup) askDecay() {
	laws := []completion{
		{"exp:0.1", "exp:0.1", "exp(−0.1·d)"}, {"inverse", "inverse", "1/(d+1)"}, {"power:2", "power:2", "1/(d+1)²"},
	}
	s.ask(question{
		title: "How does attraction fall with distance?", hint: "exp:BETA, inverse or power:K", fallback: s.market.Decay.String(),
		complete: func(typed string) []completion { return startingWith(laws, typed) },
		answer: func(text string) (err error) {
			spec := s.market.Spec
			spec.Decay, err = market.ParseDecay(text)
			if err == nil {
				s.rebuild(spec)
			}
			return err
		},
	})
}

// rebuild solves the same places under other assumptions. The market before stays in memory until that starts.
func (s *setup) rebuild(spec market.Spec) {
	if err := memory.CheckMarket(len(spec.Customers), len(spec.Sites)); err != nil {
		s.warn(err)
		return
	}
	build := func(ctx context.Context, _ func(string)) (*market.Market, error) { return market.New(ctx, spec) }
	prepare(s, "Computing the attraction", build, func(m *market.Market) { s.change(m, s.options) })
}

// prepare makes a market in a task. The keys that are typed meanwhile are meant for that market, and wait for it.
func prepare[T any](s *setup, doing string, work func(ctx context.Context, progress func(line string)) (T, error), use func(T)) {
	tell := func(line string) { s.send(status{text: line + "… esc cancels.", stays: true}) }
	tell(doing)
	s.send(holdKeys{s.loading.stop})
	s.start(&s.loading, func(ctx context.Context, post func(func())) {
		result, err := work(ctx, func(line string) { post(func() { tell(doing + ": " + line) }) })
		post(func() {
			s.say("")
			s.warn(err)
			if err == nil {
				use(result)
			}
			s.send(releaseKeys{drop: err != nil})
		})
	})
}
