package lesson

import (
	"math"
	"strconv"
)

func within(part, x, right float64) bool { return math.Abs(x-right) <= part*math.Abs(right) }

func judgeNumber(given, right value) Verdict {
	said, is := given.form.write(given.number), right.form.write(right.number)
	isCount := right.form == asDecimal && same(right.number, math.Round(right.number))
	isNear := within(rightWithin, given.number, right.number) || same(given.number, toDigits(right.number, 2, math.Round))
	switch {
	case same(given.number, right.number) || isNear && !isCount:
		return Verdict{Grade: Right, Text: "Right: " + is + "."}
	case within(closeWithin, given.number, right.number):
		return Verdict{Grade: Close, Text: "Close: it is " + is + ", not " + said + "."}
	}
	return Verdict{Grade: Wrong, Text: "It is " + is + ", not " + said + "."}
}

// judgeExactly takes the number itself, or its first digits, rounded or cut off. It calls nothing close.
func judgeExactly(given, right value) Verdict {
	const mostDigits = 8 // past which same takes over
	is := right.form.write(right.number)
	if decimal := asDecimal.write(right.number); right.form == asFraction && decimal != is {
		is += " (" + decimal + ")"
	}
	isRight := same(given.number, right.number)
	for digits := exactDigits; digits <= mostDigits; digits++ {
		isRight = isRight || same(given.number, toDigits(right.number, digits, math.Round)) || same(given.number, toDigits(right.number, digits, math.Trunc))
	}
	if isRight {
		return Verdict{Grade: Right, Text: "Right: " + is + "."}
	}
	said := given.form.write(given.number)
	if given.form == asDecimal && isShortDecimal(given.number) {
		said = strconv.FormatFloat(given.number, 'f', -1, 64) // with the digit that is wrong
	}
	return Verdict{Grade: Wrong, Text: "It is " + is + ", not " + said + "."}
}

// toDigits keeps this many significant digits.
func toDigits(x float64, digits int, toWhole func(float64) float64) float64 {
	if x == 0 {
		return 0
	}
	scale := math.Pow(10, float64(digits-1)-math.Floor(math.Log10(math.Abs(x))))
	return toWhole(x*scale) / scale
}

// isShortDecimal reports whether a number was more likely typed as a decimal than as a fraction.
func isShortDecimal(x float64) bool {
	const places = 1e4
	return math.Abs(x) < longestCount && same(places*x, math.Round(places*x))
}

func (q *Question) judgeChoice(chosen int) Verdict {
	if q.rightFlags[chosen] {
		return Verdict{Grade: Right, Text: "Right: " + q.Options[chosen].String()}
	}
	return Verdict{Grade: Wrong, Text: "You chose: " + q.Options[chosen].String(), Correction: "The answer: " + q.Options[q.Model.Option].String()}
}
