package submodular

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/blocktri/blocktri/internal/limit"
	"github.com/blocktri/blocktri/modlattice"
)

const (
	// MaxColumns bounds the linear program. It has a column for each element of each
	// variable's semilattice, and for each tuple of finite cost in each term of several variables.
	MaxColumns = 1 << 18
	// MaxTuples bounds the tuples of finite cost in one term, since every two of them are checked.
	MaxTuples = 1 << 15

	mostScaleBits = 1 << 13 // of the costs' common denominator
	mostLabels    = 1 << 22 // in the tuples of one term
)

// Term is a table of costs on a few variables.
type Term struct {
	Scope   []int // the variables; there may be none, and they may repeat
	Default Cost  // of every tuple that is not listed
	Values  []Value
}

// Value is the cost of one tuple, which has an element for each place of the scope.
type Value struct {
	At   []int
	Cost Cost
}

// Function is a sum of submodular terms.
type Function struct {
	domain   modlattice.Product
	scale    *big.Int // every cost below is the true one times this
	constant *big.Int // nil if infinite
	tables   []*table // one for each variable, and then the terms of several variables
}

// New returns the sum of the terms, on a product with one modular factor for each variable.
// A term that is not submodular in its distinct variables gives a [*NotSubmodularError].
func New(ctx context.Context, domain modlattice.Product, terms []Term) (*Function, error) {
	if err := domain.CheckModular(); err != nil {
		return nil, fmt.Errorf("a submodular function needs modular factors: %w", err)
	}
	f := &Function{domain: slices.Clone(domain), constant: new(big.Int)}
	var err error
	if f.scale, err = commonDenominator(terms); err != nil {
		return nil, err
	}
	columns := 0
	for _, l := range domain {
		columns += l.Len()
	}
	// All the tables come before any check, so that what is too large is refused at once.
	tables := make([]*table, len(terms))
	for k := 0; k < len(terms) && columns <= MaxColumns; k++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if tables[k], err = f.tabulate(terms[k]); err != nil {
			return nil, fmt.Errorf("term %d: %w", k, err)
		}
		if len(tables[k].scope) > 1 {
			columns += len(tables[k].costs)
		} else if len(tables[k].costs) > len(terms[k].Values)+1 {
			tables[k] = nil // it adds no column, so no limit would bound the memory of many like it
		}
	}
	if columns > MaxColumns {
		return nil, limit.Errorf("the linear program has more than %d columns", MaxColumns)
	}
	for i := range domain {
		f.tables = append(f.tables, f.newTable([]int{i}).fill(new(big.Int), nil))
	}
	checker := newChecker(f)
	for k, t := range tables {
		if t == nil {
			t, _ = f.tabulate(terms[k]) // it has succeeded once
		}
		if err := checker.check(ctx, t, k, terms[k].Scope); err != nil {
			return nil, err
		}
		f.add(t)
	}
	return f, nil
}

func commonDenominator(terms []Term) (*big.Int, error) {
	scale := big.NewInt(1)
	include := func(c Cost) {
		if c.value != nil && !c.value.IsInt() && scale.BitLen() <= mostScaleBits {
			shared := new(big.Int).GCD(nil, nil, scale, c.value.Denom())
			scale.Mul(scale.Quo(scale, shared), c.value.Denom())
		}
	}
	for _, t := range terms {
		include(t.Default)
		for _, v := range t.Values {
			include(v.Cost)
		}
	}
	if scale.BitLen() > mostScaleBits {
		return nil, limit.Errorf("the common denominator of the costs has more than %d bits", mostScaleBits)
	}
	return scale, nil
}

// scaled returns c as an integer, or nil for ∞.
func (f *Function) scaled(c Cost) *big.Int {
	switch {
	case c.infinite:
		return nil
	case c.value == nil:
		return new(big.Int)
	}
	v := new(big.Int).Quo(f.scale, c.value.Denom())
	return v.Mul(v, c.value.Num())
}

