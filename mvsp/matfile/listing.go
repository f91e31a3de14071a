package matfile

import (
	"encoding/binary"
	"errors"
	"fmt"
	"strconv"

	"github.com/blocktri/blocktri/internal/limit"
)

type symmetry int

const (
	general symmetry = iota
	symmetric
	skewSymmetric
	hermitian
)

// listing reads the entries of Matrix Market and SMS, which give one to a line.
//
// Three routes share the work, each slower and more patient than the last.
// scanTidy takes what programs write: short integers between single spaces. scan
// takes any line of short numbers. Both stop, having changed nothing, at a line
// that they cannot take, whether a comment, a long number or a fault. parse
// then takes that one line, and alone has to explain what is wrong.
type listing struct {
	*sink
	symmetry symmetry
	array    bool // no indices: the entries run down the columns
	integer  bool
	numbers  int // for each entry: 0 in a pattern, 2 if complex

	seen, most int
	i, j       int // where an array's next entry goes
}

// firstRow returns where an array begins column j.
func (l *listing) firstRow(j int) int {
	switch l.symmetry {
	case general:
		return 0
	case skewSymmetric:
		return j + 1
	}
	return j
}

// nextOdd reads on, and returns the first line that scan cannot take and that is not a comment.
func (l *listing) nextOdd(text *lines, h *header) (line string, more bool, err error) {
	for text.fill() {
		before := l.seen
		text.rest = text.rest[l.scan(text.rest):]
		if text.number += l.seen - before; len(text.rest) == 0 {
			continue
		}
		if line, more = text.next(); !more || line[0]-'0' <= 9 {
			return line, more, nil
		}
		if taken, err := h.take(line, text.number); err != nil || !taken {
			return line, true, err
		}
	}
	return "", false, nil
}

// scan returns how many bytes it took.
func (l *listing) scan(text []byte) (done int) {
	tidy := l.numbers < 2
	for most := min(l.most, maxEntries); l.seen < most; {
		if tidy {
			taken := l.scanTidy(text[done:], most)
			if done, tidy = done+taken, taken > 0; l.seen == most {
				break
			}
		}
		at, i, j := skipSpaces(text, done), l.i, l.j
		if !l.array {
			row, rowEnd := scanDigits(text, at, 0)
			start := skipSpaces(text, rowEnd)
			col, end := scanDigits(text, start, 0)
			if row-1 >= uint64(l.m) || col-1 >= uint64(l.n) || rowEnd-at > wordDigits || end-start > wordDigits {
				return done
			}
			if i, j, at = int(row-1), int(col-1), skipSpaces(text, end); at == end && l.numbers > 0 {
				return done
			}
		}
		re, im := one, number{}
		if l.numbers > 0 {
			var end int
			if re, end = scanShort(text, at); end < 0 {
				return done
			}
			if at = skipSpaces(text, end); l.numbers == 2 {
				if at == end {
					return done
				}
				if im, end = scanShort(text, at); end < 0 {
					return done
				}
				at = skipSpaces(text, end)
			}
		}
		if at == len(text) || text[at] != '\n' || l.store(i, j, re, &im) != nil {
			return done
		}
		done = at + 1
	}
	return done
}

