//go:build system && linux

package systemtest

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"github.com/coilwatch/coilwatch/internal/field/sim"
)

const diskSite = `devices: [{id: d, bus: b, unit: 1, interval: 100ms, points: [{key: n, ref: 40001, type: uint64}, {key: leak, table: coil, address: 0, alarm: {priority: high}}]}]`

// inOwnMounts is the command prefix that runs a script in a private mount namespace.
var inOwnMounts = []string{"unshare", "--user", "--map-root-user", "--mount", "sh", "-c"}

func TestAFullDiskStopsOnlyTheHistoryAndItCatchesUp(t *testing.T) {
	t.Parallel()
	for name, fullAtStart := range map[string]bool{"while running": false, "at the start": true} {
		t.Run(name, func(t *testing.T) {
			s, devices := simulatedSite(t, diskSite)
			s.start()
			small := t.TempDir()
			script := `mount -t tmpfs -o size=4m tmpfs "$0"`
			if output, err := exec.CommandContext(t.Context(), inOwnMounts[0], append(inOwnMounts[1:], script, small)...).CombinedOutput(); err != nil {
				t.Logf("this system gives no private mount (%s), so a limit on the size of files stands in for the full disk", output)
				rideOut(t, s, devices["d"], func() { limitFiles(s, 0) }, func() { limitFiles(s, unix.RLIM_INFINITY) })
				return
			}
			s.stop(syscall.SIGTERM)
			if script += ` && cp -r "$1"/* "$0"`; fullAtStart {
				script += ` && ! cp /dev/zero "$0"/early`
			}
			script += ` && exec "$2" serve --config "$3" --data "$0" --listen 127.0.0.1:0`
			s.process = startProcess(t, inOwnMounts[0], append(inOwnMounts[1:], script, small, s.data, binary, s.config)...)
			s.url = s.await(`is serving .* at (\S+)/\n`)

			s.data = fmt.Sprintf("/proc/%d/root%s", s.cmd.Process.Pid, small)
			filler := filepath.Join(s.data, "filler")
			rideOut(t, s, devices["d"], func() {
				if err := os.WriteFile(filler, make([]byte, 5<<20), 0o600); !errors.Is(err, syscall.ENOSPC) {
					t.Fatalf("filling the disk: %v", err)
				}
			}, func() { check(t, errors.Join(os.Remove(filler), os.RemoveAll(filepath.Join(s.data, "early")))) })
		})
	}
}

func TestADiskThatTakesNoWriteStopsOnlyTheHistoryAndItCatchesUp(t *testing.T) {
	t.Parallel()
	s, devices := simulatedSite(t, diskSite)
	s.start()
	rideOut(t, s, devices["d"], func() { limitFiles(s, 0) }, func() { limitFiles(s, unix.RLIM_INFINITY) })
}

func limitFiles(s *server, bytes uint64) {
	s.t.Helper()
	check(s.t, unix.Prlimit(s.cmd.Process.Pid, unix.RLIMIT_FSIZE, &unix.Rlimit{Cur: bytes, Max: unix.RLIM_INFINITY}, nil))
}

// rideOut checks that the server keeps working during a disk fault, and that no data is missing afterwards.
func rideOut(t *testing.T, s *server, device *sim.Device, begin, end func()) {
	type listedAlarm struct {
		Message string
		Active  bool
	}
	active := func(words string) bool {
		return slices.ContainsFunc(getJSON[struct{ Alarms []listedAlarm }](s, "/alarms").Alarms, func(a listedAlarm) bool {
			return a.Active && strings.Contains(a.Message, words)
		})
	}
	startCounting(t, device)
	s.awaitStatus("d", "online")
	begin()
	eventually(t, "an alarm tells of it", func() bool { return active("History is not being kept") })
	check(t, device.Set("leak", "true"))
	eventually(t, "a new alarm is raised", func() bool { return active("leak") })
	before := getJSON[apiPoint](s, "/devices/d/points/n").Value
	eventually(t, "live values move", func() bool { return !slices.Equal(before, getJSON[apiPoint](s, "/devices/d/points/n").Value) })
	for _, page := range []string{"/", "/devices/d", "/trends?point=d.n", "/settings"} {
		if status, answer := s.request("GET", page, ""); status != 200 {
			t.Errorf("%s: %d %s", page, status, answer)
		}
	}
	seen := s.samples("point=d.n")

	end()
	eventually(t, "the alarm ends", func() bool { return !active("History is not being kept") })
	copied := filepath.Join(t.TempDir(), "data")
	check(t, s.cmd.Process.Signal(syscall.SIGSTOP))
	time.Sleep(100 * time.Millisecond) // for a write in progress to end
	check(t, os.CopyFS(copied, os.DirFS(s.data)))
	s.stop(syscall.SIGKILL)
	s.data = copied
	s.start()
	requireKept(t, s.samples("point=d.n"), seen)
}
