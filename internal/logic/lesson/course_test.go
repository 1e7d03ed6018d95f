package lesson

import (
	"math"
	"regexp"
	"strings"
	"testing"

	"firstmover/engine/market"
	"firstmover/internal/base/phrase"
)

func rehearsed(t *testing.T, l *Lesson) []*Slide {
	t.Helper()
	slides, err := l.Start().Rehearse(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return slides
}

// Rehearsing also holds each lesson to its @expect lines, on which its prose relies.
func TestEveryLessonAsksAndTakesItsOwnAnswersAsRight(t *testing.T) {
	if len(Course()) != 9 {
		t.Fatalf("the course has %d lessons", len(Course()))
	}
	for _, l := range Course() {
		run, questions := l.Start(), 0
		slides, err := run.Rehearse(t.Context())
		if err != nil || run.Warnings() != nil {
			t.Fatal(err, run.Warnings())
		}
		for _, slide := range slides {
			if slide.Question == nil {
				continue
			}
			if questions++; slide.Question.Sites == 0 && slide.Verdict.Grade != Right || slide.Asked == len(slide.Text) {
				t.Errorf("%s, %s: the verdict is %+v, after %d of %d passages", l.Title, slide.Title, slide.Verdict, slide.Asked, len(slide.Text))
			}
		}
		if questions < 3 || l.About == "" {
			t.Errorf("%s has %d questions, and is about %q", l.Title, questions, l.About)
		}
	}
}

func TestNoResultIsTypedIntoALesson(t *testing.T) {
	notResults := strings.NewReplacer("1/(d+1)", "", "exp(−d/2)", "", "exp(−d/4)", "", "x = 1 for", "", "0 for a closed", "", "of 100", "", "Block ", "Block")
	typed := regexp.MustCompile(`(^|\PL)\d`)
	for _, l := range append([]*Lesson{Challenge(1)}, Course()...) {
		for _, slide := range rehearsed(t, l) {
			for _, passage := range slide.Text {
				for _, word := range passage.Words {
					if !word.Live && typed.MatchString(notResults.Replace(word.Text)) {
						t.Errorf("%s, %s: %q has a number that is not computed", l.Title, slide.Title, word.Text)
					}
				}
			}
		}
	}
}

// Lessons 4 to 6 quote every value that they need, and in lesson 9 the nearest shop takes all.
func TestAPageThatChangesTheDecaySaysSo(t *testing.T) {
	formulas := map[string]string{"inverse": "1/(d+1)", "exp:1": "exp(−d)", "exp:0.5": "exp(−d/2)", "exp:0.25": "exp(−d/4)"}
	course := Course()
	for _, l := range []*Lesson{course[0], course[1], course[2], course[6], course[7], Challenge(1)} {
		told := ""
		for _, slide := range rehearsed(t, l) {
			m := slide.Loaded.Market
			if m.Decay.String() == told || told == "" && m.Choice == market.Binary {
				continue
			}
			told = m.Decay.String()
			question := strings.Join(passages(slide.Text[:slide.Asked]), " ")
			if formula, known := formulas[told]; !known || !strings.Contains(question, formula) {
				t.Errorf("%s, %s: the question does not give the decay %s", l.Title, slide.Title, told)
			}
		}
	}
}

// The screen's header gives the budgets, and E takes them to the other screens.
func TestNoMapHasMoreShopsThanTheBudgets(t *testing.T) {
	for _, l := range Course() {
		for _, slide := range rehearsed(t, l) {
			if marks, options := slide.Marks, slide.Options; len(marks.Leader) > options.P || len(marks.Follower) > options.R {
				t.Errorf("%s, %s: the map has %+v, with p = %d and r = %d", l.Title, slide.Title, marks, options.P, options.R)
			}
		}
	}
}

func TestATownNamedTwiceCountsOnce(t *testing.T) {
	_, err := Score(t.Context(), Challenge(1).Start(), []string{"Ash", "Bay", "Cove", "Cove"})
	if err == nil || !strings.Contains(err.Error(), "has 3 different sites; name 4") {
		t.Errorf("got %v", err)
	}
}

func TestTheTriangleGivesThePapersBounds(t *testing.T) {
	wantTexts(t, Handout("", rehearsed(t, Course()[4])),
		"η ≤ 7/6 + 1/6 (x[West] + x[East])", "η ≤ 1 + 1/6 (sum of all x)", "SF's bound 25/18 GSF's bound 4/3 Optimum 4/3")
}

// None of these figures depends on the path of the engine's search.
func TestTheLessonsGiveTheirFigures(t *testing.T) {
	for number, figures := range map[int][]string{
		2: {"The best reply is Block 5"},
		3: {"You found it."},
		4: {"1 600.00 {Fen, Kiln} 2 468.62 {Dale, Ivy}", "379.30 none is violated", "no real plan keeps more than 355.62"},
		5: {"promises 379.3.", "SF 6.66% GSF 1.47%", "Both promise 360.84."},
		6: {"It promises 360.84", "the optimum will turn out to be 355.62"},
		8: {"the leader 66.7%", "Answer: 100%", "Answer: 75%", "keeps its distance, in Block 5", "next door, in Block 4, at F on the map. It takes 80", "Binary 72.7%"},
		9: {"Answer: 0", "its own block: 60, or 54.5%", "Answer: 55", "1 58.3% 50% 50% 2 46.7% 50% 50%"},
	} {
		wantTexts(t, Handout("", rehearsed(t, Course()[number-1])), figures...)
	}
}

func TestTheLoopsBoundFallsInEveryRoundAndUsesSeveralReplies(t *testing.T) {
	rounds := rehearsed(t, Course()[3])[3].Rounds
	for k := 1; k < len(rounds); k++ {
		if phrase.Amount(rounds[k].Value) >= phrase.Amount(rounds[k-1].Value) {
			t.Errorf("round %d has the bound %v, after %v", k+1, rounds[k].Value, rounds[k-1].Value)
		}
	}
	if replies := repliesUsed(rounds).number; replies < 2 {
		t.Errorf("the loop uses %v replies", replies)
	}
}

func TestAnExactAnswerTellsTheTwoBoundsApart(t *testing.T) {
	right := value{kind: aNumber, number: 25.0 / 18, form: asFraction}
	for given, want := range map[float64]Grade{25.0 / 18: Right, 1.39: Right, 1.388: Right, 1.38889: Right, 4.0 / 3: Wrong, 1.4: Wrong, 18.0 / 13: Wrong, 1.391: Wrong} {
		if got := judgeExactly(number(given), right); got.Grade != want {
			t.Errorf("%v gives %+v", given, got)
		}
	}
	slide, err := Course()[4].Start().Slide(t.Context(), 1, map[int]Answer{1: {Number: 4.0 / 3}})
	if err != nil || slide.Verdict != (Verdict{Grade: Wrong, Text: "It is 25/18 (1.389), not 4/3."}) {
		t.Errorf("got %+v, %v", slide.Verdict, err)
	}
}

func TestAPlanThatMissesIsToldSo(t *testing.T) {
	slide, err := Course()[2].Start().Slide(t.Context(), 3, map[int]Answer{3: {Sites: []int{0, 1, 2}}})
	if err != nil {
		t.Fatal(err)
	}
	wantTexts(t, Handout("", []*Slide{slide}), "Not quite.")
}

func TestAStoredAnswerThatDoesNotFitIsAskedForAgain(t *testing.T) {
	for page, answer := range map[int]Answer{0: {Sites: []int{0, 1, 99}}, 2: {Option: 7}, 3: {Sites: []int{1, 1, 2}}} {
		if slide, err := Course()[2].Start().Slide(t.Context(), page, map[int]Answer{page: answer}); err != nil || !slide.Waits() {
			t.Errorf("%+v is taken on page %d: %v", answer, page, err)
		}
	}
}

func TestANumberRoundedToTwoDigitsIsRightButACountMustBeExact(t *testing.T) {
	for _, c := range []struct {
		given, right float64
		want         Grade
	}{{1.5, 1.47, Right}, {1.4, 1.47, Close}, {120, 119, Close}} {
		if got := judgeNumber(number(c.given), number(c.right)); got.Grade != c.want {
			t.Errorf("%v for %v gives %+v", c.given, c.right, got)
		}
	}
}

func TestTypedNumbersAreGraded(t *testing.T) {
	run := Course()[0].Start() // its first answer is 2/3, in percent
	slide, _ := run.Slide(t.Context(), 0, nil)
	for typed, want := range map[string]Grade{
		"67": Right, "66.7%": Right, "2/3": Right, "0.667": Right, "62": Close, "50": Wrong, "-67": Wrong,
		"": 0, "1/0": 0, "1..2": 0, "/": 0, "%": 0,
	} {
		x, err := slide.Question.ReadNumber(typed)
		if (err != nil) != (want == 0) {
			t.Errorf("%q gives %v, %v", typed, x, err)
		} else if answered, _ := run.Slide(t.Context(), 0, map[int]Answer{0: {Number: x}}); err == nil && answered.Verdict.Grade != want {
			t.Errorf("%q gives %+v, want grade %d", typed, answered.Verdict, want)
		}
	}
}

// A class compares scores across machines and releases, so these never change.
func TestASeedGivesTheSameMarketEverywhere(t *testing.T) {
	for seed, want := range map[uint64]string{
		1:              "9ab0e17d43bd7628d1a64736920a8ba143a297d6a996fe978896713473320762",
		math.MaxUint64: "7b7c2a2b28d5b25dc899f7fc7646c8c53591c3b4faa0858239f8b6df3b644f57",
	} {
		if spec := challengeSpec(seed); spec.Fingerprint() != want {
			t.Errorf("seed %d gives the market %s, want %s", seed, spec.Fingerprint(), want)
		}
	}
}

func TestTheScoreIsThatOfBruteForceAndOnlyTheOptimumGets100(t *testing.T) {
	run := Challenge(1).Start()
	slide, _ := run.Slide(t.Context(), 0, nil)
	m := slide.Loaded.Market
	worth := func(plan []int) float64 {
		least := math.Inf(1)
		eachSubset(m.Candidates(market.Follower), challengeR, nil, func(reply []int) { least = min(least, m.Play(plan, reply).Leader) })
		return least
	}
	optimum := 0.0
	eachSubset(m.Candidates(market.Leader), challengeP, nil, func(plan []int) { optimum = max(optimum, worth(plan)) })
	for _, plan := range [][]int{{0, 1, 2, 3}, {2, 7, 11, 15}, slide.Question.Model.Sites} {
		want := math.Floor(1000*worth(plan)/optimum+1e-9) / 10
		got, err := Score(t.Context(), run, m.SiteIDs(plan))
		if err != nil {
			t.Fatal(err)
		}
		wantTexts(t, got.Text, "Score: "+asDecimal.write(want)+" of 100")
		if strings.Contains(got.Text, "optimal") != (want == 100) || got.Score != want || !same(got.Worth, worth(plan)) {
			t.Errorf("a score of %v gives %+v", want, got)
		}
	}
}
