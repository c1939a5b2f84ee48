//go:build system

package systemtest

import (
	"bytes"
	"context"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"
)

// process is a program that runs beside a test and ends with it.
type process struct {
	t      *testing.T
	cmd    *exec.Cmd
	exited chan struct{}

	mu      sync.Mutex
	printed bytes.Buffer
}

func startProcess(t *testing.T, name string, arguments ...string) *process {
	t.Helper()
	p := &process{t: t, cmd: exec.CommandContext(t.Context(), name, arguments...), exited: make(chan struct{})}
	p.cmd.Stdout, p.cmd.Stderr, p.cmd.WaitDelay = p, p, time.Second
	if err := p.cmd.Start(); err != nil {
		t.Fatalf("%v: has `make deps` been run?", err)
	}
	go func() {
		defer close(p.exited)
		_ = p.cmd.Wait()
	}()
	t.Cleanup(func() {
		<-p.exited
		if t.Failed() {
			t.Logf("%s printed:\n%s", name, p.output())
		}
	})
	return p
}

func (p *process) Write(data []byte) (int, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.printed.Write(data)
}

// output returns what it has printed so far, on both streams.
func (p *process) output() string {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.printed.String()
}

// await waits until the output matches, and returns the pattern's last group.
func (p *process) await(pattern string) string {
	p.t.Helper()
	var match []string
	eventually(p.t, "the output matches "+pattern, func() bool {
		select {
		case <-p.exited:
			if match = regexp.MustCompile(pattern).FindStringSubmatch(p.output()); match == nil {
				p.t.Fatalf("it ended before printing %s", pattern)
			}
		default:
			match = regexp.MustCompile(pattern).FindStringSubmatch(p.output())
		}
		return match != nil
	})
	return match[len(match)-1]
}

// stop sends a signal and returns the exit code, which is -1 if the signal killed it.
func (p *process) stop(signal os.Signal) int {
	p.t.Helper()
	check(p.t, p.cmd.Process.Signal(signal))
	select {
	case <-p.exited:
	case <-time.After(patience):
		p.t.Fatalf("it did not end on %v", signal)
	}
	return p.cmd.ProcessState.ExitCode()
}

// commandResult is how a command of the binary ended.
type commandResult struct {
	stdout, stderr string
	code           int
}

func runCoilwatch(t *testing.T, stdin string, arguments ...string) commandResult {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	var stdout, stderr strings.Builder
	cmd := exec.CommandContext(ctx, binary, arguments...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(stdin), &stdout, &stderr
	if err := cmd.Run(); cmd.ProcessState == nil {
		t.Fatal(err)
	}
	return commandResult{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

// mustCoilwatch returns the output of a command that has to succeed.
func mustCoilwatch(t *testing.T, stdin string, arguments ...string) string {
	t.Helper()
	result := runCoilwatch(t, stdin, arguments...)
	if result.code != 0 {
		t.Fatalf("coilwatch %s: exit %d: %s", strings.Join(arguments, " "), result.code, result.stderr)
	}
	return result.stdout
}
