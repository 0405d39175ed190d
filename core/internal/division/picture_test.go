package division

import (
	"bytes"
	"flag"
	"fmt"
	"math/big"
	"os"
	"testing"

	"intplane/core/internal/exact"
	"intplane/core/internal/lattice"
	"intplane/core/internal/task"
	"intplane/core/internal/work"
)

var update = flag.Bool("update", false, "draw the manual's picture again")

const (
	picturePath           = "../../../docs/images/division.svg"
	halfWidth, halfHeight = 38, 22
	pictureLevel          = 1500
)

func pictureObjective(x, y float64) float64 { return y*y*y - 300*y + 8*x*x + 2*x*y + 2000 }

// picturePieces returns the pieces that one level makes of a region.
func picturePieces() (pieces [][][2]*big.Rat, r region, e *engine) {
	f := plane([3]int{0, 3, 1}, [3]int{0, 1, -300}, [3]int{2, 0, 8}, [3]int{1, 1, 2}, [3]int{0, 0, 2000})
	rows := []lattice.Row{*lattice.NewRow(lattice.NewVector(2, 3), exact.New(104)), *lattice.NewRow(lattice.NewVector(-3, 2), exact.New(122))}
	e = &engine{run: task.NewRun(new(work.Meter)), noShortcuts: true}
	e.Meter, e.floor = e.run.Meter, &e.run.Floor
	e.setFrame(f)
	r = e.newRegion(rows, boxOf(-halfWidth, halfWidth, -halfHeight, halfHeight))
	e.run.Trace = func(corners [][2]*big.Rat) { pieces = append(pieces, corners) }
	e.divide(&level{k: exact.New(pictureLevel), openLo: e.Int(0), openHi: e.Int(0)}, newCurvature(e.Meter, f), r)
	return pieces, r, e
}

// shade draws the sublevel set as thin vertical strokes.
func shade(svg *bytes.Buffer) {
	const grain = 8
	fmt.Fprintf(svg, `<path stroke="#fbd9a0" stroke-width="%g" shape-rendering="crispEdges" d="`, 1.2/grain)
	for x := -float64(halfWidth); x <= halfWidth; x += 1.0 / grain {
		inside := false
		for y := -float64(halfHeight); y <= halfHeight; y += 1.0 / grain {
			if now := y < halfHeight && pictureObjective(x, y) <= pictureLevel; now && !inside {
				fmt.Fprintf(svg, "M%g %g", x, y)
			} else if !now && inside {
				fmt.Fprintf(svg, "V%g", y)
			} else {
				continue
			}
			inside = !inside
		}
	}
	svg.WriteString("\"/>\n")
}

func drawDivision() []byte {
	pieces, r, e := picturePieces()
	svg := new(bytes.Buffer)
	view := fmt.Sprintf("%d %d %d %d", -halfWidth-1, -halfHeight-1, 2*halfWidth+2, 2*halfHeight+2)
	fmt.Fprintf(svg, `<svg xmlns="http://www.w3.org/2000/svg" width="780" height="460" viewBox="%s">`+"\n", view)
	svg.WriteString(`<title>The division of a polygon at one level of a cubic</title>` + "\n")
	svg.WriteString(`<rect x="-50%" y="-50%" width="100%" height="100%" fill="#fff"/><g transform="scale(1 -1)">` + "\n")
	shade(svg)
	svg.WriteString(`<path stroke="#777" stroke-width=".2" stroke-linecap="round" stroke-dasharray="0 1" d="`)
	for x := int64(-halfWidth); x <= halfWidth; x++ {
		lowest, highest := e.ends(r.slabAt(exact.New(x)), exact.New(x))
		fmt.Fprintf(svg, "M%d %vV%vv.1", x, lowest.y, highest.y)
	}
	svg.WriteString("\"/>\n" + `<g fill="none" stroke="#1f5fa8" stroke-width=".14">` + "\n")
	for _, corners := range pieces {
		svg.WriteString(`<polygon points="`)
		for _, z := range corners {
			fmt.Fprintf(svg, "%s,%s ", z[0].FloatString(2), z[1].FloatString(2))
		}
		svg.WriteString("\"/>\n")
	}
	svg.WriteString("</g></g></svg>\n")
	return svg.Bytes()
}

func TestManualShowsTheRealDivision(t *testing.T) {
	drawn := drawDivision()
	if *update {
		if err := os.WriteFile(picturePath, drawn, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if saved, err := os.ReadFile(picturePath); err != nil || !bytes.Equal(saved, drawn) {
		t.Errorf("%s is out of date (%v): run this test with -update", picturePath, err)
	}
}
