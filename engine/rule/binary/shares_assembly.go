//go:build (amd64 || arm64) && !purego

package binary

//go:noescape
func sumWins(weight, own, rival []float64, bias float64) float64

//go:noescape
func addWins(sum []float64, scale float64, weight, own, rival []float64, bias float64)

//go:noescape
func addRoughWins(sum []float32, weight float32, own []float32, limit float32)
