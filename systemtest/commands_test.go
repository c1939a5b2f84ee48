//go:build system

package systemtest

import (
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const emptySite = "site: {name: Empty hall}\n"

func TestAFirstStartIsSetUpInTheBrowser(t *testing.T) {
	t.Parallel()
	s := newServer(t, emptySite+"access: {base_path: /hall}\n")
	first := startProcess(t, binary, "serve", "--config", s.config, "--data", s.data, "--listen", "127.0.0.1:0")
	link := first.await(`(http\S+/setup\?token=\w+)\n`)
	b := newBrowser(t)
	b.open(link)
	b.fill("[name=name]", "admin")
	b.fill("[name=password]", adminPassword)
	b.fill("[name=repeat]", adminPassword+"\r")
	b.awaitText("html[data-connection=live] header", "Empty hall")

	// A lost password is set from the command line, and the open page finds itself logged out.
	mustCoilwatch(t, "\ufeffa new password\r\n", "user", "passwd", "admin", "--data", s.data)
	b.await("[autocomplete=current-password]")
	b.login(first.await(`at (\S+)/\n`), "admin", "a new password")
	b.open(link)
	b.awaitText("main", "used up")
}

func TestTokensAndAccountsOnARunningFolder(t *testing.T) {
	t.Parallel()
	s := startServer(t, emptySite)
	s.token = strings.TrimSuffix(mustCoilwatch(t, "", "token", "create", "--data", s.data, "--name", "export", "--role", "viewer"), "\n")
	getJSON[struct{}](s, "/devices")
	id, _, _ := strings.Cut(strings.Split(mustCoilwatch(t, "", "token", "list", "--data", s.data), "\n")[1], " ")
	mustCoilwatch(t, "", "token", "revoke", id, "--data", s.data)
	if status, _ := s.request(http.MethodGet, "/api/v1/devices", ""); status != http.StatusUnauthorized {
		t.Errorf("a revoked token gets %d", status)
	}

	mustCoilwatch(t, adminPassword, "user", "add", "night", "--role", "operator", "--location", "Hall A, east", "--data", s.data)
	if list := mustCoilwatch(t, "", "user", "list", "--data", s.data); !strings.Contains(list, "operator in Hall A, east") {
		t.Errorf("the list is %s", list)
	}
	mustCoilwatch(t, "", "user", "remove", "night", "--data", s.data)

	check(t, filepath.WalkDir(s.data, func(path string, _ fs.DirEntry, _ error) error {
		info, err := os.Stat(path)
		if err == nil && info.Mode().Perm()&0o077 != 0 {
			t.Errorf("%s has the mode %v", path, info.Mode())
		}
		return err
	}))
}

func TestAFailingCommandNamesItsCause(t *testing.T) {
	t.Parallel()
	s := startServer(t, emptySite)
	broken := newServer(t, "devices:\n  - id: a\n    profle: haiwu-crac\n")
	for says, arguments := range map[string][]string{
		"site.yaml:3: ":                      {"serve", "--config", broken.config, "--data", broken.data},
		"another Coilwatch server":           {"serve", "--config", s.config, "--data", s.data, "--listen", "127.0.0.1:0"},
		"choose another address":             {"serve", "--config", s.config, "--data", broken.data, "--listen", strings.TrimPrefix(s.url, "http://")},
		"viewer, operator, engineer":         {"token", "create", "--data", s.data, "--name", "x", "--role", "root"},
		"no password on standard input":      {"user", "add", "night", "--role", "viewer", "--data", s.data},
		"no account named night":             {"user", "remove", "night", "--data", s.data},
		"name the server's data folder with": {"user", "list", "--data", s.data + "-typo"},
	} {
		if result := runCoilwatch(t, "", arguments...); result.code == 0 || result.stdout != "" || !strings.Contains(result.stderr, says) {
			t.Errorf("%v: %+v", arguments, result)
		}
	}
	s.stop(os.Interrupt)
	if result := runCoilwatch(t, "", "demo", "--data", s.data, "--listen", "127.0.0.1:0"); !strings.Contains(result.stderr, "a real site") {
		t.Errorf("the demo on a real site's folder: %+v", result)
	}
}

func TestTheReadOnlyFlagForbidsWrites(t *testing.T) {
	t.Parallel()
	s := startSimulatedHaiwu(t)
	s.stop(os.Interrupt)
	s.start("--read-only")
	if status, answer := s.request(http.MethodPut, "/api/v1/devices/crac-1/points/start_delay", `{"value": 5}`); status != http.StatusForbidden {
		t.Errorf("a write gets %d: %s", status, answer)
	}
}
