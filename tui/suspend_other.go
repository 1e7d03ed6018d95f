//go:build !unix

package tui

import (
	"context"

	tea "github.com/charmbracelet/bubbletea"
)

func hasJobControl() bool                        { return false }
func forwardStops(context.Context, *tea.Program) {}
func suspend(bool) tea.Cmd                       { return nil }
