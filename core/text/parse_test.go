package text

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"intplane/core"
)

// show writes a problem on one line, without the rows that hold missing variables at 0.
func show(in *Instance) string {
	p, names := in.Problem, planeNames(in.Problem)
	parts := []string{p.Sense.String() + " " + FormatPolynomial(p.Objective, names)}
	for _, c := range p.Constraints[:len(p.Constraints)-(2-len(in.Variables))] {
		parts = append(parts, FormatConstraint(c, names))
	}
	return strings.Join(parts, "; ")
}

// wantError checks that err wraps kind and has each of the words.
func wantError(t *testing.T, input string, err, kind error, words ...string) {
	t.Helper()
	if !errors.Is(err, kind) {
		t.Errorf("%q: got error %v, want %v", shorten(input), err, kind)
		return
	}
	for _, word := range words {
		if !strings.Contains(err.Error(), word) {
			t.Errorf("%q: %q lacks %q", shorten(input), err, word)
		}
	}
}

var objectives = map[string][]string{
	"x^3 - 30*x*y + 2*y^2": {
		"x**3 - 30*x*y + 2*y**2", "x^3-30*x*y+2*y^2", "x^3 - 30 x y + 2y^2", "x^3 - 30xy + 2y^2", "x(x^2 - 30y) + 2(y)(y)",
		"x³ − 30·x·y + 2×y²", "\ufeffx^3\u00a0-\u200930*x*y\t+ 2*y^2\u200b", "x^{3} - 30*x*y + 2*y^{2}", "+x^3 + -30*x*y - -2*y^2",
		"x^3 - 30*x*y - (-y^2)*2", "1.0*x^3 - 3e1*x*y + .2E+1*y^2.0", "x^3\n - 30yx\n + 2yy;", "[x^3 – 30xy] + {2y^2} # note",
		`$x^3 - 30 \cdot x \times y + \frac{4}{2}\left(y\right)^2$`, "x^(1+2) - 300e-1xy + 2^-1 * 4y^2", "x^3-3_0xy+1/2(2y)^2",
	},
	"x*y^2":        {"xy^2", "y²x", "x(y)^2"},
	"x^2*y^2":      {"(xy)^2", "x^2y^2", "x²y²"},
	"-x^2":         {"-x^2", "-(x)^2", "-(-x)^2", "---x^2"},
	"512*x":        {"2^3^2x", "2^9 x"},
	"1/2*x":        {"1/2x", "x/2", "0.5x", "x ÷ 2", "2⁻¹x", "5e−1x", "x/4*2"},
	"1/10":         {"0.1", "1e-1", "10^-1", "0.1000"},
	"x":            {"x^1 * 0^0", "1^(10^100) x", "(-1)^(10^100) x", "x + 0e999999999999", "x + 0^(10^100)", "x(x+1)^0"},
	"0":            {"", " ", "x - x", "0*x", "(x+y)^2 - x^2 - 2xy - y^2"},
	"a*b^2 + a*b":  {"ab^2 + a*b"},
	"x + 2*xx":     {"x + 2xx"},
	"2*e + 20":     {"2e + 2e1"},
	"x2 + x10":     {"x10 + x2"},
	"x1*x2":        {"x1x2 + 0x1 + 0x2"},
	"2*x_{1}*x₂":   {"2x_{1}x₂"},
	"x[1,2]*x[b]":  {"x[1,2] x[b]"},
	"floor*λ + 10": {"floor*λ + 010"},
}

func TestObjectiveSpellings(t *testing.T) {
	for want, spellings := range objectives {
		for _, spelling := range spellings {
			in, err := (&Request{Objective: spelling}).Parse()
			if err != nil {
				t.Errorf("%q: %v", spelling, err)
			} else if got := show(in); got != "min "+want {
				t.Errorf("%q is %s, want %s", spelling, got, want)
			}
		}
	}
}

