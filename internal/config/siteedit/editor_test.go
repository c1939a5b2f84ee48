package siteedit

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
)

const hall = `# Hall A
buses:
  - {id: row, address: "127.0.0.1:1502"} # the gateway
devices:
  - {id: crac-1, profile: haiwu-crac}
notify:
  - {id: duty, webhook: {url: "http://127.0.0.1:9/first-secret"}}
`

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newEditor(t *testing.T, text string) Editor {
	t.Helper()
	e := Editor{Path: filepath.Join(t.TempDir(), "site.yaml"), DataDir: t.TempDir()}
	if text != "" {
		must(t, os.WriteFile(e.Path, []byte(text), 0o640))
	}
	return e
}

func content(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return string(data)
}

func revision(t *testing.T, e Editor) string {
	t.Helper()
	now, err := e.Read()
	must(t, err)
	return now.Revision
}

func setting(revision, text string, path ...string) Change {
	return Change{Revision: revision, Author: "engineer", Make: func(d *Draft) error {
		d.Site.Set(path, yamledit.Word(text))
		return nil
	}}
}

func edit(t *testing.T, e Editor, change Change) *site.Site {
	t.Helper()
	saved, err := e.Edit(t.Context(), change)
	must(t, err)
	if now := revision(t, e); now != saved {
		t.Errorf("saved %s, but %s is on disk", saved, now)
	}
	loaded, err := site.Load(e.Path)
	must(t, err)
	return loaded
}

func bus(id, address string) yamledit.Value {
	return yamledit.Map(yamledit.Key("id", yamledit.Text(id)), yamledit.Key("address", yamledit.Text(address)))
}

func TestAFirstRunMakesTheFileAndAProfileTogether(t *testing.T) {
	e := newEditor(t, "")
	loaded := edit(t, e, Change{Revision: revision(t, e), Make: func(d *Draft) error {
		d.AddBus(bus("row", "127.0.0.1:1502"))
		d.Site.Append(yamledit.Path{"devices"}, yamledit.Map(yamledit.Key("id", yamledit.Text("m-1")), yamledit.Key("profile", yamledit.Text("meter"))))
		return d.PutProfile("meter", []byte("id: meter # mine\npoints: [{key: volts, address: 1}]\n"))
	}})
	if len(loaded.Devices) != 1 || loaded.Devices[0].Points[0].Key != "volts" {
		t.Fatalf("loaded %+v", loaded.Devices)
	}
	renamed := filepath.Join(loaded.ProfilesDir, "Vendor.yml")
	must(t, os.Rename(filepath.Join(loaded.ProfilesDir, "meter.yaml"), renamed))
	edit(t, e, Change{Make: func(d *Draft) error {
		return d.PutProfile("meter", []byte("id: meter # mine\npoints: [{key: volts, address: 2}]\n"))
	}})
	if got := content(t, renamed); got != "id: meter # mine\npoints: [{key: volts, address: 2}]\n" {
		t.Errorf("the profile is %q", got)
	}
	for _, id := range []string{"../site", "a/b", "", ".hidden"} {
		if _, err := e.Edit(t.Context(), Change{Make: func(d *Draft) error { return d.PutProfile(id, []byte("id: a")) }}); err == nil {
			t.Errorf("%q was taken for an id", id)
		}
	}
}

func TestASecondBusLeavesTheDevicesOnTheFirst(t *testing.T) {
	loaded := edit(t, newEditor(t, hall), Change{Make: func(d *Draft) error {
		d.AddBus(bus("other", "127.0.0.1:1503"))
		return nil
	}})
	if len(loaded.Buses) != 2 || loaded.Devices[0].Bus != "row" {
		t.Errorf("loaded %+v", loaded)
	}
}

func TestAMistakeIsToldByItsFieldAndNothingIsWritten(t *testing.T) {
	e := newEditor(t, hall)
	_, err := e.Edit(t.Context(), setting("", "300", "devices", "crac-1", "unit"))
	invalid, ok := errors.AsType[*InvalidError](err)
	if !ok || content(t, e.Path) != hall {
		t.Fatalf("got %v", err)
	}
	if within, others := invalid.Split(yamledit.Path{"devices", "crac-1"}); len(within) != 1 || within[0].Key != "unit" || len(others) > 0 {
		t.Errorf("got %#v and %#v", within, others)
	}
	if within, others := invalid.Split(yamledit.Path{"buses", "row"}); len(within) > 0 || len(others) != 1 {
		t.Errorf("got %#v and %#v", within, others)
	}
}

func TestTypedTextDoesNotReadTheEnvironment(t *testing.T) {
	t.Setenv("SITE_SECRET", "hunter2")
	if loaded := edit(t, newEditor(t, hall), setting("", "${SITE_SECRET}", "site", "name")); loaded.Name != "${SITE_SECRET}" {
		t.Errorf("the name is %q", loaded.Name)
	}
}

