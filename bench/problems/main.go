// Problems writes the benchmark's problems as JSON Lines: each as an instance
// for intplane, and as lists of terms for the peers and the checks.
package main

import (
	"encoding/json"
	"flag"
	"log"
	"math/big"
	"os"

	"intplane/core"
	"intplane/core/text"
	"intplane/internal/sample"
)

type instance struct {
	Sense       string   `json:"sense"`
	Objective   string   `json:"objective"`
	Constraints []string `json:"constraints"`
}

type record struct {
	Family     string   `json:"family"`
	Size       int      `json:"size"`
	Draw       int      `json:"draw"`
	Guaranteed bool     `json:"guaranteed"`
	Everyday   bool     `json:"everyday"`
	Instance   instance `json:"instance"`
	// Objective is to be minimised, and each of Constraints is at most 0.
	Objective   [][3]*big.Int   `json:"objective"`
	Constraints [][][3]*big.Int `json:"constraints"`
}

// terms lists the coefficient and the two exponents of each term.
func terms(p core.Polynomial, negate bool) [][3]*big.Int {
	list := [][3]*big.Int{}
	for _, t := range p {
		coef := new(big.Int).Set(t.Coef.Num())
		if negate {
			coef.Neg(coef)
		}
		list = append(list, [3]*big.Int{coef, big.NewInt(int64(t.X)), big.NewInt(int64(t.Y))})
	}
	return list
}

func (r *record) setProblem(p *core.Problem) {
	names := [2]string{"x", "y"}
	r.Instance = instance{Sense: p.Sense.String(), Objective: text.FormatPolynomial(p.Objective, names)}
	r.Objective = terms(p.Objective, p.Sense == core.Maximize)
	for _, c := range p.Constraints {
		r.Instance.Constraints = append(r.Instance.Constraints, text.FormatConstraint(c, names))
		r.Constraints = append(r.Constraints, terms(c.Left, c.Relation == core.GreaterEqual))
	}
}

func main() {
	seed := flag.Uint64("seed", 1, "the seed")
	draws := flag.Int("draws", 20, "problems of each family and size")
	flag.Parse()
	source, out := sample.NewSource(*seed), json.NewEncoder(os.Stdout)
	for _, size := range []int{1, 2, 3, 4, 6, 9, 18, 40} {
		for _, f := range sample.Families {
			for draw := range *draws {
				r := record{Family: f.Name, Size: size, Draw: draw, Guaranteed: f.Guaranteed, Everyday: f.Everyday}
				r.setProblem(f.Draw(source, size))
				if err := out.Encode(r); err != nil {
					log.Fatal(err)
				}
			}
		}
	}
}
