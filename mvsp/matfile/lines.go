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
	rest   []byte // of the present piece
	number int    // of the line last taken
	err    error  // why there is no more, if not the end of the file
}

func (l *lines) fill() bool {
	for len(l.rest) == 0 && l.err == nil {
		piece, err := l.source.Next()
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

func isBlank(c rune) bool { return plainRune(c) <= ' ' && (c >= '\t' && c <= '\r' || c >= ' ') }

// all brings the rest of the text into memory.
func (l *lines) all() []byte {
	if l.err == nil {
		l.rest, l.err = l.source.Rest(l.rest)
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

// words splits a line of a format that has only numbers, and drops a comment at its end.
func words(line string) []string {
	if at := strings.IndexAny(line, "%#"); at > 0 && isBlank(rune(line[at-1])) {
		line = line[:at]
	}
	return strings.Fields(plain(line))
}

func skipSpaces(text []byte, at int) int {
	for at < len(text) && (text[at] == ' ' || text[at] == '\t') {
		at++
	}
	return at
}
