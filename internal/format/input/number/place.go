package number

import (
	"regexp"
	"strings"
)

// Pair splits a cell that holds two coordinates, such as "(48.1, 11.6)" or
// "POINT (11.6 48.1)". A point in that last form, well-known text, has x first.
func Pair(text string) (first, second string, xFirst, ok bool) {
	const point = "POINT"
	if xFirst = len(text) > len(point) && strings.EqualFold(text[:len(point)], point); xFirst {
		text = strings.TrimSpace(text[len(point):])
	}
	inner := strings.Trim(text, "()[] ")
	separators := []string{";", ", ", ","}
	if inner != text {
		separators = append(separators, " ")
	} else if Is(text) {
		return "", "", false, false
	}
	for _, separator := range separators {
		first, second, _ = strings.Cut(inner, separator)
		first, second = strings.TrimSpace(first), strings.TrimSpace(second)
		if isDegrees(first) && isDegrees(second) {
			return first, second, xFirst, true
		}
	}
	return "", "", false, false
}

func isDegrees(text string) bool {
	_, ok := Degrees(text)
	return ok
}

var angle = regexp.MustCompile(`^(-?)([\d.,]+) ?[°º]? ?(?:([\d.,]+) ?['′’] ?(?:([\d.,]+) ?(?:["″”]|''))?)? ?([NSEW]?)$`)

// Degrees reads an angle: a number, or a form such as 122.4° W or 37°46′30″N.
// No angle reaches a thousand, so a lone mark is a decimal one.
func Degrees(text string) (float64, bool) {
	if n, ok := Parse(text); ok {
		return n.Value, true
	}
	parts := angle.FindStringSubmatch(text)
	if parts == nil || parts[1] != "" && parts[5] != "" {
		return 0, false
	}
	degrees, scale := 0.0, 1.0
	for k, part := range parts[2:5] {
		n, ok := parsePlain(part)
		if part != "" && (!ok || k > 0 && n.Value > 60) {
			return 0, false
		}
		degrees, scale = degrees+n.Value/scale, scale*60
	}
	if parts[1] != "" || parts[5] == "S" || parts[5] == "W" {
		degrees = -degrees
	}
	return degrees, true
}

// Count is how many numbers the cells hold. A pair counts as two.
func Count(cells []string) int {
	count := 0
	for _, cell := range cells {
		if isDegrees(cell) {
			count++
		} else if _, _, _, ok := Pair(cell); ok {
			count += 2
		}
	}
	return count
}
