package matfile

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/blocktri/blocktri/mvsp"
)

// Options override what a file says. Each is text as a user would type it, or "".
type Options struct {
	Field, Modulus     string // as for gf.Parse
	RowParts, ColParts string // "2,2,2", "2x3" (size × count), or one size to repeat
}

// File is the content of a matrix file.
type File struct {
	Matrix *mvsp.Matrix
}

// Error is a fault at some line of a file.
type Error struct {
	Line int // from 1
	Err  error
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Err) }
func (e *Error) Unwrap() error { return e.Err }

func atLine(line int, err error) error {
	if err == nil || line == 0 {
		return err
	}
	return &Error{line, err}
}

func errorAt(line int, format string, args ...any) error {
	return atLine(line, fmt.Errorf(format, args...))
}

// Read reads one matrix.
func Read(ctx context.Context, r io.Reader, options Options) (*File, error) {
	var buffer bytes.Buffer
	if _, err := buffer.ReadFrom(r); err != nil {
		return nil, err
	}
	text := bytes.TrimPrefix(buffer.Bytes(), []byte("\ufeff"))
	start := bytes.TrimSpace(text[:min(len(text), 1024)])
	read := readTyped
	switch {
	case len(bytes.TrimSpace(text)) == 0:
		return nil, errors.New("the file is empty")
	case bytes.HasPrefix(bytes.ToLower(start), []byte("%%matrix")):
		read = readMarket
	}
	matrix, err := read(ctx, &lines{rest: text}, &header{options: options})
	if err != nil {
		return nil, err
	}
	return &File{Matrix: matrix}, nil
}

// lines walks through a text.
type lines struct {
	rest   []byte
	number int // of the line last returned
}

// next returns the next line that is not blank, trimmed.
func (l *lines) next() ([]byte, bool) {
	for len(l.rest) > 0 {
		var line []byte
		line, l.rest, _ = bytes.Cut(l.rest, []byte("\n"))
		l.number++
		if line = bytes.TrimSpace(line); len(line) > 0 {
			return line, true
		}
	}
	return nil, false
}
