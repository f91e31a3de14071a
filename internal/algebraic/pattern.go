package algebraic

import (
	"context"

	"github.com/blocktri/blocktri/gf"
	"github.com/blocktri/blocktri/internal/blocked"
	"github.com/blocktri/blocktri/internal/matching"
)

// largestDensePattern is the area past which reading the pattern of a dense piece costs more than it is likely to save.
const largestDensePattern = 160 * 160

// splitByPattern cuts p by the classic decomposition of its nonzero entries.
// If that leaves one block that may still split, it only sets p.cut.
func (s *solver) splitByPattern(ctx context.Context, p *piece, mates *matching.Matching) ([]*piece, error) {
	g := patternOf(p.a, mates)
	m, err := g.Match(ctx)
	if err != nil {
		return nil, err
	}
	blocks := g.Blocks(m)
	if p.a.Rows.Scalar() && p.a.Cols.Scalar() {
		return s.commit(p, &cut{pieces: blocked.Pieces(blocks.OfRow, blocks.OfCol, blocks.Squares+2), kind: finest})
	}
	if p.cut = isConstant(blocks.OfRow) && isConstant(blocks.OfCol) && blocks.OfRow[0] == blocks.OfCol[0]; p.cut {
		return nil, nil
	}
	return s.commit(p, p.newCut(Flag{Levels: blocks.OfRow}, Flag{Levels: blocks.OfCol}, blocks.Squares+2, byPattern))
}

// patternOf lists the entry in a matched identity block first in each row, which spares the search for a matching.
func patternOf(a *blocked.Matrix, mates *matching.Matching) *matching.Graph {
	g, owners, row := matching.NewGraph(a.Rows.Total(), a.Cols.Total(), a.Area()+a.Rows.Total()), a.Rows.Owners(), 0
	hint := func() {
		if mates != nil && row < len(owners) && mates.ColOf[owners[row]] != matching.None {
			g.Add(a.Cols[mates.ColOf[owners[row]]] + row - a.Rows[owners[row]])
		}
		row++
	}
	hint()
	a.Scan(func(_, j int, _ gf.Elem) { g.Add(j) }, func() { g.EndRow(); hint() })
	return g
}

func isConstant(levels []int) bool {
	for _, level := range levels {
		if level != levels[0] {
			return false
		}
	}
	return true
}

// splitLoneBlock brings a matrix with one part on each side to its rank normal form.
func (s *solver) splitLoneBlock(p *piece) ([]*piece, error) {
	f, block := p.a.Field, p.a.Entries().Dense()
	m, n := block.Dims()
	y, z := gf.NewSpan(f, n), gf.NewSpan(f, m)
	nullity := y.Add(block.Factor().Kernel().T())
	colBasis := y.Complete()
	rank := z.Add(colBasis.RowRange(nullity, n).Mul(block.T()))
	rowLevels, colLevels := make([]int, m), make([]int, n)
	for i := range rowLevels {
		rowLevels[i] = min(i, rank) + 1
	}
	for k := range rank {
		colLevels[nullity+k] = k + 1
	}
	rowBasis := dualBasis(z.Complete())
	return s.commit(p, &cut{blocked.Bases{&rowBasis}, blocked.Bases{&colBasis}, blocked.Pieces(rowLevels, colLevels, rank+2), finest})
}
