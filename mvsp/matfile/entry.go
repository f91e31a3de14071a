package matfile

import (
	"errors"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/blocktri/blocktri/gf"
)

var (
	marks = []string{"*", "∗", "x", "X", "×", "•", "●", "■", "✓", "✔"}
	// typedNumber matches NumPy's np.int64(1), and Python's Fraction(1, 2).
	typedNumber   = lazyPattern(`^(?:(?:np|numpy)\.\w+\(([^(),]+)\)|(?:Fraction|Rational)\((-?[0-9]+), ?([0-9]+)\))$`)
	imaginaryUnit = lazyPattern(`(?:\*?(?:im|[ijIJ]))$`)
	spacedSign    = strings.NewReplacer(" + ", "+", " - ", "-")
)

// isMark reports whether a cell says only that an entry is not zero.
func isMark(cell string) bool { return slices.Contains(marks, cell) }

// parseValue reads a real or complex number, as a table may spell it.
func parseValue(cell string) (re, im number, err error) {
	switch {
	case cell == "." || cell == "·" || cell == "⋅" || strings.EqualFold(cell, "false"):
		return re, im, nil
	case strings.EqualFold(cell, "true"):
		return one, im, nil
	}
	if re, err = parseNumber(cell); !errors.Is(err, errNotNumber) {
		return re, im, err
	}
	cell = plain(cell)
	switch match := typedNumber().FindStringSubmatch(cell); {
	case match != nil && match[1] != "":
		return parseValue(match[1])
	case match != nil:
		cell = match[2] + "/" + match[3]
	case imaginaryUnit().MatchString(strings.TrimSuffix(cell, ")")):
		return parseComplex(cell)
	}
	re, err = parseNumber(strings.Replace(cell, "//", "/", 1))
	return re, im, err
}

func parseComplex(cell string) (re, im number, err error) {
	if cell[0] == '(' && cell[len(cell)-1] == ')' {
		cell = cell[1 : len(cell)-1]
	}
	cell = strings.Replace(spacedSign.Replace(imaginaryUnit().ReplaceAllString(cell, "")), "+-", "-", 1)
	for at := len(cell) - 1; at > 0; at-- {
		if (cell[at] == '+' || cell[at] == '-') && cell[at-1]|0x21 != 'e' {
			if re, err = parseNumber(cell[:at]); err != nil {
				return re, im, err
			}
			if cell = cell[at:]; len(cell) == 1 {
				cell += "1"
			}
			break
		}
	}
	im, err = parseNumber(cell)
	return re, im, err
}

func whyNotNumber(cell string) error {
	if ellipsis().MatchString(cell) {
		return errors.New("stands for entries that were left out: print the matrix in full")
	}
	return errNotNumber
}

// polynomial is an element of an extension field as Sage, Magma and papers write it: a^2 + 2*a + 1.
type polynomial struct {
	generator string
	terms     []term
}

type term struct {
	coefficient *big.Int
	power       uint64
}

var (
	// termSyntax knows only the usual names of a generator, lest a slip such as l for 1 be read as one.
	termSyntax = lazyPattern(`^([+-]?)([0-9]{0,20})(?:\*?(\\?(?:alpha|beta|gamma|omega|theta|zeta|xi)|z_?[0-9]+|[$FK]\.1|[abgtwxzαβγωθζξ])(?:(?:\^|\*\*)([0-9]{1,19}))?)?`)
	raised     = lazyPattern(`[⁰¹²³⁴-⁹]+`)
	lowered    = strings.NewReplacer("⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9", "{", "", "}", "")
)

func parsePolynomial(cell string) (p polynomial, ok bool) {
	const longest = 2000 // 64 terms need less
	if len(cell) > longest {
		return p, false
	}
	for rest := lowered.Replace(raised().ReplaceAllString(spacedSign.Replace(plain(cell)), "^$0")); rest != ""; {
		match := termSyntax().FindStringSubmatch(rest)
		sign, digits, name, exponent := match[1], match[2], match[3], match[4]
		if digits+name == "" || sign == "" && p.terms != nil || name != "" && p.generator != "" && name != p.generator {
			return p, false
		}
		next := term{coefficient: big.NewInt(1)}
		if digits != "" {
			next.coefficient.SetString(digits, 10)
		}
		if sign == "-" {
			next.coefficient.Neg(next.coefficient)
		}
		if name != "" {
			p.generator, next.power = name, 1
		}
		if exponent != "" {
			next.power, _ = strconv.ParseUint(exponent, 10, 64)
		}
		p.terms, rest = append(p.terms, next), rest[len(match[0]):]
	}
	return p, p.generator != ""
}

// at evaluates p at the root of the modulus of an extension field.
func (p polynomial) at(f *gf.Field) (sum gf.Elem) {
	characteristic := f.Characteristic()
	root, _ := f.BigInt(characteristic)
	for _, t := range p.terms {
		product, _ := f.BigInt(new(big.Int).Mod(t.coefficient, characteristic))
		for square, n := root, t.power; n > 0; square, n = f.Mul(square, square), n>>1 {
			if n&1 == 1 {
				product = f.Mul(product, square)
			}
		}
		sum = f.Add(sum, product)
	}
	return sum
}
