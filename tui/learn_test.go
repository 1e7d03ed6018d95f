package tui

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"firstmover/internal/logic/lesson"
	"firstmover/internal/testkit/testenv"
)

// student is at the Learn screen, at 80×24.
type student struct {
	explorer
	learn *learnScreen
}

func attend(t *testing.T, l *lesson.Lesson, config Config) student {
	base := branchingSolve(t)
	config.Loaded, config.Options, config.Paused, config.Screen = base.Loaded, base.Options, true, "learn"
	if l != nil {
		config.Lesson = l.Start()
	}
	e := explore(t, config)
	e.resize(80, 24)
	st := student{e, e.screen().(*learnScreen)}
	st.key()
	return st
}

// key presses keys, and waits for the page after each.
func (st student) key(names ...string) {
	st.t.Helper()
	for _, name := range append([]string{"ctrl+l"}, names...) {
		st.hit(name)
		st.until("the page", func() bool { return st.learn.open == nil || !st.learn.open.pending })
	}
}

func (st student) shows(texts ...string) {
	st.t.Helper()
	for _, text := range texts {
		if !strings.Contains(st.text(), text) {
			st.t.Fatalf("no %q in\n%s", text, st.text())
		}
	}
}

// walk goes to the lesson's end with poor answers, and looks at each page before and after its question or its steps.
func (st student) walk(look func()) {
	for v := st.learn.open; st.learn.open != nil; st.key("enter") {
		if st.footer.status.isBad && st.footer.status.text != "" {
			st.t.Fatalf("the page fails:\n%s", st.text())
		}
		look()
		switch {
		case v.asks(lesson.Number):
			st.key("123456")
		case v.asks(lesson.Choice):
			st.key(strconv.Itoa(1 + longestWrongOption(v.slide.Question)))
		case v.picks():
			st.key("/", strings.Join(v.market().SiteIDs([]int{0, 1, 2, 3}[:v.slide.Question.Sites]), ","), "enter")
		}
	}
}

func longestWrongOption(q *lesson.Question) (longest int) {
	for k, option := range q.Options {
		if longest == q.Model.Option || k != q.Model.Option && len(option.String()) > len(q.Options[longest].String()) {
			longest = k
		}
	}
	return longest
}

func everyLesson() []*lesson.Lesson {
	return append(slices.Clone(lesson.Course()), lesson.Challenge(1))
}

func lessonsToSweep() []*lesson.Lesson {
	all := everyLesson()
	return all[:testenv.Rounds(len(all))]
}

func TestEveryPageFits80By24InEveryTheme(t *testing.T) {
	for k, l := range lessonsToSweep() {
		for _, config := range []Config{{Theme: Themes()[k%len(Themes())]}, {ASCII: true}, {Projector: true}} {
			st := attend(t, l, config)
			st.walk(func() {
				text := st.text()
				if strings.Contains(text, "pgdown for more") {
					t.Errorf("the page does not fit:\n%s", text)
				}
				if config.ASCII && (strings.Count(text, "?") > 4 || strings.ContainsFunc(text, func(r rune) bool { return r > '~' })) {
					t.Errorf("a glyph has no stand-in:\n%s", text)
				}
			})
			if st.key("esc", "esc"); !st.learn.sittingOf(l.Start()).done {
				t.Errorf("%s is not done", l.Title)
			}
		}
	}
}

func TestEveryPageSurvivesEverySize(t *testing.T) {
	for _, l := range lessonsToSweep() {
		st := attend(t, l, Config{})
		st.walk(func() {
			for _, size := range [][2]int{{1, 1}, {minWidth, minHeight}, {70, 20}, {200, 50}, {minWidth, 50}, {200, minHeight}} {
				st.resize(size[0], size[1])
				for range 1 + len(st.learn.open.slide.Views) {
					st.checkView()
					st.hit("tab")
				}
			}
		})
	}
}

func TestLessonsTakeRandomInput(t *testing.T) {
	t.Chdir(t.TempDir())
	for k, l := range everyLesson() {
		m := monkey{attend(t, l, Config{}).explorer, rand.New(rand.NewPCG(uint64(k), 0))}
		for move := range testenv.Rounds(400) {
			if m.act(); move%8 == 0 && m.prompt == nil { // the way on is a small part of the keys
				m.showScreen("learn")
				m.hit("enter", "0", "enter")
			}
			m.checkView()
		}
	}
}

