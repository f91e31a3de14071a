package submodular

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"
)

// Program is the basic LP of a function with whole costs, for other solvers to check and to race.
type Program struct {
	f        *Function
	r        *relaxation
	costs    []float64
	constant float64
}

func BasicLP(f *Function) *Program {
	p := &Program{f: f, r: newRelaxation(f.domain, f.withoutDeadLabels(f.tables)), constant: float64(f.constant.Int64())}
	for _, t := range p.r.tables {
		for _, cost := range t.costs {
			p.costs = append(p.costs, float64(cost.Int64()))
		}
	}
	return p
}

func (p *Program) Columns() int { return len(p.costs) }

// FromCold sets the program up, solves it and proves the optimum.
func (p *Program) FromCold(ctx context.Context) (Cost, error) {
	x, err := newRelaxation(p.f.domain, p.r.tables).minimize(ctx, 0)
	if x == nil {
		return Inf(), err
	}
	return p.f.Eval(x), nil
}

// ByGonum solves a feasible program. The right side is nudged off its
// degeneracy, on which gonum cycles, and a costly artificial column for each row gives it full rank.
func (p *Program) ByGonum() (float64, error) {
	m, n := len(p.r.rhs), len(p.costs)
	a, costs, start := mat.NewDense(m, n+m, nil), slices.Concat(p.costs, make([]float64, m)), make([]int, m)
	b := slices.Clone(p.r.rhs)
	for j, column := range p.r.columns {
		for _, e := range column {
			a.Set(e.Index, j, e.Value)
		}
	}
	for i := range m {
		a.Set(i, n+i, 1)
		costs[n+i], start[i], b[i] = 1+floats.Norm(p.costs, 1), n+i, b[i]+1e-8*math.Sqrt(float64(i+2))
	}
	optimum, _, err := lp.Simplex(costs, a, b, 1e-7, start)
	return optimum + p.constant, err
}

// String writes the program in the CPLEX LP format.
func (p *Program) String() string {
	var text strings.Builder
	rows := make([]string, len(p.r.rhs))
	text.WriteString("Minimize\n")
	for j, column := range p.r.columns {
		fmt.Fprintf(&text, " %+g x%d\n", p.costs[j], j)
		for _, e := range column {
			rows[e.Index] += fmt.Sprintf(" %+g x%d", e.Value, j)
		}
	}
	text.WriteString("Subject To\n")
	for i, row := range rows {
		fmt.Fprintf(&text, "%s = %g\n", row, p.r.rhs[i])
	}
	return text.String() + "End\n"
}
