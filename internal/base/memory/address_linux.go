package memory

import (
	"fmt"
	"math"
	"os"

	"golang.org/x/sys/unix"
)

// addressRooms is what ulimit -v and ulimit -d leave. The idle part of the heap
// is mapped already, and so can be used again at no cost.
func addressRooms(idle int64) []room {
	text, _ := os.ReadFile("/proc/self/statm") // without it, the whole of each limit counts as free
	var mapped, data, other int64
	_, _ = fmt.Sscan(string(text), &mapped, &other, &other, &other, &other, &data)

	var rooms []room
	add := func(resource int, pages int64, name string) {
		var limit unix.Rlimit
		err := unix.Getrlimit(resource, &limit)
		if err == nil && limit.Cur < math.MaxInt64/2 {
			free := max(int64(limit.Cur)-pages*int64(os.Getpagesize()), 0)
			rooms = append(rooms, room{free + idle, name})
		}
	}
	add(unix.RLIMIT_AS, mapped, "under ulimit -v")
	add(unix.RLIMIT_DATA, data, "under ulimit -d")
	return rooms
}
