package sample

import (
	"strings"

	"intplane/core"
	"intplane/core/text"
)

// Parse reads a problem in x and y that is written "min f; constraint; ...". It panics if it cannot.
func Parse(line string) *core.Problem {
	parts := strings.Split(line, ";")
	sense, objective, _ := strings.Cut(parts[0], " ")
	in, err := (&text.Request{Sense: sense, Objective: objective, Constraints: parts[1:], Variables: []string{"x", "y"}}).Parse()
	if err != nil {
		panic(err)
	}
	return in.Problem
}
