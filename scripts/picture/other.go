//go:build !unix

// Picture needs a pseudo-terminal, and so a Unix system.
package main

import "log"

func main() { log.Fatal("picture needs a Unix system") }
