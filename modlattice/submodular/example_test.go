package submodular_test

import (
	"context"
	"fmt"
	"log"

	"github.com/blocktri/blocktri/modlattice"
	"github.com/blocktri/blocktri/modlattice/submodular"
)

// A 3-submodular function: two variables pay for their distance, and each is drawn to an atom of its own.
func ExampleFunction_Minimizers() {
	ctx := context.Background()
	s3, err := modlattice.Star(3)
	if err != nil {
		log.Fatal(err)
	}
	apart := submodular.Term{Scope: []int{0, 1}, Default: submodular.Int(2)}
	for x := range s3.Len() {
		apart.Values = append(apart.Values, submodular.Value{At: []int{x, x}})
		if x > 0 {
			apart.Values = append(apart.Values,
				submodular.Value{At: []int{x, 0}, Cost: submodular.Int(1)}, submodular.Value{At: []int{0, x}, Cost: submodular.Int(1)})
		}
	}
	drawn := func(variable, atom int) submodular.Term {
		return submodular.Term{Scope: []int{variable}, Default: submodular.Int(2), Values: []submodular.Value{
			{At: []int{atom}}, {At: []int{0}, Cost: submodular.Int(1)},
		}}
	}
	f, err := submodular.New(ctx, modlattice.Product{s3, s3}, []submodular.Term{apart, drawn(0, 1), drawn(1, 2)})
	if err != nil {
		log.Fatal(err)
	}
	minimum, all, err := f.Minimizers(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("minimum", minimum, "with", all.Len(), "points")
	for points := range all.Subspaces() {
		x, _ := all.Element(points)
		fmt.Println(x)
	}
	// Unordered output:
	// minimum 2 with 4 points
	// [0 0]
	// [0 2]
	// [1 0]
	// [1 1]
	// [1 2]
	// [2 2]
}

func ExampleNew() {
	square, err := modlattice.Diamond(2)
	if err != nil {
		log.Fatal(err)
	}
	dearTop := submodular.Term{Scope: []int{0}, Values: []submodular.Value{{At: []int{3}, Cost: submodular.Int(5)}}}
	_, err = submodular.New(context.Background(), modlattice.Product{square}, []submodular.Term{dearTop})
	fmt.Println(err)
	// Output: term 0 is not submodular: f(1) + f(2) = 0 is less than f(0) + f(3) = 5
}
