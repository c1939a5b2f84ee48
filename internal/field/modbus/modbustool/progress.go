package modbustool

import (
	"fmt"
	"io"
	"strings"
	"time"
)

// ProgressBar shows how far a scan is. On a terminal it redraws one line; elsewhere it prints a line
// at each tenth.
type ProgressBar struct {
	out      io.Writer
	terminal bool
	total    int
	started  time.Time
	width    int // of the line on the terminal
}

// NewProgressBar starts the clock of a scan of total units.
func NewProgressBar(out io.Writer, terminal bool, total int) *ProgressBar {
	return &ProgressBar{out: out, terminal: terminal, total: total, started: time.Now()}
}

// Show draws the state of the scan.
func (p *ProgressBar) Show(scan Scan) {
	const cells = 30
	done := scan.Asked
	left := time.Since(p.started) / time.Duration(done) * time.Duration(p.total-done)
	filled := cells * done / p.total
	line := fmt.Sprintf("[%s%s] %d/%d units, %d found, %s left",
		strings.Repeat("#", filled), strings.Repeat("-", cells-filled), done, p.total, len(scan.Units), left.Round(time.Second))
	if p.terminal {
		p.width = max(p.width, len(line))
		fmt.Fprintf(p.out, "\r%-*s", p.width, line)
	} else if 10*done/p.total > 10*(done-1)/p.total {
		fmt.Fprintln(p.out, line)
	}
}

// Clear takes the bar off the terminal.
func (p *ProgressBar) Clear() {
	if p.width > 0 {
		fmt.Fprintf(p.out, "\r%*s\r", p.width, "")
	}
}
