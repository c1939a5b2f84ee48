//go:build system

package systemtest

import (
	"net/http"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
)

// scratchSystem is a view of this machine in a private mount namespace, whose changes are discarded after the
// test. Its /run is empty, so no script reaches the machine's systemd.
type scratchSystem struct {
	t     *testing.T
	enter []string
}

func newScratchSystem(t *testing.T) scratchSystem {
	t.Helper()
	if os.Geteuid() != 0 {
		t.Fatal(`dpkg needs root: run this test as root, or leave it out with ARGS="-skip DebianPackage"`)
	}
	holder := startProcess(t, "unshare", "--mount", "--propagation", "private", "sh", "-ec", `
		mount -t tmpfs -o mode=755 tmpfs /run
		for folder in /etc /usr /var; do
			mkdir -p /run/upper$folder /run/work$folder
			mount -t overlay -o lowerdir=$folder,upperdir=/run/upper$folder,workdir=/run/work$folder overlay $folder
		done
		echo mounted
		exec sleep infinity`)
	holder.await("mounted\n")
	return scratchSystem{t, []string{"nsenter", "--mount", "--target", strconv.Itoa(holder.cmd.Process.Pid), "sh", "-ec"}}
}

func (m scratchSystem) run(script string, arguments ...string) string {
	m.t.Helper()
	return mustRun(m.t, "/", append(append(m.enter, script), arguments...)...)
}

func (m scratchSystem) start(script string) *process {
	m.t.Helper()
	return startProcess(m.t, m.enter[0], append(m.enter[1:], script)...)
}

func (m scratchSystem) expect(script, want string) {
	m.t.Helper()
	if got := m.run(script); got != want {
		m.t.Errorf("%s prints %q, want %q", script, got, want)
	}
}

const installedUnit = "/usr/lib/systemd/system/coilwatch.service"

// listenAsSystemd returns a process that prints what a server reports.
func (m scratchSystem) listenAsSystemd() *process {
	m.t.Helper()
	reports := m.start(`umask 0; exec socat -u UNIX-RECV:/run/notify STDOUT`)
	eventually(m.t, "socat listens", func() bool { return m.run("find /run -maxdepth 1 -name notify") != "" })
	return reports
}

// startUnit starts the service as systemd would, but without the sandbox.
func (m scratchSystem) startUnit(s *server, reports *process) {
	m.t.Helper()
	s.process = m.start(`
		setting() { sed -n "s/^$1=-\?//p" ` + installedUnit + `; }
		set -a
		. "$(setting EnvironmentFile)"
		NOTIFY_SOCKET=/run/notify WATCHDOG_USEC=400000
		umask "$(setting UMask)"
		eval exec setpriv --no-new-privs --reuid "$(setting User)" --regid "$(setting Group)" \
			--groups "$(getent group "$(setting SupplementaryGroups)" | cut -d: -f3)" "$(setting ExecStart)"`)
	s.url = s.await(`is serving .* at (\S+)/\n`)
	reports.await(`READY=1\nSTATUS=Serving at ` + s.url)
}

func awaitPings(reports *process) {
	reports.t.Helper()
	count := func() int { return strings.Count(reports.output(), "WATCHDOG=1") }
	before := count()
	eventually(reports.t, "the watchdog is pinged", func() bool { return count() >= before+3 })
}

