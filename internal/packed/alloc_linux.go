package packed

import "golang.org/x/sys/unix"

const hugePageWords = 2 << 20 / 8

// allocate returns n zero words. Large arrays ask for huge pages, which cut
// the cost of first touching them and of walking down a column.
func allocate(n int) []uint64 {
	words := make([]uint64, n)
	if n >= hugePageWords {
		_ = unix.Madvise(Cast[byte](words), unix.MADV_HUGEPAGE) // only a hint
	}
	return words
}
