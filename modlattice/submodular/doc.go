// Package submodular minimises sums of submodular terms on a product of modular
// semilattices, and finds all the minimisers as a PPIP.
//
// A term f is submodular if, for all x and y of finite cost,
//
//	f(x) + f(y) ≥ f(x∧y) + Σ w·f(z),
//
// where z and w run over the fractional join of x and y (see
// [modlattice.Product.FractionalJoin]). On a lattice that is the usual
// inequality, and on S_k it is k-submodularity. [New] checks every term.
//
// Costs are exact rational numbers or infinity. A linear program in floating
// point proposes each answer, and a dual certificate in integers proves it. An
// answer that cannot be proved is never returned.
//
// Variables and terms count from 0. Refusals of work that is too large wrap
// gf.ErrLimit. A [Cost] or a [Function] never changes, and is safe for concurrent use.
package submodular
