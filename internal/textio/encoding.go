package textio

import (
	"bytes"
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

var byteOrderMark = []byte("\ufeff")

// wideEncoding recognises UTF-16 and UTF-32 by their mark, or by where the
// zero bytes of ASCII characters fall. It returns nil for other text.
func wideEncoding(head []byte) encoding.Encoding {
	var zeros [4]int
	for k, c := range head {
		if c == 0 {
			zeros[k%4]++
		}
	}
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	mostly := func(k int) bool { return 8*zeros[k] > len(head) }
	switch {
	case starts("\xff\xfe\x00\x00"), !mostly(0) && mostly(1) && mostly(2) && mostly(3):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"), mostly(0) && mostly(1) && mostly(2) && !mostly(3):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), mostly(1) && !mostly(0):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), mostly(0) && !mostly(1):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// unifyLineEnds works in place. It takes "\r\r\n", which Python's csv module
// often writes on Windows, for one line end.
func unifyLineEnds(text []byte) []byte {
	out := bytes.IndexByte(text, '\r')
	if out < 0 {
		return text
	}
	for in := out; in < len(text); in++ {
		c := text[in]
		if c == '\r' {
			if rest := text[in+1:]; len(rest) > 0 && rest[0] == '\n' || len(rest) > 1 && rest[0] == '\r' && rest[1] == '\n' {
				continue
			}
			c = '\n'
		}
		text[out] = c
		out++
	}
	return text[:out]
}

// windowsNames holds the code pages that the web knows by other names.
var windowsNames = map[string]string{"cp874": "windows-874", "cp932": "shift_jis", "cp936": "gbk", "cp949": "euc-kr", "cp950": "big5"}

// SetCodePage names the encoding of text that turns out not to be Unicode. The name "" changes nothing.
func (r *Reader) SetCodePage(name string) error {
	if name == "" {
		return nil
	}
	page, err := htmlindex.Get(cmp.Or(windowsNames[strings.ToLower(name)], name))
	if err != nil {
		page, _ = ianaindex.IANA.Encoding(name)
	}
	if r.codePage = page; page == nil {
		return fmt.Errorf("the encoding %.40q is unknown; want one such as cp1250, cp1251, cp437, gbk or shift_jis", name)
	}
	return nil
}

// toUTF8 decodes line by line if no code page was named, since a file pasted together may mix encodings.
func (r *Reader) toUTF8(text []byte) ([]byte, error) {
	if utf8.Valid(text) {
		return text, nil
	}
	if r.codePage != nil {
		return r.codePage.NewDecoder().Bytes(text)
	}
	page := charmap.Windows1252
	if drawsBoxes(text) {
		page = charmap.CodePage437
	}
	out := make([]byte, 0, len(text)+len(text)/8)
	for line := range bytes.Lines(text) {
		if utf8.Valid(line) {
			out = append(out, line...)
			continue
		}
		for len(line) > 0 {
			c, size := utf8.DecodeRune(line)
			if size == 1 || page == charmap.CodePage437 { // whose boxes can pass for UTF-8 in pairs
				c, size = page.DecodeByte(line[0]), 1
			}
			out, line = utf8.AppendRune(out, c), line[size:]
		}
	}
	return out, nil
}

// drawsBoxes looks for the rules of DOS, which Windows-1252 would read as " ³ " and "ÄÄÄ".
func drawsBoxes(text []byte) bool {
	return bytes.Contains(text, []byte(" \xb3 ")) || bytes.Contains(text, []byte("\xc4\xc4\xc4"))
}
