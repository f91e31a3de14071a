package matfile

import (
	"context"
	"strings"
)

// readRows reads typed rows if the separator is 0.
func (t *table) readRows(body passage, h *header, separator byte) error {
	if separator == 0 {
		return t.readTyped(body, h)
	}
	return t.readDelimited(body, h, separator)
}

// readDelimited reads CSV, TSV and Markdown. It does not use encoding/csv, whose strict
// mode refuses a label such as 5" pipe and whose lazy mode lets a stray quote swallow rows.
func (t *table) readDelimited(body passage, h *header, separator byte) error {
	t.separator = separator
	for body.text != "" && t.err == nil {
		line, rest, _ := strings.Cut(body.text, "\n")
		taken, err := h.take(line, body.line)
		switch {
		case err != nil:
			return err
		case taken:
			t.noteComment(line, body.line)
		case isRule(line) && (separator != '\t' || strings.Contains(line, "--")):
			t.rule()
		default:
			if body, err = t.readRecord(body); err != nil {
				return err
			}
			continue
		}
		body = passage{rest, body.line + 1}
	}
	return nil
}

func (t *table) noteComment(line string, number int) {
	label, rest, _ := strings.Cut(line, string(t.separator))
	if body, comment := cutComment(label); !comment || keyOf(body) != "" {
		return
	}
	if c := t.censusOf(strings.Split(strings.ReplaceAll(rest, " ", ""), string(t.separator))); c.filled() > 0 && c.of[wordCell] == 0 {
		t.commented = append(t.commented, commentedRow{number, c.filled()})
	}
}

// readRecord takes one row, which may span lines inside quotes.
func (t *table) readRecord(body passage) (passage, error) {
	stops := string(t.separator) + "\n"
	for text, line := body.text, body.line; ; {
		cell, start := "", line
		text = strings.TrimLeft(text, " ")
		quoted := strings.HasPrefix(text, `"`)
		if quoted {
			var closed bool
			if cell, text, closed = cutQuoted(text); !closed {
				return body, errorAt(line, "the quote before %s is never closed", quote(cell))
			}
			line += strings.Count(cell, "\n")
		}
		end := strings.IndexAny(text, stops)
		if end < 0 {
			end = len(text)
		}
		if !quoted {
			cell = text[:end]
		} else if strings.TrimFunc(text[:end], isBlank) != "" {
			if line != start {
				return body, errorAt(start, "the quote before %s is not closed at the end of a cell", quote(cell))
			}
			cell = `"` + cell + `"` + text[:end]
		}
		if cell = strings.TrimFunc(cell, isBlank); t.separator == '|' {
			t.bar()
			cell = markdownStyle().ReplaceAllString(cell, "$1$2$3")
		}
		t.add(cell, start)
		if end == len(text) || text[end] == '\n' || t.err != nil {
			t.endRow()
			return passage{text[min(end+1, len(text)):], line + 1}, nil
		}
		text = text[end+1:]
	}
}

var markdownStyle = lazyPattern("^(?:\\*\\*(.+)\\*\\*|`(.+)`|\\$(.+)\\$)$")

// cutQuoted reads the text that begins with a quote, in which "" stands for one.
func cutQuoted(text string) (inside, rest string, closed bool) {
	for at := 1; ; at += 2 {
		next := strings.IndexByte(text[at:], '"')
		if next < 0 {
			return text[1:], "", false
		}
		if at += next; at+1 == len(text) || text[at+1] != '"' {
			return strings.ReplaceAll(text[1:at], `""`, `"`), text[at+1:], true
		}
	}
}

// guessSeparator returns the separator that makes the most rows of numbers, or 0 for typed rows.
// The earlier wins a tie, so that 0,5;1,5 is two numbers.
func guessSeparator(ctx context.Context, opening passage, delimited bool) (best byte) {
	candidates, most := []byte("\t;,|\x00"), -1
	if delimited {
		candidates, best = candidates[:3], ','
	}
	for _, separator := range candidates {
		if separator != 0 && strings.IndexByte(opening.text, separator) < 0 || separator == '|' && !isMarkdown(opening) {
			continue
		}
		if separator == 0 && most < 0 {
			return 0
		}
		t := &table{ctx: ctx}
		_ = t.readRows(opening, &header{}, separator) // the rows before a fault still count
		if score, separates := t.plausibility(); score > most && (separates || separator == 0) {
			best, most = separator, score
		}
	}
	return best
}

func isMarkdown(opening passage) bool {
	return strings.Contains("\n"+opening.text, "\n|") && !strings.Contains(opening.text, "||")
}

// labelThenEntry matches a cell that a wrong separator has left whole, such as "r1: 5".
var labelThenEntry = lazyPattern(`[:=]\s+[-+]?[0-9.]+$`)

// plausibility scores rows of entries above labelled rows, and both above rows that change their length.
// It also reports whether the separator does more in those rows than end them.
func (t *table) plausibility() (score int, separates bool) {
	const mostCells = 64
	var previous int32
	leftmost, rightmost, anyWide := maxCells, 0, false
	for i, r := range t.rows {
		left, right := t.extent(r)
		first, c := t.cell(r, left), t.censusOf(t.cells(r, left+1, min(right, left+mostCells)))
		anyWide = anyWide || right-left > 1
		switch k := t.kindOf(first); {
		case c.of[wordCell]+c.of[brokenCell] > 0 || k == brokenCell || i > 0 && t.line(r, 0) == t.line(t.rows[i-1], 0):
			continue
		case k != wordCell:
			score += 3
		case c.entries() > 0 && !labelThenEntry().MatchString(first) && !t.standsAlone(i):
			score += 2
		default:
			continue
		}
		if previous != 0 && previous != r.count {
			score--
		}
		previous, leftmost, rightmost = r.count, min(leftmost, left), max(rightmost, right)
	}
	return score, rightmost-leftmost > 1 || score == 0 && anyWide
}

// standsAlone reports whether a row that begins with a word is unlike the next, as the title "Table 1" is.
func (t *table) standsAlone(i int) bool {
	if i+1 == len(t.rows) {
		return false
	}
	next := t.rows[i+1]
	left, _ := t.extent(next)
	return next.count != t.rows[i].count || t.kindOf(t.cell(next, left)) == numberCell
}
