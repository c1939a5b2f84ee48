//go:build linux

package main

import (
	"fmt"
	"io"
	"log"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/dustin/go-humanize"
	"github.com/prometheus/procfs"
)

// results holds the measurements of one benchmark run.
type results struct {
	loads    []load
	verdicts [][]string
}

// loadOf returns the latest measurement of a program with the given number of devices, or the zero load.
func (r *results) loadOf(program string, devices int) load {
	for _, l := range slices.Backward(r.loads) {
		if l.program == program && l.devices == devices {
			return l
		}
	}
	return load{}
}

func (r *results) judge(measure, goal string, met bool, figure string) {
	verdict := "missed"
	if met {
		verdict = "met"
	}
	log.Printf("%s: %s (%s)", measure, figure, verdict)
	r.verdicts = append(r.verdicts, []string{measure, goal, figure, verdict})
}

// print writes the results as Markdown, in the format of docs/performance.md.
func (r *results) print(out io.Writer) {
	fmt.Fprintf(out, "\nOn %d cores of %s:\n", runtime.NumCPU(), processorName())
	var rows [][]string
	for _, l := range r.loads {
		floor, fuxa := r.loadOf(floorName, l.devices), r.loadOf(fuxaName, l.devices)
		rows = append(rows, []string{
			count(l.devices * registers), count(l.links), l.program, count(int(float64(l.tally.Registers) / l.tally.Length.Seconds())), count(l.tally.Missed),
			fmt.Sprintf("%.4f", l.cores), count(int(l.mebibytes)),
			ratio(l.cores, floor.cores, 1), ratio(l.cores, fuxa.cores, 3), ratio(l.mebibytes, fuxa.mebibytes, 2),
		})
	}
	printTable(out, rows, "Points/s", "Links", "Program", "Polled", "Scans missed", "Cores", "Peak MiB", "CPU ÷ loop", "CPU ÷ FUXA", "Memory ÷ FUXA")
	printTable(out, r.verdicts, "Measure", "Goal", "Figure", "")
}

func printTable(out io.Writer, rows [][]string, headings ...string) {
	if len(rows) == 0 {
		return
	}
	fmt.Fprintf(out, "\n| %s |\n%s|\n", strings.Join(headings, " | "), strings.Repeat("|---", len(headings)))
	for _, row := range rows {
		fmt.Fprintf(out, "| %s |\n", strings.Join(row, " | "))
	}
}

func count(n int) string { return humanize.Comma(int64(n)) }

func ratio(a, b float64, decimals int) string {
	if b == 0 {
		return ""
	}
	return fmt.Sprintf("%.*f", decimals, a/b)
}

// percentile returns the duration at a quantile from 0 to 1. It sorts the slice in place.
func percentile(times []time.Duration, share float64) time.Duration {
	slices.Sort(times)
	return times[min(int(share*float64(len(times))), len(times)-1)]
}

func processorName() string {
	if fs, err := procfs.NewDefaultFS(); err == nil {
		if processors, err := fs.CPUInfo(); err == nil && len(processors) > 0 {
			return processors[0].ModelName
		}
	}
	return runtime.GOARCH
}
