package storage

import (
	"context"
	"net/http"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

type storageJSON struct {
	FileBytes    int64     `json:"file_bytes"`
	RoomBytes    int64     `json:"room_bytes" doc:"Left before the size cap is reached or the disk is full."`
	BytesPerDay  int64     `json:"bytes_per_day,omitempty" doc:"Missing for the first minute, as is days_left."`
	DaysLeft     *int64    `json:"days_left,omitempty"`
	Oldest       time.Time `json:"oldest,omitzero"`
	DroppedScans int64     `json:"dropped_scans" doc:"Since the server started, because the disk took none."`
}

type backupJSON struct {
	Name      string    `json:"name"`
	Time      time.Time `json:"time"`
	Bytes     int64     `json:"bytes"`
	Scheduled bool      `json:"scheduled"`
}

type backupList struct {
	Backups []backupJSON `json:"backups" nullable:"false"`
}

type backupPath struct {
	Name string `path:"name"`
}

func (s *server) addStorageOperations() {
	tags := []string{"History"}
	core.AddOperation(s.Server, auth.Viewer, huma.Operation{
		OperationID: "get-storage", Method: http.MethodGet, Path: "/storage", Tags: tags, Summary: "Say how large the history is, and how it grows",
	}, s.getStorage)
	core.AddOperation(s.Server, auth.Admin, huma.Operation{
		OperationID: "list-backups", Method: http.MethodGet, Path: "/backups", Tags: tags, Summary: "List the backups, newest first",
	}, func(ctx context.Context, _ *struct{}) (*core.Answer[backupList], error) {
		files, err := s.listBackups(ctx)
		list := backupList{Backups: []backupJSON{}}
		for _, file := range files {
			list.Backups = append(list.Backups, backupJSON(file))
		}
		return &core.Answer[backupList]{Body: list}, err
	})
	core.AddOperation(s.Server, auth.Admin, huma.Operation{
		OperationID: "make-backup", Method: http.MethodPost, Path: "/backups", Tags: tags, Summary: "Make a backup now", DefaultStatus: http.StatusCreated,
	}, func(ctx context.Context, _ *struct{}) (*core.Answer[backupJSON], error) {
		file, err := s.backUpNow(ctx)
		return &core.Answer[backupJSON]{Body: backupJSON(file)}, err
	})
	core.AddOperation(s.Server, auth.Admin, huma.Operation{
		OperationID: "get-backup", Method: http.MethodGet, Path: "/backups/{name}", Tags: tags, Summary: "Download a backup",
	}, func(context.Context, *backupPath) (*huma.StreamResponse, error) {
		return s.StreamPage(s.downloadBackup), nil
	})
}

func (s *server) getStorage(ctx context.Context, _ *struct{}) (*core.Answer[storageJSON], error) {
	usage, err := s.History.Usage(ctx)
	described := storageJSON{
		FileBytes: usage.FileBytes, RoomBytes: usage.RoomBytes, BytesPerDay: usage.BytesPerDay, Oldest: s.Stamp(usage.Oldest), DroppedScans: usage.DroppedScans,
	}
	if days, measured := usage.DaysLeft(); measured {
		described.DaysLeft = &days
	}
	return &core.Answer[storageJSON]{Body: described}, err
}
