// Package subspace has the subspaces of GF(q)^n.
//
// A [Space] is held as its one basis in reduced row echelon form, so equal
// spaces look the same and print the same. Basis vectors are rows. A matrix
// acts on a vector written as a column, so an m×n matrix takes subspaces of
// GF(q)^n to subspaces of GF(q)^m.
//
// [All] lists every subspace as a modular [Lattice], and [Polar] those on which
// a form vanishes.
//
// Spaces and lattices never change, and are safe for concurrent use. Mixing
// fields or ambient dimensions is a bug in the caller, and panics.
package subspace
