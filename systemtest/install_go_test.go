//go:build system

package systemtest

import (
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// mustRun returns what a command that has to succeed printed on both streams.
func mustRun(t *testing.T, dir string, command ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), command[0], command[1:]...)
	cmd.Dir = dir
	output, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", strings.Join(command, " "), err, output)
	}
	return strings.TrimSpace(string(output))
}

// awaitSimulatedReading expects a simulator that was started with --set return_temp=26.5.
func (s *server) awaitSimulatedReading() {
	s.t.Helper()
	eventually(s.t, "the return air is read as 26.5", func() bool {
		_, answer := s.request(http.MethodGet, "/api/v1/devices/crac-1/points/return_temp", "")
		return strings.Contains(answer, `"value":26.5,`)
	})
}

func TestGoInstallFromAGitURLPollsADevice(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	// Commit a copy of the working tree to a scratch repository. Go caches a version's files for ever, so the
	// version is derived from their content.
	version := mustRun(t, "..", "sh", "-ec", `
		export GIT_CONFIG_GLOBAL=/dev/null
		git init -q "$0"
		git ls-files -z --cached --others --exclude-standard | tar -c --null -T - --ignore-failed-read 2>/dev/null | tar -x -C "$0"
		cd "$0"
		git add --all --force
		git -c user.name=test -c user.email=test@localhost commit -qm test
		git tag "v1.2.3-tree$(git rev-parse --short HEAD:)"
		git tag`, filepath.Join(dir, "repository"))
	// Overlay the module cache, so that additions are discarded but its path, on which the build cache
	// depends, stays the same.
	mustRun(t, dir, append(inOwnMounts, `set -e
		modules=$(go env GOMODCACHE)
		mkdir layer; mount -t tmpfs tmpfs layer; mkdir layer/upper layer/work
		mount -t overlay -o "lowerdir=$modules,upperdir=$PWD/layer/upper,workdir=$PWD/layer/work,userxattr" overlay "$modules"
		export GIT_CONFIG_COUNT=1 GIT_CONFIG_KEY_0="url.file://$PWD/repository.insteadOf" GIT_CONFIG_VALUE_0=https://github.com/coilwatch/coilwatch
		export GIT_ALLOW_PROTOCOL=file GOPRIVATE=github.com/coilwatch GOPROXY=off GOSUMDB=off
		# Our packages are compiled anew at this path, which is much quicker without optimization.
		CGO_ENABLED=0 GOBIN="$PWD/bin" go install -gcflags='github.com/coilwatch/...=-N -l -dwarf=false' "github.com/coilwatch/coilwatch/cmd/server@$0"`, version)...)
	check(t, os.RemoveAll(filepath.Join(dir, "repository")))

	installed := filepath.Join(dir, "bin", "server")
	if got := mustRun(t, dir, installed, "version"); got != "coilwatch "+version {
		t.Errorf("the version is %q, want %s", got, version)
	}
	device := startProcess(t, installed, "simulate", "haiwu-crac", "--listen", "127.0.0.1:0", "--set", "return_temp=26.5")
	s := newServer(t, haiwuSite(`mode: tcp, address: "`+device.await(`(127\.0\.0\.1:\d+)\n`)+`"`))
	s.token = mustRun(t, dir, installed, "token", "create", "--data", s.data, "--name", "test", "--role", "viewer")
	s.process = startProcess(t, "env", "--chdir", dir, installed, "serve", "--config", s.config, "--data", s.data, "--listen", "127.0.0.1:0")
	s.url = s.await(`is serving .* at (\S+)/\n`)
	s.awaitSimulatedReading()
}
