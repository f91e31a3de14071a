package horn

// Nearly any word can be a name, so "a or b -> c" would pass for a line on four
// elements. A word that more likely means something else is an error, unless the
// file vouches for it: by quoting it, or by listing it on an elements: line.

import (
	"fmt"
	"slices"
	"strings"
)

// doubt is a word at its first suspicious use.
type doubt struct {
	line, element int
	looksLike     string
}

const (
	symbols  = "!\"$%&'*+-./:<=>?@\\^`|~∨¬⊤•·×∪∩−–—"
	gluedAnd = `names joined by "&" without spaces`
)

// suspect says what word k of a side looks like, or "" if it looks like a name.
func suspect(side []token, k int) string {
	word := side[k].text
	isAmong := func(words ...string) bool {
		return slices.ContainsFunc(words, func(w string) bool { return strings.EqualFold(w, word) })
	}
	switch {
	case strings.Trim(word, symbols) == "", 0 < k && k < len(side)-1 && isAmong("and", "or", `\land`, `\wedge`, `\lor`, `\vee`):
		return "an operator, but a side is only a list of names"
	case len(side) == 1 && isAmong("true", "false", "ø"):
		return "a truth value or the empty set, for which a side is left empty"
	case word[0] == '%':
		return `a comment, which starts with "#"`
	case startsWithBracket(word), word[0] == '<' && !strings.Contains(word, ">"):
		return "a set, which goes in braces"
	case word[0] == '\'' && !strings.HasSuffix(word, "'"), strings.HasPrefix(word, "‘") && !strings.HasSuffix(word, "’"):
		return "the start of a name in single quotes"
	case strings.Contains(word, "&"):
		return gluedAnd
	}
	return ""
}

// settle returns an error for the first doubt that the rest of the file did not clear.
func (p *parser) settle() error {
	isName := func(piece string) bool {
		_, ok := p.index[piece]
		return ok
	}
	for _, d := range p.doubts {
		word := p.names[d.element]
		// R&D is a name, unless R or D is one too.
		if p.vouched[d.element] || d.looksLike == gluedAnd && !slices.ContainsFunc(strings.Split(word, "&"), isName) {
			continue
		}
		return &LineError{Line: d.line, Err: fmt.Errorf(`%.40q looks like %s; %s or list it on an "elements:" line`, word, d.looksLike, quoteAdvice)}
	}
	return nil
}
