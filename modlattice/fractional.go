package modlattice

// The fractional join stands in for a join that does not exist. For 0 < t < 1,
// take the a between x∧y and x and the b between x∧y and y that have a join and
// maximise (1-t)·r(a) + t·r(b); then θ_t(x,y) = a∨b. As t grows, the best pair
// walks along the upper hull of the points (r(a), r(b)), so θ_t is a step function.

import "math/big"

// Share is one value of a fractional join, with the length of the interval of t on which it is taken.
type Share[E int | []int] struct {
	Element E
	Weight  *big.Rat
}

// FractionalJoin returns the values of θ_t(x,y) in order of t. Their weights add
// up to 1. If x∨y exists it is the only one. It means nothing unless l is modular.
func (l *Semilattice) FractionalJoin(x, y int) []Share[int] {
	if j, ok := l.Join(x, y); ok {
		return []Share[int]{{j, big.NewRat(1, 1)}}
	}
	corners := l.bestPairs(x, y)
	var shares []Share[int]
	for at, from := len(corners)-1, new(big.Rat); ; {
		// The next corner is the first to draw level, and of those the furthest.
		next, lost, gained := -1, 1, 0
		for k := at - 1; k >= 0; k-- {
			if a, b := at-k, corners[k].rank-corners[at].rank; b > 0 && a*gained <= lost*b {
				next, lost, gained = k, a, b
			}
		}
		until := big.NewRat(int64(lost), int64(lost+gained))
		shares = append(shares, Share[int]{corners[at].join, new(big.Rat).Sub(until, from)})
		if next < 0 {
			return shares
		}
		at, from = next, until
	}
}

type corner struct{ rank, join int }

// bestPairs returns, for each rank of a above that of x∧y, the greatest rank of b and the join a∨b.
func (l *Semilattice) bestPairs(x, y int) []corner {
	bottom := l.Meet(x, y)
	corners := make([]corner, l.ranks[x]-l.ranks[bottom]+1)
	for k := range corners {
		corners[k].rank = -1
	}
	for a := range l.order.Above[bottom].Common(l.order.Below[x]) {
		best := &corners[l.ranks[a]-l.ranks[bottom]]
		for b := range l.order.Above[bottom].Common(l.order.Below[y]) {
			if j, ok := l.Join(a, b); ok && l.ranks[b] > best.rank {
				*best = corner{l.ranks[b], j}
			}
		}
	}
	return corners
}

// FractionalJoin applies θ_t to every coordinate, with the same t in all, and returns its values in order of t.
func (p Product) FractionalJoin(x, y []int) []Share[[]int] {
	p.check(x, y)
	steps := make([][]Share[int], len(p))
	for i, l := range p {
		steps[i] = l.FractionalJoin(x[i], y[i])
	}
	var shares []Share[[]int]
	for left := big.NewRat(1, 1); left.Sign() > 0; {
		share := Share[[]int]{make([]int, len(p)), new(big.Rat).Set(left)}
		for i, s := range steps {
			if share.Element[i] = s[0].Element; s[0].Weight.Cmp(share.Weight) < 0 {
				share.Weight.Set(s[0].Weight)
			}
		}
		for i, s := range steps {
			if s[0].Weight.Sub(s[0].Weight, share.Weight).Sign() == 0 {
				steps[i] = s[1:]
			}
		}
		shares = append(shares, share)
		left.Sub(left, share.Weight)
	}
	return shares
}
