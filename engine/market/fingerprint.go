package market

import (
	"bufio"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"math"
)

// Fingerprint is a SHA-256 of the numbers, roles and choice rule that decide the market's
// optimum, in their order. Names, ids and coordinates that only serve the map
// are left out. Stored files hold it, so its definition must never change.
func (s *Spec) Fingerprint() string {
	hash := sha256.New()
	out := bufio.NewWriter(hash)
	s.eachNumber(func(numbers ...float64) {
		for _, x := range numbers {
			// Adding 0 turns −0 into 0. Writing to a hash cannot fail.
			_, _ = out.Write(binary.LittleEndian.AppendUint64(out.AvailableBuffer(), math.Float64bits(x+0)))
		}
	})
	_ = out.Flush()
	return hex.EncodeToString(hash.Sum(nil))
}

func (s *Spec) eachNumber(put func(...float64)) {
	put(float64(len(s.Customers)), float64(len(s.Sites)))
	if s.Choice != PartiallyBinary {
		put(-float64(s.Choice)) // no demand is negative, so this is no other market's
	}
	for _, customer := range s.Customers {
		put(customer.Demand)
	}
	for _, site := range s.Sites {
		put(s.weight(site), float64(site.Role))
	}
	table := s.Attraction
	if table == nil {
		put(float64(s.Decay.Law), s.Decay.Rate)
		table = s.Distances
	}
	for _, column := range table {
		put(column...)
	}
	if table != nil {
		return
	}
	put(float64(s.Geometry))
	for _, customer := range s.Customers {
		put(customer.X, customer.Y)
	}
	for _, site := range s.Sites {
		put(site.X, site.Y)
	}
}
