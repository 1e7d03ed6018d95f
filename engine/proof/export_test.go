package proof

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"hash/crc32"

	"firstmover/engine/market"
)

// Certificate is a whole certificate in memory, for tests to build and to tamper with.
type Certificate struct {
	Problem          Problem
	Replies          [][]int
	Fallbacks        map[int][]int // by reply
	Leader, Follower []Step
	Claim            Claim
}

// Encode writes the certificate with a correct checksum, whatever it says.
func (c Certificate) Encode(m *market.Market) []byte {
	var out bytes.Buffer
	w := NewWriter(&out, m, c.Problem)
	for k, sites := range c.Replies {
		w.Reply(Reply{sites, c.Fallbacks[k]})
	}
	for _, step := range c.Leader {
		w.Step(step)
	}
	_ = w.Finish(c.Claim, c.Follower) // a buffer takes everything
	return out.Bytes()
}

// Decode reads a well-formed certificate without judging it.
func Decode(m *market.Market, data []byte) (Certificate, error) {
	in := &reader{in: bufio.NewReader(bytes.NewReader(data)), market: m}
	c := Certificate{Problem: in.header(), Fallbacks: map[int][]int{}}
	for half := &c.Leader; in.err == nil; {
		switch tag, _ := in.ReadByte(); tag {
		case replyTag:
			reply := in.reply()
			c.Fallbacks[len(c.Replies)] = reply.Fallbacks
			c.Replies = append(c.Replies, reply.Sites)
		case boundTag:
			*half = append(*half, in.bound())
		case splitTag:
			*half = append(*half, in.split())
		case claimTag:
			c.Claim, half = in.claim(), &c.Follower
		default:
			in.footer()
			return c, in.err
		}
	}
	return c, in.err
}

// Reseal is a copy of the data whose last four bytes are the checksum of the rest.
func Reseal(data []byte) []byte {
	body := bytes.Clone(data[:max(0, len(data)-4)])
	return binary.LittleEndian.AppendUint32(body, crc32.Checksum(body, checksumTable))
}
