package matfile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/blocktri/blocktri/gf"
	"github.com/blocktri/blocktri/mvsp"
)

// setting is a header value and its line, which is 0 for an option.
type setting struct {
	text string
	line int
}

// header gathers what a file and the options say besides the entries.
type header struct {
	options                            Options
	field, modulus, rowParts, colParts setting
}

// take reads a line of the form "key: value", and reports whether the key is ours.
func (h *header) take(line string, number int) (bool, error) {
	key, value, _ := strings.Cut(line, ":")
	key, value = strings.ToLower(strings.TrimSpace(key)), strings.TrimSpace(value)
	to := map[string]*setting{"field": &h.field, "modulus": &h.modulus, "row-parts": &h.rowParts, "col-parts": &h.colParts}[key]
	if to == nil || value == "" {
		return false, nil
	}
	if to.line != 0 && to.text != value {
		return true, errorAt(number, "%s is %.40q here, but %.40q on line %d", key, value, to.text, to.line)
	}
	*to = setting{value, number}
	return true, nil
}

func override(option string, inFile setting) setting {
	if option != "" {
		return setting{text: option}
	}
	return inFile
}

// chosenField returns nil if there is none.
func (h *header) chosenField() (*gf.Field, error) {
	name, modulus := override(h.options.Field, h.field), override(h.options.Modulus, h.modulus)
	if name.text == "" {
		if modulus.text != "" {
			return nil, errorAt(modulus.line, "a modulus needs a field; give --field")
		}
		return nil, nil
	}
	f, err := gf.Parse(name.text, "")
	if err != nil || modulus.text == "" {
		return f, atLine(name.line, err)
	}
	if own, err := gf.Parse(h.field.text, ""); modulus.line != 0 && err == nil && !own.Equal(f) {
		return f, nil // the file's modulus goes with the field that was overridden
	}
	f, err = gf.Parse(name.text, modulus.text)
	return f, atLine(modulus.line, err)
}

// partition cuts the entries into parts. The ruled sizes are nil unless the file draws rules.
func (h *header) partition(s *sink, ruledRows, ruledCols []int) (*mvsp.Matrix, error) {
	entries, err := s.finish()
	if err != nil {
		return nil, err
	}
	m, n := entries.Dims()
	rows, err := chooseParts("row", override(h.options.RowParts, h.rowParts), ruledRows, m)
	if err != nil {
		return nil, err
	}
	cols, err := chooseParts("column", override(h.options.ColParts, h.colParts), ruledCols, n)
	if err != nil {
		return nil, err
	}
	if s.field != nil {
		return mvsp.New(entries, rows, cols)
	}
	if rows != nil && len(rows) < m || cols != nil && len(cols) < n {
		return nil, errors.New(`parts larger than 1×1 need a field: give --field, or a line such as "field: GF(2)"`)
	}
	return mvsp.NewPattern(entries)
}

func chooseParts(side string, given setting, ruled []int, total int) ([]int, error) {
	if given.text == "" {
		return ruled, nil
	}
	sizes, err := parseParts(given.text, total)
	if err != nil {
		return nil, errorAt(given.line, "%s parts %.40q: %w", side, given.text, err)
	}
	if given.line != 0 && len(ruled) > 1 && !slices.Equal(sizes, ruled) {
		return nil, errorAt(given.line, "the %s parts are %s here, but the rules mark %s", side, FormatParts(sizes), FormatParts(ruled))
	}
	return sizes, nil
}

func parseParts(text string, total int) ([]int, error) {
	text = strings.NewReplacer(",", " ", "×", "x", "*", "x").Replace(strings.ToLower(text))
	words := strings.Fields(strings.NewReplacer(" x ", "x", " x", "x", "x ", "x").Replace(text))
	sizes, sum := []int{}, int64(0)
	for _, word := range words {
		first, second, repeated := strings.Cut(word, "x")
		size, err := strconv.ParseInt(first, 10, 32)
		count := int64(1)
		if repeated && err == nil {
			count, err = strconv.ParseInt(second, 10, 32)
		}
		if err != nil || size < 1 || count < 1 {
			return nil, fmt.Errorf("%.20q is not a positive size, or size x count", word)
		}
		if len(words) == 1 && !repeated {
			if count = int64(total) / size; count*size != int64(total) {
				return nil, fmt.Errorf("%d does not divide the matrix's %d", size, total)
			}
		}
		if sum += size * count; sum > int64(total) {
			return nil, fmt.Errorf("they add up to at least %d, but the matrix has %d", sum, total)
		}
		sizes = append(sizes, slices.Repeat([]int{int(size)}, int(count))...)
	}
	if sum != int64(total) {
		return nil, fmt.Errorf("they add up to %d, but the matrix has %d", sum, total)
	}
	return sizes, nil
}

// FormatParts spells part sizes as [Options] takes them, with repeats folded: "4 2x3".
func FormatParts(sizes []int) string {
	var words []string
	for lo, hi := 0, 0; lo < len(sizes); lo = hi {
		for hi < len(sizes) && sizes[hi] == sizes[lo] {
			hi++
		}
		if words = append(words, strconv.Itoa(sizes[lo])); hi-lo > 1 {
			words[len(words)-1] += "x" + strconv.Itoa(hi-lo)
		}
	}
	return strings.Join(words, " ")
}
