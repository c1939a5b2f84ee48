//go:build linux

package main

import (
	"context"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// startCollectd polls with the modbus plugin, which sends a request for each register, into CSV files.
func startCollectd(ctx context.Context, f *fleet) (*process, error) {
	var config, collects strings.Builder
	fmt.Fprintf(&config, "Hostname \"bench\"\nFQDNLookup false\nInterval 1\nBaseDir %q\nLoadPlugin modbus\nLoadPlugin csv\n", f.dir)
	fmt.Fprintf(&config, "<Plugin csv>\nDataDir %q\n</Plugin>\n<Plugin modbus>\n", filepath.Join(f.dir, "csv"))
	for r := range registers {
		fmt.Fprintf(&config, "<Data \"r%[1]d\">\nRegisterBase %[1]d\nRegisterType Int16\nRegisterCmd ReadHolding\nType gauge\nInstance \"r%[1]d\"\n</Data>\n", r)
		fmt.Fprintf(&collects, "Collect \"r%d\"\n", r)
	}
	for number, address := range f.addresses {
		host, port, _ := net.SplitHostPort(address)
		fmt.Fprintf(&config, "<Host \"d%d\">\nAddress %q\nPort %q\nInterval 1\n<Slave 1>\n%s</Slave>\n</Host>\n", number, host, port, &collects)
	}
	config.WriteString("</Plugin>\n")
	if err := os.WriteFile(filepath.Join(f.dir, "collectd.conf"), []byte(config.String()), 0o600); err != nil {
		return nil, err
	}
	return startProcess(exec.CommandContext(ctx, "/usr/sbin/collectd", "-f", "-C", "collectd.conf"), f.dir)
}
