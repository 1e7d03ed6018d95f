package tui

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"
)

const keysIntroduction = `# Keys

<!-- Written from the key table by: go test ./tui -run KeysPage -update -->

In the explorer, ` + "`?`" + ` lists the keys of the current screen, and ` + "`/`" + ` there searches them all. A key that cannot work just now says why.
[The explorer](explorer.md) describes the screens.

In a prompt, ↑ and ↓ choose among the completions, tab takes one, enter accepts and esc cancels.
With the mouse, click a tab, a hint, the timeline, a row, a node or a place.
`

func TestKeysPageIsTheKeyTable(t *testing.T) {
	e := explore(t, branchingSolve(t))
	var groups []keyGroup
	usedOn := map[string][]string{}
	for _, sc := range e.screens {
		for _, group := range sc.keys() {
			if usedOn[group.title] == nil {
				groups = append(groups, group)
			}
			usedOn[group.title] = append(usedOn[group.title], sc.title())
		}
	}
	page := keysIntroduction
	for _, group := range slices.Concat([]keyGroup{e.setup.keys(), e.generalKeys(), e.programKeys()}, groups) {
		note := ""
		if screens := usedOn[group.title]; len(screens) > 1 {
			note = "On the screens " + strings.Join(screens, ", ") + ".\n\n"
		}
		page += keysSection(group, note)
	}
	for _, menu := range []struct {
		key     string
		choices keyGroup
	}{{"G", e.screens[0].(*solveScreen).untilChoices()}, {"e", e.exporter.exportChoices()}, {"e", keyGroup{"Export from Compare", e.screens[3].(*compareScreen).exports()}}, {"m", e.setup.methodChoices()}, {"%", e.setup.ruleChoices()}, {"T", e.themeChoices()}} {
		page += keysSection(menu.choices, "After `"+menu.key+"`.\n\n")
	}
	wantFile(t, "../docs/keys.md", page)
}

func keysSection(group keyGroup, note string) string {
	section := fmt.Sprintf("\n## %s\n\n%s| Key | Does |\n|---|---|\n", group.title, note)
	for _, b := range group.bindings {
		former := either(b.former == "", "", " (`"+b.former+"` works too)")
		section += fmt.Sprintf("| `%s` | %s%s |\n", strings.Join(strings.Fields(b.Help().Key), "` `"), b.Help().Desc, former)
	}
	return section
}

func TestNoKeyIsHiddenByAnother(t *testing.T) {
	e := explore(t, branchingSolve(t))
	for k, sc := range e.screens {
		e.showScreen(Screens()[k])
		always := map[string]string{}
		for _, group := range e.keyTable() {
			for _, b := range group.bindings {
				if b.Help().Desc == "" || b.do == nil {
					t.Errorf("%s: %q needs a help text and an action", sc.title(), b.Keys())
				}
				for _, key := range b.Keys() {
					isElsewhere := !b.Enabled() && (e.isDetached() || strings.Contains(group.title, "stress")) // Learn and Compare list all their parts together
					if earlier, taken := always[key]; taken && !isElsewhere {
						t.Errorf("%s: %q is for %q, so %q is out of reach", sc.title(), key, earlier, b.Help().Desc)
					} else if b.Enabled() {
						always[key] = b.Help().Desc
					}
				}
			}
		}
	}
}

func TestALetterMeansOneThingOnEveryScreen(t *testing.T) {
	e := explore(t, branchingSolve(t))
	shared := map[string]string{"n": "one step on", "b": "back"}
	meanings := map[string]string{}
	for _, group := range e.allKeys() {
		for _, b := range group.bindings {
			for _, key := range b.Keys() {
				isLetter := len(key) == 1 && unicode.IsLetter(rune(key[0])) && !strings.ContainsAny(key, "hjkl")
				if !isLetter || key == b.former || strings.HasPrefix(group.title, "Learn") || shared[key] != "" && strings.Contains(b.Help().Desc, shared[key]) {
					continue
				}
				if earlier := meanings[key]; earlier != "" && earlier != b.Help().Desc || shared[key] != "" {
					t.Errorf("%q means both %q and %q", key, earlier+shared[key], b.Help().Desc)
				}
				meanings[key] = b.Help().Desc
			}
		}
	}
}

func TestAKeyThatCannotWorkSaysWhy(t *testing.T) {
	e := explore(t, branchingSolve(t))
	e.do("s")
	e.see("only at a fractional point")
	e.do("f", "f", "b", "c")
	e.see("The past cannot be changed")
	e.do("end", "n")
	e.see("This is the end of the solve")
}

func TestFastTypingCountsEveryKeyAndAPasteRunsNone(t *testing.T) {
	e := explore(t, branchingSolve(t))
	e.do("nnnnn")
	e.Update(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("nn2"), Paste: true})
	if e.rest(); e.player.cursor != 5 || e.current != 0 {
		t.Fatalf("at event %d on screen %d, want 5 and 0", e.player.cursor, e.current)
	}
	e.hit(":1")
	e.Update(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("2\n"), Paste: true})
	e.do("enter")
	e.see("step 12")
	fast, slow := explore(t, branchingSolve(t)), explore(t, branchingSolve(t))
	fast.do("nnNffnNn")
	if slow.do(strings.Split("nnNffnNn", "")...); fast.player.cursor != slow.player.cursor {
		t.Errorf("typed fast, the keys lead to event %d, and typed slowly to %d", fast.player.cursor, slow.player.cursor)
	}
}

func TestTheTerminalsReplyChoosesTheThemeAndPressesNoKey(t *testing.T) {
	for _, end := range []tea.KeyMsg{{Type: tea.KeyCtrlG}, {Type: tea.KeyRunes, Runes: []rune{'\\'}, Alt: true}} {
		e := explore(t, branchingSolve(t))
		e.hit("2")
		e.Update(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{']'}, Alt: true})
		e.hit("11;rgb:fdfd/f6", "f6/e3e3")
		if e.Update(end); !e.theme.Light || e.current != 1 || e.prompt != nil || e.overlay != nil {
			t.Errorf("the theme is %+v, and the window shows\n%s", e.theme.Look, e.text())
		}
		e.Update(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{']'}, Alt: true}) // the user's own
		e.hit("?")
		e.see(helpTitle)
	}
}
