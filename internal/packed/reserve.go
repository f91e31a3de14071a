package packed

import "unsafe"

// Reserve returns s with room for n values in all, in huge pages if it is large.
func Reserve[T Unsigned | int16 | int32](s []T, n int) []T {
	if n <= cap(s) {
		return s
	}
	words := allocate((n*int(unsafe.Sizeof(T(0))) + 7) / 8)
	return append(Cast[T](words)[:0], s...)
}
