// Package marking reads the lines that students hand in for a challenge, and ranks them by scores of its own computing.
// The line's format is public, and docs/teaching.md describes it; the package is not.
package marking

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"firstmover/internal/base/plaintext"
	"firstmover/internal/logic/lesson"
)

// A line starts with the signature and the version of its format.
const (
	signature = "firstmover/"
	version   = 1
)

const (
	longestName  = 60
	longestQuote = 40 // of a student's text, in a note
)

// Entry is what a student hands in. Only the seed and the plan count for the mark.
type Entry struct {
	Seed  uint64
	Plan  []string // the towns' names
	Score float64  // as claimed
	Tries int
	Name  string
}

// String is the line to hand in. The name is last, so that it may hold anything, and can be added by hand.
func (e Entry) String() string {
	return fmt.Sprintf("%s%d seed=%d plan=%s score=%s tries=%d name=%s",
		signature, version, e.Seed, strings.Join(e.Plan, ","), scoreText(e.Score), e.Tries, cleanName(e.Name))
}

func scoreText(score float64) string { return strconv.FormatFloat(score, 'f', -1, 64) }

func cleanName(name string) string { return plaintext.Excerpt(strings.TrimSpace(name), longestName) }

func quote(text string) string { return "“" + plaintext.Excerpt(text, longestQuote) + "”" }

// parseEntry gives the name even with an error. Text before the signature, as a chat or a form puts there, stands in for a missing one.
func parseEntry(line string) (entry Entry, err error) {
	sender, rest, isEntry := strings.Cut(line, signature)
	if !isEntry {
		return Entry{}, fmt.Errorf("%s is not a line to hand in; one starts with %s%d", quote(strings.TrimSpace(line)), signature, version)
	}
	if strings.HasSuffix(sender, `"`) { // a cell of a CSV file
		rest, _, _ = strings.Cut(rest, `"`)
	}
	rest, name, _ := strings.Cut(rest, "name=")
	entry.Name = cleanName(name)
	if entry.Name == "" {
		entry.Name = cleanName(strings.Trim(sender, " \t:,;\""))
	}
	fields := append(strings.Fields(rest), make([]string, 5)...)
	found, err := strconv.Atoi(fields[0])
	switch {
	case err != nil || found < 1:
		return entry, errors.New("the line has no version; ask for it again")
	case found > version:
		return entry, fmt.Errorf("the line has format %d, and this firstmover reads up to %d; use a newer release", found, version)
	}
	err = entry.setFields(fields[1:])
	return entry, err
}

// setFields takes the fields in their order. The slice is padded with empty ones.
func (e *Entry) setFields(fields []string) (err error) {
	values := map[string]string{}
	for k, key := range []string{"seed", "plan", "score", "tries"} {
		value, found := strings.CutPrefix(fields[k], key+"=")
		if !found {
			return fmt.Errorf("%s= is missing or out of place; ask for the whole line again", key)
		}
		values[key] = value
	}
	if extra := fields[len(values)]; extra != "" {
		return fmt.Errorf("%s is not a part of the line; a name goes after name=", quote(extra))
	}
	e.Plan = strings.Split(values["plan"], ",")
	e.Score, err = strconv.ParseFloat(values["score"], 64)
	if err != nil {
		return fmt.Errorf("the score %s is not a number; ask for the line again", quote(values["score"]))
	}
	e.Tries, err = strconv.Atoi(values["tries"])
	if err != nil || e.Tries < 1 {
		return fmt.Errorf("%s is not a count of tries; ask for the line again", quote(values["tries"]))
	}
	e.Seed, err = lesson.ParseSeed(values["seed"])
	return err
}
