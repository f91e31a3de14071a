package main

import (
	"context"

	"github.com/spf13/pflag"

	"github.com/blocktri/blocktri/dm"
)

var decomposeCommand = command{
	name: "decompose", operands: "FILE",
	summary: "find the finest block-triangular form",
	example: "A.mtx --field 65521 --parts 4 --output T.mtx",
	define: func(s *session, flags *pflag.FlagSet) action {
		input := defineMatrixFlags(flags)
		method := defineMethodFlag(flags)
		output := flags.String("output", "", outputUsage)
		var plot plotFlag
		flags.Var(&plot, "plot", "draw A and T in this file, which ends in .svg or .png")
		return func(ctx context.Context, operands []string) error {
			options, err := method.options(s)
			if err != nil {
				return err
			}
			file, err := input.read(ctx, s, operands[0])
			if err != nil {
				return err
			}
			result, err := compute(s, func() (*dm.Result, error) { return dm.Decompose(ctx, file.Matrix, options) })
			if err != nil {
				return err
			}
			if *output != "" {
				if err := s.saveForm(ctx, *output, file, result); err != nil {
					return err
				}
			}
			if err := plot.save(ctx, s, result); err != nil {
				return err
			}
			switch {
			case *output == "-":
				return nil
			case s.json:
				return printResultJSON(s, file, result)
			}
			return printResult(s, file, result)
		}
	},
}
