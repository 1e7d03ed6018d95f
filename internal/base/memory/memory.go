// Package memory says how much more this process may allocate. Go cannot
// recover from running out, so what is too large must be refused beforehand.
// The package is not public.
package memory

import (
	"fmt"
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"sync"

	"github.com/KimMachineGun/automemlimit/memlimit"

	"firstmover/engine/market"
)

// room is what one limit leaves.
type room struct {
	bytes int64
	limit string // completes "only 2 GB is left …"
}

// capacities are the limits on the memory in use, as opposed to the address space.
var capacities = sync.OnceValue(func() []room {
	var found []room
	for limit, read := range map[string]memlimit.Provider{
		"on this machine":           memlimit.FromSystem,
		"under this cgroup's limit": memlimit.FromCgroup,
	} {
		bytes, err := read()
		if err == nil && bytes < math.MaxInt64 {
			found = append(found, room{int64(bytes), limit})
		}
	}
	return found
})

// tightest is the least room that any limit leaves, and what the Go runtime holds already.
func tightest() (least room, held int64) {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	held = int64(stats.Sys - stats.HeapIdle)
	rooms := addressRooms(int64(stats.HeapIdle))
	for _, capacity := range capacities() {
		rooms = append(rooms, room{capacity.bytes - held, capacity.limit})
	}
	least = room{bytes: math.MaxInt64 - held}
	for _, r := range rooms {
		if r.bytes < least.bytes {
			least = r
		}
	}
	return least, held
}

// Check reports whether this many more bytes fit. Its error reads "about 3 GB of memory, but only 1 GB is left …".
func Check(bytes int64) error {
	left, _ := tightest()
	if bytes > left.bytes {
		runtime.GC() // garbage may be what fills it
		left, _ = tightest()
	}
	if bytes <= left.bytes {
		return nil
	}
	return fmt.Errorf("about %s of memory, but only %s is left %s", Text(bytes), Text(max(left.bytes, 0)), left.limit)
}

// CheckMarket refuses a market whose solve is not expected to fit. Call it before market.New.
func CheckMarket(customers, sites int) error {
	running := market.MemoryNeeded(0, 0) // the program itself, which is in memory already
	err := Check(market.MemoryNeeded(customers, sites) - running)
	if err != nil {
		return fmt.Errorf("%d customers × %d sites would need %w; use fewer candidate sites, merge nearby customers, or allow more memory", customers, sites, err)
	}
	return nil
}

// CollectNearLimit makes the collector work harder as the limit nears, where it
// would otherwise let the heap double. A GOMEMLIMIT of the user's own stands.
func CollectNearLimit() {
	if os.Getenv("GOMEMLIMIT") == "" {
		const least = 32 << 20 // below this the collector would never rest
		left, held := tightest()
		debug.SetMemoryLimit(held + max(left.bytes/5*4, least))
	}
}

// DelayFirstCollection lets the heap grow to 64 MB before the collector first runs. A short solve
// would otherwise spend a twentieth of its time on collections that free little. A GOGC of the user's own stands.
func DelayFirstCollection() {
	if os.Getenv("GOGC") == "" {
		const percentOfFourMB = 1600
		usual := debug.SetGCPercent(percentOfFourMB)
		runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
	}
}

// Meter watches something whose size is known only as it is read. The zero Meter is ready.
type Meter struct{ checked int64 }

// Reach takes the size so far, and fails where as much again would not fit.
// It is cheap, as it asks the system only when the size has grown by a quarter.
func (m *Meter) Reach(bytes int64) error {
	const small = 4 << 20
	if bytes < small || bytes < m.checked+m.checked/4 {
		return nil
	}
	m.checked = bytes
	return Check(bytes)
}

// Text is a size in MB, or from 1 GB on, in GB.
func Text(bytes int64) string {
	if bytes >= 1e9 {
		return fmt.Sprintf("%.1f GB", float64(bytes)/1e9)
	}
	return fmt.Sprintf("%.0f MB", float64(bytes)/1e6)
}
