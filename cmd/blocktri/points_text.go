package main

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/blocktri/blocktri/internal/textio"
	"github.com/blocktri/blocktri/ppip"
)

// The most that text for people shows: of the rows of a list, and of the words in a row.
const (
	mostRows  = 64
	mostWords = 24
)

// ppipText is a PPIP for people to read. The fields are those of ppipAnswer.
type ppipText struct {
	*ppip.PPIP
	heading, member string
	describe        func(point int) string
	size            *big.Int // nil unless it was counted
}

func (t ppipText) String() string {
	if t.PPIP == nil {
		return t.heading
	}
	r, lines, pairs, steps := t.Relations(), t.Lines(), t.MinimalInconsistent(), t.GreedyChain()
	lower, column := make([][]int, t.Len()), 0
	for _, cover := range r.Order {
		lower[cover[1]] = append(lower[cover[1]], cover[0])
	}
	for a := range min(t.Len(), mostRows) {
		column = max(column, width(t.name(a)))
	}
	return t.heading +
		fmt.Sprintf("\nPPIP: %s, %s, %s\n", textio.Plural(t.Len(), "point"), textio.Plural(len(r.Collinear), "collinear triple"), textio.Plural(len(r.Inconsistent), "inconsistent pair")) +
		t.count() +
		section("points", t.Len(), func(a int) string {
			var facts []string
			if t.describe != nil {
				facts = strings.Split(t.describe(a), "\n")
			}
			if len(lower[a]) > 0 {
				facts = append(facts, "covers "+t.names(lower[a]))
			}
			return strings.TrimRight(fmt.Sprintf("%-*s  ", column, t.name(a))+strings.Join(facts, "\n"+strings.Repeat(" ", column+4)), " ")
		}) +
		section("lines (any three points of one are collinear)", len(lines), func(k int) string { return t.names(lines[k]) }) +
		section("minimal inconsistent pairs", len(pairs), func(k int) string { return t.names(pairs[k][:]) }) +
		section("greedy chain (the points that each step adds)", len(steps), func(k int) string {
			return fmt.Sprintf("%*d. %s", len(strconv.Itoa(min(len(steps), mostRows))), k+1, t.names(steps[k].Added))
		})
}

func (t ppipText) count() string {
	if t.size == nil {
		return ""
	}
	return fmt.Sprintf("consistent subspaces, one for each %s: %v\n", t.member, t.size)
}

func (t ppipText) name(a int) string { return printable(t.Name(a)) }

func (t ppipText) names(points []int) string {
	return wordList(len(points), func(k int) string { return t.name(points[k]) })
}

// draw prints DOT, with the heading and the count as comments.
func (t ppipText) draw(s *session) error {
	var comments strings.Builder
	for line := range strings.Lines(t.heading + t.count()) {
		fmt.Fprintln(&comments, strings.TrimSpace("// "+line))
	}
	if t.PPIP == nil {
		return s.print(comments.String() + "digraph ppip {}\n")
	}
	if err := s.print(comments.String()); err != nil {
		return err
	}
	if t.describe == nil {
		return t.WriteDOT(s.stdout, nil)
	}
	return t.WriteDOT(s.stdout, func(a int) string { return t.Name(a) + "\n" + t.describe(a) })
}

// section lists n rows under a title, and is empty if there are none.
func section(title string, n int, row func(k int) string) string {
	if n == 0 {
		return ""
	}
	text := "\n" + title + ":\n"
	for k := range min(n, mostRows) {
		text += "  " + row(k) + "\n"
	}
	if n > mostRows {
		text += fmt.Sprintf("  … and %d more. Use --json for all of them.\n", n-mostRows)
	}
	return text
}

func wordList(n int, word func(k int) string) string {
	words := make([]string, min(n, mostWords))
	for k := range words {
		words[k] = word(k)
	}
	if n > mostWords {
		words = append(words, fmt.Sprintf("… (%d in all)", n))
	}
	return strings.Join(words, ", ")
}

// printable quotes a user's name if it would not be seen, or would steer the terminal.
func printable(name string) string {
	if name == "" || strings.ContainsFunc(name, func(r rune) bool { return !strconv.IsPrint(r) }) {
		return strconv.Quote(name)
	}
	return name
}
