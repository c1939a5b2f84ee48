//go:build linux

package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"time"
)

const (
	floorName     = "bare loop"
	coilwatchName = "Coilwatch"
	fuxaName      = "FUXA"
)

// load is the measurements of one program under one workload.
type load struct {
	program          string
	devices, links   int
	from             time.Time
	tally            Tally
	cores, mebibytes float64 // the mean, and the peak
}

func (b *bench) measurePeers(ctx context.Context) error {
	if err := b.compare(ctx, 100, 1, b.WarmUp, !b.Alone); err != nil || b.Alone {
		return err
	}
	ours, fuxa := b.results.loadOf(coilwatchName, 100), b.results.loadOf(fuxaName, 100)
	cpu, memory := ours.cores/fuxa.cores, ours.mebibytes/fuxa.mebibytes
	b.results.judge("10,000 points/s", "0.1 of FUXA's CPU, 0.25 of its memory", cpu <= 0.1 && memory <= 0.25,
		fmt.Sprintf("%.3f of its CPU, %.2f of its memory", cpu, memory))
	return nil
}

func (b *bench) measureLarge(ctx context.Context) error {
	if err := b.compare(ctx, 1000, 1, b.WarmUp, !b.Alone); err != nil {
		return err
	}
	ours := b.results.loadOf(coilwatchName, 1000)
	megabytes := ours.mebibytes * mebibyte / 1e6
	b.results.judge("100,000 points/s", "no scan missed, 0.2 core, 200 MB", ours.tally.Missed == 0 && ours.cores <= 0.2 && megabytes <= 200,
		fmt.Sprintf("%d missed, %.3f core, %.0f MB", ours.tally.Missed, ours.cores, megabytes))
	return nil
}

func (b *bench) measureLimit(ctx context.Context) error {
	// Warm up for longer. At this rate the history starts sealing segments in the second minute, and the
	// measurement must include that work.
	warmUp := 4 * b.WarmUp
	for _, devices := range b.Limit {
		if err := b.compare(ctx, devices, b.PerLink, warmUp, false); err != nil {
			return err
		}
		ours := b.results.loadOf(coilwatchName, devices)
		b.results.judge(count(devices*registers)+" points/s", "no scan missed", ours.tally.Missed == 0,
			fmt.Sprintf("%s missed, %.2f core, %.0f MiB", count(ours.tally.Missed), ours.cores, ours.mebibytes))
	}
	return nil
}

// compare measures Coilwatch and then each peer, each on a new fleet of the same size. Coilwatch warms up for
// ourWarmUp, and the peers for the usual time.
func (b *bench) compare(ctx context.Context, devices, perLink int, ourWarmUp time.Duration, withPeers bool) error {
	plain := func(name string, start func(context.Context, *fleet) (*process, error)) func(*fleet) error {
		return func(f *fleet) error {
			p, err := start(ctx, f)
			if err != nil {
				return fmt.Errorf("start %s: %w", name, err)
			}
			defer p.kill()
			_, err = b.measureLoad(ctx, name, p, f, b.WarmUp)
			return err
		}
	}
	runs := []func(*fleet) error{plain(floorName, startFloor), func(f *fleet) error {
		s, err := b.serveFleet(ctx, f, workload)
		if err != nil {
			return err
		}
		defer s.kill()
		measured, err := b.measureLoad(ctx, coilwatchName, s.process, f, ourWarmUp)
		if err != nil {
			return err
		}
		return s.explain(s.checkHistory(ctx, f, measured.from, measured.tally))
	}}
	if withPeers {
		runs = append(runs, plain("collectd", startCollectd), plain(fuxaName, b.startFUXA))
	}
	for _, run := range runs {
		if err := withFleet(ctx, devices, perLink, run); err != nil {
			return err
		}
	}
	return nil
}

func (b *bench) measureLoad(ctx context.Context, program string, p *process, f *fleet, warmUp time.Duration) (load, error) {
	log.Printf("%s polls %d devices", program, f.devices())
	if _, err := f.awaitPolls(ctx, anyRead); err != nil {
		return load{}, p.explain(err)
	}
	if err := sleep(ctx, warmUp); err != nil {
		return load{}, err
	}
	measured, err := watchLoad(ctx, p, f, b.Window)
	if measured.program = program; err == nil {
		b.results.loads = append(b.results.loads, measured)
	}
	return measured, err
}

// watchLoad counts polls at the simulator, and takes CPU time and memory from the operating system.
func watchLoad(ctx context.Context, p *process, f *fleet, window time.Duration) (load, error) {
	measured := load{devices: f.devices(), links: len(f.addresses), from: time.Now()}
	_, countErr := f.count(true)
	before, err := p.usage()
	now := before
	for end := measured.from.Add(window); err == nil && time.Now().Before(end); {
		if err = sleep(ctx, min(time.Second/4, time.Until(end))); err == nil {
			now, err = p.usage()
			measured.mebibytes = max(measured.mebibytes, now.mebibytes)
		}
	}
	if err := errors.Join(countErr, err); err != nil {
		return measured, err
	}
	measured.cores = (now.cpuSeconds - before.cpuSeconds) / time.Since(measured.from).Seconds()
	measured.tally, err = f.count(true)
	return measured, err
}
