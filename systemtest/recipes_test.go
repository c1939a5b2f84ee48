//go:build system

package systemtest

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

// startSimulatedHaiwu returns a server that polls one simulated unit, crac-1.
func startSimulatedHaiwu(t *testing.T) *server {
	t.Helper()
	device := startProcess(t, binary, "simulate", "haiwu-crac", "--listen", "127.0.0.1:0", "--mode", "rtu")
	s := startServer(t, haiwuSite(`mode: rtu, address: "`+device.await(`(127\.0\.0\.1:\d+)\n`)+`"`))
	s.awaitStatus("crac-1", "online")
	return s
}

func TestTheRecipesOfTheAPIPageRun(t *testing.T) {
	t.Parallel()
	page, err := os.ReadFile("../docs/reference/api.md")
	check(t, err)
	s := startSimulatedHaiwu(t)
	for _, recipe := range []struct {
		heading string
		command []string
		prints  string
	}{
		{"curl", []string{"sh", "-ec"}, `(?s)"crac-1.return_temp".*"value":23.5,.*time,point,.*crac-1.return_temp,`},
		{"Python", []string{"/usr/bin/python3", "-c"}, `^crac-1.return_temp [\d.]+\n$`},
	} {
		code := regexp.MustCompile("(?s)### " + recipe.heading + "\n.*?```\\w+\n(.*?)```").FindSubmatch(page)[1]
		cmd := exec.CommandContext(t.Context(), recipe.command[0], recipe.command[1], string(code))
		cmd.Env = append(os.Environ(), "COILWATCH="+s.url, "TOKEN="+s.token, "no_proxy=127.0.0.1")
		if output, err := cmd.CombinedOutput(); err != nil || !regexp.MustCompile(recipe.prints).Match(output) {
			t.Errorf("%s: %v: %s", recipe.heading, err, strings.TrimSpace(string(output)))
		}
	}
}
