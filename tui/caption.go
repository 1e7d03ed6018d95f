package tui

import (
	"firstmover/engine"
	"firstmover/internal/base/phrase"
	"firstmover/views"
)

// aboveCaption is the room that a screen has for its views.
func aboveCaption(c views.Canvas) views.Canvas {
	_, above := c.CutBottom(sentenceRows(c))
	return above
}

// drawCaption writes a sentence at the bottom of the screen. One that needs
// more than its usual rows lies over the views, so that they hold still.
func (s *session) drawCaption(c views.Canvas, edge views.Style, line ...views.Span) {
	if s.projector {
		line[0].Style = c.Theme.Title
	}
	rows := len(c.Sub(2, 0, c.W-3, c.H).Wrap(line))
	c, _ = c.CutBottom(max(rows, sentenceRows(c)))
	c.Clear()
	c.Sub(2, 0, c.W-3, c.H).Paragraph(0, line)
	for y := range rows {
		c.Set(0, y, edge, '┃')
	}
}

// drawSentence tells the selected event in plain words, at the bottom of the canvas.
func (s *session) drawSentence(c views.Canvas) {
	now, t := s.player.now(), c.Theme
	if now.Kind == "" {
		return
	}
	line := views.Line{t.Text.Of(phrase.Tell(s.market, now.Event).Sentence)}
	if now.Kind == engine.Finished && s.player.verification == verified {
		line = append(line, t.Good.Of(" Verified."))
	}
	s.drawCaption(c, t.OfEvent(now.Kind), line...)
}

// sentenceRows is the height that most sentences take at this width.
func sentenceRows(c views.Canvas) int {
	const longSentence = 150
	return min(c.H/4, (longSentence+c.W-4)/max(1, c.W-3))
}
