package matfile

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/blocktri/blocktri/internal/limit"
)

var (
	// arrayStart matches an environment that holds a matrix, or plain TeX's command for one.
	arrayStart = lazyPattern(`\\begin\s*\{([a-zA-Z]*(?:[mM]atrix|[aA]rray|[tT]abular)\*?|longtable)\}|\\(?:p|b|k?border)?matrix\s*\{`)
	bareRows   = lazyPattern(`(?m)^[^&\n]*[0-9}.$][ \t]*&[^\n]*\\(?:\\|cr\b)|^[-0-9 \t]+&[-0-9& \t]+$`)
	// scalarFactor matches a number or a sign just before a matrix, and raisedAfter a transpose or a power.
	scalarFactor = lazyPattern(`(?:^|[=$]|\\\[)\s*(-|-?[0-9]+|-?\\[dt]?frac\s*(?:\{.*\}|[0-9]{2}))\s*(?:\\cdot\s*|\\times\s*)?(?:\\left\s*\S+\s*)?$`)
	raisedAfter  = lazyPattern(`^\s*(?:\\right\s*(?:\\[a-zA-Z]+|\\?.)\s*)?([\^'].*)`)
	// fenced matches the start of a matrix in parentheses, where a symbol is an entry and not a label.
	fenced      = lazyPattern(`(?:\\left\s*\S+\s*\\begin.*|\{[pbBvV]?(?:small)?matrix\*?\}|\\pmatrix\s*\{)$`)
	commandName = lazyPattern(`^\\(?:[a-zA-Z]+|(?s:.))?`)
	spacing     = lazyPattern(`^\*?(?:\s*\[\s*-?[0-9.]*\s*[a-z\\]+\s*\])?`)
	fullRules   = []string{`\hline`, `\hdashline`, `\midrule`, `\toprule`, `\bottomrule`, `\Hline`}
	partRules   = []string{`\cline`, `\cdashline`, `\cmidrule`}
)

