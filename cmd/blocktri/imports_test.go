package main

import (
	"go/build"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestImportsRunOneWay(t *testing.T) {
	const module = "github.com/blocktri/blocktri/"
	order := []string{"gf", "modlattice", "subspace", "ppip", "ppip/horn", "modlattice/submodular", "mvsp", "mvsp/matfile", "dm"}
	for k, name := range order {
		// An internal package must not serve as a way round.
		for reached := []string{name}; len(reached) > 0; reached = reached[1:] {
			found, err := build.ImportDir(filepath.Join("../..", reached[0]), 0)
			if err != nil {
				t.Fatal(err)
			}
			for _, path := range found.Imports {
				if own, ok := strings.CutPrefix(path, module); ok && strings.HasPrefix(own, "internal/") {
					reached = append(reached, own)
				} else if ok && !slices.Contains(order[:k], own) {
					t.Errorf("%s reaches %s, which is not above it", name, own)
				}
			}
		}
	}
}
