package horn

// Every closed set is the join of the irreducible ones inside it, the points, so
// a system can be rewritten on its points alone. That does away with the least
// set, dead elements and second names, and with every line that only repeats the
// order. Of a distributive lattice, nothing but the order is left.

import (
	"context"
	"slices"

	"github.com/blocktri/blocktri/internal/bitset"
	"github.com/blocktri/blocktri/internal/limit"
	"github.com/blocktri/blocktri/internal/poset"
	"github.com/blocktri/blocktri/ppip"
)

// naming ties the elements of a system to its points.
type naming struct {
	elements []int   // for each point, the first element whose closure it is
	points   [][]int // for each element, the maximal points in its closure
	dead     []bool
}

// findPoints numbers the points in the order of their first names. The chainer holds the least closed set.
func findPoints(ctx context.Context, c *chainer) (*naming, *poset.Order, error) {
	count := len(c.has)
	n, sizes := &naming{points: make([][]int, count), dead: make([]bool, count)}, make([]int, count)
	for e := range count {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		added, ok := c.try(e)
		sizes[e], n.dead[e] = len(added), !ok
	}
	for e := range count {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		if !n.dead[e] && n.points[e] == nil {
			n.addIfIrreducible(c, e, sizes)
		}
		if len(n.elements) > ppip.MaxPoints {
			return nil, nil, limit.Errorf("the closed sets have more than %d irreducibles", ppip.MaxPoints)
		}
	}
	order, err := n.orderPoints(ctx, c)
	return n, order, err
}

// addIfIrreducible uses that a member of e's closure has the same closure if it has one of the same size.
func (n *naming) addIfIrreducible(c *chainer, e int, sizes []int) {
	var lower, same []int
	added, _ := c.try(e)
	for _, f := range added {
		if sizes[f] < sizes[e] {
			lower = append(lower, f)
		} else {
			same = append(same, f)
		}
	}
	if joined, _ := c.try(lower...); len(joined) < sizes[e] {
		point := []int{len(n.elements)}
		n.elements = append(n.elements, e)
		for _, f := range same {
			n.points[f] = point
		}
	}
}

// orderPoints also fills in the points of the elements whose closures are reducible.
func (n *naming) orderPoints(ctx context.Context, c *chainer) (*poset.Order, error) {
	m := len(n.elements)
	pointsIn := func(e int, into bitset.Set) bitset.Set {
		added, _ := c.try(e)
		for _, f := range added {
			if len(n.points[f]) == 1 {
				into.Add(n.points[f][0])
			}
		}
		return into
	}
	below := bitset.Table(m, m)
	for p, e := range n.elements {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		pointsIn(e, below[p])
	}
	order, size := poset.FromBelow(below), 0
	for e := range n.points {
		if n.dead[e] || n.points[e] != nil {
			continue
		}
		n.points[e] = maximal(order, pointsIn(e, bitset.New(m)))
		if size += len(n.points[e]); size > maxSize {
			return nil, errRewrittenSize()
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return order, nil
}

func errRewrittenSize() error {
	return limit.Errorf("written on their irreducibles, the implications have a size of more than %d", maxSize)
}

// maximal returns the members of a down-set that are below no other.
func maximal(order *poset.Order, set bitset.Set) (tops []int) {
	for p := range set.All() {
		if !slices.ContainsFunc(order.Upper[p], set.Has) {
			tops = append(tops, p)
		}
	}
	return tops
}

// rewrite returns the lines on points that say more than the order does. Each premise is an antichain.
func (n *naming) rewrite(ctx context.Context, order *poset.Order, lines []Implication) (kept []Implication, err error) {
	isDead := func(e int) bool { return n.dead[e] }
	given, size := bitset.New(len(n.elements)), 0
	for _, line := range lines {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		// What follows from one element is in its points already.
		if len(line.Premise) < 2 || slices.ContainsFunc(line.Premise, isDead) {
			continue
		}
		clear(given)
		premise := n.pointsOf(line.Premise)
		for _, p := range premise {
			given.Or(order.Below[p])
		}
		var conclusion []int
		if len(line.Conclusion) > 0 && !slices.ContainsFunc(line.Conclusion, isDead) {
			if conclusion = slices.DeleteFunc(n.pointsOf(line.Conclusion), given.Has); len(conclusion) == 0 {
				continue
			}
		}
		premise = slices.DeleteFunc(premise, func(p int) bool { return slices.ContainsFunc(order.Upper[p], given.Has) })
		kept = append(kept, Implication{premise, conclusion})
		if size += len(premise) + len(conclusion); size > maxSize {
			return nil, errRewrittenSize()
		}
	}
	return kept, nil
}

func (n *naming) pointsOf(elements []int) (points []int) {
	for _, e := range elements {
		points = append(points, n.points[e]...)
	}
	return asSet(points)
}
