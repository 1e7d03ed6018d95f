// Package noquery keeps Bubble Tea from asking the terminal for its background
// colour as the program starts. That question would be written by every
// command, and stalls five seconds where nothing answers it.
//
// Import it for its effect, beside Bubble Tea. Go initialises the packages that
// are ready in the order of their import paths, and "firstmover/…" sorts before
// "github.com/…". The explorer asks later, without waiting. The package is not public.
package noquery

import "github.com/charmbracelet/lipgloss"

func init() { lipgloss.SetHasDarkBackground(true) }
