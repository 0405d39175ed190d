package text

import (
	"encoding/json"
	"errors"
	"strings"
	"testing"
	"testing/iotest"

	"intplane/core"
)

// checkRead checks that a reader gave a clear refusal, or an instance whose text reads back.
func checkRead(t *testing.T, in *Instance, err error) {
	t.Helper()
	if err != nil {
		if !errors.Is(err, core.ErrInvalid) && !errors.Is(err, core.ErrLimit) {
			t.Fatal(err)
		}
		if refusal := Refusal("", err); !json.Valid(refusal.AppendJSON(nil)) || len(refusal.Message) > 1000 {
			t.Fatalf("the message is unfit: %q", err)
		}
		return
	}
	if in.Problem != nil {
		checkRoundTrip(t, in.Problem)
		return
	}
	showFile(in) // indexes each variable of each term
}

func FuzzRequest(f *testing.F) {
	for _, spellings := range objectives {
		for _, objective := range spellings {
			f.Add(objective, "")
		}
	}
	for _, spellings := range constraints {
		for _, constraint := range spellings {
			f.Add("x", constraint)
		}
	}
	for objective := range badObjectives {
		f.Add(objective, "x <= y")
	}
	for constraint := range badConstraints {
		f.Add("", constraint)
	}
	f.Fuzz(func(t *testing.T, objective, constraint string) {
		in, err := (&Request{Objective: objective, Constraints: []string{constraint}, ManyVariables: true}).Parse()
		checkRead(t, in, err)
	})
}

// fuzzFile fuzzes ReadFile from the files that are, or are not, PIP or LP.
func fuzzFile(f *testing.F, name string, lp bool) {
	add := func(text string) {
		if isLP(whole(text, "", 0)) == lp {
			f.Add(text)
		}
	}
	for _, texts := range files {
		for _, text := range texts {
			add(text)
		}
	}
	for text := range badFiles {
		add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		in, err := ReadFile(name, strings.NewReader(text))
		checkRead(t, in, err)
	})
}

func FuzzModelFile(f *testing.F) { fuzzFile(f, "problem", false) }
func FuzzLP(f *testing.F)        { fuzzFile(f, "problem.lp", true) }

func FuzzStream(f *testing.F) {
	for _, layout := range streams {
		f.Add(layout)
	}
	for line := range badLines {
		f.Add(line + "\n" + first)
	}
	f.Add("\xff\xfe{\x00}\x00")
	f.Add(`{"objective": "x*y", "start": {"x": 1, "y": 2}, "variables": ["x", "y"], "best": 3, "cutoff": "1/2"}`)
	f.Fuzz(func(t *testing.T, text string) {
		atOnce, byBytes := readStream(t, strings.NewReader(text)), readStream(t, iotest.OneByteReader(strings.NewReader(text)))
		if strings.Join(atOnce, "\n") != strings.Join(byBytes, "\n") {
			t.Fatalf("read at once: %q\nread by bytes: %q", atOnce, byBytes)
		}
	})
}
