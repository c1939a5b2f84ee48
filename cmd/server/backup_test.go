package main

import (
	"errors"
	"path/filepath"
	"testing"

	"github.com/coilwatch/coilwatch/internal/storage/records"
)

func TestBackupAndRestoreAreAudited(t *testing.T) {
	ctx, from, to, file := t.Context(), t.TempDir(), t.TempDir(), filepath.Join(t.TempDir(), "hall.zip")
	running, err := records.Open(ctx, from)
	if err != nil {
		t.Fatal(err)
	}
	err = errors.Join(
		(&backupCommand{dataFlag: dataFlag{from}, File: file}).Run(ctx),
		(&restoreCommand{dataFlag: dataFlag{to}, File: file}).Run(ctx), running.Close())
	if err != nil {
		t.Fatal(err)
	}
	for dir, what := range map[string]string{from: "made", to: "restored"} {
		st, err := records.Open(ctx, dir)
		if err != nil {
			t.Fatal(err)
		}
		entries, err := st.Audit(ctx, records.AuditQuery{Limit: 10})
		if err = errors.Join(err, st.Close()); err != nil || len(entries) != 1 || entries[0].Target != file || entries[0].Detail != what {
			t.Errorf("the log of what was %s is %+v, %v", what, entries, err)
		}
	}
}
