package horn

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/blocktri/blocktri/internal/bitset"
	"github.com/blocktri/blocktri/internal/poset"
	"github.com/blocktri/blocktri/ppip"
)

// OptimalBase returns a system of the least [System.Size] whose closed sets are
// the consistent subspaces of p. Its element k is point k, under the same name.
// The size is unique, but other systems may have it too. Like the methods of p,
// it takes the axioms for granted; [ppip.PPIP.Check] tests them.
func OptimalBase(ctx context.Context, p *ppip.PPIP) (*System, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	relations := p.Relations()
	s, err := spaceOf(ctx, relations)
	if err != nil {
		return nil, err
	}
	var lines []Implication
	for q := range s.points() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if len(s.Lower[q]) > 0 {
			lines = append(lines, Implication{[]int{q}, s.generatorsBelow(q)})
		}
	}
	for _, t := range relations.Collinear {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if s.isFirstOfItsJoin(t[0], t[1], t[2]) {
			lines = appendDiamond(lines, s.transversal(t[0], t[1]))
		}
	}
	if lines, err = s.appendImproper(ctx, lines, p.MinimalInconsistent()); err != nil {
		return nil, err
	}
	return New(relations.Names, lines)
}

// spaceOf gathers the thirds of each pair at its smaller point.
func spaceOf(ctx context.Context, r ppip.Relations) (*space, error) {
	order, _ := poset.Generate(r.Points, r.Order)
	s, rests := newSpace(order), make([][][2]int32, r.Points)
	for _, t := range r.Collinear {
		a, b, c := int32(t[0]), int32(t[1]), int32(t[2])
		rests[a] = append(rests[a], [2]int32{b, c}, [2]int32{c, b})
		rests[b] = append(rests[b], [2]int32{c, a})
	}
	thirds := make([][]int, r.Points)
	for p := range rests {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, rest := range rests[p] {
			thirds[rest[0]] = append(thirds[rest[0]], int(rest[1]))
		}
		for _, rest := range rests[p] {
			if q := int(rest[0]); thirds[q] != nil {
				s.link(p, q, asSet(thirds[q]))
				thirds[q] = nil
			}
		}
	}
	return s, nil
}

// generatorsBelow returns the fewest points that span all those strictly below q.
// The points further down than a cover are never needed, and once they are in,
// each cover that is new raises the rank by one. So greed finds a basis.
func (s *space) generatorsBelow(q int) (generators []int) {
	deeper := s.Below[q].Clone().AndNot(bitset.New(s.points(), s.Lower[q]...))
	deeper.Remove(q)
	x := s.span(bitset.New(s.points()), maximal(s.Order, deeper)...)
	for _, p := range s.Lower[q] {
		if !x.Has(p) {
			generators = append(generators, p)
			s.span(x, p)
		}
	}
	return generators
}

// isFirstOfItsJoin picks one of the collinear triples p < q < r that have the same
// join. Their points fall into classes, one for each lower cover of the join, and
// any three from different classes are collinear. So only in the first is each
// point the least third of the other two.
func (s *space) isFirstOfItsJoin(p, q, r int) bool {
	return s.thirds(p, q)[0] == r && s.thirds(p, r)[0] == q && s.thirds(q, r)[0] == p
}

// transversal returns one point of each class under p∨q.
func (s *space) transversal(p, q int) []int {
	line := []int{p, q}
	for _, r := range s.thirds(p, q) {
		if !slices.ContainsFunc(line[2:], func(other int) bool { return !s.isThird(p, other, r) }) {
			line = append(line, r)
		}
	}
	return line
}

// appendDiamond lets each pair of a line imply the point after its second, so that it goes on to imply them all.
func appendDiamond(lines []Implication, line []int) []Implication {
	for i := range line {
		for j := i + 1; j < len(line); j++ {
			next := (j + 1) % len(line)
			if next == i { // the paper's index gives a line that says nothing
				next++
			}
			lines = append(lines, Implication{[]int{line[i], line[j]}, []int{line[next]}})
		}
	}
	return lines
}

// appendImproper forbids one of the minimal inconsistent pairs of each span, since each of them implies that one.
func (s *space) appendImproper(ctx context.Context, lines []Implication, pairs [][2]int) ([]Implication, error) {
	seen, x := map[string]bool{}, bitset.New(s.points())
	for _, pair := range pairs {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		clear(x)
		// A span with only two maximal points holds no other minimal pair.
		if tops := maximal(s.Order, s.span(x, pair[:]...)); len(tops) > 2 {
			var key []byte
			for _, p := range tops {
				key = binary.AppendUvarint(key, uint64(p))
			}
			if seen[string(key)] {
				continue
			}
			seen[string(key)] = true
		}
		lines = append(lines, Implication{Premise: pair[:]})
	}
	return lines, nil
}
