package gf

import (
	"github.com/blocktri/blocktri/internal/arith"
	"github.com/blocktri/blocktri/internal/packed"
)

// AddScaled adds c·b to a. They are the same view or do not overlap.
func (a Dense) AddScaled(c Elem, b Dense) {
	if !a.sameShape(&b) {
		mismatch("AddScaled", a, b)
	}
	if !c.IsZero() {
		a.field.ring.AddScaled(a.m, b.m, a.field.value(c))
	}
}

// Scale multiplies every entry by c.
func (a Dense) Scale(c Elem) { scale(a.field.ring, a.m, a.field.value(c)) }

func scale(r arith.Ring, m packed.Matrix, c packed.Elem) {
	if one := One().v; c != one {
		r.AddScaled(m, m, r.Add(c, r.Neg(one)))
	}
}

// ScaleCols multiplies each column of a by its entry in factors, which has one row.
func (a Dense) ScaleCols(factors Dense) {
	if factors.m.Rows != 1 || factors.m.Cols != a.m.Cols || !a.field.Equal(factors.field) {
		mismatch("ScaleCols", a, factors)
	}
	arith.ScaleCols(a.field.ring, a.m, factors.m)
}

// Mul returns a·b.
func (a Dense) Mul(b Dense) Dense {
	c := NewDense(a.field, a.m.Rows, b.m.Cols)
	c.AddMul(a, b)
	return c
}

// AddMul adds x·y to a, which overlaps neither.
func (a Dense) AddMul(x, y Dense) {
	a.checkProduct(&x, &y)
	addMul(a.field.ring, a.m, x.m, y.m, false)
}

// SubMul subtracts x·y from a, which overlaps neither.
func (a Dense) SubMul(x, y Dense) {
	a.checkProduct(&x, &y)
	addMul(a.field.ring, a.m, x.m, y.m, true)
}

func (a *Dense) checkProduct(x, y *Dense) {
	if x.m.Cols != y.m.Rows || !x.field.Equal(y.field) {
		mismatch("product", *x, *y)
	}
	if a.m.Rows != x.m.Rows || a.m.Cols != y.m.Cols || !a.field.Equal(x.field) {
		mismatch("sum", *a, Dense{x.field, packed.Matrix{Rows: x.m.Rows, Cols: y.m.Cols}})
	}
}

func addMul(r arith.Ring, c, a, b packed.Matrix, subtract bool) {
	if a.Rows > 0 && a.Cols > 0 && b.Cols > 0 {
		r.AddMul(c, a, b, subtract)
	}
}

// split returns where a recursion should halve n, on a multiple of unit.
func split(n, unit int) int { return (n/unit + 1) / 2 * unit }

// baseSize is the order below which recursion gives way to row operations. Bits
// need a whole word, or the halves would share one.
func baseSize(m *packed.Matrix) int {
	if m.Bits == 1 {
		return 64
	}
	return 8
}

// solveLower replaces b with L⁻¹·b, where L has l's entries below a diagonal of ones.
func solveLower(r arith.Ring, l, b packed.Matrix) {
	n := l.Rows
	if n <= baseSize(&l) {
		for i := 1; i < n; i++ {
			addMul(r, b.RowRange(i, i+1), l.Slice(i, i+1, 0, i), b.RowRange(0, i), true)
		}
		return
	}
	h := split(n, baseSize(&l))
	solveLower(r, l.Slice(0, h, 0, h), b.RowRange(0, h))
	addMul(r, b.RowRange(h, n), l.Slice(h, n, 0, h), b.RowRange(0, h), true)
	solveLower(r, l.Slice(h, n, h, n), b.RowRange(h, n))
}

// solveUpper replaces b with U⁻¹·b, where U has u's entries above a diagonal of ones.
func solveUpper(r arith.Ring, u, b packed.Matrix) {
	n := u.Rows
	if n <= baseSize(&u) {
		for i := n - 2; i >= 0; i-- {
			addMul(r, b.RowRange(i, i+1), u.Slice(i, i+1, i+1, n), b.RowRange(i+1, n), true)
		}
		return
	}
	h := split(n, baseSize(&u))
	solveUpper(r, u.Slice(h, n, h, n), b.RowRange(h, n))
	addMul(r, b.RowRange(0, h), u.Slice(0, h, h, n), b.RowRange(h, n), true)
	solveUpper(r, u.Slice(0, h, 0, h), b.RowRange(0, h))
}
