//go:build linux

package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// server is a running Coilwatch.
type server struct {
	*process
	api
	started time.Time
}

// siteForm holds the options with which the benchmark's site file is written.
type siteForm struct {
	interval time.Duration
	inline   bool // each device lists its points, in place of a profile
}

var workload = siteForm{interval: time.Second}

func deviceID(number int) string { return fmt.Sprintf("d%d", number) }

// rowOf returns the location of a device, by its number. Each row holds ten devices.
func rowOf(number int) string { return fmt.Sprintf("Hall %d/Row %d", number/100, number/10%10) }

// writeSite describes a fleet, with an alarm rule on every point.
func writeSite(f *fleet, form siteForm) error {
	points := func(indent string) string {
		var lines strings.Builder
		lines.WriteString(indent + "points:\n")
		for r := range registers {
			fmt.Fprintf(&lines, "%s  - {key: r%[2]d, table: holding, address: %[2]d, type: int16}\n", indent, r)
		}
		return lines.String()
	}
	described := "    profile: workload\n"
	if form.inline {
		described = points("    ")
	}
	var site strings.Builder
	site.WriteString("site: {name: Bench, timezone: UTC}\nprofiles: ./profiles\nbuses:\n")
	for link, address := range f.addresses {
		fmt.Fprintf(&site, "  - {id: b%d, mode: tcp, address: %q}\n", link, address)
	}
	site.WriteString("devices:\n")
	for number := range f.devices() {
		fmt.Fprintf(&site, "  - id: %s\n    location: %s\n    bus: b%d\n    unit: %d\n    interval: %s\n%s",
			deviceID(number), rowOf(number), number/f.perLink, 1+number%f.perLink, form.interval, described)
	}
	fmt.Fprintf(&site, "alarms:\n  - {id: high, point: \"*.*\", above: %d, deadband: 5, priority: high}\n", alarmLimit)
	return errors.Join(
		os.MkdirAll(filepath.Join(f.dir, "profiles"), 0o700),
		os.WriteFile(filepath.Join(f.dir, "profiles", "workload.yaml"), []byte("id: workload\nname: Workload\n"+points("")), 0o600),
		os.WriteFile(filepath.Join(f.dir, "site.yaml"), []byte(site.String()), 0o600),
	)
}

// serveFleet starts a server on a fleet, and returns when it answers.
func (b *bench) serveFleet(ctx context.Context, f *fleet, form siteForm) (*server, error) {
	if err := writeSite(f, form); err != nil {
		return nil, err
	}
	return b.serve(ctx, f.dir)
}

// serve starts a server on the site file of a folder, and returns when it answers.
func (b *bench) serve(ctx context.Context, dir string) (*server, error) {
	address, err := freeAddress(ctx)
	if err != nil {
		return nil, err
	}
	s := &server{api: api{url: "http://" + address}, started: time.Now()}
	if s.process, err = startProcess(b.coilwatch(ctx, dir, "serve", "--listen", address), dir); err != nil {
		return nil, err
	}
	if err := b.logIn(ctx, s, dir); err != nil {
		s.kill()
		return nil, s.explain(err)
	}
	return s, nil
}

// logIn waits until the server answers and then creates an API token. Creating it earlier would touch the data
// folder before the start that is being measured.
func (b *bench) logIn(ctx context.Context, s *server, dir string) error {
	if err := await(ctx, "the server to answer", time.Minute, func() bool { return s.get(ctx, "/healthz", io.Discard) == nil }); err != nil {
		return err
	}
	name := fmt.Sprintf("bench-%d", s.started.UnixMilli())
	token, err := b.coilwatch(ctx, dir, "token", "create", "--name", name, "--role", "operator").Output()
	s.token = strings.TrimSpace(string(token))
	return err
}

func (b *bench) coilwatch(ctx context.Context, dir string, arguments ...string) *exec.Cmd {
	command := exec.CommandContext(ctx, b.Binary, append(arguments, "--data", "data")...) //nolint:gosec // The user names it.
	command.Dir = dir
	return command
}

// checkHistory samples points across the fleet. It fails unless they have a good stored reading for each
// second of the tallied time, allowing for missed polls.
func (s *server) checkHistory(ctx context.Context, f *fleet, from time.Time, tally Tally) error {
	const sampled = 50
	query := url.Values{"from": {from.Format(time.RFC3339Nano)}, "to": {from.Add(tally.Length).Format(time.RFC3339Nano)}}
	for i := range sampled {
		query.Add("point", fmt.Sprintf("%s.r%d", deviceID(i*f.devices()/sampled), i*registers/sampled))
	}
	history, err := getJSON[struct {
		Series []struct{ Samples []struct{ Quality string } }
	}](ctx, s.api, "/api/v1/history?"+query.Encode())
	if err != nil {
		return err
	}
	good := 0
	for _, series := range history.Series {
		for _, sample := range series.Samples {
			if sample.Quality == "good" {
				good++
			}
		}
	}
	if due := sampled*(int(tally.Length/time.Second)-1) - tally.Missed; good < due {
		return fmt.Errorf("the history of %d points has %d good readings, of at least %d that were polled", sampled, good, due)
	}
	return nil
}
