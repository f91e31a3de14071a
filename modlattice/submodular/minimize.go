package submodular

// The first LP proves the minimum, with a gap ε far below 1. A minimiser can use
// only tuples whose moved cost is at most ε, and whatever uses only those is a
// minimiser. The later LPs keep just those tuples and minimise the sum of the
// ranks, which finds the least minimiser, or the least with one variable bounded
// below. That is the usual objective W·f + Σ r, without the large weight W.

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/blocktri/blocktri/ppip"
)

// Minimize returns the minimum of f and the least x that attains it, which is
// nil if the minimum is infinite. The error is the context's, or wraps [ErrUnproved].
func (f *Function) Minimize(ctx context.Context) (Cost, []int, error) {
	face, err := f.optimalFace(ctx)
	if face == nil {
		return Inf(), nil, err
	}
	return f.Eval(face.least), face.least, nil
}

// Minimizers returns the minimum of f and the set of all x that attain it, which
// is nil if the minimum is infinite. It solves one more LP for each irreducible of each variable.
func (f *Function) Minimizers(ctx context.Context) (Cost, *ppip.Closed, error) {
	face, err := f.optimalFace(ctx)
	if face == nil {
		return Inf(), nil, err
	}
	all, err := ppip.FromLeast(ctx, f.domain, face.least, func(i, bound int) ([]int, error) { return face.leastAbove(ctx, i, bound) })
	if err != nil {
		return Inf(), nil, err
	}
	return f.Eval(face.least), all, nil
}

// face is the relaxation whose assignments are the minimisers, and whose costs are the ranks.
type face struct {
	*relaxation
	f       *Function
	minimum *big.Int
	least   []int
}

// optimalFace returns nil if f is infinite everywhere.
func (f *Function) optimalFace(ctx context.Context) (*face, error) {
	if f.constant == nil {
		return nil, ctx.Err()
	}
	whole := newRelaxation(f.domain, f.withoutDeadLabels(f.tables))
	heights := 1
	for _, l := range f.domain {
		heights += l.Height()
	}
	// With ε·tables·heights below 1/4, the later LPs cannot trade cost for rank.
	x, err := whole.minimize(ctx, 2+bits.Len(uint(len(f.tables)))+bits.Len(uint(heights)))
	if x == nil {
		return nil, err
	}
	minimum := total(f.tables, x)
	optimal := &face{newRelaxation(f.domain, f.tightTables(whole, whole.gap(minimum))), f, minimum, nil}
	if optimal.least, err = optimal.solve(ctx); err != nil {
		return nil, err
	}
	if optimal.least == nil {
		return nil, ErrUnproved
	}
	return optimal, nil
}

// withoutDeadLabels drops the tuples that use a label which its variable's own table lacks.
func (f *Function) withoutDeadLabels(tables []*table) []*table {
	live := append([]*table{}, tables[:len(f.domain)]...)
	for _, t := range tables[len(f.domain):] {
		live = append(live, t.mapped(func(n int) *big.Int {
			for place, i := range t.scope {
				if tables[i].find(t.tuple(n)[place:place+1]) < 0 {
					return nil
				}
			}
			return t.costs[n]
		}))
	}
	return live
}

// tightTables keeps the tuples whose moved cost is within the gap, and the terms that then still forbid something.
func (f *Function) tightTables(whole *relaxation, gap *big.Int) (tight []*table) {
	all, zero := make([]*table, len(whole.tables)), new(big.Int)
	for k, t := range whole.tables {
		all[k] = t.mapped(func(n int) *big.Int {
			switch {
			case whole.moved[whole.starts[k]+n].Cmp(gap) > 0:
				return nil
			case k < len(f.domain):
				return big.NewInt(int64(f.domain[k].Rank(t.labels[n])))
			}
			return zero
		})
	}
	for k, t := range f.withoutDeadLabels(all) {
		possible := 1
		for _, i := range t.scope {
			possible = min(possible*len(all[i].costs), MaxTuples+1)
		}
		if k < len(f.domain) || len(t.costs) < possible {
			tight = append(tight, t)
		}
	}
	return tight
}

// solve returns the allowed minimiser of least rank, which is the least since they are closed under meets.
func (c *face) solve(ctx context.Context) ([]int, error) {
	x, err := c.minimize(ctx, 0)
	if x == nil {
		return nil, err
	}
	if cost := total(c.f.tables, x); cost == nil || cost.Cmp(c.minimum) != 0 {
		return nil, ErrUnproved
	}
	return x, nil
}

// leastAbove returns the least minimiser whose variable i is at least bound, or nil.
func (c *face) leastAbove(ctx context.Context, i, bound int) ([]int, error) {
	banned, some := c.banned[c.starts[i]:c.starts[i+1]], false
	defer clear(banned)
	for n, label := range c.tables[i].labels {
		banned[n] = !c.domain[i].Leq(bound, label)
		some = some || !banned[n]
	}
	if !some {
		return nil, nil
	}
	return c.solve(ctx)
}
