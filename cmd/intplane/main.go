// Command intplane finds the exact optimum of a polynomial over the integer
// points of a region in the plane. docs/command.md is its manual.
//
// It owns flags, terminals and exit codes. It may import any other package.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/spf13/pflag"

	"intplane/core"
	"intplane/core/node"
	"intplane/core/text"
)

// The exit codes.
const (
	exitProved      = 0
	exitFailed      = 1
	exitBadInput    = 2
	exitLimit       = 3
	exitInterrupted = 130
)

const overview = `intplane finds the exact optimum of a polynomial over the integer points of a region.

Usage:
  intplane solve --min "x^3 - 30xy + 2y^2" "0 <= x <= 1000" "-200 <= y <= 200"
  intplane solve FILE     a model file, or JSON, PIP, LP or FlatBuffers
  intplane batch [FILE]   JSON Lines in, and a line out for each
  intplane plot ...       as solve, but writes a picture in SVG
  intplane cache ...      look after a cache file
  intplane COMMAND --help
  intplane --version

Exit codes:
  0    proved: optimal, infeasible, unbounded or cutoff
  1    a file could not be read or written, or intplane is at fault
  2    bad arguments or bad input
  3    a limit ended the solve before a proof
  130  interrupted
`

// A console is where a command reads and writes.
type console struct {
	in       io.Reader
	out, err io.Writer
}

// A command returns its exit code. With an error, which is printed for it, the code follows from that.
type command func(c console, args []string) (int, error)

var commands = map[string]command{"solve": solve, "batch": batch, "plot": draw, "cache": manageCache}

func main() { os.Exit(run(console{os.Stdin, os.Stdout, os.Stderr}, os.Args[1:])) }

func run(c console, args []string) int {
	code, err := dispatch(c, args)
	if err == nil || errors.Is(err, pflag.ErrHelp) {
		return code
	}
	_, _ = fmt.Fprint(c.err, describe(err)) // there is nowhere left to report a failure
	return exitCodeOf(err)
}

func dispatch(c console, args []string) (int, error) {
	if len(args) == 0 {
		return exitBadInput, write(c.err, overview)
	}
	switch name := args[0]; {
	case commands[name] != nil:
		return commands[name](c, args[1:])
	case name == "help" && len(args) > 1:
		return dispatch(c, []string{args[1], "--help"})
	case name == "help" || name == "--help" || name == "-h":
		return exitProved, write(c.out, overview)
	case name == "version" || name == "--version" || name == "-V":
		return exitProved, write(c.out, "intplane "+core.Version+"\n")
	}
	return 0, misuse("unknown command %q: start with solve, batch, plot or cache, or see intplane --help", args[0])
}

func write(w io.Writer, s string) error {
	_, err := io.WriteString(w, s)
	return err
}

// A usageError is a fault in the arguments.
type usageError struct{ error }

func misuse(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

func exitCodeOf(err error) int {
	if errors.As(err, new(usageError)) || errors.Is(err, core.ErrInvalid) || errors.Is(err, core.ErrLimit) || errors.Is(err, node.ErrDeclined) {
		return exitBadInput
	}
	return exitFailed
}

// describe returns the message for an error, with a mark under the place of a fault in text.
func describe(err error) string {
	message := "intplane: " + printable(err.Error()) + "\n"
	if e := (*text.Error)(nil); errors.As(err, &e) && e.Before+e.After != "" {
		before := printable(e.Before)
		message += "  " + before + printable(e.After) + "\n  " + strings.Repeat(" ", len([]rune(before))) + "^\n"
	}
	return message
}

// interruptible returns a context that Ctrl-C ends. A second Ctrl-C ends the process.
func interruptible() (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}
