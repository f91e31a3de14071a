package matfile

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/blocktri/blocktri/mvsp"
)

// market is what the banner of a Matrix Market file declares.
type market struct {
	array    bool
	numbers  int // for each entry: 0 in a pattern, 2 if complex
	symmetry string
}

func parseBanner(line string) (market, error) {
	words := strings.Fields(strings.ToLower(line))
	if len(words) != 5 || words[0] != "%%matrixmarket" || words[1] != "matrix" {
		return market{}, fmt.Errorf("the banner %.60q is not like \"%%%%MatrixMarket matrix coordinate integer general\"", line)
	}
	numbers, known := map[string]int{"pattern": 0, "integer": 1, "real": 1, "double": 1, "complex": 2}[words[3]]
	switch {
	case words[2] != "array" && words[2] != "coordinate":
		return market{}, fmt.Errorf("the layout %.20q is neither coordinate nor array", words[2])
	case !known || numbers == 0 && words[2] == "array":
		return market{}, fmt.Errorf("the %s layout has no entries of type %.20q", words[2], words[3])
	case !slices.Contains([]string{"general", "symmetric", "skew-symmetric", "hermitian"}, words[4]):
		return market{}, fmt.Errorf("the symmetry %.20q is not general, symmetric, skew-symmetric or hermitian", words[4])
	}
	return market{words[2] == "array", numbers, words[4]}, nil
}

func readMarket(ctx context.Context, text *lines, h *header) (*mvsp.Matrix, error) {
	line, _ := text.next()
	kind, err := parseBanner(string(line))
	if err != nil {
		return nil, atLine(text.number, err)
	}
	for line, _ = text.next(); len(line) > 0 && line[0] == '%'; line, _ = text.next() {
		if _, err := h.take(strings.TrimLeft(string(line), "%"), text.number); err != nil {
			return nil, err
		}
	}
	f, err := h.chosenField()
	if err != nil {
		return nil, err
	}
	m, n, count, err := kind.parseSize(line)
	if err != nil {
		return nil, atLine(text.number, err)
	}
	s, err := newSink(f, m, n)
	if err != nil {
		return nil, atLine(text.number, err)
	}
	if err := kind.readEntries(ctx, text, s, count); err != nil {
		return nil, atLine(text.number, err)
	}
	return h.partition(s, nil, nil)
}

func (k market) parseSize(line []byte) (m, n, count int, err error) {
	words, want := strings.Fields(string(line)), "rows, columns and entries"
	if k.array {
		words, want = append(words, "0"), "rows and columns"
	}
	var sizes [3]int
	for i := range sizes {
		if len(words) == len(sizes) {
			sizes[i], err = strconv.Atoi(words[i])
		}
		if len(words) != len(sizes) || err != nil || sizes[i] < 0 {
			return 0, 0, 0, fmt.Errorf("want the numbers of %s, not %.60q", want, line)
		}
	}
	switch m, n, count = sizes[0], sizes[1], sizes[2]; {
	case k.symmetry != "general" && m != n:
		return 0, 0, 0, fmt.Errorf("a %s matrix must be square, not %d×%d", k.symmetry, m, n)
	case !k.array:
	case k.symmetry == "general":
		count = m * n
	default:
		count = n*(n+1)/2 - n*k.firstRow(0)
	}
	return m, n, count, nil
}

// firstRow returns where an array begins column j.
func (k market) firstRow(j int) int {
	switch k.symmetry {
	case "general":
		return 0
	case "skew-symmetric":
		return j + 1
	}
	return j
}

func (k market) readEntries(ctx context.Context, text *lines, s *sink, count int) error {
	i, j, want := k.firstRow(0)-1, 0, k.numbers
	if !k.array {
		want += 2
	}
	var words [][]byte
	for seen := 0; ; {
		line, more := text.next()
		switch {
		case !more && seen < count:
			return fmt.Errorf("the file ends after %d of its %d entries", seen, count)
		case !more:
			return nil
		case line[0] == '%':
			continue
		case seen == count:
			return fmt.Errorf("%.40q follows the last of the %d entries", line, count)
		case seen%(1<<16) == 0 && ctx.Err() != nil:
			return ctx.Err()
		}
		if words = slices.AppendSeq(words[:0], bytes.FieldsSeq(line)); len(words) != want {
			return fmt.Errorf("%.60q has %d numbers, but an entry has %d", line, len(words), want)
		}
		var err error
		if !k.array {
			if i, err = parseIndex("row", words[0], s.m); err == nil {
				j, err = parseIndex("column", words[1], s.n)
			}
		} else if i++; i == s.m {
			j++
			i = k.firstRow(j)
		}
		if err == nil {
			err = k.store(s, i, j, words[want-k.numbers:])
		}
		if seen++; err != nil {
			return err
		}
	}
}

func parseIndex(side string, word []byte, n int) (int, error) {
	i, err := strconv.Atoi(string(word))
	if err != nil || i < 1 || i > n {
		return 0, fmt.Errorf("the %s index %.20q is not from 1 to %d", side, word, n)
	}
	return i - 1, nil
}

func (k market) store(s *sink, i, j int, numbers [][]byte) error {
	if k.numbers == 0 {
		numbers = [][]byte{[]byte("1")}
	}
	for part, number := range numbers {
		err := s.add(i, j, number, part == 1, false)
		if err == nil && i != j && k.symmetry != "general" {
			err = s.add(j, i, number, part == 1, k.symmetry == "skew-symmetric" || k.symmetry == "hermitian" && part == 1)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
