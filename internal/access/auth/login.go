package auth

import (
	"context"
	"errors"
	"log/slog"
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// requestTimeout bounds a whole login or change of an account, however many of its steps wait for the disk.
const requestTimeout = 8 * time.Second

// ThrottledError says that there have been too many failed logins.
type ThrottledError struct {
	error
	Wait time.Duration
}

// Unwrap returns the message for the user.
func (e ThrottledError) Unwrap() error { return e.error }

// Login checks a password and returns the secret of a new session. It fails if the account
// cannot be read or the login cannot be recorded.
func (s *Service) Login(ctx context.Context, name, password, address string) (string, error) {
	ctx, cancel := context.WithTimeout(ctx, requestTimeout)
	defer cancel()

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
	if wait, first := s.throttle.attempt(name, address, time.Now()); wait > 0 {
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
	entry.Outcome = "ok"
	entry.New = who.String()
	secret, credential := newCredential(Session, who.Name, who.Rights, s.wallClock(), s.idle())
	credential.Account = who.Account
	credential.Address = who.Address

	err := s.store.AddCredential(ctx, credential, login, entry)
	if errors.Is(err, records.ErrNotFound) { // the account changed while its password was being checked
		return "", i18n.NewError("login.wrong")
	}
	if err != nil {
		return "", err
	}
	return secret, s.Load(ctx)
}

// Logout ends the principal's session at once. If the store is slow or fails, Run stores that later.
// A token is left as it is.
func (s *Service) Logout(ctx context.Context, who Principal) {
	credential, valid := s.cache.use(hashSecret(who.secret), s.now())
	if !valid || credential.Kind != string(Session) {
		return
	}

	ctx, cancel := context.WithTimeout(ctx, writeWait)
	defer cancel()
	if err := s.end(ctx, credential, who.Entry(audit.Logout, "")); err != nil {
		slog.Warn("a logout is not stored yet", "name", who.Name, "error", err)
	}
}