func TestTheAnswerIsHiddenUntilANumberIsTyped(t *testing.T) {
	st := attend(t, lesson.Course()[0], Config{})
	st.key("enter")
	if st.shows("type a number first"); strings.Contains(st.text(), "66.7") {
		t.Fatalf("the answer shows too soon:\n%s", st.text())
	}
	st.key("1", "5", "backspace", "0", "enter")
	st.shows("It is 66.7%, not 10%.")
	st.key("t", "2/3", "enter")
	st.shows("Right: 66.7%.")
}

func TestAnAnsweredQuestionCanBeReadAgain(t *testing.T) {
	st := attend(t, lesson.Course()[0], Config{})
	st.key("5", "enter")
	st.shows("not 5%", "this rule allows for that", "pgup for the start")
	st.key("pgup")
	st.shows("Two firms sell", "1/(d+1)", "pgdown for more")
}

func TestTheListHidesNoRowWithoutSayingSo(t *testing.T) {
	st := attend(t, lesson.Challenge(1), Config{})
	st.key("esc")
	st.shows("How a customer splits", "Challenge 1", "open a lesson from a file")
	st.resize(80, 16)
	st.shows("↑↓ 10 of 12")
}

func TestNumberKeysChoose(t *testing.T) {
	st := attend(t, nil, Config{})
	st.key("2", "enter", "1", "0", "space", "enter")
	st.shows("In Block 10 you take")
	st.key("3")
	st.shows("nothing to choose here")
	st.key("enter", "/", "1,2", "enter", "enter", "enter", "3")
	st.shows("The options go from 1 to 2.")
	st.key("2", "1", "enter")
	st.shows("✗ You chose: Yes, it must be.", "✓ The answer: No.")
	if st.key("esc", "esc"); st.screen().title() != solveTitle {
		t.Errorf("esc in the list shows\n%s", st.text())
	}
}

func TestProgressIsKeptBetweenRuns(t *testing.T) {
	config := Config{Environment: []string{"XDG_STATE_HOME=" + t.TempDir()}}
	st := attend(t, lesson.Course()[1], config)
	st.walk(func() {})
	st.key("1", "enter", "5", "enter", "enter")

	st = attend(t, nil, config)
	st.shows("page 2 of 4", "✓ done")
	st.key("enter", "b")
	st.shows("not 5%")
	st.key("R", "y")
	st.shows("type a percentage")
	attend(t, lesson.Course()[0], config).shows("type a percentage", "page 1 of 4")
}

