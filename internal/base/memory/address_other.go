//go:build !linux

package memory

// addressRooms is empty, as only on Linux are the limits on address space read.
func addressRooms(int64) []room { return nil }
