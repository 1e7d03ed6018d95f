package lesson

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/unicode"

	"firstmover/internal/testkit/testenv"
)

const opening = "firstmover lesson 1\n@title T\n@market sample:villages\n# Page\n" // the next line is line 5

var opening2 = strings.Replace(opening, "lesson 1", "lesson 2", 1)

func handoutOf(ctx context.Context, text string) (string, error) {
	l, err := Parse("my.lesson", text)
	if err != nil {
		return "", err
	}
	slides, err := l.Start().Rehearse(ctx)
	return Handout(l.Title, slides), err
}

func wantTexts(t *testing.T, got string, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if !strings.Contains(strings.Join(strings.Fields(got), " "), text) {
			t.Errorf("no %q in\n%s", text, got)
		}
	}
}

// The figures are worked by hand, from attraction 1/(d+1) on a line.
func TestAStoredLessonOfFormat1Opens(t *testing.T) {
	run, err := Open(t.Context(), filepath.Join("testdata", "version-1.lesson"))
	if err != nil {
		t.Fatal(err)
	}
	slides, _ := run.Rehearse(t.Context())
	wantTexts(t, Handout(run.Title, slides),
		`West has 30 of 60, with {braces}, a * and a \.`, "kept + taken = 60", "East 3 1/4", "You said 80% on try 1.",
		"Answer: West and East", "2 sites keep 36.", "trips of 0.167", "Number 1 of 3", "(2) Not below Answer: 2", "It ends at 36 with the bound 36.")
}

func TestAStoredLessonOfFormat2Opens(t *testing.T) {
	run, err := Open(t.Context(), filepath.Join("testdata", "version-2.lesson"))
	if err != nil || run.Warnings() != nil {
		t.Fatal(err, run.Warnings())
	}
	slides, _ := run.Rehearse(t.Context())
	handout := Handout(run.Title, slides)
	wantTexts(t, handout, "60 people and 2 sites", "2*3*4, a * b and x* keep their stars, but these words lose theirs.",
		"Answer: 2/3", "The leader keeps 40.", "none is violated", "ends at 30 with 1 at Near")
	if !strings.Contains(handout, "  • one item, on two lines\n  • another\n\nA paragraph parts the lists.\n\n  1. first\n  2. second\n\n- no item") || strings.Contains(handout, "Press") {
		t.Errorf("the lists or the keys are wrong in\n%s", handout)
	}
}

func TestFormat1ReadsStarsAndDashesAsItDidAndWarnsOfAProduct(t *testing.T) {
	l, err := Parse("my.lesson", opening+"2*3*4 is *so*\n- one\n- two")
	if err != nil {
		t.Fatal(err)
	}
	run := l.Start()
	slides, _ := run.Rehearse(t.Context())
	wantTexts(t, Handout("", slides), "234 is so - one - two")
	if warnings := run.Warnings(); len(warnings) != 1 || !strings.HasPrefix(warnings[0], "my.lesson, line 5: format 1 reads each star") {
		t.Errorf("the warnings are %q", warnings)
	}
}

func TestAMarketsWarningsAreTheLessons(t *testing.T) {
	l, err := Parse(filepath.Join("testdata", "my.lesson"), opening+"@market version-2.csv\n@decay inverse\n{total}")
	if err != nil {
		t.Fatal(err)
	}
	run := l.Start()
	if _, err := run.Rehearse(t.Context()); err != nil {
		t.Fatal(err)
	}
	wantTexts(t, strings.Join(run.Warnings(), "\n"), "my.lesson, line 5: ", "--demand-column")
}

func TestEveryFileOfAMarketIsFoundBesideTheLesson(t *testing.T) {
	folder := t.TempDir()
	for name, text := range map[string]string{"towns.csv": "id,x,y,demand\na,200,200,3\nb,209,200,4\n", "stores.csv": "id,x,y\nold,205,200\n"} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	l, err := Parse(filepath.Join(folder, "my.lesson"), opening2+"@market towns.csv --rival stores.csv\n@decay inverse\n{total}")
	if err != nil {
		t.Fatal(err)
	}
	if _, err := l.Start().Rehearse(t.Context()); err != nil {
		t.Error(err)
	}
}

