package text

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"intplane/core"
)

// readStream returns each instance on one line, or its error.
func readStream(t *testing.T, r io.Reader) (shown []string) {
	t.Helper()
	for stream := NewStream(r); ; {
		record, err := stream.Next()
		if err == io.EOF {
			return shown
		} else if err != nil {
			t.Fatal(err)
		}
		request, err := record.decode()
		var in *Instance
		if err == nil {
			in, err = request.Parse()
		}
		switch {
		case errors.Is(err, core.ErrInternal):
			t.Fatal(err)
		case err != nil:
			shown = append(shown, err.Error())
		default:
			shown = append(shown, show(in))
		}
	}
}

const (
	first  = `{"name": "a}\"{", "objective": "x²", "constraints": ["x <= 1"]}`
	second = `{"Sense": "MAX", "OBJECTIVE": 0.10, "constraints": "y >= 2", "size": {"a": [1]}, "cutoff": null}`
)

var streams = []string{
	first + "\n" + second,
	"\n\n# note\n" + first + " \n\t\n// note\n" + second + "\n\n\x1a",
	first + second,
	"```json\n" + first + "\n" + second + "\n```\n",
	first + "\n\ufeff" + second,
	"[" + first + "," + second + "]",
	"[\n" + first + ",\n" + second + ",\n]\n",
	"[\n  " + strings.ReplaceAll(first, ", ", ",\n    ") + ",\n  {\n" + strings.TrimSuffix(second[1:], "}") + "\n}\n]",
}

func TestStreamLayouts(t *testing.T) {
	want := []string{"min x^2; x <= 1", "max 1/10; y >= 2"}
	for _, layout := range streams {
		for how, saved := range savings(t, layout) {
			if got := readStream(t, iotest.OneByteReader(strings.NewReader(saved))); !slices.Equal(got, want) {
				t.Errorf("%q saved with %s: %q", layout, how, got)
			}
		}
	}
}

var badLines = map[string]string{
	`{"objective": "x"`:                     "column 18: this is not JSON: it ends too early",
	`{"objective": "x`:                      "ends too early",
	`{"objective": "x",`:                    "ends too early",
	`{"objective": x}`:                      "column 15: this is not JSON: invalid character 'x'",
	`{'objective': 'x'}`:                    "not JSON",
	`minimize x`:                            "not JSON",
	`5`:                                     "is a JSON object",
	`[1, 2]`:                                "is a JSON object",
	`{}`:                                    "neither",
	`{"objective": "x", "Objective": "y"}`:  "given twice",
	`{"objective": ["x", {"a": 1}]}`:        `"objective" takes a string`,
	`{"constraints": 5}`:                    `"constraints" takes a list`,
	`{"constraints": [["x <= 1"]]}`:         `"constraints" takes a list`,
	`{"objective": "x", "best": true}`:      "number of points",
	`{"objective": "x", "all_optima": 1.5}`: "number of points",
	`{"objective": "x", "constraint": ["x >= 0"]}`:  `"constraint": did you mean "constraints"`,
	`{"constraints": [], "contsraints": []}`:        `did you mean "constraints"`,
	`{"constraints": [], "bounds": ["x >= 0"]}`:     `did you mean "constraints"`,
	`{"constraints": ["x >= 0"], "maximize": "x"}`:  `did you mean "objective"`,
	`{"objective": "x", "maximize": true}`:          `did you mean "sense"`,
	`{"objective": "x", "sence": "max"}`:            `did you mean "sense"`,
	`{"objective": "x", "cut-off": 3}`:              `did you mean "cutoff"`,
	`{"objectve": "x", "constraints": ["x >= 0"] }`: `did you mean "objective"`,
}

func TestABadLineSpoilsNoOther(t *testing.T) {
	for line, want := range badLines {
		for _, end := range []string{"\n", "\r\n"} {
			got := readStream(t, strings.NewReader(first+end+end+line+end+first+end+"?"))
			if len(got) != 4 || got[0] != got[2] || !strings.HasPrefix(got[1], "line ") || !strings.Contains(got[1], want) || !strings.HasPrefix(got[3], "line 5") {
				t.Errorf("%s: got %q, want %s", line, got, want)
			}
		}
	}
}

func TestOtherKeys(t *testing.T) {
	r, err := DecodeJSON([]byte(`{"name": 7, "objective": "x*y", "test": 1, "dense": 1, "note": "", "expect": {"best": 1},
		"cutoff": 123456789012345678901234567890.5, "start": {"y": 2, "x": "1"}, "All-Optima": true, "variables": ["y", "x"]}`))
	if got := fmt.Sprint(r, err); got != "{7  x*y [] [y x] 123456789012345678901234567890.5 [y=2 x=1] 0 1000 false} <nil>" {
		t.Error(got)
	}
	if r, err := DecodeJSON([]byte(`{"constraints": 5, "name": "kept"}`)); err == nil || r.Name != "kept" {
		t.Errorf("got %q, %v", r.Name, err)
	}
}

func TestAnswerJSON(t *testing.T) {
	point := []*big.Rat{big.NewRat(1, 1), big.NewRat(-2, 1)}
	a := Answer{
		Name: "\"<\n", Variables: []string{"y", "λ"}, Status: core.Limit, Value: big.NewRat(-59, 42), Point: point, Ray: []*big.Int{nil, big.NewInt(1)},
		Points: []Candidate{{point, new(big.Rat)}, {point, new(big.Rat)}}, Message: "m", Engine: core.Search, Work: 3, Elapsed: 2 * time.Microsecond,
	}
	const entry = `{"value":"0","point":{"y":"1","λ":"-2"}}`
	const want = `{"name":"\"<\n","status":"limit","value":"-59/42","point":{"y":"1","λ":"-2"},"ray":{"λ":"1"},"points":[` + entry + "," + entry +
		`],"more":false,"message":"m","guaranteed":false,"engine":"search","work":3,"seconds":0.000002}`
	if got := a.AppendJSON(nil); string(got) != want || !json.Valid(got) {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}
