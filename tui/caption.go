package tui

import "firstmover/views"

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
