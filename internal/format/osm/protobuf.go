package osm

import (
	"encoding/binary"
	"iter"
)

// field is one of a protocol buffer's message: a number, or else some bytes.
type field struct {
	tag    uint64
	number uint64
	bytes  []byte
}

// wire decodes protocol buffers. It stops a walk at a fault and remembers it, so that one check serves many walks.
type wire struct{ damaged bool }

// varint gives what follows the number too, which is nothing after a fault.
func (w *wire) varint(data []byte) (uint64, []byte) {
	number, size := binary.Uvarint(data)
	if size <= 0 {
		w.damaged = true
		return 0, nil
	}
	return number, data[size:]
}

func (w *wire) fields(message []byte) iter.Seq[field] {
	const varintType, fixed64Type, bytesType, fixed32Type = 0, 1, 2, 5
	return func(yield func(field) bool) {
		for rest := message; len(rest) > 0; {
			var key, size uint64
			key, rest = w.varint(rest)
			f := field{tag: key >> 3}
			switch key & 7 {
			case varintType:
				f.number, rest = w.varint(rest)
			case bytesType:
				size, rest = w.varint(rest)
			case fixed64Type:
				size = 8
			case fixed32Type:
				size = 4
			default:
				w.damaged = true
			}
			if w.damaged || size > uint64(len(rest)) {
				w.damaged = true
				return
			}
			f.bytes, rest = rest[:size], rest[size:]
			if !yield(f) {
				return
			}
		}
	}
}

// signed undoes the zigzag encoding.
func signed(number uint64) int64 { return int64(number>>1) ^ -int64(number&1) }

// appendSums decodes a packed list in which each number is given by its difference from the one before.
func (w *wire) appendSums(list []int64, packed []byte) []int64 {
	var sum int64
	for len(packed) > 0 {
		var step uint64
		step, packed = w.varint(packed)
		sum += signed(step)
		list = append(list, sum)
	}
	return list
}
