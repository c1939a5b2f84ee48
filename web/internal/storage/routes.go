// Package storage shows the database's size, and makes and hands out backups.
package storage

import (
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

type server struct{ *core.Server }

// Add adds the routes to a server.
func Add(base *core.Server) {
	s := &server{Server: base}
	s.AddSettingsCard(auth.Viewer, s.storageCard)
	s.AddSettingsTab(backupsPath, "backup.title", auth.Admin, s.showBackups)
	s.Post(backupsPath, auth.Admin, s.makeBackup)
	s.Get(backupsPath+"/{name}", auth.Admin, s.downloadBackup)
	s.addStorageOperations()
}
