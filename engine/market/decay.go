package market

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Law is the shape of a decay.
type Law uint8

// The decay laws, for a distance d.
const (
	Exponential Law = iota // exp(−Rate·d)
	Power                  // 1/(d+1)^Rate
)

// Decay says how a site's attraction falls with distance.
type Decay struct {
	Law  Law
	Rate float64
}

// maxRate keeps Rate·d finite for every distance that a market accepts.
const maxRate = 1e12

// ParseDecay reads "exp:BETA", "inverse" or "power:K".
func ParseDecay(text string) (Decay, error) {
	name, number, _ := strings.Cut(strings.ToLower(strings.TrimSpace(text)), ":")
	if name == "inverse" && number == "" {
		return Decay{Power, 1}, nil
	}
	law, known := map[string]Law{"exp": Exponential, "power": Power}[name]
	rate, err := strconv.ParseFloat(number, 64)
	if !known || err != nil {
		return Decay{}, fmt.Errorf("%q is not a decay law; use exp:BETA (such as exp:0.1), inverse, or power:K", text)
	}
	decay := Decay{law, rate}
	return decay, decay.check()
}

func (d Decay) check() error {
	if d.Law <= Power && d.Rate > 0 && d.Rate <= maxRate {
		return nil
	}
	return fmt.Errorf("the decay %s is out of range; use a rate above 0 and at most %g, such as exp:0.1", d, maxRate)
}

// String is the decay in the form that ParseDecay reads.
func (d Decay) String() string {
	rate := strconv.FormatFloat(d.Rate, 'g', -1, 64)
	switch {
	case d.Law == Exponential:
		return "exp:" + rate
	case d.Rate == 1:
		return "inverse"
	}
	return "power:" + rate
}

// At is the attraction of a site of size 1 at this distance.
func (d Decay) At(distance float64) float64 {
	if d.Law == Power && d.Rate == 1 {
		return 1 / (distance + 1)
	}
	return exp(d.logAt(distance))
}

// apply replaces each distance by its attraction.
func (d Decay) apply(distances []float64) {
	for k, distance := range distances {
		if d.Law == Exponential {
			distances[k] = exp(-d.Rate * distance) // spares the usual law a call
		} else {
			distances[k] = d.At(distance)
		}
	}
}

func (d Decay) logAt(distance float64) float64 {
	if d.Law == Exponential {
		return -d.Rate * distance
	}
	return -d.Rate * math.Log1p(distance)
}
