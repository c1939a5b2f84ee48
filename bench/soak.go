//go:build linux

package main

import (
	"bytes"
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"math/rand/v2"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"
	"time"
)

const (
	soakViewers = 50
	soakBeat    = 10 * time.Second
	// flatness is by how much the peak memory of the last quarter may exceed that of the third. The first half
	// is not compared, because the history's memory is still filling then.
	flatness = 1.1
)

var goroutinesMetric = regexp.MustCompile(`(?m)^go_goroutines\S* (\d+)$`)

// soak is a long test in which one server gets every kind of use at once.
type soak struct {
	*server
	fleet    *fleet
	random   *rand.Rand
	troubled int // the first of the devices that are faulty now
	exported atomic.Int64
	alarms   int
	gauges   [len(gaugeNames)][]float64
}

var gaugeNames = [...]string{"memory, MiB", "goroutines", "descriptors", "WAL, MiB"}

func (b *bench) measureSoak(ctx context.Context) error {
	return withFleet(ctx, 1000, 1, func(f *fleet) error {
		running, err := b.serveFleet(ctx, f, workload)
		if err != nil {
			return err
		}
		s := &soak{server: running, fleet: f, random: rand.New(rand.NewPCG(1, 0))} //nolint:gosec // A run must be repeatable.
		err = s.run(ctx, b.Soak)
		if s.kill(); err != nil {
			return s.explain(err)
		}
		if err := s.judge(ctx, &b.results, b.Soak); err != nil {
			return err
		}
		if err := f.set(0, f.devices(), healthy); err != nil {
			return err
		}
		return b.timeStart(ctx, f, workload, "after kill -9 at the end of the soak")
	})
}

func (s *soak) run(ctx context.Context, length time.Duration) error {
	if _, err := s.fleet.awaitPolls(ctx, allRead); err != nil {
		return err
	}
	running, stop := context.WithCancelCause(ctx)
	var workers sync.WaitGroup
	defer workers.Wait()
	defer stop(nil)
	for number := range soakViewers {
		workers.Go(func() { stop(s.browse(running, number)) })
	}
	workers.Go(func() { stop(stall(running, s.api)) })
	workers.Go(func() { stop(s.export(running)) })
	for end := time.Now().Add(length); time.Now().Before(end); {
		if err := errors.Join(s.moveFaults(), sleep(running, soakBeat), s.acknowledge(running), s.sample(running)); err != nil {
			return errors.Join(context.Cause(running), err)
		}
	}
	return nil
}

// moveFaults heals the devices that were faulty, and picks 30 others.
func (s *soak) moveFaults() error {
	const each = 10
	faults := []condition{silent, hangsUp, hot}
	err := s.fleet.set(s.troubled, each*len(faults), healthy)
	s.troubled = s.random.IntN(s.fleet.devices() - each*len(faults))
	for i, fault := range faults {
		err = errors.Join(err, s.fleet.set(s.troubled+i*each, each, fault))
	}
	return err
}

// browse moves to another device every 20 to 70 s.
func (s *soak) browse(ctx context.Context, number int) error {
	for device := number * 20; ctx.Err() == nil; device = (device + 37) % s.fleet.devices() {
		v, err := openViewer(ctx, s.api, number, device)
		if err != nil {
			return err
		}
		stay, leave := context.WithTimeout(ctx, time.Duration(20+number)*time.Second)
		err = v.watch(stay, func(int, time.Duration) {})
		if leave(); err != nil {
			return err
		}
	}
	return nil
}

// export downloads the last ten minutes of a device's history every 5 s, rotating through the formats.
func (s *soak) export(ctx context.Context) error {
	formats := []string{"csv", "json", "xlsx", "csv&layout=wide", "csv&step=1m"}
	for turn := 0; sleep(ctx, 5*time.Second) == nil; turn++ {
		path := fmt.Sprintf("/api/v1/history?point=%s.*&from=-10m&format=%s", deviceID(turn*7%s.fleet.devices()), formats[turn%len(formats)])
		if err := s.get(ctx, path, io.Discard); err != nil {
			return err
		}
		s.exported.Add(1)
	}
	return nil
}

// acknowledge acknowledges alarms as an operator would. Otherwise the alarm list would only grow.
func (s *soak) acknowledge(ctx context.Context) error {
	list, err := getJSON[struct {
		Alarms []struct {
			ID           string
			Acknowledged bool
		}
	}](ctx, s.api, "/api/v1/alarms?state=shown")
	var ids []string
	for _, a := range list.Alarms {
		if !a.Acknowledged {
			ids = append(ids, a.ID)
		}
	}
	if err != nil || len(ids) == 0 {
		return err
	}
	s.alarms += len(ids)
	body, _ := json.Marshal(map[string][]string{"ids": ids}) // strings always encode
	return s.call(ctx, http.MethodPost, "/api/v1/alarms/ack", string(body), io.Discard)
}

func (s *soak) sample(ctx context.Context) error {
	var metrics bytes.Buffer
	scrapeErr := s.get(ctx, "/metrics", &metrics)
	used, usageErr := s.usage()
	descriptors, descriptorsErr := s.proc.FileDescriptorsLen()
	wal, walErr := os.Stat(filepath.Join(s.fleet.dir, "data", "coilwatch.db-wal"))
	if err := errors.Join(scrapeErr, usageErr, descriptorsErr, walErr); err != nil {
		return err
	}
	match := goroutinesMetric.FindSubmatch(metrics.Bytes())
	if match == nil {
		return errors.New("the metrics have no go_goroutines")
	}
	goroutines, _ := strconv.Atoi(string(match[1]))
	now := [len(gaugeNames)]float64{used.mebibytes, float64(goroutines), float64(descriptors), float64(wal.Size()) / mebibyte}
	for i, value := range now {
		s.gauges[i] = append(s.gauges[i], value)
	}
	if len(s.gauges[0])%6 == 0 {
		log.Printf("%q: %.1f", gaugeNames, now)
	}
	return nil
}

func (s *soak) judge(ctx context.Context, r *results, length time.Duration) error {
	sealed, err := sealedSegments(ctx, s.fleet.dir)
	if err != nil {
		return err
	}
	measure := fmt.Sprintf("%.0f min at 100,000 points/s", length.Minutes())
	r.judge(measure, "across sealing", sealed > 0,
		fmt.Sprintf("%s segments sealed, %s alarms, %d exports", count(sealed), count(s.alarms), s.exported.Load()))
	for i, samples := range s.gauges {
		const quarters = 4
		if len(samples) < quarters {
			return fmt.Errorf("%s is too short for a soak", length)
		}
		var peaks [quarters]float64
		for q := range peaks {
			peaks[q] = slices.Max(samples[q*len(samples)/quarters : (q+1)*len(samples)/quarters])
		}
		r.judge(measure+": "+gaugeNames[i], "flat", peaks[3] <= flatness*peaks[2],
			fmt.Sprintf("each quarter's peak: %.0f, %.0f, %.0f, %.0f", peaks[0], peaks[1], peaks[2], peaks[3]))
	}
	return nil
}

// sealedSegments looks into the database of a server that has ended. It is read-only, so that the
// next start still has the crash to recover from.
func sealedSegments(ctx context.Context, dir string) (sealed int, err error) {
	db, err := sql.Open("sqlite", "file:"+filepath.Join(dir, "data", "coilwatch.db")+"?mode=ro")
	if err != nil {
		return 0, err
	}
	err = db.QueryRowContext(ctx, `SELECT count(*) FROM history_segments`).Scan(&sealed)
	return sealed, errors.Join(err, db.Close())
}
