package main

import (
	"errors"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"intplane/capi/wire"
	"intplane/core"
	"intplane/core/text"
)

func newFlags(name string) *pflag.FlagSet {
	flags := pflag.NewFlagSet(name, pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.SortFlags = false
	flags.SetNormalizeFunc(func(_ *pflag.FlagSet, name string) pflag.NormalizedName {
		switch name = strings.ReplaceAll(name, "_", "-"); name {
		case "minimize", "minimise", "maximize", "maximise":
			name = name[:len("min")]
		}
		return pflag.NormalizedName(name)
	})
	return flags
}

// parseFlags returns the arguments that are not flags. For --help it prints usage, and returns pflag.ErrHelp.
func parseFlags(c console, flags *pflag.FlagSet, usage string, args []string) ([]string, error) {
	named, rest := separate(flags, args)
	switch err := flags.Parse(named); {
	case errors.Is(err, pflag.ErrHelp):
		const truthValue = "[=true|false]" // which no one needs to type
		list := strings.ReplaceAll(flags.FlagUsagesWrapped(110), truthValue, strings.Repeat(" ", len(truthValue)))
		return nil, errors.Join(err, write(c.out, usage+"\nFlags:\n"+list))
	case err != nil:
		return nil, misuse("%v; see intplane %s --help", err, flags.Name())
	}
	return rest, nil
}

// flagPattern matches a flag, but not a constraint that starts with a minus, such as "-x <= 5" or "-x=5".
var flagPattern = regexp.MustCompile(`^(--[a-zA-Z][\w-]*(?s:=.*)?|-[a-zA-Z][\w./-]*)$`)

// separate parts the flags, with their values, from the other arguments.
func separate(flags *pflag.FlagSet, args []string) (named, rest []string) {
	for i := 0; i < len(args); i++ {
		arg := args[i]
		if arg == "--" {
			return named, append(rest, args[i+1:]...)
		}
		if !flagPattern.MatchString(arg) {
			rest = append(rest, arg)
			continue
		}
		flag := flags.Lookup(strings.TrimLeft(arg, "-"))
		if flag != nil {
			arg = "--" + flag.Name
		} else if len(arg) == len("-j") {
			flag = flags.ShorthandLookup(arg[1:])
		}
		if named = append(named, arg); flag != nil && flag.NoOptDefVal == "" && i+1 < len(args) {
			i++
			named = append(named, args[i])
		}
	}
	return named, rest
}

// solverFlags are those of every command that solves.
type solverFlags struct {
	options core.Options
	cache   string
}

func (f *solverFlags) registerLimits(flags *pflag.FlagSet) {
	flags.Func("time-limit", "stop each solve after `SECONDS`; a unit may follow, as in 50ms", func(s string) (err error) {
		f.options.TimeLimit, err = parseSeconds(s)
		return err
	})
	flags.Func("work-limit", "stop each solve after `N` units of work: the same place on every run", func(s string) (err error) {
		f.options.WorkLimit, err = parseCount(s, math.MaxInt64)
		return err
	})
	flags.Func("engine", "the `NAME` of the method: auto (the default), search or division", func(s string) (err error) {
		f.options.Engine, err = core.ParseEngine(s)
		return err
	})
}

func (f *solverFlags) register(flags *pflag.FlagSet) {
	f.registerLimits(flags)
	flags.StringVar(&f.cache, "cache", "", "keep costly answers in the file `PATH`, and look there first")
	flags.BoolVar(&f.options.ReuseNested, "reuse-nested", false, "let a cached answer serve a region inside its own")
}

// open returns the options with their cache, which release must close.
func (f *solverFlags) open(c console) (o core.Options, release func(), err error) {
	o = f.options
	o.Store, release, err = openCache(f.cache, c.err)
	return o, release, err
}

func parseSeconds(s string) (time.Duration, error) {
	seconds, err := strconv.ParseFloat(s, 64)
	if err != nil {
		var d time.Duration
		d, err = time.ParseDuration(s)
		seconds = d.Seconds()
	}
	if err != nil || !(seconds >= 0) {
		return 0, errors.New("give a number of seconds, such as 1.5; 0 is no limit")
	}
	return wire.TimeLimit(seconds), nil
}

// parseCount reads a whole number in any spelling, such as 1e6.
func parseCount(s string, most int64) (int64, error) {
	n, err := text.ParseNumber(s)
	if err != nil || !n.IsInt() || n.Sign() < 0 || !n.Num().IsInt64() || n.Num().Int64() > most {
		return 0, errors.New("give a whole number, up to " + strconv.FormatInt(most, 10))
	}
	return n.Num().Int64(), nil
}

// lengthFlag registers a flag whose value is the length of a list.
func lengthFlag(flags *pflag.FlagSet, to *int, name, usage string) {
	flags.Func(name, usage, func(s string) error {
		n, err := parseCount(s, math.MaxInt32)
		if *to = int(n); err == nil && n == 0 {
			return errors.New("give at least 1")
		}
		return err
	})
}