func TestExpressions(t *testing.T) {
	for source, want := range map[string]string{
		"1 + 2 * 3 - -4":                    "11",
		"1 / 3":                             "0.333",
		"1000 / 3":                          "333.33",
		"fraction(50 / 36)":                 "25/18",
		"fraction(3.14159265)":              "3.142",
		"percent(0.5)":                      "50%",
		"choose(100, 5)":                    "75,287,520",
		"choose(1000, 50)":                  "9.5×10^84",
		"choose(2, 3)":                      "0",
		"0.1 + 0.2 == 0.3":                  "yes",
		"0.1 + 0.2 > 0.3":                   "no",
		`"ivy, 1" + "Bay" + "Ash"`:          "Ash, Bay and Ivy",
		`all - all`:                         "no site",
		`"Ash, Bay" == "Bay, Ash"`:          "yes",
		`kept("Ash", "Ash")`:                "300",
		`distance("Dale", "Elm, Bay")`:      "5",
		`rank(naive, reply(naive))`:         "1",
		`rank(naive, greedy(naive, 2)) > 1`: "yes",
	} {
		if got, err := handoutOf(t.Context(), opening+"<{"+source+"}>"); err != nil || !strings.Contains(got, "<"+want+">") {
			t.Errorf("%s gives %q, %v; want %s", source, got, err, want)
		}
	}
}

func TestEachFaultNamesItsLineAndItsCause(t *testing.T) {
	for _, c := range []struct {
		text string
		line int
		want string
	}{
		{"", 1, "not a lesson"},
		{"id,x,y\n", 1, "not a lesson"},
		{"firstmover lesson 3\n", 1, "newer release"},
		{"firstmover lesson 1\n", 1, "no title"},
		{"firstmover lesson 1\n@title T", 1, "no page"},
		{"firstmover lesson 1\n# Page", 2, "no market"},
		{"firstmover lesson 1\n@p 2", 2, "needs a market"},
		{"firstmover lesson 1\nHello", 2, "on no page"},
		{"firstmover lesson 1\n@market sample:villages\n@view map", 3, "belongs on a page"},
		{opening + "@title U", 5, "above the first page"},
		{opening + "#", 5, "no title"},
		{opening + "\xff", 5, "UTF-8"},
		{opening + "@colour red", 5, "no directive @colour"},
		{opening + "@leader", 5, `"@leader optimal"`},
		{opening + "@market -", 5, "standard input"},
		{opening + "@market sample:atlantis", 5, "no sample is named"},
		{opening + "@market missing.csv", 5, "missing.csv"},
		{opening + "@market challenge:x", 5, "not a seed"},
		{opening + "@decay fast", 5, "not a decay law"},
		{opening + "@method simplex", 5, "no method"},
		{opening + "@p 11", 5, "out of range"},
		{opening + "@r 1.5", 5, "whole number"},
		{opening + "@view pie", 5, "no view"},
		{opening + "@view map gap log", 5, "room for 2"},
		{opening + "@view tree", 4, "no solve to show"},
		{opening + "@until last", 5, "put an @step"},
		{opening + "@step 0", 5, "no step 0"},
		{opening + "@let 2x = 1", 5, "takes a name"},
		{opening + "@let x = x", 5, `nothing is called "x"`},
		{opening + "@bar 1", 5, "one |"},
		{opening + "@expect 1 > 2", 5, "does not hold"},
		{opening + "@expect 1", 5, "a number where yes or no"},
		{opening + `@leader "Paris"`, 5, `no site "Paris"`},
		{opening + `@customer "Paris"`, 5, `no customer "Paris"`},
		{opening + "@let x = naive\n@market sample:hotelling\n{x}", 7, "market before"},
		{opening + "one\ntwo {1 / 0}\nthree", 6, "division by zero"},
		{opening + "{1 +}", 5, "not an expression"},
		{opening + "{p[0]}", 5, "cannot compute"},
		{opening + "{5 % 2}", 5, "cannot compute"},
		{opening + "{all * 2}", 5, "does not work on"},
		{opening + "{worth}", 5, "write worth(plan)"},
		{opening + "{you}", 5, "below an @ask"},
		{opening + `{first("x")}`, 5, "not an event"},
		{opening + "{splitAt(1)}", 5, "another kind"},
		{opening + "@market sample:high-plains\n{counter(naive)}", 6, "too many"},
		{opening + "{p", 5, "brace"},
		{opening + "2 * 3", 5, "star"},
		{opening + "@rule binary", 5, "not in format 1"},
		{opening + "{sfBound}", 5, "not in format 1"},
		{opening + "@ask exact 1", 5, "not in format 1"},
		{opening + "@market a.csv --demand-column n", 5, "for flags after a market"},
		{opening2 + "@market a.csv --colour red", 5, "flags of a market"},
		{opening2 + "@market challenge:1 --sites a.csv", 5, "no file to read"},
		{opening2 + "@rule fair", 5, "not a choice rule"},
		{opening2 + "@loop twice", 5, "@loop all"},
		{opening2 + "@view rounds", 4, "no loop to show"},
		{opening2 + "@market sample:river-towns\n@loop all", 6, "too many SF cuts"},
		{opening2 + "- one\n  - two", 6, "cannot hold another"},
		{opening2 + "an *open star", 5, "star"},
		{opening + "@ask essay", 5, "@ask choice"},
		{opening + "@ask number 1\n@ask number 2", 6, "one question"},
		{opening + "@option yes | A", 5, "belongs to a choice"},
		{opening + "@ask choice\n@option yes | A", 5, "two options"},
		{opening + "@ask choice\n@option no | A\n@option no | B", 5, "no option"},
		{opening + `@ask leader "Ash"`, 5, "opens 3"},
		{opening + "@view bars\n@ask leader naive", 6, "picked on the map"},
	} {
		_, err := handoutOf(t.Context(), c.text)
		if fault, is := errors.AsType[*Error](err); !is || fault.Line != c.line || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q gives %v; want line %d and %q", c.text, err, c.line, c.want)
		}
	}
}

