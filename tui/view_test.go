package tui

import (
	"fmt"
	"reflect"
	"strings"
	"testing"
)

// TestViewChangesNothing never draws before it has noted the state, so that it also sees what a first draw would set.
func TestViewChangesNothing(t *testing.T) {
	for _, keys := range []string{
		"f n tab + down", "f n 2 down", "f n 2 P tab", "3 space w tab down", "3 space tab tab tab tab", "4 down right", "4 P tab down",
		"5 down", "5 enter", "5 down down enter", "? down", "g", "e down", "o down", "d inv", "s",
	} {
		for _, size := range [][2]int{{80, 24}, {200, 50}} {
			e := explore(t, branchingSolve(t))
			e.resize(size[0], size[1])
			e.do(strings.Fields(keys)...)
			monkey{explorer: e}.letTasksPost()
			e.shutDown()
			before := stateOf(e.app)
			first := e.View()
			if stateOf(e.app) != before || e.View() != first {
				t.Errorf("after %q at %v, drawing has changed the state", keys, size)
			}
		}
	}
}

// stateOf writes out every value that can be reached from the app, in the types of this module and of the bubbles.
func stateOf(a *app) string {
	var text strings.Builder
	seen := map[string]bool{}
	var write func(v reflect.Value)
	write = func(v reflect.Value) {
		switch v.Kind() {
		case reflect.Pointer, reflect.Interface:
			if v.Kind() == reflect.Pointer {
				place := fmt.Sprint(v.Type(), v.Pointer())
				text.WriteString(place)
				if seen[place] {
					return
				}
				seen[place] = true
			}
			write(v.Elem())
		case reflect.Struct:
			if path := v.Type().PkgPath(); strings.HasPrefix(path, "firstmover/") || strings.Contains(path, "/bubbles/") {
				for k := range v.NumField() {
					write(v.Field(k))
				}
			}
		case reflect.Slice, reflect.Array:
			for k := range v.Len() {
				write(v.Index(k))
			}
		default:
			fmt.Fprint(&text, v, " ") // a map is printed in the order of its keys
		}
	}
	write(reflect.ValueOf(a))
	return text.String()
}
