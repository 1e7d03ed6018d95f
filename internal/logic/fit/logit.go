package fit

import (
	"context"
	"math"

	"firstmover/engine/market"
)

// The Huff model is a conditional logit. Customer i chooses store j with a probability in proportion to exp(θ·x_ij), where
// θ is the decay's rate and the size exponent, and x_ij is −d_ij or −ln(1 + d_ij), and the logarithm of the size.
// Its log-likelihood is concave in θ, so Newton's method finds the one maximum.

// noise is how far rounding may move a log-likelihood of weight 1.
const noise = 1e-12

// The places in a vector of parameters.
const (
	rate = iota
	sizeExponent
)

type (
	vector [2]float64
	matrix [2]vector
)

func (a vector) dot(b vector) float64 { return a[0]*b[0] + a[1]*b[1] }

func (a vector) plus(times float64, b vector) vector {
	return vector{a[0] + times*b[0], a[1] + times*b[1]}
}

func (m matrix) times(v vector) vector { return vector{m[0].dot(v), m[1].dot(v)} }

// plusSquare adds weight·v·vᵀ.
func (m matrix) plusSquare(weight float64, v vector) matrix {
	return matrix{m[0].plus(weight*v[0], v), m[1].plus(weight*v[1], v)}
}

func (m matrix) determinant() float64 { return m[0][0]*m[1][1] - m[0][1]*m[1][0] }

// inverse is that of the parameters that are free: both, or the rate alone.
func (m matrix) inverse(free int) matrix {
	if free == 1 {
		return matrix{{1 / m[0][0], 0}, {0, 0}}
	}
	d := m.determinant()
	return matrix{{m[1][1] / d, -m[0][1] / d}, {-m[1][0] / d, m[0][0] / d}}
}

// option is a store within a customer's reach.
type option struct {
	distance, logSize float64
	weight            float64 // the customer's amount there, as a part of all customers' amounts
}

// logit is the options of each customer who has trips, under one law.
type logit struct {
	customers [][]option
	law       market.Law
}

func (l logit) features(o option) vector {
	if l.law == market.Power {
		return vector{-math.Log1p(o.distance), o.logSize}
	}
	return vector{-o.distance, o.logSize}
}

// evaluation is the log-likelihood at some θ, and its derivatives, for a total weight of 1.
type evaluation struct {
	logLikelihood float64
	score         vector
	information   matrix // the negative of the Hessian
	scatter       matrix // the sum of the squares of each customer's score
	logChances    [][]float64
}

func (l logit) at(theta vector) (e evaluation) {
	var xs []vector
	for _, options := range l.customers {
		// Only differences matter. Taking them first makes equal distances cancel exactly.
		xs = xs[:0]
		first := l.features(options[0])
		for _, o := range options {
			xs = append(xs, l.features(o).plus(-1, first))
		}
		logChances := logSoftmax(xs, theta)
		var mean, score vector
		weight := 0.0
		for k, x := range xs {
			mean = mean.plus(math.Exp(logChances[k]), x)
			weight += options[k].weight
		}
		for k, x := range xs {
			offset := x.plus(-1, mean)
			e.logLikelihood += options[k].weight * logChances[k]
			e.information = e.information.plusSquare(weight*math.Exp(logChances[k]), offset)
			score = score.plus(options[k].weight, offset)
		}
		e.score, e.scatter = e.score.plus(1, score), e.scatter.plusSquare(1, score)
		e.logChances = append(e.logChances, logChances)
	}
	return e
}

// logSoftmax is the logarithm of each option's probability. Counting from the best keeps steep decay from underflow.
func logSoftmax(xs []vector, theta vector) []float64 {
	logs, best, sum := make([]float64, len(xs)), math.Inf(-1), 0.0
	for k, x := range xs {
		logs[k] = theta.dot(x)
		best = max(best, logs[k])
	}
	for _, utility := range logs {
		sum += math.Exp(utility - best)
	}
	logSum := math.Log(sum)
	for k := range logs {
		logs[k] = logs[k] - best - logSum
	}
	return logs
}

// maximum is where Newton's method ended.
type maximum struct {
	evaluation
	theta vector
	free  int
	// isPeak is false where the likelihood is flat in some direction, or rises in one without end.
	isPeak bool
}

// maximise starts from a rate of 0, and holds the size exponent unless both parameters are free.
func (l logit) maximise(ctx context.Context, exponent float64, free int) maximum {
	const (
		mostSteps, mostHalvings = 100, 60
		enough                  = 1e-15 // the gain that Newton's step promises
		flat                    = 1e-11 // of the information at θ = 0
	)
	top := maximum{theta: vector{0, exponent}, free: free}
	top.evaluation = l.at(top.theta)
	converged := false
	for k := 0; k < mostSteps && !converged && ctx.Err() == nil; k++ {
		step := top.information.inverse(free).times(top.score)
		gain := step.dot(top.score)
		if math.IsNaN(gain) || math.IsInf(gain, 0) {
			return top
		}
		converged = gain < enough
		for halvings := range mostHalvings {
			theta := top.theta.plus(math.Ldexp(1, -halvings), step)
			if next := l.at(theta); next.logLikelihood >= top.logLikelihood-noise {
				top.theta, top.evaluation = theta, next
				break
			}
		}
	}
	even := l.at(vector{}).information
	top.isPeak = converged && top.information[0][0] > flat*even[0][0]
	if free == 2 {
		top.isPeak = top.isPeak && top.information.determinant() > flat*even[0][0]*even[1][1]
	}
	return top
}
