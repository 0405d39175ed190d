package plot

import (
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"intplane/core"
	"intplane/core/text"
)

// The layout, in pixels.
const (
	marginLeft   = 84
	marginRight  = 28
	marginTop    = 88
	marginBottom = 112
	columnWidth  = marginLeft + panelSize + marginRight
	figureHeight = marginTop + panelSize + marginBottom
)

func (sc *scene) draw(title string, views []view) []byte {
	var c canvas
	width := columnWidth * len(views)
	c.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" role="img"`, width, figureHeight)
	c.printf(` font-family="Helvetica, Arial, DejaVu Sans, sans-serif" font-size="12" fill="%s" fill-rule="evenodd">`+"\n<title>", ink)
	c.escaped(abridge(title, 200))
	c.printf("</title>\n"+`<rect width="%d" height="%d" fill="#fff"/>`+"\n", width, figureHeight)
	for i := range views {
		p := &panel{scene: sc, canvas: &c, view: views[i]}
		c.printf(`<g transform="translate(%d %d)">`+"\n"+`<svg width="%d" height="%[3]d">`+"\n", i*columnWidth+marginLeft, marginTop, panelSize)
		p.draw()
		c.printf("</svg>\n"+`<rect width="%d" height="%[1]d" fill="none" stroke="#8a919c"/>`+"\n", panelSize)
		p.drawAxes()
		p.drawLegend()
		if len(views) > 1 {
			c.label(0, -8, `fill="#5b6470"`, [2]string{"The region", "The lattice around the point"}[i])
		}
		c.printf("</g>\n")
	}
	c.label(20, 28, `font-size="16" font-weight="bold"`, abridge(title, width*2/23))
	c.label(20, 50, `font-size="13" fill="`+accent+`"`, abridge(sc.verdict(10*len(views)+2), width*2/15))
	c.label(20, figureHeight-10, `font-size="11" fill="#5b6470"`, sc.footnote())
	c.printf("</svg>\n")
	return c.Bytes()
}

var longNumber = regexp.MustCompile(`\b[0-9]{8,}`)

// title states the objective, with long numbers shortened.
func (sc *scene) title() string {
	if sc.objective.IsZero() {
		return "any feasible point"
	}
	const shown = 30 // more terms than a title has room for
	terms := slices.SortedStableFunc(slices.Values(sc.problem.Objective), func(s, t core.Term) int { return t.X + t.Y - s.X - s.Y })
	objective := text.FormatPolynomial(terms[:min(len(terms), shown)], [2]string(sc.names))
	if len(terms) > shown {
		objective += " + …"
	}
	return sc.problem.Sense.String() + " " + longNumber.ReplaceAllStringFunc(objective, func(digits string) string {
		n, _ := new(big.Int).SetString(digits, 10)
		return abridge(compact(n), 15)
	})
}

// verdict states the answer. Numbers with more than so many characters are rounded.
func (sc *scene) verdict(digits int) string {
	s := sc.Status.String()
	if sc.Status == core.Limit && sc.Point != nil {
		s += ", best so far"
	}
	if sc.Value != nil {
		s += ": value " + stated(sc.Value, digits)
	}
	if sc.Point != nil {
		z, word := rational(sc.Point), map[bool]string{false: "at", true: "from"}[sc.Ray != nil]
		s += fmt.Sprintf(" %s %s %s, %s %s", word, abridge(sc.names[0], 12), stated(z[0], digits), abridge(sc.names[1], 12), stated(z[1], digits))
	}
	if sc.Ray != nil {
		step := rational(sc.Ray)
		s += strings.NewReplacer("= ", "").Replace(fmt.Sprintf(" along (%s, %s)", stated(step[0], digits), stated(step[1], digits)))
	}
	return s
}

func stated(r *big.Rat, digits int) string {
	if r.Num().BitLen()+r.Denom().BitLen() <= 4*digits && len(r.RatString()) <= digits {
		return "= " + r.RatString()
	}
	return "≈ " + rounded(new(big.Float).SetPrec(64).SetRat(r), 5)
}

// rounded writes x to so many digits, with a short exponent.
func rounded(x *big.Float, digits int) string {
	return strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e-").Replace(x.Text('g', digits))
}

// abridge leaves out the middle of a text that has more than so many characters.
func abridge(s string, length int) string {
	runes := []rune(s)
	if len(runes) <= length {
		return s
	}
	return string(runes[:length*2/3]) + "…" + string(runes[len(runes)-length/3+1:])
}

func (sc *scene) footnote() string {
	var notes []string
	if sc.Value != nil && sc.objective.Degree > 0 {
		notes = append(notes, "Red curve: the point's level.")
	}
	if sc.visited > len(sc.cells) {
		notes = append(notes, fmt.Sprintf("Brown: the first %d of %d cells.", len(sc.cells), sc.visited))
	} else if sc.visited > 0 {
		notes = append(notes, fmt.Sprintf("Brown: the cells visited (%d).", sc.visited))
	}
	if sc.partial {
		notes = append(notes, "Too large to draw in full.")
	}
	return strings.Join(notes, " ")
}

// drawLegend shows the shades, with the levels between them.
func (p *panel) drawLegend() {
	const top, swatch = panelSize + 50, float64(panelSize) / float64(len(shades))
	if len(p.levels) == 0 {
		return
	}
	labels, caption := p.levelLabels()
	for i := range len(labels) + 1 {
		p.printf(`<rect x="%.1f" y="%d" width="%.1f" height="10" fill="%s"/>`+"\n", float64(i)*swatch, top, swatch, shades[i])
	}
	for i, label := range labels {
		p.label(float64(i+1)*swatch, top+23, `text-anchor="middle" font-size="10"`, label)
	}
	p.label(-8, top+9, `text-anchor="end" font-size="11"`, caption)
}

// levelLabels gives the levels as values if three digits tell them apart, and otherwise as differences.
func (p *panel) levelLabels() (labels []string, caption string) {
	base := new(big.Float).SetPrec(64).SetInt(p.referenceValue().Big())
	base.Quo(base, new(big.Float).SetInt(p.denominator.Big()))
	distinct := map[string]bool{}
	for _, level := range p.levels {
		labels = append(labels, rounded(new(big.Float).Add(base, level), 3))
		distinct[labels[len(labels)-1]] = true
	}
	if len(distinct) == len(labels) {
		return labels, "value"
	}
	for i, level := range p.levels {
		if labels[i] = rounded(level, 2); level.Sign() > 0 {
			labels[i] = "+" + labels[i]
		}
	}
	return labels, map[bool]string{true: "vs. the point", false: "vs. the centre"}[p.Point != nil]
}