func TestOfEditorsWhoStartAlikeOnlyOneSaves(t *testing.T) {
	e := newEditor(t, hall)
	start := revision(t, e)
	var group sync.WaitGroup
	var saved atomic.Int32
	for i := range 8 {
		group.Go(func() {
			if _, err := e.Edit(t.Context(), setting(start, fmt.Sprint("Hall ", i), "site", "name")); err == nil {
				saved.Add(1)
			} else if !errors.Is(err, ErrConflict) {
				t.Error(err)
			}
		})
	}
	if group.Wait(); saved.Load() != 1 {
		t.Errorf("%d saved", saved.Load())
	}
}

func TestAnEditByHandDuringAnEditIsNotOverwritten(t *testing.T) {
	e := newEditor(t, hall)
	_, err := e.Edit(t.Context(), Change{Make: func(d *Draft) error {
		d.Site.Set(yamledit.Path{"site", "name"}, yamledit.Text("Hall B"))
		return os.WriteFile(e.Path, []byte(hall+"# by hand\n"), 0o600)
	}})
	left, _ := os.ReadDir(filepath.Dir(e.Path))
	if !errors.Is(err, ErrConflict) || content(t, e.Path) != hall+"# by hand\n" || len(left) != 1 {
		t.Errorf("got %v, and %v is left", err, left)
	}
}

func TestALinkAndTheModeAreKept(t *testing.T) {
	target := newEditor(t, hall).Path
	e := newEditor(t, "")
	must(t, os.Symlink(target, e.Path))
	edit(t, e, setting("", "Hall B", "site", "name"))
	info, err := os.Stat(target)
	must(t, err)
	if got := content(t, target); got != hall+"site: {name: Hall B}\n" || info.Mode().Perm() != 0o640 {
		t.Errorf("mode %v, content %q", info.Mode(), got)
	}
	must(t, os.Chmod(target, 0o440))
	_, err = e.Edit(t.Context(), setting("", "Hall C", "site", "name"))
	if refused, ok := errors.AsType[*SaveError](err); !ok || refused.Reason() != "permission denied" {
		t.Errorf("a read-only file: got %v", err)
	}
}

func TestAVersionIsRestoredEvenOverABrokenFile(t *testing.T) {
	e := newEditor(t, hall)
	edit(t, e, Change{Author: "engineer", Make: func(d *Draft) error {
		d.Site.Set(yamledit.Path{"notify", "duty", "webhook", "url"}, yamledit.Text("http://127.0.0.1:9/second-secret"))
		d.Site.Set(yamledit.Path{"buses", "row", "retries"}, yamledit.Int(3))
		return nil
	}})
	now, err := e.Read()
	must(t, err)
	_, diff, err := e.Diff(now, 1)
	if err != nil || !strings.Contains(diff, "retries: 3") || strings.Contains(diff, "-secret") {
		t.Errorf("got %v and the diff\n%s", err, diff)
	}
	must(t, os.WriteFile(e.Path, []byte("buses: ["), 0o600))
	_, err = e.Restore(t.Context(), "", "admin", 1)
	must(t, err)
	versions, err := e.Versions()
	must(t, err)
	var authors []string
	for _, version := range versions {
		authors = append(authors, version.Author)
	}
	if content(t, e.Path) != hall || strings.Join(authors, ",") != "admin,,engineer," {
		t.Errorf("the versions are %+v", versions)
	}
	if _, err := e.Restore(t.Context(), "", "admin", 3); !errors.As(err, new(*InvalidError)) {
		t.Errorf("restoring the broken file: got %v", err)
	}
	must(t, os.WriteFile(e.versionPath(2), []byte(content(t, e.versionPath(2))[:200]), 0o600))
	for _, number := range []int{2, 99} {
		if _, err := e.Restore(t.Context(), "", "admin", number); !errors.Is(err, ErrNoVersion) {
			t.Errorf("restoring %d: got %v", number, err)
		}
	}
}

func TestOnlySoManyVersionsAreKeptAndOnlyForTheOwner(t *testing.T) {
	e := newEditor(t, "")
	for i := range MaxVersions + 3 {
		must(t, os.WriteFile(e.Path, fmt.Appendf(nil, "site: {name: %d}", i), 0o600))
		must(t, e.Remember(t.Context()))
	}
	must(t, e.Remember(t.Context()))
	versions, err := e.Versions()
	must(t, err)
	info, err := os.Stat(e.versionPath(versions[0].Number))
	must(t, err)
	if len(versions) != MaxVersions || versions[0].Number != MaxVersions+3 || info.Mode().Perm() != 0o600 {
		t.Errorf("%d versions up to %d, mode %v", len(versions), versions[0].Number, info.Mode())
	}
}
