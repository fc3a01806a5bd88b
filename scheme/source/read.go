package source

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
)

// maxSize is far above any real program or grammar, and ends a read of a
// device that never ends.
const maxSize = 256 << 20

// Read reads and decodes all of r, up to 256 MiB. Its errors begin with name.
func Read(name string, r io.Reader) (*File, error) {
	data, err := io.ReadAll(io.LimitReader(r, maxSize+1))
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	var text string
	switch {
	case err != nil:
	case len(data) > maxSize:
		err = fmt.Errorf("the file is larger than %d MiB", maxSize>>20)
	case bytes.Contains(data[:min(len(data), 64)], []byte("WXME01")):
		err = errors.New("this is DrRacket's binary format, which it uses for a file with images or comment boxes; " +
			"in DrRacket choose File > Save Other > Save Definitions As Text")
	default:
		text, err = Decode(data)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return &File{Name: name, Text: text}, nil
}
