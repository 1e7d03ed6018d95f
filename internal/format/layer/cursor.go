package layer

import (
	"encoding/binary"
	"math"

	"github.com/paulmach/orb"
)

// cursor reads binary geometry. Past the end it gives zeros and sets failed, so that one check serves many reads.
type cursor struct {
	rest   []byte
	order  binary.ByteOrder
	failed bool
}

func (c *cursor) take(size int) []byte {
	if size > len(c.rest) {
		c.rest, c.failed = nil, true
		return make([]byte, size)
	}
	taken := c.rest[:size]
	c.rest = c.rest[size:]
	return taken
}

func (c *cursor) uint32() uint32 { return c.order.Uint32(c.take(4)) }

// count reads how many items follow, and fails unless there is room for them at this size.
func (c *cursor) count(itemSize int) int {
	count := c.uint32()
	if uint64(count) > uint64(len(c.rest)/itemSize) {
		c.rest, c.failed = nil, true
		return 0
	}
	return int(count)
}

const ordinateSize = 8

// points skips any height or measure after x and y.
func (c *cursor) points(count, dimensions int) []orb.Point {
	points := make([]orb.Point, count)
	for k := range points {
		data := c.take(dimensions * ordinateSize)
		points[k] = orb.Point{math.Float64frombits(c.order.Uint64(data)), math.Float64frombits(c.order.Uint64(data[ordinateSize:]))}
	}
	return points
}
