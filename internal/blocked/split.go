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

func (a *Matrix) splitSparse(pieces []Piece, rows, cols *side) bool {
	var stripCols, byLabel []int
	kept := []int{}
	nonzero := make([]bool, a.Cols.Parts())
	for alpha, strip := range a.strips {
		labels := rows.labels[a.Rows[alpha]:a.Rows[alpha+1]]
		stripCols, byLabel = a.Cols.Indices(stripCols[:0], strip.Parts), byLabel[:0]
		for i := range labels {
			byLabel = append(byLabel, i)
		}
		slices.SortStableFunc(byLabel, func(i, k int) int { return labels[i] - labels[k] })
		for rest := byLabel; len(rest) > 0; {
			label, height := labels[rest[0]], 0
			for ; height < len(rest) && labels[rest[height]] == label; height++ {
				for k := range strip.Values.Nonzeros(rest[height]) {
					if j := stripCols[k]; cols.labels[j] < label {
						return false
					} else if cols.labels[j] == label {
						nonzero[cols.owners[j]] = true
					}
				}
			}
			if to := pieces[label].Matrix; to != nil {
				var parts []int32
				parts, kept = cols.survivors(stripCols, label, nonzero, kept[:0])
				to.strips = append(to.strips, Strip{parts, strip.Values.Select(rest[:height], kept)})
			}
			for _, beta := range strip.Parts {
				nonzero[beta] = false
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

// survivors returns the new parts of a strip's columns that have the label and lie in nonzero blocks, and their places in it.
func (s *side) survivors(stripCols []int, label int, nonzero []bool, places []int) ([]int32, []int) {
	parts := make([]int32, 0, 4)
	for k, j := range stripCols {
		if s.labels[j] == label && nonzero[s.owners[j]] {
			if places = append(places, k); len(parts) == 0 || parts[len(parts)-1] != s.newPart[j] {
				parts = append(parts, s.newPart[j])
			}
		}
	}
	return parts, places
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
