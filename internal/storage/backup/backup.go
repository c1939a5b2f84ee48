// Package backup copies a data folder's database, with the site file and its profiles, into one
// verified zip file, and back.
package backup

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/klauspost/compress/zip"

	"github.com/coilwatch/coilwatch/internal/base/diskspace"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
	"github.com/coilwatch/coilwatch/store"
)

// Result describes a backup that was made.
type Result struct {
	Bytes int64
	// DamagedChunks counts the chunks of history that were already damaged in the database. They are copied as
	// they are.
	DamagedChunks int
}

// Create backs up the data folder, on which a server may be running, to a new file at target.
// The file appears only once it is whole and has been read back. sitePath may be empty.
func Create(ctx context.Context, dataDir, sitePath, target string) (result Result, err error) {
	source := filepath.Join(dataDir, store.FileName)
	if err := checkRoom(source, target); err != nil {
		return result, err
	}
	files, err := siteFiles(sitePath)
	if err != nil {
		return result, fmt.Errorf("%w: %w", i18n.NewCause("cause.cannot_back_up_site"), err)
	}
	work, err := os.MkdirTemp(filepath.Dir(target), workPrefix)
	if err != nil {
		return result, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(work)) }()

	snapshot, draft := filepath.Join(work, store.FileName), filepath.Join(work, "draft.zip")
	if err := sqlitefile.Copy(ctx, source, snapshot); err != nil {
		return result, fmt.Errorf("%w: %w", i18n.NewCause("cause.copy", "path", source), err)
	}
	if result.DamagedChunks, err = verifyDatabase(ctx, snapshot); err != nil {
		return result, err
	}
	if err := writeArchive(ctx, draft, append(files, member{store.FileName, snapshot})); err != nil {
		return result, err
	}
	if result.Bytes, err = verifyArchive(ctx, draft); err != nil {
		return result, fmt.Errorf("%w: %w; %w", i18n.NewCause("cause.backup_does_not_read"), err, i18n.NewCause("cause.check_disk", "path", target))
	}
	if err := os.Rename(draft, target); err != nil {
		return result, err
	}
	syncFolder(filepath.Dir(target))
	return result, nil
}

// workPrefix starts the names of the folders in which backups and restores are prepared.
const workPrefix = ".coilwatch-unfinished-"

// checkRoom refuses a backup that would overwrite a file, or fill a disk that the server may need.
func checkRoom(source, target string) error {
	database, err := os.Stat(source)
	if err != nil {
		return fmt.Errorf("there is no database to back up: %w; name the server's data folder with --data", err)
	}
	if _, err := os.Lstat(target); !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s is already there, or cannot be looked at: name a new file for the backup", target)
	}
	free, err := diskspace.Free(filepath.Dir(target))
	if err != nil {
		return fmt.Errorf("%w: %w; %w",
			i18n.NewCause("cause.cannot_use_folder", "path", filepath.Dir(target)), err, i18n.NewCause("cause.make_or_choose_another"))
	}
	if needed := 2 * database.Size(); free < needed {
		return i18n.NewCause("cause.backup_needs_while_made", "size", diskspace.Format(needed), "path", filepath.Dir(target), "free", diskspace.Format(free))
	}
	return nil
}

func verifyDatabase(ctx context.Context, path string) (damagedChunks int, err error) {
	db := sqlitefile.Readers(path, 1)
	defer func() { err = errors.Join(err, db.Close()) }()
	var verdict string
	if err := db.QueryRowContext(ctx, "PRAGMA integrity_check(1)").Scan(&verdict); err != nil {
		return 0, fmt.Errorf("%w: %w", i18n.NewCause("cause.database_cannot_be_checked"), err)
	}
	if verdict != "ok" {
		return 0, i18n.NewCause("cause.database_damaged_use_earlier", "cause", verdict)
	}
	return history.CountDamaged(ctx, db)
}

// member is a file and its name in the archive.
type member struct{ name, path string }

func writeArchive(ctx context.Context, path string, members []member) error {
	return createFile(path, func(file io.Writer) error {
		archive := zip.NewWriter(file)
		for _, m := range members {
			if err := m.addTo(ctx, archive); err != nil {
				return err
			}
		}
		return archive.Close()
	})
}

func (m member) addTo(ctx context.Context, archive *zip.Writer) (err error) {
	file, err := os.Open(m.path)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	header := &zip.FileHeader{Name: m.name, Method: zip.Deflate, Modified: info.ModTime()}
	header.SetMode(0o600)
	to, err := archive.CreateHeader(header)
	if err != nil {
		return err
	}
	return copyUntilDone(ctx, to, file)
}

// verifyArchive reads every member, which checks its checksum, and returns the archive's size.
func verifyArchive(ctx context.Context, path string) (size int64, err error) {
	archive, err := zip.OpenReader(path)
	if err != nil {
		return 0, err
	}
	defer func() { err = errors.Join(err, archive.Close()) }()
	for _, file := range archive.File {
		if err := extract(ctx, io.Discard, file); err != nil {
			return 0, err
		}
	}
	info, err := os.Stat(path)
	if err != nil {
		return 0, err
	}
	return info.Size(), nil
}
