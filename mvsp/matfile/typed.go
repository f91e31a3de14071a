package matfile

import (
	"bytes"
	"context"
	"errors"
	"slices"
)

type typedRow struct {
	line    int
	entries [][]byte
}

// readTyped reads rows of entries, where bars and rules mark the parts.
func readTyped(ctx context.Context, text *lines, h *header) (*File, error) {
	var rows []typedRow
	var rowParts, colParts []int
	ruled := 0
	for whole, more := text.next(); more; whole, more = text.next() {
		line := []byte(whole)
		taken, err := h.take(whole, text.number)
		if err != nil {
			return nil, err
		}
		line, _, _ = bytes.Cut(line, []byte("#"))
		if taken || len(line) == 0 || line[0] == '%' {
			continue
		}
		if len(bytes.Trim(line, "-+=| \t")) == 0 {
			if len(rows) > ruled {
				rowParts, ruled = append(rowParts, len(rows)-ruled), len(rows)
			}
			continue
		}
		row, parts := typedRow{line: text.number}, []int{}
		for cell := range bytes.SplitSeq(line, []byte("|")) {
			if entries := bytes.Fields(cell); len(entries) > 0 {
				row.entries, parts = append(row.entries, entries...), append(parts, len(entries))
			}
		}
		switch {
		case rows == nil:
			colParts = parts
		case len(row.entries) != len(rows[0].entries):
			return nil, errorAt(row.line, "this row has %d entries, but line %d has %d", len(row.entries), rows[0].line, len(rows[0].entries))
		case !slices.Equal(parts, colParts):
			return nil, errorAt(row.line, "the bars mark parts of %s, but on line %d they mark %s", FormatParts(parts), rows[0].line, FormatParts(colParts))
		}
		rows = append(rows, row)
	}
	if len(rows) > ruled {
		rowParts = append(rowParts, len(rows)-ruled)
	}
	if len(rowParts) <= 1 && len(colParts) <= 1 {
		rowParts, colParts = nil, nil
	}
	s, err := sinkRows(ctx, h, rows)
	if err != nil {
		return nil, err
	}
	return h.finish(ctx, s, marked{rowParts: rowParts, colParts: colParts})
}

func sinkRows(ctx context.Context, h *header, rows []typedRow) (*sink, error) {
	f, err := h.chooseField()
	if err != nil {
		return nil, err
	}
	if rows == nil {
		return nil, errors.New("the file has no rows")
	}
	s, err := newDenseSink(f, len(rows), len(rows[0].entries), false)
	for i := 0; err == nil && i < len(rows); i++ {
		for j, entry := range rows[i].entries {
			v, err := parseNumber(string(entry))
			if err == nil {
				err = s.add(i, j, v)
			}
			if err != nil {
				return nil, atLine(rows[i].line, faulty(string(entry), err))
			}
		}
		err = ctx.Err()
	}
	return s, err
}
