package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/coilwatch/coilwatch/internal/auth"
	"github.com/coilwatch/coilwatch/internal/records"
	"github.com/coilwatch/coilwatch/store"
)

type dataFlag struct {
	Data string `default:"data" placeholder:"DIR" help:"The data folder (default: ${default})."`
}

// withAuth runs work on the accounts of a data folder, which may be new or have a server running.
func (f dataFlag) withAuth(ctx context.Context, work func(*auth.Service) error) error {
	st, err := records.Open(ctx, f.Data)
	if err != nil {
		return err
	}
	return errors.Join(work(auth.NewService(st)), st.Close())
}

// withExistingAuth is withAuth for commands that a mistyped folder would mislead.
func (f dataFlag) withExistingAuth(ctx context.Context, work func(*auth.Service) error) error {
	if _, err := os.Stat(filepath.Join(f.Data, store.FileName)); err != nil {
		return fmt.Errorf("%w: name the server's data folder with --data", err)
	}
	return f.withAuth(ctx, work)
}
