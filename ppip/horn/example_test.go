package horn_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/blocktri/blocktri/modlattice"
	"github.com/blocktri/blocktri/ppip"
	"github.com/blocktri/blocktri/ppip/horn"
)

// A wordy description of a diamond, in which t names the top, becomes the shortest one.
func Example() {
	ctx := context.Background()
	system, err := horn.Read(ctx, strings.NewReader(`
		a, b -> t
		a, c -> t
		b, c -> t
		t -> {a, b, c}`))
	if err != nil {
		log.Fatal(err)
	}
	closedSets, err := system.Recognize(ctx)
	if err != nil {
		log.Fatal(err)
	}
	base, err := horn.OptimalBase(ctx, closedSets.PPIP)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("size", system.Size(), "becomes", base.Size())
	if err := base.Write(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// size 13 becomes 9
	// elements: a b c
	// a b -> c
	// a c -> b
	// b c -> a
}

func ExampleSystem_Closure() {
	system, err := horn.New([]string{"rain", "wet", "dry"}, []horn.Implication{
		{Premise: []int{0}, Conclusion: []int{1}},
		{Premise: []int{1, 2}},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(system.Closure([]int{0}))
	fmt.Println(system.Closure([]int{0, 2}))
	// Output:
	// [0 1] true
	// [] false
}

// The pentagon is the smallest lattice that is not modular.
func ExampleSystem_Recognize() {
	system, err := horn.Read(context.Background(), strings.NewReader("a b -> c\nc -> a"))
	if err != nil {
		log.Fatal(err)
	}
	_, err = system.Recognize(context.Background())
	if reason, ok := errors.AsType[*horn.NotModularError](err); ok {
		fmt.Println(reason.Law, reason.X, reason.Y, reason.Z)
		fmt.Println(reason)
	}
	// Output:
	// modular law [0] [1] [0 2]
	// the closed sets break the modular law: X = {a} lies in Z = {a, c}, but with Y = {b}, c is in (X∨Y)∩Z and not in X∨(Y∩Z) = {a}
}

func ExampleOptimalBase() {
	star, err := modlattice.Star(3)
	if err != nil {
		log.Fatal(err)
	}
	p, err := ppip.FromSemilattice(context.Background(), star)
	if err != nil {
		log.Fatal(err)
	}
	base, err := horn.OptimalBase(context.Background(), p)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(base.Implications())
	// Output: [{[0 1] []} {[0 2] []} {[1 2] []}]
}
