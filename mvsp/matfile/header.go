package matfile

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/blocktri/blocktri/gf"
	"github.com/blocktri/blocktri/internal/textio"
	"github.com/blocktri/blocktri/mvsp"
)

// setting is a header value and its line, which is 0 for an option.
type setting struct {
	text string
	line int
}

// header gathers what a file and the options say besides the entries.
type header struct {
	options                            Options
	field, modulus, rowParts, colParts setting
	format, labels, emptySize          setting
	rowLabels, colLabels               []string

	fieldChosen bool
}

var (
	keySyntax   = lazyPattern(`(?i)^(field|modulus|format|labels|parts|(?:row|col|column)[-_ ]?(?:parts|label)|empty-size)\s*[:=]`)
	bareField   = lazyPattern(`(?i)^field[ ,;\t"]+GF\([0-9^]+\)[ ,;\t"]*$`)
	keySpelling = strings.NewReplacer("-", "", "_", "", " ", "", "column", "col")
	// sheetError matches a row that begins with a failed formula, which must not pass for a comment.
	sheetError = lazyPattern(`^#(?:N/A|NV|[A-Z/0]+[!?]|##+)(?:[,;\t]+-?[0-9]|$)|^#(?:N/A|[A-Z/0]+[!?])[,;\t ]`)
	// numberSign matches a heading whose first label is #.
	numberSign = lazyPattern(`^#[,;]"?\pL`)
	// octavePacked matches the comment above numbers that look like rows, and are not.
	octavePacked = lazyPattern(`^type: (?:sparse|diagonal|permutation|complex diagonal)\b.*matrix$`)
)

// cutComment removes the mark of a comment, and the empty cells and quotes that a spreadsheet puts around one.
func cutComment(line string) (body string, comment bool) {
	body = strings.TrimLeft(strings.TrimFunc(line, isBlank), ",;\t")
	if inner, quoted := strings.CutPrefix(body, `"`); quoted {
		if _, after, _ := strings.Cut(strings.ReplaceAll(inner, `""`, ""), `"`); strings.Trim(after, ",;\t ") == "" || keySyntax().MatchString(strings.TrimLeft(inner, "# ")) {
			body = inner
		}
	}
	comment = strings.HasPrefix(body, "%") || strings.HasPrefix(body, "//") || strings.HasPrefix(body, "```") ||
		strings.HasPrefix(body, "#") && (strings.Trim(body, "#") == "" || !sheetError().MatchString(body) && !numberSign().MatchString(body))
	return strings.TrimLeftFunc(body, func(c rune) bool { return comment && strings.ContainsRune("#%/", c) || isBlank(c) }), comment
}

// keyOf returns the header key that a line begins with, or "".
func keyOf(body string) string {
	if body == "" || body[0] < 'A' {
		return ""
	}
	if bareField().MatchString(body[:min(len(body), 100)]) {
		return "field"
	}
	match := keySyntax().FindStringSubmatch(plain(body[:min(len(body), 40)]))
	if match == nil {
		return ""
	}
	return keySpelling.Replace(strings.ToLower(match[1]))
}

// isContent reports whether a line is neither blank, a comment nor a header key.
func isContent(line string) bool {
	body, comment := cutComment(line)
	return line != "" && !comment && keyOf(body) == ""
}

// take reports whether a line is a comment or a header key, and notes the key.
func (h *header) take(line string, number int) (bool, error) {
	body, comment := cutComment(line)
	if comment && octavePacked().MatchString(body) {
		return true, errorAt(number, "Octave's %s is not laid out in rows: save full(A) instead", body[len("type: "):])
	}
	key := keyOf(body)
	if key == "" {
		return comment, nil
	}
	value := body[len("field"):]
	if at := strings.IndexAny(body, ":=：＝"); at >= 0 {
		_, size := utf8.DecodeRuneInString(body[at:])
		value = body[at+size:]
	}
	if strings.HasSuffix(key, "label") {
		h.addLabel(key, strings.TrimSpace(value))
		return true, nil
	}
	value = strings.ReplaceAll(plain(value), `"`, "")
	if at := strings.IndexAny(value, "#%"); at >= 0 {
		value = value[:at]
	}
	value = strings.Trim(value, ",;\t ")
	if prose := strings.Contains(value, " ") && !strings.ContainsAny(value, "0123456789"); comment && (prose || value == "") {
		return true, nil
	}
	return true, h.set(key, setting{value, number})
}

