package mvsp_test

import (
	"context"
	"fmt"
	"log"

	"github.com/blocktri/blocktri/gf"
	"github.com/blocktri/blocktri/mvsp"
)

// The example in Hirai and Nakashima's paper, by the paper's own route.
func ExampleMaximizers() {
	f, err := gf.Parse("2", "")
	if err != nil {
		log.Fatal(err)
	}
	entries, err := gf.FromInts(f, [][]int{
		{1, 1, 0, 1, 0, 1},
		{0, 1, 0, 0, 1, 1},
		{0, 0, 0, 0, 1, 1},
		{0, 0, 0, 0, 1, 0},
		{1, 1, 1, 1, 0, 1},
		{0, 1, 1, 0, 0, 0},
	})
	if err != nil {
		log.Fatal(err)
	}
	a, err := mvsp.New(entries, []int{2, 2, 2}, []int{2, 2, 2})
	if err != nil {
		log.Fatal(err)
	}
	all, err := mvsp.Maximizers(context.Background(), a, mvsp.Options{Method: mvsp.PPIP})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(all.Len(), "points, and a chain of", all.Chain().Length, "steps")
	for _, point := range all.Lines()[0] {
		fmt.Println("X =", all.Element(point).X)
	}
	// Output:
	// 6 points, and a chain of 5 steps
	// X = [0 <(0,1)> 0]
	// X = [0 <(1,0)> 0]
	// X = [0 <(1,1)> 0]
}
