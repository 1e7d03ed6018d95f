package sqlite

import "math"

// varint reads up to nine bytes, high bits first. It gives −1 where they run out.
func varint(from []byte) (value int64, rest []byte) {
	const longest = 9
	for k, c := range from {
		if k == longest-1 {
			return value<<8 | int64(c), from[k+1:]
		}
		value = value<<7 | int64(c&0x7f)
		if c < 0x80 {
			return value, from[k+1:]
		}
	}
	return -1, nil
}

// decodeRecord reads a list of serial types, and then a value for each.
func decodeRecord(record []byte, rowID int64, columns []column) ([]Value, error) {
	headerSize, rest := varint(record)
	start := len(record) - len(rest)
	if headerSize < int64(start) || headerSize > int64(len(record)) {
		return nil, ErrDamaged
	}
	types, body := record[start:headerSize], record[headerSize:]
	row := make([]Value, len(columns))
	for k, c := range columns {
		if len(types) == 0 { // the column was added after the row
			row[k] = c.fallback
			continue
		}
		var serial int64
		serial, types = varint(types)
		size := sizeOf(serial)
		if size < 0 || size > int64(len(body)) {
			return nil, ErrDamaged
		}
		row[k] = decodeValue(serial, body[:size])
		body = body[size:]
		if c.isRowID {
			row[k] = rowID
		}
	}
	return row, nil
}

// The serial types from 1 to 6 are integers. Those from 12 up are blobs where even, and text where odd.
const nullType, floatType, zeroType, oneType, firstBlobType = 0, 7, 8, 9, 12

func sizeOf(serial int64) int64 {
	switch {
	case serial < 0:
		return -1
	case serial < firstBlobType:
		return [...]int64{0, 1, 2, 3, 4, 6, 8, 8, 0, 0, -1, -1}[serial]
	}
	return (serial - firstBlobType) / 2
}

func decodeValue(serial int64, data []byte) Value {
	switch {
	case serial == nullType:
		return nil
	case serial == zeroType || serial == oneType:
		return serial - zeroType
	case serial >= firstBlobType && serial%2 == 0:
		return data
	case serial >= firstBlobType:
		return string(data)
	}
	bits := int64(int8(data[0]))
	for _, c := range data[1:] {
		bits = bits<<8 | int64(c)
	}
	if serial == floatType {
		return math.Float64frombits(uint64(bits))
	}
	return bits
}
