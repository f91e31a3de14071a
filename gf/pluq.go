package gf

import (
	"context"
	"fmt"
	"slices"

	"github.com/blocktri/blocktri/internal/packed"
)

// PLUQ is a factorization A = P·L·U·Q of an m×n matrix of rank r, where L is
// m×r with ones on its diagonal, U is r×n, and P and Q permute.
type PLUQ struct {
	field      *Field
	fronts     []front
	rows, cols []int // the pivots in order, then the others
	pivots     Dense // the diagonal of U, as a row
	inverses   Dense
	leftmost   bool // whether the pivots are in the leftmost possible columns
}

// Factor returns the factorization of a, which it leaves unchanged. A sparse
// matrix is eliminated in an order that limits fill. The error is the
// context's, or wraps [ErrLimit].
func Factor(ctx context.Context, a Matrix) (*PLUQ, error) {
	switch a := a.(type) {
	case *Sparse:
		if !a.nearlyDense() {
			return factorSparse(ctx, a)
		}
		if err := a.field.CheckSize(a.Dims()); err != nil {
			return nil, err
		}
		return factorInPlace(ctx, a.Dense())
	default:
		return factorInPlace(ctx, a.Dense().Clone())
	}
}

func factorInPlace(ctx context.Context, a Dense) (*PLUQ, error) {
	m, n := a.Dims()
	whole, err := eliminate(ctx, a.field.ring, a.m, indices(0, m), indices(0, n), n)
	if err != nil {
		return nil, err
	}
	lu := newPLUQ(a.field, m, n, []front{whole})
	lu.leftmost = true
	return lu, nil
}

// Factor is [Factor] with no way to cancel it, and so with no error.
func (a Dense) Factor() *PLUQ {
	lu, _ := factorInPlace(context.Background(), a.Clone())
	return lu
}

func newPLUQ(f *Field, m, n int, fronts []front) *PLUQ {
	lu := &PLUQ{field: f, fronts: fronts, rows: make([]int, 0, m), cols: make([]int, 0, n), pivots: NewDense(f, 2, min(m, n))}
	for k := range fronts {
		front := &fronts[k]
		for i := 0; i < front.rank && !front.relation; i++ {
			pivot := front.lower.At(i, i)
			lu.pivots.m.Set(0, len(lu.rows), pivot)
			lu.pivots.m.Set(1, len(lu.rows), f.ring.Inv(pivot))
			lu.rows, lu.cols = append(lu.rows, front.rows[i]), append(lu.cols, front.cols[i])
		}
	}
	lu.pivots, lu.inverses = lu.pivots.Slice(0, 1, 0, len(lu.rows)), lu.pivots.Slice(1, 2, 0, len(lu.rows))
	lu.rows, lu.cols = completed(lu.rows, m), completed(lu.cols, n)
	return lu
}

// completed appends the numbers below n that list lacks.
func completed(list []int, n int) []int {
	if len(list) == n {
		return list
	}
	used := make([]bool, n)
	for _, i := range list {
		used[i] = true
	}
	for i := range used {
		if !used[i] {
			list = append(list, i)
		}
	}
	return list
}

// Rank returns the rank of A.
func (lu *PLUQ) Rank() int { return lu.pivots.m.Cols }

// T returns the factorization of the transpose of A.
func (lu *PLUQ) T() *PLUQ {
	t := &PLUQ{field: lu.field, rows: lu.cols, cols: lu.rows, pivots: lu.pivots, inverses: lu.inverses}
	for k := range lu.fronts {
		t.fronts = append(t.fronts, lu.fronts[k].transposed())
	}
	return t
}

// Factors returns L and U as dense matrices, and the permutations:
// entry (i, j) of L·U is entry (p[i], q[j]) of A.
func (lu *PLUQ) Factors() (p []int, l, u Dense, q []int) {
	right := lu.T().lower()
	right.ScaleCols(lu.pivots)
	return slices.Clone(lu.rows), lu.lower().Select(lu.rows, nil), right.Select(lu.cols, nil).T(), slices.Clone(lu.cols)
}

// lower returns P·L.
func (lu *PLUQ) lower() Dense {
	l := NewDense(lu.field, len(lu.rows), lu.Rank())
	for k, i := range lu.rows[:lu.Rank()] {
		l.Set(i, k, One())
	}
	for k := range slices.Backward(lu.fronts) {
		lu.fronts[k].undoForward(lu.field.ring, l.m)
	}
	return l
}

