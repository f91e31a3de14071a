package textio

import (
	"archive/tar"
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/blocktri/blocktri/internal/limit"
)

// foreign lists the signatures of files that users may mistake for ours.
var foreign = []struct{ signature, advice string }{
	{"PK\x03\x04", "a zip archive or a spreadsheet: unpack it, or save the sheet as CSV"},
	{"\xd0\xcf\x11\xe0", "an Excel workbook: save the sheet as CSV"},
	{"MATLAB 5.0 MAT", "a MAT-file: save the matrix as text, with writematrix or mmwrite"},
	{"MATLAB 7.3 MAT", "a MAT-file: save the matrix as text, with writematrix or mmwrite"},
	{"\x93NUMPY", "a NumPy array: save it as text, with numpy.savetxt"},
	{"BZh91AY&SY", "packed with bzip2: unpack it first"},
	{"\xfd7zXZ", "packed with xz: unpack it first"},
	{"\x28\xb5\x2f\xfd", "packed with zstd: unpack it first"},
	{"%PDF-", "a PDF document: copy the text out of it"},
}

const (
	tarBlock    = 512
	tarMagicAt  = 257
	maxWrappers = 3 // a browser may pack a .tar.gz once more
)

// unwrap returns the text inside source, in UTF-8 or a code page.
func (r *Reader) unwrap(source io.Reader) (io.Reader, error) {
	for range maxWrappers + 1 {
		buffered := bufio.NewReader(source)
		head, err := buffered.Peek(tarBlock)
		switch {
		case err != nil && !errors.Is(err, io.EOF):
			return nil, err
		case bytes.HasPrefix(head, []byte("\x1f\x8b")):
			source, err = r.gunzip(buffered)
		case len(head) == tarBlock && bytes.HasPrefix(head[tarMagicAt:], []byte("ustar")) && bytes.IndexByte(head, 0) >= 0:
			source, err = collectionMatrix(buffered)
		case err != nil: // a terminal gives its end of file only once
			return decoded(bytes.NewReader(head), head)
		default:
			return decoded(buffered, head)
		}
		if err != nil {
			return nil, err
		}
	}
	return nil, limit.Errorf("the file is packed more than %d times over", maxWrappers)
}

func decoded(source io.Reader, head []byte) (io.Reader, error) {
	for _, kind := range foreign {
		if bytes.HasPrefix(head, []byte(kind.signature)) {
			return nil, errors.New("this is not a text file, but " + kind.advice)
		}
	}
	if wide := wideEncoding(head); wide != nil {
		return wide.NewDecoder().Reader(source), nil
	}
	return source, nil
}

// counter counts the bytes that pass through it.
type counter struct {
	io.Reader
	n int64
}

func (c *counter) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	c.n += int64(n)
	return n, err
}

// unpacker stops gzip data that swells out of all proportion.
type unpacker struct {
	owner   *Reader
	in, out *counter
}

func (r *Reader) gunzip(source io.Reader) (io.Reader, error) {
	in := &counter{Reader: source}
	unpacked, err := gzip.NewReader(in)
	if err != nil {
		return nil, fmt.Errorf("the gzip data is damaged: %w", err)
	}
	return unpacker{r, in, &counter{Reader: unpacked}}, nil
}

func (u unpacker) Read(p []byte) (int, error) {
	n, err := u.out.Read(p)
	switch most := u.owner.limits; {
	case u.out.n > max(most.unpacked, most.ratio*u.in.n):
		return 0, limit.Errorf("the gzip data unpacks to more than %d MiB and %d times its size; unpack it first", most.unpacked>>20, most.ratio)
	case u.owner.ctx.Err() != nil:
		return 0, u.owner.ctx.Err()
	case err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, limit.Err):
		return n, fmt.Errorf("the gzip data is damaged: %w", err)
	}
	return n, err
}

// collectionMatrix finds NAME/NAME.mtx, which may lie among right-hand sides and notes.
func collectionMatrix(source io.Reader) (io.Reader, error) {
	for archive := tar.NewReader(source); ; {
		member, err := archive.Next()
		if errors.Is(err, io.EOF) {
			return nil, errors.New("this tar archive has no NAME/NAME.mtx: unpack it, and name one file")
		} else if err != nil {
			return nil, fmt.Errorf("cannot read the tar archive: %w", err)
		}
		if name, ok := strings.CutSuffix(path.Base(member.Name), ".mtx"); ok && name == path.Base(path.Dir(member.Name)) {
			return io.MultiReader(archive, drain{source}), nil
		}
	}
}

// drain yields nothing, but reads on to the end, where gzip has its checksum.
type drain struct{ source io.Reader }

func (d drain) Read([]byte) (int, error) {
	if _, err := io.Copy(io.Discard, d.source); err != nil {
		return 0, err
	}
	return 0, io.EOF
}