func TestFilesThatAreNoLessons(t *testing.T) {
	folder := t.TempDir()
	long := filepath.Join(folder, "long")
	if err := os.WriteFile(long, make([]byte, maxFileBytes+1), 0o600); err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]string{folder: "cannot read", filepath.Join(folder, "missing"): "cannot read", long: "too long"} {
		if _, err := Open(t.Context(), path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want %q", path, err, want)
		}
	}
}

func TestLineEndsAndByteOrderMarksChangeNothing(t *testing.T) {
	text := opening + "One\nη {p}.\n"
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
	for _, saved := range []string{text, "\ufeff" + strings.ReplaceAll(text, "\n", "\r\n"), strings.ReplaceAll(text, "\n", "\r"), utf16} {
		if got, err := handoutOf(t.Context(), saved); err != nil || !strings.HasSuffix(got, "\nOne η 3.\n") {
			t.Errorf("%q gives %q, %v", saved, got, err)
		}
	}
}

func TestACancelledPageLeavesNothingHalfDone(t *testing.T) {
	run := Course()[2].Start()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := run.Slide(ctx, 2, nil); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}
	if _, err := run.Rehearse(t.Context()); err != nil {
		t.Fatal(err)
	}
}

func TestTheManualHasEveryWordOfTheFormatAndAnExampleThatRuns(t *testing.T) {
	file, err := os.ReadFile(filepath.Join(testenv.Root(), "docs", "lessons.md"))
	if err != nil {
		t.Fatal(err)
	}
	manual := string(file)
	for name := range directives {
		wantTexts(t, manual, "`@"+name+" ")
	}
	for name, f := range functions {
		wantTexts(t, manual, "`"+name+f.usage+"`")
	}
	for _, view := range allViews {
		wantTexts(t, manual, "`"+string(view)+"`")
	}
	example := regexp.MustCompile("(?s)```text\r?\n(firstmover lesson.*?)```").FindStringSubmatch(manual)
	if _, err := handoutOf(t.Context(), example[1]); err != nil {
		t.Error(err)
	}
}

// FuzzLesson takes any text to its end, on the built-in markets alone.
func FuzzLesson(f *testing.F) {
	stored, _ := os.ReadFile(filepath.Join("testdata", "version-1.lesson"))
	f.Add(strings.NewReplacer("version-1.csv", "sample:triangle", `"West"`, `"A"`, `"East"`, `"B"`).Replace(string(stored)))
	f.Add(opening + "@step first(\"lp\")\n@view tree cuts\n{splitAt(3)} {choose(9, 2)}")
	f.Add(opening2 + "@rule binary\n- 2*3 *a*\n1. b\n@keys c\n@ask exact 1/3")
	for _, name := range []string{"1-customers", "8-rules"} {
		text, _ := embedded.ReadFile("lessons/" + name + ".lesson")
		f.Add(string(text))
	}
	sources := regexp.MustCompile(`@market\s*(\S*)`)
	isFile := func(match []string) bool {
		return !strings.HasPrefix(match[1], "sample:") && !strings.HasPrefix(match[1], challengePrefix)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if slices.ContainsFunc(sources.FindAllStringSubmatch(text, -1), isFile) {
			t.Skip("it would read a file")
		}
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		handout, err := handoutOf(ctx, text)
		if fault, is := errors.AsType[*Error](err); err != nil && ctx.Err() == nil && (!is || fault.Line < 1 || fault.Line > 1+strings.Count(Decoded(text), "\n")) {
			t.Fatalf("%v names no line of the file", err)
		}
		if strings.ContainsAny(handout, "\x1b\r\a") || err != nil && strings.ContainsAny(err.Error(), "\x1b\r\a\n") {
			t.Fatalf("a control character is in %q or %q", handout, err)
		}
	})
}
