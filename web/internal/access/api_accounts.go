package access

import (
	"context"
	"net/http"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

var accessTags = []string{"Access"}

type accountJSON struct {
	Name      string    `json:"name"`
	Role      string    `json:"role" enum:"viewer,operator,engineer,admin"`
	Locations []string  `json:"locations" nullable:"false" doc:"Empty for the whole site."`
	Created   time.Time `json:"created,omitzero"`
}

type accountList struct {
	Accounts []accountJSON `json:"accounts" nullable:"false"`
}

type newAccount struct {
	Name      string   `json:"name"`
	Password  string   `json:"password"`
	Role      string   `json:"role" enum:"viewer,operator,engineer,admin"`
	Locations []string `json:"locations,omitempty"`
}

type accountChange struct {
	Name string `path:"name"`
	Body struct {
		Role      string    `json:"role,omitempty" enum:"viewer,operator,engineer,admin"`
		Locations *[]string `json:"locations,omitempty" doc:"Given together with role. Empty for the whole site."`
		Password  *string   `json:"password,omitempty"`
	}
}

type accountPath struct {
	Name string `path:"name"`
}

type passwordChange struct {
	Current  string `json:"current"`
	Password string `json:"password"`
}

func (s *server) addAccountOperations() {
	core.AddOperation(s.Server, auth.Viewer, huma.Operation{
		OperationID: "get-caller", Method: http.MethodGet, Path: "/me", Tags: accessTags, Summary: "Say who is asking, and with what rights",
	}, func(ctx context.Context, _ *struct{}) (*core.Answer[accountJSON], error) {
		who := auth.From(ctx)
		return &core.Answer[accountJSON]{Body: describeAccount(auth.Account{Name: who.Name, Rights: who.Rights})}, nil
	})
	core.AddOperation(s.Server, auth.Viewer, huma.Operation{
		OperationID: "change-own-password", Method: http.MethodPut, Path: "/me/password", Tags: accessTags,
		Summary: "Change the password of the session's account, and end its sessions",
	}, func(ctx context.Context, input *core.Answer[passwordChange]) (*struct{}, error) {
		return &struct{}{}, s.Auth.ChangeOwnPassword(ctx, auth.From(ctx), input.Body.Current, input.Body.Password)
	})
	core.AddOperation(s.Server, auth.Admin, huma.Operation{
		OperationID: "list-accounts", Method: http.MethodGet, Path: "/accounts", Tags: accessTags, Summary: "List the accounts",
	}, s.listAccounts)
	core.AddOperation(s.Server, auth.Admin, huma.Operation{
		OperationID: "add-account", Method: http.MethodPost, Path: "/accounts", Tags: accessTags, Summary: "Add an account",
	}, func(ctx context.Context, input *core.Answer[newAccount]) (*struct{}, error) {
		rights, err := auth.NewRights(input.Body.Role, input.Body.Locations)
		if err != nil {
			return nil, err
		}
		return &struct{}{}, s.Auth.AddAccount(ctx, auth.From(ctx), input.Body.Name, input.Body.Password, rights)
	})
	core.AddOperation(s.Server, auth.Admin, huma.Operation{
		OperationID: "change-account", Method: http.MethodPatch, Path: "/accounts/{name}", Tags: accessTags, Summary: "Change an account, and end its sessions",
	}, s.patchAccount)
	core.AddOperation(s.Server, auth.Admin, huma.Operation{
		OperationID: "remove-account", Method: http.MethodDelete, Path: "/accounts/{name}", Tags: accessTags, Summary: "Remove an account",
	}, func(ctx context.Context, path *accountPath) (*struct{}, error) {
		return &struct{}{}, s.Auth.RemoveAccount(ctx, auth.From(ctx), path.Name)
	})
}

func (s *server) listAccounts(ctx context.Context, _ *struct{}) (*core.Answer[accountList], error) {
	accounts, err := s.Auth.Accounts(ctx)
	list := accountList{Accounts: []accountJSON{}}
	for _, account := range accounts {
		account.Created = s.Stamp(account.Created)
		list.Accounts = append(list.Accounts, describeAccount(account))
	}
	return &core.Answer[accountList]{Body: list}, err
}

func (s *server) patchAccount(ctx context.Context, input *accountChange) (*struct{}, error) {
	change := auth.AccountChange{Password: input.Body.Password}
	// A role must come with its locations. Alone it could be taken to mean the whole site, and widen the
	// rights.
	if (input.Body.Role == "") != (input.Body.Locations == nil) {
		return nil, i18n.NewError("account.role_with_locations")
	}
	if input.Body.Role != "" {
		rights, err := auth.NewRights(input.Body.Role, *input.Body.Locations)
		if err != nil {
			return nil, err
		}
		change.Rights = &rights
	}
	return &struct{}{}, s.Auth.ChangeAccount(ctx, auth.From(ctx), input.Name, change)
}

func describeAccount(account auth.Account) accountJSON {
	return accountJSON{Name: account.Name, Role: account.Role.String(), Locations: append([]string{}, account.Locations...), Created: account.Created}
}