var constraints = map[string][]string{
	"x >= 0; x <= 10": {
		"0 <= x <= 10", "0≤x≤1e1", "x => 0, x =< 10", "x>=0;x<=10;", "x in [0, 10]", "x ∈ [0,10]", "x in 0..10", "x in 0:10", "x IN {0...10}",
		"x >= 0 and x <= 10", "x >= 0 && x <= 10", "x >= 0\nx <= 10", "0 <=\nx\n<= 10", `0 \leq x \le 10`, "x in (1 - 1)..(5 + 5)",
		"0 <= x <= inf, -Infinity < x <= 10", "x >= 0, x <= 10, ", "0. <= x <= 10.",
	},
	"x >= 1; y >= 1; x <= 9; y <= 9": {"1 <= x, y <= 9", "x, y in 1..9", "x,y ∈ [1,9]", "x, y >= 1, x, y <= 9", "1 <= x, y; 9 >= x, y"},
	"x >= 1; y <= 9":                 {"1 <= x; y <= 9", "x >= 1, y <= 9", "1 <= x, 9 >= y", "1 <= x\ny <= 9", "x>=1,y<=9"},
	"x >= 1; y >= 5":                 {"1 <= x, y >= 5", "x>=1,5<=y"},
	"x - y <= 0; x >= 0":             {"x <= y, x >= 0"},
	"x >= 1; x - y <= 0; y <= 9":     {"1 <= x <= y <= 9", "1 <= x, x <= y, y <= 9"},
	"x = 3; y = 4":                   {"3 = x, y == 4"},
	"x > 0; x <= 9":                  {"x in (0, 9]", "0 < x <= 9"},
	"x >= 0":                         {"x in [0, ∞)", "x >= 0 # note", "x != inf, x >= 0"},
	"x - y != 0":                     {"x != y", "x ≠ y", "x <> y"},
	"0 <= -1":                        {"x <= -inf", "x = inf"},
	"x <= 1; x >= -5":                {"x <= 1\n-5 <= x"},
	"x - y <= 1":                     {"x\n- y <= 1", "(x\n-y) <= 1"},
	"x*y >= 0; x*y <= 9":             {"0 <= xy <= 9", "0 <= 1 x y <= 9"},
}

func TestConstraintSpellings(t *testing.T) {
	for want, spellings := range constraints {
		for _, spelling := range spellings {
			in, err := (&Request{Constraints: []string{"", spelling, "  "}}).Parse()
			if err != nil {
				t.Errorf("%q: %v", spelling, err)
			} else if got := show(in); got != "min 0; "+want {
				t.Errorf("%q is %s, want %s", spelling, got, want)
			}
		}
	}
}

var badObjectives = map[string]string{
	"x*y*z":     "3 variables (x, y, z)",
	"X*y + x":   "3 variables (X, x, y)",
	"sin(x)":    "column 1: sin is a function",
	"2 sqrt x":  "column 3: sqrt is a function",
	"x mod 3":   "mod is a function",
	"f(x)":      "f(...) looks like a function",
	"|x|":       "no place in a polynomial",
	"x % 2":     "no place in a polynomial",
	"x // 2":    `column 4: expected a number, a variable or a bracket, but found "/"`,
	"x/y":       "column 2: division by a variable",
	"x/(2 - 2)": "division by zero",
	"0^-1":      "division by zero",
	"x/2y":      "multiplies or divides",
	"x^-1":      "negative exponent",
	"x^1.5":     "exponent 3/2",
	"2^x":       "variable in an exponent",
	"x⁻":        "not a whole number",
	"(x + y":    `column 1: the bracket "(" is never closed`,
	"(x + y]":   `column 7: expected an operator or the bracket ")"`,
	"x + y)":    "closes nothing",
	"x + ":      "column 5: expected a number, a variable or a bracket, but the text ends",
	"x² + @":    "column 6",
	"x +\n 2 3": "line 2, column 4: an operator or a comma is missing before 3",
	"1.2.3":     "missing before .3",
	"nan*x":     "not a number",
	"inf*x":     "infinite",
	"πx + π":    "not a rational",
	"0x10":      "another base",
	"1,5x":      "comma",
	"x = 3":     "belongs in a constraint",
	"x\xb2":     "not UTF-8",
}

var badConstraints = map[string]string{
	"x + y":            "constraint 1, column 1: this constraint has no comparison",
	"x <= 3, y":        "column 9: this constraint has no comparison",
	"x, y":             "no comparison",
	"0 <= x <= 1,000":  "column 12: a comma",
	"1,000 <= x":       "a comma",
	"0 <= 1,5x <= 9":   "a comma",
	"x <= 2,5":         "a comma",
	"x <= 5 y <= 7":    "a comma may be missing",
	"0 <= x >= 5":      "same way",
	"x <= 1 or x >= 5": `"or" is not supported`,
	"x in {0, 5}":      "a range",
	"x in [0, 5":       "ends the range",
	"inf <= inf":       "both sides",
	"x <= inf - 1":     "infinite",
	"x <=":             "the text ends",
}

func TestFaultsHaveAPlaceAndACause(t *testing.T) {
	for objective, want := range badObjectives {
		_, err := ParseProblem("min", objective)
		wantError(t, objective, err, core.ErrInvalid, want)
	}
	for constraint, want := range badConstraints {
		_, err := ParseProblem("min", "x", constraint)
		wantError(t, constraint, err, core.ErrInvalid, want)
	}
}

