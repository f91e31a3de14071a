package submodular

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/blocktri/blocktri/modlattice"
)

// NotSubmodularError is a pair of tuples at which a term breaks the inequality.
type NotSubmodularError struct {
	Term   int
	X, Y   []int // one element for each place of the term's scope
	detail string
}

func (e *NotSubmodularError) Error() string {
	return fmt.Sprintf("term %d is not submodular: %s", e.Term, e.detail)
}

// step is a value of a fractional join, which holds until t = num/den.
type step struct {
	element  int
	num, den int64
}

type joinKey struct {
	l    *modlattice.Semilattice
	x, y int
}

// checker tests the inequality on every pair of tuples, so it avoids allocating.
type checker struct {
	f                   *Function
	joins               map[joinKey][]step
	steps               [][]step
	meet, join          []int
	gap, weight, amount big.Int
}

func newChecker(f *Function) *checker { return &checker{f: f, joins: map[joinKey][]step{}} }

// check tests the table of the given term, whose scope as written may repeat variables.
func (c *checker) check(ctx context.Context, t *table, term int, scope []int) error {
	n := len(t.scope)
	c.meet, c.join, c.steps = make([]int, n), make([]int, n), make([][]step, n)
	for a := range t.costs {
		if err := ctx.Err(); err != nil {
			return err
		}
		for b := range a {
			if !c.holds(t, b, a) {
				return c.violation(t, term, scope, t.tuple(b), t.tuple(a))
			}
		}
	}
	return nil
}

func (c *checker) holds(t *table, a, b int) bool {
	x, y, joined := t.tuple(a), t.tuple(b), true
	for k, l := range t.factors {
		var ok bool
		c.join[k], ok = l.Join(x[k], y[k])
		c.meet[k], joined = l.Meet(x[k], y[k]), joined && ok
	}
	meet := t.find(c.meet)
	if meet < 0 || meet == a || meet == b {
		return meet >= 0
	}
	c.gap.Add(t.costs[a], t.costs[b]).Sub(&c.gap, t.costs[meet])
	if joined {
		join := t.cost(c.join)
		return join != nil && c.gap.Cmp(join) >= 0
	}
	return c.coversFractionalJoin(t, x, y)
}

// coversFractionalJoin reports whether gap is at least the mean cost of the fractional join. It uses up gap.
func (c *checker) coversFractionalJoin(t *table, x, y []int) bool {
	for k, l := range t.factors {
		c.steps[k] = c.stepsOf(l, x[k], y[k])
	}
	scale := big.NewInt(1) // gap has been multiplied by this
	for from := (step{den: 1}); from.num < from.den; {
		until := step{num: 1, den: 1}
		for k, s := range c.steps {
			if c.join[k] = s[0].element; s[0].num*until.den < until.num*s[0].den {
				until = s[0]
			}
		}
		for k, s := range c.steps {
			if s[0].num == until.num && s[0].den == until.den {
				c.steps[k] = s[1:]
			}
		}
		cost := t.cost(c.join)
		if cost == nil {
			return false
		}
		c.amount.Mul(cost, c.weight.SetInt64(until.num*from.den-from.num*until.den)).Mul(&c.amount, scale)
		c.gap.Mul(&c.gap, c.weight.SetInt64(until.den*from.den)).Sub(&c.gap, &c.amount)
		scale.Mul(scale, &c.weight)
		from = until
	}
	return c.gap.Sign() >= 0
}

func (c *checker) stepsOf(l *modlattice.Semilattice, x, y int) []step {
	steps, known := c.joins[joinKey{l, x, y}]
	if known {
		return steps
	}
	until := new(big.Rat)
	for _, share := range l.FractionalJoin(x, y) {
		until.Add(until, share.Weight)
		steps = append(steps, step{share.Element, until.Num().Int64(), until.Denom().Int64()})
	}
	const mostRemembered = 1 << 20
	if len(c.joins) < mostRemembered {
		c.joins[joinKey{l, x, y}] = steps
	}
	return steps
}

// violation spells out both sides of the inequality, on the scope as it was written.
func (c *checker) violation(t *table, term int, scope, x, y []int) error {
	written := c.f.newTable(scope).factors
	spread := func(tuple []int) []int {
		at := make([]int, len(scope))
		for k, i := range scope {
			at[k] = tuple[slices.Index(t.scope, i)]
		}
		return at
	}
	call := func(tuple []int) string { return fmt.Sprintf("f%.200s", written.Name(spread(tuple))) }
	meet := t.factors.Meet(x, y)
	right, sum := call(meet), c.f.unscaled(t.cost(meet))
	for _, share := range t.factors.FractionalJoin(x, y) {
		if right += " + "; !share.Weight.IsInt() {
			right += share.Weight.String() + "·"
		}
		right += call(share.Element)
		if cost := c.f.unscaled(t.cost(share.Element)); cost.infinite || sum.infinite {
			sum = Inf()
		} else {
			sum.value.Add(sum.value, cost.value.Mul(cost.value, share.Weight))
		}
	}
	return &NotSubmodularError{term, spread(x), spread(y), fmt.Sprintf("%s + %s = %v is less than %s = %v",
		call(x), call(y), c.f.unscaled(plus(t.cost(x), t.cost(y))), right, sum)}
}
