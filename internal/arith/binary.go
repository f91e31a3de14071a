package arith

import (
	"math/bits"

	"github.com/blocktri/blocktri/internal/kernel"
	"github.com/blocktri/blocktri/internal/packed"
)

// characteristic2 is the addition of every binary field.
type characteristic2 struct{}

func (characteristic2) Add(a, b Elem) Elem { return Elem{Lo: a.Lo ^ b.Lo} }
func (characteristic2) Neg(a Elem) Elem    { return a }

type gf2 struct{ characteristic2 }

func (gf2) Bits() int          { return 1 }
func (gf2) Mul(a, b Elem) Elem { return Elem{Lo: a.Lo & b.Lo} }
func (gf2) Inv(a Elem) Elem    { return a }

func (gf2) AddScaled(dst, src Matrix, c Elem) {
	if c.Lo != 0 {
		packed.Xor(dst, src)
	}
}

func (r gf2) AddMul(c, a, b Matrix, _ bool) {
	if b.Cols > 64 || a.Cols > 64 || a.Rows*a.Cols > 512 {
		addMulBits(r, 1, c, a, b)
		return
	}
	for i := range a.Rows {
		var sum uint64
		for terms := a.Load(i, 0, a.Cols); terms != 0; terms &= terms - 1 {
			sum ^= b.Load(bits.TrailingZeros64(terms), 0, b.Cols)
		}
		c.Flip(i, 0, sum)
	}
}

// binary is GF(2^degree) in any basis over GF(2).
type binary struct {
	characteristic2
	multiplier
	degree   int
	byteMaps *[256]kernel.ByteMap    // multiplication by each element, up to GF(2^8)
	products *[256][256]byte         // likewise
	wordMaps *[2][256]kernel.WordMap // by each low byte and each high byte, up to GF(2^16)
}

func newBinary(m multiplier, degree int) *binary {
	r := &binary{multiplier: m, degree: degree}
	switch r.Bits() {
	case 8:
		r.byteMaps, r.products = new([256]kernel.ByteMap), new([256][256]byte)
		for c := range uint64(1) << degree {
			r.byteMaps[c] = r.byteMap(c, 0, 0)
			for x := range uint64(1) << degree {
				r.products[c][x] = byte(m.Mul(Elem{Lo: c}, Elem{Lo: x}).Lo)
			}
		}
	case 16:
		r.wordMaps = new([2][256]kernel.WordMap)
		for half := range r.wordMaps {
			for v := uint64(0); v < 256 && v<<(8*half) < 1<<degree; v++ {
				for k := range 4 {
					r.wordMaps[half][v][k] = r.byteMap(v<<(8*half), k%2, k/2)
				}
			}
		}
	}
	return r
}

// byteMap returns the piece of multiplication by c that takes one byte to another.
func (r *binary) byteMap(c uint64, from, to int) kernel.ByteMap {
	var images [8]byte
	for k := range min(8, r.degree-8*from) {
		images[k] = byte(r.Mul(Elem{Lo: c}, Elem{Lo: 1 << (8*from + k)}).Lo >> (8 * to))
	}
	return kernel.NewByteMap(images)
}

func (r *binary) Bits() int { return entryBits(1<<r.degree - 1) }

func (r *binary) AddScaled(dst, src Matrix, c Elem) {
	switch {
	case c.Lo == 0:
	case c.Lo == 1:
		packed.Xor(dst, src)
	case r.byteMaps != nil:
		for i := range dst.Rows {
			kernel.XorMapped8(packed.Row[byte](&dst, i), packed.Row[byte](&src, i), &r.byteMaps[c.Lo])
		}
	case r.wordMaps != nil && dst.Cols > 4:
		m := r.wordMaps[0][byte(c.Lo)].Plus(&r.wordMaps[1][c.Lo>>8])
		for i := range dst.Rows {
			kernel.XorMapped16(packed.Row[uint16](&dst, i), packed.Row[uint16](&src, i), &m)
		}
	case r.wordMaps == nil && dst.Rows*dst.Cols > r.degree:
		r.addScaledByNibbles(dst, src, c)
	default:
		addScaledByEntries(r, dst, src, c)
	}
}

func (r *binary) addScaledByNibbles(dst, src Matrix, c Elem) {
	var tables [16][16]uint64
	for k := range r.degree {
		table, image := &tables[k/4], r.Mul(c, Elem{Lo: 1 << k}).Lo
		for v := range 1 << (k % 4) {
			table[1<<(k%4)+v] = table[v] ^ image
		}
	}
	for i := range dst.Rows {
		for j := range dst.Cols {
			sum := dst.Word(i, j)
			for k, v := 0, src.Word(i, j); v != 0; k, v = k+1, v>>4 {
				sum ^= tables[k][v&15]
			}
			dst.SetWord(i, j, sum)
		}
	}
}

func (r *binary) AddMul(c, a, b Matrix, _ bool) { addMulBits(r, r.degree, c, a, b) }

func (r *binary) scaleCols(dst, factors Matrix) bool {
	for i := 0; r.products != nil && i < dst.Rows; i++ {
		row := packed.Row[byte](&dst, i)
		for j, f := range packed.Row[byte](&factors, 0) {
			row[j] = r.products[row[j]][f]
		}
	}
	return r.products != nil
}
