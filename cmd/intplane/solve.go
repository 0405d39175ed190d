package main

import (
	"cmp"
	"context"
	"errors"

	"intplane/core"
	"intplane/core/text"
)

const solveUsage = `Usage:
  intplane solve [--min POLYNOMIAL | --max POLYNOMIAL] CONSTRAINT... [flags]
  intplane solve FILE [flags]

Variables are integers, and free unless a constraint bounds them. With no objective,
any feasible point will do. FILE is a model file, or JSON, PIP, LP or FlatBuffers;
"-" is standard input. Ctrl-C prints the best point so far.

Examples:
  intplane solve --min "x^3 - 30xy + 2y^2" "0 <= x <= 1000" "-200 <= y <= 200"
  intplane solve --all "x^3 + y^3 = 87539319" "1 <= x <= y <= 1000"
  intplane solve model.pip --time-limit 10
`

func solve(c console, args []string) (int, error) {
	f := newProblemFlags("solve")
	all := f.flags.Bool("all", false, "list every optimal point; with no objective, every solution")
	lengthFlag(f.flags, &f.request.AllOptima, "cap", "as --all, but list at most `N` (default 1000)")
	lengthFlag(f.flags, &f.request.Best, "best", "list the `K` best points")
	asJSON := f.flags.Bool("json", false, "write the answer as batch does")
	args, err := parseFlags(c, f.flags, solveUsage, args)
	if err != nil {
		return 0, err
	}
	if *all {
		f.request.AllOptima = cmp.Or(f.request.AllOptima, text.DefaultCap)
	}
	answer, code, err := f.solve(c, args)
	switch {
	case *asJSON:
		return code, errors.Join(err, write(c.out, string(answer.AppendJSON(nil))+"\n"))
	case err != nil:
		return code, err
	}
	return code, write(c.out, report(&answer))
}

func (f *problemFlags) solve(c console, args []string) (text.Answer, int, error) {
	in, solver, release, err := f.load(c, args)
	if err != nil {
		return text.Refusal("", err), 0, err
	}
	defer release()
	ctx, stop := interruptible()
	defer stop()
	defer showProgress(c.err, &solver.Options)()
	answer, err := in.Solve(ctx, solver)
	if err != nil {
		return text.Refusal(in.Name, withAdvice(err)), 0, withAdvice(err)
	}
	return answer, exitCodeFor(ctx, answer.Status), nil
}

func exitCodeFor(ctx context.Context, status core.Status) int {
	switch {
	case status != core.Limit:
		return exitProved
	case ctx.Err() != nil:
		return exitInterrupted
	}
	return exitLimit
}
