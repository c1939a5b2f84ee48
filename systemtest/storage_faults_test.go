//go:build system

package systemtest

import (
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
	"github.com/coilwatch/coilwatch/store"
)

// This test only logs the delays. Package faultrun checks the deadlines, on fake time.
func TestAlarmsGetOutWhileFsyncHangs(t *testing.T) {
	t.Parallel()
	certificate, key := mailCertificate(t)
	mail := startProcess(t, "/usr/bin/python3", "testdata/mailserver.py", "none", certificate, key)
	hook := newHookReceiver(t)
	s, units := startAlarmHall(t, fmt.Sprintf(`notify:
  - {id: hook, webhook: {url: %q}}
  - {id: mail, email: {host: 127.0.0.1, port: %s, security: none, from: coilwatch@example.com, to: [duty@example.com]}}
`, hook.url, mail.await(`port (\d+)\n`)))

	// Only root may trace a process that it did not start, so strace starts the server.
	s.stop(os.Interrupt)
	pidFile := filepath.Join(t.TempDir(), "pid")
	s.process = startProcess(t, "strace", "--follow-forks", "--seccomp-bpf", "--output=/dev/null",
		"--trace=fsync,fdatasync", "--inject=fsync,fdatasync:delay_enter=600s",
		"sh", "-c", `echo $$ > "$0" && exec "$@"`, pidFile,
		binary, "serve", "--config", s.config, "--data", s.data, "--listen", "127.0.0.1:0")
	s.url = s.await(`is serving .* at (\S+)/\n`)
	t.Cleanup(func() { killByPIDFile(t, pidFile) })
	s.awaitStatus("crac-1", "online")

	began := time.Now()
	check(t, units["crac-1"].Set("water_leak", "true"))
	eventually(t, "the webhook is told", func() bool { return hook.count(`"id":"crac-1.water_leak"`) > 0 })
	t.Logf("the webhook was told after %v", time.Since(began))
	mail.await(`mail .*Water leak`)
	t.Logf("the mail arrived after %v", time.Since(began))

	eventually(t, "the disk's alarm is sent", func() bool { return hook.count(`"id":"database_unavailable~system"`) > 0 })
	for path, want := range map[string]int{"/healthz": http.StatusOK, "/readyz": http.StatusServiceUnavailable, "/alarms": http.StatusOK} {
		if status, answer := s.request(http.MethodGet, path, ""); status != want {
			t.Errorf("%s answers %d: %.200s", path, status, answer)
		}
	}
	if status, answer := s.request(http.MethodPost, "/api/v1/alarms/crac-1.water_leak/ack", ""); status != http.StatusServiceUnavailable {
		t.Errorf("an acknowledgement that cannot be recorded gave %d %s", status, answer)
	}
}

func killByPIDFile(t *testing.T, path string) {
	text, err := os.ReadFile(path)
	check(t, err)
	pid, err := strconv.Atoi(strings.TrimSpace(string(text)))
	check(t, err)
	traced, err := os.FindProcess(pid)
	check(t, err)
	_ = traced.Kill() // it may have ended with strace
}

func TestEveryTableAndIndexCanLoseItsRootPage(t *testing.T) {
	t.Parallel()
	hook := newHookReceiver(t)
	sound, units := startAlarmHall(t, `notify: [{id: duty, webhook: {url: "`+hook.url+`"}}]`)
	sound.stop(os.Interrupt)
	check(t, units["crac-1"].Set("water_leak", "true"))

	siteYAML, err := os.ReadFile(sound.config)
	check(t, err)
	database, err := os.ReadFile(filepath.Join(sound.data, store.FileName))
	check(t, err)

	// The servers mostly wait for their messages to be due, so several run at once.
	var servers sync.WaitGroup
	slots := make(chan struct{}, 6)
	for name, page := range rootPages(t, sound.data) {
		slots <- struct{}{}
		servers.Go(func() {
			defer func() { <-slots }()
			t.Run(name, func(t *testing.T) {
				own := newHookReceiver(t)
				s := newServer(t, strings.Replace(string(siteYAML), hook.url, own.url, 1))
				s.token = sound.token
				check(t, os.Mkdir(s.data, 0o700))
				check(t, os.WriteFile(filepath.Join(s.data, store.FileName), withoutPage(database, page), 0o600))

				s.start()
				eventually(t, "the leak and the damage are told", func() bool {
					return own.count(`"id":"crac-1.water_leak"`) > 0 && own.count("coilwatch database salvage") > 0
				})
				s.token = "cw_guessed"
				if status, _ := s.request(http.MethodGet, "/api/v1/devices", ""); status == http.StatusOK {
					t.Error("a guessed token is let in")
				}
			})
		})
	}
	servers.Wait()
}

func rootPages(t *testing.T, dataDir string) map[string]int {
	db := sqlitefile.Readers(filepath.Join(dataDir, store.FileName), 1)
	defer db.Close()
	rows, err := db.QueryContext(t.Context(), `SELECT name, rootpage FROM sqlite_schema WHERE rootpage > 0`)
	check(t, err)
	defer rows.Close()

	pages := map[string]int{"sqlite_schema": 1}
	for rows.Next() {
		var name string
		var page int
		check(t, rows.Scan(&name, &page))
		pages[name] = page
	}
	check(t, rows.Err())
	return pages
}

func withoutPage(database []byte, page int) []byte {
	const pageSize = 4096
	damaged := slices.Clone(database)
	clear(damaged[(page-1)*pageSize:][:pageSize])
	return damaged
}

func TestADatabaseWithoutItsFirstPageIsSalvagedWhole(t *testing.T) {
	t.Parallel()
	s, _ := startAlarmHall(t, "")
	if answer := mustCoilwatch(t, "", "database", "check", "--data", s.data); !strings.Contains(answer, "is sound") {
		t.Errorf("the check of a running server says %q", answer)
	}
	s.stop(os.Interrupt)
	stopped := time.Now().UTC().Format(time.RFC3339Nano)

	path := filepath.Join(s.data, store.FileName)
	database, err := os.ReadFile(path)
	check(t, err)
	check(t, os.WriteFile(path, withoutPage(database, 1), 0o600))
	if result := runCoilwatch(t, "", "database", "check", "--data", s.data); result.code != 1 || !strings.Contains(result.stderr, "database salvage") {
		t.Errorf("the check gave %+v", result)
	}
	if answer := mustCoilwatch(t, "", "database", "salvage", "--data", s.data); !strings.Contains(answer, "No row was lost") {
		t.Errorf("the salvage says %q", answer)
	}

	s.start()
	status, answer := s.request(http.MethodGet, "/api/v1/history?point=crac-1.return_temp&from=-1h&to="+stopped, "")
	if status != http.StatusOK || !strings.Contains(answer, `"good"`) {
		t.Errorf("the history from before gives %d %.300s", status, answer)
	}
}
