package main

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
)

type relationsJSON struct {
	Points               []json.RawMessage
	Covers, Inconsistent [][2]int
	Collinear            [][3]int
	Size                 string
}

// relationsIn reads the "ppip" object of a command's JSON.
func relationsIn(t *testing.T, text string) *relationsJSON {
	t.Helper()
	var whole struct{ PPIP *relationsJSON }
	if err := json.Unmarshal([]byte(text), &whole); err != nil {
		t.Fatalf("%v in %s", err, text)
	}
	return whole.PPIP
}

func (r *relationsJSON) String() string {
	return fmt.Sprintf("%s members, %d points, %d triples, %d pairs", r.Size, len(r.Points), len(r.Collinear), len(r.Inconsistent))
}

func TestPPIPOfThePapersExample(t *testing.T) {
	// In the paper's order, with e1 = (0,1), e2 = (1,1) and e3 = (1,0).
	notation := strings.NewReplacer("e1", "<(0,1)>", "e2", "<(1,1)>", "e3", "<(1,0)>", "F", "F^2", "; ", ")\n      Y = (")
	var tuples []string
	for _, tuple := range []string{"0, e1, 0; F, F, e1", "0, e2, 0; F, F, e3", "0, e3, 0; F, F, e2",
		"e2, F, e2; e1, e3, 0", "e1, e3, 0; e3, F, e2", "e1, e3, e1; e3, e1, e2"} {
		tuples = append(tuples, "  X = ("+notation.Replace(tuple)+")\n")
	}
	for _, method := range []string{"auto", "algebraic", "ppip"} {
		text := invoke(t, "", "ppip", paper, "--method", method, "--count").require(t, 0, tuples...).
			require(t, 0, "6 points, 1 collinear triple, 0 inconsistent pairs", "subspace: 12\n", "  5. p").stdout
		var line []string
		for _, tuple := range tuples[:3] {
			at := strings.Index(text, tuple)
			line = append(line, text[at-2:at])
		}
		if slices.Sort(line); !strings.Contains(text, "collinear):\n  "+strings.Join(line, ", ")+"\n\n") {
			t.Errorf("by %s, the first three tuples are not the one line:\n%s", method, text)
		}
	}
}

func TestPPIPAsJSONAndDOT(t *testing.T) {
	text := invoke(t, "", "ppip", paper, "--json", "--count").require(t, 0, `"optimum":6`, `"inconsistent":[]`, `{"point":1,"added":[1,2]}`,
		`{"x":[[],[[0,1]],[]],"y":[[[1,0],[0,1]],[[1,0],[0,1]],[[0,1]]],"new_x":[{"part":1,"basis":[[0,1]]}],"new_y":[{"part":2,"basis":[[0,1]]}]}`).stdout
	if got := relationsIn(t, text).String(); got != "12 members, 6 points, 1 triples, 0 pairs" {
		t.Error(got)
	}
	for _, flags := range [][]string{{"--method", "ppip"}, {"--seed", "9", "--threads", "1"}} {
		invoke(t, "", append([]string{"ppip", paper, "--json", "--count"}, flags...)...).require(t, 0, text)
	}
	if text := invoke(t, "", "ppip", paper, "--json").require(t, 0).stdout; strings.Contains(text, "size") {
		t.Errorf("a size without --count: %s", text)
	}
	invoke(t, "", "ppip", paper, "--dot", "--count").require(t, 0, "subspace: 12\n", "digraph ppip {", `p0\nX = (0, <(0,1)>, 0)\nY = `, "3 -> 4")
	invoke(t, "", "ppip", paper, "--dot", "--json").require(t, 2, "--dot and --json")
	invoke(t, "", "ppip", paper, "--method", "lp").require(t, 2, "want auto, algebraic or ppip")
}

func identityFile(n int) string {
	text := fmt.Sprintf("%%%%MatrixMarket matrix coordinate integer general\n%d %d %d\n", n, n, n)
	for i := range n {
		text += fmt.Sprintln(i+1, i+1, 1)
	}
	return text
}

func TestPPIPOfOtherShapes(t *testing.T) {
	for _, method := range []string{"algebraic", "ppip"} {
		invoke(t, "0.5 3\n0 2\n", "ppip", "-", "--method", method, "--count", "--json").require(t, 0, `"field":null`, `"covers":[[0,1]]`, `"size":"3"`)
		invoke(t, "1 1\n", "ppip", "-", "--method", method, "--count", "--json").require(t, 0, `"points":[]`, `"chain":[]`, `"size":"1"`)
		invoke(t, "1 2\n0 3\n", "ppip", "-", "--method", method, "--count", "--field", "18446744073709551557").require(t, 0, "subspace: 3\n")
		invoke(t, identityFile(70), "ppip", "-", "--method", method, "--count").
			require(t, 0, "subspace: 1180591620717411303424\n", "X grows in row parts 3\n", "… and 6 more")
	}
	if text := invoke(t, identityFile(800), "ppip", "-", "--json").require(t, 0, `[{"new_x":[{"part":0,`).stdout; len(text) > 200*800 {
		t.Errorf("the JSON of 800 unrelated points takes %d bytes", len(text))
	}
}

func TestDecomposeByThePapersRoute(t *testing.T) {
	for _, file := range []string{paper, "../../testdata/skew-gf2.mtx", "../../testdata/false-triangle-gf2.mtx"} {
		result := invoke(t, "", "decompose", file, "--method", "ppip", "--json").require(t, 0).stdout
		invoke(t, result, "verify", file, "-").require(t, 0, "valid, and the finest")
	}
}

func TestLatticesThatAreTooLarge(t *testing.T) {
	for _, command := range []string{"ppip", "decompose"} {
		invoke(t, identityFile(2), command, "-", "--field", "65521", "--parts", "2", "--method", "ppip").require(t, 3, "4096 subspaces", "--method algebraic")
		invoke(t, identityFile(60), command, "-", "--field", "2", "--parts", "5", "--method", "ppip").require(t, 3, "columns", "--method algebraic")
	}
	for _, field := range []string{"1009", "65521", "18446744073709551557"} {
		invoke(t, identityFile(2), "ppip", "-", "--field", field, "--parts", "2").require(t, 3, "more than", "decompose --method algebraic")
	}
}
