package matfile

import (
	"fmt"
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/blocktri/blocktri/internal/limit"
)

// table writes the formats that spell out every entry.
func (w *writer) table() error {
	m, n := w.file.Matrix.Dims()
	most := maxCells
	if w.format == LaTeX {
		most = maxTeXCells
	}
	if n > 0 && (m+1 > most/(n+1) || m >= maxLines) {
		return limit.Errorf("a %d×%d matrix has more cells than %s can hold, which is %d; write Matrix Market", m, n, w.format, most)
	}
	w.fieldAndParts()
	if m == 0 || n == 0 {
		w.key("empty-size", fmt.Sprint(m, n))
		w.labelKeys()
		return nil
	}
	for name, sides := range labelledSides {
		if sides.rows == (w.file.RowLabels != nil) && sides.cols == (w.file.ColLabels != nil) && (name != "none" || w.needsDeclaring()) {
			w.key("format", string(w.format))
			w.key("labels", name)
		}
	}
	switch w.format {
	case Text:
		w.typed()
	case LaTeX:
		w.latex()
	case TSV:
		w.delimited("\t")
	default:
		w.delimited(",")
	}
	return nil
}

// needsDeclaring reports whether the first row could pass for the header of another format, or a column for rows of bits.
func (w *writer) needsDeclaring() bool {
	m, n := w.file.Matrix.Dims()
	return w.format != LaTeX && (n == 1 || w.format != CSV && (n == 2 || n == 4 || n == 3 && m > fewestTriples))
}

// rows yields the heading as row -1, and then each row, with its label first. It reuses the slice.
func (w *writer) rows(label func(string) string) iter.Seq2[int, []string] {
	file := w.file
	m, n := file.Matrix.Dims()
	var exact iter.Seq[exactEntry] = func(func(exactEntry) bool) {}
	if w.values != nil {
		exact = w.values.entries(m)
	}
	return func(yield func(int, []string) bool) {
		next, stop := iter.Pull(exact)
		defer stop()
		cells := make([]string, min(1, len(file.RowLabels))+n)
		entries := cells[len(cells)-n:]
		for j, text := range file.ColLabels {
			entries[j] = label(text)
		}
		if file.ColLabels != nil && !yield(-1, cells) {
			return
		}
		e, more := next()
		for i := range m {
			if file.RowLabels != nil {
				cells[0] = label(file.RowLabels[i])
			}
			for j := range entries {
				entries[j] = "0"
			}
			for ; more && e.i == i; e, more = next() {
				entries[e.j] = e.String()
			}
			if w.values == nil {
				for j, v := range file.Matrix.Entries().Nonzeros(i) {
					entries[j] = v.String()
				}
			}
			if !yield(i, cells) {
				return
			}
		}
	}
}

// cuts says which rows, and which cells of a row, have a line before them.
func (w *writer) cuts() (rules, bars []bool) {
	a := w.file.Matrix
	mark := func(parts []int, total, first int) []bool {
		cuts := make([]bool, first+total+1)
		for _, at := range offsets(parts)[1:len(parts)] {
			cuts[first+at] = !a.IsScalar()
		}
		return cuts
	}
	m, n := a.Dims()
	return mark(a.RowParts(), m, 0), mark(a.ColParts(), n, min(1, len(w.file.RowLabels)))
}

func quoted(text string) string { return `"` + strings.ReplaceAll(text, `"`, `""`) + `"` }

func (w *writer) delimited(separator string) {
	label := func(text string) string {
		if text = guarded(text); strings.ContainsAny(text, `,;"`) || isRule(text) {
			return quoted(text)
		}
		return text
	}
	for _, cells := range w.rows(label) {
		w.print(strings.Join(cells, separator), "\n")
	}
}

var plainLabel = lazyPattern(`^[\pL0-9][\pL0-9_.+*^-]*$`)

func typedLabel(text string) string {
	if text = guarded(text); plainLabel().MatchString(text) && plain(text) == text {
		return text
	}
	return quoted(text)
}

func (w *writer) typed() {
	rules, bars := w.cuts()
	rows, widths := w.rows(typedLabel), make([]int, len(bars)-1)
	const widest = 80 // one long entry must not swell every row
	for _, cells := range rows {
		for j, cell := range cells {
			widths[j] = max(widths[j], min(widest, utf8.RuneCountInString(cell)))
		}
	}
	line := func(cells []string, gap, bar string) {
		for j, cell := range cells {
			if bars[j] {
				w.print(gap, bar)
			}
			w.print(strings.Repeat(gap, min(j, 1)+max(0, widths[j]-utf8.RuneCountInString(cell))), cell)
		}
		w.print("\n")
	}
	for i, cells := range rows {
		if i > 0 && rules[i] {
			line(make([]string, len(cells)), "-", "+")
		}
		line(cells, " ", "|")
	}
}

func (w *writer) latex() {
	rules, bars := w.cuts()
	labelled := w.file.RowLabels != nil || w.file.ColLabels != nil
	if !labelled {
		w.print("\\left(\n")
	}
	w.print(`\begin{array}{`)
	for _, barred := range bars[:len(bars)-1] {
		if barred {
			w.print("|")
		}
		w.print("r")
	}
	w.print("}\n")
	label := func(text string) string {
		if text = cleanLabel(text); text == "" || strings.HasPrefix(text, labelGuard) {
			text = labelGuard + text
		}
		return `\mbox{` + texEscaper.Replace(text) + "}"
	}
	for i, cells := range w.rows(label) {
		if i > 0 && rules[i] {
			w.print("\\hline\n")
		}
		if w.print(strings.Join(cells, " & ")); i < len(rules)-2 {
			w.print(` \\`)
		}
		w.print("\n")
	}
	if w.print("\\end{array}\n"); !labelled {
		w.print("\\right)\n")
	}
}
