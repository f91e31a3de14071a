package gf

// Sparse elimination is multifrontal: package ordering groups the rows into
// fronts, and the dense code eliminates in each.

import (
	"context"
	"math"

	"github.com/blocktri/blocktri/internal/limit"
	"github.com/blocktri/blocktri/internal/ordering"
	"github.com/blocktri/blocktri/internal/packed"
)

// maxFactorBytes bounds the stored factors of a sparse matrix.
const maxFactorBytes = 8 << 30

// element is what a front leaves for later ones.
type element struct {
	rows, cols []int
	values     packed.Matrix
}

type frontal struct {
	a        *Sparse
	elements map[int32]element
	place    []int // of each column in the current front
	fronts   []front
	bytes    float64
}

// crowd is the length from which a row or column would swamp every front it met.
func crowd(n int) int { return 16 + int(10*math.Sqrt(float64(n))) }

func factorSparse(ctx context.Context, a *Sparse) (*PLUQ, error) {
	m, n := a.Dims()
	rows := make([][]int32, m)
	var long []int
	for i := range rows {
		if len(a.row(i)) > crowd(n) {
			long = append(long, i)
		} else {
			rows[i] = a.row(i)
		}
	}
	e := frontal{a: a, elements: map[int32]element{}, place: make([]int, n)}
	planner, err := ordering.New(ctx, rows, n, crowd(m))
	if err != nil {
		return nil, err
	}
	for plan, more := planner.Next(); more; plan, more = planner.Next() {
		rest, err := e.step(ctx, plan)
		if err != nil {
			return nil, err
		}
		if id := planner.Leave(len(rest.rows) > 0); len(rest.rows) > 0 {
			e.elements[id] = rest
		}
	}
	if len(long) > 0 {
		if err := e.addLongRows(ctx, long); err != nil {
			return nil, err
		}
	}
	return newPLUQ(a.field, m, n, e.fronts), nil
}

func (e *frontal) step(ctx context.Context, plan ordering.Front) (element, error) {
	if err := ctx.Err(); err != nil {
		return element{}, err
	}
	whole, err := e.assemble(plan)
	if err != nil {
		return element{}, err
	}
	f, err := eliminate(ctx, e.a.field.ring, whole.values, whole.rows, whole.cols, plan.Closed)
	if err != nil {
		return element{}, err
	}
	height, width := len(f.rows), len(f.cols)
	if e.bytes += float64(f.rank) * float64(height+width) * float64(e.a.field.bits) / 8; e.bytes > maxFactorBytes {
		return element{}, limit.Errorf("sparse elimination fills more than %d GiB", maxFactorBytes>>30)
	}
	if f.rank < height && f.rank < width { // let the rest of the front be freed
		f.lower, f.upper = f.lower.Clone(), f.upper.Clone()
	}
	if f.rank > 0 {
		e.fronts = append(e.fronts, f)
	}
	rest := element{f.rows[f.rank:], f.cols[plan.Closed:], whole.values.Slice(f.rank, height, plan.Closed, width)}
	switch {
	case rest.values.IsZero():
		return element{}, nil
	case len(rest.rows) > 2*len(rest.cols)+8:
		return e.dropDependentRows(ctx, rest)
	}
	return rest, nil
}

func (e *frontal) assemble(plan ordering.Front) (element, error) {
	whole := element{cols: make([]int, len(plan.Cols))}
	for k, j := range plan.Cols {
		whole.cols[k], e.place[j] = int(j), k
	}
	m, _ := e.a.Dims()
	height := 0
	for _, id := range plan.Elements {
		if height++; int(id) >= m {
			height += len(e.elements[id].rows) - 1
		}
	}
	if err := e.a.field.CheckSize(height, len(plan.Cols)); err != nil {
		return element{}, err
	}
	whole.rows, whole.values = make([]int, 0, height), packed.New(height, len(plan.Cols), e.a.field.bits)
	for _, id := range plan.Elements {
		top := len(whole.rows)
		if int(id) < m {
			for j, v := range e.a.Nonzeros(int(id)) {
				whole.values.Set(top, e.place[j], v.v)
			}
			whole.rows = append(whole.rows, int(id))
			continue
		}
		part := e.elements[id]
		delete(e.elements, id)
		places := make([]int, len(part.cols))
		for k, j := range part.cols {
			places[k] = e.place[j]
		}
		whole.rows = append(whole.rows, part.rows...)
		packed.ScatterCols(whole.values.RowRange(top, len(whole.rows)), part.values, places)
	}
	return whole, nil
}

// dropDependentRows keeps a basis of a tall element's rows. Otherwise the
// surplus rows of a tall matrix would be carried through every later front.
func (e *frontal) dropDependentRows(ctx context.Context, tall element) (element, error) {
	lu, err := factorInPlace(ctx, Dense{e.a.field, transposed(tall.values)})
	if err != nil {
		return element{}, err
	}
	form, kept := lu.Echelon()
	rows := make([]int, len(lu.cols))
	for k, i := range lu.cols {
		rows[k] = tall.rows[i]
	}
	e.fronts = append(e.fronts, front{rows: rows, rank: len(kept), lower: transposed(gatherCols(form.m, lu.cols[len(kept):])), relation: true})
	return element{rows[:len(kept)], tall.cols, gatherRows(tall.values, kept)}, nil
}

// addLongRows reduces the rows that were held back by all the pivots so far, then eliminates among them.
func (e *frontal) addLongRows(ctx context.Context, long []int) error {
	f := e.a.field
	m, n := e.a.Dims()
	if err := f.CheckSize(n, len(long)); err != nil {
		return err
	}
	t := packed.New(n, len(long), f.bits)
	for k, i := range long {
		for j, v := range e.a.Nonzeros(i) {
			t.Set(j, k, v.v)
		}
	}
	for k := range e.fronts {
		transpose := e.fronts[k].transposed()
		transpose.forward(f.ring, t)
	}
	lu := newPLUQ(f, m, n, e.fronts)
	rank := lu.Rank()
	multipliers := Dense{f, transposed(gatherRows(t, lu.cols[:rank]))}
	multipliers.ScaleCols(lu.inverses)
	e.fronts = append(e.fronts, front{rows: append(lu.rows[:rank:rank], long...), rank: rank, lower: multipliers.m, relation: true})
	last, err := eliminate(ctx, f.ring, transposed(gatherRows(t, lu.cols[rank:])), long, lu.cols[rank:], n-rank)
	e.fronts = append(e.fronts, last)
	return err
}
