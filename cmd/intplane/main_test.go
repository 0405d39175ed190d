package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"intplane/core"
)

func call(stdin string, args ...string) (code int, stdout, stderr string) {
	var out, err strings.Builder
	code = run(console{strings.NewReader(stdin), &out, &err}, args)
	return code, out.String(), err.String()
}

// hard asks to factor a number of 60 digits, so it has a best point at once and a proof never.
var hard = []string{"(x*y - 622288097498926496141095869268883999563096063592498055290461)^2", "2 <= x, y <= 10^50"}

const mixedModel = "Maximize\n x y + heat\nSubject To\n x + y + heat^2 <= 5\nGeneral\n x y\nEnd\n"

func TestCommands(t *testing.T) {
	for _, c := range []struct {
		args, stdin string // args are separated by |
		code        int
		want        string // in stdout for a code of 0 or 3, and otherwise in stderr
	}{
		{args: "--version", want: "intplane " + core.Version},
		{args: "--help", want: "Exit codes"},
		{args: "help|batch", want: "--jobs"},
		{args: "solve|-h", want: "--time-limit SECONDS"},
		{args: "--min|x", code: 2, want: "unknown command"},
		{args: "solve|--min|-x|-x>=-3|-x=-3|--x<=3|-h <= 1|h<=0", want: "value   -3\npoint   h = "},
		{args: "solve|x in 1..5|--maximize=-x|--time_limit|2m|-engine|Search", want: "point   x = 1\n"},
		{args: "solve|--max|x/3|--|-9<=x<=1", want: "value   1/3 (about 0.3333333333)"},
		{args: "solve|max x*y|1 <= x, y <= 3", want: "value   9\n"},
		{args: "solve|2x = 1", want: "status  infeasible"},
		{args: "solve|--min|x|--cutoff|-1|--start|x=2|0<=x<=3", want: "status  cutoff"},
		{args: "solve|--max|x*y*z|0 <= x, y, z <= 9|x + y + z <= 9", want: "x = 3, y = 3, z = 3"},
		{args: "solve|--json|--min|x|x in 2..3", want: `{"status":"optimal","value":"2","point":{"x":"2"}`},
		{args: "solve|--work-limit|1e5|--min|" + strings.Join(hard, "|"), code: 3, want: "\nbound   "},
		{args: "solve", stdin: "max n\nn in 0..7", want: "n = 7"},
		{args: "solve|-|--cutoff|7", stdin: `{"sense": "max", "objective": "n", "constraints": "n in 0..7"}`, want: "cutoff"},
		{args: "solve", stdin: "Min\n a\x1b\nGeneral\n a\x1b\nBounds\n a\x1b <= 1\nEnd", want: "a\ufffd = 0"},
		{args: "solve", stdin: mixedModel, code: 2, want: "heat"},
		{args: "solve", stdin: mixedModel, code: 2, want: "SCIP"},
		{args: "solve|--min|x +* 2", code: 2, want: "  x +* 2\n     ^\n"},
		{args: "solve|--min|x|--max|x", code: 2, want: "one objective"},
		{args: "solve|--min", code: 2, want: "needs an argument"},
		{args: "solve|--mni|x", code: 2, want: "unknown flag"},
		{args: "solve|x^2|x >= 0", code: 2, want: "follows --min or --max"},
		{args: "solve|--time-limit|nan|x = 1", code: 2, want: "number of seconds"},
		{args: "solve|--best|0|x = 1", code: 2, want: "at least 1"},
		{args: "solve|--all|--best|2|x = 1", code: 2, want: "not both"},
		{args: "solve|missing.lp", code: 1, want: "missing.lp"},
		{args: "batch|missing.jsonl", code: 1, want: "missing.jsonl"},
		{args: "batch|.", code: 1, want: "directory"},
		{args: "batch|-j|-1", code: 2, want: "--jobs"},
		{args: "plot|--cells|--min|x*y|-9 <= x, y <= 9", want: "</svg>"},
		{args: "plot|--min|x*y*z|-9 <= x, y, z <= 9", code: 2, want: "two variables"},
	} {
		code, stdout, stderr := call(c.stdin, strings.Split(c.args, "|")...)
		shown, silent := stdout, stderr
		if c.code == exitFailed || c.code == exitBadInput {
			shown, silent = stderr, stdout
		}
		if code != c.code || !strings.Contains(shown, c.want) || silent != "" {
			t.Errorf("%s: want code %d and %q, got code %d and\n%s%s", c.args, c.code, c.want, code, stdout, stderr)
		}
	}
}