func (l *listing) scanTidy(text []byte, most int) (done int) {
	const window = 32 // two indices and a value of up to eight digits each, with what follows them
	for l.seen < most && done+window <= len(text) {
		line := (*[window]byte)(text[done:])
		i, j, end := l.i, l.j, -1
		if !l.array {
			row, rowEnd := leadingDigits(binary.LittleEndian.Uint64(line[:]))
			col, n := leadingDigits(binary.LittleEndian.Uint64(line[rowEnd+1:]))
			i, j, end = int(row)-1, int(col)-1, rowEnd+1+n
			if uint(i) >= uint(l.m) || uint(j) >= uint(l.n) || line[rowEnd] != ' ' || l.numbers == 1 && line[end] != ' ' {
				break
			}
		}
		v := one
		if l.numbers == 1 {
			digits, n := leadingDigits(binary.LittleEndian.Uint64(line[end+1:]))
			if n > 0 && line[end+1+n] == '\n' {
				v.digits, end = digits, end+1+n
			} else if v, end = scanShort(text[done:], end+1); end < 0 || done+end == len(text) {
				break
			}
		}
		if text[done+end] != '\n' {
			break
		}
		if l.symmetry == general && v.exponent == 0 { // nothing to check or to mirror
			if l.add(i, j, v) != nil {
				break
			}
			l.advance()
		} else if l.store(i, j, v, &number{}) != nil {
			break
		}
		done += end + 1
	}
	return done
}

func (l *listing) advance() {
	if l.seen++; l.array {
		if l.i++; l.i == l.m {
			l.j++
			l.i = l.firstRow(l.j)
		}
	}
}

func (l *listing) parse(line string) error {
	found, want := words(line), l.numbers
	if !l.array {
		want += 2
	}
	switch {
	case l.seen == maxEntries:
		return limit.Errorf("the file has more than %d entries", maxEntries)
	case len(found) != want:
		return fmt.Errorf("%s has %s, but an entry has %d", quote(line), plural(len(found), "number"), want)
	}
	i, j, err := l.i, l.j, error(nil)
	if !l.array {
		if i, err = parseIndex("row", found[0], l.m); err != nil {
			return err
		}
		if j, err = parseIndex("column", found[1], l.n); err != nil {
			return err
		}
	}
	parts := [2]number{one}
	for k, word := range found[want-l.numbers:] {
		if parts[k], err = parseNumber(word); err != nil {
			return faulty(word, err)
		}
	}
	if err := l.store(i, j, parts[0], &parts[1]); err != nil {
		if l.numbers == 1 {
			line = found[want-1]
		}
		return faulty(line, err)
	}
	return nil
}

func parseIndex(side, word string, n int) (int, error) {
	i, err := strconv.Atoi(word)
	if err != nil || i < 1 || i > n {
		return 0, fmt.Errorf("the %s index %s is not from 1 to %d", side, quote(word), n)
	}
	return i - 1, nil
}

var (
	errNotInteger        = errors.New("is not an integer, as the banner promises")
	errSkewDiagonal      = errors.New("lies on the diagonal, which is 0 in a skew-symmetric matrix")
	errHermitianDiagonal = errors.New("lies on the diagonal, which is real in a Hermitian matrix")
)

// store changes nothing if it fails: only a field refuses a value, and at its first use.
func (l *listing) store(i, j int, re number, im *number) error {
	switch {
	case l.integer && (re.exponent < 0 || re.long != nil) && !re.isInteger():
		return errNotInteger
	case l.symmetry == skewSymmetric && i == j && (!re.isZero() || !im.isZero()):
		return errSkewDiagonal
	case l.symmetry == hermitian && i == j && !im.isZero():
		return errHermitianDiagonal
	}
	if !im.isZero() {
		if err := l.addImaginary(i, j, *im); err != nil {
			return err
		}
	}
	if err := l.add(i, j, re); err != nil {
		return err
	}
	l.advance()
	switch {
	case l.symmetry == general || i == j:
		return nil
	case l.symmetry == skewSymmetric:
		return l.mirror(j, i, re.negated(), im.negated())
	case l.symmetry == hermitian:
		return l.mirror(j, i, re, im.negated())
	}
	return l.mirror(j, i, re, *im)
}

func (l *listing) mirror(i, j int, re, im number) error {
	if err := l.addImaginary(i, j, im); err != nil {
		return err
	}
	return l.add(i, j, re)
}

func plural(n int, noun string) string {
	switch {
	case n == 1:
		return "1 " + noun
	case noun == "entry":
		noun = "entrie"
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
