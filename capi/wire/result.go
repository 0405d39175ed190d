package wire

import (
	flatbuffers "github.com/google/flatbuffers/go"

	"intplane/capi/wire/internal/fb"
	"intplane/core"
	"intplane/core/text"
)

// ReadResult verifies and reads a Result. What it returns does not refer to data.
func ReadResult(data []byte) (*text.Answer, error) {
	if err := verify(data, resultLayout, resultIdentifier); err != nil {
		return nil, err
	}
	// A point or a ray in an unbounded region may be longer than any number in its instance.
	r, root := &reader{maxDigits: 16 * maxDigits}, fb.GetRootAsResult(data, 0)
	r.checkFormat(root.Format())
	a := &text.Answer{
		Name:       readString(root.Name()),
		Variables:  []string{readString(root.XName()), readString(root.YName())},
		Status:     known(r, "status", core.Status(root.Status()), core.Limit),
		Value:      r.number(root.Value(nil)),
		Bound:      r.number(root.Bound(nil)),
		Point:      r.coordinates(root.Point(nil)),
		Ray:        r.integers("ray", root.Ray(nil)),
		More:       root.More(),
		Message:    readString(root.Message()),
		Guaranteed: root.Guaranteed(),
		Engine:     known(r, "engine", core.Engine(root.Engine()), core.Division),
		Cached:     root.Cached(),
		Work:       root.Work(),
	}
	for i := range root.ListLength() {
		a.Points = append(a.Points, r.candidate(root, i))
	}
	if r.err != nil {
		return nil, r.err
	}
	return a, nil
}

func (r *reader) candidate(root *fb.Result, i int) text.Candidate {
	var from fb.Candidate
	root.List(&from, i)
	c := text.Candidate{Point: r.coordinates(from.Point(nil)), Value: r.number(from.Value(nil))}
	if c.Point == nil || c.Value == nil {
		r.fail(core.ErrInvalid, "entry %d of the list lacks its point or its value", i)
	}
	return c
}

// WriteResult writes the answer to a problem in two variables with the given sense.
func WriteResult(a *text.Answer, sense core.Sense) []byte {
	b := flatbuffers.NewBuilder(512)
	w, safeSide := writer{b, true}, -1
	if sense == core.Maximize {
		safeSide = 1
	}
	name, message, list := w.string(a.Name), w.string(a.Message), tables(w, a.Points, w.candidate)
	point, value, ray, bound := w.point(a.Point), w.number(a.Value), w.integers(a.Ray), w.rounded(a.Bound, safeSide)
	xName, yName := w.names(a.Variables)
	fb.ResultStart(b)
	fb.ResultAddWork(b, a.Work)
	fb.ResultAddName(b, name)
	fb.ResultAddMessage(b, message)
	fb.ResultAddXName(b, xName)
	fb.ResultAddYName(b, yName)
	fb.ResultAddPoint(b, point)
	fb.ResultAddValue(b, value)
	fb.ResultAddRay(b, ray)
	fb.ResultAddBound(b, bound)
	fb.ResultAddList(b, list)
	fb.ResultAddStatus(b, fb.Status(a.Status))
	fb.ResultAddMore(b, a.More)
	fb.ResultAddGuaranteed(b, a.Guaranteed)
	fb.ResultAddCached(b, a.Cached)
	fb.ResultAddEngine(b, fb.Engine(a.Engine))
	return w.finish(fb.ResultEnd(b), resultIdentifier)
}

func (w writer) candidate(c text.Candidate) offset {
	point, value := w.point(c.Point), w.number(c.Value)
	fb.CandidateStart(w.Builder)
	fb.CandidateAddPoint(w.Builder, point)
	fb.CandidateAddValue(w.Builder, value)
	return fb.CandidateEnd(w.Builder)
}
