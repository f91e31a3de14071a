package textio

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/blocktri/blocktri/internal/limit"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func zipped(text string) string {
	var out strings.Builder
	w := gzip.NewWriter(&out)
	must(must(io.WriteString(w, text)), w.Close())
	return out.String()
}

func archived(files ...[2]string) string {
	var out strings.Builder
	w := tar.NewWriter(&out)
	for _, file := range files {
		must(0, w.WriteHeader(&tar.Header{Name: file[0], Size: int64(len(file[1]))}))
		must(io.WriteString(w, file[1]))
	}
	must(0, w.Close())
	return out.String()
}

func TestEveryWayToSaveGivesTheSameText(t *testing.T) {
	encodings := []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		unicode.UTF16(unicode.BigEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM),
	}
	for _, want := range []string{"1", "Größe –1\n\n2\u00a03", strings.Repeat("é 12345\n", pieceSize/7), strings.Repeat("x", pieceSize+9) + "\ny\n"} {
		for k, e := range encodings {
			for _, end := range []string{"\n", "\r\n", "\r", "\r\r\n"} {
				if len(want) > 100 && k > 3 {
					continue
				}
				saved := must(e.NewEncoder().String(strings.ReplaceAll(want, "\n", end)))
				for _, r := range []io.Reader{strings.NewReader(saved), iotest.HalfReader(strings.NewReader(zipped(saved)))} {
					if got, err := ReadAll(t.Context(), r); err != nil || string(got) != want {
						t.Fatalf("%v with %q: got %.40q, %v; want %.40q", e, end, got, err, want)
					}
				}
			}
		}
	}
}

func TestOddFiles(t *testing.T) {
	for saved, want := range map[string]string{
		"":                               "",
		"1 \xb3 2\n\xc4\xc4\xc5\r\n\x1a": "1 │ 2\n──┼\n",
		"é\n\xe9\n":                      "é\né\n",
		zipped("1\n") + zipped("2\n"):    "1\n2\n",
		zipped(archived([2]string{"a/a_b.mtx", "b"}, [2]string{"a/a.mtx", "a"})): "a",
	} {
		if got, err := ReadAll(t.Context(), strings.NewReader(saved)); err != nil || string(got) != want {
			t.Errorf("%.40q: got %q, %v; want %q", saved, got, err, want)
		}
	}
	for saved, want := range map[string]string{
		"1 2\n3\x004\n5 6\n":              "NUL",
		"PK\x03\x04":                      "CSV",
		"\x1f\x8b":                        "damaged",
		zipped("1 2\n3 4\n")[:20]:         "damaged",
		archived([2]string{"notes", "x"}): "unpack it",
	} {
		if _, err := ReadAll(t.Context(), strings.NewReader(saved)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %v; want %q", saved, err, want)
		}
	}
}

func TestLimits(t *testing.T) {
	const small, large = 1 << 19, 1 << 30
	text := strings.Repeat("0\n", small)
	for _, c := range []struct {
		limits limits
		saved  string
	}{
		{limits{small, large, large, 100}, text},
		{limits{large, small, large, 100}, text},
		{limits{large, large, small, 100}, zipped(text)},
		{defaultLimits, zipped(zipped(zipped(zipped("1"))))},
	} {
		r := NewReader(t.Context(), strings.NewReader(c.saved))
		r.limits = c.limits
		if _, err := r.Rest(nil); !errors.Is(err, limit.Err) {
			t.Errorf("%v: got %v", c.limits, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := ReadAll(ctx, strings.NewReader(text)); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled read gave %v", err)
	}
}

func FuzzReadAll(f *testing.F) {
	for _, seed := range []string{"1\r\n2", "\xff\xfe1\x00", "\xe9\r", zipped("1 2\n"), archived([2]string{"a/a.mtx", "1"})} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, saved []byte) {
		if text, err := ReadAll(t.Context(), bytes.NewReader(saved)); err == nil && (!utf8.Valid(text) || bytes.ContainsAny(text, "\r\x00")) {
			t.Errorf("%q is not clean", text)
		}
	})
}

func BenchmarkReadAll(b *testing.B) {
	text := bytes.Repeat([]byte("123456 654321 12345\n"), 25e6)
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		must(ReadAll(b.Context(), bytes.NewReader(text)))
	}
}

func ExampleReadAll() {
	text, err := ReadAll(context.Background(), strings.NewReader("Gr\xf6\xdfe\r\n1 2\r\n"))
	fmt.Printf("%q %v\n", text, err)
	// Output: "Größe\n1 2\n" <nil>
}