func TestPlotKeepsItsInput(t *testing.T) {
	const model = "min x\n0 <= x <= 1\n"
	path := filepath.Join(t.TempDir(), "model.txt")
	must(t, os.WriteFile(path, []byte(model), 0o666))
	code, _, _ := call("", "plot", path, "-o", path)
	if kept, _ := os.ReadFile(path); code != exitBadInput || string(kept) != model {
		t.Errorf("code %d, and the file holds %q", code, kept)
	}
}

type answer struct{ Name, Status, Value string }

func decode(t *testing.T, line string) (a answer) {
	t.Helper()
	must(t, json.Unmarshal([]byte(line), &a))
	return a
}

func hardLine() string {
	return fmt.Sprintf(`{"name": "hard", "objective": %q, "constraints": %q}`+"\n", hard[0], hard[1])
}

func TestBatchKeepsTheOrder(t *testing.T) {
	const count = 3000
	input := hardLine() + "oops\n"
	for i := range count {
		input += fmt.Sprintf(`{"name": %d, "objective": "x", "constraints": "x in %[1]d..1e9"}`+"\n", i)
	}
	for _, jobs := range []string{"-j1", "-j7", "--jobs=0"} {
		code, stdout, stderr := call(input, "batch", jobs, "--time-limit", "50ms")
		lines := strings.Split(strings.TrimSpace(stdout), "\n")
		if code != exitBadInput || stderr != "" || len(lines) != count+2 || decode(t, lines[0]).Status != "limit" || decode(t, lines[1]).Status != "error" {
			t.Fatalf("%s: code %d, %d lines, %s%.400s", jobs, code, len(lines), stderr, stdout)
		}
		for i, line := range lines[2:] {
			if a := decode(t, line); a.Name != fmt.Sprint(i) || a.Value != a.Name && a.Status != "limit" {
				t.Fatalf("%s: line %d is %s", jobs, i, line)
			}
		}
	}
}

func TestBatchAnswersEachLineAsItArrives(t *testing.T) {
	input, questions := io.Pipe()
	answers, output := io.Pipe()
	code := make(chan int)
	go func() { code <- run(console{input, output, io.Discard}, []string{"batch", "-j", "3"}) }()
	reader := bufio.NewReader(answers)
	for question, want := range map[string]string{`{"constraints": "x = 1"}`: "optimal", `{"objective": "x"`: "error", `{"constraints": "2x = 1"}`: "infeasible"} {
		must(t, write(questions, question+"\n"))
		line, err := reader.ReadString('\n')
		if must(t, err); decode(t, line).Status != want {
			t.Errorf("%s gives %s", question, line)
		}
	}
	if must(t, questions.Close()); <-code != exitBadInput {
		t.Error("a refusal left no trace in the exit code")
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space left") }

func TestAFailedWriteIsReported(t *testing.T) {
	for _, command := range []string{"solve", "batch", "plot"} {
		var stderr strings.Builder
		code := run(console{strings.NewReader(`{"constraints": "x = 1"}`), fullDisk{}, &stderr}, []string{command})
		if code != exitFailed || !strings.Contains(stderr.String(), "no space left") {
			t.Errorf("%s: code %d, %q", command, code, &stderr)
		}
	}
}
