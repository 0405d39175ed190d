package text

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"intplane/core"
)

func TestLimitsAreExact(t *testing.T) {
	nested := func(n int) string { return strings.Repeat("(", n) + "x" + strings.Repeat(")", n) }
	for within, past := range map[string]string{
		"x^64":                            "x^65",
		"(x + y + 1)^64":                  "(x + y + 1)^64 x",
		"(10^450x + 10^450y + 10^450)^64": "(10^470x + 10^470y + 10^470)^64",
		"2^99999":                         "2^100000",
		"x / 2^99999":                     "x / 2^99999 / 2",
		"1e30102":                         "1e30103",
		"(2^49999x + 1)^2":                "(2^50000x + 1)^2",
		nested(200):                       nested(201),
	} {
		if _, err := ParseProblem("", within); err != nil {
			t.Errorf("%s: %v", shorten(within), err)
		}
		_, err := ParseProblem("", past)
		wantError(t, past, err, core.ErrLimit, "limit")
	}
	rows := strings.Repeat("x <= y\n", core.MaxRows)
	if _, err := ParseProblem("", "", rows); err != nil {
		t.Error(err)
	}
	_, err := ParseProblem("", "", rows, "x <= 1")
	wantError(t, "one row more", err, core.ErrLimit, "100000 rows")
}

func TestShortTextCannotAskForMuchWork(t *testing.T) {
	var many []string
	for i := range 40 {
		many = append(many, fmt.Sprint("2^1500 v", i))
	}
	for text, want := range map[string]string{
		"9^9^9":                                "bits",
		"1e999999999999999999999":              "bits",
		"1e-999999999":                         "bits",
		strings.Repeat("7", 1_000_000):         "bits",
		"(x + y + 1)^640":                      "degree",
		"x^(10^30)":                            "degree",
		"(10^4700 x + y + 1)^64":               "bits",
		"(x/10^4700 + y + 1)^64":               "bits",
		"x" + strings.Repeat("^1", 2000):       "nested",
		"(" + strings.Join(many, "+") + ")^64": "64 MB",
	} {
		_, err := (&Request{Objective: text, ManyVariables: true}).Parse()
		wantError(t, text, err, core.ErrLimit, want)
	}
	_, err := ParseProblem("", "", strings.Repeat("x <= 2^99999;", 10_000))
	wantError(t, "many long numbers", err, core.ErrLimit, "limit")
}

// endless repeats one byte.
type endless byte

func (e endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = byte(e)
	}
	return len(p), nil
}

func TestOversizedInputIsNotKept(t *testing.T) {
	_, err := ReadFile("", endless(' '))
	wantError(t, "an endless file", err, core.ErrLimit, "64 MB")
	long := io.MultiReader(strings.NewReader(`{"name": "`), io.LimitReader(endless('a'), MaxBytes+1<<20), strings.NewReader("\"}\n"+`{"objective": "x"}`))
	if got := readStream(t, long); len(got) != 2 || !strings.Contains(got[0], "64 MB") || got[1] != "min x" {
		t.Error(got)
	}
}

// BenchmarkReadFile shows that the time a row stays level as the rows grow.
func BenchmarkReadFile(b *testing.B) {
	for _, format := range []struct{ name, head, row, tail string }{
		{"model", "min x*y\n", "%d x + 3y <= 7.5\n", ""},
		{"json", `{"constraints": [`, `"%d x + 3y <= 7.5", `, `""]}`},
		{"lp", "Minimize\nx\nSubject To\n", "%d x + 3 y <= 7.5\n", "End\n"},
	} {
		for _, rows := range []int{999, 9_999, 99_999} {
			var file strings.Builder
			for i := range rows {
				fmt.Fprintf(&file, format.row, i)
			}
			b.Run(fmt.Sprint(format.name, "/", rows), func(b *testing.B) {
				for b.Loop() {
					if _, err := ReadFile("", strings.NewReader(format.head+file.String()+format.tail)); err != nil {
						b.Fatal(err)
					}
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*rows), "ns/row")
			})
		}
	}
}
