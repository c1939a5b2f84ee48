//go:build unix

package wire_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/modbus"
)

func onPTY(t *testing.T, mode modbus.Mode) (*rig, string) {
	t.Helper()
	r := newRig(t, mode, 0)
	path, err := r.line.OpenPTY("")
	r.must(err)
	r.connect(modbus.Config{Serial: path, Timeout: time.Minute})
	return r, path
}

// eventually waits on real time, which a pseudo-terminal needs.
func (r *rig) eventually(what string, holds func() bool) {
	r.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(5 * time.Millisecond) {
		r.check(time.Now().Before(deadline), what)
	}
}

func TestEveryFramingOnAPseudoTerminal(t *testing.T) {
	for _, mode := range allModes {
		r, _ := onPTY(t, mode)
		r.must(r.read(0, 125))
		// These are the bytes that a terminal would change or act on, were it not raw.
		r.must(r.client.WriteRegisters(t.Context(), 1, 0, []uint16{0x0D0A, 0x1113, 0x0304, 0x7F1A, 0xFF00}))
		r.must(r.read(0, 5))
	}
}

func TestEverySerialFormatOpens(t *testing.T) {
	r, path := onPTY(t, modbus.ASCII)
	for _, text := range []string{"8N1", "8N2", "8E1", "8O1", "8E2", "7E1", "7O1", "7N2"} {
		format, err := modbus.ParseFormat(text)
		r.must(err)
		r.connect(modbus.Config{Serial: path, Format: format, Timeout: time.Minute})
		r.must(r.read(0, 1))
	}
}

// The serial library's own Read panics on a descriptor of 1024 or more.
func TestPortReopensWith2000DescriptorsOpen(t *testing.T) {
	r, path := onPTY(t, modbus.RTU)
	r.must(r.read(0, 1))
	r.line.Unplug()
	r.eventually("the port gone", func() bool { _, err := os.Lstat(path); return err != nil })
	r.want(r.read(0, 1), modbus.ErrLinkDown)

	for range 2000 {
		file, err := os.Open(os.DevNull)
		r.must(err)
		t.Cleanup(func() { r.must(file.Close()) })
	}
	r.line.Plug()
	r.eventually("the port back", func() bool { return r.read(0, 10) == nil })
}

func TestPortIsNotOpenedTwice(t *testing.T) {
	r, path := onPTY(t, modbus.RTU)
	r.must(r.read(0, 1))
	alias := filepath.Join(t.TempDir(), "alias")
	r.must(os.Symlink(path, alias))
	_, err := modbus.OpenSerial(alias, 0, modbus.Format{})
	r.check(err != nil && strings.Contains(err.Error(), "already open as "+path), "a refusal that names the other path")

	r.connect(modbus.Config{Serial: alias, Timeout: time.Minute})
	r.must(r.read(0, 1))
}

func TestPTYLeavesOtherFilesAlone(t *testing.T) {
	r := newRig(t, modbus.RTU, 0)
	path := filepath.Join(t.TempDir(), "notes")
	r.must(os.WriteFile(path, []byte("keep"), 0o600))
	_, err := r.line.OpenPTY(path)
	if content, _ := os.ReadFile(path); err == nil || string(content) != "keep" {
		t.Fatalf("got %v and the content %q", err, content)
	}
}

func TestReplyToThePreviousClientOfAPortIsDropped(t *testing.T) {
	for _, mode := range serialModes {
		r, path := onPTY(t, mode)
		r.faults("late:delay=300ms,count=1")
		r.abandonRead()
		r.connect(modbus.Config{Serial: path, Timeout: time.Minute, ListenFirst: time.Second})
		r.must(r.read(20, 1))
	}
}

func TestSecondMasterOnAPseudoTerminal(t *testing.T) {
	for _, mode := range serialModes {
		r, path := onPTY(t, mode)
		r.connect(modbus.Config{Serial: path, Baud: 115200})
		r.faults("second-master:delay=20ms", "slow:delay=4ms")
		r.eventually("20 requests of the other master", func() bool {
			_ = r.read(20, 1) // it fails the test on a wrong value, and may fail by itself on a busy machine
			return r.client.Stats().ForeignRequests >= 20
		})
	}
}
