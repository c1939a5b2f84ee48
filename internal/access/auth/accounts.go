package auth

import (
	"context"
	"errors"
	"regexp"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// Account is someone who logs in with a password.
type Account struct {
	Rights
	Name    string
	Created time.Time
}

// AccountChange holds what is to change in an account. A nil field stays as it is.
type AccountChange struct {
	Rights   *Rights
	Password *string
}

// NotFoundError says that an account or a credential does not exist.
type NotFoundError struct{ error }

// Unwrap returns the message for the user.
func (e NotFoundError) Unwrap() error { return e.error }

var namePattern = regexp.MustCompile(`^[\p{L}\p{N}]([\p{L}\p{N}._@ -]{0,62}[\p{L}\p{N}._@-])?$`)

func checkName(name string) error {
	if !namePattern.MatchString(name) {
		return i18n.NewError("account.bad_name")
	}
	return nil
}

// Accounts returns all accounts, by name.
func (s *Service) Accounts(ctx context.Context) ([]Account, error) {
	ctx, cancel := context.WithTimeout(ctx, requestTimeout)
	defer cancel()

	stored, err := s.store.Accounts(ctx)
	accounts := make([]Account, len(stored))
	for i, account := range stored {
		accounts[i] = Account{Name: account.Name, Rights: storedRights(account.Role, account.Locations), Created: account.Created}
	}
	return accounts, err
}

// AddAccount makes an account.
func (s *Service) AddAccount(ctx context.Context, by Principal, name, password string, rights Rights) error {
	ctx, cancel := context.WithTimeout(ctx, requestTimeout)
	defer cancel()

	if err := checkName(name); err != nil {
		return err
	}
	hash, err := s.hasher.hash(ctx, password)
	if err != nil {
		return err
	}
	entry := by.Entry(audit.Account, name)
	entry.Outcome, entry.New = "added", rights.String()
	account := records.Account{Name: name, PasswordHash: hash, Role: rights.Role.String(), Locations: rights.Locations, Created: entry.Time}
	if err = s.store.AddAccount(ctx, account, entry); errors.Is(err, records.ErrExists) {
		return i18n.NewError("account.taken", "name", name)
	}
	return err
}

// ChangeAccount changes an account and ends its sessions.
func (s *Service) ChangeAccount(ctx context.Context, by Principal, name string, change AccountChange) error {
	ctx, unlock, err := s.lockAccounts(ctx)
	if err != nil {
		return err
	}
	defer unlock()

	account, err := s.account(ctx, name)
	if err != nil {
		return err
	}
	entry := by.Entry(audit.Account, account.Name)
	entry.Outcome = "changed"
	if rights := change.Rights; rights != nil {
		if rights.Role != Admin {
			if err := s.keepAnAdmin(ctx, by, account); err != nil {
				return err
			}
		}
		entry.Old, entry.New = storedRights(account.Role, account.Locations).String(), rights.String()
		account.Role, account.Locations = rights.Role.String(), rights.Locations
	}
	if change.Password != nil {
		if account.PasswordHash, err = s.hasher.hash(ctx, *change.Password); err != nil {
			return err
		}
		entry.SetDetail(i18n.NewMessage("audit_detail.new_password"))
	}

	if err := s.store.UpdateAccount(ctx, account, entry); err != nil {
		return err
	}
	s.cache.revokeSessionsOf(account.Name)
	return nil
}

// RemoveAccount deletes an account and ends its sessions.
func (s *Service) RemoveAccount(ctx context.Context, by Principal, name string) error {
	ctx, unlock, err := s.lockAccounts(ctx)
	if err != nil {
		return err
	}
	defer unlock()

	account, err := s.account(ctx, name)
	if err != nil {
		return err
	}
	if err := s.keepAnAdmin(ctx, by, account); err != nil {
		return err
	}
	entry := by.Entry(audit.Account, account.Name)
	entry.Outcome, entry.Old = "removed", storedRights(account.Role, account.Locations).String()

	if err := s.store.RemoveAccount(ctx, account.Name, entry); err != nil {
		return err
	}
	s.cache.revokeSessionsOf(account.Name)
	return nil
}

// lockAccounts takes the lock that is held across a check and the change that depends on it, so that
// concurrent changes cannot remove the last admin. The returned context has one deadline for both the wait and
// the work, so requests cannot queue up behind a hung disk.
func (s *Service) lockAccounts(ctx context.Context) (_ context.Context, unlock func(), _ error) {
	ctx, cancel := context.WithTimeout(ctx, requestTimeout)
	if err := s.accountLock.Lock(ctx); err != nil {
		cancel()
		return nil, nil, err
	}

	return ctx, func() {
		s.accountLock.Unlock()
		cancel()
	}, nil
}

func (s *Service) account(ctx context.Context, name string) (records.Account, error) {
	account, err := s.store.Account(ctx, name)
	if errors.Is(err, records.ErrNotFound) {
		return account, NotFoundError{i18n.NewError("account.unknown", "name", name)}
	}
	return account, err
}

// keepAnAdmin refuses a change that would remove the last admin. The command line is exempt, since it can
// always add another admin.
func (s *Service) keepAnAdmin(ctx context.Context, by Principal, leaving records.Account) error {
	if leaving.Role != Admin.String() || by.Name == CommandLine().Name {
		return nil
	}
	accounts, err := s.Accounts(ctx)
	if err != nil {
		return err
	}
	if !slices.ContainsFunc(accounts, func(other Account) bool { return other.Role == Admin && other.Name != leaving.Name }) {
		return i18n.NewError("account.last_admin", "name", leaving.Name)
	}
	return nil
}
