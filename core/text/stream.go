package text

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"

	"intplane/core"
)

// A Stream cuts JSON Lines, or a JSON array, into one [Record] an instance. It
// holds one record at a time, and hands it over without waiting for the next.
// An object may be spread over lines, and one that is broken spoils no other.
type Stream struct {
	from    io.Reader
	in      *bufio.Reader
	line    int  // line ends read so far
	afterCR bool // the last byte was a carriage return
	inArray bool
	open    *frame // of the record being read
}

// A Record is the text of one instance in a [Stream].
type Record struct {
	data    []byte
	line    int
	tooLong bool
}

// NewStream reads from r, which may be in UTF-8, UTF-16 or UTF-32.
func NewStream(r io.Reader) *Stream { return &Stream{from: r} }

// Next returns the next record, or io.EOF after the last. Any other error is the reader's.
func (s *Stream) Next() (Record, error) {
	if s.in == nil {
		s.in = toUTF8(s.from)
	}
	for s.open != nil {
		if err := s.advance(&pile{size: MaxBytes + 1}); err != nil {
			return Record{}, err
		}
	}
	for {
		r, _, err := s.in.ReadRune()
		switch {
		case err != nil:
			return Record{}, err
		case r == '\n' || r == '\r':
			s.countLine(byte(r))
		case r == '[' && !s.inArray:
			s.inArray = true
		case r == ']' && s.inArray:
			s.inArray = false
		case r == ',' || r == '\x1a' || r == '\x1e' || isSpace(r): // with DOS's end of file, and RFC 7464's separator
			s.afterCR = false
		default:
			_ = s.in.UnreadRune() // cannot fail after ReadRune
			record, err := s.record()
			if err != nil || !isComment(string(record.data[:min(len(record.data), 3)])) {
				return record, err
			}
		}
	}
}

func (s *Stream) countLine(c byte) {
	if c == '\r' || c == '\n' && !s.afterCR {
		s.line++
	}
	s.afterCR = c == '\r'
}

// record returns as soon as it finds the record too long, and leaves its end to the next call of Next.
func (s *Stream) record() (Record, error) {
	r := Record{line: s.line + 1}
	var text pile
	for s.open = new(frame); s.open != nil && !text.tooLong(); {
		if err := s.advance(&text); err != nil {
			return r, err
		}
	}
	r.data, r.tooLong = bytes.Join(text.pieces, nil), text.tooLong()
	return r, nil
}

// advance moves what is buffered of the open record to text.
func (s *Stream) advance(text *pile) error {
	f := s.open
	if _, err := s.in.Peek(1); err == io.EOF {
		s.open = nil
		return nil
	} else if err != nil {
		return err
	}
	chunk, _ := s.in.Peek(s.in.Buffered())
	scan := f.scan
	if text.tooLong() && !f.spread && !s.inArray {
		scan = restOfLine
	}
	n, done := scan(chunk)
	if s.take(text, chunk[:n], f.spread); done {
		s.open, s.inArray = nil, s.inArray && (f.object || f.last != ']')
	}
	return nil
}

// take moves chunk from the input to text.
func (s *Stream) take(text *pile, chunk []byte, spread bool) {
	s.afterCR = s.afterCR && spread
	for i := 0; spread && i < len(chunk); i++ {
		s.countLine(chunk[i])
	}
	text.add(chunk)
	_, _ = s.in.Discard(len(chunk)) // cannot fail: chunk is buffered
}

func restOfLine(chunk []byte) (n int, done bool) {
	if n = bytes.IndexByte(chunk, '\n'); n < 0 {
		return len(chunk), false
	}
	return n, true
}

// A frame finds the end of a record: the brace that closes an object or, for
// anything broken, the end of the line.
type frame struct {
	depth             int
	last              byte // outside strings, and not a space
	object            bool // it began with a brace
	spread            bool // it has gone on past a line end
	inString, escaped bool
	atLineStart       bool
}

// scan returns how much of chunk belongs to the record, and whether that ends it.
func (f *frame) scan(chunk []byte) (n int, done bool) {
	for i, c := range chunk {
		switch {
		case c == '\n' || c == '\r':
			if !f.spread && !f.spreads() {
				return i, true
			}
			f.spread, f.atLineStart, f.inString, f.escaped = true, true, false, false
			continue
		case f.inString:
			f.inString, f.escaped = f.escaped || c != '"', !f.escaped && c == '\\'
		case c == '{' && f.atLineStart && f.last != ':':
			return i, true // the object was cut short, and this is the next one
		case c != ' ' && c != '\t':
			if f.step(c) {
				return i + 1, true
			}
		}
		f.atLineStart = false
	}
	return len(chunk), false
}

// spreads reports whether an object's first line ends as those of an indented file do.
func (f *frame) spreads() bool {
	return f.object && !f.inString && bytes.IndexByte([]byte("{[,:"), f.last) >= 0
}

// step takes a byte outside strings, and reports whether it closes the object.
func (f *frame) step(c byte) bool {
	f.object = f.object || f.last == 0 && c == '{'
	f.last, f.inString = max(c, 1), c == '"'
	switch c {
	case '{':
		f.depth++
	case '}':
		f.depth--
	}
	return f.object && f.depth == 0
}

// Size returns the bytes that the record holds.
func (r Record) Size() int { return len(r.data) }

// Solve is [SolveJSON] for a record. A fault in its JSON is placed by the line of the stream.
func (r Record) Solve(ctx context.Context, s *core.Solver) (Answer, error) {
	request, err := r.decode()
	return solveDecoded(ctx, s, &request, err)
}

func (r Record) decode() (Request, error) {
	request, err := DecodeJSON(r.data)
	if r.tooLong {
		err = tooManyBytes()
	}
	if e := (*Error)(nil); errors.As(err, &e) {
		e.Part, e.Line = "", r.line+cmp.Or(e.Line, 1)-1
	}
	return request, err
}
