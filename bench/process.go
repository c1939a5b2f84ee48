//go:build linux

package main

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"time"

	"github.com/prometheus/procfs"
)

const mebibyte = 1 << 20

// process is a running program whose CPU time and memory are being measured.
type process struct {
	command *exec.Cmd
	logPath string
	proc    procfs.Proc
	ended   chan struct{}
}

// usage is the CPU time that a process has taken so far, and its resident memory now.
type usage struct{ cpuSeconds, mebibytes float64 }

func ownProgram(ctx context.Context, role string, arguments ...string) *exec.Cmd {
	command := exec.CommandContext(ctx, "/proc/self/exe", arguments...) //nolint:gosec // This very program.
	command.Env = append(os.Environ(), roleVariable+"="+role)
	return command
}

// startProcess runs a command in a folder, which also gets its output.
func startProcess(command *exec.Cmd, dir string) (*process, error) {
	p := &process{command: command, logPath: filepath.Join(dir, "output.log"), ended: make(chan struct{})}
	output, err := os.Create(p.logPath)
	if err != nil {
		return nil, err
	}
	defer output.Close()
	command.Dir, command.Stdout, command.Stderr = dir, output, output
	if err := command.Start(); err != nil {
		return nil, err
	}
	p.proc, err = procfs.NewProc(command.Process.Pid)
	go func() {
		defer close(p.ended)
		_ = command.Wait() // usage reports an early end
	}()
	return p, err
}

func (p *process) usage() (usage, error) {
	stat, err := p.proc.Stat()
	if err != nil {
		return usage{}, p.explain(fmt.Errorf("it has ended: %w", err))
	}
	return usage{stat.CPUTime(), float64(stat.ResidentMemory()) / mebibyte}, nil
}

// explain adds the end of the program's output to an error.
func (p *process) explain(err error) error {
	if err == nil {
		return nil
	}
	output, readErr := os.ReadFile(p.logPath)
	return errors.Join(fmt.Errorf("%s: %w\n%s", filepath.Base(p.command.Path), err, output[max(0, len(output)-2000):]), readErr)
}

// kill ends the process as a crash would.
func (p *process) kill() {
	_ = p.command.Process.Kill() // it may have ended already
	<-p.ended
}

// stop ends the process gracefully, so that it can save its data.
func (p *process) stop() {
	_ = p.command.Process.Signal(syscall.SIGTERM)
	select {
	case <-p.ended:
	case <-time.After(15 * time.Second):
		p.kill()
	}
}

// freeAddress returns a loopback address that nothing listens on.
func freeAddress(ctx context.Context) (string, error) {
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", "127.0.0.1:0")
	if err != nil {
		return "", err
	}
	return listener.Addr().String(), listener.Close()
}
