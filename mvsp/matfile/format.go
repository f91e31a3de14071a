package matfile

import (
	"fmt"
	"strings"
)

// Format is a way to spell a matrix. All can be read, and [Write] lists those that can be written.
type Format string

// The formats.
const (
	MatrixMarket Format = "mtx"
	SMS          Format = "sms"
	Alist        Format = "alist"
	MeatAxe      Format = "meataxe"
	Text         Format = "text" // typed rows
	CSV          Format = "csv"  // with commas or semicolons
	TSV          Format = "tsv"
	LaTeX        Format = "latex"
	Brackets     Format = "brackets" // Sage, MATLAB, NumPy, JSON and their like
)

var formatNames = map[string]Format{
	"mtx": MatrixMarket, "mm": MatrixMarket, "market": MatrixMarket, "matrixmarket": MatrixMarket, "matrix-market": MatrixMarket,
	"sms": SMS, "alist": Alist, "meataxe": MeatAxe,
	"text": Text, "txt": Text, "typed": Text, "csv": CSV, "tsv": TSV, "tab": TSV, "latex": LaTeX, "tex": LaTeX,
	"brackets": Brackets, "json": Brackets, "sage": Brackets, "matlab": Brackets, "numpy": Brackets,
}

// ParseFormat takes a format's name or its usual extension, in any letter case.
func ParseFormat(name string) (Format, error) {
	format, known := formatNames[strings.ToLower(strings.TrimPrefix(name, "."))]
	if !known {
		return "", fmt.Errorf("the format %s is not mtx, sms, alist, meataxe, text, csv, tsv, latex or brackets", quote(name))
	}
	return format, nil
}
