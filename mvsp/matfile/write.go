package matfile

import (
	"bufio"
	"fmt"
	"io"
	"strconv"

	"github.com/blocktri/blocktri/gf"
)

// Write writes the file as Matrix Market, with its field, modulus and parts.
func Write(w io.Writer, file *File) error {
	a, out := file.Matrix, bufio.NewWriterSize(w, 1<<16)
	entries := gf.ToSparse(a.Entries())
	m, n := a.Dims()
	head := "%%MatrixMarket matrix coordinate pattern general\n"
	if !a.IsPattern() {
		head = fmt.Sprintf("%%%%MatrixMarket matrix coordinate integer general\n%% field: %v\n", a.Field())
		if modulus := a.Field().Modulus(); modulus != "" {
			head += "% modulus: " + modulus + "\n"
		}
		head += fmt.Sprintf("%% row-parts: %s\n%% col-parts: %s\n", FormatParts(a.RowParts()), FormatParts(a.ColParts()))
	}
	// A bufio.Writer keeps its first error for Flush.
	_, _ = fmt.Fprintf(out, "%s%d %d %d\n", head, m, n, entries.Len())
	for i := range m {
		for j, v := range entries.Nonzeros(i) {
			line := append(strconv.AppendInt(out.AvailableBuffer(), int64(i+1), 10), ' ')
			if line = strconv.AppendInt(line, int64(j+1), 10); !a.IsPattern() {
				line = v.Append(append(line, ' '))
			}
			_, _ = out.Write(append(line, '\n'))
		}
	}
	return out.Flush()
}
