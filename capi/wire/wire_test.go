package wire

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	flatbuffers "github.com/google/flatbuffers/go"

	"intplane/capi/wire/internal/fb"
	"intplane/core"
	"intplane/core/text"
)

func readFile(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func describe(in *Instance) string {
	rows := []string{text.FormatPolynomial(in.Problem.Objective, [2]string{"x", "y"})}
	for _, c := range in.Problem.Constraints {
		rows = append(rows, text.FormatConstraint(c, [2]string{"x", "y"}))
	}
	return fmt.Sprintln(in.Name, in.Sense(), strings.Join(rows, "; "), in.Variables, in.Cutoff, in.Start,
		in.Best, in.AllOptima, in.Engine, in.TimeLimit, in.WorkLimit)
}

// flatc wrote these two files. Every release must read them.
func TestFormat1(t *testing.T) {
	const wantInstance = "every field max 1/10*x*y^2 - y^3 - 100000000000000000000001/3*x^2 + 7*y + 1/4; " +
		"2*x + 3*y <= 70; x - y != 0; x >= -5; y >= 0; 0 <= 1 [width height] -10/1 [1 2] 2 0 search 1m30.5s 1000000000\n"
	const wantResult = `{"name":"every field","status":"limit","value":"25/4","point":{"width":"0","height":"2"},` +
		`"ray":{"width":"0","height":"1"},"bound":"100000000000000000000",` +
		`"points":[{"value":"25/4","point":{"width":"0","height":"2"}}],"more":true,"message":"interrupted",` +
		`"guaranteed":true,"engine":"division","cached":true,"work":77,"seconds":0}`
	instance, result := readFile(t, "testdata/format1-instance.ipl"), readFile(t, "testdata/format1-result.bin")
	for range 2 { // and again, as this release writes them
		in, instanceErr := ReadInstance(instance)
		a, resultErr := ReadResult(result)
		if err := errors.Join(instanceErr, resultErr); err != nil {
			t.Fatal(err)
		}
		if got := describe(in); got != wantInstance || !IsInstance(instance) || IsInstance(result) {
			t.Errorf("the instance is %s", got)
		}
		if got := string(a.AppendJSON(nil)); got != wantResult {
			t.Errorf("the result is %s", got)
		}
		instance, result = WriteInstance(in), WriteResult(a, core.Maximize)
	}
}

func TestTextIsNotAnInstance(t *testing.T) {
	for _, model := range []string{"", "IPLN", "min IPLN^2", "\t\t\t\tIPLN"} {
		if IsInstance([]byte(model)) {
			t.Errorf("%q is taken for an instance", model)
		}
	}
}

// A field that the verifier did not know would be read unchecked.
func TestLayoutsAreThoseOfTheSchema(t *testing.T) {
	schema := string(readFile(t, "../../include/intplane.fbs"))
	widths := map[string]int64{"ushort": 2, "uint": 4, "long": 8, "double": 8, "bool": 1}
	for _, enum := range regexp.MustCompile(`enum (\w+) : ubyte`).FindAllStringSubmatch(schema, -1) {
		widths[enum[1]] = 1
	}
	tables := map[string]layout{}
	for _, table := range regexp.MustCompile(`(?ms)^table (\w+) \{(.*?)^\}`).FindAllStringSubmatch(schema, -1) {
		for _, m := range regexp.MustCompile(`(?m)^ +(\w+): (\[?)(\w+)`).FindAllStringSubmatch(table[2], -1) {
			f := scalar(m[1], widths[m[3]])
			if m[3] == "string" {
				f = str(m[1])
			} else if f.width == 0 {
				f = child(m[1], tables[m[3]])
			}
			if m[2] != "" {
				f = vector(f)
			}
			tables[table[1]] = append(tables[table[1]], f)
		}
	}
	for name, got := range map[string]layout{"Instance": instanceLayout, "Result": resultLayout} {
		if fmt.Sprint(got) != fmt.Sprint(tables[name]) {
			t.Errorf("%s is\n%v in the verifier, and\n%v in the schema", name, got, tables[name])
		}
	}
}

// build makes an instance whose fields are added by what prepare returns.
func build(prepare func(writer) func()) []byte {
	w := writer{Builder: flatbuffers.NewBuilder(0)}
	add := prepare(w)
	w.StartObject(len(instanceLayout) + 1)
	add()
	return w.finish(w.EndObject(), instanceIdentifier)
}

func with[T any](add func(*flatbuffers.Builder, T), value T) []byte {
	return build(func(w writer) func() { return func() { add(w.Builder, value) } })
}

func withCutoff(spelling string, real float64) []byte {
	return build(func(w writer) func() {
		text := w.string(spelling)
		fb.NumberStart(w.Builder)
		fb.NumberAddText(w.Builder, text)
		fb.NumberAddReal(w.Builder, real)
		cutoff := fb.NumberEnd(w.Builder)
		return func() { fb.InstanceAddCutoff(w.Builder, cutoff) }
	})
}

// withShared has rows·terms terms, but stores one.
func withShared(rows, terms int, t core.Term) []byte {
	same := func(o offset) offset { return o }
	return build(func(w writer) func() {
		list := tables(w, slices.Repeat([]offset{w.term(t)}, terms), same)
		fb.PolynomialStart(w.Builder)
		fb.PolynomialAddTerms(w.Builder, list)
		left := fb.PolynomialEnd(w.Builder)
		fb.ConstraintStart(w.Builder)
		fb.ConstraintAddLeft(w.Builder, left)
		constraints := tables(w, slices.Repeat([]offset{fb.ConstraintEnd(w.Builder)}, rows), same)
		return func() { fb.InstanceAddConstraints(w.Builder, constraints) }
	})
}

func TestRefusals(t *testing.T) {
	one := big.NewRat(1, 1)
	long := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), core.MaxBits-1))
	for _, c := range []struct {
		data    []byte
		kind    error
		mention string
	}{
		{with(fb.InstanceAddFormat, 2), core.ErrInvalid, "format 2"},
		{with(fb.InstanceAddSense, 2), core.ErrInvalid, "sense 2"},
		{with(fb.InstanceAddEngine, 3), core.ErrInvalid, "engine 3"},
		{with(fb.InstanceAddList, 3), core.ErrInvalid, "list 3"},
		{with(fb.InstanceAddListCap, 3), core.ErrInvalid, "list_cap"},
		{with(fb.InstanceAddTimeLimit, math.NaN()), core.ErrInvalid, "time_limit"},
		{withCutoff("", math.NaN()), core.ErrInvalid, "NaN"},
		{withCutoff("1e999999999", 0), core.ErrInvalid, "1e999999999"},
		{withCutoff("1/0", 0), core.ErrInvalid, "1/0"},
		{withCutoff("1/-2", 0), core.ErrInvalid, "1/-2"},
		{withCutoff("1.2.3", 0), core.ErrInvalid, "1.2.3"},
		{withCutoff("-", 0), core.ErrInvalid, "not a number"},
		{withCutoff(strings.Repeat("9", 10*maxDigits), 0), core.ErrLimit, "100000 bits"},
		{withShared(1, 1, core.Term{Coef: one, X: math.MaxUint32, Y: 1}), core.ErrLimit, "degree"},
		{withShared(core.MaxRows+1, 1, core.Term{Coef: one}), core.ErrLimit, "rows"},
		{withShared(50_000, 50_000, core.Term{Coef: one}), core.ErrLimit, "64 MB"},
		{withShared(100, 100, core.Term{Coef: long}), core.ErrLimit, "64 MB"},
	} {
		if _, err := ReadInstance(c.data); !errors.Is(err, c.kind) || !strings.Contains(err.Error(), c.mention) {
			t.Errorf("got %v, want %q and %q", err, c.kind, c.mention)
		}
	}
}

