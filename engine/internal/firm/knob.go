package firm

import (
	"os"
	"strconv"
	"sync"
)

var knobs sync.Map

// Knob reads a tuning parameter from the environment.
func Knob(name string, usual float64) float64 {
	v, ok := knobs.Load(name)
	if !ok {
		v = os.Getenv("FM_" + name)
		knobs.Store(name, v)
	}
	if text, _ := v.(string); text != "" {
		usual, _ = strconv.ParseFloat(text, 64)
	}
	return usual
}
