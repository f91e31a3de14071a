package ppip

import (
	"fmt"
	"iter"
	"slices"
	"strconv"

	"github.com/blocktri/blocktri/internal/bitset"
	"github.com/blocktri/blocktri/internal/limit"
	"github.com/blocktri/blocktri/internal/poset"
)

// The most points, collinear triples and inconsistent pairs that a PPIP can have.
const (
	MaxPoints  = 1 << 14
	MaxTriples = 1 << 22
	MaxPairs   = 1 << 23
)

// Relations describes a PPIP. The members of a triple or of an inconsistent pair may come in any order.
type Relations struct {
	Points       int
	Names        []string // all different; nil for p0, p1, …
	Order        [][2]int // (lower, upper) pairs that generate the order, such as the covers
	Inconsistent [][2]int // all of them, not only the minimal ones
	Collinear    [][3]int
}

// PPIP is a projective poset with inconsistent pairs.
type PPIP struct {
	names        []string
	order        *poset.Order
	inconsistent []bitset.Set
	partners     [][]pair // the rest of each triple through a point, in both orders, sorted
}

// pair packs two points, and sorts by the first.
type pair uint32

func pairOf(q, r int) pair        { return pair(q<<16 | r) }
func (p pair) points() (q, r int) { return int(p >> 16), int(p & 0xffff) }

// New returns the structure with the given relations. It checks that the order is
// one, and leaves the axioms, which cost more, to [PPIP.Check]. If they fail, the
// other methods' answers mean nothing.
func New(r Relations) (*PPIP, error) {
	if err := r.validate(); err != nil {
		return nil, err
	}
	n := r.Points
	p := &PPIP{names: slices.Clone(r.Names), inconsistent: bitset.Table(n, n), partners: make([][]pair, n)}
	for k := len(p.names); k < n; k++ {
		p.names = append(p.names, "p"+strconv.Itoa(k))
	}
	var cycle []int
	if p.order, cycle = poset.Generate(n, r.Order); p.order == nil {
		return nil, p.violation(PartialOrder, "these points make a cycle", cycle...)
	}
	for _, two := range r.Inconsistent {
		p.inconsistent[two[0]].Add(two[1])
		p.inconsistent[two[1]].Add(two[0])
	}
	for _, t := range r.Collinear {
		for k, a := range t {
			b, c := t[(k+1)%3], t[(k+2)%3]
			p.partners[a] = append(p.partners[a], pairOf(b, c), pairOf(c, b))
		}
	}
	for a := range p.partners {
		slices.Sort(p.partners[a])
		p.partners[a] = slices.Compact(p.partners[a])
	}
	return p, nil
}

func (r *Relations) checkSize() error {
	switch {
	case r.Points > MaxPoints:
		return limit.Errorf("the PPIP has more than %d points", MaxPoints)
	case len(r.Collinear) > MaxTriples:
		return limit.Errorf("the PPIP has more than %d collinear triples", MaxTriples)
	case len(r.Inconsistent) > MaxPairs:
		return limit.Errorf("the PPIP has more than %d inconsistent pairs", MaxPairs)
	}
	return nil
}

func (r *Relations) validate() error {
	if err := r.checkSize(); err != nil {
		return err
	}
	if r.Points < 0 || r.Names != nil && len(r.Names) != r.Points {
		return fmt.Errorf("there are %d points and %d names", r.Points, len(r.Names))
	}
	sorted := slices.Sorted(slices.Values(r.Names))
	for k := 1; k < len(sorted); k++ {
		if sorted[k] == sorted[k-1] {
			return fmt.Errorf("two points are named %.40q", sorted[k])
		}
	}
	outside := func(points []int) bool { return slices.Min(points) < 0 || slices.Max(points) >= r.Points }
	for _, pairs := range [][][2]int{r.Order, r.Inconsistent} {
		if k := slices.IndexFunc(pairs, func(two [2]int) bool { return outside(two[:]) }); k >= 0 {
			return fmt.Errorf("the pair %v is outside the %d points", pairs[k], r.Points)
		}
	}
	if k := slices.IndexFunc(r.Collinear, func(t [3]int) bool { return outside(t[:]) }); k >= 0 {
		return fmt.Errorf("the triple %v is outside the %d points", r.Collinear[k], r.Points)
	}
	return nil
}

