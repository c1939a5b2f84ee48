package main

import (
	"context"
	"fmt"
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/auth"
)

type tokenCommand struct {
	Create tokenCreateCommand `cmd:"" help:"Create an API token and print only that."`
	List   tokenListCommand   `cmd:"" help:"List the tokens, without their secrets."`
	Revoke tokenRevokeCommand `cmd:"" help:"Revoke a token."`
}

type tokenCreateCommand struct {
	dataFlag
	Name string `required:"" placeholder:"NAME" help:"What the token is for, as the audit log will name it."`
	rightsFlags
	Days int `default:"365" placeholder:"N" help:"How many days it lasts (default: ${default})."`
}

func (c *tokenCreateCommand) Run(ctx context.Context) error {
	rights, err := auth.NewRights(c.Role, c.Location)
	if err != nil {
		return err
	}
	return c.withAuth(ctx, func(service *auth.Service) error {
		token, err := service.CreateToken(ctx, auth.CommandLine(), c.Name, rights, c.Days)
		if err == nil {
			_, err = fmt.Println(token)
		}
		return err
	})
}

type tokenListCommand struct{ dataFlag }

func (c *tokenListCommand) Run(ctx context.Context) error {
	return c.withExistingAuth(ctx, func(service *auth.Service) error {
		tokens, err := service.Credentials(ctx, auth.Token)
		if err != nil {
			return err
		}
		rows := [][]string{{"ID", "NAME", "ROLE", "EXPIRES"}}
		for _, token := range tokens {
			rows = append(rows, []string{strconv.FormatInt(token.ID, 10), token.Name, token.String(), token.Expires.Format(time.DateOnly)})
		}
		return printRows(rows)
	})
}

type tokenRevokeCommand struct {
	ID int64 `arg:"" help:"The token's id, as token list gives it."`
	dataFlag
}

func (c *tokenRevokeCommand) Run(ctx context.Context) error {
	return c.withExistingAuth(ctx, func(service *auth.Service) error {
		return service.Revoke(ctx, auth.CommandLine(), auth.Token, c.ID)
	})
}
