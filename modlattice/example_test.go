package modlattice_test

import (
	"fmt"
	"log"
	"slices"

	"github.com/blocktri/blocktri/modlattice"
)

func ExampleSemilattice_FractionalJoin() {
	const ab, c = 3, 4
	l, err := modlattice.FromCovers([]string{"0", "a", "b", "ab", "c"}, [][2]int{{0, 1}, {0, 2}, {1, ab}, {2, ab}, {0, c}})
	if err != nil {
		log.Fatal(err)
	}
	_, joined := l.Join(ab, c)
	fmt.Println("meet", l.Name(l.Meet(ab, c)), "join", joined)
	for _, share := range l.FractionalJoin(ab, c) {
		fmt.Println(share.Weight, l.Name(share.Element))
	}
	// Output:
	// meet 0 join false
	// 2/3 ab
	// 1/3 c
}

func ExampleSemilattice_CheckModular() {
	pentagon, err := modlattice.FromCovers([]string{"0", "a", "b", "c", "1"}, [][2]int{{0, 1}, {1, 2}, {2, 4}, {0, 3}, {3, 4}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(pentagon.CheckModular())
	// Output:
	// the semilattice is not modular: x = "a" is below z = "b", but with y = "c", (x∨y)∧z is z while x∨(y∧z) is x
}

func ExampleProduct() {
	m3, err := modlattice.Diamond(3)
	if err != nil {
		log.Fatal(err)
	}
	p := slices.Repeat(modlattice.Product{m3}, 30)
	fmt.Println(p.Size(), "elements,", len(p.Irreducibles()), "irreducibles")
	// Output: 931322574615478515625 elements, 90 irreducibles
}
