package main

import (
	"context"
	"fmt"
	"os"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/auth"
)

type userCommand struct {
	Add    userAddCommand    `cmd:"" help:"Add an account. The password is asked for, or read from standard input."`
	Passwd userPasswdCommand `cmd:"" help:"Set an account's password, also a lost one, and end its sessions."`
	List   userListCommand   `cmd:"" help:"List the accounts."`
	Remove userRemoveCommand `cmd:"" help:"Remove an account."`
}

type rightsFlags struct {
	Role     string   `required:"" placeholder:"ROLE" help:"viewer, operator, engineer or admin."`
	Location []string `sep:"none" placeholder:"LOCATION" help:"Limit it to this location and those below it. Repeatable."`
}

type accountArguments struct {
	Name string `arg:"" help:"The account's name."`
	dataFlag
}

type userAddCommand struct {
	accountArguments
	rightsFlags
}

func (c *userAddCommand) Run(ctx context.Context) error {
	rights, err := auth.NewRights(c.Role, c.Location)
	if err != nil {
		return err
	}
	password, err := askPassword(ctx)
	if err != nil {
		return err
	}
	return c.withAuth(ctx, func(service *auth.Service) error {
		return service.AddAccount(ctx, auth.CommandLine(), c.Name, password, rights)
	})
}

type userPasswdCommand struct{ accountArguments }

func (c *userPasswdCommand) Run(ctx context.Context) error {
	return c.withExistingAuth(ctx, func(service *auth.Service) error {
		password, err := askPassword(ctx)
		if err != nil {
			return err
		}
		return service.ChangeAccount(ctx, auth.CommandLine(), c.Name, auth.AccountChange{Password: &password})
	})
}

type userRemoveCommand struct{ accountArguments }

func (c *userRemoveCommand) Run(ctx context.Context) error {
	return c.withExistingAuth(ctx, func(service *auth.Service) error {
		return service.RemoveAccount(ctx, auth.CommandLine(), c.Name)
	})
}

type userListCommand struct{ dataFlag }

func (c *userListCommand) Run(ctx context.Context) error {
	return c.withExistingAuth(ctx, func(service *auth.Service) error {
		accounts, err := service.Accounts(ctx)
		if err != nil {
			return err
		}
		rows := [][]string{{"NAME", "ROLE", "CREATED"}}
		for _, account := range accounts {
			rows = append(rows, []string{account.Name, account.String(), account.Created.Format(time.DateOnly)})
		}
		return printRows(rows)
	})
}

func printRows(rows [][]string) error {
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		if _, err := fmt.Fprintln(table, strings.Join(row, "\t")); err != nil {
			return err
		}
	}
	return table.Flush()
}
