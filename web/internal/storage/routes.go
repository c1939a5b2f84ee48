// Package storage shows the database's size, and makes and hands out backups.
package storage

import (
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/storage/backup"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// Deps are the parts of the running site that this package uses.
type Deps struct {
	Backups *backup.Service
	History *history.History
	Store   *records.Store
}

type server struct {
	*core.Server
	Deps
}

// Add adds the routes to a server.
func Add(base *core.Server, deps Deps) {
	s := &server{Server: base, Deps: deps}
	s.AddSettingsCard(auth.Viewer, s.storageCard)
	s.AddSettingsTab(backupsPath, "backup.title", auth.Admin, s.showBackups)
	s.Post(backupsPath, auth.Admin, s.makeBackup)
	s.Get(backupsPath+"/{name}", auth.Admin, s.downloadBackup)
	s.addStorageOperations()
}
