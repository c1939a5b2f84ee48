//go:build linux

package main

import (
	"bytes"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	_ "modernc.org/sqlite" // for FUXA's tag maps
)

// startFUXA polls with history on for every tag, and no alarms.
func (b *bench) startFUXA(ctx context.Context, f *fleet) (*process, error) {
	if err := b.keepFUXAOnLoopback(f.dir); err != nil {
		return nil, err
	}
	address, err := freeAddress(ctx)
	if err != nil {
		return nil, err
	}
	_, port, _ := net.SplitHostPort(address)
	start := func() (*process, error) {
		return startProcess(exec.CommandContext(ctx, "node", filepath.Join(b.FUXA, "main.js"), "--userDir", f.dir, "--port", port), f.dir) //nolint:gosec // The user names it.
	}
	empty, err := start()
	if err != nil {
		return nil, err
	}
	err = loadFUXAProject(ctx, api{url: "http://" + address}, f)
	empty.kill()
	if err != nil {
		return nil, empty.explain(err)
	}
	if err := registerFUXATags(ctx, f); err != nil {
		return nil, err
	}
	if _, err := f.count(true); err != nil {
		return nil, err
	}
	return start()
}

// keepFUXAOnLoopback makes FUXA listen on loopback only. Call it before FUXA first starts, because FUXA has no
// login and listens on all interfaces by default.
func (b *bench) keepFUXAOnLoopback(dir string) error {
	defaults, err := os.ReadFile(filepath.Join(b.FUXA, "settings.default.js"))
	if err != nil {
		return fmt.Errorf("%w: run `make bench`, which installs FUXA, or give --alone", err)
	}
	settings := bytes.Join([][]byte{defaults, []byte(`module.exports.uiHost = "127.0.0.1";`)}, []byte("\n"))
	folder := filepath.Join(dir, "_appdata")
	return errors.Join(os.Mkdir(folder, 0o700), os.WriteFile(filepath.Join(folder, "settings.js"), settings, 0o600)) //nolint:gosec // Our own folder.
}

func fuxaTag(device, register int) string { return fmt.Sprintf("t%d_%d", device, register) }

func loadFUXAProject(ctx context.Context, fuxa api, f *fleet) error {
	var devices []string
	for number, address := range f.addresses {
		var tags []string
		for r := range registers {
			tags = append(tags, fmt.Sprintf(`%[1]q:{"id":%[1]q,"name":"r%d","type":"Int16","memaddress":"400000","address":"%d",`+
				`"daq":{"enabled":true,"changed":true,"interval":60,"restored":false}}`, fuxaTag(number, r), r, r+1))
		}
		devices = append(devices, fmt.Sprintf(`"d%[1]d":{"id":"d%[1]d","name":"d%[1]d","type":"ModbusTCP","enabled":true,"polling":1000,`+
			`"property":{"address":%q,"slaveid":"1"},"tags":{%s}}`, number, address, strings.Join(tags, ",")))
	}
	project := `{"version":"1.00","server":{"id":"0","name":"bench","type":"FuxaServer","property":{}},"hmi":{"views":[]},` +
		`"devices":{` + strings.Join(devices, ",") + `}}`
	if err := await(ctx, "FUXA to start", time.Minute, func() bool { return fuxa.get(ctx, "/api/project", io.Discard) == nil }); err != nil {
		return err
	}
	// FUXA answers only after restarting, which is slow for a large project. So we do not wait, and watch for
	// its polls instead.
	posting, cancel := context.WithCancel(ctx)
	defer cancel()
	go func() { _ = fuxa.call(posting, http.MethodPost, "/api/project", project, io.Discard) }()
	_, err := f.awaitPolls(ctx, anyRead)
	return err
}

// registerFUXATags registers the tags in advance. Otherwise FUXA's first start would register each tag many
// times over, which is slow.
func registerFUXATags(ctx context.Context, f *fleet) error {
	stale, _ := filepath.Glob(filepath.Join(f.dir, "_db", "daq-*")) // the pattern is sound
	for _, path := range stale {
		if err := os.Remove(path); err != nil {
			return err
		}
	}
	for number := range f.addresses {
		db, err := sql.Open("sqlite", filepath.Join(f.dir, "_db", fmt.Sprintf("daq-map_d%d.db?_pragma=synchronous(off)", number)))
		if err != nil {
			return err
		}
		var rows []string
		for r := range registers {
			rows = append(rows, fmt.Sprintf("('%s', 'r%d', 'Int16')", fuxaTag(number, r), r))
		}
		//nolint:gosec // Only numbers vary.
		_, err = db.ExecContext(ctx, `CREATE TABLE data (mapid INTEGER PRIMARY KEY AUTOINCREMENT, id TEXT, name TEXT, type TEXT);
			INSERT INTO data (id, name, type) VALUES `+strings.Join(rows, ","))
		if err := errors.Join(err, db.Close()); err != nil {
			return err
		}
	}
	return nil
}
