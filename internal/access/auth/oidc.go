package auth

import (
	"cmp"
	"context"
	"crypto/rand"
	"crypto/subtle"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"sync/atomic"
	"time"

	"github.com/coreos/go-oidc/v3/oidc"
	"golang.org/x/oauth2"
)

const providerTimeout = 10 * time.Second

// ProviderSettings describe an OpenID Connect provider.
type ProviderSettings struct {
	Issuer       string
	ClientID     string
	ClientSecret string
	RedirectURL  string   // "" to take it from the request
	Scopes       []string // besides openid
	GroupsClaim  string
	Groups       []GroupRights
}

// GroupRights are what the members of one of the provider's groups may do.
type GroupRights struct {
	Group string
	Rights
}

// Provider logs people in by the authorization code flow, with PKCE.
type Provider struct {
	settings   ProviderSettings
	client     *http.Client
	discovered atomic.Pointer[oidc.Provider]
}

// Attempt is the state that the browser keeps while it visits the provider.
type Attempt struct{ State, Nonce, Verifier string }

// NewProvider returns a Provider without contacting the identity provider, so that the server can start while
// that is down.
func NewProvider(settings ProviderSettings) *Provider {
	return &Provider{settings: settings, client: &http.Client{Timeout: providerTimeout}}
}

func (p *Provider) discover(ctx context.Context, redirectURL string) (*oidc.Provider, *oauth2.Config, error) {
	provider := p.discovered.Load()
	if provider == nil {
		var err error
		if provider, err = oidc.NewProvider(ctx, p.settings.Issuer); err != nil {
			return nil, nil, fmt.Errorf("ask the provider for its configuration: %w", err)
		}
		p.discovered.Store(provider)
	}
	return provider, &oauth2.Config{
		ClientID: p.settings.ClientID, ClientSecret: p.settings.ClientSecret, Endpoint: provider.Endpoint(),
		RedirectURL: cmp.Or(p.settings.RedirectURL, redirectURL), Scopes: append([]string{oidc.ScopeOpenID}, p.settings.Scopes...),
	}, nil
}

// Begin starts a login. It returns the provider's URL to redirect the browser to, and the state that the
// browser must bring back.
func (p *Provider) Begin(ctx context.Context, redirectURL string) (string, Attempt, error) {
	_, config, err := p.discover(oidc.ClientContext(ctx, p.client), redirectURL)
	if err != nil {
		return "", Attempt{}, err
	}
	attempt := Attempt{State: rand.Text(), Nonce: rand.Text(), Verifier: oauth2.GenerateVerifier()}
	return config.AuthCodeURL(attempt.State, oidc.Nonce(attempt.Nonce), oauth2.S256ChallengeOption(attempt.Verifier)), attempt, nil
}

// Finish verifies the provider's response to a login and returns the user's identity.
func (p *Provider) Finish(ctx context.Context, attempt Attempt, state, code, redirectURL string) (Identity, error) {
	if attempt.State == "" || subtle.ConstantTimeCompare([]byte(state), []byte(attempt.State)) != 1 {
		return Identity{}, errors.New("the answer is not for the login that this browser began")
	}
	ctx = oidc.ClientContext(ctx, p.client)
	provider, config, err := p.discover(ctx, redirectURL)
	if err != nil {
		return Identity{}, err
	}
	tokens, err := config.Exchange(ctx, code, oauth2.VerifierOption(attempt.Verifier))
	if err != nil {
		return Identity{}, fmt.Errorf("redeem the code: %w", err)
	}
	signed, _ := tokens.Extra("id_token").(string)
	token, err := provider.Verifier(&oidc.Config{ClientID: p.settings.ClientID}).Verify(ctx, signed)
	if err != nil {
		return Identity{}, fmt.Errorf("check the ID token: %w", err)
	}
	if token.Nonce != attempt.Nonce {
		return Identity{}, errors.New("the ID token is for another login")
	}
	if token.Subject == "" {
		return Identity{}, errors.New("the ID token names no subject")
	}
	var claims map[string]json.RawMessage
	if err := token.Claims(&claims); err != nil {
		return Identity{}, err
	}
	names := slices.Concat(texts(claims["preferred_username"]), texts(claims["email"]), []string{token.Subject})
	return Identity{Issuer: token.Issuer, Subject: token.Subject, Name: cmp.Or(names...), Rights: p.rightsOf(texts(claims[p.settings.GroupsClaim]))}, nil
}

// texts reads a claim that providers give as a list or, with one item, as a string.
func texts(claim json.RawMessage) []string {
	var one string
	var many []string
	if json.Unmarshal(claim, &one) == nil {
		return []string{one}
	}
	if json.Unmarshal(claim, &many) != nil {
		return nil
	}
	return many
}

// rightsOf returns the highest role among a person's groups, with the locations of all groups that have that
// role.
func (p *Provider) rightsOf(groups []string) Rights {
	var best Rights
	for _, mapping := range p.settings.Groups {
		switch {
		case !slices.Contains(groups, mapping.Group) || mapping.Role < best.Role:
		case mapping.Role > best.Role || mapping.WholeSite():
			best = mapping.Rights
		case !best.WholeSite():
			best.Locations = slices.Concat(best.Locations, mapping.Locations)
		}
	}
	return best
}
