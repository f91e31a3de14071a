package submodular

import (
	"encoding/binary"
	"math/big"

	"github.com/blocktri/blocktri/modlattice"
)

// table lists the tuples of finite cost on distinct variables. Costs may be shared, and never change.
type table struct {
	scope   []int
	factors modlattice.Product
	labels  []int // the tuples, one after another
	costs   []*big.Int
	// One more than each tuple's number: by its place in the product if that is small, and otherwise by keyOf.
	dense  []int32
	sparse map[string]int32
}

func (f *Function) newTable(scope []int) *table {
	t := &table{scope: scope}
	for _, i := range scope {
		t.factors = append(t.factors, f.domain[i])
	}
	return t
}

func appendKey(key []byte, tuple []int) []byte {
	for _, x := range tuple {
		key = binary.AppendUvarint(key, uint64(x))
	}
	return key
}

func keyOf(tuple []int) string { return string(appendKey(nil, tuple)) }

// sizeUpTo returns the number of all tuples, or most if that is less.
func (t *table) sizeUpTo(most int) int {
	size := int64(1)
	for _, l := range t.factors {
		size = min(size*int64(l.Len()), int64(most))
	}
	return int(size)
}

func (t *table) tuple(k int) []int { return t.labels[k*len(t.scope) : (k+1)*len(t.scope)] }

// put lists a tuple, unless its cost is nil.
func (t *table) put(tuple []int, cost *big.Int) {
	if cost != nil {
		t.labels, t.costs = append(t.labels, tuple...), append(t.costs, cost)
	}
}

// fill lists every tuple, at the usual cost unless it has one of its own.
func (t *table) fill(usual *big.Int, own map[string]*big.Int) *table {
	for tuple := make([]int, len(t.scope)); ; {
		cost, ok := own[keyOf(tuple)]
		if !ok {
			cost = usual
		}
		t.put(tuple, cost)
		k := len(tuple) - 1
		for ; k >= 0 && tuple[k]+1 == t.factors[k].Len(); k-- {
			tuple[k] = 0
		}
		if k < 0 {
			return t.index()
		}
		tuple[k]++
	}
}

// mapped returns a table with new costs, and without the tuples for which that is nil.
func (t *table) mapped(cost func(k int) *big.Int) *table {
	out := &table{scope: t.scope, factors: t.factors}
	for k := range t.costs {
		out.put(t.tuple(k), cost(k))
	}
	return out.index()
}

// index readies t for find, once all its tuples are listed.
func (t *table) index() *table {
	room := 64 * (len(t.costs) + 1)
	if size := t.sizeUpTo(room); size < room {
		t.dense = make([]int32, size)
		for k := range t.costs {
			t.dense[t.place(t.tuple(k))] = int32(k + 1)
		}
		return t
	}
	t.sparse = make(map[string]int32, len(t.costs))
	for k := range t.costs {
		t.sparse[keyOf(t.tuple(k))] = int32(k + 1)
	}
	return t
}

func (t *table) place(tuple []int) (place int) {
	for k, x := range tuple {
		place = place*t.factors[k].Len() + x
	}
	return place
}

// find returns the number of a tuple, or -1.
func (t *table) find(tuple []int) int {
	if t.dense != nil {
		return int(t.dense[t.place(tuple)]) - 1
	}
	var key [32]byte
	return int(t.sparse[string(appendKey(key[:0], tuple))]) - 1
}

// cost returns nil for ∞.
func (t *table) cost(tuple []int) *big.Int {
	if k := t.find(tuple); k >= 0 {
		return t.costs[k]
	}
	return nil
}

// total returns the sum of the tables at x, or nil for ∞.
func total(tables []*table, x []int) *big.Int {
	sum := new(big.Int)
	var tuple []int
	for _, t := range tables {
		tuple = tuple[:0]
		for _, i := range t.scope {
			tuple = append(tuple, x[i])
		}
		cost := t.cost(tuple)
		if cost == nil {
			return nil
		}
		sum.Add(sum, cost)
	}
	return sum
}
