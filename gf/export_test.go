package gf

// SetStrassenOrder lets a test reach the recursion on small matrices.
func SetStrassenOrder(n int) (restore func()) {
	saved := strassenOrder
	strassenOrder = func(int32) int { return n }
	return func() { strassenOrder = saved }
}
