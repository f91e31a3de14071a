package gf

import (
	"github.com/blocktri/blocktri/internal/arith"
	"github.com/blocktri/blocktri/internal/packed"
)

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
		arith.SolveTriangle(r, l, b, false)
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
		arith.SolveTriangle(r, u, b, true)
		return
	}
	h := split(n, baseSize(&u))
	solveUpper(r, u.Slice(h, n, h, n), b.RowRange(h, n))
	addMul(r, b.RowRange(0, h), u.Slice(0, h, h, n), b.RowRange(h, n), true)
	solveUpper(r, u.Slice(0, h, 0, h), b.RowRange(0, h))
}
