package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/pflag"

	"github.com/blocktri/blocktri/dm"
	"github.com/blocktri/blocktri/gf"
	"github.com/blocktri/blocktri/internal/jsonform"
	"github.com/blocktri/blocktri/internal/textio"
	"github.com/blocktri/blocktri/mvsp"
	"github.com/blocktri/blocktri/mvsp/matfile"
)

// mostShown is the most entries of a solution or a proof that text for people shows.
const mostShown = 1000

type solveJSON struct {
	Version  int              `json:"version"`
	Field    *jsonform.Field  `json:"field"`
	Solvable bool             `json:"solvable"`
	X        *jsonform.Matrix `json:"x,omitempty"`
	Column   *int             `json:"column,omitempty"`
	Y        json.RawMessage  `json:"y,omitempty"`
}

var solveCommand = command{
	name: "solve", operands: "FILE RHS",
	summary: "solve A·x = b for each column b of RHS, or prove that there is no x",
	example: "A.mtx b.txt --field 65521 --parts 4 --output x.mtx",
	define: func(s *session, flags *pflag.FlagSet) action {
		input := defineMatrixFlags(flags)
		output := flags.String("output", "", "write x to this `file`, in the format that its extension names")
		return func(ctx context.Context, operands []string) error {
			file, err := input.read(ctx, s, operands[0])
			if err != nil {
				return err
			}
			a := file.Matrix
			if a.IsPattern() {
				return withName(operands[0], errors.New("the solution depends on the field: give --field"))
			}
			b, err := readFile(s, operands[1], func(r io.Reader) (gf.Dense, error) { return readRightSides(ctx, r, a, input) })
			if err != nil {
				return err
			}
			x, err := compute(s, func() (gf.Dense, error) {
				result, err := dm.Decompose(ctx, a, mvsp.Options{Seed: s.seed})
				if err != nil {
					return gf.Dense{}, err
				}
				return result.Solve(ctx, b)
			})
			if proof, ok := errors.AsType[*dm.NoSolution](err); ok {
				return cmp.Or(printProof(s, file, b, proof), errNo)
			} else if err != nil {
				return err
			}
			return reportSolution(ctx, s, file, x, *output)
		}
	},
}

// readRightSides reads a matrix over a's field, with a row for each of a's. One row of that length is taken as a column.
func readRightSides(ctx context.Context, r io.Reader, a *mvsp.Matrix, flags *matrixFlags) (gf.Dense, error) {
	f := a.Field()
	// A first reading finds out whether the file names a field of its own, which must not be overruled in silence.
	var seen bytes.Buffer
	options := matfile.Options{Field: flags.Field, Modulus: flags.Modulus, Encoding: flags.Encoding, RowParts: "1", ColParts: "1"}
	file, err := matfile.Read(ctx, io.TeeReader(r, &seen), options)
	if err != nil || file.Matrix.IsPattern() {
		options.Field, options.Modulus = f.String(), f.Modulus()
		file, err = matfile.Read(ctx, io.MultiReader(&seen, r), options)
	}
	if err != nil {
		return gf.Dense{}, err
	}
	b := file.Matrix.Entries()
	m, _ := a.Dims()
	rows, cols := b.Dims()
	switch {
	case !b.Field().Equal(f):
		return gf.Dense{}, fmt.Errorf("the right-hand side is over %s, but the matrix is over %s", describeField(b.Field()), describeField(f))
	case rows != m && (rows != 1 || cols != m):
		return gf.Dense{}, fmt.Errorf("the right-hand side is %d×%d, but the matrix has %s", rows, cols, textio.Plural(m, "row"))
	}
	if err := f.CheckSize(rows, cols); err != nil {
		return gf.Dense{}, err
	}
	if rows != m {
		return b.Dense().T(), nil
	}
	return b.Dense(), nil
}

func reportSolution(ctx context.Context, s *session, file *matfile.File, x gf.Dense, output string) error {
	if output != "" {
		parted, err := mvsp.New(x, file.Matrix.ColParts(), nil)
		if err != nil {
			return err
		}
		if err := s.saveMatrix(ctx, output, &matfile.File{Matrix: parted, RowLabels: file.ColLabels}); err != nil || output == "-" {
			return err
		}
	}
	if s.json {
		return printJSON(s, solveJSON{Version: 1, Field: fieldJSON(file.Matrix), Solvable: true, X: (*jsonform.Matrix)(&x)})
	}
	text := describeMatrix(file.Matrix) + "solved for " + textio.Plural(x.Cols(), "right-hand side") + "\n"
	if x.Rows()*x.Cols() > mostShown {
		return s.print(text + "Use --json or --output for x.\n")
	}
	return s.print(text + "\n" + labelledRows("x", x, file.ColLabels).String())
}

func printProof(s *session, file *matfile.File, b gf.Dense, proof *dm.NoSolution) error {
	if s.json {
		rows := jsonform.AppendMatrix(nil, proof.Y, jsonform.Quoted(b.Field()))
		return printJSON(s, solveJSON{Version: 1, Field: fieldJSON(file.Matrix), Column: &proof.Column, Y: rows[1 : len(rows)-1]})
	}
	text := describeMatrix(file.Matrix) + "no solution"
	if b.Cols() > 1 {
		text += fmt.Sprintf(" for right-hand side %d (counting from 0)", proof.Column)
	}
	text += fmt.Sprintf(": y·A = 0, but y·b = %v\n", proof.Y.Mul(b).At(0, proof.Column))
	if proof.Y.Cols() > mostShown {
		return s.print(text + "Use --json for y.\n")
	}
	return s.print(text + "\n" + labelledRows("y", proof.Y.T(), file.RowLabels).String())
}

// labelledRows lays out a matrix, with each row after its label if there are any.
func labelledRows(title string, a gf.Dense, labels []string) panel {
	lines := grid(title, a.Rows(), a.Cols(), nil, nil, func(i, j int) string { return a.At(i, j).String() })
	column := panel(labels).width()
	for i, name := range labels {
		lines[1+i] = "  " + name + strings.Repeat(" ", column-width(name)) + lines[1+i]
	}
	return lines
}
