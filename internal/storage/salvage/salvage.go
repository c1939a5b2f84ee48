// Package salvage checks a data folder's database, and copies what can still be read of a damaged
// one into a new file.
//
// It reads the file's pages itself. SQLite reaches a row only through every page above it, so one
// bad page could cost a whole table, or with the first page the whole database.
package salvage

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/coilwatch/coilwatch/internal/base/diskspace"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
	"github.com/coilwatch/coilwatch/store"
)

// Table says what became of one table.
type Table struct {
	Name      string
	Rows      int // that were kept
	LostPages int // with an unknown number of rows
	LostRows  int // that were malformed, or belong to a lost row of another table
}

// Result says what a salvage did.
type Result struct {
	Tables   []Table
	Original string // the folder that now holds the damaged file
}

// Run replaces the database of a stopped server by a new one with every row that can be read.
// The damaged file is moved aside unchanged, and only once the new one is complete.
func Run(ctx context.Context, dataDir string) (result Result, err error) {
	path := filepath.Join(dataDir, store.FileName)
	if err := checkRoom(path); err != nil {
		return Result{}, err
	}

	lock, err := store.Lock(dataDir)
	if err != nil {
		return Result{}, err
	}
	defer func() { err = errors.Join(err, lock.Close()) }()

	work, err := os.MkdirTemp(dataDir, ".coilwatch-unfinished-")
	if err != nil {
		return Result{}, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(work)) }()

	rebuilt := filepath.Join(work, store.FileName)
	result.Tables, err = rebuild(ctx, path, rebuilt)
	if err == nil {
		err = store.Prepare(ctx, work)
	}
	if err != nil {
		return Result{}, fmt.Errorf("cannot salvage %s, and nothing was changed: %w", path, sqlitefile.Explain(err))
	}

	result.Original, err = sqlitefile.SetAside(path, "damaged")
	if err != nil {
		return Result{}, err
	}
	return result, os.Rename(rebuilt, path)
}

func checkRoom(path string) error {
	size, err := databaseSize(path)
	if err != nil {
		return err
	}

	free, err := diskspace.Free(filepath.Dir(path))
	if err == nil && free < size {
		return fmt.Errorf("the new database needs up to %s, and %s are free: make room, or copy the data folder to a larger disk",
			diskspace.Format(size), diskspace.Format(free))
	}
	return nil
}

func databaseSize(path string) (int64, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return 0, fmt.Errorf("%w: name the server's data folder with --data, or put a backup there with coilwatch restore", err)
	case info.Size() < fileHeaderSize:
		return 0, fmt.Errorf("%s is empty: put a backup in its place with coilwatch restore --force", path)
	}
	return info.Size(), nil
}

// source is a damaged database.
type source struct {
	file    *pageFile
	parents *pointerMap
	schema  schema
}

func rebuild(ctx context.Context, from, to string) (tables []Table, err error) {
	file, err := openPageFile(from)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, file.close()) }()

	s := &source{file: file, parents: readPointerMap(file)}
	s.schema = s.readSchema()
	if len(s.schema) == 0 {
		return nil, errors.New("no table can be found in it: put a backup in its place with coilwatch restore --force")
	}

	if err := sqlitefile.Create(ctx, to); err != nil {
		return nil, err
	}
	target := sqlitefile.Writer(to)
	defer func() { err = errors.Join(err, target.Close()) }()

	if err := s.copySchema(ctx, target); err != nil {
		return nil, err
	}
	if err := s.completeSchema(ctx, target); err != nil {
		return nil, err
	}

	// Use a rollback journal, since a write-ahead log would double the disk space needed. Foreign keys are off
	// because orphaned rows are deleted at the end.
	if _, err := target.ExecContext(ctx, `PRAGMA journal_mode = delete; PRAGMA foreign_keys = off`); err != nil {
		return nil, err
	}
	err = sqlitefile.Transact(ctx, target, func(tx *sql.Tx) (err error) {
		tables, err = s.copyRows(ctx, tx)
		return err
	})
	return tables, err
}

func (s *source) copyRows(ctx context.Context, tx *sql.Tx) (tables []Table, err error) {
	names, err := tableNames(ctx, tx)
	if err != nil {
		return nil, err
	}

	for _, name := range names {
		if name == versionTable {
			continue
		}
		table, err := s.copyTable(ctx, tx, name)
		if err != nil {
			return nil, err
		}
		tables = append(tables, table)
	}

	orphans, err := deleteOrphans(ctx, tx)
	if err != nil {
		return nil, err
	}
	for i := range tables {
		tables[i].Rows -= orphans[tables[i].Name]
		tables[i].LostRows += orphans[tables[i].Name]
	}

	if err := mergeSequences(ctx, tx); err != nil {
		return nil, err
	}
	return tables, history.Repair(ctx, tx)
}
