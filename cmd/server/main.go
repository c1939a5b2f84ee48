// Command server is the coilwatch binary: flags and wiring only.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	"time"

	"github.com/alecthomas/kong"

	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

// version is set by the linker in a release.
var version string

type commandLine struct {
	Demo     demoCommand     `cmd:"" help:"Run a simulated data hall, polled over real Modbus and SNMP."`
	Serve    serveCommand    `cmd:"" help:"Poll a site, and serve its pages and API."`
	Check    checkCommand    `cmd:"" help:"Validate a site file, and print the read plan and load of each bus."`
	Schema   schemaCommand   `cmd:"" help:"Print the JSON Schema of site files or of profiles."`
	Profiles profilesCommand `cmd:"" help:"List the built-in profiles."`
	Import   importCommand   `cmd:"" help:"Turn a register map (CSV, TSV, XLSX) into a profile."`
	Export   exportCommand   `cmd:"" help:"Print a profile as CSV that import reads back."`
	Modbus   modbusCommand   `cmd:"" help:"Talk to a device directly: read, write, scan, identify, diag, raw."`
	SNMP     snmpCommand     `cmd:"" name:"snmp" help:"Talk to an SNMP agent directly."`
	Simulate simulateCommand `cmd:"" help:"Serve any profile as a device, with faults."`
	User     userCommand     `cmd:"" help:"Manage the accounts of a data folder."`
	Token    tokenCommand    `cmd:"" help:"Manage the API tokens of a data folder."`
	Backup   backupCommand   `cmd:"" help:"Copy a data folder, running or not, with its site file into one verified file."`
	Restore  restoreCommand  `cmd:"" help:"Put a backup into the data folder of a stopped server."`
	Database databaseCommand `cmd:"" help:"Check a data folder's database, or salvage a damaged one."`
	Version  versionCommand  `cmd:"" help:"Print the version."`
}

func main() {
	// Set the earliest time that the clock can plausibly show. It is a fixed date rather than the build time,
	// because the build machine's clock may be wrong too.
	clock.SetEarliest(time.Date(2026, time.January, 1, 0, 0, 0, 0, time.UTC))

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// A second signal ends the process at once.
	context.AfterFunc(ctx, stop)
	if len(os.Args) == 1 {
		os.Args = append(os.Args, "--help")
	}
	command := kong.Parse(new(commandLine), append(systemCommands(),
		kong.Name("coilwatch"),
		kong.Description("A web SCADA for Modbus and SNMP equipment."),
		kong.ShortUsageOnError(),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true, NoExpandSubcommands: true}),
		kong.BindTo(ctx, (*context.Context)(nil)),
	)...)
	if err := command.Run(); err != nil {
		report(err)
		os.Exit(1)
	}
}

func report(err error) {
	// Print errors that start with "file:line:" without a prefix, so that editors can jump to the line.
	if problems, ok := errors.AsType[yamlfile.Problems](err); ok {
		fmt.Fprintln(os.Stderr, problems)
		return
	}
	fmt.Fprintln(os.Stderr, "coilwatch:", err)
}

type versionCommand struct{}

func (versionCommand) Run() error {
	_, err := fmt.Println("coilwatch", currentVersion())
	return err
}

func currentVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "(devel)" && info.Main.Version != "" {
		return info.Main.Version
	}
	return "development"
}
