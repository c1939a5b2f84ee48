package auth

import (
	"context"
	"errors"
	"fmt"

	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// Identity is someone whom an identity provider vouches for.
type Identity struct {
	Rights
	// Only the issuer and the subject together identify a person for good (OpenID Connect Core, section 5.7).
	Issuer, Subject string
	Name            string
}

// LoginExternal starts a session for someone whom an identity provider has authenticated, and returns the
// session's secret.
func (s *Service) LoginExternal(ctx context.Context, identity Identity, address string) (string, error) {
	ctx, cancel := context.WithTimeout(ctx, requestTimeout)
	defer cancel()

	name, err := s.nameOf(ctx, identity)
	if err != nil {
		return "", err
	}

	who := Principal{Name: name, Address: address, Rights: identity.Rights}
	entry := who.Entry(audit.Login, identity.Subject)
	if who.Role == Nobody {
		entry.Outcome = "refused"
		entry.SetDetail(i18n.NewMessage("audit_detail.no_group"))
		s.Record(ctx, entry)
		return "", i18n.NewError("login.no_group", "name", identity.Name)
	}
	return s.startSession(ctx, who, records.Account{}, entry)
}

// nameOf returns the user name for an external identity. No other identity has ever had that name.
func (s *Service) nameOf(ctx context.Context, identity Identity) (string, error) {
	wanted := "oidc:" + identity.Name
	holder := hashSecret(identity.Issuer + " " + identity.Subject)

	name, err := s.store.HeldName(ctx, wanted, holder)
	switch {
	case !errors.Is(err, records.ErrNotFound):
		return name, err
	case identity.Role == Nobody: // someone who is refused must not use up a name
		return fmt.Sprintf("%s#%x", wanted, holder[:6]), nil
	}
	return s.store.ClaimName(ctx, wanted, holder)
}
