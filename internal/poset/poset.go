// Package poset has finite partial orders as bit sets, for semilattices and PPIPs alike.
package poset

import (
	"cmp"
	"iter"
	"slices"

	"github.com/blocktri/blocktri/internal/bitset"
)

// Order is a partial order on the integers below some n.
type Order struct {
	Below, Above []bitset.Set // each holds the element itself
	Lower, Upper [][]int      // the covers, increasing
	Rising       []int        // every element, after all those below it
}

// Generate returns the least order that has the given (lower, upper) pairs. If
// there is none it returns nil and a cycle, each member below the next.
func Generate(n int, pairs [][2]int) (o *Order, cycle []int) {
	lower, upper, waiting := make([][]int, n), make([][]int, n), make([]int, n)
	for _, pair := range pairs {
		lower[pair[1]], upper[pair[0]] = append(lower[pair[1]], pair[0]), append(upper[pair[0]], pair[1])
		waiting[pair[1]]++
	}
	var ready []int
	for x := range n {
		if waiting[x] == 0 {
			ready = append(ready, x)
		}
	}
	below := bitset.Table(n, n)
	for k := 0; k < len(ready); k++ {
		x := ready[k]
		below[x].Add(x)
		for _, y := range upper[x] {
			below[y].Or(below[x])
			if waiting[y]--; waiting[y] == 0 {
				ready = append(ready, y)
			}
		}
	}
	if len(ready) < n {
		return nil, findCycle(lower, waiting)
	}
	return FromBelow(below), nil
}

// findCycle walks down through elements that still wait, each of which has a waiting one below it.
func findCycle(lower [][]int, waiting []int) (path []int) {
	seenAt := map[int]int{}
	for x := slices.IndexFunc(waiting, func(count int) bool { return count > 0 }); ; {
		if k, seen := seenAt[x]; seen {
			slices.Reverse(path[k:])
			return path[k:]
		}
		seenAt[x], path = len(path), append(path, x)
		x = lower[x][slices.IndexFunc(lower[x], func(y int) bool { return waiting[y] > 0 })]
	}
}

// FromBelow completes an order from its down-sets, which it keeps.
func FromBelow(below []bitset.Set) *Order {
	n := len(below)
	o := &Order{below, bitset.Table(n, n), make([][]int, n), make([][]int, n), make([]int, n)}
	sizes := make([]int, n)
	for x := range n {
		o.Rising[x], sizes[x] = x, below[x].Len()
	}
	slices.SortStableFunc(o.Rising, func(x, y int) int { return sizes[x] - sizes[y] })
	for k, x := range o.Rising {
		covered := bitset.New(n, x)
		for left := sizes[x] - 1; left > 0; {
			if k--; below[x].Has(o.Rising[k]) && !covered.Has(o.Rising[k]) {
				o.Lower[x] = append(o.Lower[x], o.Rising[k])
				left = sizes[x] - covered.Or(below[o.Rising[k]]).Len()
			}
		}
		slices.Sort(o.Lower[x])
	}
	for _, x := range slices.Backward(o.Rising) {
		o.Above[x].Add(x)
		for _, y := range o.Lower[x] {
			o.Above[y].Or(o.Above[x])
		}
	}
	for _, pair := range o.Covers() {
		o.Upper[pair[0]] = append(o.Upper[pair[0]], pair[1])
	}
	return o
}

// Leq reports whether x ≤ y.
func (o *Order) Leq(x, y int) bool { return o.Below[y].Has(x) }

// Comparable reports whether x ≤ y or y ≤ x.
func (o *Order) Comparable(x, y int) bool { return o.Leq(x, y) || o.Leq(y, x) }

// Covers returns the (lower, upper) pairs of the Hasse diagram. It is never nil.
func (o *Order) Covers() [][2]int {
	pairs := [][2]int{}
	for y, lower := range o.Lower {
		for _, x := range lower {
			pairs = append(pairs, [2]int{x, y})
		}
	}
	return pairs
}

// Collinear yields the triples a < b < c below n whose three pairs have the same top.
// top(a, b), for a < b, numbers the join, and is negative where a pair cannot be in a triple.
func Collinear(n int, top func(a, b int) int) iter.Seq[[3]int] {
	type partner struct{ top, point int }
	return func(yield func([3]int) bool) {
		var partners []partner
		for a := range n {
			partners = partners[:0]
			for b := a + 1; b < n; b++ {
				if t := top(a, b); t >= 0 {
					partners = append(partners, partner{t, b})
				}
			}
			slices.SortFunc(partners, func(x, y partner) int { return cmp.Or(x.top-y.top, x.point-y.point) })
			for k, b := range partners {
				for _, c := range partners[k+1:] {
					if c.top != b.top {
						break
					}
					if top(b.point, c.point) == b.top && !yield([3]int{a, b.point, c.point}) {
						return
					}
				}
			}
		}
	}
}
