package text

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"math"
	"strings"

	"intplane/core"
)

// SolveJSON reads one JSON instance and solves it. If either fails, the answer is the [Refusal].
func SolveJSON(ctx context.Context, s *core.Solver, data []byte) (Answer, error) {
	r, err := DecodeJSON(data)
	return solveDecoded(ctx, s, &r, err)
}

func solveDecoded(ctx context.Context, s *core.Solver, r *Request, err error) (Answer, error) {
	if err != nil {
		return Refusal(r.Name, err), err
	}
	in, err := r.Parse()
	if err != nil {
		return Refusal(r.Name, err), err
	}
	return in.Solve(ctx, s)
}

// DecodeJSON reads the keys of one JSON object. Even with an error, the request
// has its Name, if that could be reached.
func DecodeJSON(data []byte) (r Request, err error) {
	defer catch(&err)
	if len(data) > MaxBytes {
		return r, tooManyBytes()
	}
	data = bytes.TrimPrefix(data, []byte(byteOrderMark))
	d := jsonReader{Decoder: json.NewDecoder(bytes.NewReader(data)), data: data, seen: map[string]bool{}}
	d.UseNumber()
	d.request(&r)
	if d.fault != nil {
		return r, d.fault
	}
	return r, nil
}

// A jsonReader walks an object by tokens, so that it sees repeated keys and can stop at a limit.
type jsonReader struct {
	*json.Decoder
	data    []byte
	seen    map[string]bool
	unknown []string
	fault   *Error // the first one that left the rest readable
}

func (d *jsonReader) note(e *Error) {
	if d.fault == nil {
		d.fault = e
	}
}

// check refuses text that is not JSON.
func (d *jsonReader) check(err error) {
	if err == nil {
		return
	}
	cause, at := "it ends too early", len(d.data)
	// A Decoder counts a syntax error's offset from the value that it is in; Unmarshal from the start.
	var syntax *json.SyntaxError
	if !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF) && errors.As(json.Unmarshal(d.data, new(struct{})), &syntax) {
		cause, at = syntax.Error(), max(int(syntax.Offset)-1, 0)
	}
	panic(whole(string(d.data), "instance", 0).locate(invalid("this is not JSON: %s", cause), at))
}

func (d *jsonReader) next() json.Token {
	t, err := d.Token()
	d.check(err)
	return t
}

// skip passes over the rest of the value that began with t.
func (d *jsonReader) skip(t json.Token) {
	if _, nested := t.(json.Delim); !nested {
		return
	}
	for d.More() {
		if t == json.Delim('{') {
			d.next()
		}
		d.check(d.Decode(new(json.RawMessage)))
	}
	d.next()
}

func (d *jsonReader) request(r *Request) {
	if d.next() != json.Delim('{') {
		panic(invalid(`an instance is a JSON object, such as {"objective": "x*y", "constraints": ["0 <= x, y <= 9"]}`))
	}
	for d.More() {
		key, _ := d.next().(string)
		d.field(r, key)
	}
	d.next()
	if _, err := d.Token(); err != io.EOF {
		d.check(errors.New("text follows the object"))
	}
	for _, key := range d.unknown {
		if meant := meantKey(normalKey(key), d.seen); meant != "" {
			d.note(invalid("unknown key %q: did you mean %q?", shorten(key), meant))
		}
	}
	if !d.seen["objective"] && !d.seen["constraints"] {
		d.note(invalid(`the instance has neither "objective" nor "constraints"`))
	}
}

func (d *jsonReader) field(r *Request, written string) {
	key := normalKey(written)
	switch key {
	case "name":
		r.Name = d.scalar(key, d.next())
	case "sense":
		r.Sense = d.scalar(key, d.next())
	case "objective":
		r.Objective = d.scalar(key, d.next())
	case "cutoff":
		r.Cutoff = d.scalar(key, d.next())
	case "constraints":
		r.Constraints = d.list(key, d.next())
	case "variables":
		r.Variables = d.list(key, d.next())
	case "start":
		r.Start = d.start(d.next())
	case "best":
		r.Best = d.count(key, d.next())
	case "all_optima":
		r.AllOptima = d.count(key, d.next())
	default:
		d.check(d.Decode(new(json.RawMessage)))
		if len(d.unknown) == core.MaxRows {
			panic(tooLarge("there are more keys than the limit of %d", core.MaxRows))
		}
		d.unknown = append(d.unknown, written)
		return
	}
	if d.seen[key] {
		d.note(invalid("the key %q is given twice", key))
	}
	d.seen[key] = true
}

// scalar returns a string, a number as it was written, or "" for null.
func (d *jsonReader) scalar(key string, t json.Token) string {
	switch value := t.(type) {
	case string:
		return value
	case json.Number:
		return value.String()
	case nil:
	default:
		d.skip(t)
		d.note(invalid("%q takes a string or a number", key))
	}
	return ""
}

// list returns an array of strings. One string counts as an array of it.
func (d *jsonReader) list(key string, t json.Token) (list []string) {
	if one, ok := t.(string); ok {
		return []string{one}
	}
	if t != json.Delim('[') {
		if d.skip(t); t != nil {
			d.note(invalid("%q takes a list of strings", key))
		}
		return nil
	}
	for d.More() {
		if len(list) == core.MaxRows {
			panic(tooLarge("%q has more entries than the limit of %d rows", key, core.MaxRows))
		}
		t := d.next()
		if _, nested := t.(json.Delim); nested {
			d.note(invalid("%q takes a list of strings", key))
		}
		list = append(list, d.scalar(key, t))
	}
	d.next()
	return list
}

// start takes values in order, or by name as the point of an answer has them.
func (d *jsonReader) start(t json.Token) (entries []string) {
	if t != json.Delim('{') {
		return d.list("start", t)
	}
	for d.More() {
		if len(entries) == maxVariables {
			panic(tooManyVariables())
		}
		name, _ := d.next().(string)
		entries = append(entries, name+"="+d.scalar("start", d.next()))
	}
	d.next()
	return entries
}

// count returns the length of a list of points.
func (d *jsonReader) count(key string, t json.Token) int {
	if t == nil || t == false {
		return 0
	}
	if t == true && key == "all_optima" {
		return DefaultCap
	}
	if t != true {
		n, err := ParseNumber(d.scalar(key, t))
		if err == nil && n.IsInt() && n.Sign() > 0 && n.Cmp(integer(math.MaxInt32)) <= 0 {
			return int(n.Num().Int64())
		}
	}
	d.note(invalid("%q takes a number of points, from 1 to %d", key, math.MaxInt32))
	return 0
}

var keySeparators = strings.NewReplacer("-", "_", " ", "_")

func normalKey(key string) string {
	return keySeparators.Replace(strings.ToLower(strings.TrimSpace(key)))
}
