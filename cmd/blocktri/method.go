package main

import (
	"fmt"

	"github.com/spf13/pflag"

	"github.com/blocktri/blocktri/mvsp"
)

type methodFlag struct{ name string }

func defineMethodFlag(flags *pflag.FlagSet) *methodFlag {
	m := &methodFlag{}
	flags.StringVar(&m.name, "method", "auto", "the `route`: auto or algebraic")
	return m
}

func (m *methodFlag) options(s *session) (mvsp.Options, error) {
	if m.name != "auto" && m.name != "algebraic" {
		return mvsp.Options{}, fmt.Errorf("--method is %.20q; want auto or algebraic", m.name)
	}
	return mvsp.Options{Seed: s.seed}, nil
}
