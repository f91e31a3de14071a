package gf_test

import (
	"errors"
	"math/big"
	"testing"

	"github.com/blocktri/blocktri/gf"
)

// fieldSpellings pairs what users write with the order, spelt another way.
var fieldSpellings = [][2]string{
	{"goldilocks", "2^64-2^32+1"}, {"FP128", "2^128 − 7·2^66 + 1"}, {"25519", "2**255 - 19"}, {"448", "2^448-2^224-1"},
	{"BLS12_381", "52435875175126190479447740508185965837690552500527637822603658699938581184513"},
	{"GF(2^127-1)", "170141183460469231731687303715884105727"}, {"GF(2⁸)", "256"}, {`$\mathbb{F}_{2^{8}}$`, "256"}, {"𝔽₉", "9"},
	{"Z/7Z", "7"}, {"mod 7", "7"}, {"GF(4, 'a')", "4"}, {"0xfff1", "65521"}, {"GF(goldilocks)", "18446744069414584321"},
}

func TestFieldSpellings(t *testing.T) {
	for _, c := range fieldSpellings {
		f, err := gf.Parse(c[0], "")
		g, otherErr := gf.Parse(c[1], "")
		if err != nil || otherErr != nil || !f.Equal(g) {
			t.Errorf("%q is %v (%v), but %q is %v (%v)", c[0], f, err, c[1], g, otherErr)
		}
	}
	for _, name := range []string{"Z/4", "2^128+1", "2^3-8", "2^2-7", "3317044064679887385961981"} {
		if f, err := gf.Parse(name, ""); err == nil {
			t.Errorf("%q is %v", name, f)
		}
	}
	if _, err := gf.Parse("2^11213-1", ""); !errors.Is(err, gf.ErrLimit) {
		t.Errorf("a prime of 11213 bits: %v", err)
	}
}

func TestLargeIntegersAreReduced(t *testing.T) {
	for _, name := range []string{"2^64+13", "25519", "bls12-381-base", "2^521-1"} {
		f, err := gf.Parse(name, "")
		if err != nil {
			t.Fatal(err)
		}
		p := f.Order()
		for _, v := range []*big.Int{big.NewInt(-1), p, new(big.Int).Lsh(big.NewInt(-3), 1000)} {
			if a, err := f.BigInt(v); err != nil || a.BigInt().Cmp(new(big.Int).Mod(v, p)) != 0 {
				t.Errorf("%v in %s is %v: %v", v, name, a, err)
			}
		}
	}
}

// FuzzParse wants an error, or a field that its own name and modulus give again.
func FuzzParse(f *testing.F) {
	for _, c := range fieldSpellings {
		f.Add(c[0], "")
	}
	for _, modulus := range []string{"0x11b", "x^8+x^4+x^3+x+1", "a**8 - a^{4} + a³ + 3*a + 1", "x^8+1"} {
		f.Add("2^8", modulus)
	}
	f.Fuzz(func(t *testing.T, name, modulus string) {
		field, err := gf.Parse(name, modulus)
		if err != nil {
			return
		}
		if again, err := gf.Parse(field.String(), field.Modulus()); err != nil || !again.Equal(field) {
			t.Fatalf("%v with the modulus %q came back as %v: %v", field, field.Modulus(), again, err)
		}
	})
}