func TestRequestFields(t *testing.T) {
	r := Request{Sense: " Maximise", Objective: "ab + a", Variables: []string{"ab", "a"}, Cutoff: "1/3", Start: []string{"a = 1e3", "ab=-2"}}
	in, err := r.Parse()
	if err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprint(show(in), in.Variables, in.Cutoff, in.Start); got != "max ab + a[ab a] 1/3 [-2 1000]" {
		t.Error(got)
	}
	if err := in.Amend(&Request{Cutoff: "-inf"}); err != nil || in.Cutoff != nil {
		t.Errorf("an infinite cutoff gives %v, %v", in.Cutoff, err)
	}
	for want, r := range map[string]Request{
		"unknown sense":    {Sense: "best"},
		"not among":        {Objective: "x + z", Variables: []string{"x", "y"}},
		"declared twice":   {Variables: []string{"x", "x"}},
		"cannot be the":    {Variables: []string{"a b"}},
		"cutoff, column 1": {Cutoff: "x"},
		"infinite cutoff":  {Cutoff: "-inf"},
		"has 1 values":     {Objective: "x*y", Start: []string{"1"}},
		"not an integer":   {Objective: "x", Start: []string{"1.5"}},
		"gives x twice":    {Objective: "x*y", Start: []string{"x=1", "x=2"}},
		"names z":          {Objective: "x", Start: []string{"z=1"}},
		"not both":         {Best: 1, AllOptima: 1},
		"is it misspelt":   {Objective: "x*y*z", Constraints: []string{"x + y <= 1"}, ManyVariables: true},
	} {
		_, err := r.Parse()
		wantError(t, want, err, core.ErrInvalid, want)
	}
}

// randomExpression returns text in x and y with its value at the given point, computed without multiplying out.
func randomExpression(rng *rand.Rand, depth int, x, y *big.Rat) (string, *big.Rat) {
	if depth == 0 {
		n, places := rng.Int64N(2000), rng.IntN(3)
		number := big.NewRat(n, []int64{1, 10, 100}[places])
		i := rng.IntN(3)
		return []string{"x", "y", number.FloatString(places)}[i], []*big.Rat{x, y, number}[i]
	}
	a, u := randomExpression(rng, depth-1, x, y)
	b, v := randomExpression(rng, rng.IntN(depth), x, y)
	z := new(big.Rat)
	switch rng.IntN(6) {
	case 0:
		return a + " + " + b, z.Add(u, v)
	case 1:
		return a + " - (" + b + ")", z.Sub(u, v)
	case 2:
		return "(" + a + ")(" + b + ")", z.Mul(u, v)
	case 3:
		return "-(" + a + ")^2", z.Neg(z.Mul(u, u))
	case 4:
		return "(" + a + ")³", z.Mul(u, z.Mul(u, u))
	}
	return "(" + a + ")/-7", z.Quo(u, big.NewRat(-7, 1))
}

func TestMultiplyingOutKeepsTheValue(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		z := core.Point{X: big.NewInt(rng.Int64() - 1<<62), Y: big.NewInt(rng.Int64N(41) - 20)}
		expression, want := randomExpression(rng, 3, new(big.Rat).SetInt(z.X), new(big.Rat).SetInt(z.Y))
		in, err := (&Request{Objective: expression, Variables: []string{"x", "y"}}).Parse()
		if err != nil {
			t.Fatalf("%s: %v", expression, err)
		}
		if got := in.Problem.Objective.At(z); got.Cmp(want) != 0 {
			t.Fatalf("%s at %v is %v, want %v", expression, z, got, want)
		}
		checkRoundTrip(t, in.Problem)
	}
}

// checkRoundTrip checks that the text of p reads back as p.
func checkRoundTrip(t *testing.T, p *core.Problem) {
	t.Helper()
	written := FormatProblem(p)
	back, err := ReadFile("", strings.NewReader(written))
	if errors.Is(err, core.ErrLimit) {
		return
	}
	if err != nil {
		t.Fatalf("%s: %v", written, err)
	}
	same := func(c, d core.Constraint) bool {
		return FormatConstraint(c, [2]string{"x", "y"}) == FormatConstraint(d, [2]string{"x", "y"})
	}
	if again := FormatProblem(back.Problem); again != written || !slices.EqualFunc(p.Constraints, back.Problem.Constraints, same) {
		t.Fatalf("%s reads back as %s", written, again)
	}
}

func TestAwkwardNamesAreWrittenReadably(t *testing.T) {
	p, err := ParseProblem("max", "x - y", "x >= 1", "x*y <= 5", "y >= x")
	if err != nil {
		t.Fatal(err)
	}
	for _, p.Names = range [][2]string{{"a b", "c"}, {"max", "st"}, {"", "x"}, {"a", "a"}, {"int", "real"}, {"nan", "sin"}, {"var", "end"}} {
		checkRoundTrip(t, p)
	}
}
