//go:build !linux

package packed

func allocate(n int) []uint64 { return make([]uint64, n) }
