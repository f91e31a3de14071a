package matfile

import (
	"strings"
)

const (
	promptSyntax = `(?:(?:sage:|gap>|julia>|octave:[0-9]+>|>>>?|>|In ?\[[0-9]+\]:=?|Out\[[0-9]+\][:=]|\(%[io][0-9]+\))\s*)?`
	nameSyntax   = `\pL[\pL\pN_.]*`
	assignSyntax = `(?:(?:(?:let|var|const) )?` + nameSyntax + `\s*(?::=|=|<-|:)\s*)?`
)

var (
	leadIn = lazyPattern(`^` + promptSyntax + assignSyntax)
	// listStart matches up to the first bracket, and captures a name before it. A factor is let in to be refused.
	listStart = lazyPattern(`^(?:-|[0-9./]+ ?\*)? ?(?:(` + nameSyntax + `)(?: ?\(|[\[{])|[\[({])`)
	// rowAfterLabel matches what follows a label that has brackets.
	rowAfterLabel = lazyPattern(`^"?(?:[\s,;|]+"?[-+]?[0-9.]+"?)+[\s,;|]*$`)
	entryFirst    = lazyPattern(`(?i)^\s*["']?(?:[-+−.*0-9\[({]|true|false|[a-z][0-9]*[ ,^|]|\w+":|$)`)
	listInside    = lazyPattern(`[\[{]|\bc\(|\(\s*\(`)
	complexStart  = lazyPattern(`^\([-+]?[0-9.][-+0-9.eE]*[ij]\)`)
)

// bracketStart returns where the bracketed matrix begins, or -1 if rows of another kind come first.
func bracketStart(body passage) int {
	end := 0
	for whole := range strings.Lines(body.text) {
		end += len(whole)
		line := strings.TrimLeftFunc(whole, isBlank)
		if !isContent(line) {
			continue
		}
		line = line[len(leadIn().FindString(line[:min(len(line), 200)])):]
		if beginsList(strings.TrimFunc(line, isBlank)) {
			return end - len(line)
		}
		if startsNumber(line) && !strings.ContainsAny(line, "×x") {
			break
		}
	}
	return -1
}

// beginsList tells a list, or a call with one, from a title or a label that has brackets in it.
func beginsList(line string) bool {
	match := listStart().FindStringSubmatch(line[:min(len(line), 200)])
	if match == nil {
		return false
	}
	name, opener := match[1], match[0][len(match[0])-1]
	inside, after, closed := cutGroup(line[len(match[0])-1:], opener, closerOf[opener])
	switch {
	case name != "" && opener != '(' && !wrappers().MatchString(name):
		return false
	case !closed:
		return true
	case rowAfterLabel().MatchString(after):
		return false
	case name != "" && opener == '(':
		return listInside().MatchString(inside) && (wrappers().MatchString(name) || strings.Trim(after, "; ") == "")
	case opener == '(' && (complexStart().MatchString(line) || !strings.ContainsAny(inside, " ,")):
		return false
	}
	return entryFirst().MatchString(inside) || strings.Trim(after, "; ") == "" && strings.Contains(inside, ",") && !columnsLine().MatchString(line)
}
