package main

import (
	"fmt"

	"github.com/spf13/pflag"

	"github.com/blocktri/blocktri/mvsp"
)

type methodFlag struct{ name string }

var methods = map[string]mvsp.Method{"auto": mvsp.Auto, "algebraic": mvsp.Algebraic, "ppip": mvsp.PPIP}

func defineMethodFlag(flags *pflag.FlagSet) *methodFlag {
	m := &methodFlag{}
	flags.StringVar(&m.name, "method", "auto", "the `route`: auto, algebraic, or ppip for the paper's linear programs, which need small parts")
	return m
}

func (m *methodFlag) options(s *session) (mvsp.Options, error) {
	method, ok := methods[m.name]
	if !ok {
		return mvsp.Options{}, fmt.Errorf("--method is %.20q; want auto, algebraic or ppip", m.name)
	}
	return mvsp.Options{Seed: s.seed, Method: method}, nil
}