func TestWhatIsWithinTheLimitsIsRead(t *testing.T) {
	unknownField := func(b *flatbuffers.Builder, value uint32) { b.PrependUint32Slot(len(instanceLayout), value, 0) }
	largest := new(big.Int).Lsh(big.NewInt(1), core.MaxBits)
	for i, data := range [][]byte{
		with(unknownField, math.MaxUint32),
		withCutoff(largest.Sub(largest, big.NewInt(1)).String(), 0),
		withShared(core.MaxRows, 3, core.Term{Coef: big.NewRat(1, 1)}),
	} {
		if _, err := ReadInstance(data); err != nil {
			t.Errorf("buffer %d: %v", i, err)
		}
	}
}

func TestABoundStaysABoundAsADouble(t *testing.T) {
	for _, spelling := range []string{"1/3", "-1/3", "1/10", "5", "1e400", "-1e400", "1e-400", "-1e-400"} {
		bound, _ := new(big.Rat).SetString(spelling)
		double := func(sense core.Sense) float64 {
			return *fb.GetRootAsResult(WriteResult(&text.Answer{Bound: bound}, sense), 0).Bound(nil).Real()
		}
		below, above := double(core.Minimize), double(core.Maximize)
		exact := new(big.Float).SetPrec(4000).SetRat(bound)
		if big.NewFloat(below).Cmp(exact) > 0 || big.NewFloat(above).Cmp(exact) < 0 || math.Nextafter(below, above) != above {
			t.Errorf("%s lies between %v and %v", spelling, below, above)
		}
	}
}

func TestTimeLimit(t *testing.T) {
	for seconds, want := range map[float64]time.Duration{0: 0, 1e-300: 1, 0.07: 70 * time.Millisecond, 1e10: 0, math.Inf(1): 0} {
		if got := TimeLimit(seconds); got != want {
			t.Errorf("%v s is %v", seconds, got)
		}
	}
}

// checkBuffer shows that reading fails cleanly, or gives what survives being written and read again.
func checkBuffer(t *testing.T, data []byte) {
	in, instanceErr := ReadInstance(data)
	_, resultErr := ReadResult(data)
	for _, err := range []error{instanceErr, resultErr} {
		if err != nil && !errors.Is(err, core.ErrInvalid) && !errors.Is(err, core.ErrLimit) {
			t.Fatalf("%v, from %x", err, data)
		}
	}
	if instanceErr != nil {
		return
	}
	again, err := ReadInstance(WriteInstance(in))
	if err != nil {
		t.Fatalf("%v, from %x", err, data)
	}
	if (again.TimeLimit - in.TimeLimit).Abs() <= in.TimeLimit>>50 { // a double has 53 bits
		again.TimeLimit = in.TimeLimit
	}
	if describe(again) != describe(in) {
		t.Fatalf("%sbecame\n%s", describe(in), describe(again))
	}
}

var fixtures = []string{"testdata/format1-instance.ipl", "testdata/format1-result.bin"}

func TestMutations(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, name := range fixtures {
		original := readFile(t, name)
		for size := range original {
			checkBuffer(t, original[:size:size])
		}
		for range 20_000 {
			data := slices.Clip(slices.Clone(original))
			for range 1 + random.IntN(3) {
				data[random.IntN(len(data))] = byte(random.Uint32())
			}
			checkBuffer(t, data)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, name := range fixtures {
		f.Add(readFile(f, name))
	}
	f.Fuzz(checkBuffer)
}
