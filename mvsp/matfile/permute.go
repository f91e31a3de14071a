package matfile

import (
	"errors"
	"fmt"

	"github.com/blocktri/blocktri/internal/blocked"
	"github.com/blocktri/blocktri/internal/textio"
	"github.com/blocktri/blocktri/mvsp"
)

// Permute returns the file whose entry (i, j) is f's entry (rows[i], cols[j]). The labels go with
// their rows and columns, and so do the values of a file that has no field. The parts must be 1×1.
func (f *File) Permute(rows, cols []int) (*File, error) {
	a := f.Matrix
	m, n := a.Dims()
	rowTo, colTo := inverse(rows, m), inverse(cols, n)
	switch err := f.checkLabels(); {
	case err != nil:
		return nil, err
	case !a.IsScalar():
		return nil, errors.New("only a matrix with 1×1 parts can be permuted")
	case rowTo == nil || colTo == nil:
		return nil, fmt.Errorf("want permutations of %s and of %s", textio.Plural(m, "row"), textio.Plural(n, "column"))
	}
	moved, err := &File{RowLabels: pick(f.RowLabels, rows), ColLabels: pick(f.ColLabels, cols)}, error(nil)
	if entries := blocked.Permute(a.Entries(), rows, cols); a.IsPattern() {
		moved.Matrix, err = mvsp.NewPattern(entries)
	} else {
		moved.Matrix, err = mvsp.New(entries, nil, nil)
	}
	if err != nil {
		return nil, err
	}
	if f.values != nil && f.values.of == a {
		v := *f.values
		v.of, v.places = moved.Matrix, make([]uint64, len(v.places))
		for k, at := range f.values.places {
			i, j := rowAndCol(at)
			v.places[k] = place(rowTo[i], colTo[j])
		}
		moved.values = &v
	}
	return moved, nil
}

// inverse returns nil unless perm is a permutation of n things.
func inverse(perm []int, n int) []int {
	if len(perm) != n {
		return nil
	}
	to := make([]int, n)
	for at, from := range perm {
		if from < 0 || from >= n {
			return nil
		}
		to[from] = at
	}
	for from, at := range to {
		if perm[at] != from {
			return nil
		}
	}
	return to
}

func pick(labels []string, order []int) (picked []string) {
	for k := range labels {
		picked = append(picked, labels[order[k]])
	}
	return picked
}
