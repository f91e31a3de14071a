package matfile_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/blocktri/blocktri/gf"
	"github.com/blocktri/blocktri/mvsp/matfile"
)

const (
	banner    = "%%MatrixMarket matrix "
	alistHead = "4 2\n2 3\n1 2 1 0\n1 3\n"
)

var collectionReadings = slices.Concat(
	all("11", plain,
		banner+"array integer general\n2 3\n1\n4\n2\n5\n3\n6", strings.ToUpper(banner)+"ARRAY REAL GENERAL\n% note\n2 3\n1.\n.4D1\n2\n5e0\n3\n-5",
		banner+"coordinate integer general\n2 3 8\n2 3 3\n1 1 1\n1 2 2\n1 3 3\n2\t1\t4\n% note\n2 2 110000000000000000000005\n2 3 3\n1 1 11",
		"2 3 M\n1 1 1\n1 2 2\n1 3 3\n2 1 4\n2 2 5\n2 3 6\n0 0 0", "integer matrix rows=2 cols=3\n1 2 3\n4 5 -5",
	),
	all("", plain,
		"1 7 2 3\n123\n456", "     1     7     2     3\n12\n3\n45\n6", "matrix field=7 rows=2 cols=3\n1 2 3\n4 5 6", "MATRIX nor=2 noc=3 field=8 # A\n123456",
		"6 11 2 3\n1\n2\n3\n4\n5\n6", "3 16 2 3\n  1  2  3\n  4  5  6", "5 7 2 3\n8 2 3\n4 5 -1", "matrix field=256 rows=2 cols=3\n1 2\n3\n4 5\n6",
	),
	all("", "0 1 0 0; 1 1 1 0",
		alistHead+"2 0\n1 2\n2 0\n0 0\n2 0 0\n1 2 3", alistHead+"2\n2 1\n2\n\n2\n1 2 3", alistHead+"2\n1 2\n2",
	),
	[]reading{
		{banner + "coordinate integer skew-symmetric\n2 2 1\n2 1 1", "7", "0 6; 1 0"},
		{banner + "array real symmetric\n2 2\n0.5\n2\n3", "7", "4 2; 2 3"},
		{banner + "coordinate complex hermitian\n2 2 2\n2 1 0 1\n2 2 0 0", "", "0 1; 1 0"},
		{banner + "coordinate real general\n1 2 4\n1 1 0.1\n1 1 0.2\n1 1 -0.3\n1 2 1e-999", "", "0 1"},
		{banner + "coordinate pattern general\n% field: GF(2)\n% parts: 2\n2 2 1\n1 2", "", "0 1; 0 0 parts [2] [2]"},
		{"0 0 M\n0 0 0", "", "0×0"}, {"2 5 2 3\n3\n1", "", "0 0 1; 1 0 0"}, {"12 1 2 1\n2\n1", "", "0 1; 1 0"},
		{"permutation degree=2\n2 1", "", "0 1; 1 0"}, {"6 11 1 4\n1 2 3 10", "", "1 2 3 10"}, {"6 11 1 4\n1 2 3 10", "13", "6 11 1 4; 1 2 3 10"},
		{"2 2\n1 1\n1 1\n1 1\n2\n1\n2\n1", "", "0 1; 1 0"},
	},
)

var collectionRefusals = []reading{
	{banner + "coordinate integer general\n2 2 2\n1 1 1", "", "ends after 1"}, {banner + "coordinate integer general\n2 2 1\n0 1 1", "", "line 3"},
	{banner + "coordinate integer general\n2 2 1\n1 1 0.5", "", `"0.5"`}, {banner + "array real\n1 1\n1", "", "banner"},
	{"3 3 5\n1 1 4\n2 2 1\n3 3 1\n1 3 2\n3 1 0.5", "", "no banner"},
	{"A title\n" + banner + "coordinate integer general\n2 2 1\n1 1 1", "", "line 2: only comments"},
	{"2 2 M\n1 1 1", "", "0 0 0"}, {"1 2 2 2\n10\n0", "", "line"}, {"1 2 2 2\n10\n02", "", `line 3: "2"`}, {"1 2 1 2\n10\n1", "", "line 3"},
	{"matrix field=6 rows=1 cols=1\n1", "", "prime"}, {"matrix field=2 rows=1\n1", "", "header"}, {"2 5 2 3\n4\n1", "", `line 2: "4"`},
	{"matrix field=2 rows=99999 cols=99999\n1", "", "too short"},
	{alistHead + "2\n1 2\n2\n1\n1 2 3", "", "line 8: the list of row 1"}, {alistHead + "2\n1 1\n2", "", "twice"},
	{alistHead + "3\n1 2\n2", "", `line 5: "3"`}, {alistHead + "2\n1 2", "", "ends"}, {alistHead + "1\n1 2\n2", "", "degree"},
	{"2 2\n2 2\n2 2\n2 2\n1 2\n1 2\n1 2\n1 2", "", "--format"},
}

