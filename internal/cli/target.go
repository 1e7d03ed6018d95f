package cli

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/logic/target"
)

// targetShare is the --target flag: a part of all demand, or 0 where none is given.
type targetShare float64

func (s *targetShare) Type() string { return "SHARE" }

func (s *targetShare) String() string {
	if *s == 0 {
		return ""
	}
	return exactText(float64(*s))
}

// Set refuses a bare 1, which could mean 1% or all.
func (s *targetShare) Set(text string) error {
	number, isPercent := strings.CutSuffix(strings.TrimSpace(text), "%")
	number = strings.TrimSpace(number)
	if isPercent {
		number += "e-2" // exact where dividing by 100 is not
	}
	share, err := strconv.ParseFloat(number, 64)
	if inRange := share > 0 && (share < 1 || share == 1 && isPercent); err != nil || !inRange {
		return errors.New("use a share of all demand above 0 and up to 100%, such as 55% or 0.55")
	}
	*s = targetShare(share)
	return nil
}

// fewest searches for the budget that the share takes.
func (s *targetShare) fewest(cmd *cobra.Command, m *market.Market, options engine.Options) (target.Answer, error) {
	progress := startProgress(cmd.ErrOrStderr())
	defer progress.stop()
	options.Listen = progress.listener(nil)
	return target.Fewest(cmd.Context(), m, options, float64(*s), func(p int) { progress.begin(fmt.Sprintf("trying p = %d  ", p)) })
}
