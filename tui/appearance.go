package tui

import (
	"io"
	"regexp"
	"slices"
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

// appearance chooses the theme, from the user's wish and what is known of the terminal.
type appearance struct {
	theme     *views.Theme
	themeName string
	terminal  views.Look
	mayAsk    bool    // the terminal will not print a question that it does not know
	reply     *string // as much as has come of the terminal's reply, or nil
}

func newAppearance(config Config) appearance {
	env := func(name string) string {
		for _, entry := range slices.Backward(config.Environment) {
			if value, found := strings.CutPrefix(entry, name+"="); found {
				return value
			}
		}
		return ""
	}
	a := appearance{terminal: views.Look{
		Profile: colorprofile.Env(config.Environment),
		ASCII:   config.ASCII || env("TERM") == "linux", // the console's font has no braille
		Light:   strings.HasSuffix(env("COLORFGBG"), ";15") || strings.HasSuffix(env("COLORFGBG"), ";7"),
	}}
	if env("NO_COLOR") != "" {
		a.terminal.Profile = colorprofile.ASCII
	}
	a.mayAsk = a.terminal.Profile >= colorprofile.ANSI && env("TERM") != "linux"
	a.setTheme(config.Theme)
	return a
}

func (a *appearance) setTheme(name string) {
	look := a.terminal
	switch name {
	case darkTheme, lightTheme:
		look.Light = name == lightTheme
	case colourBlindTheme:
		look.ColourBlind = true
	case monoTheme:
		look.Profile = colorprofile.ASCII
	}
	a.themeName, a.theme = name, views.NewTheme(look)
}

// askBackground asks the terminal for its colour, and does not wait: a reply comes in among the keys.
func (a *appearance) askBackground(terminal io.Writer) {
	if a.mayAsk {
		_, _ = io.WriteString(terminal, ansi.RequestBackgroundColor) // without a reply the theme stays as it is
	}
}

var (
	wholeReply = regexp.MustCompile(`^11;rgba?:([[:xdigit:]]{2})[[:xdigit:]]*/([[:xdigit:]]{2})[[:xdigit:]]*/([[:xdigit:]]{2})`)
	partReply  = regexp.MustCompile(`^(1|11|11;[[:alnum:]:/#]{0,32})$`)
)

// takeBackgroundReply reports whether the key is part of "ESC ] 11;rgb:RRRR/GGGG/BBBB", which ends in BEL or "ESC \".
func (a *appearance) takeBackgroundReply(key string) bool {
	switch {
	case key == "alt+]":
		a.reply = new(string)
	case a.reply == nil:
		return false
	case key == "ctrl+g" || key == `alt+\` || key == `\`:
		a.adoptBackground(*a.reply)
		a.reply = nil
	case key == "esc" && wholeReply.MatchString(*a.reply):
	case len(key) == 1 && partReply.MatchString(*a.reply+key):
		*a.reply += key
	default:
		a.reply = nil
		return false
	}
	return true
}

func (a *appearance) adoptBackground(reply string) {
	if parts := wholeReply.FindStringSubmatch(reply); parts != nil {
		hex, _ := strconv.ParseUint(strings.Join(parts[1:], ""), 16, 32) // the pattern lets only six hex digits through
		a.terminal.Background = views.RGB(uint32(hex))
		a.terminal.Light = a.terminal.Background.IsLight()
		a.setTheme(a.themeName)
	}
}

func (s *session) askTheme() { s.showMenu(s.themeChoices()) }

func (s *session) themeChoices() keyGroup {
	choice := func(key, name, help string) binding {
		return binding{keys: keys(key), help: help, do: func() { s.setTheme(name) }}
	}
	return keyGroup{"Theme", []binding{
		choice("a", autoTheme, "follow the terminal's background"),
		choice("d", darkTheme, "for a dark terminal"),
		choice("l", lightTheme, "for a light terminal"),
		choice("c", colourBlindTheme, "colour-blind safe"),
		choice("m", monoTheme, "no colour"),
		{keys: keys("t"), help: "plain ASCII text, or back to lines and dots", do: func() {
			s.terminal.ASCII = !s.terminal.ASCII
			s.setTheme(s.themeName)
		}},
	}}
}