func TestProgressThatCannotBeKeptIsSaidOnceAndStopsNothing(t *testing.T) {
	file := filepath.Join(t.TempDir(), "no folder")
	if err := os.WriteFile(file, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	st := attend(t, nil, Config{Environment: []string{"XDG_STATE_HOME=" + file}})
	st.key("enter")
	st.shows("your progress is not kept")
	st.key("5", "enter")
	st.shows("not 5%", "enter next")
}

func TestALessonKeepsItsPlaceAndLeavesTheProblemAlone(t *testing.T) {
	st := attend(t, nil, Config{})
	before := st.market
	st.key("enter", "5", "enter", "enter", "p", "esc")
	st.shows("page 2 of 4")
	st.key("enter", "b")
	st.shows("not 5%", "page 1 of 4")
	if st.market != before || st.prompt != nil {
		t.Fatal("the lesson has touched the problem of the other screens")
	}
	if st.key("x"); st.market.Name != "hotelling" || st.market.Decay.String() != "inverse" || st.current != 0 {
		t.Fatalf("x shows\n%s", st.text())
	}
	st.key("5")
	st.shows("not 5%")
}

func TestExploringAsksBeforeItClosesAFile(t *testing.T) {
	st := attend(t, lesson.Course()[0], Config{})
	before := st.market
	st.loaded.Sample = false
	if st.key("x", "enter"); st.market != before {
		t.Fatal("the file was closed without a yes")
	}
	if st.key("x", "y"); st.market == before {
		t.Fatal("the file stays after a yes")
	}
}

func TestAPageThatAChangeOfProblemCutShortIsComputedAgain(t *testing.T) {
	st := attend(t, nil, Config{})
	st.hit("enter")
	st.showScreen("solve")
	st.hit("R", "5")
	st.see("Two shops")
}

func TestSitesArePickedByKeyByMouseAndByName(t *testing.T) {
	st := attend(t, lesson.Course()[2], Config{})
	v := st.learn.open
	st.key("space", "enter")
	st.shows("Pick 2 more first")
	st.key("space", "/", "ash,bay,cove,dale", "enter")
	st.shows("that is 4 sites", "0 of 3 picked")
	st.key("esc", "/", "fen,holt", "enter")
	for y, line := range strings.Split(st.text(), "\n") {
		for x := range len([]rune(line)) {
			if site, found := v.atlas.SiteAt(x, y); found && v.market().Sites[site].Name == "Kiln" && len(v.draft.Sites) == 2 {
				st.clickAt(x, y)
			}
		}
	}
	st.key("enter")
	st.shows("55.3%") // the p-median
	st.key("t")
	st.shows("3 of 3 picked")
}

func TestAClickChoosesAnOption(t *testing.T) {
	st := attend(t, lesson.Course()[0], Config{})
	st.key("5", "enter", "enter")
	row := slices.IndexFunc(strings.Split(st.text(), "\n"), func(line string) bool { return strings.Contains(line, "It stays") })
	st.clickAt(5, row)
	st.key("enter")
	st.shows("Right: It stays the same.")
}

func TestStepsStayWithinThePage(t *testing.T) {
	st := attend(t, lesson.Course()[5], Config{})
	v := st.learn.open
	for !v.hasSteps() {
		st.key("enter")
	}
	page, slide := v.page, v.slide
	if st.key("n", "n", "b", "left", "left"); v.step != slide.From || v.page != page {
		t.Fatalf("at step %d of page %d, want %d of %d", v.step, v.page, slide.From, page)
	}
	if st.key("N", "N", "right"); v.step != slide.Until || v.page != page {
		t.Fatalf("at step %d of page %d, want %d of %d", v.step, v.page, slide.Until, page)
	}
	st.shows("closes")
}

func TestProjectorModeKeepsAQuestionWithItsMap(t *testing.T) {
	st := attend(t, lesson.Course()[2], Config{Projector: true})
	st.key("space")
	st.shows("You are the leader, with", "Where do you open?", "1 of 3 picked")
	st.key("tab")
	if st.shows("Where do you open?", "1 of 3 picked"); strings.Contains(st.text(), "You are the leader, with") {
		t.Fatalf("the map is not enlarged:\n%s", st.text())
	}
	st.key("tab")
	st.shows("You are the leader, with")
}

func TestTheChallengeCountsTriesAndEndsWithALineToHandIn(t *testing.T) {
	st := attend(t, nil, Config{})
	st.key("c", "x", "enter")
	st.shows(`"x" is not a seed`)
	st.key("backspace", "7", "enter", "/", "1,2,3,4", "enter", "enter")
	st.shows("Challenge 7", "Score: ", "try 1")
	st.key("t", "enter", "enter")
	st.shows("An optimal plan", "try 2")
	st.key("enter", "Pair 7", "enter")
	st.shows("Hand in this line", "seed=7 plan=Ash,Bay,Cove,Dale")
	if line := st.learn.handIn(); !strings.HasSuffix(line, " tries=2 name=Pair 7") {
		t.Errorf("the line is %q", line)
	}
}

func TestATeachersFileOpensOrSaysWhereItFails(t *testing.T) {
	path := filepath.Join(t.TempDir(), "own.lesson")
	st := attend(t, nil, Config{})
	for site, want := range map[string]string{"Nowhere": "line 5", "Ash": "Here is"} {
		text := fmt.Sprintf("firstmover lesson 1\n@title Own\n@market sample:villages\n# Page\n@leader %q\nHere is \x1b[2J.\n", site)
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		if st.learn.open != nil {
			st.hit("esc")
		}
		st.hit("f")
		st.Update(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(path), Paste: true})
		st.hit("enter")
		st.until(want, func() bool { return strings.Contains(st.footer.status.text+st.text(), want) })
		if strings.Contains(st.View(), "\x1b[2J") {
			t.Error("the file's escape sequence reaches the terminal")
		}
	}
}

func TestALessonsWarningsShowAsItOpens(t *testing.T) {
	l, err := lesson.Parse("own.lesson", "firstmover lesson 1\n@title Own\n@market sample:villages\n# Page\n2*3*4")
	if err != nil {
		t.Fatal(err)
	}
	attend(t, l, Config{}).shows("may be misread", "own.lesson, line 5")
}

func TestTheGlossaryPutsTheScreensTermsFirst(t *testing.T) {
	e := explore(t, branchingSolve(t))
	e.do("f", "g")
	e.see("On this screen", "A number that no plan can beat")
	if text := e.text(); strings.Contains(text, "How much a customer likes a site") {
		t.Errorf("a term that the screen does not use comes first:\n%s", text)
	}
	e.do("/", "incumb", "enter")
	e.see("also called the incumbent")
	if e.do("g"); e.overlay != nil {
		t.Error("g does not close the glossary")
	}
}
