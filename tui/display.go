package tui

import (
	"cmp"
	"io"
	"regexp"
	"strconv"
	"strings"

	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/ansi"

	"firstmover/views"
)

// The themes. Auto and colour-blind follow the terminal's background.
const (
	autoTheme        = "auto"
	darkTheme        = "dark"
	lightTheme       = "light"
	colourBlindTheme = "colour-blind"
	monoTheme        = "mono"
)

// Themes lists the names that Config.Theme takes.
func Themes() []string {
	return []string{autoTheme, darkTheme, lightTheme, colourBlindTheme, monoTheme}
}

// display is the window, and the theme that suits the user's wish and what is known of the terminal.
type display struct {
	width, height int
	projector     bool // one large view at a time
	mouseOn       bool

	theme     *views.Theme
	themeName string
	terminal  views.Look
	mayAsk    bool    // the terminal will not print a question that it does not know
	reply     *string // as much as has come of the terminal's reply, or nil
}

// showsOneView holds in projector mode, and in a window too small for several views.
func (d *display) showsOneView() bool {
	return d.projector || d.width < severalWidth || d.height < severalHeight
}

// utf8Locale matches a locale that names UTF-8, and no locale at all, as on Windows and in many containers.
var utf8Locale = regexp.MustCompile(`(?i)^$|utf-?8`)

func newDisplay(config Config) *display {
	env := map[string]string{}
	for _, entry := range config.Environment {
		name, value, _ := strings.Cut(entry, "=")
		env[name] = value
	}
	isConsole := env["TERM"] == "linux" // whose font has no braille
	d := &display{projector: config.Projector, mouseOn: !config.NoMouse, terminal: views.Look{
		Profile: either(env["NO_COLOR"] == "", colorprofile.Env(config.Environment), colorprofile.ASCII),
		ASCII:   config.ASCII || isConsole || !utf8Locale.MatchString(cmp.Or(env["LC_ALL"], env["LC_CTYPE"], env["LANG"])),
		Light:   strings.HasSuffix(env["COLORFGBG"], ";15") || strings.HasSuffix(env["COLORFGBG"], ";7"),
	}}
	d.mayAsk = d.terminal.Profile >= colorprofile.ANSI && !isConsole
	d.setTheme(config.Theme)
	return d
}

func (d *display) setTheme(name string) {
	look := d.terminal
	switch name {
	case darkTheme, lightTheme:
		look.Light = name == lightTheme
	case colourBlindTheme:
		look.ColourBlind = true
	case monoTheme:
		look.Profile = colorprofile.ASCII
	}
	d.themeName, d.theme = name, views.NewTheme(look)
}

// askBackground asks the terminal for its colour, and does not wait: a reply comes in among the keys.
func (d *display) askBackground(terminal io.Writer) {
	if d.mayAsk {
		_, _ = io.WriteString(terminal, ansi.RequestBackgroundColor) // without a reply the theme stays as it is
	}
}

var (
	wholeReply = regexp.MustCompile(`^11;rgba?:([[:xdigit:]]{2})[[:xdigit:]]*/([[:xdigit:]]{2})[[:xdigit:]]*/([[:xdigit:]]{2})`)
	partReply  = regexp.MustCompile(`^(1|11|11;[[:alnum:]:/#]{0,32})$`)
)

// takeBackgroundReply reports whether the key is part of "ESC ] 11;rgb:RRRR/GGGG/BBBB", which ends in BEL or "ESC \".
func (d *display) takeBackgroundReply(key string) bool {
	switch {
	case key == "alt+]":
		d.reply = new(string)
	case d.reply == nil:
		return false
	case key == "ctrl+g" || key == `alt+\` || key == `\`:
		d.adoptBackground(*d.reply)
		d.reply = nil
	case key == "esc" && wholeReply.MatchString(*d.reply):
	case len(key) == 1 && partReply.MatchString(*d.reply+key):
		*d.reply += key
	default:
		d.reply = nil
		return false
	}
	return true
}

func (d *display) adoptBackground(reply string) {
	if parts := wholeReply.FindStringSubmatch(reply); parts != nil {
		hex, _ := strconv.ParseUint(strings.Join(parts[1:], ""), 16, 32) // the pattern lets only six hex digits through
		d.terminal.Background = views.RGB(uint32(hex))
		d.terminal.Light = d.terminal.Background.IsLight()
		d.setTheme(d.themeName)
	}
}

func (d *display) themeChoices() keyGroup {
	choice := func(key, name, help string) binding {
		return on(key, help, func() { d.setTheme(name) })
	}
	return keyGroup{"Theme", []binding{
		choice("a", autoTheme, "follow the terminal's background"),
		choice("d", darkTheme, "for a dark terminal"),
		choice("l", lightTheme, "for a light terminal"),
		choice("c", colourBlindTheme, "colour-blind safe"),
		choice("m", monoTheme, "no colour"),
		on("t", "plain ASCII text, or back to lines and dots", func() {
			d.terminal.ASCII = !d.terminal.ASCII
			d.setTheme(d.themeName)
		}),
	}}
}
