package plot

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"math"
)

const (
	panelSize = 400 // pixels
	ink       = "#1f2933"
	accent    = "#d7263d"
	cellInk   = "#b45f06"
)

// A canvas is SVG being written. It uses no ids, so that pictures can share a page.
type canvas struct{ bytes.Buffer }

func (c *canvas) printf(format string, args ...any) {
	c.Write(fmt.Appendf(c.AvailableBuffer(), format, args...))
}

// escaped writes text that stays text, whatever it holds.
func (c *canvas) escaped(text string) {
	_ = xml.EscapeText(c, []byte(text)) // a buffer takes every write
}

func (c *canvas) label(x, y float64, attributes, text string) {
	c.printf(`<text x="%.1f" y="%.1f" %s>`, x, y, attributes)
	c.escaped(text)
	c.printf("</text>\n")
}

// pixel returns the place of s in its panel.
func (s spot) pixel() (x, y float64) { return (1 + s[0]) * panelSize / 2, (1 - s[1]) * panelSize / 2 }

// shape draws closed paths.
func (c *canvas) shape(loops [][]spot, attributes string) {
	if len(loops) == 0 {
		return
	}
	c.printf(`<path d="`)
	for _, loop := range loops {
		for i, s := range loop {
			x, y := s.pixel()
			c.printf("%c%.1f %.1f", "ML"[min(i, 1)], x, y)
		}
		if len(loop) > 0 {
			c.printf("z")
		}
	}
	c.printf("\" %s/>\n", attributes)
}

func (c *canvas) dots(spots []spot, colour string, diameter float64) {
	c.printf(`<path d="`)
	for _, s := range spots {
		x, y := s.pixel()
		c.printf("M%.1f %.1fh.01", x, y)
	}
	c.printf(`" stroke="%s" stroke-width="%.1f" stroke-linecap="round"/>`+"\n", colour, diameter)
}

// arrow draws from a spot nearly to the edge of the view.
func (c *canvas) arrow(from, heading spot) {
	const edge, head = 0.98, 0.07
	length := math.Inf(1)
	for axis, h := range heading {
		if h != 0 {
			length = min(length, (math.Copysign(edge, h)-from[axis])/h)
		}
	}
	at := func(along, aside float64) spot {
		return spot{from[0] + along*heading[0] - aside*heading[1], from[1] + along*heading[1] + aside*heading[0]}
	}
	length = max(length, head)
	c.shape([][]spot{{from, at(length-head, 0)}}, `stroke="`+accent+`" stroke-width="2.5"`)
	c.shape([][]spot{{at(length, 0), at(length-head, head/2.5), at(length-head, -head/2.5)}}, `fill="`+accent+`"`)
}
