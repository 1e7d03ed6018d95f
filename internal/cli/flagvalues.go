package cli

// The types here are flag values that refuse a bad setting as it is parsed, and say what a good one looks like.

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
)

// budget is a number of sites, and whether anyone has given it.
type budget struct {
	sites int
	set   bool
}

func (b *budget) Type() string   { return "N" }
func (b *budget) String() string { return strconv.Itoa(b.sites) }

func (b *budget) Set(text string) error {
	sites, err := strconv.Atoi(text)
	if err != nil {
		return errors.New("use a whole number of sites, such as 3")
	}
	*b = budget{sites, true}
	return nil
}

func (b *budget) suggest(sites int) {
	if !b.set {
		*b = budget{sites, true}
	}
}

type threadCount int

// maxThreads is far above any processor count, and keeps a slip of the finger from exhausting memory.
const maxThreads = 1024

func (c *threadCount) Type() string   { return "N" }
func (c *threadCount) String() string { return strconv.Itoa(int(*c)) }

func (c *threadCount) Set(text string) error {
	count, err := strconv.Atoi(text)
	if err != nil || count < 0 || count > maxThreads {
		return fmt.Errorf("use a number from 1 to %d, or 0 for every processor", maxThreads)
	}
	*c = threadCount(count)
	return nil
}

// timeLimit is a duration, in which a bare number means seconds.
type timeLimit time.Duration

func (l *timeLimit) Type() string { return "TIME" }

func (l *timeLimit) String() string {
	if *l == 0 {
		return ""
	}
	return time.Duration(*l).String()
}

func (l *timeLimit) Set(text string) error {
	limit, err := time.ParseDuration(text)
	if err != nil {
		limit, err = time.ParseDuration(text + "s")
	}
	if err != nil || limit < 0 {
		return errors.New("use a time such as 500ms, 90s or 2h")
	}
	*l = timeLimit(limit)
	return nil
}

// relativeGap is a fraction, or a percentage with its sign.
type relativeGap float64

func (g *relativeGap) Type() string   { return "GAP" }
func (g *relativeGap) String() string { return strconv.FormatFloat(float64(*g), 'g', -1, 64) }

func (g *relativeGap) Set(text string) error {
	number, isPercent := strings.CutSuffix(text, "%")
	gap, err := strconv.ParseFloat(number, 64)
	if err != nil || gap < 0 || math.IsNaN(gap) || math.IsInf(gap, 0) {
		return errors.New("use a fraction such as 0.01, or a percentage such as 1%")
	}
	if isPercent {
		gap /= 100
	}
	*g = relativeGap(gap)
	return nil
}

// choice is one word from a fixed list.
type choice[T ~string] struct {
	value   *T
	allowed []T
}

// addChoice adds a flag that takes one of the allowed words, and that the shell can complete.
func addChoice[T ~string](cmd *cobra.Command, value *T, name, usage string, allowed []T) {
	cmd.Flags().Var(choice[T]{value, allowed}, name, usage)
	completeFlag(cmd, name, words(allowed))
}

func (c choice[T]) Type() string   { return strings.Join(words(c.allowed), "|") }
func (c choice[T]) String() string { return string(*c.value) }

func (c choice[T]) Set(text string) error {
	word := T(strings.ToLower(strings.TrimSpace(text)))
	if !slices.Contains(c.allowed, word) {
		return fmt.Errorf("use one of %s", strings.Join(words(c.allowed), ", "))
	}
	*c.value = word
	return nil
}

func words[T ~string](values []T) []string {
	texts := make([]string, len(values))
	for k, value := range values {
		texts[k] = string(value)
	}
	return texts
}
