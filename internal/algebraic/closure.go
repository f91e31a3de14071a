package algebraic

import (
	"context"
	"errors"
	"math/rand/v2"

	"github.com/blocktri/blocktri/gf"
	"github.com/blocktri/blocktri/internal/blocked"
)

// spaces is a growing subspace of each part. It remembers its stages, which make a flag.
type spaces struct {
	field  *gf.Field
	layout blocked.Layout
	spans  []*gf.Span // nil while zero
	dim    int
	stages [][]int32 // the dimension in each part
}

func newSpaces(f *gf.Field, layout blocked.Layout) *spaces {
	return &spaces{field: f, layout: layout, spans: make([]*gf.Span, layout.Parts())}
}

func (s *spaces) dimOf(part int) int {
	if s.spans[part] == nil {
		return 0
	}
	return s.spans[part].Dim()
}

func (s *spaces) full(part int) bool { return s.dimOf(part) == s.layout.Size(part) }
func (s *spaces) whole() bool        { return s.dim == s.layout.Total() }

// add takes in rows, and returns how much the part grew.
func (s *spaces) add(part int, vectors gf.Dense) int {
	if s.spans[part] == nil {
		if vectors.IsZero() {
			return 0
		}
		s.spans[part] = gf.NewSpan(s.field, vectors.Cols())
	}
	grew := s.spans[part].Add(vectors)
	s.dim += grew
	return grew
}

// addFragments cuts columns into their parts and takes those in. It returns the most that a part grew.
func (s *spaces) addFragments(columns gf.Dense) (most int) {
	rows := columns.T()
	for part := range s.spans {
		if lo, hi := s.layout.Range(part); !s.full(part) && !columns.RowRange(lo, hi).IsZero() {
			most = max(most, s.add(part, rows.Slice(0, rows.Rows(), lo, hi)))
		}
	}
	return most
}

// random returns n independent random vectors of the direct sum, as columns.
func (s *spaces) random(n int, rng *rand.Rand) gf.Dense {
	columns, weights, used := gf.NewDense(s.field, s.layout.Total(), n), gf.Random(s.field, s.dim, n, rng), 0
	for part, span := range s.spans {
		to, dim := columns.RowRange(s.layout.Range(part)), s.dimOf(part)
		if from := weights.RowRange(used, used+dim); s.full(part) {
			to.Copy(from)
		} else if dim > 0 {
			to.AddMul(span.Basis().T(), from)
		}
		used += dim
	}
	return columns
}

// addRandom takes in n random vectors, each within one part.
func (s *spaces) addRandom(n int, rng *rand.Rand) {
	owners, counts := s.layout.Owners(), make([]int, len(s.spans))
	for range n {
		counts[owners[rng.IntN(len(owners))]]++
	}
	for part, count := range counts {
		if count > 0 {
			s.add(part, gf.Random(s.field, count, s.layout.Size(part), rng))
		}
	}
}

// addAnnihilator takes in everything that dual takes to 0.
func (s *spaces) addAnnihilator(dual *spaces) {
	for part, span := range dual.spans {
		if dual.dimOf(part) == 0 {
			s.add(part, gf.Identity(s.field, s.layout.Size(part)))
		} else if !dual.full(part) {
			s.add(part, span.Basis().Factor().Kernel().T())
		}
	}
}

func (s *spaces) endStage() {
	dims := make([]int32, len(s.spans))
	for part := range dims {
		dims[part] = int32(s.dimOf(part))
	}
	s.stages = append(s.stages, dims)
}

// flag returns bases whose vectors have the level of the stage that found them. The rest come one level later.
func (s *spaces) flag() Flag {
	flag := Flag{make(blocked.Bases, len(s.spans)), make([]int, s.layout.Total())}
	for part, span := range s.spans {
		levels := flag.Levels[s.layout[part]:s.layout[part+1]]
		for _, dims := range s.stages {
			for i := int(dims[part]); i < len(levels); i++ {
				levels[i]++
			}
		}
		if !isConstant(levels) {
			flag.Bases[part] = new(span.Complete())
		}
	}
	return flag
}

// dualBasis returns the rows whose products with those of an invertible basis make the identity.
func dualBasis(basis gf.Dense) gf.Dense {
	inverse, _ := basis.T().Factor().Inverse()
	return inverse
}

// closure is a pair Y, Z on its way to being closed under a witness.
type closure struct {
	w        witness
	y, z     *spaces
	dual     bool  // whether w is the witness of the transpose
	followed []int // how many vectors of each Y[β] a matching has followed
}

func (p *piece) newClosure(w witness, dual bool) *closure {
	c := &closure{w: w, y: newSpaces(p.a.Field, p.a.Cols), z: newSpaces(p.a.Field, p.a.Rows), dual: dual}
	if dual {
		c.w, c.y, c.z = w.transposed(), c.z, c.y
	}
	return c
}

// close runs the closure and makes its result a stage.
func (c *closure) close(ctx context.Context) error {
	err := c.w.close(ctx, c)
	c.endStage()
	return err
}

func (c *closure) endStage() {
	c.y.endStage()
	c.z.endStage()
}

// errPoor says that a witness cannot settle a piece. Another one will.
var errPoor = errors.New("poor witness")

func isPoor(err error) bool { return errors.Is(err, errPoor) }

// cutAt splits p at the stages of c. A closure that chance stopped short makes its witness count as poor.
func (p *piece) cutAt(c *closure) (*cut, error) {
	rows, cols, last := c.z.flag(), c.y.flag(), len(c.y.stages)
	for part, basis := range rows.Bases {
		if basis != nil {
			*rows.Bases[part] = dualBasis(*basis)
		}
	}
	if c.dual { // a flag of the transpose reads from the bottom right
		rows, cols = cols, rows
		for _, levels := range [][]int{rows.Levels, cols.Levels} {
			for i := range levels {
				levels[i] = last - levels[i]
			}
		}
	}
	if found := p.newCut(rows, cols, last+1, optimal); found != nil {
		return found, nil
	}
	return nil, errPoor
}

// tails cuts p into its wide tail, a square of full rank, and its tall tail.
func (p *piece) tails(ctx context.Context, w witness) (*cut, error) {
	wide := p.newClosure(w, false)
	if err := wide.close(ctx); err != nil {
		return nil, err
	}
	if len(p.cols)-wide.y.dim != len(p.rows)-wide.z.dim {
		tall := p.newClosure(w, true)
		if err := tall.close(ctx); err != nil {
			return nil, err
		}
		wide.y.addAnnihilator(tall.z)
		wide.z.addAnnihilator(tall.y)
		if wide.y.dim+tall.z.dim != len(p.cols) || wide.z.dim+tall.y.dim != len(p.rows) {
			return nil, errPoor
		}
		wide.endStage()
	}
	return p.cutAt(wide)
}
