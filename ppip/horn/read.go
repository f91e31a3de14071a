package horn

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/blocktri/blocktri/internal/textio"
)

// LineError is a fault at some line of a file. Its fields are Line, an int from 1, and Err, which it wraps.
type LineError = textio.LineError

// Read reads one implication a line, such as "a b -> c" or "{a, b} → ∅". Either
// side may be empty, "#" starts a comment, and a name with spaces or punctuation
// goes in double quotes. The elements are the names used and those on any
// "elements:" line, numbered as they first appear. docs/implications.md has the
// whole format. A fault in the text is a [*LineError].
func Read(ctx context.Context, r io.Reader) (*System, error) {
	p, blank := &parser{index: map[string]int{}, doubted: map[int]bool{}, vouched: map[int]bool{}}, true
	for source := textio.NewReader(ctx, r); ; {
		piece, err := source.Next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		for line := range strings.Lines(string(piece)) {
			p.line++
			line = strings.TrimSpace(clean(line))
			blank = blank && line == ""
			if err := p.parse(line); err != nil {
				return nil, &LineError{Line: p.line, Err: err}
			}
		}
	}
	if blank { // more likely the output of a command that failed than a system on no elements
		return nil, errors.New("the file is empty")
	}
	if err := p.settle(); err != nil {
		return nil, err
	}
	return &System{p.names, p.index, newRules(len(p.names), p.implications)}, nil
}

type parser struct {
	line         int
	tokens       []token
	names        []string
	index        map[string]int
	implications []Implication
	size         int

	doubts           []doubt
	doubted, vouched map[int]bool
}

func isArrow(t token) bool { return t.kind == arrow }

// cutDeclaration returns what follows "elements:", if the line starts with that.
func cutDeclaration(line string) (rest string, ok bool) {
	if key, rest, ok := strings.Cut(line, ":"); ok && strings.EqualFold(strings.TrimSpace(key), "elements") {
		return rest, true
	}
	return line, false
}

func (p *parser) parse(line string) (err error) {
	if strings.ContainsAny(line, "\v\u0085\u2028\u2029") { // a comment would swallow what looks like the next line
		return errors.New("this line is broken by an unusual line end; save the file as plain text")
	}
	line, declares := cutDeclaration(line)
	if p.tokens, err = scan(p.tokens[:0], line); err != nil {
		return err
	}
	at := slices.IndexFunc(p.tokens, isArrow)
	switch {
	case len(p.tokens) == 0:
	case declares && at >= 0:
		err = errors.New(`an "elements:" line lists names, and cannot have an arrow`)
	case declares:
		err = p.declare(p.tokens)
	case at < 0:
		err = fmt.Errorf(`there is no arrow in %.60q; write "a b -> c", or "elements: a b" to list names`, line)
	case slices.ContainsFunc(p.tokens[at+1:], isArrow):
		err = errors.New("there is more than one arrow; give each implication a line of its own")
	default:
		err = p.imply(p.tokens[:at], p.tokens[at+1:])
	}
	if err != nil {
		return err
	}
	return checkLimits(len(p.names), len(p.implications), p.size)
}

func (p *parser) declare(tokens []token) error {
	elements, err := p.side(tokens)
	for _, e := range elements {
		p.vouched[e] = true
	}
	return err
}

func (p *parser) imply(left, right []token) (err error) {
	var line Implication
	if line.Premise, err = p.side(left); err != nil {
		return err
	}
	if inside := withoutBraces(right); len(inside) != 1 || inside[0].kind != falsum {
		if line.Conclusion, err = p.side(right); err != nil {
			return err
		}
	}
	p.implications, p.size = append(p.implications, line), p.size+line.size()
	return nil
}

func withoutBraces(side []token) []token {
	if last := len(side) - 1; last > 0 && side[0].kind == openBrace && side[last].kind == closeBrace {
		return side[1:last]
	}
	return side
}

// side returns the set that the tokens stand for.
func (p *parser) side(tokens []token) ([]int, error) {
	if tokens = withoutBraces(tokens); len(tokens) == 0 || len(tokens) == 1 && tokens[0].kind == emptySet {
		return nil, nil
	}
	elements := make([]int, len(tokens))
	for k, t := range tokens {
		switch t.kind {
		case openBrace, closeBrace:
			return nil, errors.New("braces must come as one pair around a whole side; a name with braces goes in double quotes")
		case emptySet:
			return nil, fmt.Errorf("%q stands for the empty set only as a whole side; %s", t.text, quoteAdvice)
		case falsum:
			return nil, fmt.Errorf("%q stands for a contradiction only as a whole conclusion; %s", t.text, quoteAdvice)
		}
		e := p.element(t.text)
		if elements[k] = e; t.kind == quotedName {
			p.vouched[e] = true
		} else if looksLike := suspect(tokens, k); looksLike != "" && !p.doubted[e] {
			p.doubted[e], p.doubts = true, append(p.doubts, doubt{p.line, e, looksLike})
		}
	}
	return asSet(elements), nil
}

func (p *parser) element(name string) int {
	e, known := p.index[name]
	if !known {
		e, name = len(p.names), strings.Clone(name) // or it would keep its whole piece of the file alive
		p.index[name], p.names = e, append(p.names, name)
	}
	return e
}
