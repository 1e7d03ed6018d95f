//go:build (amd64 || arm64) && !purego

package partial

//go:noescape
func sumShares(weight, own, rival []float64, squarings int) float64

//go:noescape
func addShares(sum []float64, scale float64, weight, own, rival []float64, squarings int)

//go:noescape
func addSharesAgainst(sum []float64, weight float64, own []float64, rival float64, squarings int)

//go:noescape
func addRoughShares(sum []float32, weight float32, own []float32, rival float32, squarings int)

//go:noescape
func addTileShares(sum []float32, tiles []int32, scale float32, weight, own, rival []float32, squarings int)
