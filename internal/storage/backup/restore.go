package backup

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/klauspost/compress/zip"

	"github.com/coilwatch/coilwatch/internal/base/diskspace"
	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
	"github.com/coilwatch/coilwatch/store"
)

// Restored says where a restore put things.
type Restored struct {
	SitePath      string // "" if the backup has no site file
	Replaced      string // the folder that now holds what was there before; "" if nothing was
	DamagedChunks int
}

// restoredNames lists what a restore replaces in a data folder, including SQLite's log, which belongs to the
// old database.
var restoredNames = append(sqlitefile.Files(store.FileName), siteFolder)

// Restore unpacks and verifies a backup, and then puts it in the data folder. It refuses a folder that has a
// database, unless force is set. The old files are then moved aside, not deleted.
func Restore(ctx context.Context, dataDir, archivePath string, force bool) (done Restored, err error) {
	archive, err := zip.OpenReader(archivePath)
	if errors.Is(err, zip.ErrFormat) {
		return done, fmt.Errorf("%s is not a Coilwatch backup, or is cut short: name a file that coilwatch backup made", archivePath)
	} else if err != nil {
		return done, err
	}
	defer func() { err = errors.Join(err, archive.Close()) }()
	lock, err := store.Lock(dataDir)
	if err != nil {
		return done, err
	}
	defer func() { err = errors.Join(err, lock.Close()) }()
	old := present(dataDir)
	if len(old) > 0 && !force {
		return done, fmt.Errorf("%s is already there: restore into an empty folder, or add --force to move it aside", filepath.Join(dataDir, old[0]))
	}

	work, err := os.MkdirTemp(dataDir, workPrefix)
	if err != nil {
		return done, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(work)) }()
	if done.DamagedChunks, err = unpack(ctx, archive.File, work); err != nil {
		return done, fmt.Errorf("cannot restore %s, and nothing was changed: %w", archivePath, err)
	}
	if len(old) > 0 {
		if done.Replaced, err = os.MkdirTemp(dataDir, time.Now().UTC().Format("replaced-20060102-150405-")); err != nil {
			return done, err
		}
		if err := move(old, dataDir, done.Replaced); err != nil {
			return done, err
		}
	}
	if _, err := os.Stat(filepath.Join(work, siteFolder)); err == nil {
		done.SitePath = filepath.Join(dataDir, siteFolder, siteFileName)
	}
	if err := move(present(work), work, dataDir); err != nil {
		return done, err
	}
	return done, sqlitefile.ForgetLoss(filepath.Join(dataDir, store.FileName))
}

func present(dir string) (names []string) {
	for _, name := range restoredNames {
		if _, err := os.Lstat(filepath.Join(dir, name)); !errors.Is(err, fs.ErrNotExist) {
			names = append(names, name)
		}
	}
	return names
}

func move(names []string, from, to string) error {
	defer syncFolder(to)
	for _, name := range names {
		if err := os.Rename(filepath.Join(from, name), filepath.Join(to, name)); err != nil {
			return err
		}
	}
	return nil
}

func unpack(ctx context.Context, files []*zip.File, work string) (damagedChunks int, err error) {
	for _, file := range files {
		ours := file.Name == store.FileName || strings.HasPrefix(file.Name, siteFolder+"/")
		if !ours || file.FileInfo().IsDir() { // an archive that was packed again has such extras
			continue
		}
		if err := unpackFile(ctx, file, work); err != nil {
			return 0, fmt.Errorf("%s: %w", file.Name, err)
		}
	}
	database := filepath.Join(work, store.FileName)
	if _, err := os.Stat(database); err != nil {
		return 0, fmt.Errorf("it holds no %s: name a file that coilwatch backup made", store.FileName)
	}
	// Prepare refuses a database from a newer version, and upgrades one from an older version.
	if err := store.Prepare(ctx, work); err != nil {
		return 0, err
	}
	return verifyDatabase(ctx, database)
}

func unpackFile(ctx context.Context, file *zip.File, work string) error {
	name, err := filepath.Localize(file.Name)
	if err != nil {
		return errors.New("the name leads out of the data folder")
	}
	if free, err := diskspace.Free(work); err == nil && uint64(free) < file.UncompressedSize64 {
		return fmt.Errorf("it does not fit in the %s that are free: make room, or choose another --data", diskspace.Format(free))
	}
	path := filepath.Join(work, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	return createFile(path, func(to io.Writer) error { return extract(ctx, to, file) })
}
