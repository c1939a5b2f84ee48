package main

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/coilwatch/coilwatch/internal/base/service"
	"github.com/coilwatch/coilwatch/internal/storage/salvage"
	"github.com/coilwatch/coilwatch/store"
)

type databaseCommand struct {
	Check   databaseCheckCommand   `cmd:"" help:"Read the whole database, running or not, and say whether it is damaged."`
	Salvage databaseSalvageCommand `cmd:"" help:"Copy what is readable of a stopped server's damaged database into a new one. The damaged file is kept."`
}

type databaseCheckCommand struct{ dataFlag }

func (c *databaseCheckCommand) Run(ctx context.Context) error {
	return service.KeepOwner(c.Data, func() error { return c.run(ctx) })
}

func (c *databaseCheckCommand) run(ctx context.Context) error {
	found, err := salvage.Check(ctx, c.Data)
	path := filepath.Join(c.Data, store.FileName)

	switch {
	case err != nil:
		return err
	case found.Malformed:
		where := ""
		if len(found.Tables) > 0 {
			where = " in " + strings.Join(found.Tables, ", ")
		}
		return fmt.Errorf("%s is damaged%s: stop the server and run coilwatch database salvage, or put a backup in its place with coilwatch restore", path, where)
	case found.DamagedChunks > 0:
		return fmt.Errorf("%d chunks of history in %s are damaged, and are left out when read: a backup may hold them", found.DamagedChunks, path)
	}

	_, err = fmt.Printf("%s is sound.\n", path)
	return err
}

type databaseSalvageCommand struct{ dataFlag }

func (c *databaseSalvageCommand) Run(ctx context.Context) error {
	return service.KeepOwner(c.Data, func() error { return c.run(ctx) })
}

func (c *databaseSalvageCommand) run(ctx context.Context) error {
	// Continue even if the check itself fails, as on a disk with bad sectors, where recovery is needed most.
	found, err := salvage.Check(ctx, c.Data)
	if err == nil && !found.Malformed {
		warnOfDamage(found.DamagedChunks)
		_, err := fmt.Println("Every table of the database can be read, so nothing was changed.")
		return err
	}

	result, err := salvage.Run(ctx, c.Data)
	if err != nil {
		return err
	}

	rows, losses := summarize(result.Tables)
	auditBackup(ctx, c.Data, result.Original, strings.Join(append([]string{"salvaged"}, losses...), "; "))

	report := fmt.Sprintf("Salvaged %d rows into a new database. The damaged one is now in %s.\n", rows, result.Original)
	if len(losses) == 0 {
		report += "No row was lost.\n"
	} else {
		report += "What could not be read may be in a backup:\n  " + strings.Join(losses, "\n  ") + "\n"
	}
	_, err = fmt.Print(report)
	return err
}

func summarize(tables []salvage.Table) (rows int, losses []string) {
	for _, table := range tables {
		rows += table.Rows
		if table.LostPages+table.LostRows > 0 {
			losses = append(losses, fmt.Sprintf("%s: rows kept %d, pages unreadable %d, further rows lost %d", table.Name, table.Rows, table.LostPages, table.LostRows))
		}
	}
	return rows, losses
}
