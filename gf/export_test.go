package gf

import "github.com/blocktri/blocktri/internal/arith"

// SetStrassenOrder lets a test reach the recursion on small matrices.
func SetStrassenOrder(n int) (restore func()) {
	saved := strassenOrder
	strassenOrder = func(arith.Ring, int32) int { return n }
	return func() { strassenOrder = saved }
}