func (lu *PLUQ) checkSquare(op string) {
	if len(lu.rows) != len(lu.cols) {
		panic(fmt.Sprintf("gf: %s of a %d×%d matrix", op, len(lu.rows), len(lu.cols)))
	}
}

// Det returns the determinant of A, which must be square.
func (lu *PLUQ) Det() Elem {
	lu.checkSquare("Det")
	if lu.Rank() < len(lu.rows) {
		return Elem{}
	}
	det, target := One(), make([]int, len(lu.rows))
	for k, i := range lu.rows {
		det, target[i] = lu.field.Mul(det, lu.pivots.At(0, k)), lu.cols[k]
	}
	for i := range target {
		for j := target[i]; j != i; j = target[i] {
			target[i], target[j], det = target[j], j, lu.field.Neg(det)
		}
	}
	return det
}

// Inverse returns the inverse of A, which must be square, or [ErrSingular].
func (lu *PLUQ) Inverse() (Dense, error) {
	lu.checkSquare("Inverse")
	if lu.Rank() < len(lu.rows) {
		return Dense{}, ErrSingular
	}
	return lu.Solve(Identity(lu.field, len(lu.rows)))
}

// Solve returns an X with A·X = B, or [ErrInconsistent]. The unknowns without a pivot are 0.
func (lu *PLUQ) Solve(b Dense) (Dense, error) {
	return lu.SolveWith(b, NewDense(lu.field, len(lu.cols)-lu.Rank(), b.m.Cols))
}

// SolveWith is [PLUQ.Solve] with the n-r unknowns that have no pivot set to the
// rows of free. Each solution comes from exactly one value of free.
func (lu *PLUQ) SolveWith(b, free Dense) (Dense, error) {
	ring, rank := lu.field.ring, lu.Rank()
	if b.m.Rows != len(lu.rows) || !b.field.Equal(lu.field) {
		mismatch("Solve", Dense{lu.field, packed.Matrix{Rows: len(lu.rows), Cols: len(lu.cols)}}, b)
	}
	if free.m.Rows != len(lu.cols)-rank || free.m.Cols != b.m.Cols || !free.field.Equal(lu.field) {
		mismatch("SolveWith", b, free)
	}
	z, x := b.m.Clone(), NewDense(lu.field, len(lu.cols), b.m.Cols)
	for k := range lu.fronts {
		lu.fronts[k].forward(ring, z)
	}
	for _, i := range lu.rows[rank:] {
		if z.Leading(i, 0) < z.Cols {
			return Dense{}, ErrInconsistent
		}
	}
	for k, j := range lu.cols[:rank] {
		ring.AddScaled(x.m.RowRange(j, j+1), z.RowRange(lu.rows[k], lu.rows[k]+1), lu.inverses.m.At(0, k))
	}
	scatterRows(x.m, free.m, lu.cols[rank:])
	for k := range slices.Backward(lu.fronts) {
		lu.fronts[k].backward(ring, x.m)
	}
	return x, nil
}

// Kernel returns a matrix whose n-r columns are a basis of the solutions of A·x = 0.
func (lu *PLUQ) Kernel() Dense {
	nullity := len(lu.cols) - lu.Rank()
	kernel, _ := lu.SolveWith(NewDense(lu.field, len(lu.rows), nullity), Identity(lu.field, nullity)) // 0 is never inconsistent
	return kernel
}

// Echelon returns the r nonzero rows of the reduced row echelon form of A, and the column of each one's leading 1.
func (lu *PLUQ) Echelon() (Dense, []int) {
	if !lu.leftmost {
		return lu.T().lower().T().Factor().Echelon()
	}
	whole := &lu.fronts[0]
	rank, n := whole.rank, len(lu.cols)
	rest := whole.upper.Slice(0, rank, rank, n).Clone()
	solveUpper(lu.field.ring, whole.upper.Slice(0, rank, 0, rank), rest)
	form := NewDense(lu.field, rank, n)
	packed.ScatterCols(form.m, rest, whole.cols[rank:])
	for i, j := range whole.cols[:rank] {
		form.Set(i, j, One())
	}
	return form, slices.Clone(whole.cols[:rank])
}
