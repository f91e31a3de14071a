package matfile

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/blocktri/blocktri/internal/limit"
)

// table is what the formats that spell out rows have in common: cells of text,
// with bars between columns and rules between rows. A reader fills one, [layout]
// finds the matrix among its titles and labels, and [cellReader] gives it values.
type table struct {
	ctx context.Context
	err error // once set, nothing more is added

	text   strings.Builder // all the cells, end to end
	ends   []uint32
	starts []lineStart
	rows   []row
	open   row

	separator    byte // of a delimited file, and otherwise 0
	bare         bool // every cell is an entry, even an empty one
	unlabelled   bool // there are no titles or labels, unless a key says so
	mayHoldBits  bool // a cell such as 0110 may be four entries
	blanksAreNil bool // a blank cell is 0 even beside cells that say 0
	// commented lists the comments that could be rows whose label begins with a comment's mark.
	commented []commentedRow
}

type lineStart struct{ cell, line int }

type commentedRow struct{ line, count int }

type row struct {
	first, count int32
	bars         []int32 // the cells that have a bar before them
	ruled        bool    // a rule lies above
	afterGap     bool    // a row of blank cells lies above
}

func (t *table) add(cell string, line int) {
	switch {
	case t.err != nil:
		return
	case len(t.ends) == maxCells:
		t.err = atLine(line, limit.Errorf("the file has more than %d cells; Matrix Market can hold more", maxCells))
		return
	case len(t.starts) == 0 || t.starts[len(t.starts)-1].line != line:
		t.starts = append(t.starts, lineStart{len(t.ends), line})
	}
	t.text.WriteString(cell)
	t.ends = append(t.ends, uint32(t.text.Len()))
	t.open.count++
}

func (t *table) bar() {
	if bars := t.open.bars; len(bars) == 0 || bars[len(bars)-1] != t.open.count {
		t.open.bars = append(t.open.bars, t.open.count)
	}
}

func (t *table) rule() {
	t.endRow()
	t.open.ruled = true
}

// endRow drops a row that has only blank cells.
func (t *table) endRow() {
	r := t.open
	t.open = row{first: int32(len(t.ends))}
	if _, right := t.extent(r); right == 0 && (!t.bare || r.count == 0) {
		t.open.ruled, t.open.afterGap = r.ruled, r.afterGap || r.count > 1
		return
	}
	if last := len(t.rows) - 1; last >= 0 && slices.Equal(r.bars, t.rows[last].bars) {
		r.bars = t.rows[last].bars
	}
	if len(t.rows) == maxLines {
		t.err = cmp.Or(t.err, atLine(t.line(r, 0), limit.Errorf("the file has more than %d rows; Matrix Market can hold more", maxLines)))
		return
	}
	t.rows, t.err = append(t.rows, r), cmp.Or(t.err, t.ctx.Err())
}

// cell returns "" outside the row.
func (t *table) cell(r row, j int) string {
	if j < 0 || j >= int(r.count) {
		return ""
	}
	k, start := int(r.first)+j, uint32(0)
	if k > 0 {
		start = t.ends[k-1]
	}
	return t.text.String()[start:t.ends[k]]
}

func (t *table) line(r row, j int) int {
	k, found := slices.BinarySearchFunc(t.starts, int(r.first)+max(0, min(j, int(r.count)-1)), func(s lineStart, cell int) int { return s.cell - cell })
	if !found {
		k--
	}
	return t.starts[k].line
}

// isEmpty counts a lone dash as blank in a spreadsheet, whose accounting formats show 0 that way.
func (t *table) isEmpty(cell string) bool {
	return cell == "" || t.separator != 0 && (cell == "-" || cell == "–" || cell == "—")
}

// extent returns the first filled cell and the one after the last, or two zeros.
func (t *table) extent(r row) (left, right int) {
	for right = int(r.count); right > 0 && t.isEmpty(t.cell(r, right-1)); {
		right--
	}
	for left < right && t.isEmpty(t.cell(r, left)) {
		left++
	}
	return left, right
}

func (t *table) cells(r row, left, right int) []string {
	cells := make([]string, 0, max(0, right-left))
	for j := left; j < right; j++ {
		cells = append(cells, t.cell(r, j))
	}
	return cells
}

func (t *table) column(rows []row, j int) []string {
	cells := make([]string, len(rows))
	for i, r := range rows {
		cells[i] = t.cell(r, j)
	}
	return cells
}

// file turns the table into a matrix.
func (t *table) file(h *header) (*File, error) {
	if len(t.rows) == 0 {
		return readEmpty(t.ctx, h, 1)
	}
	f, err := h.chooseField()
	if err != nil {
		return nil, err
	}
	l, err := t.arrange(h.labels.text, f)
	if err != nil {
		return nil, err
	}
	if h.labels.text == "" && t.mayHoldBits {
		if bits, err := l.bitStrings(f); err != nil {
			return nil, err
		} else if bits != nil {
			return bits.file(h)
		}
	}
	found, err := l.marked()
	if err != nil {
		return nil, err
	}
	s, err := newDenseSink(f, len(l.rows), len(l.cols), false)
	if err == nil {
		err = newCellReader(l, s).readAll()
	}
	if err != nil {
		return nil, err
	}
	return h.finish(t.ctx, s, found)
}