func TestCollections(t *testing.T) {
	checkReadings(t, collectionReadings)
	checkRefusals(t, collectionRefusals)
}

// A file of many pieces is scanned on several cores, and must keep its order and its line numbers.
func TestLongListing(t *testing.T) {
	const m, n = 400, 300
	var listed, array strings.Builder
	for k := range m * n {
		if k%40_000 == 39_999 {
			listed.WriteString("% note\n\n")
		}
		_, _ = fmt.Fprintf(&listed, "%d %d %d.5\n", k%m+1, k/m+1, k)
		_, _ = fmt.Fprintf(&array, " %d.5\n", k)
	}
	head := fmt.Sprintln(banner+"coordinate real general\n", m, n, m*n)
	for _, text := range []string{head + listed.String(), fmt.Sprintln(banner+"array real general\n", m, n) + array.String()} {
		a := mustParse(t, text, "1000003").Matrix.Entries()
		for k := range m * n {
			if v, _ := a.At(k%m, k/m).Uint64(); v != uint64(k+500_002) {
				t.Fatalf("entry %d is %d", k, v)
			}
		}
	}
	checkRefusals(t, []reading{{head + strings.Replace(listed.String(), " 100000.5", " oops", 1), "", `line 100007: "oops"`}})
}

func TestFormatOverridesTheContent(t *testing.T) {
	for _, c := range []struct {
		text   string
		format matfile.Format
		want   string
	}{
		{"0,5\n1,5", matfile.TSV, "4; 5"}, {"0,5\n1,5", matfile.CSV, "0 5; 1 5"}, {"1,0;0,1", matfile.Text, "1 0; 0 1"},
		{"2 2\n2 2\n2 2\n2 2\n1 2\n1 2\n1 2\n1 2", matfile.Alist, "1 1; 1 1"}, {"3 5 1 4\n1 0 2 1", "MeatAxe", "1 0 2 1"},
	} {
		file, err := matfile.Read(t.Context(), strings.NewReader(c.text), matfile.Options{Field: "7", Format: c.format})
		if err != nil || summary(file) != c.want {
			t.Errorf("%q as %s: %v, want %s", c.text, c.format, err, c.want)
		}
	}
	for _, format := range []matfile.Format{matfile.MatrixMarket, matfile.SMS, matfile.Alist, matfile.MeatAxe, matfile.Brackets, matfile.LaTeX} {
		_, err := matfile.Read(t.Context(), strings.NewReader("\n1 0\n0 1"), matfile.Options{Format: format})
		if fault, ok := errors.AsType[*matfile.LineError](err); !ok || fault.Line < 2 {
			t.Errorf("typed rows as %s: %v", format, err)
		}
	}
}

func TestLimits(t *testing.T) {
	for _, text := range []string{
		banner + "coordinate pattern general\n2000000000 1 0", banner + "coordinate pattern general\n1000000000 1000000000 1\n1 1",
		"1000000000 1 M\n0 0 0", "matrix field=2 rows=1000000000 cols=0\n", "# empty-size: 1000000000 0",
		"1e10001 1", "1,2\n3," + strings.Repeat("7", 100_001), strings.Repeat("array(", 40) + "[1]",
		strings.Repeat(`\begin{matrix}`, 40), `\begin{array}{*{99999}{*{99999}{c}}}1\end{array}`, "field: 2^20000+1\n1",
	} {
		if _, err := parse(t, text, ""); !errors.Is(err, gf.ErrLimit) {
			t.Errorf("%.60q: %v", text, err)
		}
	}
}
