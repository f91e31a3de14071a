package modlattice

import (
	"fmt"

	"github.com/blocktri/blocktri/internal/bitset"
)

// Law is one of the two conditions that make a semilattice modular.
type Law string

// The laws, with what a counterexample X, Y, Z shows.
const (
	ModularLaw Law = "modular law" // X ≤ Z and Y∨Z exists, but (X∨Y)∧Z is not X∨(Y∧Z)
	JoinLaw    Law = "join law"    // X, Y and Z have joins in pairs, but no common join
)

// NotModularError is a counterexample to one of the laws.
type NotModularError struct {
	Law     Law
	X, Y, Z int
	detail  string
}

func (e *NotModularError) Error() string { return "the semilattice is not modular: " + e.detail }

// CheckModular returns nil if l is modular, and otherwise a [*NotModularError]. It remembers its answer.
func (l *Semilattice) CheckModular() error { return l.modular() }

func (l *Semilattice) findViolation() error {
	// The modular law fails exactly in a pentagon, whose short side can be shrunk to a cover.
	for _, cover := range l.Covers() {
		x, z := cover[0], cover[1]
		for y := range l.Len() {
			top, ok := l.Join(z, y)
			if other, _ := l.Join(x, y); ok && top == other && l.Meet(x, y) == l.Meet(z, y) {
				return &NotModularError{ModularLaw, x, y, z, fmt.Sprintf(
					"x = %.40q is below z = %.40q, but with y = %.40q, (x∨y)∧z is z while x∨(y∧z) is x", l.names[x], l.names[z], l.names[y])}
			}
		}
	}
	if _, ok := l.Top(); ok {
		return nil
	}
	consistent := bitset.Table(l.Len(), l.Len())
	for k, j := range l.join {
		if j >= 0 {
			consistent[k/l.Len()].Add(k % l.Len())
		}
	}
	both := bitset.New(l.Len())
	for x := range l.Len() {
		for y := range consistent[x].All() {
			top, _ := l.Join(x, y)
			if y < x || top == x || top == y {
				continue
			}
			copy(both, consistent[x])
			if z := both.And(consistent[y]).FirstOutside(consistent[top]); z >= 0 {
				return &NotModularError{JoinLaw, x, y, z, fmt.Sprintf(
					"%.40q, %.40q and %.40q have joins in pairs, but no common join", l.names[x], l.names[y], l.names[z])}
			}
		}
	}
	return nil
}
