package matfile

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"strconv"
	"strings"
	"unicode"

	"github.com/blocktri/blocktri/internal/limit"
)

// number is exactly ±digits·10^exponent, or ±long·10^exponent if long is set.
type number struct {
	digits   uint64
	long     *big.Rat // positive
	exponent int32
	negative bool
}

const (
	wordDigits = 19 // any so many digits fit 64 bits
	// shortExponent bounds the exponent of a number that is not long. It covers floating point.
	shortExponent = 400
)

var (
	one          = number{digits: 1}
	errNotNumber = errors.New("is not a number")
	isSign       = [256]uint8{'-': 1, '+': 1}
	powersOfTen  = [...]uint64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8}
)

func (v number) isZero() bool { return v.digits == 0 && v.long == nil }

func (v number) negated() number {
	v.negative = !v.negative
	return v
}

// trimmed moves the zeros at the end of a decimal fraction into the exponent.
func (v number) trimmed() number {
	for v.exponent < 0 && v.digits%10 == 0 && v.long == nil {
		v.digits, v.exponent = v.digits/10, v.exponent+1
	}
	return v
}

func (v number) isInteger() bool {
	if v.long == nil {
		return v.trimmed().exponent >= 0
	}
	return v.rat().IsInt()
}

func (v number) rat() *big.Rat {
	r := new(big.Rat).SetUint64(v.digits)
	if v.long != nil {
		r.Set(v.long)
	}
	if scale := new(big.Rat).SetInt(tenTo(max(v.exponent, -v.exponent))); v.exponent < 0 {
		r.Quo(r, scale)
	} else {
		r.Mul(r, scale)
	}
	if v.negative {
		r.Neg(r)
	}
	return r
}

func tenTo(exponent int32) *big.Int {
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(exponent)), nil)
}

// fromRat takes r over.
func fromRat(r *big.Rat) number {
	v := number{negative: r.Sign() < 0}
	if r.Abs(r).IsInt() && r.Num().IsUint64() {
		v.digits = r.Num().Uint64()
	} else {
		v.long = r
	}
	return v
}

// leadingDigits returns the value of the digits that begin eight bytes, and how
// many there are. It has no branch on that count, which a processor could not predict.
func leadingDigits(word uint64) (value uint64, n int) {
	word ^= 0x3030303030303030
	n = bits.TrailingZeros64((word+0x7676767676767676|word)&0x8080808080808080) >> 3
	word = word << uint(64-8*n) * (10<<8 + 1) >> 8 & 0x00ff00ff00ff00ff // pairs of digits
	word = word * (100<<16 + 1) >> 16 & 0x0000ffff0000ffff              // then fours
	return word * (10000<<32 + 1) >> 32, n
}

// scanDigits appends the digits from text[at] on to value, which may overflow, and returns where they end.
func scanDigits(text []byte, at int, value uint64) (uint64, int) {
	for at+8 <= len(text) {
		next, n := leadingDigits(binary.LittleEndian.Uint64(text[at:]))
		if value, at = value*powersOfTen[n]+next, at+n; n < 8 {
			return value, at
		}
	}
	for ; at < len(text) && text[at]-'0' <= 9; at++ {
		value = value*10 + uint64(text[at]-'0')
	}
	return value, at
}

// scanShort reads the decimal at text[at] and returns where it ends, or -1 if it is absent or not short.
func scanShort(text []byte, at int) (v number, end int) {
	if at < len(text) { // with no branch on the sign, which a processor could not predict
		v.negative = text[at] == '-'
		at += int(isSign[text[at]])
	}
	v.digits, end = scanDigits(text, at, 0)
	count := end - at
	if end < len(text) && text[end] == '.' {
		point := end + 1
		if at = point; v.digits == 0 && count <= wordDigits {
			for at < len(text) && text[at] == '0' {
				at++
			}
			count = min(1, count+at-point)
		}
		v.digits, end = scanDigits(text, at, v.digits)
		count, v.exponent = count+end-at, -int32(min(end-point, 4*shortExponent))
	}
	if end+1 < len(text) && text[end]|0x21 == 'e' { // d, e, D or E
		if at = end + 1; text[at] == '-' || text[at] == '+' {
			at++
		}
		var size uint64
		if size, end = scanDigits(text, at, 0); end == at || end > at+4 || size > shortExponent {
			return v, -1
		}
		if text[at-1] == '-' {
			size = -size
		}
		v.exponent += int32(size)
	}
	if count == 0 || count > wordDigits || v.exponent < -shortExponent {
		return v, -1
	}
	return v, end
}

// parseNumber reads an integer, a decimal or a fraction. Like every error about
// an entry, its error lacks a subject, which [faulty] supplies.
func parseNumber(text string) (number, error) {
	if v, end := scanShort([]byte(text), 0); end == len(text) {
		return v, nil
	}
	text, negative := cutSign(plain(text))
	v, err := parseUnsigned(text)
	v.negative = v.negative != negative
	return v, err
}

func cutSign(text string) (rest string, negative bool) {
	if text != "" && (text[0] == '-' || text[0] == '+') {
		return strings.TrimLeft(text[1:], " "), text[0] == '-'
	}
	return text, false
}