func (h *header) addLabel(key, value string) {
	if unquoted, err := strconv.Unquote(value); err == nil {
		value = unquoted
	}
	if key == "rowlabel" {
		h.rowLabels = append(h.rowLabels, cleanLabel(value))
	} else {
		h.colLabels = append(h.colLabels, cleanLabel(value))
	}
}

func (h *header) set(key string, value setting) error {
	if key == "parts" {
		return cmp.Or(h.set("rowparts", value), h.set("colparts", value))
	}
	to := map[string]*setting{
		"field": &h.field, "modulus": &h.modulus, "rowparts": &h.rowParts, "colparts": &h.colParts,
		"format": &h.format, "labels": &h.labels, "emptysize": &h.emptySize,
	}[key]
	switch {
	case value.text == "":
		return errorAt(value.line, "this key has no value")
	case strings.EqualFold(to.text, value.text):
		return nil
	case to.line != 0 && to != &h.format && to != &h.labels:
		return errorAt(value.line, "this key is %s here, but %s on line %d", quote(value.text), quote(to.text), to.line)
	case h.fieldChosen && (to == &h.field && h.options.Field == "" || to == &h.modulus && h.options.Modulus == ""):
		return errorAt(value.line, "the %s must be given before the size of the matrix", key)
	}
	*to = value
	return nil
}

// imply records a field that the file names in passing, unless a key has named one.
func (h *header) imply(field, modulus string, line int) {
	if h.field.text == "" {
		h.field = setting{field, line}
	}
	if h.modulus.text == "" && modulus != "" {
		h.modulus = setting{modulus, line}
	}
}

func override(option string, inFile setting) setting {
	if option != "" {
		return setting{text: option}
	}
	return inFile
}

// chooseField returns nil if there is none.
func (h *header) chooseField() (*gf.Field, error) {
	h.fieldChosen = true
	name, modulus := override(h.options.Field, h.field), override(h.options.Modulus, h.modulus)
	if name.text == "" {
		if modulus.text != "" {
			return nil, errorAt(modulus.line, "a modulus needs a field; give --field")
		}
		return nil, nil
	}
	f, err := gf.Parse(name.text, "")
	if err != nil || modulus.text == "" {
		return f, atLine(name.line, err)
	}
	if own, err := gf.Parse(h.field.text, ""); modulus.line != 0 && err == nil && !own.Equal(f) {
		return f, nil // the file's modulus goes with the field that was overridden
	}
	f, err = gf.Parse(name.text, modulus.text)
	return f, atLine(modulus.line, err)
}

// marked is what the layout of a table shows. Each list may be nil.
type marked struct {
	rowParts, colParts   []int
	rowLabels, colLabels []string
}

// finish cuts the entries into parts and labels them.
func (h *header) finish(ctx context.Context, s *sink, layout marked) (*File, error) {
	rows, err := chooseParts("row", override(h.options.RowParts, h.rowParts), layout.rowParts, s.m)
	if err != nil {
		return nil, err
	}
	cols, err := chooseParts("column", override(h.options.ColParts, h.colParts), layout.colParts, s.n)
	if err != nil {
		return nil, err
	}
	if s.field == nil && (rows != nil && len(rows) < s.m || cols != nil && len(cols) < s.n) {
		return nil, errors.New(`parts larger than 1×1 need a field: give --field, or a line such as "field: GF(2)"`)
	}
	entries, err := s.finish(ctx)
	if err != nil {
		return nil, err
	}
	file := &File{RowLabels: layout.rowLabels, ColLabels: layout.colLabels}
	if h.rowLabels != nil {
		file.RowLabels = h.rowLabels
	}
	if h.colLabels != nil {
		file.ColLabels = h.colLabels
	}
	if s.field != nil {
		file.Matrix, err = mvsp.New(entries, rows, cols)
	} else if file.Matrix, err = mvsp.NewPattern(entries); !s.values.onlyPlaces {
		file.values, s.values.of = s.values, file.Matrix
	}
	if err != nil {
		return nil, err
	}
	return file, file.checkLabels()
}

func (f *File) checkLabels() error {
	switch m, n := f.Matrix.Dims(); {
	case f.RowLabels != nil && len(f.RowLabels) != m:
		return fmt.Errorf("the matrix has %s, but %s", textio.Plural(m, "row"), textio.Plural(len(f.RowLabels), "row label"))
	case f.ColLabels != nil && len(f.ColLabels) != n:
		return fmt.Errorf("the matrix has %s, but %s", textio.Plural(n, "column"), textio.Plural(len(f.ColLabels), "column label"))
	}
	return nil
}
