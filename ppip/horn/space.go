package horn

import (
	"slices"

	"github.com/blocktri/blocktri/internal/bitset"
	"github.com/blocktri/blocktri/internal/poset"
)

// space is an order on points, in which some pairs are linked: they bring third
// points with them. In a PPIP, the thirds of a pair are the points collinear with it.
type space struct {
	*poset.Order
	linked []bitset.Set // for each point, those that it is linked to
	links  [][]link     // the same, increasing, with the thirds
}

type link struct {
	other  int
	thirds []int // increasing
}

func newSpace(order *poset.Order) *space {
	m := len(order.Below)
	return &space{order, bitset.Table(m, m), make([][]link, m)}
}

func (s *space) points() int { return len(s.links) }

// find returns where the link from p to q is, or would be.
func (s *space) find(p, q int) int {
	links := s.links[p]
	lo, hi := 0, len(links)
	for lo < hi { // the innermost loop of recognition, where slices.BinarySearchFunc would not be inlined
		if mid := int(uint(lo+hi) >> 1); links[mid].other < q {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	return lo
}

// link records the thirds of a pair that had none.
func (s *space) link(p, q int, thirds []int) {
	for range 2 {
		s.links[p] = slices.Insert(s.links[p], s.find(p, q), link{q, thirds})
		s.linked[p].Add(q)
		p, q = q, p
	}
}

func (s *space) thirds(p, q int) []int {
	if !s.linked[p].Has(q) {
		return nil
	}
	return s.links[p][s.find(p, q)].thirds
}

func (s *space) isThird(p, q, r int) bool {
	_, found := slices.BinarySearch(s.thirds(p, q), r)
	return found
}

// sum sets into to x + p: the subspace x, the points up to p, and the thirds of one from each.
func (s *space) sum(into, x bitset.Set, p int) bitset.Set {
	copy(into, x)
	for a := range s.Below[p].All() {
		if len(s.links[a]) == 0 || x.Has(a) {
			continue
		}
		for b := range x.Common(s.linked[a]) {
			for _, r := range s.thirds(a, b) {
				into.Add(r)
			}
		}
	}
	return into.Or(s.Below[p])
}

// isStable reports whether set, which holds the subspace x, has the thirds of all its pairs.
func (s *space) isStable(set, x bitset.Set) bool {
	for a := range set.All() {
		if x.Has(a) {
			continue
		}
		for b := range set.Common(s.linked[a]) {
			if b < a && !x.Has(b) {
				continue
			}
			for _, r := range s.thirds(a, b) {
				if !set.Has(r) {
					return false
				}
			}
		}
	}
	return true
}

// span adds points to the subspace x, and then whatever makes it a subspace again.
func (s *space) span(x bitset.Set, points ...int) bitset.Set {
	var fresh []int
	for _, p := range points {
		fresh = x.Absorb(s.Below[p], fresh)
	}
	for k := 0; k < len(fresh); k++ {
		if len(s.links[fresh[k]]) == 0 {
			continue
		}
		for b := range x.Common(s.linked[fresh[k]]) {
			for _, r := range s.thirds(fresh[k], b) {
				if !x.Has(r) {
					fresh = x.Absorb(s.Below[r], fresh)
				}
			}
		}
	}
	return x
}
