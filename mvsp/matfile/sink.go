package matfile

import (
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"github.com/blocktri/blocktri/gf"
	"github.com/blocktri/blocktri/internal/limit"
)

const (
	maxDimension = 1 << 25
	maxDigits    = 10000
	maxExponent  = 10000
)

// sink takes entries as text and sums them, in the field if there is one and otherwise exactly.
type sink struct {
	field   *gf.Field
	m, n    int
	builder *gf.Builder
	exact   map[[3]int]*big.Rat // by row, column, and 1 for an imaginary part
}

func newSink(f *gf.Field, m, n int) (*sink, error) {
	if max(m, n) > maxDimension {
		return nil, limit.Errorf("the matrix is %d×%d, and neither side may pass %d", m, n, maxDimension)
	}
	if f == nil {
		return &sink{m: m, n: n, exact: map[[3]int]*big.Rat{}}, nil
	}
	return &sink{field: f, m: m, n: n, builder: gf.NewBuilder(f, m, n)}, nil
}

var numberSyntax = regexp.MustCompile(`^[+-]?(?:[0-9]+/0*[1-9][0-9]*|(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eEdD]([+-]?[0-9]+))?)$`)

func parseNumber(text []byte) (*big.Rat, error) {
	match := numberSyntax.FindSubmatch(text)
	if match == nil {
		return nil, fmt.Errorf("%.40q is not a number", text)
	}
	if exponent, _ := strconv.Atoi(string(match[1])); len(text) > maxDigits || exponent > maxExponent || exponent < -maxExponent {
		return nil, limit.Errorf("%.40q has more than %d digits or an exponent past %d", text, maxDigits, maxExponent)
	}
	if above, below, ok := strings.Cut(string(text), "/"); ok { // Rat would take a leading 0 for octal
		a, _ := new(big.Int).SetString(above, 10)
		b, _ := new(big.Int).SetString(below, 10)
		return new(big.Rat).SetFrac(a, b), nil
	}
	v, _ := new(big.Rat).SetString(strings.NewReplacer("d", "e", "D", "e").Replace(string(text)))
	return v, nil
}

func (s *sink) element(text []byte) (gf.Elem, error) {
	if v, err := strconv.ParseInt(string(text), 10, 64); err == nil {
		return s.field.Int(v)
	}
	v, err := parseNumber(text)
	if err != nil {
		return gf.Elem{}, err
	}
	if !v.IsInt() && s.field.Degree() > 1 {
		return gf.Elem{}, fmt.Errorf("%.40q is not an integer, as the elements of %v must be", text, s.field)
	}
	above, err := s.field.BigInt(v.Num())
	if err != nil {
		return gf.Elem{}, err
	}
	below, _ := s.field.BigInt(v.Denom())
	if below.IsZero() {
		return gf.Elem{}, fmt.Errorf("%.40q has no value in %v, where its denominator is 0", text, s.field)
	}
	return s.field.Mul(above, s.field.Inv(below)), nil
}

// add adds the number, or its negative, to the real or the imaginary part of an entry.
func (s *sink) add(i, j int, text []byte, imaginary, negate bool) error {
	if s.field != nil && !imaginary {
		v, err := s.element(text)
		if negate {
			v = s.field.Neg(v)
		}
		s.builder.Add(i, j, v)
		return err
	}
	v, err := parseNumber(text)
	switch {
	case err != nil || v.Sign() == 0:
		return err
	case s.field != nil:
		return fmt.Errorf("the imaginary part %.40q has no value in %v", text, s.field)
	case negate:
		v.Neg(v)
	}
	key := [3]int{i, j, 0}
	if imaginary {
		key[2] = 1
	}
	if old := s.exact[key]; old != nil {
		v.Add(v, old)
	}
	s.exact[key] = v
	return nil
}

func (s *sink) finish() (gf.Matrix, error) {
	if s.field != nil {
		return s.builder.Build(), nil
	}
	two, err := gf.New(2, 1)
	if err != nil {
		return nil, err
	}
	marks := gf.NewBuilder(two, s.m, s.n)
	for key, v := range s.exact {
		if re := s.exact[[3]int{key[0], key[1], 0}]; v.Sign() != 0 && (key[2] == 0 || re == nil || re.Sign() == 0) {
			marks.Add(key[0], key[1], gf.One())
		}
	}
	return marks.Build(), nil
}
