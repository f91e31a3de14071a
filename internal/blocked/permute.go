package blocked

import "github.com/blocktri/blocktri/gf"

// Permute returns the matrix whose entry (i, j) is a's entry (rows[i], cols[j]). It is sparse if a is.
func Permute(a gf.Matrix, rows, cols []int) gf.Matrix {
	sparse, ok := a.(*gf.Sparse)
	if !ok {
		return a.Dense().Select(rows, cols)
	}
	place, b := make([]int32, len(cols)), gf.NewBuilder(a.Field(), len(rows), len(cols))
	for at, j := range cols {
		place[j] = int32(at)
	}
	b.Grow(sparse.Len())
	for at, i := range rows {
		for j, v := range sparse.Nonzeros(i) {
			b.Add(at, int(place[j]), v)
		}
	}
	return b.Build()
}
