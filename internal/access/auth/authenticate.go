package auth

import (
	"context"
	"time"
)

const (
	// MaxSessionAge is the longest that a session lasts, even if it is in constant use.
	MaxSessionAge = 30 * 24 * time.Hour
	// maxExternalSessionAge is the longest that a session from an identity provider lasts. It is short so that
	// a change of groups at the provider takes effect within a day.
	maxExternalSessionAge = 24 * time.Hour
	// recheckInterval is how often an open websocket checks for expiry, which also counts as using its session.
	recheckInterval = 2 * time.Second
)

// Authenticate returns who holds a session's or a token's secret, or nobody. Using a session
// keeps it open. It returns an error only if the credentials have never been read from the store.
func (s *Service) Authenticate(ctx context.Context, secret, address string) (Principal, error) {
	nobody := Principal{Address: address}
	if secret == "" {
		return nobody, nil
	}
	if err := s.refresh(ctx); err != nil {
		return nobody, err
	}

	credential, valid := s.cache.use(hashSecret(secret), s.now())
	if !valid {
		return nobody, nil
	}

	name := credential.Name
	if credential.Kind == string(Token) {
		name = tokenPrefix + name
	}
	return Principal{
		Name: name, Account: credential.Account, Address: address, secret: secret,
		Rights: storedRights(credential.Role, credential.Locations),
	}, nil
}

// AwaitEnd waits until the principal's session or token has expired or been revoked, and then
// reports true. It reports false if the context ends first.
func (s *Service) AwaitEnd(ctx context.Context, who Principal) bool {
	hash := hashSecret(who.secret)
	for {
		changed := s.cache.nextChange()
		if _, valid := s.cache.use(hash, s.now()); !valid {
			return true
		}

		select {
		case <-ctx.Done():
			return false
		case <-changed:
		case <-time.After(recheckInterval):
		}
	}
}
