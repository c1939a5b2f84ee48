package backup

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/klauspost/compress/zip"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/testkit/historytest"
	"github.com/coilwatch/coilwatch/store"
)

var start = time.Date(2026, 12, 1, 0, 0, 0, 0, time.UTC)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("got %v, want an error with %q", err, text)
	}
}

// running returns a data folder to which readings 0, 1, 2... are written until the test ends.
func running(t *testing.T) string {
	t.Helper()
	dir := t.TempDir()
	h := historytest.Open(t, dir)
	device := historytest.Device("d", time.Minute, &devicedefs.Point{Key: "n", Type: devicedefs.Int32})
	count := 0
	record := func(scans int) {
		for range scans {
			h.Record(historytest.Scan(device, start.Add(time.Duration(count)*time.Minute), uint64(count)))
			count++
		}
		if err := h.Flush(context.WithoutCancel(t.Context())); err != nil {
			t.Error(err)
		}
	}
	record(100)
	var recorder sync.WaitGroup
	recorder.Go(func() {
		for t.Context().Err() == nil {
			record(1)
		}
	})
	t.Cleanup(recorder.Wait)
	return dir
}

func siteFile(t *testing.T, text string) string {
	t.Helper()
	dir := t.TempDir()
	must(t, os.Mkdir(filepath.Join(dir, "own"), 0o700))
	must(t, os.WriteFile(filepath.Join(dir, "own", "meter.yaml"), []byte("{id: meter, name: Meter, points: [{key: v, ref: 40001}]}"), 0o600))
	must(t, os.WriteFile(filepath.Join(dir, "hall.yaml"), []byte("profiles: ./own\n"+text), 0o600))
	return filepath.Join(dir, "hall.yaml")
}

func TestABackupOfARunningServerRestores(t *testing.T) {
	target, dir := filepath.Join(t.TempDir(), "备份 #1.zip"), t.TempDir()
	result, err := Create(t.Context(), running(t), siteFile(t, "site: {name: '${NOT_SET_HERE}'}"), target)
	if must(t, err); result.DamagedChunks != 0 {
		t.Errorf("got %+v", result)
	}
	restored, err := Restore(t.Context(), dir, target, false)
	must(t, err)

	t.Setenv("NOT_SET_HERE", "Hall")
	if loaded, err := site.Load(restored.SitePath); err != nil || loaded.ProfilesDir != filepath.Join(dir, "site", "own") {
		t.Errorf("got %+v, %v", loaded, err)
	}
	count := uint64(0)
	for sample, err := range historytest.Open(t, dir).Samples(t.Context(), "d.n", start, start.AddDate(9, 0, 0)) {
		if must(t, err); sample.Value.Raw != count {
			t.Fatalf("reading %d is %v", count, sample.Value)
		}
		count++
	}
	if count < 100 {
		t.Errorf("got %d readings", count)
	}
}

func TestNothingIsOverwrittenUnasked(t *testing.T) {
	source, target, dir := running(t), filepath.Join(t.TempDir(), "backup.zip"), t.TempDir()
	_, err := Create(t.Context(), source, "", target)
	must(t, err)
	_, err = Create(t.Context(), source, "", target)
	wantError(t, err, "name a new file")
	_, err = Create(t.Context(), dir, "", target+"2")
	wantError(t, err, "no database")

	must(t, os.WriteFile(filepath.Join(dir, store.FileName), []byte("precious"), 0o600))
	_, err = Restore(t.Context(), dir, target, false)
	wantError(t, err, "--force")
	lock, err := store.Lock(dir)
	must(t, err)
	if _, err = Restore(t.Context(), dir, target, true); !errors.Is(err, store.ErrInUse) {
		t.Errorf("got %v", err)
	}
	must(t, lock.Close())
	restored, err := Restore(t.Context(), dir, target, true)
	must(t, err)
	if old, err := os.ReadFile(filepath.Join(restored.Replaced, store.FileName)); string(old) != "precious" {
		t.Errorf("got %q, %v", old, err)
	}
}

func TestABadBackupChangesNothing(t *testing.T) {
	target := filepath.Join(t.TempDir(), "backup.zip")
	_, err := Create(t.Context(), running(t), "", target)
	must(t, err)
	good, err := os.ReadFile(target)
	must(t, err)
	zeroed := bytes.Clone(good)
	clear(zeroed[len(good)/2:][:64])
	holding := func(name string) []byte {
		var file bytes.Buffer
		archive := zip.NewWriter(&file)
		w, err := archive.Create(name)
		must(t, err)
		_, err = io.WriteString(w, strings.Repeat("text", 500))
		must(t, errors.Join(err, archive.Close()))
		return file.Bytes()
	}
	for want, data := range map[string][]byte{
		"cut short": good[:len(good)/2], "nothing was changed": zeroed, "holds no coilwatch.db": holding("notes.txt"),
		"not a database": holding(store.FileName), "leads out": holding("site/../../outside"),
	} {
		dir := t.TempDir()
		must(t, os.WriteFile(filepath.Join(dir, store.FileName), []byte("precious"), 0o600))
		must(t, os.WriteFile(target, data, 0o600))
		_, err := Restore(t.Context(), dir, target, true)
		wantError(t, err, want)
		if kept, err := os.ReadFile(filepath.Join(dir, store.FileName)); string(kept) != "precious" {
			t.Errorf("%s: got %.20q, %v", want, kept, err)
		}
	}
}

func TestTheScheduleKeepsTheNewestAndReportsFailure(t *testing.T) {
	dir := t.TempDir()
	historytest.Open(t, dir)
	loaded, err := site.Load(siteFile(t, "site: {timezone: Asia/Shanghai}\nbackup: {schedule: '02:30', keep: 2}"))
	must(t, err)
	synctest.Test(t, func(t *testing.T) { // its clock starts at 2000-01-01 00:00 UTC
		results := make(chan error, 100)
		service := NewService(dir, func() *site.Site { return loaded }, func(err error) { results <- err })
		_, err := service.Now(t.Context())
		must(t, err)
		go service.Run(t.Context())
		for range 3 {
			must(t, <-results)
		}
		files, err := service.List()
		var names []string
		for _, file := range files {
			names = append(names, file.Name)
		}
		want := "coilwatch-20000103-183000Z-scheduled.zip coilwatch-20000102-183000Z-scheduled.zip coilwatch-20000101-000000Z.zip"
		if strings.Join(names, " ") != want || LastSitePath(dir) != loaded.Path {
			t.Errorf("got %q, %v; the site is %q", names, err, LastSitePath(dir))
		}

		must(t, os.Rename(loaded.Path, loaded.Path+".away"))
		wantError(t, <-results, "site file")
		failed := time.Now()
		must(t, os.Rename(loaded.Path+".away", loaded.Path))
		if must(t, <-results); time.Since(failed) != retryAfter {
			t.Errorf("the next try came after %v", time.Since(failed))
		}
	})
}
