package matfile_test

import (
	"bufio"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/blocktri/blocktri/mvsp/matfile"
)

// writeCoordinates writes 100 MB or more, column by column as the collections do.
func writeCoordinates(b *testing.B, path, kind string, perColumn int, value func(*rand.Rand) string) {
	const n = 200_000
	file, err := os.Create(path)
	if err != nil {
		b.Fatal(err)
	}
	out, rng := bufio.NewWriter(file), rand.New(rand.NewPCG(1, 0))
	_, _ = fmt.Fprintf(out, "%%%%MatrixMarket matrix coordinate %s general\n%d %d %d\n", kind, n, n, n*perColumn)
	for j := range n {
		for k := range perColumn {
			_, _ = fmt.Fprintf(out, "%d %d%s\n", 1+(j+k*97+rng.IntN(97))%n, j+1, value(rng))
		}
	}
	if err := out.Flush(); err != nil {
		b.Fatal(err)
	}
	if err := file.Close(); err != nil {
		b.Fatal(err)
	}
}

// BenchmarkMarket leaves its files in $MATFILE_BENCH_DIR, if that is set, for other readers to be timed on.
func BenchmarkMarket(b *testing.B) {
	folder := os.Getenv("MATFILE_BENCH_DIR")
	if folder == "" {
		folder = b.TempDir()
	}
	for _, c := range []struct {
		kind      string
		perColumn int
		value     func(*rand.Rand) string
	}{
		{"integer", 28, func(rng *rand.Rand) string { return fmt.Sprint(" ", 1+rng.IntN(65520)) }},
		{"real", 16, func(rng *rand.Rand) string { return fmt.Sprintf(" %.16g", rng.NormFloat64()) }},
		{"pattern", 40, func(*rand.Rand) string { return "" }},
	} {
		path := filepath.Join(folder, c.kind+".mtx")
		writeCoordinates(b, path, c.kind, c.perColumn, c.value)
		for _, field := range []string{"65521", ""} {
			b.Run(c.kind+"/field="+field, func(b *testing.B) {
				for b.Loop() {
					readPath(b, path, field)
				}
			})
		}
	}
}

func readPath(b *testing.B, path, field string) {
	file, err := os.Open(path)
	if err != nil {
		b.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	if _, err := matfile.Read(b.Context(), file, matfile.Options{Field: field}); err != nil {
		b.Fatal(err)
	}
}