// unscaled undoes scaled.
func (f *Function) unscaled(v *big.Int) Cost {
	if v == nil {
		return Inf()
	}
	return Cost{value: new(big.Rat).SetFrac(v, f.scale)}
}

// plus adds scaled costs.
func plus(a, b *big.Int) *big.Int {
	if a == nil || b == nil {
		return nil
	}
	return new(big.Int).Add(a, b)
}

// tabulate lists the tuples of finite cost, on the distinct variables of a term.
func (f *Function) tabulate(term Term) (*table, error) {
	var scope []int
	places, placeOf := make([]int, len(term.Scope)), map[int]int{}
	factors := make(modlattice.Product, len(term.Scope))
	for k, i := range term.Scope {
		if i < 0 || i >= len(f.domain) {
			return nil, fmt.Errorf("its scope has variable %d, but the %d variables count from 0", i, len(f.domain))
		}
		if _, seen := placeOf[i]; !seen {
			placeOf[i], scope = len(scope), append(scope, i)
		}
		places[k], factors[k] = placeOf[i], f.domain[i]
	}
	listed, given := map[string]*big.Int{}, map[string]*big.Int{}
	if len(term.Values) == 0 {
		scope = nil
	}
	t := f.newTable(scope)
	for n, v := range term.Values {
		if !factors.Has(v.At) {
			return nil, fmt.Errorf("value %d is not at one element for each of the %d places of the scope", n, len(factors))
		}
		cost, key := f.scaled(v.Cost), keyOf(v.At)
		old, repeated := given[key]
		if repeated && ((old == nil) != (cost == nil) || old != nil && old.Cmp(cost) != 0) {
			return nil, fmt.Errorf("%.200q is given two different costs", factors.Name(v.At))
		}
		given[key] = cost
		if tuple, ok := collapse(v.At, places, len(scope)); ok && !repeated {
			if listed[keyOf(tuple)] = cost; term.Default.infinite {
				t.put(tuple, cost)
			}
		}
	}
	finite := len(t.costs)
	if !term.Default.infinite {
		finite = t.sizeUpTo(MaxTuples + 1 + len(listed))
		for _, cost := range listed {
			if cost == nil {
				finite--
			}
		}
	}
	switch {
	case finite > MaxTuples:
		return nil, limit.Errorf("it has more than the %d tuples of finite cost that can be checked", MaxTuples)
	case int64(finite)*int64(len(scope)) > mostLabels:
		return nil, limit.Errorf("its tuples of finite cost hold more than %d elements in all", mostLabels)
	case term.Default.infinite:
		return t.index(), nil
	}
	return t.fill(f.scaled(term.Default), listed), nil
}

// collapse returns the values of the n distinct variables, unless the tuple gives one of them two.
func collapse(at, places []int, n int) ([]int, bool) {
	tuple := make([]int, n)
	for k, x := range at {
		tuple[places[k]] = x
	}
	for k, x := range at {
		if tuple[places[k]] != x {
			return nil, false
		}
	}
	return tuple, true
}

// add takes in a term. One of a single variable goes into that variable's own table.
func (f *Function) add(t *table) {
	switch len(t.scope) {
	case 0:
		f.constant = plus(f.constant, t.cost(nil))
	case 1:
		own := f.tables[t.scope[0]]
		f.tables[t.scope[0]] = own.mapped(func(k int) *big.Int { return plus(own.costs[k], t.cost(own.tuple(k))) })
	default:
		f.tables = append(f.tables, t)
	}
}

// Domain returns the semilattice of each variable.
func (f *Function) Domain() modlattice.Product { return slices.Clone(f.domain) }

// Eval returns f(x). It panics unless x is in the domain.
func (f *Function) Eval(x []int) Cost {
	if !f.domain.Has(x) {
		panic(fmt.Sprintf("submodular: %v is outside the domain", x))
	}
	return f.unscaled(plus(f.constant, total(f.tables, x)))
}
