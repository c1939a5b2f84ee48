package auth

import (
	"context"
	"errors"
	"log/slog"
	"math/rand/v2"
	"reflect"
	"time"

	"github.com/coilwatch/coilwatch/internal/storage/records"
)

const (
	// MaxSessionAge ends even a session that is in constant use.
	MaxSessionAge = 30 * 24 * time.Hour
	// An identity provider's word on someone's groups is not trusted for longer than a shift or two.
	maxExternalSessionAge = 24 * time.Hour
	// recheckInterval bounds how long a websocket outlives a revocation by another process.
	recheckInterval = 2 * time.Second
)

// Authenticate returns who holds a session's or a token's secret, or nobody. Using a session
// keeps it open.
func (s *Service) Authenticate(ctx context.Context, secret, address string) (Principal, error) {
	nobody := Principal{Address: address}
	if secret == "" {
		return nobody, nil
	}
	credential, err := s.find(ctx, secret)
	if errors.Is(err, records.ErrNotFound) || (err == nil && !credential.Expires.After(time.Now())) {
		return nobody, nil
	}
	if err != nil {
		return nobody, err
	}
	name := credential.Name
	if credential.Kind == string(Token) {
		name = tokenPrefix + name
	} else {
		s.keepOpen(ctx, credential)
	}
	return Principal{
		Name: name, Account: credential.Account, Address: address, secret: secret,
		Rights: storedRights(credential.Role, credential.Locations),
	}, nil
}

func (s *Service) find(ctx context.Context, secret string) (records.Credential, error) {
	s.mu.Lock()
	session, isUnstored := s.unstored[secret]
	s.mu.Unlock()
	if !isUnstored {
		return s.store.Credential(ctx, hashSecret(secret))
	}
	if session.credential.Account == "" {
		return session.credential, nil
	}
	account, err := s.store.Account(ctx, session.credential.Account)
	if err == nil && !reflect.DeepEqual(account, session.login) {
		err = records.ErrNotFound
	}
	return session.credential, err
}

// keepOpen moves a session's expiry in steps, so that few requests write to the disk.
func (s *Service) keepOpen(ctx context.Context, session records.Credential) {
	age := MaxSessionAge
	if session.Account == "" {
		age = maxExternalSessionAge
	}
	expires := time.Now().Add(s.idle())
	if limit := session.Created.Add(age); expires.After(limit) {
		expires = limit
	}
	if session.ID == 0 || expires.Sub(session.Expires).Abs() < s.idle()/20 {
		return
	}
	if err := s.store.ExtendCredential(ctx, session.ID, expires); err != nil {
		slog.Debug("cannot extend a session", "error", err)
	}
}

// AwaitEnd waits until the principal's session or token has expired or been revoked, and then
// reports true. It reports false if the context ends first.
func (s *Service) AwaitEnd(ctx context.Context, who Principal) bool {
	for {
		revoked := s.nextRevocation()
		// A store that cannot be read says nothing about the credential, and must not blank the screens.
		if now, err := s.Authenticate(ctx, who.secret, who.Address); err == nil && now.Role == Nobody {
			return true
		}
		select {
		case <-ctx.Done():
			return false
		case <-revoked:
		// Uneven waits keep the pages that reconnected together from all asking the store at once.
		case <-time.After(recheckInterval - rand.N(recheckInterval/4)): //nolint:gosec // Nothing hangs on it being unknown.
		}
	}
}
