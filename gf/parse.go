package gf

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"
)

var (
	orderSyntax = regexp.MustCompile(`^(?:(?:gf|f)_?)?[({]?([0-9]+)(?:\^[({]?([0-9]{1,6})[)}]?)?[)}]?$`)
	termSyntax  = regexp.MustCompile(`^([+-]?)([0-9]*)(?:\*?([a-z])(?:\^\{?([0-9]{1,6})\}?)?)?`)
	spelling    = strings.NewReplacer("**", "^", "−", "-")
)

// maxOrderDigits keeps the primality test quick.
const maxOrderDigits = 1300

func normalise(text string) string {
	return spelling.Replace(strings.ToLower(strings.Join(strings.Fields(text), "")))
}

// Parse returns the field that a user names, such as "7", "GF(256)" or "2^8".
// The modulus may be a polynomial ("x^8+x^4+x^3+x+1"), the integer whose base-p
// digits are its coefficients ("0x11b"), or "" for the default of [New].
func Parse(name, modulus string) (*Field, error) {
	p, k, err := parseOrder(normalise(name))
	switch {
	case err != nil:
		return nil, fmt.Errorf("field %.60q: %w", name, err)
	case k == 1 && modulus != "":
		return nil, fmt.Errorf("GF(%v) is a prime field and takes no modulus", p)
	case k == 1:
		return NewPrime(p)
	case modulus == "":
		return New(p.Uint64(), k)
	}
	coefficients, err := parseModulus(normalise(modulus), p, k)
	if err != nil {
		return nil, fmt.Errorf("modulus %.60q: %w", modulus, err)
	}
	return NewWithModulus(p.Uint64(), coefficients)
}

func parseOrder(name string) (p *big.Int, k int, err error) {
	match := orderSyntax.FindStringSubmatch(name)
	if match == nil || strings.Count(name, "(") != strings.Count(name, ")") {
		return nil, 0, errors.New("want a prime or a prime power, such as 7, 2^8 or GF(256)")
	}
	if len(match[1]) > maxOrderDigits {
		return nil, 0, fmt.Errorf("the order may have at most %d digits", maxOrderDigits)
	}
	q, _ := new(big.Int).SetString(match[1], 10)
	exponent := 1
	if match[2] != "" {
		exponent, _ = strconv.Atoi(match[2])
	}
	if exponent == 1 && q.ProbablyPrime(0) {
		return q, 1, nil
	}
	if exponent > 64 || q.Exp(q, big.NewInt(int64(exponent)), nil).BitLen() > 64 {
		return nil, 0, errors.New("the order must be a prime, or a prime power below 2^64")
	}
	for k = 2; k < q.BitLen(); k++ {
		p = big.NewInt(int64(math.Round(math.Pow(float64(q.Uint64()), 1/float64(k)))))
		if p.ProbablyPrime(0) && new(big.Int).Exp(p, big.NewInt(int64(k)), nil).Cmp(q) == 0 {
			return p, k, nil
		}
	}
	return nil, 0, fmt.Errorf("%v is neither a prime nor a power of one", q)
}

// parseModulus returns the k+1 coefficients, lowest first.
func parseModulus(text string, p *big.Int, k int) ([]uint64, error) {
	if len(text) > 4096 {
		return nil, errors.New("it is too long")
	}
	terms := map[int]uint64{}
	if v, ok := new(big.Int).SetString(text, 0); ok && v.Sign() > 0 {
		for power, digit := 0, new(big.Int); v.Sign() > 0; power++ {
			v.QuoRem(v, p, digit)
			terms[power] = digit.Uint64()
		}
	} else if err := parseTerms(text, p, terms); err != nil {
		return nil, err
	}
	coefficients, degree := make([]uint64, k+1), 0
	for power, c := range terms {
		if c != 0 {
			coefficients[min(k, power)], degree = c, max(degree, power)
		}
	}
	if degree != k {
		return nil, fmt.Errorf("its degree is %d, but GF(%v^%d) needs degree %d", degree, p, k, k)
	}
	return coefficients, nil
}

func parseTerms(text string, p *big.Int, terms map[int]uint64) error {
	variable := ""
	for rest := text; rest != ""; {
		match := termSyntax.FindStringSubmatch(rest)
		sign, digits, letter, exponent := match[1], match[2], match[3], match[4]
		if variable == "" {
			variable = letter
		}
		if digits+letter == "" || sign == "" && rest != text || letter != "" && letter != variable {
			return fmt.Errorf("cannot read %.20q; want a form like x^8+x^4+x^3+x+1 or 0x11b", rest)
		}
		c, power := big.NewInt(1), len(letter)
		if digits != "" {
			c.SetString(digits, 10)
		}
		if sign == "-" {
			c.Neg(c)
		}
		if exponent != "" {
			power, _ = strconv.Atoi(exponent)
		}
		terms[power] = (terms[power] + c.Mod(c, p).Uint64()) % p.Uint64()
		rest = rest[len(match[0]):]
	}
	return nil
}
