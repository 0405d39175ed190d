package main

import (
	"os"

	"intplane/core/plot"
)

const plotUsage = `Usage:
  intplane plot [--min POLYNOMIAL | --max POLYNOMIAL] CONSTRAINT... [flags]
  intplane plot FILE [flags]

Solves a problem in two variables, given as for solve, and writes an SVG picture of its
region, its level curves, and its optimum or ray.

Example:
  intplane plot --max "x*y^2" "x^2 + y^2 <= 100" "x + 2y <= 15" -o picture.svg
`

func draw(c console, args []string) (int, error) {
	f := newProblemFlags("plot")
	var o plot.Options
	output := f.flags.StringP("output", "o", "", "write to the file `PATH`, and not to standard output")
	f.flags.BoolVar(&o.Cells, "cells", false, "also draw the cells or pieces that the engine visited")
	f.flags.StringVar(&o.Title, "title", "", "the `TEXT` above the picture (default: the objective)")
	args, err := parseFlags(c, f.flags, plotUsage, args)
	if err != nil {
		return 0, err
	}
	if *output == "" && isTerminal(c.out) {
		return 0, misuse("a picture cannot be shown on a terminal: add -o picture.svg")
	}
	if len(args) == 1 && sameFile(args[0], *output) {
		return 0, misuse("the picture would overwrite the problem in %s", args[0])
	}
	svg, code, err := f.draw(c, args, o)
	switch {
	case err != nil:
		return 0, err
	case *output == "" || *output == "-":
		return code, write(c.out, string(svg))
	}
	return code, os.WriteFile(*output, svg, 0o666)
}

func sameFile(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	return errFirst == nil && errSecond == nil && os.SameFile(first, second)
}

func (f *problemFlags) draw(c console, args []string, o plot.Options) (svg []byte, code int, err error) {
	in, solver, release, err := f.load(c, args)
	if err != nil {
		return nil, 0, err
	}
	defer release()
	problem, options, err := in.Plane(solver.Options)
	if err != nil {
		return nil, 0, misuse("a picture has room for two variables: %w", err)
	}
	solver.Options = options
	ctx, stop := interruptible()
	defer stop()
	defer showProgress(c.err, &solver.Options)()
	svg, result, err := plot.Solve(ctx, solver, problem, o)
	return svg, exitCodeFor(ctx, result.Status), err
}
