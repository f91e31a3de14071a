package matfile

import (
	"bytes"
	"errors"
	"io"
	"strings"

	"github.com/blocktri/blocktri/internal/textio"
)

// lines walks through a text that arrives in pieces.
type lines struct {
	source *textio.Reader
	supply func() ([]byte, error) // the source's next piece
	rest   []byte                 // of the present piece
	number int                    // of the line last taken
	err    error                  // why there is no more, if not the end of the file

	before []byte // rest, as it was with that line at its head
	whole  bool   // rest runs to the end of the file
}

func (l *lines) fill() bool {
	for len(l.rest) == 0 && l.err == nil {
		piece, err := l.supply()
		if errors.Is(err, io.EOF) {
			break
		}
		l.rest, l.err = piece, err
	}
	return len(l.rest) > 0
}

// next returns the next line that is not blank, trimmed.
func (l *lines) next() (string, bool) {
	for l.fill() {
		var line []byte
		l.before = l.rest
		line, l.rest, _ = bytes.Cut(l.rest, []byte("\n"))
		if l.number++; len(line) == 0 {
			continue
		}
		if text := strings.TrimFunc(string(line), isBlank); text != "" {
			return text, true
		}
	}
	return "", false
}

// unread gives back the line that next has just returned.
func (l *lines) unread() { l.rest, l.number = l.before, l.number-1 }

func isBlank(c rune) bool { return plainRune(c) <= ' ' && (c >= '\t' && c <= '\r' || c >= ' ') }

// all brings the rest of the text into memory.
func (l *lines) all() []byte {
	if l.err == nil && !l.whole {
		l.rest, l.err = l.source.Rest(l.rest)
		l.whole = true
	}
	return l.rest
}

// holds reports whether the file is at least so many bytes long.
func (l *lines) holds(size int) bool { return l.source.Size() >= int64(size) || len(l.all()) >= size }

// skipHeader gives the comments and header keys to h, and returns the first line of another kind.
func (l *lines) skipHeader(h *header) (string, error) {
	for line, more := l.next(); more; line, more = l.next() {
		if taken, err := h.take(line, l.number); err != nil || !taken {
			return line, err
		}
	}
	return "", errorAt(l.number, "the file ends before it gives the size of the matrix")
}

// passage is text in memory, with the number of its first line.
type passage struct {
	text string
	line int
}

// remainder takes all that is left.
func (l *lines) remainder() passage {
	p := passage{string(l.all()), l.number + 1}
	l.rest, l.before = nil, nil
	return p
}

// lines yields each line that is not blank, trimmed, with its number.
func (p passage) lines(yield func(int, string) bool) {
	number := p.line
	for line := range strings.Lines(p.text) {
		if line = strings.TrimFunc(line, isBlank); line != "" && !yield(number, line) {
			return
		}
		number++
	}
}

// from returns the text from an offset on.
func (p passage) from(at int) passage {
	return passage{p.text[at:], p.line + strings.Count(p.text[:at], "\n")}
}

// opening returns enough of the text to tell its format by.
func (p passage) opening() passage {
	const mostLines, mostBytes = 200, 1 << 18
	end, count := 0, 0
	for line := range strings.Lines(p.text) {
		if end += len(line); isContent(strings.TrimFunc(line, isBlank)) {
			count++
		}
		if count == mostLines || count > 2 && end > mostBytes {
			break
		}
	}
	return passage{p.text[:min(end, 4*mostBytes)], p.line}
}

// words splits a line of a format that has only numbers, and drops a comment at its end.
func words(line string) []string {
	return strings.Fields(uncommented(line))
}

func uncommented(line string) string {
	if at := strings.IndexAny(line, "%#"); at > 0 && isBlank(rune(line[at-1])) {
		line = line[:at]
	}
	return plain(line)
}

func skipSpaces(text []byte, at int) int {
	for at < len(text) && (text[at] == ' ' || text[at] == '\t') {
		at++
	}
	return at
}
