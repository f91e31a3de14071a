package ppip

import (
	"iter"
	"slices"

	"github.com/blocktri/blocktri/internal/bitset"
)

func (p *PPIP) setOf(points []int) bitset.Set {
	s := bitset.New(p.Len())
	for _, a := range points {
		_ = p.names[a] // a set has room beyond the last point
		s.Add(a)
	}
	return s
}

// grow adds points to the subspace s and makes it a subspace again. It returns the points that are new.
func (p *PPIP) grow(s bitset.Set, points ...int) (fresh []int) {
	for _, a := range points {
		fresh = s.Absorb(p.order.Below[a], fresh)
	}
	for k := 0; k < len(fresh); k++ {
		for _, rest := range p.partners[fresh[k]] {
			if b, c := rest.points(); s.Has(b) && !s.Has(c) {
				fresh = s.Absorb(p.order.Below[c], fresh)
			}
		}
	}
	return fresh
}

// Span returns the least subspace that holds the points, and whether it is consistent.
func (p *PPIP) Span(points []int) (span []int, consistent bool) {
	s := bitset.New(p.Len())
	span = p.grow(s, points...)
	return s.List(), !slices.ContainsFunc(span, func(a int) bool { return p.inconsistent[a].Meets(s) })
}

// IsConsistentSubspace reports whether the points are a consistent subspace.
func (p *PPIP) IsConsistentSubspace(points []int) bool {
	span, consistent := p.Span(points)
	return consistent && len(span) == p.setOf(points).Len()
}

// Meet returns the intersection of two subspaces.
func (p *PPIP) Meet(x, y []int) []int { return p.setOf(x).And(p.setOf(y)).List() }

// Join returns the join of two consistent subspaces, and whether it exists.
// It adds to their union the points collinear with one of each, and one pass is enough.
func (p *PPIP) Join(x, y []int) ([]int, bool) {
	other := p.setOf(y)
	join := p.setOf(x).Or(other)
	for _, a := range x {
		if p.inconsistent[a].Meets(other) {
			return nil, false
		}
		for _, rest := range p.partners[a] {
			if b, c := rest.points(); other.Has(b) {
				join.Add(c)
			}
		}
	}
	return join.List(), true
}

// coversBy reports whether s and a span an upper cover of s.
func (p *PPIP) coversBy(s bitset.Set, a int) bool {
	return !s.Has(a) && !p.inconsistent[a].Meets(s) &&
		!slices.ContainsFunc(p.order.Lower[a], func(lower int) bool { return !s.Has(lower) })
}

// UpperCovers returns the consistent subspaces just above the consistent subspace x.
func (p *PPIP) UpperCovers(x []int) (covers [][]int) {
	s, reached := p.setOf(x), p.setOf(x)
	for a := range p.Len() {
		if !reached.Has(a) && p.coversBy(s, a) {
			cover := s.Clone()
			p.grow(cover, a)
			covers = append(covers, cover.List())
			reached.Or(cover)
		}
	}
	return covers
}

// Step takes a chain of consistent subspaces up by one cover.
type Step struct {
	Point int   // the minimal point that was chosen
	Added []int // it, and the points that came with it
}

// GreedyChain returns the steps of a maximal chain, from the empty subspace up.
// Each takes a minimal point that is outside the subspace and consistent with it.
func (p *PPIP) GreedyChain() (steps []Step) {
	s := bitset.New(p.Len())
	for _, a := range p.order.Rising {
		if p.coversBy(s, a) {
			added := p.grow(s, a)
			slices.Sort(added)
			steps = append(steps, Step{a, added})
		}
	}
	return steps
}

// choice is a consistent subspace, and the points that none of its extensions may hold.
type choice struct{ in, out bitset.Set }

func (p *PPIP) noChoice() choice { return choice{bitset.New(p.Len()), bitset.New(p.Len())} }

// with adds a point and draws the consequences. It reports false if they contradict.
func (p *PPIP) with(c choice, a int) (choice, bool) {
	c = choice{c.in.Clone(), c.out.Clone()}
	added := p.grow(c.in, a)
	if c.in.Meets(c.out) {
		return c, false
	}
	var banned []int
	for _, a := range added {
		banned = c.out.Absorb(p.inconsistent[a], banned)
		for _, rest := range p.partners[a] {
			if b, third := rest.points(); c.out.Has(b) && !c.out.Has(third) {
				banned = c.out.Absorb(p.order.Above[third], banned)
			}
		}
	}
	p.spreadBans(c, banned)
	return c, !c.in.Meets(c.out)
}

// without bans a point. That never contradicts, since c.in is itself an answer.
func (p *PPIP) without(c choice, a int) choice {
	c.out = c.out.Clone()
	p.spreadBans(c, c.out.Absorb(p.order.Above[a], nil))
	return c
}

func (p *PPIP) spreadBans(c choice, banned []int) {
	for k := 0; k < len(banned); k++ {
		for _, rest := range p.partners[banned[k]] {
			if b, third := rest.points(); c.in.Has(b) && !c.out.Has(third) {
				banned = c.out.Absorb(p.order.Above[third], banned)
			}
		}
	}
}

// Subspaces yields every consistent subspace once, the empty one first. The
// time between two of them is polynomial in the number of points.
func (p *PPIP) Subspaces() iter.Seq[[]int] {
	return func(yield func([]int) bool) { p.list(p.noChoice(), 0, yield) }
}

// list yields c.in, and then for each open point those extensions in which it is the first to be added.
func (p *PPIP) list(c choice, from int, yield func([]int) bool) bool {
	if !yield(c.in.List()) {
		return false
	}
	for a := from; a < p.Len(); a++ {
		if c.in.Has(a) || c.out.Has(a) {
			continue
		}
		if next, ok := p.with(c, a); ok && !p.list(next, a+1, yield) {
			return false
		}
		c = p.without(c, a)
	}
	return true
}
