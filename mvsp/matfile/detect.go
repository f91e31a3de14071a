package matfile

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
)

// separatorLine tells Excel how a CSV file is separated. A tab has been trimmed away.
var separatorLine = lazyPattern(`(?i)^"?sep=([,;|]?)"?[,;]*$`)

var commaPairs = lazyPattern(`^-?[0-9]+,[0-9]+(?:;-?[0-9]+,[0-9]+)+\s*$`)

// strayBanner finds Matrix Market under a title, where its triples would pass for rows.
var strayBanner = lazyPattern(`%%(?i:matrixmarket)\s+(?i:matrix)\s`)

// read finds the format and reads it. Matrix Market and SMS are streamed, and the others are held in memory.
func read(ctx context.Context, text *lines, h *header) (*File, error) {
	format, err := Format(""), error(nil)
	if h.options.Format != "" {
		if format, err = ParseFormat(string(h.options.Format)); err != nil {
			return nil, err
		}
	}
	first, separator, err := skipPreamble(text, h)
	if declared := Format(strings.ToLower(h.format.text)); format == "" && h.labels.text != "" && declared.isTable() {
		format = declared
	}
	switch {
	case err != nil:
		return nil, err
	case first == "":
		return readEmpty(ctx, h, text.number)
	case format == MatrixMarket || format == "" && bannerStart().MatchString(plain(first)):
		return readMarket(ctx, text, h)
	case format == SMS || format == "" && isSMSHeader(words(first)):
		return readSMS(ctx, text, h)
	}
	body := text.remainder()
	if text.err != nil {
		return nil, text.err
	}
	if format != "" || separator != 0 {
		return readHeld(ctx, body, h, format, separator)
	}
	if format, err = guessFormat(ctx, body, h); err != nil {
		return nil, err
	}
	file, err := readHeld(ctx, body, h, format, separator)
	if _, located := errors.AsType[*LineError](err); located && (format == Alist || format == MeatAxe && first[0] <= '9') {
		err = fmt.Errorf("%w (the file looks like %s; --format overrides that)", err, format)
	}
	return file, err
}

func (f Format) isTable() bool { return f == Text || f == CSV || f == TSV || f == LaTeX }

// skipPreamble takes the comments and keys at the top. It returns the next line, which it leaves unread.
func skipPreamble(text *lines, h *header) (first string, separator byte, err error) {
	for line, more := text.next(); more; line, more = text.next() {
		if match := separatorLine().FindStringSubmatch(line[:min(len(line), 100)]); match != nil {
			separator = cmp.Or(match[1], "\t")[0]
			continue
		}
		if bannerStart().MatchString(plain(line[:min(len(line), 100)])) || isContent(line) {
			text.unread()
			return line, separator, nil
		}
		if _, err := h.take(line, text.number); err != nil {
			return "", 0, err
		}
	}
	return "", separator, nil
}

// guessFormat returns "" for rows of cells, whose separator is yet to be found.
func guessFormat(ctx context.Context, body passage, h *header) (Format, error) {
	opening := body.opening()
	if at := strayBanner().FindStringIndex(opening.text); at != nil {
		return "", errorAt(opening.from(at[0]).line, "only comments may come before the banner of Matrix Market")
	}
	switch {
	case looksLikeLaTeX(body):
		return LaTeX, nil
	case looksLikeMeatAxe(ctx, body, h):
		return MeatAxe, nil
	case bracketStart(opening) >= 0:
		return Brackets, nil
	case len(body.text) < 1000 && commaPairs().MatchString(body.text):
		return "", errorAt(body.line, `%s may be one row of decimals or rows of two entries: give --format csv or --format text`, quote(strings.TrimSpace(body.text)))
	case lacksBanner(body):
		return "", errorAt(body.line, `this looks like Matrix Market with no banner: begin it with "%%%%MatrixMarket matrix coordinate real general", or give --format text`)
	}
	return guessAlist(ctx, body)
}

// lacksBanner reports whether a line "m n count" is followed by so many entries "i j value", too many for chance.
func lacksBanner(body passage) bool {
	var sizes []int
	count := 0
	for found := range body.contentWords() {
		if len(found) != 3 {
			return false
		}
		if sizes == nil {
			if sizes, _ = parseSizes(found); sizes == nil || sizes[2] < fewestTriples {
				return false
			}
			continue
		}
		_, rowErr := parseIndex("row", found[0], sizes[0])
		_, colErr := parseIndex("column", found[1], sizes[1])
		if count++; rowErr != nil || colErr != nil {
			return false
		}
	}
	return sizes != nil && count == sizes[2]
}

const fewestTriples = 5

func readHeld(ctx context.Context, body passage, h *header, format Format, separator byte) (*File, error) {
	t, err := &table{ctx: ctx}, error(nil)
	switch format {
	case Alist:
		return readAlist(ctx, body, h)
	case MeatAxe:
		return readMeatAxe(ctx, body, h)
	case Brackets:
		err = t.readBrackets(body, h)
	case LaTeX:
		err = t.readLaTeX(body, h)
	case Text:
		err = t.readTyped(body, h)
	case TSV:
		err = t.readDelimited(body, h, '\t')
	default:
		if separator == 0 {
			separator = guessSeparator(ctx, body.opening(), format == CSV)
		}
		err = t.readRows(body, h, separator)
	}
	if err = cmp.Or(t.err, err); err != nil {
		return nil, err
	}
	return t.file(h)
}

// readEmpty serves a file with no rows, which is a matrix only if a key gives its size.
func readEmpty(ctx context.Context, h *header, lines int) (*File, error) {
	switch {
	case lines == 0:
		return nil, errors.New("the file is empty")
	case h.emptySize.text == "":
		return nil, errors.New("the file has no rows of numbers")
	}
	sizes, err := parseSizes(strings.Fields(h.emptySize.text))
	if err == nil && (len(sizes) != 2 || min(sizes[0], sizes[1]) != 0) {
		err = fmt.Errorf("the empty size %s is not like \"3 0\"", quote(h.emptySize.text))
	}
	if err == nil {
		err = checkDimensions(sizes[0], sizes[1], 0)
	}
	if err != nil {
		return nil, atLine(h.emptySize.line, err)
	}
	f, err := h.chooseField()
	if err != nil {
		return nil, err
	}
	return h.finish(ctx, newSparseSink(f, sizes[0], sizes[1], 0), marked{})
}
