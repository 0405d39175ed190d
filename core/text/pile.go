package text

import (
	"bytes"
	"strings"
)

// A pile collects the text of an instance in pieces, so that finding it too
// long takes no more memory than the limit. A buffer that grows takes several times that.
type pile struct {
	pieces [][]byte // nil once it is too long
	size   int
}

func (p *pile) tooLong() bool { return p.size > MaxBytes }

func (p *pile) add(piece []byte) {
	p.size = min(p.size+len(piece), MaxBytes+1)
	switch last := len(p.pieces) - 1; {
	case p.tooLong():
		p.pieces = nil
	case last >= 0 && len(p.pieces[last]) < bufferBytes/4:
		p.pieces[last] = append(p.pieces[last], piece...)
	default:
		p.pieces = append(p.pieces, bytes.Clone(piece))
	}
}

func (p *pile) Write(piece []byte) (int, error) {
	p.add(piece)
	return len(piece), nil
}

// take empties the pile into a string.
func (p *pile) take() string {
	var b strings.Builder
	b.Grow(p.size)
	for _, piece := range p.pieces {
		b.Write(piece)
	}
	*p = pile{}
	return b.String()
}
