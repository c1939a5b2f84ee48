//go:build system

package systemtest

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/field/sim"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
	"github.com/coilwatch/coilwatch/internal/testkit/historytest"
	"github.com/coilwatch/coilwatch/internal/testkit/simtest"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/store"
)

// simulatedSite returns a server, not yet started, for a site whose one bus "b" is simulated.
func simulatedSite(t *testing.T, siteYAML string) (*server, map[string]*sim.Device) {
	t.Helper()
	withBus := func(address string) string {
		return siteYAML + "\nbuses: [{id: b, mode: tcp, address: '" + address + "'}]\n"
	}
	parsed, err := site.Parse("site.yaml", []byte(withBus("127.0.0.1:502")))
	check(t, err)
	link, devices := simtest.Serve(t, modbus.TCP, parsed.Devices...)
	return newServer(t, withBus(link.Address)), devices
}

// backfill lets the record function write history into a stopped server's data folder. Data stays in the
// journal unless that function flushes it.
func backfill(s *server, record func(*history.History)) {
	s.t.Helper()
	st, err := records.Open(s.t.Context(), s.data)
	check(s.t, err)
	h, err := st.OpenHistory(s.t.Context(), history.Options{})
	check(s.t, err)
	record(h)
	stopped, stop := context.WithCancel(s.t.Context())
	stop()
	check(s.t, errors.Join(h.Run(stopped), st.Close()))
}

type storedSample struct {
	Time    time.Time
	Value   json.Number
	Quality string
}

func (s *server) samples(query string) []storedSample {
	s.t.Helper()
	return getJSON[struct {
		Series []struct{ Samples []storedSample }
	}](s, "/history?"+query).Series[0].Samples
}

const counterSite = `devices: [{id: d, bus: b, unit: 1, interval: 100ms, points: [{key: n, ref: 40001, type: uint64}]}]`

// startCounting has the device count up from above 2^53 until the test ends.
func startCounting(t *testing.T, device *sim.Device) {
	done := make(chan struct{})
	t.Cleanup(func() { <-done })
	go func() {
		defer close(done)
		for n := uint64(1 << 63); t.Context().Err() == nil; n++ {
			if err := device.Set("n", strconv.FormatUint(n, 10)); err != nil {
				t.Error(err)
			}
			time.Sleep(30 * time.Millisecond)
		}
	}()
}

func requireKept(t *testing.T, kept, seen []storedSample) {
	t.Helper()
	for _, sample := range seen {
		index, found := slices.BinarySearchFunc(kept, sample, func(a, b storedSample) int { return a.Time.Compare(b.Time) })
		if !found || kept[index].Value != sample.Value || (index+1 < len(kept) && kept[index+1].Time.Equal(sample.Time)) {
			t.Fatalf("%+v is lost, changed or doubled", sample)
		}
	}
}

const backlogScans, backlogPoints = 100_000, 100

// recordBacklog leaves 30 MB to be sealed, which takes long enough to be interrupted.
func recordBacklog(h *history.History) {
	var points []*devicedefs.Point
	for i := range backlogPoints {
		points = append(points, &devicedefs.Point{Key: fmt.Sprint("r", i), Type: devicedefs.Int64})
	}
	device, first := historytest.Device("old", time.Second, points...), time.Now().Add(-48*time.Hour)
	for i := range backlogScans {
		h.Record(historytest.Scan(device, first.Add(time.Duration(i)*time.Second), slices.Repeat([]uint64{uint64(i) * 1000}, backlogPoints)...))
	}
}

// inspect queries a copy of a stopped server's database, leaving the recovery to the server.
func inspect(s *server, query string) (answer string) {
	s.t.Helper()
	dir := filepath.Join(filepath.Dir(s.data), "copy")
	check(s.t, os.CopyFS(dir, os.DirFS(s.data)))
	db := sqlitefile.Readers(filepath.Join(dir, store.FileName), 1)
	check(s.t, errors.Join(db.QueryRowContext(s.t.Context(), query).Scan(&answer), db.Close(), os.RemoveAll(dir)))
	return answer
}