func TestTheDebianPackageServesUpgradesAndKeepsHistory(t *testing.T) {
	t.Parallel()
	m, dist := newScratchSystem(t), t.TempDir()
	// Leave out -trimpath, so that the build can reuse what the tests have already compiled.
	mustRun(t, "..", "make", "dist", "TARGETS=linux-"+mustRun(t, "", "go", "env", "GOARCH"), "DIST="+dist, "VERSION=v1.2.3-rc.1", "DIST_FLAGS=")
	mustRun(t, dist, "sha256sum", "--check", "--strict", "SHA256SUMS")
	install := "dpkg --no-triggers --install " + dist + "/coilwatch_1.2.3~rc.1_*.deb"
	if printed := m.run(install); !strings.Contains(printed, "journalctl -u coilwatch") {
		t.Errorf("it does not say where the first link is: %s", printed)
	}
	const enabled = "find /etc/systemd/system -name coilwatch.service -printf %h"
	m.expect("coilwatch version", "coilwatch v1.2.3-rc.1")
	m.expect(enabled, "/etc/systemd/system/multi-user.target.wants")
	m.expect("stat -c '%U %a' /etc/coilwatch /var/lib/coilwatch /etc/default/coilwatch", "coilwatch 750\ncoilwatch 700\nroot 600")
	m.expect("systemd-analyze verify --recursive-errors=no "+installedUnit, "")
	m.run("systemd-analyze security --offline=true --threshold=25 " + installedUnit)

	link := filepath.Join(t.TempDir(), "port")
	device := startProcess(t, binary, "simulate", "haiwu-crac", "--pty", "--path", link, "--set", "return_temp=26.5")
	device.await(link)
	port := m.run(`chgrp dialout "$0"; chmod 660 "$0"; realpath "$0"`, link)
	m.run(`printf 'HALL="Hall A"\nCOILWATCH_FLAGS="--listen 127.0.0.1:0"\n' >>/etc/default/coilwatch`)

	s := &server{process: &process{t: t}}
	const itsData = " --data /var/lib/coilwatch"
	const notTheService = "find /var/lib/coilwatch /etc/coilwatch ! -user coilwatch"
	s.token = m.run("coilwatch token create --name test --role admin" + itsData)
	m.expect(notTheService, "")
	reports := m.listenAsSystemd()
	m.startUnit(s, reports)
	secret := s.await(`/setup\?token=(\w+)\n`)
	for _, edit := range [][2]string{
		{"buses/row", `{"serial": "` + port + `", "baud": 9600}`},
		{"devices/crac-1", `{"profile": "haiwu-crac", "bus": "row", "unit": 1, "interval": "500ms"}`},
	} {
		if status, answer := s.request(http.MethodPut, "/api/v1/config/"+edit[0], edit[1]); status >= http.StatusMultipleChoices {
			t.Fatalf("adding %s: %d %s", edit[0], status, answer)
		}
	}
	s.awaitSimulatedReading()
	awaitPings(reports)
	// Watchdog pings must continue while a bus is dead. Freeze the device instead of ending it, so that
	// nothing else reuses its port's name.
	check(t, device.cmd.Process.Signal(syscall.SIGSTOP))
	s.awaitStatus("crac-1", "offline")
	awaitPings(reports)
	if code := s.stop(syscall.SIGTERM); code != 0 {
		t.Errorf("the server stopped with %d", code)
	}
	reports.await("STOPPING=1")
	if strings.Contains(reports.output(), secret) {
		t.Error("the status, which every user can read, has the first link")
	}

	m.run("touch /var/lib/coilwatch/note; echo a-long-password | coilwatch user add night --role viewer" + itsData)
	m.run("coilwatch backup /run/hall.zip" + itsData + "; coilwatch restore --force /run/hall.zip" + itsData)
	m.expect(notTheService, "/var/lib/coilwatch/note")

	// An upgrade leaves the settings alone, and a service disabled.
	m.run("rm /etc/systemd/system/multi-user.target.wants/coilwatch.service; " + install)
	m.expect(enabled, "")
	m.expect("grep -c ^HALL= /etc/default/coilwatch", "1")

	m.run("cp /etc/default/coilwatch /run/environment; dpkg --no-triggers --purge coilwatch; test ! -e /usr/bin/coilwatch")
	m.run(install + "; cp /run/environment /etc/default/coilwatch")
	m.run(`printf '\nsite: {name: "${HALL}"}\n' >>/etc/coilwatch/site.yaml`)
	m.startUnit(s, reports)
	s.await("is serving Hall A")
	s.awaitStatus("crac-1", "offline")
	if _, answer := s.request(http.MethodGet, "/api/v1/history?point=crac-1.return_temp", ""); !strings.Contains(answer, `"value":26.5,`) {
		t.Errorf("after a purge, the history is %s", answer)
	}
}
