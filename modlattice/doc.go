// Package modlattice has finite semilattices, and above all the modular ones.
//
// A [Semilattice] is a non-empty poset in which any two elements have a meet.
// Two elements have a join exactly when they have a common upper bound, and are
// inconsistent otherwise. It is modular when
//
//   - x ≤ z implies (x∨y)∧z = x∨(y∧z) whenever y∨z exists, and
//   - any three elements with joins in pairs have a common join.
//
// The elements are the integers from 0 to Len()-1, in the order in which their
// names were given, so the least element need not be number 0. An irreducible
// has exactly one lower cover; the least element is not one.
//
// Meets and joins are tabulated, which is why a semilattice has at most
// [MaxElements] elements. A [Product] is never listed, and may be of any size.
//
// An element out of range is a bug in the caller, and panics. Refusals of work
// that is too large wrap gf.ErrLimit. Nothing here changes once it is made, so
// all of it is safe for concurrent use.
package modlattice
