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
	count, trees := len(c.has), newForest(c.rules)
	n, sizes := &naming{points: make([][]int, count), dead: slices.Repeat([]bool{true}, count)}, make([]int, count)
	if err := trees.walk(ctx, c, func(e, _ int) error {
		sizes[e], n.dead[e] = len(c.trail), false
		return nil
	}); err != nil {
		return nil, nil, err
	}
	if err := trees.walk(ctx, c, func(e, inherited int) error { return n.addIfIrreducible(c, e, inherited, sizes) }); err != nil {
		return nil, nil, err
	}
	slices.Sort(n.elements)
	for p, e := range n.elements {
		n.points[e][0] = p // all the names of a point share this slice
	}
	order, err := n.orderPoints(ctx, c, trees)
	return n, order, err
}

// addIfIrreducible is called while c holds the closure of e. A member of that has the same closure if it has one of the same size.
func (n *naming) addIfIrreducible(c *chainer, e, inherited int, sizes []int) error {
	if n.points[e] != nil || inherited == sizes[e] {
		return nil
	}
	var lower, same []int
	for _, f := range c.trail[inherited:] {
		if sizes[f] < sizes[e] {
			lower = append(lower, f)
		} else {
			same = append(same, f)
		}
	}
	c.undo(inherited)
	if c.add(lower...); len(c.trail) < sizes[e] {
		point := make([]int, 1)
		n.elements = append(n.elements, slices.Min(same))
		for _, f := range same {
			n.points[f] = point
		}
	}
	c.add(e)
	if len(n.elements) > ppip.MaxPoints {
		return limit.Errorf("the closed sets have more than %d irreducibles", ppip.MaxPoints)
	}
	return nil
}

// orderPoints also fills in the points of the elements whose closures are reducible.
func (n *naming) orderPoints(ctx context.Context, c *chainer, trees forest) (*poset.Order, error) {
	m := len(n.elements)
	least := len(c.trail)
	pointsHeld := func() bitset.Set {
		held := bitset.New(m)
		for _, f := range c.trail[least:] {
			if len(n.points[f]) == 1 {
				held.Add(n.points[f][0])
			}
		}
		return held
	}
	below := make([]bitset.Set, m)
	if err := trees.walk(ctx, c, func(e, _ int) error {
		if point := n.points[e]; point != nil && below[point[0]] == nil {
			below[point[0]] = pointsHeld()
		}
		return nil
	}); err != nil {
		return nil, err
	}
	order, size := poset.FromBelow(below), 0
	return order, trees.walk(ctx, c, func(e, _ int) error {
		if n.points[e] == nil {
			n.points[e] = maximal(order, pointsHeld())
		}
		if size += len(n.points[e]); size > maxSize {
			return errRewrittenSize()
		}
		return nil
	})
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
