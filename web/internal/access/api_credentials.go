package access

import (
	"context"
	"net/http"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

type credentialJSON struct {
	ID        int64     `json:"id"`
	Name      string    `json:"name"`
	Role      string    `json:"role"`
	Locations []string  `json:"locations" nullable:"false"`
	Address   string    `json:"address,omitempty"`
	Created   time.Time `json:"created"`
	Expires   time.Time `json:"expires"`
}

type tokenList struct {
	Tokens []credentialJSON `json:"tokens" nullable:"false"`
}

type sessionList struct {
	Sessions []credentialJSON `json:"sessions" nullable:"false"`
}

type newToken struct {
	Name      string   `json:"name"`
	Role      string   `json:"role" enum:"viewer,operator,engineer,admin"`
	Locations []string `json:"locations,omitempty"`
	Days      *int     `json:"days,omitempty" doc:"How long it lasts; 365 by default."`
}

type createdToken struct {
	Token string `json:"token" doc:"It cannot be shown again."`
}

type credentialPath struct {
	ID int64 `path:"id"`
}

func (s *server) addCredentialOperations() {
	core.AddOperation(s.Server, auth.Admin, huma.Operation{
		OperationID: "list-tokens", Method: http.MethodGet, Path: "/tokens", Tags: accessTags, Summary: "List the API tokens",
	}, func(ctx context.Context, _ *struct{}) (*core.Answer[tokenList], error) {
		tokens, err := s.describeCredentials(ctx, auth.Token)
		return &core.Answer[tokenList]{Body: tokenList{tokens}}, err
	})
	core.AddOperation(s.Server, auth.Admin, huma.Operation{
		OperationID: "create-token", Method: http.MethodPost, Path: "/tokens", Tags: accessTags, Summary: "Create an API token",
		DefaultStatus: http.StatusCreated,
	}, s.postToken)
	core.AddOperation(s.Server, auth.Admin, huma.Operation{
		OperationID: "list-sessions", Method: http.MethodGet, Path: "/sessions", Tags: accessTags, Summary: "List the open sessions",
	}, func(ctx context.Context, _ *struct{}) (*core.Answer[sessionList], error) {
		sessions, err := s.describeCredentials(ctx, auth.Session)
		return &core.Answer[sessionList]{Body: sessionList{sessions}}, err
	})
	for _, kind := range []auth.Kind{auth.Token, auth.Session} {
		name := string(kind)
		core.AddOperation(s.Server, auth.Admin, huma.Operation{
			OperationID: "revoke-" + name, Method: http.MethodDelete, Path: "/" + name + "s/{id}", Tags: accessTags,
			Summary: "Revoke a " + name + ", and close its websockets",
		}, func(ctx context.Context, path *credentialPath) (*struct{}, error) {
			return &struct{}{}, s.Auth.Revoke(ctx, auth.From(ctx), kind, path.ID)
		})
	}
}

func (s *server) postToken(ctx context.Context, input *core.Answer[newToken]) (*core.Answer[createdToken], error) {
	rights, err := auth.NewRights(input.Body.Role, input.Body.Locations)
	if err != nil {
		return nil, err
	}
	days := auth.DefaultTokenDays
	if input.Body.Days != nil {
		days = *input.Body.Days
	}
	token, err := s.Auth.CreateToken(ctx, auth.From(ctx), input.Body.Name, rights, days)
	return &core.Answer[createdToken]{Body: createdToken{token}}, err
}

func (s *server) describeCredentials(ctx context.Context, kind auth.Kind) ([]credentialJSON, error) {
	credentials, err := s.Auth.Credentials(ctx, kind)
	described := []credentialJSON{}
	for _, c := range credentials {
		described = append(described, credentialJSON{
			ID: c.ID, Name: c.Name, Role: c.Role.String(), Locations: append([]string{}, c.Locations...), Address: c.Address,
			Created: s.Stamp(c.Created), Expires: s.Stamp(c.Expires),
		})
	}
	return described, err
}
