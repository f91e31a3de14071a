package mvsp

// The size of the paper's linear program follows from the sizes and ranks of the
// blocks, so one that is too large is refused before any subspace is listed.

import (
	"math"
	"slices"

	"github.com/blocktri/blocktri/internal/limit"
	"github.com/blocktri/blocktri/modlattice"
	"github.com/blocktri/blocktri/modlattice/submodular"
)

// mostColumns is about where the linear programs of a matrix begin to take many minutes.
const mostColumns = 50_000

func checkProgramSize(a *Matrix) error {
	order, _ := a.Field().Order().Float64()
	// A larger field is refused all the same, unless the parts have size 1 and its order does not matter.
	q, columns := min(order, modlattice.MaxElements), 0.0
	for _, size := range slices.Concat(a.RowParts(), a.ColParts()) {
		count := subspaces(q, min(size, 8)) // GF(2)^8 already has too many
		if count > modlattice.MaxElements {
			return limit.Errorf("a part of size %d over %v has more than the %d subspaces that can be listed", size, a.Field(), modlattice.MaxElements)
		}
		columns += count
	}
	for at, block := range a.nonzeroBlocks() {
		pairs := vanishingPairs(q, block.Rows(), block.Cols(), block.Factor().Rank())
		if columns += pairs; columns > mostColumns {
			break
		}
		if pairs > submodular.MaxTuples {
			return limit.Errorf("the block of row part %d and column part %d vanishes on %.0f pairs of subspaces, and the most is %d",
				at[0], at[1], pairs, submodular.MaxTuples)
		}
	}
	if columns > mostColumns {
		return limit.Errorf("the linear program has more than %d columns", mostColumns)
	}
	return nil
}

// gaussian counts the subspaces of dimension k in GF(q)^n.
func gaussian(q float64, n, k int) float64 {
	count := 1.0
	for i := range k {
		count *= (math.Pow(q, float64(n-i)) - 1) / (math.Pow(q, float64(i+1)) - 1)
	}
	return math.Round(count)
}

func subspaces(q float64, n int) (count float64) {
	for k := range n + 1 {
		count += gaussian(q, n, k)
	}
	return count
}

// vanishingPairs counts the (X, Y) on which an m×n block of the given rank vanishes. Such an X is
// an image of dimension k, a part of the kernel of dimension j, and a map from the one to what the other leaves.
func vanishingPairs(q float64, m, n, rank int) (count float64) {
	for k := range rank + 1 {
		for j := range m - rank + 1 {
			count += gaussian(q, rank, k) * gaussian(q, m-rank, j) * math.Pow(q, float64(k*(m-rank-j))) * subspaces(q, n-k)
		}
	}
	return count
}
