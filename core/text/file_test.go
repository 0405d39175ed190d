package text

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"intplane/core"
	"intplane/core/node"
)

// savings returns a text as various programs save it.
func savings(t *testing.T, text string) map[string]string {
	t.Helper()
	crlf := strings.ReplaceAll(text, "\n", "\r\n")
	saved := map[string]string{"LF": text, "CRLF": crlf, "CR": strings.ReplaceAll(text, "\n", "\r"), "a BOM": byteOrderMark + crlf}
	for name, e := range map[string]encoding.Encoding{
		"UTF-16":              unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":            unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16 and no BOM":   unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE and no BOM": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32":              utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	} {
		var err error
		if saved[name], err = e.NewEncoder().String(crlf); err != nil {
			t.Fatal(err)
		}
	}
	return saved
}

// showFile writes an instance on one line: a model with its variables first, and a ~ after those that are continuous.
func showFile(in *Instance) string {
	if in.Model == nil {
		return show(in)
	}
	polynomial := func(f node.Polynomial) (s string) {
		for _, t := range f {
			s += " " + t.Coef.RatString()
			for _, factor := range t.Factors {
				s += strings.Repeat(in.Variables[factor.Variable], factor.Power)
			}
		}
		return s
	}
	var s string
	for _, v := range in.Model.Variables {
		s += strings.NewReplacer("<nil>", "", "/1", "").Replace(fmt.Sprintf("%s%s[%v,%v] ", v.Name, map[bool]string{true: "~"}[v.Continuous], v.Lower, v.Upper))
	}
	s += in.Model.Sense.String() + polynomial(in.Model.Objective)
	for _, c := range in.Model.Constraints {
		s += fmt.Sprintf("; %s:%s %v 0", c.Name, polynomial(c.Left), c.Relation)
	}
	return s
}

var files = map[string][]string{
	"max x^2 - y; x >= -5; x + y <= 7": {
		"# é\nmaximize x² - y  # note\nsubject to\n  -5 <= x\n\n  x + y <= 7\n",
		"MAX: x^2\n - y\n-5 <= x\nx +\n y\n <= 7",
		"Maximise\n obj: x^2 - y\nS.T.\n c1: x >= -5\n c2:\n x + y <= 7\ninteger x, y",
		"max x^2 - y subject to x >= -5, x + y <= 7\nx, y in Z",
		"max: x^2 - y; x >= -5; x + y <= 7;\nint x, y;",
		"// note\n% note\nx >= -5\nconstraints:\nx + y <= 7\nmax x^2 - y\nx, y integer",
		"max x^2 - y s.t. x >= -5,\n x + y <= 7",
		"{\n\"sense\": \"max\",\n\"objective\": \"x^2 - y\", \"constraints\": [\"x >= -5\", \"x + y <= 7\"]}",
		"{\"sense\": \"max\"\n, \"objective\": \"x^2 - y\"\n, \"constraints\": [\"x >= -5\", \"x, y in Z\", \"x + y <= 7\"]\n}",
		`[{"sense": "max", "objective": "x^2 - y", "constraints": ["x >= -5", "x + y <= 7"]}]`,
	},
	"min 0; max - st <= 1": {"max <= st + 1", "st + 1 >= max"},
	"min b*ab":             {"variables b, ab\nmin b ab"},
	"a[1,2] b[1,2] c[1,] min 1abc; c < 3: 1c -3 < 0": {"min abc\n1 <= a, b <= 2\n-2c <= -2\nc < 3"},
	"x[0,] y~[0,] min 1x 1xx 2xy; c: 1yy -4 <= 0": {
		"\\ LP\nMinimize\n obj: x + [ 2 x^2 + 4 x * y ] / 2\nSubject To\n c: [ y ^2 ] <= 4\nGeneral\n x\nEnd\n",
		"min\nx+[2x^2+4x*y]/2\nst\nc:[y*y]<4\ngen x\nend",
		"MINIMIZE obj: + 1 x + x^2\n + 2 x y \\ note\nSUCH THAT\n c : y y\n =< 4\nBOUNDS\n x <= 1e30\nINTEGERS\nx\nEND\nignored",
	},
	"a~[,] b~[,3] c~[2,2] d[0,1] e~[-1/2,] max 1a 1b 1c 1d 1e 5": {
		"Maximize\n a + b + c + d + e + 5\nBounds\n a Free\n -inf <= b <= 3\n c = 2\n e >= -.5\n e <= +Infinity\nBinary\n d\nEnd",
	},
	"x[1,2]~[0,] end~[0,] min; r: 1x[1,2] 1end -1 >= 0; r: 1x[1,2] 1end -2 <= 0; : -5 <= 0; st: 1end 3 = 0": {
		"Minimize\n obj:\nSubject To\n r: 1 <= x[1,2] + end <= 2\n 0 <= 5\n st: end = -3\n end <= inf\nSemi-Continuous\nEnd",
	},
}

func TestFiles(t *testing.T) {
	for want, texts := range files {
		for _, text := range texts {
			for how, saved := range savings(t, text) {
				in, err := ReadFile("problem", strings.NewReader(saved))
				if err != nil {
					t.Errorf("%q saved with %s: %v", text, how, err)
					break
				}
				if got := showFile(in); got != want {
					t.Errorf("%q saved with %s:\ngot  %s\nwant %s", text, how, got, want)
					break
				}
			}
		}
	}
}

var badFiles = map[string]string{
	"":                                  "no objective and no constraints",
	"PK\x03\x04\x00\x00":                "not a text file",
	"min x\n\n x <= 3 +* 2":             "line 3, column 10: expected a number",
	"min x\nmax y":                      "line 2, column 1: a second objective",
	"x^2 + y\nx >= 0":                   "line 1, column 1: this constraint has no comparison",
	"min x\nx <= 5\n + y":               "line 3, column 2: this constraint has no comparison",
	"min x\nbinary x":                   "every variable is an integer",
	"min x\ninteger z":                  "z is declared an integer, but is not among",
	first + "\n" + first:                "line 2: a second instance",
	"min\nx\nst\nx >= 1\nGeneral\nx":    "cut short",
	"min\n[ x^2 ]\nst\nend":             `line 3, column 1: expected "/ 2"`,
	"min\nx\nst\nx + y\nend":            "line 5, column 1: expected <=, >= or =",
	"min\nx\nst\nx <= 2 y\nx >= 1\nend": "line 4, column 8: the right-hand side",
	"min\nx\nst\nx <= 2 - y\nz=1\nend":  "line 4, column 8: the right-hand side",
	"min\nx\nst\nx <= 2\ny z\nend":      "expected <=",
	"min\nx^0.5\nend":                   "not a polynomial",
	"min\n2 (x + y)\nend":               "no round brackets",
	"min\n1,5 x\nend":                   "no commas",
	"min\nx\nst\nb = 1 -> x <= 3\nend":  "indicator",
	"min\nx\nSOS\ns1: S1 :: x:1\nend":   "the section SOS is not supported",
	"min\nx\nbounds\nx >= 1e30\nend":    "wrong side",
	"min\nx\ngeneral\nx, y\nend":        "separate names by spaces",
	"Subject To\nx <= 1\nEnd":           "expected Minimize or Maximize",
}

func TestBadFiles(t *testing.T) {
	for text, want := range badFiles {
		_, err := ReadFile("problem", strings.NewReader(text))
		wantError(t, text, err, core.ErrInvalid, want)
	}
}
