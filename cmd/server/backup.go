package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"

	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/diskspace"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/service"
	"github.com/coilwatch/coilwatch/internal/storage/backup"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

type backupCommand struct {
	dataFlag
	Config string `placeholder:"FILE" help:"The site file (default: the one last served from this data folder)."`
	File   string `arg:"" help:"The zip file to make. It must not exist."`
}

func (c *backupCommand) Run(ctx context.Context) error {
	return service.KeepOwner(c.Data, func() error { return c.run(ctx) })
}

func (c *backupCommand) run(ctx context.Context) error {
	sitePath := cmp.Or(c.Config, backup.LastSitePath(c.Data))
	result, err := backup.Create(ctx, c.Data, sitePath, c.File)
	if err != nil {
		return err
	}
	auditBackup(ctx, c.Data, c.File, "audit_detail.made")
	contents := "the database, " + sitePath + " and its profiles"
	if sitePath == "" {
		contents = "the database"
		fmt.Fprintln(os.Stderr, "warning: no site file is in the backup: name it with --config")
	}
	warnOfDamage(result.DamagedChunks)
	_, err = fmt.Printf("Backed up %s to %s (%s), and verified it.\n", contents, c.File, diskspace.Format(result.Bytes))
	return err
}

type restoreCommand struct {
	dataFlag
	Force bool   `help:"Move aside what the data folder holds already."`
	File  string `arg:"" help:"A file that backup made."`
}

func (c *restoreCommand) Run(ctx context.Context) error {
	return service.KeepOwner(c.Data, func() error { return c.run(ctx) })
}

func (c *restoreCommand) run(ctx context.Context) error {
	done, err := backup.Restore(ctx, c.Data, c.File, c.Force)
	if err != nil {
		return err
	}
	auditBackup(ctx, c.Data, c.File, "audit_detail.restored")
	warnOfDamage(done.DamagedChunks)
	report := fmt.Sprintf("Restored %s into %s.\n", c.File, c.Data)
	if done.Replaced != "" {
		report += fmt.Sprintf("What was there before is now in %s.\n", done.Replaced)
	}
	if done.SitePath != "" {
		report += fmt.Sprintf("The backup's site file is %s: copy it into place, or serve it with --config.\n", done.SitePath)
	}
	_, err = fmt.Print(report)
	return err
}

// auditBackup records a backup in the audit log. If that fails it only warns, because a backup matters most
// when the disk is full or read-only.
func auditBackup(ctx context.Context, dataDir, file, message string) {
	if absolute, err := filepath.Abs(file); err == nil {
		file = absolute
	}
	entry := auth.CommandLine().Entry(audit.Backup, file)
	entry.SetDetail(i18n.NewMessage(message))
	if err := records.AppendAuditIn(context.WithoutCancel(ctx), dataDir, entry); err != nil {
		fmt.Fprintf(os.Stderr, "warning: the audit log does not record this: %v\n", err)
	}
}

func warnOfDamage(chunks int) {
	if chunks > 0 {
		fmt.Fprintf(os.Stderr, "warning: %d chunks of history are damaged: keep the earlier backups, which may hold them\n", chunks)
	}
}
