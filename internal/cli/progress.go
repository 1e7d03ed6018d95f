package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/charmbracelet/x/term"
	"github.com/mattn/go-runewidth"

	"firstmover/engine"
)

// redrawEvery is slow enough to read, and a solve that ends sooner shows no line at all.
const redrawEvery = 200 * time.Millisecond

// progress is a line on a terminal that follows a solve. It uses no escape
// sequence. Where there is no terminal it is nil, and its methods do nothing.
type progress struct {
	terminal *os.File
	done     chan struct{}
	drawing  sync.WaitGroup

	mutex  sync.Mutex
	label  string
	since  time.Time
	latest engine.Event
	shown  bool
}

func startProgress(w io.Writer) *progress {
	file, isFile := w.(*os.File)
	if !isFile || !term.IsTerminal(file.Fd()) {
		return nil
	}
	p := &progress{terminal: file, done: make(chan struct{}), since: time.Now()}
	p.drawing.Go(p.redraw)
	return p
}

// listener is an engine.Options.Listen that feeds the line, and then next if
// there is one. With no terminal it is next itself, so that no listener costs nothing.
func (p *progress) listener(next func(engine.Event)) func(engine.Event) {
	if p == nil {
		return next
	}
	return func(event engine.Event) {
		p.mutex.Lock()
		p.latest = event
		p.mutex.Unlock()
		if next != nil {
			next(event)
		}
	}
}

// begin starts the line over, for another solve.
func (p *progress) begin(label string) {
	if p != nil {
		p.mutex.Lock()
		defer p.mutex.Unlock()
		p.label, p.since, p.latest = label, time.Now(), engine.Event{}
	}
}

// aside takes the line away while show prints.
func (p *progress) aside(show func()) {
	if p != nil {
		p.mutex.Lock()
		defer p.mutex.Unlock()
		p.wipe()
	}
	show()
}

func (p *progress) stop() {
	if p != nil {
		close(p.done)
		p.drawing.Wait()
		p.wipe()
	}
}

func (p *progress) redraw() {
	ticker := time.NewTicker(redrawEvery)
	defer ticker.Stop()
	for {
		select {
		case <-p.done:
			return
		case <-ticker.C:
			p.draw()
		}
	}
}

func (p *progress) draw() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	// The margin holds the ^C that a terminal echoes, which would otherwise wrap the line.
	width := p.width() - len("^C")
	line := runewidth.Truncate(printable(p.label+progressText(time.Since(p.since), p.latest)), width, "")
	fmt.Fprint(p.terminal, "\r", runewidth.FillRight(line, width))
	p.shown = true
}

func (p *progress) wipe() {
	if p.shown {
		fmt.Fprint(p.terminal, "\r", strings.Repeat(" ", p.width()), "\r")
	}
	p.shown = false
}

// width leaves the last column free, as some terminals wrap on reaching it.
func (p *progress) width() int {
	const narrowest, usual = 10, 80
	columns, _, err := term.GetSize(p.terminal.Fd())
	if err != nil || columns < narrowest {
		columns = usual
	}
	return columns - 1
}

func progressText(elapsed time.Duration, event engine.Event) string {
	text := fmt.Sprintf("%.1f s  ", elapsed.Seconds())
	if event.Best == 0 {
		return text + "searching"
	}
	return text + fmt.Sprintf("gap %s  best %.7g  bound %.7g  %s, %d open",
		gapText(event.Gap()), event.Best, event.Bound, counted(event.Work.Nodes, "node"), event.OpenNodes)
}
