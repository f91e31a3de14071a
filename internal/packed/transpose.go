package packed

// Transpose sets dst to the transpose of src. They do not overlap.
func Transpose(dst, src Matrix) {
	// Halving keeps both sides in cache at every scale.
	side := max(32, 512/int(src.Bits))
	switch {
	case src.Rows > side && src.Rows >= src.Cols:
		h := (src.Rows/side + 1) / 2 * side
		Transpose(dst.Slice(0, dst.Rows, 0, h), src.RowRange(0, h))
		Transpose(dst.Slice(0, dst.Rows, h, dst.Cols), src.RowRange(h, src.Rows))
	case src.Cols > side:
		h := (src.Cols/side + 1) / 2 * side
		Transpose(dst.RowRange(0, h), src.Slice(0, src.Rows, 0, h))
		Transpose(dst.RowRange(h, dst.Rows), src.Slice(0, src.Rows, h, src.Cols))
	case src.Bits == 1:
		transposeBits(&dst, &src)
	case src.Bits == 8:
		transposeBytes(&dst, &src)
	case src.Bits == 16:
		transposeEntries[uint16](&dst, &src)
	case src.Bits == 32:
		transposeEntries[uint32](&dst, &src)
	case src.Bits == 64:
		transposeEntries[uint64](&dst, &src)
	default:
		for i := range src.Rows {
			for j := range src.Cols {
				copy(dst.Limbs(j, i), src.Limbs(i, j))
			}
		}
	}
}

func transposeEntries[T Unsigned](dst, src *Matrix) {
	if src.Rows == 0 || src.Cols == 0 {
		return
	}
	data, _ := dst.Bytes(0)
	to, stride := Cast[T](data), dst.stride*64/int(dst.Bits)
	for i := range src.Rows {
		at := i
		for _, v := range Row[T](src, i) {
			to[at] = v
			at += stride
		}
	}
}

// exchange swaps the fields of a above mask with those of b under it.
func exchange(a, b, mask uint64, by uint) (uint64, uint64) {
	t := (a>>by ^ b) & mask
	return a ^ t<<by, b ^ t
}

func transposeBytes(dst, src *Matrix) {
	if src.Rows%8 != 0 || src.Cols%8 != 0 || src.shift != 0 || dst.shift != 0 {
		transposeEntries[uint8](dst, src)
		return
	}
	const m8, m16, m32 = 0x00ff00ff00ff00ff, 0x0000ffff0000ffff, 0x00000000ffffffff
	s, d := src.stride, dst.stride
	for i := range src.Rows / 8 {
		for j := range src.Cols / 8 {
			from, to := src.words[8*i*s+j:], dst.words[8*j*d+i:]
			r0, r1 := exchange(from[0], from[s], m8, 8)
			r2, r3 := exchange(from[2*s], from[3*s], m8, 8)
			r4, r5 := exchange(from[4*s], from[5*s], m8, 8)
			r6, r7 := exchange(from[6*s], from[7*s], m8, 8)
			r0, r2 = exchange(r0, r2, m16, 16)
			r1, r3 = exchange(r1, r3, m16, 16)
			r4, r6 = exchange(r4, r6, m16, 16)
			r5, r7 = exchange(r5, r7, m16, 16)
			to[0], to[4*d] = exchange(r0, r4, m32, 32)
			to[d], to[5*d] = exchange(r1, r5, m32, 32)
			to[2*d], to[6*d] = exchange(r2, r6, m32, 32)
			to[3*d], to[7*d] = exchange(r3, r7, m32, 32)
		}
	}
}

func transposeBits(dst, src *Matrix) {
	var square [64]uint64
	for i := 0; i < src.Rows; i += 64 {
		for j := 0; j < src.Cols; j += 64 {
			rows, cols := min(64, src.Rows-i), min(64, src.Cols-j)
			side := 2
			for side < max(rows, cols) {
				side *= 2
			}
			clear(square[rows:side])
			for r := range rows {
				square[r] = src.Load(i+r, j, cols)
			}
			for by := side / 2; by > 0; by /= 2 {
				mask := ^uint64(0) / (1<<by + 1)
				for r := 0; r < side; r = (r + by + 1) &^ by {
					square[r&63], square[(r+by)&63] = exchange(square[r&63], square[(r+by)&63], mask, uint(by&63))
				}
			}
			for c := range cols {
				dst.store(j+c, i, rows, square[c])
			}
		}
	}
}
