package matfile

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// labelGuard goes before a label that a spreadsheet could take for a formula, or that we could take for a comment.
const labelGuard = "'"

var terminalCode = lazyPattern(`\x1b\[[0-9;]*[A-Za-z]`)

// cleanLabel makes a label one line that is safe to print, and a copy that does not keep the file in memory.
func cleanLabel(text string) string {
	isGap := func(c rune) bool {
		return unicode.IsSpace(c) || unicode.IsControl(c) || unicode.Is(unicode.Bidi_Control, c)
	}
	text = terminalCode().ReplaceAllString(strings.ToValidUTF8(text, "\ufffd"), "")
	return strings.Clone(strings.Join(strings.FieldsFunc(text, isGap), " "))
}

func guarded(label string) string {
	label = cleanLabel(label)
	first, _ := utf8.DecodeRuneInString(label)
	if !unicode.IsLetter(first) && !unicode.IsDigit(first) && !strings.ContainsRune("([", first) ||
		!isContent(label) || separatorLine().MatchString(label) || bannerStart().MatchString(plain(label)) {
		return labelGuard + label
	}
	return label
}
