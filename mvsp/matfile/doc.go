// Package matfile reads and writes partitioned matrices.
//
// [Read] tells the format from the content. A file may name its field, modulus
// and parts in header lines, and [Options] override those. With no field,
// entries are read exactly and only their being nonzero is kept; the result
// is then a pattern, and must have 1×1 parts.
//
// A fault in a file is an [*Error] that gives the line. The formats are described in docs/formats.md.
package matfile
