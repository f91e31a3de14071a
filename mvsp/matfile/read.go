package matfile

import (
	"context"
	"fmt"
	"io"

	"github.com/blocktri/blocktri/internal/textio"
	"github.com/blocktri/blocktri/mvsp"
)

// Options override what a file says. Each is text as a user would type it, or "".
type Options struct {
	Field, Modulus     string // as for gf.Parse
	RowParts, ColParts string // "2,2,2", "2x3" (size × count), or one size to repeat
	Format             Format // as for [ParseFormat]; by default the content tells
	Encoding           string // of text that is not Unicode, such as "cp1251" or "gbk"; by default "cp1252"
}

// File is the content of a matrix file.
type File struct {
	Matrix *mvsp.Matrix
	// Each list is nil, or names every row or every column.
	RowLabels, ColLabels []string

	values *values
}

// LineError is a fault at some line of a file. Its fields are Line, an int from 1, and Err, which it wraps.
type LineError = textio.LineError

func atLine(line int, err error) error {
	if err == nil || line == 0 {
		return err
	}
	return &LineError{Line: line, Err: err}
}

func errorAt(line int, format string, args ...any) error {
	return atLine(line, fmt.Errorf(format, args...))
}

// Read reads one matrix.
func Read(ctx context.Context, r io.Reader, options Options) (*File, error) {
	text := &lines{source: textio.NewReader(ctx, r)}
	text.supply = text.source.Next
	if err := text.source.SetCodePage(options.Encoding); err != nil {
		return nil, err
	}
	file, err := read(ctx, text, &header{options: options})
	if text.err != nil { // the parser saw only that the text stopped
		err = text.err
	}
	if err != nil {
		return nil, err
	}
	return file, nil
}
