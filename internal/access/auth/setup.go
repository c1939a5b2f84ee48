package auth

import (
	"context"
	"crypto/rand"
	"crypto/subtle"

	"github.com/coilwatch/coilwatch/internal/base/bounded"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// BeginSetup returns the secret of a one-time link that makes the first admin, or "" if there are
// accounts already. The secret lives in memory only, so each start has a new one.
func (s *Service) BeginSetup(ctx context.Context) (string, error) {
	accounts, err := s.store.Accounts(ctx)
	if err != nil || len(accounts) > 0 {
		return "", err
	}

	secret := rand.Text()
	s.setupSecret.Store(&secret)
	return secret, nil
}

// AwaitsSetup reports whether the set-up link can still be used. It does not wait for a store that hangs.
func (s *Service) AwaitsSetup(ctx context.Context) bool {
	secret, _ := bounded.Call(ctx, &s.reads, readWait, s.pendingSetup)
	return secret != ""
}

// pendingSetup returns the set-up link's secret, or "". Once an account has been seen the secret is
// gone for good, so that the link does not work again if the accounts are lost.
func (s *Service) pendingSetup(ctx context.Context) (string, error) {
	secret := s.setupSecret.Load()
	if secret == nil {
		return "", nil
	}

	accounts, err := s.store.Accounts(ctx)
	if err != nil {
		return "", err
	}
	if len(accounts) > 0 {
		s.setupSecret.Store(nil)
		return "", nil
	}
	return *secret, nil
}

// CheckSetup returns an error unless the secret can still make the first admin.
func (s *Service) CheckSetup(ctx context.Context, secret string) error {
	pending, err := s.pendingSetup(ctx)
	if err != nil {
		return err
	}
	if pending == "" || subtle.ConstantTimeCompare([]byte(secret), []byte(pending)) != 1 {
		return NotFoundError{i18n.NewError("setup.used")}
	}
	return nil
}

// FinishSetup makes the first admin and uses up the secret.
func (s *Service) FinishSetup(ctx context.Context, secret, name, password, address string) error {
	ctx, unlock, err := s.lockAccounts(ctx)
	if err != nil {
		return err
	}
	defer unlock()

	if err := s.CheckSetup(ctx, secret); err != nil {
		return err
	}

	by := Principal{Name: "local:set-up-link", Address: address}
	if err := s.AddAccount(ctx, by, name, password, Rights{Role: Admin}); err != nil {
		return err
	}
	s.setupSecret.Store(nil)
	return nil
}
