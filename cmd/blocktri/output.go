package main

import (
	"cmp"
	"context"
	"crypto/rand"
	"io"
	"os"
	"path/filepath"
)

// writeFile replaces the named file with what write produces, or leaves it as it was.
func (s *session) writeFile(ctx context.Context, name string, write func(io.Writer) error) error {
	if name == "-" {
		return write(s.stdout)
	}
	target := name
	if resolved, err := filepath.EvalSymlinks(name); err == nil {
		target = resolved
	}
	old, err := os.Stat(target)
	if err == nil && !old.Mode().IsRegular() { // a device or a pipe cannot be replaced
		file, err := os.OpenFile(target, os.O_WRONLY, 0)
		if err == nil {
			err = cmp.Or(write(file), file.Close())
		}
		return withName(name, err)
	}
	file, err := s.beginOutput(ctx, target)
	if err != nil {
		return withName(name, err)
	}
	defer s.abandonOutput()
	if old != nil {
		err = file.Chmod(old.Mode())
	}
	if err = cmp.Or(err, write(file), file.Sync(), file.Close(), ctx.Err()); err == nil {
		err = os.Rename(file.Name(), target)
	}
	return withName(name, err)
}

func (s *session) beginOutput(ctx context.Context, target string) (*os.File, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if err := ctx.Err(); err != nil { // nobody would be left to remove the file
		return nil, err
	}
	file, err := os.OpenFile(filepath.Join(filepath.Dir(target), ".blocktri-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil {
		s.pending = file
	}
	return s.pending, err
}

// abandonOutput removes the temporary file, if it is still there.
func (s *session) abandonOutput() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.pending != nil {
		_, _ = s.pending.Close(), os.Remove(s.pending.Name())
		s.pending = nil
	}
}
