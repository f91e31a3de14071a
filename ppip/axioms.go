package ppip

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/blocktri/blocktri/internal/bitset"
)

// Axiom is a condition on a PPIP, under its name in the paper.
type Axiom string

// The axioms, with the points that an [AxiomError] gives for each.
const (
	PartialOrder Axiom = "partial order" // a cycle
	IC1          Axiom = "IC1"           // p, q inconsistent, and w above both
	IC2          Axiom = "IC2"           // p, q inconsistent, and w above p but consistent with q
	CT1          Axiom = "CT1"           // p, q, r collinear, and two of them comparable
	CT2          Axiom = "CT2"           // p, q, r collinear, and w above p and q but not r
	CC1          Axiom = "CC1"           // p, q, r collinear, and p, q inconsistent
	CC2          Axiom = "CC2"           // p, q, r collinear, and w inconsistent with r alone
	Regularity   Axiom = "Regularity"    // p, q, r collinear, and r' below r with no triple under p and q
	WeakTriangle Axiom = "weak Triangle" // a, b, c, p, q with a, c, p and b, c, q collinear
)

// AxiomError names an axiom that fails, and the points at which it does.
type AxiomError struct {
	Axiom  Axiom
	Points []int
	detail string
}

func (e *AxiomError) Error() string {
	return fmt.Sprintf("not a PPIP: %s fails at %s", e.Axiom, e.detail)
}

func (p *PPIP) violation(axiom Axiom, why string, points ...int) error {
	names := make([]string, len(points))
	for k, a := range points {
		names[k] = fmt.Sprintf("%.40q", p.names[a])
	}
	return &AxiomError{axiom, points, fmt.Sprintf("%.400s: %s", strings.Join(names, ", "), why)}
}

// Check returns nil if every axiom holds, and otherwise an [*AxiomError] or the context's error.
func (p *PPIP) Check(ctx context.Context) error {
	for _, checkAt := range []func(context.Context, int) error{p.checkPairs, p.checkTriples, p.checkRegularity, p.checkTriangles} {
		for a := range p.Len() {
			if err := ctx.Err(); err != nil {
				return err
			}
			if err := checkAt(ctx, a); err != nil {
				return err
			}
		}
	}
	return nil
}

func (p *PPIP) checkPairs(_ context.Context, a int) error {
	for b := range p.inconsistent[a].All() {
		if w := p.order.Above[a].FirstCommon(p.order.Above[b]); w >= 0 {
			return p.violation(IC1, "the first two are inconsistent, yet the third is above both", a, b, w)
		}
		if w := p.order.Above[a].FirstOutside(p.inconsistent[b]); w >= 0 {
			return p.violation(IC2, "the first two are inconsistent, yet the third is above the first and consistent with the second", a, b, w)
		}
	}
	return nil
}

func (p *PPIP) checkTriples(_ context.Context, a int) error {
	scratch := bitset.New(p.Len())
	for _, rest := range p.partners[a] {
		b, c := rest.points()
		if p.order.Comparable(a, b) {
			return p.violation(CT1, "they are collinear, yet the first two are comparable", a, b, c)
		}
		if p.Inconsistent(a, b) {
			return p.violation(CC1, "they are collinear, yet the first two are inconsistent", a, b, c)
		}
		copy(scratch, p.order.Above[a])
		if w := scratch.And(p.order.Above[b]).FirstOutside(p.order.Above[c]); w >= 0 {
			return p.violation(CT2, "the first three are collinear, yet the fourth is above only the first two", a, b, c, w)
		}
		copy(scratch, p.inconsistent[c])
		scratch.Remove(a) // these two are for CC1
		scratch.Remove(b)
		if w := scratch.AndNot(p.inconsistent[a]).FirstOutside(p.inconsistent[b]); w >= 0 {
			return p.violation(CC2, "the first three are collinear, yet the fourth is inconsistent with only the third", a, b, c, w)
		}
	}
	return nil
}

func (p *PPIP) checkRegularity(ctx context.Context, a int) error {
	for _, rest := range p.partners[a] {
		b, c := rest.points()
		for lower := range p.order.Below[c].All() {
			if lower != c && !p.Leq(lower, a) && !p.Leq(lower, b) && !p.collinearUnder(lower, a, b) {
				return p.violation(Regularity, "the first three are collinear and the fourth is below only the third, "+
					"yet it is in no triple with points below the first two", a, b, c, lower)
			}
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

// collinearUnder reports whether c is collinear with a point below a and one below b.
func (p *PPIP) collinearUnder(c, a, b int) bool {
	for lower := range p.order.Below[a].All() {
		if p.thirdUnder(c, lower, b) {
			return true
		}
	}
	return false
}

// thirdUnder reports whether a and b are collinear with a point below top.
func (p *PPIP) thirdUnder(a, b, top int) bool {
	return slices.ContainsFunc(p.thirds(a, b), func(rest pair) bool {
		_, c := rest.points()
		return p.Leq(c, top)
	})
}

// checkTriangles tries every two triples through c. The letters are the paper's, with u and v for its p and q.
func (p *PPIP) checkTriangles(ctx context.Context, c int) error {
	for _, first := range p.partners[c] {
		a, u := first.points()
		for _, second := range p.partners[c] {
			b, v := second.points()
			switch {
			case p.Inconsistent(a, b) || p.Inconsistent(a, v) || p.Inconsistent(u, b) || p.Inconsistent(u, v):
			case p.Leq(v, a) || p.Leq(v, u):
			case p.Collinear(b, v, u) || p.thirdUnder(b, v, a) || p.collinearUnder(v, a, u):
			case !p.hasSixthPoint(a, b, c, u, v):
				return p.violation(WeakTriangle, "as a, b, c, p, q they have a, c, p and b, c, q collinear, "+
					"yet meet none of the five alternatives", a, b, c, u, v)
			}
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

func (p *PPIP) hasSixthPoint(a, b, c, u, v int) bool {
	return slices.ContainsFunc(p.thirds(a, b), func(rest pair) bool {
		_, x := rest.points()
		return p.Collinear(u, v, x) && p.isQuadrilateral([6]int{a, b, c, u, v, x})
	})
}

// isQuadrilateral reports whether six points are incomparable and hold just four triples.
func (p *PPIP) isQuadrilateral(six [6]int) bool {
	triples := 0
	for i, a := range six {
		for j, b := range six[:i] {
			if p.order.Comparable(a, b) {
				return false
			}
			for _, c := range six[:j] {
				if p.Collinear(a, b, c) {
					triples++
				}
			}
		}
	}
	return triples == 4
}
