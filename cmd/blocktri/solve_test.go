package main

import (
	"os"
	"path/filepath"
	"testing"
)

func scratchFile(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestSolve(t *testing.T) {
	a := scratchFile(t, "A.txt", "field: 7\n1 2\n3 4\n")
	invoke(t, "5\n4\n", "solve", a, "-").require(t, 0, "1 right-hand side\n\nx\n  1\n  2\n")
	invoke(t, "5 4\n", "solve", a, "-", "--json").require(t, 0, `"solvable":true,"x":[[1],[2]]}`)
	invoke(t, "1 2\n3 4\n", "solve", a, "-", "--json").require(t, 0, `"x":[[1,0],[0,1]]`)
	invoke(t, "field: GF(7)\n1/3\n1\n", "solve", a, "-", "--json").require(t, 0, `"x":[[5],[0]]`)

	x := filepath.Join(t.TempDir(), "x.mtx")
	invoke(t, "1 2\n3 6\n", "solve", a, "-", "--output", x).require(t, 0)
	invoke(t, "", "rank", x).require(t, 0, "2×2 matrix over GF(7)", "rank 1")
}

func TestSolveReadsTheRightSideWithTheModulusOfTheMatrix(t *testing.T) {
	a := scratchFile(t, "A.txt", "field: 2^8\nmodulus: 0x11b\n83\n")
	invoke(t, "1\n", "solve", a, "-", "--json").require(t, 0, `"x":[[202]]`)
	invoke(t, "field: 2^8\n1\n", "solve", a, "-").require(t, 2, "x^8+x^4+x^3+x^2+1", "x^8+x^4+x^3+x+1")
}

func TestSolveProvesThatThereIsNoSolution(t *testing.T) {
	// One block of full generic rank, which is singular all the same.
	a := scratchFile(t, "A.txt", "field: 2\n1 1\n1 1\n")
	invoke(t, "1 1\n1 0\n", "solve", a, "-").require(t, 1, "no solution for right-hand side 1", "y·b = 1\n\ny\n  1\n  1\n")
	invoke(t, "1\n0\n", "solve", a, "-", "--json").require(t, 1, `"solvable":false,"column":0,"y":[1,1]}`)
}

func TestSolveRefusesBadInput(t *testing.T) {
	invoke(t, "1\n2\n", "solve", paper, "-").require(t, 2, "standard input", "2×1", "6 rows")
	invoke(t, "field: 3\n1 0 0 0 0 0\n", "solve", paper, "-").require(t, 2, "GF(3)", "GF(2)")
	invoke(t, "1\n1\nx\n1\n1\n1\n", "solve", paper, "-").require(t, 2, "line 3")
	invoke(t, "1\n", "solve", "-", paper).require(t, 2, "--field")
	invoke(t, "1\n", "solve", "-", "-").require(t, 2, "only one")
}
