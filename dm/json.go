package dm

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/blocktri/blocktri/gf"
	"github.com/blocktri/blocktri/internal/jsonform"
	"github.com/blocktri/blocktri/internal/textio"
	"github.com/blocktri/blocktri/mvsp"
)

const formatVersion = 1

// WriteJSON writes everything in r but the matrix.
func (r *Result) WriteJSON(w io.Writer) error {
	out := bufio.NewWriterSize(w, 1<<16)
	var f *gf.Field
	if !r.Matrix.IsPattern() {
		f = r.Matrix.Field()
	}
	field, err := json.Marshal(jsonform.FieldOf(f))
	if err != nil {
		return err
	}
	// A bufio.Writer keeps its first error for Flush.
	_, _ = fmt.Fprintf(out, "{\"version\": %d,\n \"field\": %s,\n \"rank\": %d", formatVersion, field, r.Rank)
	writeList(out, "blocks", r.Blocks, func(text []byte, b Block) []byte {
		kind, _ := json.Marshal(b.Kind)
		return fmt.Appendf(text, `{"kind": %s, "rows": %d, "cols": %d}`, kind, b.Rows, b.Cols)
	})
	quoted := jsonform.Quoted(r.Matrix.Field())
	for k, bases := range [][]*gf.Dense{r.RowBases, r.ColBases} {
		key := [...]string{"row_bases", "col_bases"}[k]
		if bases == nil {
			_, _ = fmt.Fprintf(out, ",\n %q: null", key)
			continue
		}
		writeList(out, key, bases, func(text []byte, basis *gf.Dense) []byte {
			if basis == nil {
				return append(text, "null"...)
			}
			return jsonform.AppendMatrix(text, *basis, quoted)
		})
	}
	appendIndex := func(text []byte, i int) []byte { return strconv.AppendInt(text, int64(i), 10) }
	writeList(out, "row_perm", r.RowPerm, appendIndex)
	writeList(out, "col_perm", r.ColPerm, appendIndex)
	_, _ = out.WriteString("}\n")
	return out.Flush()
}

func writeList[T any](out *bufio.Writer, key string, items []T, appendItem func([]byte, T) []byte) {
	_, _ = fmt.Fprintf(out, ",\n %q: [", key)
	for k, item := range items {
		text := out.AvailableBuffer()
		if k > 0 {
			text = append(text, ", "...)
		}
		_, _ = out.Write(appendItem(text, item))
	}
	_ = out.WriteByte(']')
}

type resultFile struct {
	Version  *int
	Field    json.RawMessage
	Rank     *int
	Blocks   []Block
	RowBases []json.RawMessage `json:"row_bases"`
	ColBases []json.RawMessage `json:"col_bases"`
	RowPerm  []int             `json:"row_perm"`
	ColPerm  []int             `json:"col_perm"`
}

// ReadJSON reads a decomposition of a. It checks only the syntax and the field;
// [Verify] does the rest. The keys version, field and rank may be left out.
func ReadJSON(r io.Reader, a *mvsp.Matrix) (*Result, error) {
	data, err := textio.ReadAll(context.Background(), r) // PowerShell's > saves UTF-16
	if err != nil {
		return nil, err
	}
	var file resultFile
	if err := jsonform.Unmarshal(data, &file); err != nil {
		return nil, err
	}
	m, n := a.Dims()
	switch {
	case file.Version != nil && *file.Version != formatVersion:
		return nil, fmt.Errorf("the result has format version %d, and this blocktri reads version %d", *file.Version, formatVersion)
	case file.Blocks == nil && m+n > 0:
		return nil, errors.New(`the result has no "blocks"; it should be the output of decompose --json`)
	}
	if err := checkField(file.Field, a); err != nil {
		return nil, err
	}
	result := &Result{Matrix: a, Rank: genericRank(file.Blocks), Blocks: file.Blocks, RowPerm: file.RowPerm, ColPerm: file.ColPerm}
	if file.Rank != nil {
		result.Rank = *file.Rank
	}
	if result.RowBases, err = parseBases("row_bases", file.RowBases, a.Field()); err != nil {
		return nil, err
	}
	if result.ColBases, err = parseBases("col_bases", file.ColBases, a.Field()); err != nil {
		return nil, err
	}
	return result, nil
}

// checkField compares the field that a result names, if it names one as we do, with a's.
func checkField(text json.RawMessage, a *mvsp.Matrix) error {
	var named struct{ Name, Modulus string }
	if json.Unmarshal(text, &named.Name) != nil {
		_ = json.Unmarshal(text, &named) // another program may describe its field in any way
	}
	if named.Name == "" {
		return nil
	}
	if a.IsPattern() {
		return fmt.Errorf("the result is over %.60q, but the matrix names no field", named.Name)
	}
	f, err := gf.Parse(named.Name, named.Modulus)
	if err != nil {
		return err
	}
	if want := a.Field(); f.String() != want.String() {
		return fmt.Errorf("the result is over %v, but the matrix is over %v", f, want)
	} else if named.Modulus != "" && !f.Equal(want) {
		return fmt.Errorf("the result has the modulus %s, but the matrix has %s", f.Modulus(), want.Modulus())
	}
	return nil
}

func parseBases(key string, texts []json.RawMessage, f *gf.Field) ([]*gf.Dense, error) {
	if texts == nil {
		return nil, nil
	}
	bases := make([]*gf.Dense, len(texts))
	for part, text := range texts {
		if bytes.Equal(text, []byte("null")) {
			continue
		}
		basis, err := jsonform.ParseMatrix(f, text)
		if err != nil {
			return nil, fmt.Errorf("%s[%d]: %w", key, part, err)
		}
		bases[part] = &basis
	}
	return bases, nil
}
