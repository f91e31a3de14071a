package gf

import (
	"errors"
	"fmt"

	"github.com/blocktri/blocktri/internal/limit"
)

var (
	// ErrSingular reports a matrix with no inverse.
	ErrSingular = errors.New("the matrix is singular")
	// ErrInconsistent reports a linear system with no solution.
	ErrInconsistent = errors.New("the system has no solution")
	// ErrLimit is wrapped by every refusal of work that is too large, in all of blocktri's packages.
	ErrLimit = limit.Err
)

// CheckSize returns an error that wraps [ErrLimit] if a dense matrix of this shape would take more than 4 GiB.
func (f *Field) CheckSize(rows, cols int) error {
	return checkBytes(rows, cols, f.bits, f.String)
}

func checkBytes(rows, cols, bits int, over func() string) error {
	const most = 4 << 30
	if size := float64(rows) * max(8, float64(cols)*float64(bits)/8); size > most {
		return limit.Errorf("a dense %d×%d matrix over %s needs %.1f GiB, and the limit is %d GiB", rows, cols, over(), size/(1<<30), most>>30)
	}
	return nil
}

func mismatch(op string, a, b Matrix) {
	m, n := a.Dims()
	k, l := b.Dims()
	panic(fmt.Sprintf("gf: %s of a %d×%d matrix over %v and a %d×%d matrix over %v", op, m, n, a.Field(), k, l, b.Field()))
}

func outside(i, j, rows, cols int) {
	panic(fmt.Sprintf("gf: entry (%d,%d) is outside a %d×%d matrix", i, j, rows, cols))
}
