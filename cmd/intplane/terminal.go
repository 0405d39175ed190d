package main

import (
	"fmt"
	"io"
	"math/big"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"intplane/core"
)

// patience is how long work goes on before its progress is shown.
const patience = 300 * time.Millisecond

func isTerminal(stream any) bool {
	file, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// showProgress makes a long solve show its state on w, if that is a terminal.
// It returns a function that erases the line. A failure to draw is no reason to stop solving.
func showProgress(w io.Writer, o *core.Options) (erase func()) {
	const clearLine = "\r\x1b[K"
	if !isTerminal(w) {
		return func() {}
	}
	shown := false
	o.Progress = func(p core.Progress) bool {
		if p.Elapsed >= patience {
			line := fmt.Sprintf("%.1fs  best %s  bound %s", p.Elapsed.Seconds(), orNone(p.Value), orNone(p.Bound))
			if width, _, err := term.GetSize(int(w.(*os.File).Fd())); err == nil && width > 1 {
				line = line[:min(len(line), width-1)]
			}
			_, shown = write(w, clearLine+line), true
		}
		return true
	}
	return func() {
		if shown {
			_ = write(w, clearLine)
		}
	}
}

func orNone(r *big.Rat) string {
	if r == nil {
		return "none"
	}
	return approximately(r)
}

// A meter is the progress bar of a batch. It measures the input's bytes if their
// number is known, and otherwise only counts. The nil meter shows nothing.
type meter struct {
	bar          *progressbar.ProgressBar
	start, drawn time.Time
	done, bytes  int64
}

func newMeter(c console, input io.Reader) *meter {
	if !isTerminal(c.err) || isTerminal(input) {
		return nil
	}
	size := int64(-1)
	if file, ok := input.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			size = info.Size() + 1 // never full, which would end the bar
		}
	}
	return &meter{start: time.Now(), bar: progressbar.NewOptions64(size,
		progressbar.OptionSetWriter(c.err), progressbar.OptionSetWidth(30), progressbar.OptionSetSpinnerChangeInterval(0))}
}

func (m *meter) count(bytes int) {
	if m != nil {
		m.done, m.bytes = m.done+1, m.bytes+int64(bytes)+1
	}
}

func (m *meter) draw() {
	if m == nil || time.Since(m.start) < patience || time.Since(m.drawn) < patience/3 {
		return
	}
	m.drawn = time.Now()
	m.bar.Describe(fmt.Sprintf("%d answered", m.done))
	_ = m.bar.Set64(min(m.bytes, m.bar.GetMax64()-1)) // as in showProgress
}

func (m *meter) erase() {
	if m != nil && !m.drawn.IsZero() {
		_ = m.bar.Clear()
	}
}
