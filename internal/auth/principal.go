// Package auth knows who is asking: accounts, passwords, sessions and tokens.
package auth

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/internal/expression"
	"github.com/coilwatch/coilwatch/internal/records"
)

// Rights are what an account or a token may do, and where.
type Rights struct {
	Role      Role
	Locations []string // with all below them; empty for the whole site
}

// Has reports whether the rights include a role.
func (r Rights) Has(role Role) bool { return r.Role >= role }

// WholeSite reports whether the rights are not limited to locations.
func (r Rights) WholeSite() bool { return len(r.Locations) == 0 }

// Configures reports whether the rights allow what concerns the whole site's set-up.
func (r Rights) Configures() bool { return r.Has(Engineer) && r.WholeSite() }

// Sees reports whether a device's location is within the rights.
func (r Rights) Sees(location string) bool {
	if r.WholeSite() {
		return true
	}
	location = CleanLocation(location)
	// An empty limit, which NewRights refuses, must not open the whole site.
	return slices.ContainsFunc(r.Locations, func(own string) bool { return own != "" && expression.Within(location, own) })
}

// String gives the rights as the audit log shows them.
func (r Rights) String() string {
	if r.WholeSite() {
		return r.Role.String()
	}
	return r.Role.String() + " in " + strings.Join(r.Locations, ", ")
}

// CleanLocation returns a location without empty levels and stray spaces.
func CleanLocation(location string) string {
	var levels []string
	for level := range strings.SplitSeq(location, "/") {
		if level = strings.TrimSpace(level); level != "" {
			levels = append(levels, level)
		}
	}
	return strings.Join(levels, "/")
}

// storedRights gives no rights at all for a role that this version does not know.
func storedRights(role string, locations []string) Rights {
	parsed, _ := ParseRole(role)
	return Rights{Role: parsed, Locations: locations}
}

// Principal is who is asking. The zero Principal is nobody.
type Principal struct {
	Rights
	// Name is an account's name, or "token:NAME", "oidc:NAME" or "schedule:ID". Accounts cannot
	// have a colon in their names, so none can pass for another kind.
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
