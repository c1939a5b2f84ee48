package rescue

import (
	"crypto/rand"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func write(t *testing.T, path string, records ...string) {
	t.Helper()
	for _, record := range records {
		file, _ := Open(path)
		if err := errors.Join(file.Write([]byte(record)), file.Sync()); err != nil {
			t.Fatal(err)
		}
	}
}

func TestTheNewestRecordIsReadAndTheFileNeverGrows(t *testing.T) {
	path := filepath.Join(t.TempDir(), "rescue")
	for _, record := range []string{"first", strings.Repeat("compressible ", 100_000), "third"} {
		write(t, path, record)

		_, got := Open(path)
		info, err := os.Stat(path)
		if string(got) != record || err != nil || info.Size() != fileSize {
			t.Fatalf("read %d of %d bytes from %v, %v", len(got), len(record), info, err)
		}
	}
}

func TestADamagedRecordGivesWayToTheOneBefore(t *testing.T) {
	for name, c := range map[string]struct {
		damage func([]byte) []byte
		want   string
	}{
		"torn write":   {func(b []byte) []byte { clear(b[slotSize+headerSize:]); return b }, "older"},
		"cut short":    {func(b []byte) []byte { return b[:slotSize+headerSize+2] }, "older"},
		"wrong length": {func(b []byte) []byte { b[slotSize+4] = 0xff; return b }, "older"},
		"emptied":      {func([]byte) []byte { return nil }, ""},
	} {
		t.Run(name, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "rescue")
			write(t, path, "older", "newer")
			content, err := os.ReadFile(path)
			if err := errors.Join(err, os.WriteFile(path, c.damage(content), 0o600)); err != nil {
				t.Fatal(err)
			}

			if _, got := Open(path); string(got) != c.want {
				t.Errorf("read %q, want %q", got, c.want)
			}
		})
	}
}

func TestARecordThatIsTooLargeLeavesTheLastOne(t *testing.T) {
	path := filepath.Join(t.TempDir(), "rescue")
	write(t, path, "kept")
	noise := make([]byte, slotSize)
	_, _ = rand.Read(noise)

	file, _ := Open(path)
	err := file.Write(noise)
	if _, got := Open(path); !errors.Is(err, ErrTooLarge) || string(got) != "kept" {
		t.Errorf("got %v, and then read %q", err, got)
	}
}
