// Package ppip represents a modular semilattice by its irreducible elements, after
// Hirai and Nakashima's "A compact representation for modular semilattices and its applications".
//
// A [PPIP], a projective poset with inconsistent pairs, is a poset of points with
// two more relations. Two points are inconsistent if they have no join. Three
// are collinear if they are incomparable and their three joins in pairs are equal.
//
// A subspace is a set of points that holds everything below a member, and the
// third point of a collinear triple along with any two. It is consistent if it
// has no inconsistent pair. The consistent subspaces, ordered by inclusion, are
// the semilattice again, although there may be exponentially many of them.
//
// With no collinear triple, a PPIP is a PIP and the semilattice is median. With
// no inconsistent pair it is a projective ordered space, and the semilattice is
// a modular lattice. With neither, this is Birkhoff's representation.
//
// Points are the integers from 0 to Len()-1. A set of points is a slice; those
// that come back are increasing. A point out of range is a bug in the caller,
// and panics. Refusals of work that is too large wrap gf.ErrLimit. A PPIP never
// changes, and is safe for concurrent use.
package ppip
