package blocked

import (
	"slices"

	"github.com/blocktri/blocktri/gf"
)

// Piece is a diagonal block: its rows and columns, increasing, and their entries with the parts that they inherit.
type Piece struct {
	Rows, Cols []int
	Matrix     *Matrix // nil if it has at most one row and one column
}

// Pieces returns the rows and columns of each label below count, with no matrices.
func Pieces(rowLabels, colLabels []int, count int) []Piece {
	rows, rowGroups := Group(rowLabels, count)
	cols, colGroups := Group(colLabels, count)
	pieces := make([]Piece, count)
	for k := range pieces {
		pieces[k] = Piece{Rows: rows[rowGroups[k]:rowGroups[k+1]], Cols: cols[colGroups[k]:colGroups[k+1]]}
	}
	return pieces
}

// side is the rows or the columns of a split.
type side struct {
	labels  []int
	owners  []int32
	newPart []int32 // of each index, within its piece
}

func (s *side) layout(indices []int) (l Layout) {
	for k, i := range indices {
		if k == 0 || s.owners[i] != s.owners[indices[k-1]] {
			l = append(l, k)
		}
		s.newPart[i] = int32(len(l) - 1)
	}
	return append(l, len(indices))
}

// Split returns the diagonal block of each label below count. It reports false
// if the labels do not make a block upper triangular.
func (a *Matrix) Split(rowLabels, colLabels []int, count int) ([]Piece, bool) {
	rows := &side{rowLabels, a.Rows.Owners(), make([]int32, len(rowLabels))}
	cols := &side{colLabels, a.Cols.Owners(), make([]int32, len(colLabels))}
	pieces := Pieces(rowLabels, colLabels, count)
	for label := range pieces {
		if p := &pieces[label]; len(p.Rows) > 1 || len(p.Cols) > 1 {
			p.Matrix = &Matrix{Field: a.Field, Rows: rows.layout(p.Rows), Cols: cols.layout(p.Cols)}
		}
	}
	if a.IsDense() {
		return pieces, a.splitDense(pieces)
	}
	return pieces, a.splitSparse(pieces, rows, cols)
}

func (a *Matrix) splitDense(pieces []Piece) bool {
	cols := make([]int, 0, a.Cols.Total())
	for _, p := range pieces {
		cols = append(cols, p.Cols...)
		if len(p.Rows) == 0 && p.Matrix == nil {
			continue
		}
		band, lo := a.whole.Select(p.Rows, cols), len(cols)-len(p.Cols)
		if !band.Slice(0, len(p.Rows), 0, lo).IsZero() {
			return false
		}
		if p.Matrix != nil {
			*p.Matrix = *newDense(band.Slice(0, len(p.Rows), lo, len(cols)).Clone(), p.Matrix.Rows, p.Matrix.Cols)
		}
	}
	return true
}

// stripCutter deals the rows of strips out to the pieces.
type stripCutter struct {
	cols    *side
	labels  []int   // of each column of the strip
	parts   []int32 // its part in its piece
	nonzero []bool
	kept    []int
}

func (a *Matrix) splitSparse(pieces []Piece, rows, cols *side) bool {
	cutter, byLabel := stripCutter{cols: cols, kept: []int{}}, []int{}
	for alpha, strip := range a.strips {
		labels := rows.labels[a.Rows[alpha]:a.Rows[alpha+1]]
		cutter.load(strip, a.Cols)
		byLabel = byLabel[:0]
		for i := range labels {
			byLabel = append(byLabel, i)
		}
		slices.SortStableFunc(byLabel, func(i, k int) int { return labels[i] - labels[k] })
		for rest := byLabel; len(rest) > 0; {
			label, height := labels[rest[0]], 1
			for height < len(rest) && labels[rest[height]] == label {
				height++
			}
			values := strip.Values.RowRange(rest[0], rest[0]+height)
			if rest[height-1] != rest[0]+height-1 {
				values = strip.Values.Select(rest[:height], nil)
			}
			if !cutter.mark(values, label) {
				return false
			}
			if to := pieces[label].Matrix; to != nil {
				to.strips = append(slices.Grow(to.strips, to.Rows.Parts()-len(to.strips)), cutter.cut(values, label))
			}
			rest = rest[height:]
		}
	}
	for _, p := range pieces {
		if p.Matrix != nil {
			p.Matrix.densifyIfFull()
		}
	}
	return true
}

func (c *stripCutter) load(strip Strip, layout Layout) {
	c.labels, c.parts = c.labels[:0], c.parts[:0]
	for _, beta := range strip.Parts {
		for j := layout[beta]; j < layout[beta+1]; j++ {
			c.labels, c.parts = append(c.labels, c.cols.labels[j]), append(c.parts, c.cols.newPart[j])
		}
	}
}

// mark finds the nonzero columns of some rows with one label, and reports false if one has a lower label.
func (c *stripCutter) mark(values gf.Dense, label int) bool {
	c.nonzero = c.nonzero[:0]
	c.nonzero = append(c.nonzero, make([]bool, len(c.labels))...)
	for i := range values.Rows() {
		for k := range values.Nonzeros(i) {
			if c.labels[k] < label {
				return false
			}
			c.nonzero[k] = c.labels[k] == label
		}
	}
	return true
}

// cut keeps the columns that have the label and lie in nonzero blocks.
func (c *stripCutter) cut(values gf.Dense, label int) Strip {
	var room [32]int32
	parts := room[:0]
	for k, nonzero := range c.nonzero {
		if nonzero && (len(parts) == 0 || parts[len(parts)-1] != c.parts[k]) {
			parts = append(parts, c.parts[k])
		}
	}
	c.kept = c.kept[:0]
	for k, next := 0, 0; k < len(c.labels) && next < len(parts); k++ {
		if c.labels[k] == label && c.parts[k] > parts[next] {
			next++
		}
		if c.labels[k] == label && next < len(parts) && c.parts[k] == parts[next] {
			c.kept = append(c.kept, k)
		}
	}
	return Strip{slices.Clone(parts), values.Select(nil, c.kept)}
}

func (a *Matrix) densifyIfFull() {
	if a.strips != nil && (!fills(a.Area(), a.Rows, a.Cols) || a.Field.CheckSize(a.Rows.Total(), a.Cols.Total()) != nil) {
		return
	}
	whole := gf.NewDense(a.Field, a.Rows.Total(), a.Cols.Total())
	for alpha, strip := range a.strips {
		for beta, block := range strip.Blocks(a.Cols) {
			whole.Slice(a.Rows[alpha], a.Rows[alpha+1], a.Cols[beta], a.Cols[beta+1]).Copy(block)
		}
	}
	*a = *newDense(whole, a.Rows, a.Cols)
}
