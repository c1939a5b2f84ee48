package auth

import (
	"context"
	"errors"
	"log/slog"
	"maps"
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// maxUnstoredSessions bounds the sessions that are held in memory while the disk takes no writes.
const maxUnstoredSessions = 1000

// ThrottledError says that there have been too many failed logins.
type ThrottledError struct {
	error
	Wait time.Duration
}

// Unwrap returns the words for the user.
func (e ThrottledError) Unwrap() error { return e.error }

// unstoredSession lets people in to see the alarms when the disk is full.
type unstoredSession struct {
	credential records.Credential
	login      records.Account
}

// Login checks a password and returns the secret of a new session.
func (s *Service) Login(ctx context.Context, name, password, address string) (string, error) {
	account, err := s.verify(ctx, name, password, address)
	if err != nil {
		return "", err
	}
	who := Principal{Name: account.Name, Account: account.Name, Address: address, Rights: storedRights(account.Role, account.Locations)}
	return s.startSession(ctx, who, account, who.Entry(audit.Login, ""))
}

// ChangeOwnPassword changes the password of the principal's account, which ends all its sessions.
func (s *Service) ChangeOwnPassword(ctx context.Context, who Principal, current, next string) error {
	if _, err := s.verify(ctx, who.Account, current, who.Address); err != nil {
		return err
	}
	return s.ChangeAccount(ctx, who, who.Account, AccountChange{Password: &next})
}

func (s *Service) verify(ctx context.Context, name, password, address string) (records.Account, error) {
	account, err := s.store.Account(ctx, name)
	if err != nil && !errors.Is(err, records.ErrNotFound) {
		return account, err
	}
	// An unknown name is not logged: it is often a password typed into the wrong field.
	entry := Principal{Name: account.Name, Address: address}.Entry(audit.Login, "")
	if wait, first := s.throttle.attempt(name, address, entry.Time); wait > 0 {
		if first {
			entry.Outcome = "throttled"
			s.Record(ctx, entry)
		}
		minutes := strconv.Itoa(int((wait + time.Minute - 1) / time.Minute))
		return account, ThrottledError{i18n.NewError("login.throttled", "minutes", minutes), wait}
	}
	matches, err := s.hasher.matches(ctx, password, account.PasswordHash)
	if err != nil {
		return account, err
	}
	if !matches {
		entry.Outcome = "failed"
		s.Record(ctx, entry)
		return account, i18n.NewError("login.wrong")
	}
	s.throttle.succeed(name, address)
	return account, nil
}

func (s *Service) startSession(ctx context.Context, who Principal, login records.Account, entry records.AuditEntry) (string, error) {
	entry.Outcome, entry.New = "ok", who.String()
	secret, credential := newCredential(Session, who.Name, who.Rights, entry.Time, s.idle())
	credential.Account, credential.Address = who.Account, who.Address
	err := s.store.AddCredential(ctx, credential, login, entry)
	switch {
	case errors.Is(err, records.ErrNotFound):
		return "", i18n.NewError("login.wrong")
	case err == nil || ctx.Err() != nil:
		return secret, err
	}
	slog.Error("cannot store a login; the session lasts until the server stops", "name", who.Name, "address", who.Address, "error", err)
	s.mu.Lock()
	defer s.mu.Unlock()
	maps.DeleteFunc(s.unstored, func(_ string, old unstoredSession) bool { return !old.credential.Expires.After(entry.Time) })
	if len(s.unstored) >= maxUnstoredSessions {
		return "", err
	}
	s.unstored[secret] = unstoredSession{credential, login}
	return secret, nil
}

// Logout ends the principal's session. A token is left as it is.
func (s *Service) Logout(ctx context.Context, who Principal) error {
	defer s.announceRevocation()
	s.mu.Lock()
	delete(s.unstored, who.secret)
	s.mu.Unlock()
	credential, err := s.store.Credential(ctx, hashSecret(who.secret))
	if err == nil && credential.Kind == string(Session) {
		err = s.store.RemoveCredential(ctx, credential.ID, who.Entry(audit.Logout, ""))
	}
	if errors.Is(err, records.ErrNotFound) {
		return nil
	}
	return err
}