func parseUnsigned(text string) (number, error) {
	if len(text) > 2*maxDigits+2 && isDigits(text[:maxDigits+1]) {
		return number{}, errTooLong
	}
	if above, below, ok := strings.Cut(text, "/"); ok {
		return parseFraction(strings.TrimSpace(above), strings.TrimSpace(below))
	}
	if hex, ok := strings.CutPrefix(strings.ToLower(text), "0x"); ok && len(hex) <= maxDigits && !strings.ContainsAny(hex, "+-") {
		if v, ok := new(big.Int).SetString(hex, 16); ok {
			return fromRat(new(big.Rat).SetInt(v)), nil
		}
	}
	return parseDecimal(text)
}

func parseFraction(above, below string) (number, error) {
	below, negative := cutSign(below)
	if !isDigits(above) || !isDigits(below) {
		return number{}, errNotNumber
	}
	if max(len(above), len(below)) > maxDigits {
		return number{}, errTooLong
	}
	a, _ := new(big.Int).SetString(above, 10)
	b, _ := new(big.Int).SetString(below, 10)
	if b.Sign() == 0 {
		return number{}, errors.New("divides by zero")
	}
	v := fromRat(new(big.Rat).SetFrac(a, b))
	v.negative = negative
	return v, nil
}

func parseDecimal(text string) (number, error) {
	mantissa, power := text, "0"
	if at := strings.IndexAny(text, "eEdD"); at >= 0 {
		mantissa, power = text[:at], text[at+1:]
	} else if at := strings.IndexAny(text, "+-"); at > 0 && at == len(text)-4 && strings.Contains(text, ".") {
		mantissa, power = text[:at], text[at:] // Fortran drops the letter to fit three digits
	}
	whole, fraction, _ := strings.Cut(mantissa, ".")
	exponent, err := strconv.ParseInt(power, 10, 32)
	switch {
	case !isDigits(whole+fraction) || errors.Is(err, strconv.ErrSyntax):
		return number{}, errNotNumber
	case len(whole)+len(fraction) > maxDigits:
		return number{}, errTooLong
	case max(exponent, -exponent) > maxExponent:
		return number{}, errHugeExponent
	}
	fraction = strings.TrimRight(fraction, "0")
	digits, _ := new(big.Int).SetString("0"+whole+fraction, 10)
	v := number{exponent: int32(exponent) - int32(len(fraction))}
	switch {
	case digits.Sign() == 0:
		return number{}, nil
	case digits.IsUint64() && max(v.exponent, -v.exponent) <= shortExponent:
		v.digits = digits.Uint64()
	default:
		v.long = new(big.Rat).SetInt(digits)
	}
	return v, nil
}

var (
	errTooLong      = fmt.Errorf("has more than %d digits", maxDigits)
	errHugeExponent = fmt.Errorf("has an exponent beyond ±%d", maxExponent)
)

// faulty puts the entry at the head of an error about it.
func faulty(entry string, err error) error {
	if errors.Is(err, errTooLong) || errors.Is(err, errHugeExponent) {
		return limit.Errorf("%s %v", quote(entry), err)
	}
	return fmt.Errorf("%s %w", quote(entry), err)
}

// quote makes a user's text short and safe for a message.
func quote(text string) string {
	const most = 60
	if len(text) > most {
		text = strings.ToValidUTF8(text[:most], "") + "…"
	}
	return strconv.Quote(text)
}

func isDigits(text string) bool {
	for _, c := range []byte(text) {
		if c-'0' > 9 {
			return false
		}
	}
	return text != ""
}

// plain replaces the typesetter's signs, spaces and digits with those of ASCII.
func plain(text string) string { return strings.Map(plainRune, text) }

func plainRune(c rune) rune {
	switch {
	case c < 0x80:
		return c
	case unicode.IsSpace(c):
		return ' '
	case unicode.Is(unicode.Cf, c): // invisible
		return -1
	case c == '−' || c >= '‐' && c <= '―':
		return '-'
	case c == '⁄' || c == '∕':
		return '/'
	case c >= '！' && c <= '～':
		return c - '！' + '!'
	}
	return c
}

// String spells v exactly: as a decimal if it has one, and otherwise as a fraction.
func (v number) String() string {
	digits, exponent := strconv.FormatUint(v.digits, 10), int(v.exponent)
	switch {
	case v.isZero():
		return "0"
	case v.long != nil && v.long.IsInt():
		digits = v.long.Num().String()
	case v.long != nil:
		r := v.rat()
		if places, exact := r.FloatPrec(); exact {
			return r.FloatString(places)
		}
		return r.String()
	}
	for exponent < 0 && strings.HasSuffix(digits, "0") {
		digits, exponent = digits[:len(digits)-1], exponent+1
	}
	const mostZeros = 6
	switch point := len(digits) + exponent; {
	case exponent >= 0 && exponent <= mostZeros:
		digits += strings.Repeat("0", exponent)
	case exponent < 0 && point > 0:
		digits = digits[:point] + "." + digits[point:]
	case exponent < 0 && (point >= -mostZeros || point <= -maxExponent):
		digits = "0." + strings.Repeat("0", -point) + digits
	case len(digits) > 1 && point <= maxExponent:
		digits = digits[:1] + "." + digits[1:] + "e" + strconv.Itoa(point-1)
	case exponent < 0:
		digits += "e" + strconv.Itoa(point-1)
	default:
		digits += "e" + strconv.Itoa(exponent)
	}
	if v.negative {
		return "-" + digits
	}
	return digits
}
