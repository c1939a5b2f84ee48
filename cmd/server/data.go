package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/service"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/store"
)

const defaultDataDir = "data"

type dataFlag struct {
	Data string `default:"data" placeholder:"DIR" help:"The data folder (default: ${default})."`
}

// withAuth runs work on the accounts of a data folder, which may be new or have a server running.
func (f dataFlag) withAuth(ctx context.Context, work func(*auth.Service) error) error {
	if _, missing := os.Stat(f.Data); missing != nil && f.Data == defaultDataDir {
		fmt.Fprintf(os.Stderr, "warning: making the new data folder ./%s: if a server has another, name that with --data\n", f.Data)
	}
	return service.KeepOwner(f.Data, func() error {
		st, err := records.Open(ctx, f.Data)
		if err != nil {
			return err
		}
		return errors.Join(work(auth.NewService(st)), st.Close())
	})
}

// withExistingAuth is withAuth, but refuses a folder without a database. A mistyped folder would otherwise
// look like one with no accounts.
func (f dataFlag) withExistingAuth(ctx context.Context, work func(*auth.Service) error) error {
	if _, err := os.Stat(filepath.Join(f.Data, store.FileName)); err != nil {
		return fmt.Errorf("%w: name the server's data folder with --data", err)
	}
	return f.withAuth(ctx, work)
}
