package plot

import (
	"bytes"
	"context"
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"intplane/core"
	"intplane/core/text"
)

func picture(t *testing.T, o Options, objective string, constraints ...string) string {
	t.Helper()
	p, err := text.ParseProblem("min", objective, constraints...)
	if err != nil {
		t.Fatal(err)
	}
	svg, _, err := Solve(t.Context(), &core.Solver{Options: core.Options{WorkLimit: 1e7}}, p, o)
	if err != nil {
		t.Fatal(objective, constraints, err)
	}
	if texts(t, svg); bytes.Contains(svg, []byte("NaN")) || bytes.Contains(svg, []byte("Inf")) || len(svg) > 1<<20 {
		t.Fatalf("%s, %s: the picture is unsound: %.2000s", objective, constraints, svg)
	}
	return string(svg)
}

// texts parses a picture, and returns what it says.
func texts(t *testing.T, svg []byte) (said []string) {
	t.Helper()
	for decoder := xml.NewDecoder(bytes.NewReader(svg)); ; {
		token, err := decoder.Token()
		if err == io.EOF {
			return said
		} else if err != nil {
			t.Fatal(err)
		}
		if data, ok := token.(xml.CharData); ok {
			said = append(said, string(data))
		}
	}
}

func TestTextStaysText(t *testing.T) {
	const name = `<a>&"]]>`
	p, _ := text.ParseProblem("min", "x*y", "0 <= x, y <= 3")
	p.Names = [2]string{name, "\x00\xff"}
	svg, _, err := Solve(t.Context(), new(core.Solver), p, Options{Title: "</text><script/>"})
	if said := texts(t, svg); err != nil || !slices.Contains(said, name) || !slices.Contains(said, "</text><script/>") {
		t.Errorf("%q, %v", said, err)
	}
}

func TestFeasibleDotsAreTheLatticePoints(t *testing.T) {
	want := 0
	for x := -10; x <= 10; x++ {
		for y := -10; y <= 10; y++ {
			if x*x+y*y <= 100 && x+2*y < 15 {
				want++
			}
		}
	}
	svg := picture(t, Options{}, "x*y^2", "x^2 + y^2 <= 100", "x + 2y < 15", "-10 <= x, y <= 10")
	dots := regexp.MustCompile(`d="([^"]*)" stroke="` + ink + `"[^>]*round`).FindStringSubmatch(svg)
	if got := strings.Count(dots[1], "M"); got != want {
		t.Errorf("%d dots, want %d", got, want)
	}
}

func TestAShiftChangesNoShape(t *testing.T) {
	shapes := func(shift string) []string {
		moved := strings.NewReplacer("x", "(x - "+shift+")", "y", "(y + "+shift+")")
		svg := picture(t, Options{}, moved.Replace("x^3 - 30*x*y + 2*y^2"), moved.Replace("0 <= x <= 1000; -200 <= y <= 200; x*y <= 8000"))
		return regexp.MustCompile(`<path d="[^"]*z"|<circle[^>]*>`).FindAllString(svg, -1)
	}
	if near, far := shapes("0"), shapes("10^400"); len(near) < 20 || !slices.Equal(near, far) {
		t.Errorf("%d shapes at the origin differ from %d far away", len(near), len(far))
	}
}

func TestTicksStayShortAtAnyRadius(t *testing.T) {
	for radius, tick := range map[string]string{"10": ">-5<", "10^5": ">-50000<", "10^18": ">-5e17<", "10^300": ">5e299<"} {
		if svg := picture(t, Options{}, "x + y", "-"+radius+" <= x, y <= "+radius); !strings.Contains(svg, tick) {
			t.Errorf("radius %s has no tick %s", radius, tick)
		}
	}
}

func TestContoursEncloseTheRightArea(t *testing.T) {
	ring := make(field, gridSize*gridSize)
	for i := range ring {
		ring[i] = math.Abs(math.Hypot(gridSpot(i)[0], gridSpot(i)[1]) - 0.6)
	}
	area := 0.0
	loops := ring.below(0.2)
	for _, loop := range loops {
		for i, a := range loop {
			b := loop[(i+1)%len(loop)]
			area += (a[0]*b[1] - a[1]*b[0]) / 2
		}
	}
	if want := math.Pi * (0.8*0.8 - 0.4*0.4); len(loops) != 2 || math.Abs(area-want) > 2*math.Pi*unseen {
		t.Errorf("%d loops enclose %g, want 2 and %g", len(loops), area, want)
	}
}

func TestAnyProblemGivesAPicture(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	polynomial := func(degree int) string {
		s := fmt.Sprint(rng.IntN(41)-20, "e", rng.IntN(3)*rng.IntN(10))
		for range rng.IntN(4) {
			d := rng.IntN(degree + 1)
			i := rng.IntN(d + 1)
			s += fmt.Sprintf(" + %d x^%d y^%d", rng.IntN(9)-4, i, d-i)
		}
		return s
	}
	for range 60 {
		var constraints []string
		for range rng.IntN(6) {
			constraints = append(constraints, polynomial(1+rng.IntN(4)/3)+" "+core.Relation(rng.IntN(6)).String()+" x - 3y")
		}
		picture(t, Options{Cells: true}, polynomial(4), constraints...)
	}
}

func ExampleSolve() {
	p, _ := text.ParseProblem("max", "x*y", "x + 2y <= 9", "x, y >= 0")
	svg, result, _ := Solve(context.Background(), new(core.Solver), p, Options{})
	fmt.Println(string(svg[:4]), result.Value.RatString())
	// Output: <svg 10
}
