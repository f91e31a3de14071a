// Package textio turns a file as users have it into clean text: valid UTF-8,
// with no byte order mark and no NUL, whose lines end in "\n".
//
// It unpacks gzip and the tar archives of the SuiteSparse collection, and
// decodes UTF-16 and UTF-32. Other text that is not UTF-8 is taken to be
// Windows-1252, or code page 437 if it draws boxes in that, unless
// [Reader.SetCodePage] names another. Lines keep their numbers, so a parser's
// messages point into the user's file.
//
// [ReadAll] returns the whole text. A [Reader] hands it out in pieces of whole
// lines, for files too large to hold. Refusals for size wrap [limit.Err].
package textio
