package matfile_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/blocktri/blocktri/mvsp/matfile"
)

// FuzzRead wants an error, or a matrix that every writer carries unchanged.
func FuzzRead(f *testing.F) {
	fields := []string{"", "2", "3", "4", "7", "8", "9", "11", "13", "16", "fp128"}
	formats := []matfile.Format{"", "", "", "mtx", "sms", "alist", "meataxe", "text", "csv", "tsv", "latex", "brackets"}
	for _, r := range slices.Concat(typedReadings, typedRefusals, sheetReadings, sheetRefusals, bracketReadings, bracketRefusals,
		latexReadings, latexRefusals, collectionReadings, collectionRefusals) {
		f.Add(r.text, uint8(slices.Index(fields, r.field)), uint8(0))
	}
	f.Fuzz(func(t *testing.T, text string, field, format uint8) {
		options := matfile.Options{Field: fields[int(field)%len(fields)], Format: formats[int(format)%len(formats)]}
		file, err := matfile.Read(t.Context(), strings.NewReader(text), options)
		if err != nil {
			return
		}
		if m, n := file.Matrix.Dims(); max(m, n) <= 100 {
			checkRoundTrips(t, file)
		}
	})
}

// FuzzParts wants an error, or parts whose own spelling means the same.
func FuzzParts(f *testing.F) {
	for _, seed := range []string{"2,2,2", "2x3", "3", "[1 2 3]", "1 × 4; 2", "0", "4", "2x-3", "2147483647x2147483647", "x"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, parts string) {
		read := func(parts string) (*matfile.File, error) {
			return matfile.Read(t.Context(), strings.NewReader("6 1 M\n0 0 0"), matfile.Options{Field: "2", RowParts: parts})
		}
		file, err := read(parts)
		if err != nil {
			return
		}
		sizes := file.Matrix.RowParts()
		if again, err := read(matfile.FormatParts(sizes)); err != nil || !slices.Equal(again.Matrix.RowParts(), sizes) {
			t.Fatalf("%q means %v, which is spelt %q: %v", parts, sizes, matfile.FormatParts(sizes), err)
		}
	})
}
