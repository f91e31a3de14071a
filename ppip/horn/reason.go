package horn

// Each condition of recognize.go follows from the two laws by a short proof. When
// one fails, the functions here retrace its proof and test each use of a law, so
// a counterexample has been computed to be one before it is returned.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/blocktri/blocktri/internal/bitset"
	"github.com/blocktri/blocktri/modlattice"
)

// ErrNoClosedSet is wrapped by the error for a system in which even the empty set has no closure.
var ErrNoClosedSet = errors.New("no set is closed")

// errUnexplained would mean that the proofs here are wrong.
var errUnexplained = errors.New("a test of modularity failed without a counterexample; please report this input as a bug")

// NotModularError is three closed sets that break one of the laws of a modular semilattice.
type NotModularError struct {
	Law     modlattice.Law
	X, Y, Z []int // sets of elements
	detail  string
}

func (e *NotModularError) Error() string {
	return fmt.Sprintf("the closed sets break the %s: %s", e.Law, e.detail)
}

func (s *System) noClosedSet(improper int) error {
	premise := s.rules.lines[improper].Premise
	if len(premise) == 0 {
		return fmt.Errorf("%w: an implication with two empty sides forbids every set", ErrNoClosedSet)
	}
	return fmt.Errorf("%w: the empty set implies %s, which an improper implication forbids", ErrNoClosedSet, s.describe(premise))
}

// describe spells out a set, or the start of a long one.
func (s *System) describe(set []int) string {
	const most = 24
	var words []string
	for _, e := range set[:min(len(set), most)] {
		words = append(words, spell(s.names[e]))
	}
	if len(set) > most {
		words = append(words, fmt.Sprintf("… (%d in all)", len(set)))
	}
	return "{" + strings.Join(words, ", ") + "}"
}

// closure returns the least closed set of points around the given ones, or nil.
func (r *recognizer) closure(points ...int) bitset.Set {
	added, ok := r.chainer.try(points...)
	if !ok {
		return nil
	}
	return bitset.New(r.points(), added...)
}

func (r *recognizer) join(x, y bitset.Set) bitset.Set { return r.closure(x.Clone().Or(y).List()...) }

// elements returns a closed set of points as the system's own closed set.
func (r *recognizer) elements(x bitset.Set) []int {
	var named []int
	for p := range x.All() {
		named = append(named, r.naming.elements[p])
	}
	closed, _ := r.system.Closure(named)
	return closed
}

// testModularLaw is for x ≤ z, and y with a join with z.
func (r *recognizer) testModularLaw(x, y, z bitset.Set) error {
	left, right := r.join(x, y).And(z), r.join(x, y.Clone().And(z))
	if left.Equal(right) {
		return nil
	}
	e, describe := &NotModularError{Law: modlattice.ModularLaw, X: r.elements(x), Y: r.elements(y), Z: r.elements(z)}, r.system.describe
	e.detail = fmt.Sprintf("X = %s lies in Z = %s, but with Y = %s, %s is in (X∨Y)∩Z and not in X∨(Y∩Z) = %s",
		describe(e.X), describe(e.Z), describe(e.Y), spell(r.system.names[r.naming.elements[left.FirstOutside(right)]]), describe(r.elements(right)))
	return e
}

// testExchange is for a point p that is below x∨y but not x. In a modular semilattice
// the points under p do not bring it in, and some point q ≤ y has x∨q = x∨p. If
// either fails, it returns a counterexample.
func (r *recognizer) testExchange(x, y bitset.Set, p int) error {
	lower, withP := r.closure(r.Lower[p]...), r.join(x, r.Below[p])
	if err := cmp.Or(r.testModularLaw(lower, x, r.Below[p]), r.testModularLaw(x, y, withP)); err != nil {
		return err
	}
	// So p is not below x∨lower, but is below x∨(y∧withP).
	q := withP.And(y).FirstOutside(r.join(x, lower))
	if q < 0 {
		return errUnexplained
	}
	return r.testModularLaw(x, r.Below[p], r.join(x, r.Below[q]))
}

// explainThird is for a third of p and q such that q is not a third of it and p,
// where the points below p have passed that test. Either q is not below p∨third,
// or it is below the join of p and a point under third. Exchange fails both ways.
func (r *recognizer) explainThird(p, q, third int) error {
	return cmp.Or(r.testExchange(r.Below[p], r.Below[q], third), errUnexplained)
}

// explainSum is for consistent points whose join is missing, or is more than their sum.
func (r *recognizer) explainSum(ctx context.Context, points []int) error {
	x, sum := bitset.New(r.points()), bitset.New(r.points())
	for k, p := range points {
		if err := ctx.Err(); err != nil {
			return err
		}
		join := r.join(x, r.Below[p])
		if join == nil {
			return r.explainNoJoin(ctx, points[:k+1])
		}
		if extra := join.FirstOutside(r.sum(sum, x, p)); extra >= 0 {
			return cmp.Or(r.testExchange(r.Below[p], x, extra), errUnexplained)
		}
		x = join
	}
	return errUnexplained
}

// explainNoJoin is for consistent points with no join. A minimal such set has three or more, and any split of it in three will do.
func (r *recognizer) explainNoJoin(ctx context.Context, points []int) error {
	for k := len(points) - 1; k >= 0; k-- {
		if err := ctx.Err(); err != nil {
			return err
		}
		if fewer := slices.Concat(points[:k], points[k+1:]); r.closure(fewer...) == nil {
			points = fewer
		}
	}
	if len(points) < 3 {
		return errUnexplained
	}
	e := &NotModularError{Law: modlattice.JoinLaw, X: r.elements(r.Below[points[0]]), Y: r.elements(r.Below[points[1]]), Z: r.elements(r.closure(points[2:]...))}
	e.detail = fmt.Sprintf("X = %s, Y = %s and Z = %s have joins in pairs, but no closed set holds all three",
		r.system.describe(e.X), r.system.describe(e.Y), r.system.describe(e.Z))
	return e
}
