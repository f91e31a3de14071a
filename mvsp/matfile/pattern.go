package matfile

import (
	"regexp"
	"sync"
)

// lazyPattern compiles on first use. Compiling every format's patterns would double a short run.
func lazyPattern(expr string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expr) })
}
