package number

import (
	"math"
	"testing"
)

func TestParse(t *testing.T) {
	for text, want := range map[string]Number{
		"12": {Value: 12}, "-007": {Value: -7}, "1e3": {Value: 1000}, "1 234": {Value: 1234}, "−5": {Value: -5},
		"1.5": {1.5, Point, false}, ".5": {0.5, Point, false}, "5.": {5, Point, false}, "1,5": {1.5, Comma, false},
		"1.234": {1.234, Point, true}, "-123,456": {-123.456, Comma, true},
		"0.234": {0.234, Point, false}, "1234,567": {1234.567, Comma, false}, "1,234E+03": {1234, Comma, false},
		"1,234.5": {1234.5, Point, false}, "1,234,567": {1234567, Point, false}, "12,34,567": {1234567, Point, false},
		"1.234,5": {1234.5, Comma, false}, "1.234.567": {1234567, Comma, false}, "1 234,567": {1234.567, Comma, false},
	} {
		if got, ok := Parse(text); !ok || got != want {
			t.Errorf("Parse(%q) = %+v, %v; want %+v", text, got, ok, want)
		}
	}
	for _, text := range []string{"", "-", ".", ",", "5,", "NaN", "inf", "0x10", "1_000", "1,2,3", "1.2.3", "12 34", "1e", "5%", "$5", "2024-01-02", "--1"} {
		if got, ok := Parse(text); ok {
			t.Errorf("Parse(%q) = %+v, want no number", text, got)
		}
	}
}

func TestDegrees(t *testing.T) {
	for text, want := range map[string]float64{"48,137": 48.137, "12.5°": 12.5, "33.5 S": -33.5, "-0°30'": -0.5, `10° 30' 36" E`: 10.51} {
		if got, ok := Degrees(text); !ok || math.Abs(got-want) > 1e-12 {
			t.Errorf("Degrees(%q) = %v, %v; want %v", text, got, ok, want)
		}
	}
	for _, text := range []string{"N", "-5 W", "10°75'", "1.2.3°"} {
		if got, ok := Degrees(text); ok {
			t.Errorf("Degrees(%q) = %v, want no angle", text, got)
		}
	}
}

func TestPair(t *testing.T) {
	for text, want := range map[string][2]string{
		"(1, 2)": {"1", "2"}, "(1,2)": {"1", "2"}, "1.5,-2": {"1.5", "-2"}, "1,5; 2,5": {"1,5", "2,5"}, "1,5, 2,5": {"1,5", "2,5"}, "Point(1 2)": {"1", "2"},
		"1,5": {}, "1 2": {}, "(1)": {}, "Paris, 75": {},
	} {
		if first, second, _, _ := Pair(text); [2]string{first, second} != want {
			t.Errorf("Pair(%q) = %q, %q; want %q", text, first, second, want)
		}
	}
}
