package modlattice

import (
	"fmt"
	"math/big"
	"strings"
)

// Product is a product of semilattices, which may differ. An element is a slice
// with one element of each factor, and the order is coordinate by coordinate.
type Product []*Semilattice

func (p Product) check(x, y []int) {
	if len(x) != len(p) || len(y) != len(p) {
		panic(fmt.Sprintf("modlattice: elements with %d and %d coordinates in a product of %d factors", len(x), len(y), len(p)))
	}
}

// Size returns the number of elements.
func (p Product) Size() *big.Int {
	size := big.NewInt(1)
	for _, l := range p {
		size.Mul(size, big.NewInt(int64(l.Len())))
	}
	return size
}

// Has reports whether x is an element.
func (p Product) Has(x []int) bool {
	for i, l := range p {
		if i >= len(x) || x[i] < 0 || x[i] >= l.Len() {
			return false
		}
	}
	return len(x) == len(p)
}

// Name returns the names of the coordinates of x, as in "(0, a, 1)".
func (p Product) Name(x []int) string {
	p.check(x, x)
	names := make([]string, len(p))
	for i, l := range p {
		names[i] = l.Name(x[i])
	}
	return "(" + strings.Join(names, ", ") + ")"
}

// Bottom returns the least element.
func (p Product) Bottom() []int {
	x := make([]int, len(p))
	for i, l := range p {
		x[i] = l.Bottom()
	}
	return x
}

// Leq reports whether x ≤ y.
func (p Product) Leq(x, y []int) bool {
	p.check(x, y)
	for i, l := range p {
		if !l.Leq(x[i], y[i]) {
			return false
		}
	}
	return true
}

// Meet returns x∧y.
func (p Product) Meet(x, y []int) []int {
	p.check(x, y)
	z := make([]int, len(p))
	for i, l := range p {
		z[i] = l.Meet(x[i], y[i])
	}
	return z
}

// Join returns x∨y, and whether it exists.
func (p Product) Join(x, y []int) (z []int, ok bool) {
	p.check(x, y)
	z = make([]int, len(p))
	for i, l := range p {
		if z[i], ok = l.Join(x[i], y[i]); !ok {
			return nil, false
		}
	}
	return z, true
}

// Rank returns the sum of the ranks of the coordinates of x.
func (p Product) Rank(x []int) (sum int) {
	p.check(x, x)
	for i, l := range p {
		sum += l.Rank(x[i])
	}
	return sum
}

// Irreducibles returns the elements that are irreducible in one coordinate and least in the others.
func (p Product) Irreducibles() (points [][]int) {
	for i, l := range p {
		for _, point := range l.Irreducibles() {
			x := p.Bottom()
			x[i] = point
			points = append(points, x)
		}
	}
	return points
}

// CheckModular returns the [*NotModularError] of the first factor that is not modular, or nil.
func (p Product) CheckModular() error {
	for i, l := range p {
		if err := l.CheckModular(); err != nil {
			return fmt.Errorf("factor %d: %w", i, err)
		}
	}
	return nil
}
