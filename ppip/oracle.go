package ppip

import (
	"context"
	"errors"

	"github.com/blocktri/blocktri/modlattice"
)

// ErrEmpty reports a closed set with no member, which is not a semilattice.
var ErrEmpty = errors.New("the closed set is empty")

// Oracle is the paper's membership oracle. It reports whether a closed set has
// a member b with b[i] = x and b[j] = y. The coordinates i and j may be equal.
type Oracle func(i, x, j, y int) (bool, error)

// FromOracle returns the closed subset of a modular product that an oracle describes,
// or [ErrEmpty]. With n factors of at most |L| elements, it asks at most n²|L|² times.
func FromOracle(ctx context.Context, product modlattice.Product, oracle Oracle) (*Closed, error) {
	values, least := make([][]int, len(product)), make([]int, len(product))
	for i, l := range product {
		for x := range l.Len() {
			ok, err := oracle(i, x, i, x)
			if err != nil {
				return nil, err
			}
			if ok {
				values[i] = append(values[i], x)
			}
		}
		var err error
		if least[i], err = meetOf(ctx, l, values[i], func(int) (bool, error) { return true, nil }); err != nil {
			return nil, err
		}
		if least[i] < 0 {
			return nil, ErrEmpty
		}
	}
	known := map[[2]int][]int{}
	return FromLeast(ctx, product, least, func(i, bound int) ([]int, error) {
		x, err := meetOf(ctx, product[i], values[i], func(x int) (bool, error) { return product[i].Leq(bound, x), nil })
		if b, ok := known[[2]int{i, x}]; ok || x < 0 {
			return b, err
		}
		b := make([]int, len(product))
		for j, l := range product {
			if j == i {
				b[j] = x
			} else if b[j], err = meetOf(ctx, l, values[j], func(y int) (bool, error) { return oracle(i, x, j, y) }); err != nil {
				return nil, err
			}
		}
		known[[2]int{i, x}] = b
		return b, nil
	})
}

// meetOf returns the meet of the accepted values, or -1. It skips those that could not lower it.
func meetOf(ctx context.Context, l *modlattice.Semilattice, values []int, accepts func(int) (bool, error)) (int, error) {
	meet := -1
	for _, x := range values {
		if meet >= 0 && l.Leq(meet, x) {
			continue
		}
		if err := ctx.Err(); err != nil {
			return -1, err
		}
		switch ok, err := accepts(x); {
		case err != nil:
			return -1, err
		case ok && meet < 0:
			meet = x
		case ok:
			meet = l.Meet(meet, x)
		}
	}
	return meet, nil
}
