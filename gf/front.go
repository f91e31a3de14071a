package gf

import (
	"github.com/blocktri/blocktri/internal/arith"
	"github.com/blocktri/blocktri/internal/packed"
)

// A front is one dense step of an elimination, on some rows and columns with
// the pivots first. It subtracts L·D·U, where L and U are lower and upper with
// ones on the diagonal, and D is the diagonal that is stored there.
// A dense matrix is one front, and a sparse one is many.
//
// A relation has only rows, and takes no pivot: it subtracts from its later
// rows the combinations in lower of its first rank rows, which stay in play.
// Its transpose has only columns.
type front struct {
	rows, cols   []int
	rank         int
	lower, upper packed.Matrix
	relation     bool
}

// below returns the part of L under the pivots.
func (f *front) below() packed.Matrix {
	return f.lower.RowRange(f.lower.Rows-(len(f.rows)-f.rank), f.lower.Rows)
}

// forward applies L⁻¹ to z.
func (f *front) forward(r arith.Ring, z packed.Matrix) {
	if len(f.rows) == 0 {
		return
	}
	t := gatherRows(z, f.rows)
	pivots := t.RowRange(0, f.rank)
	if pivots.IsZero() {
		return
	}
	if !f.relation {
		solveLower(r, f.lower.RowRange(0, f.rank), pivots)
	}
	addMul(r, t.RowRange(f.rank, t.Rows), f.below(), pivots, true)
	scatterRows(z, t, f.rows)
}

// undoForward applies L to z.
func (f *front) undoForward(r arith.Ring, z packed.Matrix) {
	if len(f.rows) == 0 {
		return
	}
	t, strict := gatherRows(z, f.rows), f.lower.Clone()
	for i := 0; i < f.rank && !f.relation; i++ {
		strict.Slice(i, i+1, i, f.rank).Clear()
	}
	addMul(r, t.RowRange(t.Rows-strict.Rows, t.Rows), strict, t.RowRange(0, f.rank).Clone(), false)
	scatterRows(z, t, f.rows)
}

// backward applies U⁻¹ to x.
func (f *front) backward(r arith.Ring, x packed.Matrix) {
	if len(f.cols) == 0 {
		return
	}
	t := gatherRows(x, f.cols)
	pivots, others := t.RowRange(0, f.rank), t.RowRange(f.rank, t.Rows)
	if !others.IsZero() {
		addMul(r, pivots, f.upper.Slice(0, f.rank, f.upper.Cols-others.Rows, f.upper.Cols), others, true)
	}
	if !f.relation && !pivots.IsZero() {
		solveUpper(r, f.upper.Slice(0, f.rank, 0, f.rank), pivots)
	}
	scatterRows(x, pivots, f.cols[:f.rank])
}

func (f *front) transposed() front {
	t := front{rows: f.cols, cols: f.rows, rank: f.rank, relation: f.relation}
	if len(f.rows) > 0 {
		t.upper = transposed(f.lower)
	}
	if !f.relation && f.rank == len(f.rows) && f.rank == len(f.cols) {
		t.lower = t.upper // both are the whole square
	} else if len(f.cols) > 0 {
		t.lower = transposed(f.upper)
	}
	return t
}
