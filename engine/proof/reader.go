package proof

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"math"
	"slices"

	"firstmover/engine/market"
)

// maxReal is far above any demand, and low enough that no sum of products overflows.
const maxReal = 1e150

// readSize holds a few steps of a large market, so that most need no system call.
const readSize = 32 << 10

// reader decodes a certificate. After its first error it yields zeros, so a
// caller reads a whole record and then looks at err. What it does return is in
// range: sites belong to the market, and numbers are finite.
type reader struct {
	in       *bufio.Reader
	market   *market.Market
	version  int
	buffer   []byte
	checksum uint32
	err      error
}

// header reads everything before the first record.
func (r *reader) header() Problem {
	if start, err := r.in.Peek(len(magic)); string(start) != magic && (err == nil || errors.Is(err, io.EOF)) {
		r.fail("this is not a firstmover certificate; write one with solve --certificate")
	}
	r.bytes(len(magic))
	r.version = r.whole(math.MaxInt)
	if r.version > version {
		r.fail("the certificate has format version %d, and this firstmover reads up to %d; use a newer firstmover", r.version, version)
	} else if r.version == 0 {
		r.fail("the certificate is damaged: it has no version")
	}
	choice := market.PartiallyBinary
	if r.version > 1 {
		choice = market.Choice(r.whole(math.MaxUint8))
	}
	if choice != r.market.Choice {
		r.fail("the certificate is for the %s rule, not the %s rule; give the same rule as the solve had", choice, r.market.Choice)
	}
	if fingerprint := r.market.Fingerprint(); string(r.bytes(len(fingerprint))) != fingerprint {
		r.fail("the certificate is for another market; give the same files, decay and columns as the solve had")
	}
	return Problem{P: r.whole(math.MaxInt), R: r.whole(math.MaxInt), Open: r.sites(), Ban: r.sites()}
}

func (r *reader) split() Step {
	node, with, without := r.whole(math.MaxInt), r.whole(math.MaxInt), r.whole(math.MaxInt)
	ball := slices.Compact(slices.Sorted(slices.Values(r.sites()))) // a ball is a set
	return Step{Node: node, Split: &Split{Ball: ball, With: with, Without: without}}
}

func (r *reader) bound() Step {
	return Step{Node: r.whole(math.MaxInt), Bound: &Bound{
		Close:     r.flag(),
		Replies:   r.wholes(maxList, math.MaxInt),
		Weights:   r.reals(maxList, maxReal),
		Customers: r.byCustomer(),
		Balls:     r.reals(maxList, maxReal),
		Drop:      r.sites(),
		Cuts:      r.cuts(),
	}}
}

// byCustomer reads multipliers, or thresholds, which have the wider range of levels.
func (r *reader) byCustomer() []float64 {
	if r.market.Choice == market.Huff {
		return r.reals(len(r.market.Customers), maxThreshold)
	}
	return r.reals(len(r.market.Customers), maxReal)
}

func (r *reader) cuts() (cuts []Cut) {
	if r.market.Choice != market.Huff {
		return nil
	}
	most := room(r.market) / (len(r.market.Customers) + len(r.market.Sites) + overhead)
	for count := r.whole(min(maxList, most)); len(cuts) < count && r.err == nil; {
		cuts = append(cuts, Cut{Base: r.sites(), Thresholds: r.byCustomer()})
	}
	return cuts
}

func (r *reader) claim() Claim {
	claim := Claim{Plan: r.sites(), Reply: r.sites(), Lower: r.real(r.bytes(8), maxReal), Upper: r.real(r.bytes(8), maxReal), HalfMarket: r.flag()}
	if r.version > 1 {
		claim.Unit = r.real(r.bytes(8), maxReal)
	}
	return claim
}

func (r *reader) reply() Reply {
	reply := Reply{Sites: r.sites()}
	if r.version > 1 {
		reply.Fallbacks = r.sites()
	}
	return reply
}

// footer reads what follows the end mark.
func (r *reader) footer() {
	expected := r.checksum
	if binary.LittleEndian.Uint32(r.bytes(4)) != expected {
		r.fail("the certificate is damaged: its checksum does not match")
	}
	if _, err := r.in.ReadByte(); err == nil {
		r.fail("the certificate is damaged: it goes on after its end")
	}
}

func (r *reader) sites() []int { return r.wholes(len(r.market.Sites), len(r.market.Sites)-1) }

func (r *reader) wholes(longest, largest int) []int {
	list := make([]int, r.whole(longest))
	for k := range list {
		list[k] = r.whole(largest)
	}
	return list
}

func (r *reader) reals(longest int, largest float64) []float64 {
	list := make([]float64, r.whole(longest))
	data := r.bytes(8 * len(list))
	for k := range list {
		list[k] = r.real(data[8*k:], largest)
	}
	return list
}

func (r *reader) real(data []byte, largest float64) float64 {
	x := math.Float64frombits(binary.LittleEndian.Uint64(data))
	if math.Abs(x) <= largest {
		return x
	}
	r.fail("the certificate is damaged: it holds the number %v", x)
	return 0
}

func (r *reader) flag() bool { return r.whole(1) == 1 }

func (r *reader) whole(largest int) int {
	n, err := binary.ReadUvarint(r)
	if err != nil || n > uint64(largest) {
		r.fail("the certificate is damaged: a site, a count or a flag is out of range")
		return 0
	}
	return int(n)
}

// ReadByte serves binary.ReadUvarint.
func (r *reader) ReadByte() (byte, error) {
	data := r.bytes(1)
	return data[0], r.err
}

// bytes returns the next n bytes, which stay valid until the next call.
func (r *reader) bytes(n int) []byte {
	if n > len(r.buffer) {
		r.buffer = make([]byte, n)
	}
	data := r.buffer[:n]
	if r.err == nil {
		_, err := io.ReadFull(r.in, data)
		if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			r.fail("the certificate is cut short; write it again")
		} else if err != nil {
			r.fail("cannot read the certificate: %w", err)
		}
	}
	if r.err != nil {
		clear(data)
	}
	r.checksum = crc32.Update(r.checksum, checksumTable, data)
	return data
}

func (r *reader) fail(format string, values ...any) {
	if r.err == nil {
		r.err = fmt.Errorf(format, values...)
	}
}
