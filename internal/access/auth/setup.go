package auth

import (
	"context"
	"crypto/rand"
	"crypto/subtle"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// BeginSetup returns the secret of a one-time link that makes the first admin, or "" if there are
// accounts already. The secret lives in memory only, so each start has a new one.
func (s *Service) BeginSetup(ctx context.Context) (string, error) {
	s.accountChanges.Lock()
	defer s.accountChanges.Unlock()
	if needed, err := s.NeedsSetup(ctx); !needed {
		return "", err
	}
	s.setupSecret = rand.Text()
	return s.setupSecret, nil
}

// NeedsSetup reports whether there is no account yet.
func (s *Service) NeedsSetup(ctx context.Context) (bool, error) {
	accounts, err := s.store.Accounts(ctx)
	return err == nil && len(accounts) == 0, err
}

// CheckSetup returns an error unless the secret can still make the first admin.
func (s *Service) CheckSetup(ctx context.Context, secret string) error {
	s.accountChanges.Lock()
	defer s.accountChanges.Unlock()
	return s.checkSetup(ctx, secret)
}

// FinishSetup makes the first admin and uses up the secret.
func (s *Service) FinishSetup(ctx context.Context, secret, name, password, address string) error {
	s.accountChanges.Lock()
	defer s.accountChanges.Unlock()
	if err := s.checkSetup(ctx, secret); err != nil {
		return err
	}
	by := Principal{Name: "local:set-up-link", Address: address}
	if err := s.AddAccount(ctx, by, name, password, Rights{Role: Admin}); err != nil {
		return err
	}
	s.setupSecret = ""
	return nil
}

func (s *Service) checkSetup(ctx context.Context, secret string) error {
	needed, err := s.NeedsSetup(ctx)
	if err != nil {
		return err
	}
	if !needed || s.setupSecret == "" || subtle.ConstantTimeCompare([]byte(secret), []byte(s.setupSecret)) != 1 {
		return NotFoundError{i18n.NewError("setup.used")}
	}
	return nil
}
