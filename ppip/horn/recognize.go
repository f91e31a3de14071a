package horn

// Call r a third of the points p and q if r ≤ p∨q, and r is below neither of them
// nor below the join of a lower pair. For closed sets x and y, let x + y be their
// union with the thirds of one point from each. The closed sets are modular exactly if:
//
//  1. Whenever r is a third of p and q, q is a third of p and r. The three are then collinear.
//  2. A point that is consistent with p and with q is consistent with their thirds.
//  3. For consistent p, q, r, the set (q∨r) + p has the thirds of all its pairs.
//  4. Each premise has an inconsistent pair, or else it spans, by thirds, a set with the conclusion.
//
// By 4, the closed sets are the consistent down-sets that have all their thirds,
// and with 2 that gives the join law. By 3, + is associative, so x∨y = x + y.
// Now let x ≤ z, and let the point r ≤ z be a third of p ≤ x and q ≤ y. By 1,
// q ≤ p∨r ≤ z, so r ≤ x∨(y∧z), which is the modular law.
//
// Associativity can fail only where two triples p, q, w and w, r, s meet outside
// q∨r, so 3 is checked only there. reason.go turns each failure into a counterexample.

import (
	"context"
	"slices"

	"github.com/blocktri/blocktri/internal/bitset"
	"github.com/blocktri/blocktri/internal/limit"
	"github.com/blocktri/blocktri/internal/progress"
	"github.com/blocktri/blocktri/ppip"
)

// Semilattice is the closed sets of a system, held as their PPIP. A point is an
// irreducible closed set. It has the name of the first element whose closure it
// is, and the points come in the order of those elements.
type Semilattice struct {
	*ppip.PPIP
	naming *naming
}

// Element returns the first element whose closure is the given point.
func (l *Semilattice) Element(point int) int { return l.naming.elements[point] }

// Points returns the maximal points in the closure of an element, and false if
// it is dead. There are none if it is in the least closed set, and one if it names a point.
func (l *Semilattice) Points(element int) (points []int, ok bool) {
	return slices.Clone(l.naming.points[element]), !l.naming.dead[element]
}

// Recognize returns the closed sets if they are a modular semilattice. If they
// are not, the error is a [*NotModularError] or wraps [ErrNoClosedSet]. Any other
// error, a limit or the context's, leaves the question open.
func (s *System) Recognize(ctx context.Context) (*Semilattice, error) {
	r, err := newRecognizer(ctx, s)
	if err != nil {
		return nil, err
	}
	for _, step := range []func(context.Context) error{r.joinPairs, r.checkConsistency, r.checkPlanes, r.checkPremises} {
		if err := step(ctx); err != nil {
			return nil, err
		}
	}
	p, err := r.toPPIP()
	if err != nil {
		return nil, err
	}
	return &Semilattice{p, r.naming}, nil
}

type recognizer struct {
	*space
	system       *System
	naming       *naming
	lines        []Implication // on points, and without the order
	chainer      *chainer      // of the lines and the order; empty between steps
	inconsistent []bitset.Set
	thirdsFound  int
}

func newRecognizer(ctx context.Context, s *System) (*recognizer, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	least := s.rules.start()
	if least.broken >= 0 {
		return nil, s.noClosedSet(least.broken)
	}
	naming, order, err := findPoints(ctx, least)
	if err != nil {
		return nil, err
	}
	lines, err := naming.rewrite(ctx, order, s.rules.lines)
	if err != nil {
		return nil, err
	}
	m, all := len(naming.elements), lines
	for p, lower := range order.Lower {
		if len(lower) > 0 {
			all = append(all, Implication{[]int{p}, lower})
		}
	}
	return &recognizer{
		space: newSpace(order), system: s, naming: naming, lines: all[:len(lines)],
		chainer: newRules(m, all).start(), inconsistent: bitset.Table(m, m),
	}, nil
}

// joinPairs finds the inconsistent pairs and the thirds, lower pairs first, and checks condition 1.
func (r *recognizer) joinPairs(ctx context.Context) error {
	// A point with no part of a premise below it joins any other by plain union.
	involved := bitset.New(r.points())
	for _, line := range r.lines {
		for _, p := range line.Premise {
			if !involved.Has(p) {
				involved.Or(r.Above[p])
			}
		}
	}
	rising := slices.DeleteFunc(slices.Clone(r.Rising), func(p int) bool { return !involved.Has(p) })
	meter := progress.From(ctx)
	meter.Start(len(rising))
	for k, p := range rising {
		if err := r.joinWith(ctx, p, rising[k+1:]); err != nil {
			return err
		}
		for _, l := range r.links[p] {
			for _, third := range l.thirds {
				if !r.isThird(p, third, l.other) {
					return r.explainThird(p, l.other, third)
				}
			}
		}
		meter.Add(1)
	}
	return nil
}

