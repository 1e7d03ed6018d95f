// Package termtest runs a program in a pseudo-terminal, and reads its screen
// through an emulator. It works on Unix systems, and is not public.
package termtest
