package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"

	"github.com/spf13/pflag"

	"intplane/capi/wire"
	"intplane/core"
	"intplane/core/node"
	"intplane/core/text"
)

// problemFlags say which one problem to solve, and how.
type problemFlags struct {
	solverFlags
	flags   *pflag.FlagSet
	request text.Request
}

func newProblemFlags(command string) *problemFlags {
	f := &problemFlags{flags: newFlags(command), request: text.Request{ManyVariables: true}}
	f.objectiveFlag("min", "minimise `POLYNOMIAL`")
	f.objectiveFlag("max", "maximise `POLYNOMIAL`")
	f.flags.StringVar(&f.request.Cutoff, "cutoff", "", "look only for points strictly better than `VALUE`")
	f.flags.StringSliceVar(&f.request.Start, "start", nil, "a `POINT` to start from, as x=3,y=-4 or 3,-4")
	f.register(f.flags)
	return f
}

func (f *problemFlags) objectiveFlag(sense, usage string) {
	f.flags.Func(sense, usage, func(objective string) error {
		if f.request.Sense != "" {
			return errors.New("a problem has one objective")
		}
		f.request.Sense, f.request.Objective = sense, objective
		return nil
	})
}

// load reads the problem, and returns it with a solver for it. release closes the solver's cache.
func (f *problemFlags) load(c console, args []string) (in *text.Instance, s *core.Solver, release func(), err error) {
	if in, err = f.read(c, args); err != nil {
		return nil, nil, nil, err
	}
	options, release, err := f.open(c)
	return in, &core.Solver{Options: options}, release, err
}

var statedObjective = regexp.MustCompile(`(?i)^\s*(min|max)(imi[sz]e)?[\s:]`)

func (f *problemFlags) read(c console, args []string) (*text.Instance, error) {
	switch {
	case f.request.Sense != "" && len(args) > 0 && isFile(args[0]) && !isConstraint(args[0]):
		return nil, misuse("%s is a file, which has its own objective: leave out --%s", args[0], f.request.Sense)
	case f.request.Sense != "":
	case len(args) == 0 && isTerminal(c.in):
		return nil, misuse("give a file, or an objective and constraints; see intplane %s --help", f.flags.Name())
	case len(args) == 0:
		return f.readFile(c, "-")
	case !isFile(args[0]) && statedObjective.MatchString(args[0]):
		return f.amended(text.ReadFile("", strings.NewReader(strings.Join(args, "\n"))))
	case len(args) == 1 && (isFile(args[0]) || !isConstraint(args[0])):
		return f.readFile(c, args[0])
	case isFile(args[0]):
		return nil, misuse("%s is a file, and nothing may follow it but flags; for many problems use intplane batch", args[0])
	case !isConstraint(args[0]):
		return nil, misuse("%q is no file and no constraint; an objective follows --min or --max", args[0])
	}
	f.request.Constraints = args
	return f.request.Parse()
}

func isFile(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func isConstraint(arg string) bool {
	return strings.ContainsAny(arg, "<>=≤≥≠∈") || strings.Contains(arg, " in ")
}

// openInput opens a file, or standard input for "-".
func openInput(c console, path string) (io.Reader, func(), error) {
	if path == "-" {
		return c.in, func() {}, nil
	}
	file, err := os.Open(path)
	return file, func() { _ = file.Close() }, err // only read
}

func (f *problemFlags) readFile(c console, path string) (*text.Instance, error) {
	file, release, err := openInput(c, path)
	if err != nil {
		return nil, err
	}
	defer release()
	in, err := f.decode(path, bufio.NewReader(file))
	if err != nil && path != "-" && exitCodeOf(err) == exitBadInput {
		err = fmt.Errorf("%s: %w", path, err)
	}
	return f.amended(in, err)
}

func (f *problemFlags) decode(path string, r *bufio.Reader) (*text.Instance, error) {
	if start, _ := r.Peek(8); !wire.IsInstance(start) { // an error comes again at the next read
		return text.ReadFile(path, r)
	}
	data, err := io.ReadAll(io.LimitReader(r, text.MaxBytes+1))
	if err != nil {
		return nil, err
	}
	stored, err := wire.ReadInstance(data)
	if err != nil {
		return nil, err
	}
	// The options in the buffer hold, but for those given here.
	if !f.flags.Changed("engine") {
		f.options.Engine = stored.Engine
	}
	if !f.flags.Changed("time-limit") {
		f.options.TimeLimit = stored.TimeLimit
	}
	if !f.flags.Changed("work-limit") {
		f.options.WorkLimit = stored.WorkLimit
	}
	return &stored.Instance, nil
}

func (f *problemFlags) amended(in *text.Instance, err error) (*text.Instance, error) {
	if err != nil {
		return nil, err
	}
	return in, in.Amend(&f.request)
}

// withAdvice says where to turn with a model that intplane cannot solve by itself.
func withAdvice(err error) error {
	if errors.Is(err, node.ErrDeclined) {
		return fmt.Errorf("%w. SCIP with the intplane plugin solves any such model: see docs/plugins.md", err)
	}
	return err
}