func (r *recognizer) joinWith(ctx context.Context, p int, later []int) error {
	r.chainer.add(p)
	defer r.chainer.undo(0)
	known := bitset.New(r.points())
	for _, q := range later {
		if r.Leq(p, q) || r.inconsistent[p].Has(q) {
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		added, ok := r.chainer.try(q)
		if !ok {
			r.markInconsistent(p, q)
			continue
		}
		if added = slices.DeleteFunc(added, r.Below[q].Has); len(added) > 0 {
			added = slices.DeleteFunc(added, r.sum(known, r.Below[p], q).Has)
		}
		if len(added) > 0 {
			r.link(p, q, asSet(slices.Clone(added)))
			if r.thirdsFound += len(added); r.thirdsFound > 3*ppip.MaxTriples {
				return limit.Errorf("the irreducibles have more than %d collinear triples, or are not modular", ppip.MaxTriples)
			}
		}
	}
	return nil
}

// markInconsistent marks the pairs above as well, which saves their closures.
func (r *recognizer) markInconsistent(p, q int) {
	for range 2 {
		for a := range r.Above[p].All() {
			if !r.inconsistent[a].Has(q) {
				r.inconsistent[a].Or(r.Above[q])
			}
		}
		p, q = q, p
	}
}

// checkConsistency checks condition 2.
func (r *recognizer) checkConsistency(ctx context.Context) error {
	either := bitset.New(r.points())
	for p, links := range r.links {
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, l := range links[r.find(p, p):] {
			copy(either, r.inconsistent[p])
			either.Or(r.inconsistent[l.other])
			for _, third := range l.thirds {
				if w := r.inconsistent[third].FirstOutside(either); w >= 0 {
					return r.explainNoJoin(ctx, []int{p, l.other, w})
				}
			}
		}
	}
	return nil
}

// memoBytes bounds the joins that checkPlanes remembers. When they fill it, they are forgotten.
const memoBytes = 256 << 20

// checkPlanes checks condition 3, once for each join of two points that are both linked to one outside it.
func (r *recognizer) checkPlanes(ctx context.Context) error {
	m, meter := r.points(), progress.From(ctx)
	partners, z, seen := bitset.New(m), bitset.New(m), map[string]bool{}
	around := make([]bitset.Set, m)
	meter.Start(m)
	for a, links := range r.links {
		clear(partners)
		for _, l := range links {
			partners.Or(r.linked[l.other])
		}
		for b := range partners.AndNot(r.inconsistent[a]).All() {
			if b < a || r.Comparable(a, b) {
				continue
			}
			if err := ctx.Err(); err != nil {
				return err
			}
			r.sum(z, r.Below[a], b)
			key := z.Key()
			if seen[key] || r.linked[a].Clone().And(r.linked[b]).Within(z) {
				continue
			}
			const overhead = 50
			if len(seen)*(len(key)+overhead) > memoBytes {
				clear(seen)
			}
			seen[key] = true
			if p := r.firstUnstable(z, around); p >= 0 {
				return r.explainSum(ctx, []int{a, b, p})
			}
		}
		meter.Add(1)
	}
	return nil
}

// firstUnstable returns a point p, linked to a maximal point of z, for which z + p
// lacks a third, or -1. For each point, around remembers a set that was found to lack none.
func (r *recognizer) firstUnstable(z bitset.Set, around []bitset.Set) int {
	candidates, plane, tops := bitset.New(r.points()), bitset.New(r.points()), maximal(r.Order, z)
	for _, top := range tops {
		candidates.Or(r.linked[top])
	}
	for _, top := range tops {
		candidates.AndNot(r.inconsistent[top])
	}
	for p := range candidates.AndNot(z).All() {
		if r.sum(plane, z, p).Equal(around[p]) {
			continue
		}
		if !r.isStable(plane, z) {
			return p
		}
		stable := plane.Clone()
		for q := range plane.Common(candidates) {
			around[q] = stable
		}
	}
	return -1
}

// checkPremises checks condition 4. For a pair it holds by the definition of thirds.
func (r *recognizer) checkPremises(ctx context.Context) error {
	for _, line := range r.lines {
		if len(line.Premise) <= 2 {
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		x := bitset.New(r.points(), line.Premise...)
		if slices.ContainsFunc(line.Premise, func(p int) bool { return r.inconsistent[p].Meets(x) }) {
			continue
		}
		clear(x)
		r.span(x, line.Premise...)
		if len(line.Conclusion) == 0 || slices.ContainsFunc(line.Conclusion, func(p int) bool { return !x.Has(p) }) {
			return r.explainSum(ctx, line.Premise)
		}
	}
	return nil
}

func (r *recognizer) toPPIP() (*ppip.PPIP, error) {
	relations := ppip.Relations{Points: r.points(), Order: r.Covers()}
	for p, e := range r.naming.elements {
		relations.Names = append(relations.Names, r.system.names[e])
		for _, l := range r.links[p][r.find(p, p):] {
			for _, third := range l.thirds {
				if third > l.other {
					relations.Collinear = append(relations.Collinear, [3]int{p, l.other, third})
				}
			}
		}
		for q := range r.inconsistent[p].All() {
			// One pair too many is enough for ppip.New to refuse.
			if p < q && len(relations.Inconsistent) <= ppip.MaxPairs {
				relations.Inconsistent = append(relations.Inconsistent, [2]int{p, q})
			}
		}
	}
	return ppip.New(relations)
}
