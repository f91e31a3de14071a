package matfile

// MacKay's alist holds the numbers of columns and rows, the largest degree of
// each, the degree of every column and row, and then the indices in each column
// and in each row. Lists may be padded with zeros.

import (
	"context"
	"slices"
	"strings"

	"github.com/blocktri/blocktri/internal/textio"
)

// guessAlist returns "" unless the first lines have the lengths that they announce.
func guessAlist(ctx context.Context, body passage) (Format, error) {
	head := body.head(5)
	if len(head) < 5 || len(head[0]) != 2 || len(head[1]) != 2 {
		return "", nil
	}
	sizes, err := parseSizes(head[0])
	if err != nil {
		return "", nil
	}
	n, m := sizes[0], sizes[1]
	if wrapped := len(head[2]) >= 8 && len(head[2]) < n; !wrapped && (len(head[2]) != n || len(head[3]) != m && n < 8) {
		return "", nil
	}
	if !body.hasWidth(2) {
		return Alist, nil
	}
	if _, err := readAlist(ctx, body.opening(), &header{}); err == nil && len(body.head(8)) == 8 {
		return "", errorAt(body.line, "this is both a 2×2 alist and a matrix of two columns: give --format alist or --format text")
	}
	return "", nil
}

func readAlist(ctx context.Context, body passage, h *header) (*File, error) {
	in := newStream(ctx, body, h)
	var sizes [4]int // columns, rows, and their largest degrees
	for k := range sizes {
		var err error
		if sizes[k], err = in.integer("a size", 0, maxDimension); err != nil {
			return nil, err
		}
	}
	n, m := sizes[0], sizes[1]
	colDegrees, err := in.degrees(n, min(m, sizes[2]))
	if err != nil {
		return nil, err
	}
	rowDegrees, err := in.degrees(m, min(n, sizes[3]))
	if err != nil {
		return nil, err
	}
	h.imply("2", "", body.line)
	f, err := h.chooseField()
	if err != nil {
		return nil, err
	}
	s, rows := newSparseSink(f, m, n, 0), make([][]int, m)
	for j, degree := range colDegrees {
		list, err := in.indices(degree, m)
		if err != nil {
			return nil, err
		}
		for _, i := range list {
			rows[i] = append(rows[i], j)
			if err := s.add(i, j, one); err != nil {
				return nil, err
			}
		}
	}
	if err := in.checkRows(rows, rowDegrees, n); err != nil {
		return nil, err
	}
	return h.finish(ctx, s, marked{})
}

func (s *stream) degrees(count, most int) (degrees []int, err error) {
	for range count {
		degree, err := s.integer("a degree", 0, most)
		if err != nil {
			return nil, err
		}
		degrees = append(degrees, degree)
	}
	return degrees, nil
}

func (s *stream) skipPadding() {
	for s.fill() && s.current[0] == '0' && (len(s.current) == 1 || strings.IndexByte(" \t", s.current[1]) >= 0) {
		s.cut(1)
	}
}

// indices returns one list, sorted and counted from 0.
func (s *stream) indices(degree, most int) (list []int, err error) {
	for range degree {
		s.skipPadding()
		index, err := s.integer("an index", 1, most)
		if err != nil {
			return nil, err
		}
		list = append(list, index-1)
	}
	slices.Sort(list)
	for k := 1; k < len(list); k++ {
		if list[k] == list[k-1] {
			return nil, s.fail("this list has the index %d twice", list[k]+1)
		}
	}
	return list, nil
}

// checkRows compares the rows' own lists, which some programs leave out, with what the columns gave.
func (s *stream) checkRows(rows [][]int, degrees []int, n int) error {
	s.skipPadding()
	listed := s.fill()
	for i, want := range rows {
		if len(want) != degrees[i] {
			return s.fail("row %d has degree %d, but is in the lists of %s", i+1, degrees[i], textio.Plural(len(want), "column"))
		}
		if !listed {
			continue
		}
		if list, err := s.indices(degrees[i], n); err != nil {
			return err
		} else if !slices.Equal(list, want) {
			return s.fail("the list of row %d disagrees with the lists of the columns", i+1)
		}
	}
	s.skipPadding()
	return s.end()
}
