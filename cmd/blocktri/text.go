package main

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	eastasian "golang.org/x/text/width"

	"github.com/blocktri/blocktri/gf"
	"github.com/blocktri/blocktri/internal/jsonform"
	"github.com/blocktri/blocktri/mvsp"
	"github.com/blocktri/blocktri/mvsp/matfile"
)

const (
	lineWidth = 100
	// smallOrder is the most rows and columns that text for people shows in full.
	smallOrder = 24
)

func isSmall(a *mvsp.Matrix) bool {
	m, n := a.Dims()
	return max(m, n) <= smallOrder
}

func describeField(f *gf.Field) string {
	if f.Modulus() == "" {
		return f.String()
	}
	return fmt.Sprintf("%v with modulus %s", f, f.Modulus())
}

func fieldJSON(a *mvsp.Matrix) *jsonform.Field {
	if a.IsPattern() {
		return nil
	}
	return jsonform.FieldOf(a.Field())
}

// describeMatrix returns the first line of most answers.
func describeMatrix(a *mvsp.Matrix) string {
	m, n := a.Dims()
	if a.IsPattern() {
		return fmt.Sprintf("%d×%d pattern of nonzero entries (no field given)\n", m, n)
	}
	text := fmt.Sprintf("%d×%d matrix over %s", m, n, describeField(a.Field()))
	if a.IsScalar() {
		return text + ", in 1×1 parts\n"
	}
	return fmt.Sprintf("%s, row parts %s, column parts %s\n", text, describeParts(a.RowParts()), describeParts(a.ColParts()))
}

func describeParts(sizes []int) string {
	if text := matfile.FormatParts(sizes); len(text) <= 30 {
		return text
	}
	return fmt.Sprintf("of %d to %d (%d of them)", slices.Min(sizes), slices.Max(sizes), len(sizes))
}

// panel is a titled block of lines.
type panel []string

// width counts the columns that text takes on a terminal.
func width(text string) (columns int) {
	for _, c := range text {
		switch kind := eastasian.LookupRune(c).Kind(); {
		case unicode.In(c, unicode.Mn, unicode.Cf):
		case kind == eastasian.EastAsianWide || kind == eastasian.EastAsianFullwidth:
			columns += 2
		default:
			columns++
		}
	}
	return columns
}

// grid lays out a matrix, with a rule before each row and column that is listed in the cuts.
func grid(title string, m, n int, rowCuts, colCuts []int, cell func(i, j int) string) panel {
	widths := make([]int, n)
	for k := range m * n {
		widths[k%n] = max(widths[k%n], width(cell(k/n, k%n)))
	}
	line := func(gap, bar string, entry func(j int) string) string {
		text := "  "
		for j := range n {
			if j > 0 && slices.Contains(colCuts, j) {
				text += gap + bar
			}
			if j > 0 {
				text += gap
			}
			text += strings.Repeat(gap, widths[j]-width(entry(j))) + entry(j)
		}
		return text
	}
	lines := panel{title}
	for i := range m {
		if i > 0 && slices.Contains(rowCuts, i) {
			lines = append(lines, line("-", "+", func(int) string { return "" }))
		}
		lines = append(lines, line(" ", "|", func(j int) string { return cell(i, j) }))
	}
	return lines
}

func (p panel) width() (most int) {
	for _, line := range p {
		most = max(most, width(line))
	}
	return most
}

// beside puts two panels side by side if they fit, and otherwise one under the other.
func beside(left, right panel) string {
	column := left.width() + 5
	if column+right.width() > lineWidth {
		return left.String() + "\n" + right.String()
	}
	both := make(panel, max(len(left), len(right)))
	copy(both, left)
	for k, line := range right {
		both[k] += strings.Repeat(" ", column-width(both[k])) + line
	}
	return both.String()
}

func (p panel) String() string { return strings.Join(p, "\n") + "\n" }