// Relations returns the names, the covers, and every inconsistent pair and
// collinear triple once, with its members increasing. No list is nil.
func (p *PPIP) Relations() Relations {
	r := Relations{p.Len(), append([]string{}, p.names...), p.order.Covers(), [][2]int{}, slices.AppendSeq([][3]int{}, p.triples())}
	for a, others := range p.inconsistent {
		for b := range others.All() {
			if a <= b {
				r.Inconsistent = append(r.Inconsistent, [2]int{a, b})
			}
		}
	}
	return r
}

func (p *PPIP) triples() iter.Seq[[3]int] {
	return func(yield func([3]int) bool) {
		for a, partners := range p.partners {
			for _, rest := range partners {
				if b, c := rest.points(); a <= b && b <= c && !yield([3]int{a, b, c}) {
					return
				}
			}
		}
	}
}

// thirds returns the pairs (b, c) that are collinear with a.
func (p *PPIP) thirds(a, b int) []pair {
	lo, _ := slices.BinarySearch(p.partners[a], pairOf(b, 0))
	hi, _ := slices.BinarySearch(p.partners[a][lo:], pairOf(b+1, 0))
	return p.partners[a][lo : lo+hi]
}

// Len returns the number of points.
func (p *PPIP) Len() int { return len(p.names) }

// Name returns the name of a point.
func (p *PPIP) Name(a int) string { return p.names[a] }

// Leq reports whether a ≤ b.
func (p *PPIP) Leq(a, b int) bool { return p.order.Leq(a, b) }

// Below returns a and the points below it, which are the consistent subspace that a stands for.
func (p *PPIP) Below(a int) []int { return p.order.Below[a].List() }

// Inconsistent reports whether a and b are inconsistent.
func (p *PPIP) Inconsistent(a, b int) bool { return p.inconsistent[a].Has(b) }

// Collinear reports whether a, b and c are collinear.
func (p *PPIP) Collinear(a, b, c int) bool {
	_, found := slices.BinarySearch(p.partners[a], pairOf(b, c))
	return found
}

// IsMedian reports whether there is no collinear triple, so that p is a PIP and its semilattice is median.
func (p *PPIP) IsMedian() bool {
	return !slices.ContainsFunc(p.partners, func(partners []pair) bool { return len(partners) > 0 })
}

// IsLattice reports whether there is no inconsistent pair, so that p is a
// projective ordered space and its semilattice is a lattice.
func (p *PPIP) IsLattice() bool {
	return !slices.ContainsFunc(p.inconsistent, func(others bitset.Set) bool { return others.First() >= 0 })
}

// MinimalInconsistent returns the inconsistent pairs that have no other below them, member by member.
func (p *PPIP) MinimalInconsistent() (pairs [][2]int) {
	for a, others := range p.inconsistent {
		own := others.Clone()
		for _, lower := range p.order.Lower[a] {
			own.AndNot(p.inconsistent[lower])
		}
		for b := range own.All() {
			if a < b && !slices.ContainsFunc(p.order.Lower[b], others.Has) {
				pairs = append(pairs, [2]int{a, b})
			}
		}
	}
	return pairs
}

// Lines gathers the collinear triples into maximal sets of points of which any
// three are collinear. Every triple lies in one of them at least.
func (p *PPIP) Lines() (lines [][]int) {
	through := map[pair][]int{} // the lines so far that hold a pair
	for t := range p.triples() {
		if slices.ContainsFunc(through[pairOf(t[0], t[1])], func(k int) bool {
			_, found := slices.BinarySearch(lines[k], t[2])
			return found
		}) {
			continue
		}
		line := t[:]
		for _, rest := range p.thirds(t[0], t[1]) {
			if _, c := rest.points(); p.extends(line, c) {
				line = append(line, c)
			}
		}
		slices.Sort(line)
		for k, a := range line {
			for _, b := range line[k+1:] {
				through[pairOf(a, b)] = append(through[pairOf(a, b)], len(lines))
			}
		}
		lines = append(lines, line)
	}
	return lines
}

// extends reports whether c is new, and has the same join with each point of a line as they have with each other.
func (p *PPIP) extends(line []int, c int) bool {
	return !slices.ContainsFunc(line[1:], func(b int) bool { return b == c || !p.Collinear(line[0], b, c) })
}
