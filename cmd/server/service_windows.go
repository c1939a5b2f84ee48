package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"

	"github.com/alecthomas/kong"

	"github.com/coilwatch/coilwatch/internal/base/service"
	"github.com/coilwatch/coilwatch/store"
)

// systemCommands are the commands that exist only on some operating systems.
func systemCommands() []kong.Option {
	return []kong.Option{kong.DynamicCommand("service", "Install or uninstall the Windows service.", "", new(serviceCommand))}
}

type serviceCommand struct {
	Install   serviceInstallCommand   `cmd:"" help:"Serve now and at each boot, from the site file in %ProgramData%\\Coilwatch."`
	Uninstall serviceUninstallCommand `cmd:"" help:"Stop the service and remove it. The site file and the data stay."`
}

type serviceInstallCommand struct {
	Data string `placeholder:"DIR" help:"The data folder (default: data beside the site file)."`
	listenFlag
	readOnlyFlag
}

func (c *serviceInstallCommand) Run(ctx context.Context) error {
	data, err := filepath.Abs(cmp.Or(c.Data, filepath.Join(service.Home(), "data")))
	if err != nil {
		return err
	}
	entries, _ := os.ReadDir(data) // it need not exist
	if _, missing := os.Stat(filepath.Join(data, store.FileName)); missing != nil && len(entries) > 0 && c.Data != "" {
		return fmt.Errorf("%s holds other files, and would be closed to all but the service: name a new folder with --data", data)
	}
	config := filepath.Join(service.Home(), "site.yaml")
	arguments := []string{"serve", "--config", config, "--data", data, "--listen", c.Listen}
	if c.ReadOnly {
		arguments = append(arguments, "--read-only")
	}
	if err := service.Install(ctx, data, arguments); err != nil {
		return err
	}
	_, err = fmt.Printf("The service is running.\n  Site file:    %s\n  Data folder:  %s\n  Log:          %s\n"+
		"The log has its address and, while there is no account, the link that makes the first.\n", config, data, service.LogFile())
	return err
}

type serviceUninstallCommand struct{}

func (serviceUninstallCommand) Run(ctx context.Context) error {
	if err := service.Uninstall(ctx); err != nil {
		return err
	}
	_, err := fmt.Printf("The service is removed. The data folder and %s are kept.\n", service.Home())
	return err
}
