// Package horn decides whether a list of implications defines a modular
// semilattice, and writes such a semilattice as the shortest list there is.
//
// A [System] is a ground set of named elements with implications A → B between
// its subsets. A set is closed if it holds B whenever it holds A. An improper
// implication, one with B empty, forbids A instead: no closed set holds all of it.
// The closed sets, if there are any, are a semilattice. Meets are intersections,
// and a join is the closure of a union, where that exists.
//
// Nothing need be tidy. The least closed set may have members, an element may be
// dead (in no closed set), and several elements may have the same closure.
//
// [Read] and [System.Write] convert to and from text. [System.Recognize] gives
// the PPIP of the closed sets or a counterexample, in polynomial time and without
// listing them. [OptimalBase] goes back from any PPIP to a system of the least size.
//
// Elements are the integers from 0 to Len()-1. A set is a slice; those that come
// back are increasing and belong to the caller. An element or a point out of range
// in a query is a bug in the caller, and panics. Refusals of work that is too large
// wrap gf.ErrLimit. A System or a [Semilattice] never changes, and is safe for concurrent use.
package horn
