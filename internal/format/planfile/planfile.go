// Package planfile saves a plan from the What if screen, and opens it again.
//
// A saved plan is one JSON object that names its sites by id, so it outlives
// changes to the market's demand, decay or order of rows. The format is
// described in docs/what-if.md. The package is not public.
package planfile

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"firstmover/engine/market"
	"firstmover/internal/base/plaintext"
	"firstmover/internal/format/export"
)

// Extension ends the name of a saved plan.
const Extension = ".plan"

const (
	formatName = "firstmover-plan"
	version    = 2
)

// maxBytes holds the JSON result of a market with a few hundred thousand customers.
const maxBytes = 64 << 20

// stamp opens the file in every version.
type stamp struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
}

// Plan is the content of a file. Where the JSON result of a solve has the
// same fact, it has the same name, so that a result opens as a plan too.
type Plan struct {
	stamp
	Market       string  `json:"market"`
	Decay        string  `json:"decay"`
	Rule         string  `json:"rule"`          // from version 2
	SizeExponent float64 `json:"size_exponent"` // likewise
	Fingerprint  string  `json:"fingerprint"`
	P            *int    `json:"p"` // nil where the file has none
	R            *int    `json:"r"`

	Leader []string `json:"leader"`
	Open   []string `json:"open"`
	Ban    []string `json:"ban"`

	// The follower's sites count only where the user chose them. The best reply is always found anew.
	OwnReply bool     `json:"own_reply,omitempty"`
	Follower []string `json:"follower,omitempty"`
}

// Write writes the plan in the current version.
func (p Plan) Write(w io.Writer) error {
	p.stamp = stamp{formatName, version}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(p)
}

// Open reads the plan in a file.
func Open(path string) (Plan, error) {
	plan, err := open(path)
	if cause, isOfPath := errors.AsType[*fs.PathError](err); isOfPath {
		err = fmt.Errorf("%w; check the path", cause.Err)
	}
	if err != nil {
		return Plan{}, fmt.Errorf("cannot open %s: %w", plaintext.Line(path), err)
	}
	return plan, nil
}

func open(path string) (Plan, error) {
	info, err := os.Stat(path)
	if err != nil {
		return Plan{}, err
	}
	if !info.Mode().IsRegular() { // a pipe would keep the explorer waiting
		return Plan{}, errors.New("it is not a file; name a saved plan")
	}
	file, err := os.Open(path)
	if err != nil {
		return Plan{}, err
	}
	defer file.Close() //nolint:errcheck // it was only read
	return Read(file)
}

var errNoPlan = errors.New("it is not a saved plan; name a file that What if saved, or the JSON result of a solve")

// Read reads a saved plan, or the JSON result of a solve. It takes the byte order marks that Windows programs add.
func Read(r io.Reader) (Plan, error) {
	text, err := io.ReadAll(io.LimitReader(transform.NewReader(r, unicode.BOMOverride(transform.Nop)), maxBytes+1))
	if err != nil {
		return Plan{}, err
	}
	if len(text) > maxBytes {
		return Plan{}, errNoPlan
	}
	if err := checkStamp(text); err != nil {
		return Plan{}, err
	}
	if !utf8.Valid(text) {
		return Plan{}, errors.New("its text is not UTF-8; save it as UTF-8")
	}
	var plan Plan
	if err := json.Unmarshal(text, &plan); err != nil {
		return Plan{}, explain(text, err)
	}
	if plan.Leader == nil {
		return Plan{}, errors.New(`it has no "leader"; add the list of the leader's site ids`)
	}
	return plan.migrated()
}

// migrated fills in what version 1 and the results of its time leave out: they knew one rule, and no size exponent.
func (p Plan) migrated() (Plan, error) {
	rule, err := market.ParseChoice(cmp.Or(p.Rule, market.PartiallyBinary.String()))
	if err != nil {
		return Plan{}, fmt.Errorf(`its "rule" %q is not one that this release knows; mend it, or upgrade firstmover`, plaintext.Excerpt(p.Rule, quotedLength))
	}
	p.Rule, p.SizeExponent = rule.String(), cmp.Or(p.SizeExponent, 1)
	return p, nil
}

// checkStamp comes before the rest, whose fields may mean something else in a newer version.
func checkStamp(text []byte) error {
	var head struct {
		stamp
		Status string `json:"status"` // only a result has one
	}
	err := json.Unmarshal(text, &head)
	switch isResult := head.stamp == (stamp{}) && head.Status != ""; {
	case err != nil || isResult:
		return explain(text, err)
	case head.Format != formatName:
		return errNoPlan
	case head.Version > version:
		return fmt.Errorf("it is a plan of version %d, and this release reads up to version %d; upgrade firstmover", head.Version, version)
	case head.Version < 1:
		return fmt.Errorf(`it has no valid "version"; set it to %d`, version)
	}
	return nil
}

// explain words a fault in the JSON, if there is one, for someone who has edited the file.
func explain(text []byte, err error) error {
	field, isOfType := errors.AsType[*json.UnmarshalTypeError](err)
	syntax, isOfSyntax := errors.AsType[*json.SyntaxError](err)
	switch {
	case err == nil:
		return nil
	case isOfType && field.Field != "":
		return fmt.Errorf("%q holds the wrong kind of value; site ids go in quotes and in a list, and budgets are whole and bare",
			plaintext.Line(strings.TrimPrefix(field.Field, "stamp.")))
	case isOfSyntax && bytes.Contains(text, []byte(formatName)):
		line := 1 + bytes.Count(text[:min(syntax.Offset, int64(len(text)))], []byte("\n"))
		return fmt.Errorf("its JSON breaks off or is damaged at line %d; mend it, or save the plan again", line)
	}
	return errNoPlan
}

// quotedLength keeps a name from a file to a part of one line.
const quotedLength = 40

// Find looks up one of the plan's lists of ids in a market, and gives each site once.
func (p Plan) Find(m *market.Market, ids []string) ([]int, error) {
	var sites []int
	for _, id := range ids {
		found, err := m.FindSites([]string{id})
		if err != nil {
			return nil, fmt.Errorf("this market has no site %q; first open the plan's own market, %s",
				plaintext.Excerpt(id, quotedLength), plaintext.Excerpt(cmp.Or(p.Market, "which it does not name"), quotedLength))
		}
		sites = append(sites, found...)
	}
	return slices.Compact(slices.Sorted(slices.Values(sites))), nil
}

// Difference says how the market differs from the one that the plan was made for, or is empty. It reads the whole market.
func (p Plan) Difference(m *market.Market) string {
	switch {
	case p.Rule != m.Choice.String():
		return fmt.Sprintf("It was made under the %s rule, and is now valued under the %s rule. %% changes the rule.", p.Rule, m.Choice)
	case p.SizeExponent != cmp.Or(m.SizeExponent, 1):
		return fmt.Sprintf("It was made with the size exponent %g, and is now valued with %g.", p.SizeExponent, cmp.Or(m.SizeExponent, 1))
	case p.Decay != "" && p.Decay != export.Decay(m):
		return fmt.Sprintf("It was made under the decay %s, and is now valued under %s.", plaintext.Excerpt(p.Decay, quotedLength), export.Decay(m))
	case p.Fingerprint != "" && p.Fingerprint != m.Fingerprint():
		return fmt.Sprintf("It was made for a market with other numbers (%s), and is now valued in this one.", plaintext.Excerpt(p.Market, quotedLength))
	}
	return ""
}
