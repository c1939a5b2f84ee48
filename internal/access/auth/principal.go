// Package auth authenticates requests, and manages accounts, passwords, sessions and tokens.
package auth

import (
	"context"
	"time"

	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// Principal identifies who makes a request. The zero Principal is someone who is not logged in.
type Principal struct {
	Rights
	// Name is an account's name, or "token:NAME", "oidc:NAME", "schedule:ID" or "keepalive:ID".
	// Accounts cannot have a colon in their names, so none can pass for another kind.
	Name    string
	Address string // the client's IP address
	Account string // set only for a login by password

	secret string
}

// CommandLine is whoever runs a command on the data folder.
func CommandLine() Principal {
	return Principal{Name: "local:command-line", Rights: Rights{Role: Admin}}
}

// Entry starts an audit entry for something that the principal does now.
func (p Principal) Entry(action, target string) records.AuditEntry {
	return records.AuditEntry{Time: time.Now(), Actor: p.Name, Address: p.Address, Action: action, Target: target}
}

type principalKey struct{}

// With returns a context that carries the principal.
func With(ctx context.Context, principal Principal) context.Context {
	return context.WithValue(ctx, principalKey{}, principal)
}

// From returns the context's principal, or nobody.
func From(ctx context.Context) Principal {
	principal, _ := ctx.Value(principalKey{}).(Principal)
	return principal
}
