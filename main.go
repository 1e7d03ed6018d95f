// Firstmover finds where a firm should open its sites when a rival will answer,
// proves the plan best, and lets you watch the proof being made.
package main

import (
	"os"

	"firstmover/internal/cli"
)

func main() {
	os.Exit(cli.Main(os.Args[1:]))
}
