package ppip

// Let B be a subset of a product that is closed under meets and existing joins.
// Its base e(i,l) is its least member whose coordinate i is l. Then e(i,l) ≤ b
// exactly when l ≤ b[i], and the irreducibles of B are the e(i,l) with l
// irreducible in the projection of B on i. So every relation between points can
// be read in a single coordinate, one that names them.

import (
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/blocktri/blocktri/internal/bitset"
	"github.com/blocktri/blocktri/internal/limit"
	"github.com/blocktri/blocktri/internal/poset"
	"github.com/blocktri/blocktri/modlattice"
)

// mostCoordinates bounds the points times the factors.
const mostCoordinates = 1 << 26

// Closed is a closed subset of a product, held as its PPIP. The points are
// numbered by rank, and then by their coordinates.
type Closed struct {
	*PPIP
	product modlattice.Product
	least   []int
	points  [][]int
}

// Point returns the member of the product that a point stands for.
func (c *Closed) Point(a int) []int { return slices.Clone(c.points[a]) }

// Element returns the join of the points, and whether it exists. With no points it is the least member.
func (c *Closed) Element(points []int) ([]int, bool) {
	x, ok := slices.Clone(c.least), true
	for k := 0; ok && k < len(points); k++ {
		x, ok = c.product.Join(x, c.points[points[k]])
	}
	return x, ok
}

// FromSemilattice returns the PPIP of l, whose point k is l.Irreducibles()[k]
// and has its name. If l is not modular, the error is a [*modlattice.NotModularError].
func FromSemilattice(ctx context.Context, l *modlattice.Semilattice) (*PPIP, error) {
	if err := l.CheckModular(); err != nil {
		return nil, err
	}
	c, bases, names := &Closed{product: modlattice.Product{l}}, []base(nil), []string(nil)
	for k, x := range l.Irreducibles() {
		c.points, bases, names = append(c.points, []int{x}), append(bases, base{x, k}), append(names, l.Name(x))
	}
	return c.relate(ctx, [][]base{bases}, names)
}

// LeastFunc returns the least member b of a closed set that has b[i] ≥ x, or nil if there is none.
type LeastFunc func(i, x int) ([]int, error)

// base says that a point is e(i, label), for the coordinate i under which it is listed.
type base struct{ label, point int }

// FromLeast returns the closed subset of a modular product that has the given
// least member. It asks above at most once for each irreducible of each factor.
func FromLeast(ctx context.Context, product modlattice.Product, least []int, above LeastFunc) (*Closed, error) {
	if err := product.CheckModular(); err != nil {
		return nil, err
	}
	if !product.Has(least) {
		return nil, fmt.Errorf("the least member %v is not in the product", least)
	}
	c := &Closed{product: product, least: slices.Clone(least)}
	bases, index := make([][]base, len(product)), map[string]int{}
	for i := range product {
		found, err := c.irreduciblesAt(ctx, i, above)
		if err != nil {
			return nil, err
		}
		for _, b := range found {
			key := keyOf(b)
			if _, known := index[key]; !known {
				index[key], c.points = len(c.points), append(c.points, b)
			}
			bases[i] = append(bases[i], base{b[i], index[key]})
		}
		if most := min(MaxPoints, mostCoordinates/len(product)); len(c.points) > most {
			return nil, limit.Errorf("the PPIP has more than %d points, the most with %d coordinates", most, len(product))
		}
	}
	c.sortPoints(bases)
	var err error
	if c.PPIP, err = c.relate(ctx, bases, nil); err != nil {
		return nil, err
	}
	return c, nil
}

func keyOf(x []int) string {
	var key []byte
	for _, v := range x {
		key = binary.AppendUvarint(key, uint64(v))
	}
	return string(key)
}

