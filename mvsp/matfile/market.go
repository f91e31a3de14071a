package matfile

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/blocktri/blocktri/gf"
	"github.com/blocktri/blocktri/internal/limit"
	"github.com/blocktri/blocktri/internal/textio"
)

var (
	// bannerStart also takes in broken banners, whose files would otherwise pass for typed rows.
	bannerStart = lazyPattern(`(?i)^(?:%%\s*matrix\s*market|%%matrix\S*\s+matrix|%*\s*matrixmarket\s+(?:matrix|vector)\b)`)
	symmetries  = []string{"general", "symmetric", "skew-symmetric", "hermitian"}
	numbersOf   = map[string]int{"pattern": 0, "integer": 1, "unsigned-integer": 1, "real": 1, "double": 1, "complex": 2}
)

func parseBanner(line string) (*listing, error) {
	found := strings.Fields(strings.ToLower(plain(line)))
	if len(found) != 5 || found[0] != "%%matrixmarket" && found[0] != "%matrixmarket" || found[1] != "matrix" {
		return nil, fmt.Errorf(`the banner %s is not like "%%%%MatrixMarket matrix coordinate integer general"`, quote(line))
	}
	layout, kind := found[2], found[3]
	numbers, known := numbersOf[kind]
	l := &listing{
		lineShape: lineShape{array: layout == "array", numbers: numbers}, integer: strings.HasSuffix(kind, "integer"),
		symmetry: symmetry(slices.Index(symmetries, found[4])),
	}
	switch {
	case !l.array && layout != "coordinate":
		return nil, fmt.Errorf("the layout %s is neither coordinate nor array", quote(layout))
	case !known:
		return nil, fmt.Errorf("the type %s is not pattern, integer, real or complex", quote(kind))
	case l.symmetry < 0:
		return nil, fmt.Errorf("the symmetry %s is not general, symmetric, skew-symmetric or hermitian", quote(found[4]))
	case numbers == 0 && l.array:
		return nil, errors.New("a pattern cannot be an array")
	case numbers == 0 && l.symmetry > symmetric:
		return nil, fmt.Errorf("a pattern cannot be %s", found[4])
	}
	return l, nil
}

func readMarket(ctx context.Context, text *lines, h *header) (*File, error) {
	line, more := text.next()
	for ; more && !bannerStart().MatchString(plain(line)); line, more = text.next() {
		if taken, err := h.take(line, text.number); err != nil {
			return nil, err
		} else if !taken {
			break
		}
	}
	l, err := parseBanner(line)
	if err != nil {
		return nil, atLine(text.number, err)
	}
	if line, err = text.skipHeader(h); err != nil {
		return nil, err
	}
	f, err := h.chooseField()
	if err != nil {
		return nil, err
	}
	if err := l.begin(f, line, text); err != nil {
		return nil, atLine(text.number, err)
	}
	for {
		line, more, err := l.nextOdd(text, h)
		switch {
		case err != nil:
			return nil, err
		case !more && l.seen < l.most:
			return nil, errorAt(text.number, "the file ends after %d of its %s", l.seen, textio.Plural(l.most, "entry"))
		case !more:
			return h.finish(ctx, l.sink, marked{})
		case l.seen == l.most:
			return nil, errorAt(text.number, "%s follows the last of the %s", quote(line), textio.Plural(l.most, "entry"))
		}
		if err := l.parse(line); err != nil {
			return nil, atLine(text.number, err)
		}
	}
}

// begin reads the line of sizes and makes the sink.
func (l *listing) begin(f *gf.Field, line string, text *lines) error {
	count, want := 3, "rows, columns and entries"
	if l.array {
		count, want = 2, "rows and columns"
	}
	sizes, err := parseSizes(words(line))
	if errors.Is(err, limit.Err) {
		return err
	} else if err != nil || len(sizes) != count {
		return fmt.Errorf("want the numbers of %s, not %s", want, quote(line))
	}
	m, n := sizes[0], sizes[1]
	if l.symmetry != general && m != n {
		return fmt.Errorf("a %s matrix must be square, not %d×%d", symmetries[l.symmetry], m, n)
	}
	switch {
	case !l.array:
		l.most = sizes[2]
	case l.symmetry == general:
		l.most = m * n
	default:
		l.most, l.i = n*(n+1)/2-n*l.firstRow(0), l.firstRow(0)
	}
	if err := checkDimensions(m, n, l.most); err != nil {
		return err
	}
	if l.array && l.most <= maxEntries && text.holds(2*l.most-1) {
		l.sink, err = newDenseSink(f, m, n, true)
		return err
	}
	termsPerLine := max(1, l.numbers)
	if l.symmetry != general {
		termsPerLine *= 2
	}
	l.sink = newSparseSink(f, m, n, min(l.most, maxEntries)*termsPerLine)
	if l.values != nil {
		l.values.onlyPlaces = l.numbers == 0
	}
	const shortestLine = int64(len("1 1\n"))
	if int64(l.most) <= min(maxEntries, text.source.Size()/shortestLine) {
		l.reserve(l.claimed)
	}
	return nil
}

// parseSizes reads natural numbers.
func parseSizes(found []string) ([]int, error) {
	sizes := make([]int, len(found))
	for k, word := range found {
		size, err := strconv.ParseUint(strings.TrimPrefix(word, "+"), 10, strconv.IntSize-1)
		if errors.Is(err, strconv.ErrRange) {
			return nil, limit.Errorf("the size %s is more than %d", quote(word), math.MaxInt)
		} else if err != nil {
			return nil, fmt.Errorf("%s is not a size", quote(word))
		}
		sizes[k] = int(size)
	}
	return sizes, nil
}
