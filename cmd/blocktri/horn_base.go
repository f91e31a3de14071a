package main

// Any command that answers with a PPIP can print its optimal base instead.

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"github.com/blocktri/blocktri/ppip"
	"github.com/blocktri/blocktri/ppip/horn"
)

// implicationJSON has points for its elements.
type implicationJSON struct {
	Premise    []int `json:"premise"`
	Conclusion []int `json:"conclusion"`
}

func (f *ppipFlags) defineBase(flags *pflag.FlagSet, name string) {
	f.baseFlag = name
	flags.BoolVar(&f.base, name, false, "print an optimal base of implications on the points, as a file for \"blocktri horn\"")
}

// optimalBase takes nil for the empty family, whose base forbids even the empty set.
func optimalBase(ctx context.Context, s *session, p *ppip.PPIP) (*horn.System, error) {
	if p == nil {
		return horn.New(nil, []horn.Implication{{}})
	}
	return compute(s, func() (*horn.System, error) { return horn.OptimalBase(ctx, p) })
}

func baseToJSON(base *horn.System) []implicationJSON {
	list := []implicationJSON{}
	for _, line := range base.Implications() {
		list = append(list, implicationJSON{line.Premise, append([]int{}, line.Conclusion...)})
	}
	return list
}

// printBase puts the heading, the count and what each point stands for in comments.
func (t ppipText) printBase(s *session, base *horn.System) error {
	var comments strings.Builder
	for line := range strings.Lines(t.heading + t.count()) {
		fmt.Fprintln(&comments, strings.TrimSpace("# "+line))
	}
	for a := 0; t.describe != nil && a < t.Len(); a++ {
		fmt.Fprintf(&comments, "# %s: %s\n", t.name(a), strings.ReplaceAll(t.describe(a), "\n", ", "))
	}
	if err := s.print(comments.String()); err != nil {
		return err
	}
	return base.Write(s.stdout)
}
