package subspace_test

import (
	"context"
	"fmt"
	"log"

	"github.com/blocktri/blocktri/gf"
	"github.com/blocktri/blocktri/subspace"
)

func overGF2(rows ...[]int) gf.Dense {
	f, err := gf.Parse("2", "")
	if err != nil {
		log.Fatal(err)
	}
	a, err := gf.FromInts(f, rows)
	if err != nil {
		log.Fatal(err)
	}
	return a
}

func ExampleSpace() {
	s := subspace.Span(overGF2([]int{1, 1, 0}, []int{0, 1, 1}))
	u := subspace.Span(overGF2([]int{1, 0, 0}, []int{0, 1, 0}))
	fmt.Println(s)
	fmt.Println(s.Intersect(u), s.Annihilator(), s.Sum(u).Dim())
	// Output:
	// <(1,0,1), (0,1,1)>
	// <(1,1,0)> <(1,1,1)> 3
}

// The polar space in Hirai and Nakashima's paper.
func ExamplePolar() {
	l, err := subspace.Polar(context.Background(), overGF2([]int{0, 1, 1}, []int{1, 0, 1}, []int{1, 1, 0}))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(l.Len(), "subspaces,", len(l.Irreducibles()), "points")
	for x := range l.Len() {
		if l.Rank(x) == 2 {
			fmt.Println(l.Space(x))
		}
	}
	// Unordered output:
	// 11 subspaces, 7 points
	// <(1,0,0), (0,1,1)>
	// <(1,0,1), (0,1,0)>
	// <(1,1,0), (0,0,1)>
}
