package modlattice

import (
	"fmt"
	"strconv"

	"github.com/blocktri/blocktri/internal/limit"
)

// Chain returns 0 < 1 < … < length.
func Chain(length int) (*Semilattice, error) {
	return numbered(length, 1, func(x int) [][2]int { return [][2]int{{x - 1, x}} })
}

// Star returns S_k: the least element 0, and atoms 1 to k with no joins.
func Star(k int) (*Semilattice, error) {
	return numbered(k, 1, func(x int) [][2]int { return [][2]int{{0, x}} })
}

// Diamond returns M_n: the least element 0, atoms 1 to n, and the greatest element n+1.
func Diamond(n int) (*Semilattice, error) {
	return numbered(n, 2, func(x int) [][2]int {
		if x > n {
			return [][2]int{{0, x}}
		}
		return [][2]int{{0, x}, {x, n + 1}}
	})
}

// numbered names size+extra elements by their numbers, and asks for the covers at each but 0.
func numbered(size, extra int, coversAt func(x int) [][2]int) (*Semilattice, error) {
	switch {
	case size < 0:
		return nil, fmt.Errorf("a semilattice cannot have size %d", size)
	case size > MaxElements-extra:
		return nil, limit.Errorf("size %d gives more than the %d elements that a semilattice can have", size, MaxElements)
	}
	names, covers := []string{"0"}, [][2]int(nil)
	for x := 1; x < size+extra; x++ {
		names, covers = append(names, strconv.Itoa(x)), append(covers, coversAt(x)...)
	}
	return FromCovers(names, covers)
}

// Dual returns the same elements in the reverse order. Unless l has a greatest
// element, the error wraps [ErrNotSemilattice].
func (l *Semilattice) Dual() (*Semilattice, error) {
	covers := l.Covers()
	for k, pair := range covers {
		covers[k] = [2]int{pair[1], pair[0]}
	}
	return FromCovers(l.names, covers)
}
