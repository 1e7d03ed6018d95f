package marking

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"firstmover/internal/base/plaintext"
	"firstmover/internal/logic/lesson"
)

// Mark is the judgement of one line.
type Mark struct {
	Line   int // from 1
	Entry  Entry
	Result lesson.Result // as computed here
	Rank   int           // among the marks of its seed, and shared by equal scores; 0 if the line cannot be marked
	Notes  []string

	isValid bool
}

// marker keeps each seed's challenge, which is solved once.
type marker struct {
	only       *uint64
	challenges map[uint64]*lesson.Run
}

// MarkAll marks every line that is not blank. The marks come by seed and then by rank, and those of faulty lines last.
// If only is set, a line of another seed is faulty. The one error is the context's.
func MarkAll(ctx context.Context, text string, only *uint64) ([]Mark, error) {
	m := marker{only, map[uint64]*lesson.Run{}}
	var marks []Mark
	for k, line := range strings.Split(lesson.Decoded(text), "\n") {
		for _, part := range entriesIn(line) {
			marks = append(marks, m.mark(ctx, k+1, part))
		}
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	noteRepeats(marks)
	rank(marks)
	return marks, nil
}

// entriesIn takes apart the entries that run together where files with no last line end are joined.
func entriesIn(line string) []string {
	if strings.TrimSpace(line) == "" {
		return nil
	}
	parts := strings.Split(line, signature)
	for k := 1; k < len(parts); k++ {
		parts[k] = signature + parts[k]
	}
	if len(parts) > 1 {
		return append([]string{parts[0] + parts[1]}, parts[2:]...)
	}
	return parts
}

func (m marker) mark(ctx context.Context, number int, line string) Mark {
	entry, err := parseEntry(line)
	mark := Mark{Line: number, Entry: entry}
	if err == nil {
		mark.Result, err = m.score(ctx, entry)
	}
	mark.isValid = err == nil
	if err != nil {
		mark.Notes = append(mark.Notes, plaintext.Line(err.Error()))
	} else if entry.Score != mark.Result.Score {
		mark.Notes = append(mark.Notes, fmt.Sprintf("claims %.4g", entry.Score))
	}
	return mark
}

func (m marker) score(ctx context.Context, entry Entry) (lesson.Result, error) {
	if m.only != nil && entry.Seed != *m.only {
		return lesson.Result{}, fmt.Errorf("the seed is %d, and not %d", entry.Seed, *m.only)
	}
	if m.challenges[entry.Seed] == nil {
		m.challenges[entry.Seed] = lesson.Challenge(entry.Seed).Start()
	}
	return lesson.Score(ctx, m.challenges[entry.Seed], entry.Plan)
}

// noteRepeats keeps every line of a name, as two students may share one.
func noteRepeats(marks []Mark) {
	type student struct {
		name string
		seed uint64
	}
	firstLine := map[student]int{}
	for k, mark := range marks {
		who := student{strings.ToLower(mark.Entry.Name), mark.Entry.Seed}
		switch {
		case !mark.isValid || who.name == "":
		case firstLine[who] > 0:
			marks[k].Notes = append(mark.Notes, fmt.Sprintf("same name as line %d", firstLine[who]))
		default:
			firstLine[who] = mark.Line
		}
	}
}

func rank(marks []Mark) {
	slices.SortStableFunc(marks, func(a, b Mark) int {
		switch {
		case a.isValid && b.isValid:
			return cmp.Or(cmp.Compare(a.Entry.Seed, b.Entry.Seed), cmp.Compare(b.Result.Score, a.Result.Score))
		case a.isValid:
			return -1
		case b.isValid:
			return 1
		}
		return 0
	})
	first := 0 // of the seed
	for k := 0; k < len(marks) && marks[k].isValid; k++ {
		if marks[k].Entry.Seed != marks[first].Entry.Seed {
			first = k
		}
		marks[k].Rank = k - first + 1
		if k > first && marks[k].Result.Score == marks[k-1].Result.Score {
			marks[k].Rank = marks[k-1].Rank
		}
	}
}
