//go:build linux

package main

import (
	"context"
	"fmt"
	"time"
)

const startGoal = 2 * time.Second

func (b *bench) measureStart(ctx context.Context) error {
	return withFleet(ctx, 1000, 1, func(f *fleet) error {
		if err := b.timeStart(ctx, f, workload, "a new data folder"); err != nil {
			return err
		}
		if err := b.fillJournalAndCrash(ctx, f); err != nil {
			return err
		}
		if err := b.timeStart(ctx, f, workload, "after kill -9 with a full journal"); err != nil {
			return err
		}
		return b.timeStart(ctx, f, siteForm{interval: time.Second, inline: true}, "with all 100,000 points written out in the site file")
	})
}

// timeStart measures from the start of the process until the last device has been read once.
func (b *bench) timeStart(ctx context.Context, f *fleet, form siteForm, how string) error {
	if _, err := f.count(true); err != nil {
		return err
	}
	s, err := b.serveFleet(ctx, f, form)
	if err != nil {
		return err
	}
	defer s.stop()
	tally, err := f.awaitPolls(ctx, allRead)
	if err != nil {
		return s.explain(err)
	}
	took := tally.LastFirstPoll.Sub(s.started)
	b.results.judge("Start to the first poll of all 1,000 devices, "+how, "2 s", took < startGoal, fmt.Sprintf("%.2f s", took.Seconds()))
	return nil
}

// fillJournalAndCrash records 50 minutes' readings in a hurry, which is more than the journal keeps.
func (b *bench) fillJournalAndCrash(ctx context.Context, f *fleet) error {
	const scans = 3000
	if err := f.set(0, f.devices(), hurried); err != nil {
		return err
	}
	s, err := b.serveFleet(ctx, f, siteForm{interval: 15 * time.Millisecond})
	if err != nil {
		return err
	}
	_, err = f.awaitPolls(ctx, func(tally Tally) bool { return tally.Registers >= scans*f.devices()*registers })
	s.kill()
	if err != nil {
		return s.explain(err)
	}
	return f.set(0, f.devices(), healthy)
}
