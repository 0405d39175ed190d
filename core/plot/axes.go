package plot

import (
	"math/big"
	"strconv"
	"strings"
)

// tickLength is the most characters that a tick's label may have.
const tickLength = 7

func (p *panel) drawAxes() {
	for axis := range 2 {
		ticks := p.ticks(axis)
		labels, title := p.tickLabels(axis, ticks)
		for i, tick := range ticks {
			at := new(big.Rat).SetInt(tick)
			x, y := p.spot([2]*big.Rat{at, at}).pixel()
			if axis == 0 {
				p.printf(`<path d="M%.1f %dv5" stroke="#8a919c"/>`, x, panelSize)
				p.label(x, panelSize+18, `text-anchor="middle"`, labels[i])
			} else {
				p.printf(`<path d="M0 %.1fh-5" stroke="#8a919c"/>`, y)
				p.label(-8, y+4, `text-anchor="end"`, labels[i])
			}
		}
		if axis == 0 {
			p.label(panelSize/2, panelSize+37, `text-anchor="middle" font-style="italic"`, title)
		} else {
			p.label(-panelSize/2, 20-marginLeft, `text-anchor="middle" font-style="italic" transform="rotate(-90)"`, title)
		}
	}
}

// ticks returns the multiples in view of a step that is 1, 2 or 5 times a power
// of ten. A close-up far from the origin counts them from its centre.
func (v *view) ticks(axis int) (ticks []*big.Int) {
	centre, radius := v.centre[axis].Big(), v.radius[axis].Big()
	step := roundStep(new(big.Int).Quo(new(big.Int).Lsh(radius, 1), big.NewInt(7)))
	low, high := new(big.Int).Sub(centre, radius), new(big.Int).Add(centre, radius)
	first := new(big.Int).Neg(low)
	if v.relative(axis) {
		first.Set(radius)
	}
	for tick := first.Add(low, first.Mod(first, step)); tick.Cmp(high) <= 0; tick = new(big.Int).Add(tick, step) {
		ticks = append(ticks, tick)
	}
	return ticks
}

func (v *view) relative(axis int) bool {
	return v.closeUp && len(v.centre[axis].String()) >= tickLength
}

// roundStep returns the least of 1, 2, 5, 10, 20, ... that is above n ≥ 0.
func roundStep(n *big.Int) *big.Int {
	digits := n.String()
	first := [10]string{"1", "2", "5", "5", "5", "10", "10", "10", "10", "10"}[digits[0]-'0']
	step, _ := new(big.Int).SetString(first+strings.Repeat("0", len(digits)-1), 10)
	return step
}

// tickLabels writes the ticks, less an offset if they are too long. The axis's title shows the offset.
func (p *panel) tickLabels(axis int, ticks []*big.Int) (labels []string, title string) {
	title = abridge(p.names[axis], 20)
	offset := p.centre[axis].Big()
	if !p.relative(axis) {
		if labels, fit := writeTicks(ticks, new(big.Int)); fit {
			return labels, title
		}
		for _, tick := range ticks {
			if offset = ticks[0]; len(compact(tick)) < len(compact(ticks[0])) {
				offset = tick
				break
			}
		}
	}
	if labels, _ = writeTicks(ticks, offset); offset.Sign() != 0 {
		title += map[int]string{1: " − ", -1: " + "}[offset.Sign()] + abridge(compact(new(big.Int).Abs(offset)), 42)
	}
	return labels, title
}

// writeTicks writes each tick less offset, in full if they are all short enough.
func writeTicks(ticks []*big.Int, offset *big.Int) (labels []string, fit bool) {
	for _, write := range [...]func(*big.Int) string{(*big.Int).String, scientific} {
		labels, fit = nil, true
		for _, tick := range ticks {
			labels = append(labels, write(new(big.Int).Sub(tick, offset)))
			fit = fit && len(labels[len(labels)-1]) <= tickLength+strings.Count(labels[len(labels)-1], "e")
		}
		if fit {
			break
		}
	}
	return labels, fit
}

// scientific writes n exactly, as in -1.5e18.
func scientific(n *big.Int) string {
	digits := new(big.Int).Abs(n).String()
	if len(digits) == 1 {
		return n.String()
	}
	mantissa := strings.TrimSuffix(strings.TrimRight(digits[:1]+"."+digits[1:], "0"), ".")
	return "-"[:max(-n.Sign(), 0)] + mantissa + "e" + strconv.Itoa(len(digits)-1)
}

// compact is the shorter of n in full and in scientific form.
func compact(n *big.Int) string {
	if short := scientific(n); len(short) < len(n.String()) {
		return short
	}
	return n.String()
}