// looksLikeLaTeX does not mistake a comment that mentions an environment.
func looksLikeLaTeX(body passage) bool {
	if !strings.Contains(body.text, `\`) && !strings.Contains(body.opening().text, "&") {
		return false
	}
	for _, line := range body.lines {
		if strings.ContainsAny(line, `\&`) && isContent(line) && (arrayStart().MatchString(line) || bareRows().MatchString(line)) {
			return true
		}
	}
	return false
}

// texArray is an environment. A cell of it may be another, which is then a block of the matrix.
type texArray struct {
	rows [][]texCell
	// The rows and columns that have a line before them.
	rules, bars []int
}

type texCell struct {
	passage
	block *texArray
}

// tex walks through LaTeX that has no comments.
type tex struct {
	*table
	rest  string
	line  int
	cells int
}

func (t *table) readLaTeX(body passage, h *header) error {
	var text strings.Builder
	number := body.line
	for line := range strings.Lines(body.text) {
		taken, err := h.take(line, number)
		if number++; err != nil {
			return err
		} else if !taken {
			text.WriteString(cutTeXComment(strings.TrimSuffix(line, "\n")))
		}
		text.WriteByte('\n')
	}
	x := &tex{table: t, rest: text.String(), line: body.line}
	array, err := x.outermost()
	if err != nil {
		return err
	}
	if array, err = array.flattened(); errors.Is(err, errUnevenBlocks) {
		return atLine(body.line, err)
	} else if err != nil {
		return err
	}
	t.blanksAreNil = true
	return t.addArray(array)
}

func cutTeXComment(line string) string {
	for at := 0; at < len(line); at++ {
		switch line[at] {
		case '\\':
			at++
		case '%':
			return line[:at]
		}
	}
	return line
}

func (x *tex) skip(n int) {
	x.rest, x.line = x.rest[n:], x.line+strings.Count(x.rest[:n], "\n")
}

// outermost reads the one matrix of a text, which may be bare rows.
func (x *tex) outermost() (*texArray, error) {
	at := arrayStart().FindStringIndex(x.rest)
	if at == nil {
		if !strings.Contains(x.rest, `\\`) && !strings.Contains(x.rest, `\cr`) {
			x.rest = strings.ReplaceAll(x.rest, "\n", "\\\\\n")
		}
		x.rest += "}"
		return x.body(&texArray{}, "}", 0)
	}
	before := x.rest[strings.LastIndexByte(x.rest[:at[0]], '\n')+1 : at[0]]
	x.unlabelled = fenced().MatchString(x.rest[max(0, at[0]-20):at[1]])
	x.skip(at[0])
	if factor := scalarFactor().FindStringSubmatch(before); factor != nil {
		return nil, errorAt(x.line, "the matrix has the factor %s: multiply it in", quote(factor[1]))
	}
	array, err := x.array(0)
	if err != nil {
		return nil, err
	}
	if raised := raisedAfter().FindStringSubmatch(x.rest); raised != nil {
		return nil, errorAt(x.line, "%s follows the matrix: write out the transpose or the power", quote(raised[1]))
	}
	if at := arrayStart().FindStringIndex(x.rest); at != nil {
		x.skip(at[0])
		return nil, errorAt(x.line, "a second matrix begins here, and a file holds one")
	}
	return array, nil
}

// group takes the argument in the given brackets, if one comes next.
func (x *tex) group(opener, closer byte) string {
	inside, rest, found := cutGroup(x.rest, opener, closer)
	if found {
		x.skip(len(x.rest) - len(rest))
	} else if x.err == nil && strings.HasPrefix(strings.TrimLeft(rest, " \t\n"), string(opener)) {
		x.err = errorAt(x.line, "a %q here is never closed", opener)
	}
	return inside
}

func cutGroup(text string, opener, closer byte) (inside, rest string, found bool) {
	trimmed, depth := strings.TrimLeft(text, " \t\n"), 0
	for at := 0; at < len(trimmed) && trimmed[0] == opener; at++ {
		switch trimmed[at] {
		case '\\':
			at++
		case opener:
			depth++
		case closer:
			if depth--; depth == 0 {
				return trimmed[1:at], trimmed[at+1:], true
			}
		}
	}
	return "", text, false
}

// array reads the environment that begins the text.
func (x *tex) array(depth int) (*texArray, error) {
	if depth == maxNesting {
		return nil, atLine(x.line, limit.Errorf("matrices are nested more than %d deep", maxNesting))
	}
	match := arrayStart().FindStringSubmatch(x.rest)
	x.skip(len(match[0]))
	if match[1] == "" {
		return x.body(&texArray{}, "}", depth)
	}
	spec := x.group('[', ']')
	if !strings.Contains(strings.ToLower(match[1]), "matrix") {
		if match[1] == "tabular*" {
			x.group('{', '}')
		}
		spec = x.group('{', '}')
		x.group('[', ']')
	} else if strings.Trim(spec, "lcr|:*{}0123456789 ") != "" {
		spec = ""
	}
	var columns texColumns
	if err := columns.parse(spec, 0); err != nil {
		return nil, atLine(x.line, err)
	}
	return x.body(&texArray{bars: columns.bars}, `\end`, depth)
}

// body reads rows up to the end, which is a brace or \end.
func (x *tex) body(a *texArray, end string, depth int) (*texArray, error) {
	opened, braces := x.line, 0
	var cells []texCell
	var cell texCell
	var text strings.Builder
	endCell := func() {
		cell.text, cell.line = strings.TrimSpace(text.String()), cmp.Or(cell.line, x.line)
		cells, cell, x.cells = append(cells, cell), texCell{}, x.cells+1
		text.Reset()
	}
	endRow := func() {
		if endCell(); len(cells) > 1 || cells[0].block != nil || cleanTeX(cells[0].text) != "" {
			a.rows = append(a.rows, cells)
		}
		cells, x.err = nil, cmp.Or(x.err, x.ctx.Err())
	}
	for x.rest != "" && x.err == nil {
		if x.cells > maxTeXCells {
			return nil, atLine(x.line, errManyTeXCells)
		}
		token := x.rest[:1]
		if token == `\` {
			token = commandName().FindString(x.rest[:min(len(x.rest), 40)])
		}
		if token == `\begin` || strings.HasSuffix(token, "matrix") {
			if at := arrayStart().FindStringIndex(x.rest[:min(len(x.rest), 60)]); at != nil && at[0] == 0 {
				if cell.block != nil {
					return nil, errorAt(x.line, "a second matrix begins here, and a file holds one")
				}
				block, err := x.array(depth + 1)
				if err != nil {
					return nil, err
				}
				cell.block, cell.line = block, cmp.Or(cell.line, x.line)
				continue
			}
		}
		x.skip(len(token))
		switch {
		case token == end && (braces == 0 || end != "}"):
			if endRow(); end != "}" {
				x.group('{', '}')
			}
			return a, nil
		case token == "&":
			endCell()
		case token == `\\` || token == `\cr` || token == `\tabularnewline`:
			endRow()
			x.skip(len(spacing().FindString(x.rest[:min(len(x.rest), 60)])))
		case slices.Contains(fullRules, token):
			a.rules = append(a.rules, len(a.rows))
			x.group('[', ']')
		case slices.Contains(partRules, token):
			if err := x.partRule(a, token); err != nil {
				return nil, err
			}
		case token == `\noalign`:
			if strings.Contains(x.group('{', '}'), `\hrule`) {
				a.rules = append(a.rules, len(a.rows))
			}
		default:
			switch token {
			case "{":
				braces++
			case "}":
				braces--
			}
			if text.WriteString(token); cell.line == 0 && token[0] > ' ' {
				cell.line = x.line
			}
		}
	}
	return nil, errorAt(opened, "the matrix that begins here never ends")
}

// partRule takes a \cline that crosses the matrix, though it may spare the labels.
func (x *tex) partRule(a *texArray, token string) error {
	x.group('(', ')')
	span := x.group('{', '}')
	from, to, _ := strings.Cut(span, "-")
	last, _ := strconv.Atoi(strings.TrimSpace(to))
	if len(a.rows) > 0 && (strings.Trim(from, "12 ") != "" || last < len(a.rows[len(a.rows)-1])) {
		return errorAt(x.line, "%s{%.20s} does not cross the matrix, as a rule between parts must", token, span)
	}
	a.rules = append(a.rules, len(a.rows))
	return nil
}
