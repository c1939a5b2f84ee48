package main

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/engine/plant"
	"github.com/coilwatch/coilwatch/internal/field/demo"
	"github.com/coilwatch/coilwatch/internal/storage/board"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/store"
)

const (
	demoAccount = "demo"
	// demoSiteFile is the name of the demo's site file. Its presence marks a data folder as the demo's.
	demoSiteFile = "demo-site.yaml"
)

type demoCommand struct {
	listenFlag
	Data string `placeholder:"DIR" help:"Keep the demo's data in this folder. By default it is deleted at the end."`
}

func (c *demoCommand) Run(ctx context.Context) (err error) {
	dir := c.Data
	if dir == "" {
		if dir, err = os.MkdirTemp("", "coilwatch-demo-"); err != nil {
			return err
		}
		defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	}
	hall, err := startHall(ctx, dir)
	if hall != nil {
		defer hall.Close()
	}
	if err != nil {
		return err
	}
	loaded, err := site.Load(filepath.Join(dir, demoSiteFile))
	if err != nil {
		return err
	}
	return serve(ctx, serving{Options: plant.Options{Site: loaded, DataDir: dir}, listen: c.Listen, demo: true, greet: greetWithDemoLogin})
}

// startHall starts the simulated equipment and writes its site file. A new data folder also gets history and
// some boards. It refuses a real site's folder, which must not get invented readings or a printed login.
func startHall(ctx context.Context, dir string) (hall *demo.Hall, err error) {
	lock, err := store.Lock(dir)
	if err != nil {
		return nil, err
	}
	defer lock.Close()
	st, err := records.Open(ctx, dir)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, st.Close()) }()

	var past *demo.Past
	path := filepath.Join(dir, demoSiteFile)
	if _, missing := os.Stat(path); missing != nil {
		if past, err = prepareNewDemo(ctx, st, dir); err != nil {
			return nil, err
		}
	}
	// The equipment ignores the stop signal. Otherwise its devices would go offline while the server is still
	// stopping.
	if hall, err = demo.Start(context.WithoutCancel(ctx), past); err != nil {
		return nil, err
	}
	return hall, os.WriteFile(path, hall.SiteYAML(), 0o600)
}

func prepareNewDemo(ctx context.Context, st *records.Store, dir string) (*demo.Past, error) {
	served, err := st.ConfigFiles(ctx)
	if err != nil {
		return nil, err
	}
	if len(served) > 0 {
		return nil, fmt.Errorf("%s holds the data of a real site: give the demo another folder with --data, or none", dir)
	}
	owner := auth.Principal{Name: demoAccount, Rights: auth.Rights{Role: auth.Admin}}
	if err := demo.AddBoards(auth.With(ctx, owner), board.NewShelf(ctx, st)); err != nil {
		return nil, err
	}
	readings, err := st.OpenHistory(ctx, demo.HistoryOptions())
	return &demo.Past{Store: st, History: readings, Operator: owner}, err
}

func greetWithDemoLogin(ctx context.Context, running *plant.Plant, url string) error {
	password := strings.ToLower(rand.Text()[:12])
	err := running.Auth.ChangeAccount(ctx, auth.CommandLine(), demoAccount, auth.AccountChange{Password: &password})
	if errors.As(err, new(auth.NotFoundError)) {
		err = running.Auth.AddAccount(ctx, auth.CommandLine(), demoAccount, password, auth.Rights{Role: auth.Admin})
	}
	if err == nil {
		fmt.Printf("The Coilwatch demo is running. Press Ctrl-C to stop it.\n\n  URL:       %s/\n  Name:      %s\n  Password:  %s\n\n", url, demoAccount, password)
	}
	return err
}
