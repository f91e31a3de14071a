package subspace

import (
	"strings"

	"github.com/blocktri/blocktri/gf"
)

// Space is a subspace of the vectors of some length.
type Space struct {
	basis gf.Dense
}

// Zero returns the zero subspace of GF(q)^n.
func Zero(f *gf.Field, n int) Space { return Space{gf.NewDense(f, 0, n)} }

// Full returns all of GF(q)^n.
func Full(f *gf.Field, n int) Space { return Space{gf.Identity(f, n)} }

// Span returns the span of the rows of vectors.
func Span(vectors gf.Dense) Space {
	basis, _ := vectors.Factor().Echelon()
	return Space{basis}
}

// Field returns the field of the scalars.
func (s Space) Field() *gf.Field { return s.basis.Field() }

// Dim returns the dimension.
func (s Space) Dim() int { return s.basis.Rows() }

// Ambient returns the length of the vectors.
func (s Space) Ambient() int { return s.basis.Cols() }

// Basis returns a copy of the canonical basis.
func (s Space) Basis() gf.Dense { return s.basis.Clone() }

// Equal reports whether s and t are the same subspace.
func (s Space) Equal(t Space) bool { return s.basis.Equal(t.basis) }

// Contains reports whether t lies in s.
func (s Space) Contains(t Space) bool { return s.Completion(t).Rows() == 0 }

// Sum returns the least subspace that contains s and t.
func (s Space) Sum(t Space) Space { return Span(gf.Stack(s.basis, t.basis)) }

// Intersect returns the vectors that lie in both s and t.
func (s Space) Intersect(t Space) Space { return kernel(gf.Stack(s.equations(), t.equations())) }

// Annihilator returns the vectors whose dot product with all of s is 0.
func (s Space) Annihilator() Space { return kernel(s.basis) }

// Image returns the vectors a·v for v in s.
func (s Space) Image(a gf.Matrix) Space { return Span(a.Mul(s.basis.T()).T()) }

// Preimage returns the vectors v with a·v in s.
func (s Space) Preimage(a gf.Matrix) Space { return kernel(s.equations().Mul(a.Dense())) }

// Completion returns the vectors that, put after a basis of s, make a basis of
// the sum of s and t. With t = [Full], they complete it to the whole space.
func (s Space) Completion(t Space) gf.Dense {
	span := gf.NewSpan(s.Field(), s.Ambient())
	span.Add(s.basis)
	span.Add(t.basis)
	return span.Basis().RowRange(s.Dim(), span.Dim())
}

func (s Space) equations() gf.Dense { return s.basis.Factor().Kernel().T() }

func kernel(equations gf.Dense) Space { return Span(equations.Factor().Kernel().T()) }

// String returns "0" or the canonical basis, as in "<(1,0,1), (0,1,1)>". It tells apart the subspaces of one space.
func (s Space) String() string {
	if s.Dim() == 0 {
		return "0"
	}
	return asSpan.Replace(s.basis.String())
}

var asSpan = strings.NewReplacer("; ", "), (", " ", ",", "[", "<(", "]", ")>")
