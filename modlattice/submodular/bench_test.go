package submodular_test

import (
	"fmt"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/blocktri/blocktri/gf"
	"github.com/blocktri/blocktri/internal/gftest"
	"github.com/blocktri/blocktri/internal/poset/latticetest"
	"github.com/blocktri/blocktri/modlattice"
	"github.com/blocktri/blocktri/modlattice/submodular"
	"github.com/blocktri/blocktri/subspace"
)

// vanishing is the maximum vanishing subspace problem of a random matrix over GF(2), with so many parts of size 2 a side.
func vanishing(tb testing.TB, parts int) (domain modlattice.Product, terms []submodular.Term) {
	f, rng := gftest.Field("2"), gftest.Rand(1)
	l := latticetest.Must(subspace.All(tb.Context(), f, 2))
	domain = slices.Concat(slices.Repeat(modlattice.Product{l.Semilattice}, parts), slices.Repeat(modlattice.Product{latticetest.Must(l.Dual()).Semilattice}, parts))
	for i := range domain {
		terms = append(terms, tabulated(domain, []int{i}, func(x []int) *big.Rat { return big.NewRat(-int64(l.Rank(x[0])), 1) }))
	}
	for k := range parts * parts {
		block := gf.Random(f, 2, 2, rng)
		terms = append(terms, tabulated(domain, []int{k / parts, parts + k%parts}, func(x []int) *big.Rat {
			if l.Space(x[0]).Basis().Mul(block).Mul(l.Space(x[1]).Basis().T()).IsZero() {
				return new(big.Rat)
			}
			return nil
		}))
	}
	return domain, terms
}

// BenchmarkColdLP solves one LP from nothing, and gives the same LP to GLPK if that is installed.
func BenchmarkColdLP(b *testing.B) {
	for _, parts := range []int{6, 12, 24} {
		domain, terms := vanishing(b, parts)
		program := submodular.BasicLP(latticetest.Must(submodular.New(b.Context(), domain, terms)))
		b.Run(fmt.Sprintf("parts=%d/solver=own", parts), func(b *testing.B) {
			for b.Loop() {
				latticetest.Must(program.FromCold(b.Context()))
			}
		})
		b.Run(fmt.Sprintf("parts=%d/solver=glpsol", parts), func(b *testing.B) { benchmarkGLPK(b, program) })
	}
}

func benchmarkGLPK(b *testing.B, program *submodular.Program) {
	glpsol, err := exec.LookPath("glpsol")
	if err != nil {
		b.Skip(err)
	}
	file := filepath.Join(b.TempDir(), "program.lp")
	if err := os.WriteFile(file, []byte(program.String()), 0o600); err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		latticetest.Must(exec.CommandContext(b.Context(), glpsol, "--lp", file).Output())
	}
	report := latticetest.Must(exec.CommandContext(b.Context(), glpsol, "--lp", file, "--output", "/dev/stdout").Output())
	if want := fmt.Sprintf("obj = %v (MINimum)", latticetest.Must(program.FromCold(b.Context()))); !strings.Contains(string(report), want) {
		b.Errorf("GLPK does not report %s", want)
	}
}
