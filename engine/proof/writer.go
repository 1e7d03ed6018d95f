package proof

import (
	"encoding/binary"
	"hash/crc32"
	"io"
	"math"

	"firstmover/engine/market"
)

// flushSize is large enough that system calls cost little beside the solve.
const flushSize = 128 << 10

// Writer streams a certificate. It checks nothing, and keeps none of the slices
// that it is given. Calls must not overlap.
type Writer struct {
	out      io.Writer
	hasCuts  bool // as bounds do under the Huff rule
	pending  []byte
	checksum uint32
	err      error
}

// NewWriter begins a certificate for this problem on this market.
func NewWriter(out io.Writer, m *market.Market, problem Problem) *Writer {
	w := &Writer{out: out, hasCuts: m.Choice == market.Huff, pending: []byte(magic)}
	w.whole(version, int(m.Choice))
	w.pending = append(w.pending, m.Fingerprint()...)
	w.whole(problem.P, problem.R)
	w.wholes(problem.Open, problem.Ban)
	w.flush() // so that an output that cannot be written fails before the solve
	return w
}

// Reply declares the next reply. Replies are numbered from 0.
func (w *Writer) Reply(reply Reply) {
	w.begin(replyTag)
	w.wholes(reply.Sites, reply.Fallbacks)
}

// Step writes a step of the leader's half.
func (w *Writer) Step(step Step) {
	if split := step.Split; split != nil {
		w.begin(splitTag)
		w.whole(step.Node, split.With, split.Without)
		w.wholes(split.Ball)
		return
	}
	bound := step.Bound
	w.begin(boundTag)
	w.whole(step.Node)
	w.flag(bound.Close)
	w.wholes(bound.Replies)
	w.reals(bound.Weights, bound.Customers, bound.Balls)
	w.wholes(bound.Drop)
	if w.hasCuts {
		w.whole(len(bound.Cuts))
		for _, cut := range bound.Cuts {
			w.wholes(cut.Base)
			w.reals(cut.Thresholds)
		}
	}
}

// Finish writes the claim and the follower's half, and ends the certificate.
func (w *Writer) Finish(claim Claim, follower []Step) error {
	w.begin(claimTag)
	w.wholes(claim.Plan, claim.Reply)
	w.real(claim.Lower, claim.Upper)
	w.flag(claim.HalfMarket)
	w.real(claim.Unit)
	for _, step := range follower {
		w.Step(step)
	}
	w.begin(endTag)
	w.flush()
	w.pending = binary.LittleEndian.AppendUint32(w.pending, w.checksum)
	w.flush()
	return w.err
}

// Err is the first error in writing. Nothing is written after it.
func (w *Writer) Err() error { return w.err }

func (w *Writer) begin(tag byte) {
	if len(w.pending) >= flushSize {
		w.flush()
	}
	w.pending = append(w.pending, tag)
}

func (w *Writer) flush() {
	if w.err == nil {
		w.checksum = crc32.Update(w.checksum, checksumTable, w.pending)
		_, w.err = w.out.Write(w.pending)
	}
	w.pending = w.pending[:0]
}

func (w *Writer) flag(set bool) {
	if set {
		w.whole(1)
	} else {
		w.whole(0)
	}
}

func (w *Writer) whole(numbers ...int) {
	for _, n := range numbers {
		w.pending = binary.AppendUvarint(w.pending, uint64(n))
	}
}

func (w *Writer) real(numbers ...float64) {
	pending := w.pending
	for _, x := range numbers {
		pending = binary.LittleEndian.AppendUint64(pending, math.Float64bits(x))
	}
	w.pending = pending
}

func (w *Writer) wholes(lists ...[]int) {
	for _, list := range lists {
		w.whole(len(list))
		w.whole(list...)
	}
}

func (w *Writer) reals(lists ...[]float64) {
	for _, list := range lists {
		w.whole(len(list))
		w.real(list...)
	}
}