// This test runs alone: on a busy machine, a kill could lose more than the two seconds that it allows.
func TestTwentyKillsLoseAtMostTwoSecondsEach(t *testing.T) {
	s, devices := simulatedSite(t, counterSite)
	startCounting(t, devices["d"])
	backfill(s, recordBacklog)
	databaseSize := func() int64 {
		info, err := os.Stat(filepath.Join(s.data, store.FileName))
		check(t, err)
		return info.Size()
	}
	const sealedQuery = `SELECT count(*) FROM history_segments WHERE stream = 1`
	random := rand.New(rand.NewPCG(1, 1))
	pause := func(most time.Duration) { time.Sleep(time.Duration(random.Int64N(int64(most)))) }
	var seen []storedSample
	var sealedAtKills []string
	for kill := range 20 {
		if kill%5 == 4 { // while it starts
			starting := startProcess(t, binary, "serve", "--config", s.config, "--data", s.data, "--listen", "127.0.0.1:0")
			pause(150 * time.Millisecond)
			starting.stop(syscall.SIGKILL)
			continue
		}
		s.start()
		if size := databaseSize(); kill < 3 || (kill < 8 && sealedAtKills[len(sealedAtKills)-1] == "0") { // while it seals, which makes the file grow
			for end := time.Now().Add(5 * time.Second); databaseSize() == size && time.Now().Before(end); {
				time.Sleep(time.Millisecond)
			}
			pause(10 * time.Millisecond)
			s.stop(syscall.SIGKILL)
			sealedAtKills = append(sealedAtKills, inspect(s, sealedQuery))
			continue
		}
		started := time.Now()
		pause(5 * time.Second)
		recent := s.samples("point=d.n&from=" + strconv.FormatInt(started.Add(-time.Millisecond).UnixMilli(), 10))
		safeUntil := time.Now().Add(-2 * time.Second)
		s.stop(syscall.SIGKILL)
		seen = append(seen, slices.DeleteFunc(recent, func(sample storedSample) bool { return sample.Time.After(safeUntil) })...)
	}

	s.start()
	requireKept(t, s.samples("point=d.n"), seen)
	backlog := s.samples("point=old.r99&from=-3d")
	for i, sample := range backlog {
		if sample.Value.String() != strconv.Itoa(i*1000) {
			t.Fatalf("reading %d of the backlog is %+v", i, sample)
		}
	}
	seenLast := s.samples("point=d.n")
	if code := s.stop(syscall.SIGTERM); code != 0 || len(backlog) != backlogScans || len(seen) < 20 {
		t.Errorf("exit %d; the backlog has %d readings; %d others were checked", code, len(backlog), len(seen))
	}
	total := inspect(s, sealedQuery)
	t.Logf("of %s segments, %v were sealed at the first kills; %d readings were checked", total, sealedAtKills, len(seen))
	if !slices.ContainsFunc(sealedAtKills, func(sealed string) bool { return sealed != "0" && sealed != total }) {
		t.Error("no kill came in the middle of sealing")
	}
	if verdict := inspect(s, "PRAGMA integrity_check"); verdict != "ok" {
		t.Error(verdict)
	}
	s.start()
	requireKept(t, s.samples("point=d.n"), seenLast) // SIGTERM loses nothing
	if _, alarms := s.request("GET", "/api/v1/alarms", ""); strings.Contains(alarms, "history") {
		t.Error(alarms)
	}
}

func TestABackupOfARunningServerIsServedAfterARestore(t *testing.T) {
	t.Parallel()
	s, devices := simulatedSite(t, counterSite)
	startCounting(t, devices["d"])
	s.start()
	var seen []storedSample
	eventually(t, "readings are on the disk", func() bool {
		seen = s.samples("point=d.n&to=-2s")
		return len(seen) > 0
	})
	file := filepath.Join(t.TempDir(), "backup.zip")
	if said := mustCoilwatch(t, "", "backup", "--data", s.data, file); !strings.Contains(said, s.config) {
		t.Errorf("backup said %q", said)
	}
	for want, arguments := range map[string][]string{
		"another Coilwatch server":        {"restore", "--force", "--data", s.data, file},
		"stop it, or choose another fold": {"serve", "--config", s.config, "--data", s.data, "--listen", "127.0.0.1:0"},
	} {
		if result := runCoilwatch(t, "", arguments...); result.code == 0 || !strings.Contains(result.stderr, want) {
			t.Errorf("%s beside a running server: %+v", arguments[0], result)
		}
	}
	s.stop(syscall.SIGTERM)

	s.data = filepath.Join(t.TempDir(), "new")
	s.config = filepath.Join(s.data, "site", "site.yaml")
	mustCoilwatch(t, "", "restore", "--data", s.data, file)
	s.start()
	requireKept(t, s.samples("point=d.n"), seen)
}
