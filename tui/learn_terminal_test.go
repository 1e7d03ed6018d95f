//go:build unix

package tui

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"firstmover/internal/logic/lesson"
	"firstmover/internal/testkit/termtest"
)

// TestAStudentCompletesEveryLessonInATerminal takes the course from its list, with the right answers.
func TestAStudentCompletesEveryLessonInATerminal(t *testing.T) {
	u := termtest.Start(t, termtest.Options{Width: 80, Height: 24}, "learn")
	u.See("Lessons")
	for _, l := range lesson.Course() {
		u.Type(termtest.Enter)
		takeLesson(t, u, l)
		u.See("That was the end of “" + l.Title)
	}
	if done := strings.Count(u.Text(), "done"); done != len(lesson.Course()) {
		t.Errorf("%d lessons are done:\n%s", done, u.Text())
	}
	u.Quit()
}

func TestTheChallengeScoresAPlanInATerminal(t *testing.T) {
	u := termtest.Start(t, termtest.Options{Width: 80, Height: 24}, "learn", "--challenge", "2718")
	takeLesson(t, u, lesson.Challenge(2718))
	u.See("Your name")
	u.Type("Pair 7"+termtest.Enter, "Hand in this line")
	u.Quit()
	u.SeeNo("Hand in this line")
	u.See("firstmover/1 seed=2718 plan=", "score=100 tries=1 name=Pair 7")
}

func takeLesson(t *testing.T, u termtest.User, l *lesson.Lesson) {
	t.Helper()
	slides, err := l.Start().Rehearse(t.Context())
	u.Must(err)
	for k, slide := range slides {
		u.See(slide.Title, fmt.Sprintf("page %d of %d", k+1, len(slides)))
		if slide.Question != nil {
			giveModelAnswer(u, slide)
		}
		if slide.From < slide.Until {
			u.Type("n", "enter skip")
			u.Type(termtest.Enter)
			u.SeeNo("enter skip")
		}
		if strings.Contains(u.Text(), "pgdown") {
			t.Errorf("the page does not fit:\n%s", u.Text())
		}
		u.Type(termtest.Enter)
	}
}

func giveModelAnswer(u termtest.User, slide *lesson.Slide) {
	q, verdict := slide.Question, "✓ Right"
	switch q.Kind {
	case lesson.Number:
		if q.Percent {
			u.Type(strconv.FormatFloat(100*q.Model.Number, 'f', 2, 64))
		} else {
			u.Type(strconv.FormatFloat(q.Model.Number, 'f', 2, 64))
		}
	case lesson.Choice:
		u.Type(strconv.Itoa(q.Model.Option + 1))
	case lesson.Leader, lesson.Follower:
		u.Type("/"+strings.Join(slide.Loaded.Market.SiteIDs(q.Model.Sites), ",")+termtest.Enter, fmt.Sprintf("%d of %[1]d picked", q.Sites))
		verdict = strings.Fields(slide.Text[slide.Asked].Words.String())[0]
	}
	u.Type(termtest.Enter, "t try again", verdict)
}
