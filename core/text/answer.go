package text

import (
	"bytes"
	"encoding/json"
	"math/big"
	"time"

	"intplane/core"
)

// An Answer is the result of an [Instance], by the names of its variables.
// The fields mean what those of [core.List] do.
type Answer struct {
	Name         string
	Variables    []string
	Status       core.Status // zero for a refusal
	Value, Bound *big.Rat
	Point        []*big.Rat  // a fraction only for a continuous variable of a Model
	Ray          []*big.Int  // nil for a variable of a Model that is fixed, or follows from the others
	Points       []Candidate // nil unless a list was asked for
	More         bool
	Message      string
	Guaranteed   bool
	Engine       core.Engine
	Cached       bool
	Work         int64
	Elapsed      time.Duration // the solve alone
}

// A Candidate is a listed point, with its value.
type Candidate struct {
	Point []*big.Rat
	Value *big.Rat
}

// Refusal returns the answer to an instance that could not be read or solved.
func Refusal(name string, err error) Answer { return Answer{Name: name, Message: err.Error()} }

// AppendJSON appends the answer as one line of `intplane batch`, without its line end.
func (a *Answer) AppendJSON(buffer []byte) []byte {
	o := beginObject(buffer)
	if a.Name != "" {
		o.set("name", a.Name)
	}
	o.set("status", a.Status.String())
	o.setNumber("value", a.Value)
	a.setPoint(&o, a.Point)
	if a.Ray != nil {
		ray := beginObject(o.key("ray"))
		for i, step := range a.Ray {
			if step != nil {
				ray.set(a.Variables[i], step.String())
			}
		}
		o.text = ray.end()
	}
	o.setNumber("bound", a.Bound)
	if a.Points != nil {
		o.text = a.appendPoints(o.key("points"))
		o.set("more", a.More)
	}
	if a.Message != "" {
		o.set("message", a.Message)
	}
	if a.Status != 0 {
		o.set("guaranteed", a.Guaranteed)
		o.set("engine", a.Engine.String())
		if a.Cached {
			o.set("cached", true)
		}
		o.set("work", a.Work)
		o.set("seconds", a.Elapsed.Seconds())
	}
	return o.end()
}

func (a *Answer) setPoint(o *object, values []*big.Rat) {
	if values == nil {
		return
	}
	point := beginObject(o.key("point"))
	for i, value := range values {
		point.setNumber(a.Variables[i], value)
	}
	o.text = point.end()
}

func (a *Answer) appendPoints(buffer []byte) []byte {
	buffer = append(buffer, '[')
	for i, c := range a.Points {
		if i > 0 {
			buffer = append(buffer, ',')
		}
		entry := beginObject(buffer)
		entry.setNumber("value", c.Value)
		a.setPoint(&entry, c.Point)
		buffer = entry.end()
	}
	return append(buffer, ']')
}

// An object is a JSON object being written, with its keys in the order given.
type object struct {
	text  []byte
	empty bool
}

func beginObject(buffer []byte) object { return object{append(buffer, '{'), true} }

func (o *object) end() []byte { return append(o.text, '}') }

// key returns the text up to where the key's value goes.
func (o *object) key(name string) []byte {
	if !o.empty {
		o.text = append(o.text, ',')
	}
	o.empty = false
	return append(appendValue(o.text, name), ':')
}

func (o *object) set(name string, value any) { o.text = appendValue(o.key(name), value) }

func (o *object) setNumber(name string, r *big.Rat) {
	if r != nil {
		o.set(name, r.RatString())
	}
}

// appendValue appends a string, a truth value or a finite number, none of which can fail to encode.
func appendValue(buffer []byte, value any) []byte {
	out := bytes.NewBuffer(buffer)
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(value)
	return bytes.TrimSuffix(out.Bytes(), []byte("\n"))
}
