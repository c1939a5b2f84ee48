//go:build linux

package main

import (
	"context"
	"errors"
	"net/rpc"
	"os"
	"os/exec"
	"time"
)

// linksPerSimulator keeps a simulator, with a listener and a connection for each link, inside the
// usual limit on open files.
const linksPerSimulator = 5000

// fleet is the workload: simulated devices, and a folder for the program that polls them.
type fleet struct {
	addresses  []string
	perLink    int
	dir        string
	simulators []*rpc.Client
	processes  []*exec.Cmd
}

// withFleet runs work on a new fleet. Devices is rounded down to whole links.
func withFleet(ctx context.Context, devices, perLink int, work func(*fleet) error) (err error) {
	f := &fleet{perLink: perLink}
	if f.dir, err = os.MkdirTemp("", "coilwatch-bench-"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, f.close()) }()
	for first, links := 0, devices/perLink; first < links; first += linksPerSimulator {
		if err := f.add(ctx, Links{First: first, Count: min(links-first, linksPerSimulator), Units: perLink}); err != nil {
			return err
		}
	}
	return work(f)
}

func (f *fleet) add(ctx context.Context, links Links) error {
	process := ownProgram(ctx, "simulator")
	process.Stderr = os.Stderr
	input, inputErr := process.StdinPipe()
	output, outputErr := process.StdoutPipe()
	if err := errors.Join(inputErr, outputErr, process.Start()); err != nil {
		return err
	}
	simulator := rpc.NewClient(pipes{output, input})
	f.simulators, f.processes = append(f.simulators, simulator), append(f.processes, process)
	var addresses []string
	err := simulator.Call("Simulator.Listen", links, &addresses)
	f.addresses = append(f.addresses, addresses...)
	return err
}

func (f *fleet) close() error {
	var errs []error
	for i, simulator := range f.simulators {
		errs = append(errs, simulator.Close(), f.processes[i].Wait())
	}
	return errors.Join(append(errs, os.RemoveAll(f.dir))...)
}

func (f *fleet) devices() int { return len(f.addresses) * f.perLink }

// set puts a range of the first simulator's devices into a condition, such as a fault.
func (f *fleet) set(first, count int, to condition) error {
	return f.simulators[0].Call("Simulator.Set", Change{First: first, Count: count, Condition: to}, new(struct{}))
}

// count returns the simulators' read statistics since they were last reset.
func (f *fleet) count(restart bool) (sum Tally, err error) {
	for _, simulator := range f.simulators {
		var part Tally
		if err := simulator.Call("Simulator.Count", restart, &part); err != nil {
			return sum, err
		}
		sum.Length = part.Length
		sum.Registers, sum.Missed, sum.Unread = sum.Registers+part.Registers, sum.Missed+part.Missed, sum.Unread+part.Unread
		if part.LastFirstPoll.After(sum.LastFirstPoll) {
			sum.LastFirstPoll = part.LastFirstPoll
		}
	}
	return sum, nil
}

// awaitPolls waits until the simulators' read statistics meet a condition, and returns them.
func (f *fleet) awaitPolls(ctx context.Context, wanted func(Tally) bool) (tally Tally, err error) {
	waitErr := await(ctx, "the devices to be polled", 5*time.Minute, func() bool {
		tally, err = f.count(false)
		return err != nil || wanted(tally)
	})
	return tally, errors.Join(err, waitErr)
}

func anyRead(tally Tally) bool { return tally.Registers > 0 }
func allRead(tally Tally) bool { return tally.Unread == 0 }
