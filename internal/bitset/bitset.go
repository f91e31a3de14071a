// Package bitset has sets of small integers. Sets that meet in one operation have the same capacity.
package bitset

import (
	"encoding/binary"
	"iter"
	"math/bits"
	"slices"
)

// Set is a set of integers below a fixed capacity. Copies share their members.
type Set []uint64

// New returns a set with room for the integers below n.
func New(n int, members ...int) Set {
	s := make(Set, (n+63)/64)
	for _, i := range members {
		s.Add(i)
	}
	return s
}

// Full returns the integers below n.
func Full(n int) Set {
	s := New(n)
	for i := range n {
		s.Add(i)
	}
	return s
}

// Table returns count empty sets with room for the integers below n.
func Table(count, n int) []Set {
	words := (n + 63) / 64
	store, sets := make(Set, count*words), make([]Set, count)
	for k := range sets {
		sets[k] = store[k*words : (k+1)*words : (k+1)*words]
	}
	return sets
}

// Has reports whether i is a member.
func (s Set) Has(i int) bool { return s[i>>6]>>(i&63)&1 != 0 }

// Add makes i a member.
func (s Set) Add(i int) { s[i>>6] |= 1 << (i & 63) }

// Remove takes i out.
func (s Set) Remove(i int) { s[i>>6] &^= 1 << (i & 63) }

// Clone returns a copy with members of its own.
func (s Set) Clone() Set { return slices.Clone(s) }

// Or adds the members of t, and returns s.
func (s Set) Or(t Set) Set {
	for k, w := range t {
		s[k] |= w
	}
	return s
}

// And keeps only the members of t, and returns s.
func (s Set) And(t Set) Set {
	for k, w := range t {
		s[k] &= w
	}
	return s
}

// AndNot removes the members of t, and returns s.
func (s Set) AndNot(t Set) Set {
	for k, w := range t {
		s[k] &^= w
	}
	return s
}

// Absorb adds the members of t, and appends those that are new to fresh.
func (s Set) Absorb(t Set, fresh []int) []int {
	for k, w := range t {
		for w &^= s[k]; w != 0; w &= w - 1 {
			fresh = append(fresh, k<<6+bits.TrailingZeros64(w))
		}
		s[k] |= t[k]
	}
	return fresh
}

// Equal reports whether s and t have the same members.
func (s Set) Equal(t Set) bool { return slices.Equal(s, t) }

// Len returns the number of members.
func (s Set) Len() int { return s.LenCommon(s) }

// LenCommon returns the number of members that s shares with t.
func (s Set) LenCommon(t Set) (n int) {
	for k, w := range t {
		n += bits.OnesCount64(s[k] & w)
	}
	return n
}

// First returns the least member, or -1.
func (s Set) First() int { return s.FirstCommon(s) }

// FirstCommon returns the least member that t has too, or -1.
func (s Set) FirstCommon(t Set) int {
	for k, w := range t {
		if w &= s[k]; w != 0 {
			return k<<6 + bits.TrailingZeros64(w)
		}
	}
	return -1
}

// FirstOutside returns the least member that t lacks, or -1.
func (s Set) FirstOutside(t Set) int {
	for k, w := range s {
		if w &^= t[k]; w != 0 {
			return k<<6 + bits.TrailingZeros64(w)
		}
	}
	return -1
}

// Meets reports whether s and t share a member.
func (s Set) Meets(t Set) bool { return s.FirstCommon(t) >= 0 }

// Within reports whether t has every member of s.
func (s Set) Within(t Set) bool { return s.FirstOutside(t) < 0 }

// All yields the members in increasing order.
func (s Set) All() iter.Seq[int] { return s.Common(s) }

// Common yields the members that t has too, in increasing order.
func (s Set) Common(t Set) iter.Seq[int] {
	return func(yield func(int) bool) {
		for k, w := range t {
			for w &= s[k]; w != 0; w &= w - 1 {
				if !yield(k<<6 + bits.TrailingZeros64(w)) {
					return
				}
			}
		}
	}
}

// List returns the members in increasing order. It is never nil.
func (s Set) List() []int { return slices.AppendSeq(make([]int, 0, s.Len()), s.All()) }

// Key returns a string that tells apart the sets of one capacity.
func (s Set) Key() string {
	key := make([]byte, 0, 8*len(s))
	for _, w := range s {
		key = binary.LittleEndian.AppendUint64(key, w)
	}
	return string(key)
}