// irreduciblesAt returns the bases e(i,l) whose l is not the join of the lower values of coordinate i.
func (c *Closed) irreduciblesAt(ctx context.Context, i int, above LeastFunc) (kept [][]int, err error) {
	l := c.product[i]
	var found [][]int
	for _, x := range l.Irreducibles() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if l.Leq(x, c.least[i]) {
			continue
		}
		b, err := above(i, x)
		switch {
		case err != nil:
			return nil, err
		case b == nil:
		case !c.product.Has(b) || !c.product.Leq(c.least, b) || !l.Leq(x, b[i]):
			return nil, fmt.Errorf("%v is no answer to a query for a member above %v with coordinate %d at least %d", b, c.least, i, x)
		case !slices.ContainsFunc(found, func(other []int) bool { return other[i] == b[i] }):
			found = append(found, slices.Clone(b))
		}
	}
	for _, b := range found {
		join := c.least[i]
		for _, other := range found {
			if other[i] != b[i] && l.Leq(other[i], b[i]) {
				join, _ = l.Join(join, other[i])
			}
		}
		if join != b[i] {
			kept = append(kept, b)
		}
	}
	return kept, nil
}

func (c *Closed) sortPoints(bases [][]base) {
	old, ranks := slices.Clone(c.points), make([]int, len(c.points))
	order, place := make([]int, len(old)), make([]int, len(old))
	for a, b := range old {
		order[a], ranks[a] = a, c.product.Rank(b)
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(ranks[a]-ranks[b], slices.Compare(old[a], old[b])) })
	for k, a := range order {
		c.points[k], place[a] = old[a], k
	}
	for _, named := range bases {
		for k := range named {
			named[k].point = place[named[k].point]
		}
	}
}

// relate finds the three relations from the bases of each coordinate.
func (c *Closed) relate(ctx context.Context, bases [][]base, names []string) (*PPIP, error) {
	n := len(c.points)
	below, home := bitset.Table(n, n), slices.Repeat([]int{-1}, n) // home is the first coordinate to name a point
	for i, named := range bases {
		for _, e := range named {
			if home[e.point] >= 0 {
				continue
			}
			home[e.point] = i
			for a, b := range c.points {
				if c.product[i].Leq(e.label, b[i]) {
					below[a].Add(e.point)
				}
			}
		}
	}
	for a := range n {
		for b := range below[a].All() {
			if a != b && (below[b].Has(a) || !below[b].Within(below[a])) {
				return nil, errors.New("the answers do not come from a closed set")
			}
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	order := poset.FromBelow(below)
	inconsistent := c.inconsistencies(bases, order)
	r := Relations{Points: n, Names: names, Order: order.Covers()}
	for a := 0; a < n && r.checkSize() == nil; a++ {
		for b := range inconsistent[a].All() {
			if a < b {
				r.Inconsistent = append(r.Inconsistent, [2]int{a, b})
			}
		}
	}
	for i, named := range bases {
		top := func(a, b int) int {
			p, q := named[a].point, named[b].point
			// A coordinate that names one point of a triple names all three, so their home is enough.
			if home[p] != i || home[q] != i || order.Comparable(p, q) || inconsistent[p].Has(q) {
				return -1
			}
			join, _ := c.product[i].Join(named[a].label, named[b].label)
			return join
		}
		for t := range poset.Collinear(len(named), top) {
			r.Collinear = append(r.Collinear, [3]int{named[t[0]].point, named[t[1]].point, named[t[2]].point})
			if err := cmp.Or(ctx.Err(), r.checkSize()); err != nil {
				return nil, err
			}
		}
	}
	return New(r)
}

// inconsistencies marks the bases whose labels have no join, and passes the marks upwards.
func (c *Closed) inconsistencies(bases [][]base, order *poset.Order) []bitset.Set {
	marks := bitset.Table(len(c.points), len(c.points))
	for i, named := range bases {
		for _, a := range named {
			for _, b := range named {
				if _, ok := c.product[i].Join(a.label, b.label); !ok && !marks[a.point].Has(b.point) {
					marks[a.point].Or(order.Above[b.point])
				}
			}
		}
	}
	for _, a := range order.Rising {
		for _, lower := range order.Lower[a] {
			marks[a].Or(marks[lower])
		}
	}
	return marks
}
