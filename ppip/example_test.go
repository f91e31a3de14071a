package ppip_test

import (
	"context"
	"fmt"
	"log"
	"slices"

	"github.com/blocktri/blocktri/modlattice"
	"github.com/blocktri/blocktri/ppip"
)

func ExampleFromSemilattice() {
	m3, err := modlattice.Diamond(3)
	if err != nil {
		log.Fatal(err)
	}
	p, err := ppip.FromSemilattice(context.Background(), m3)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("lines", p.Lines())
	fmt.Println("subspaces", slices.Collect(p.Subspaces()))
	fmt.Println("chain", p.GreedyChain())
	// Output:
	// lines [[0 1 2]]
	// subspaces [[] [0] [0 1 2] [1] [2]]
	// chain [{0 [0]} {1 [1 2]}]
}

// The increasing sequences of length 20 in M_3 are a closed subset of its 20th power.
func ExampleFromOracle() {
	ctx := context.Background()
	m3, err := modlattice.Diamond(3)
	if err != nil {
		log.Fatal(err)
	}
	increasing, err := ppip.FromOracle(ctx, slices.Repeat(modlattice.Product{m3}, 20), func(i, x, j, y int) (bool, error) {
		return (i > j || m3.Leq(x, y)) && (j > i || m3.Leq(y, x)), nil
	})
	if err != nil {
		log.Fatal(err)
	}
	count, err := increasing.Count(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(count, "sequences from", increasing.Len(), "points on", len(increasing.Lines()), "lines")
	// Output: 651 sequences from 60 points on 20 lines
}

func ExamplePPIP_Check() {
	p, err := ppip.New(ppip.Relations{Points: 3, Names: []string{"a", "b", "c"}, Order: [][2]int{{0, 2}}, Inconsistent: [][2]int{{0, 1}}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.Check(context.Background()))
	// Output:
	// not a PPIP: IC2 fails at "a", "b", "c": the first two are inconsistent, yet the third is above the first and consistent with the second
}
