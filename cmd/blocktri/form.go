package main

import (
	"context"
	"io"

	"github.com/blocktri/blocktri/dm"
	"github.com/blocktri/blocktri/mvsp/matfile"
)

const outputUsage = "write T to this `file`, as Matrix Market"

func (s *session) saveForm(ctx context.Context, name string, _ *matfile.File, r *dm.Result) error {
	t, err := r.T()
	if err != nil {
		return err
	}
	return s.saveMatrix(ctx, name, &matfile.File{Matrix: t})
}

func (s *session) saveMatrix(ctx context.Context, name string, file *matfile.File) error {
	return s.writeFile(ctx, name, func(w io.Writer) error { return matfile.Write(w, file) })
}
