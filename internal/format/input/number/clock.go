package number

import (
	"regexp"
	"strconv"
	"strings"
)

var clock = regexp.MustCompile(`^(\d{1,9}):([0-5]\d):([0-5]?\d(?:\.\d+)?)$`)

// Minutes reads a duration written h:mm:ss. It leaves 12:30 alone, which may be hours or minutes.
func Minutes(text string) (float64, bool) {
	if !strings.Contains(text, ":") { // spares nearly every cell the pattern
		return 0, false
	}
	parts := clock.FindStringSubmatch(text)
	if parts == nil {
		return 0, false
	}
	seconds := 0.0
	for _, part := range parts[1:] {
		value, _ := strconv.ParseFloat(part, 64)
		seconds = 60*seconds + value
	}
	return seconds / 60, true
}

// IsClock reports whether Minutes reads the text.
func IsClock(text string) bool {
	_, ok := Minutes(text)
	return ok
}
