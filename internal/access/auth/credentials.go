package auth

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"errors"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// Kind is a kind of credential.
type Kind string

// The kinds of credentials. Each value is also used as the action in audit entries about that kind.
const (
	Session Kind = audit.Session
	Token   Kind = audit.Token
)

const tokenPrefix = "token:"

// The default and maximum lifetimes of a token, in days.
const (
	DefaultTokenDays = 365
	MaxTokenDays     = 3650
)

// Credential is a session or a token, without its secret.
type Credential struct {
	Rights
	ID      int64
	Name    string
	Address string
	Created time.Time
	Expires time.Time
}

// A secret has 128 random bits, so a plain hash of it cannot be reversed.
func hashSecret(secret string) []byte {
	hash := sha256.Sum256([]byte(secret))
	return hash[:]
}

func newCredential(kind Kind, name string, rights Rights, now time.Time, life time.Duration) (string, records.Credential) {
	// The prefix lets people and secret scanners tell what a leaked string is.
	secret := "cw_" + rand.Text()
	return secret, records.Credential{
		Kind: string(kind), SecretHash: hashSecret(secret), Name: name,
		Role: rights.Role.String(), Locations: rights.Locations, Created: now, Expires: now.Add(life),
	}
}

// CreateToken creates an API token and returns it. It cannot be shown again. If another token has had the same
// name, a number is added so that the audit log tells them apart.
func (s *Service) CreateToken(ctx context.Context, by Principal, name string, rights Rights, days int) (string, error) {
	if err := checkName(name); err != nil {
		return "", err
	}
	if days < 1 || days > MaxTokenDays {
		return "", i18n.NewError("token.bad_days", "max", strconv.Itoa(MaxTokenDays))
	}
	secret, credential := newCredential(Token, name, rights, s.wallClock(), time.Duration(days)*24*time.Hour)
	actor, err := s.store.ClaimName(ctx, tokenPrefix+name, credential.SecretHash)
	if err != nil {
		return "", err
	}
	credential.Name = strings.TrimPrefix(actor, tokenPrefix)
	entry := by.Entry(audit.Token, credential.Name)
	entry.Outcome, entry.New = "created", rights.String()
	entry.SetDetail(i18n.NewMessage("audit_detail.expires", "time", credential.Expires))
	if err := s.store.AddCredential(ctx, credential, records.Account{}, entry); err != nil {
		return "", err
	}
	return secret, s.Load(ctx)
}

// Credentials returns the sessions that are open, or all tokens, newest first.
func (s *Service) Credentials(ctx context.Context, kind Kind) ([]Credential, error) {
	if err := s.refresh(ctx); err != nil {
		return nil, err
	}

	var credentials []Credential
	for _, c := range s.cache.list(kind, s.now()) {
		credentials = append(credentials, Credential{
			ID: c.ID, Name: c.Name, Rights: storedRights(c.Role, c.Locations), Address: c.Address, Created: c.Created, Expires: c.Expires,
		})
	}
	return credentials, nil
}

// Revoke ends a session or a token and closes its websockets. It takes effect even if the store fails: the
// error then says so, and Run stores the revocation later.
func (s *Service) Revoke(ctx context.Context, by Principal, kind Kind, id int64) error {
	if err := s.refresh(ctx); err != nil {
		return err
	}

	credentials := s.cache.list(kind, s.now())
	index := slices.IndexFunc(credentials, func(c records.Credential) bool { return c.ID == id })
	if index < 0 {
		return NotFoundError{i18n.NewError("token.unknown", "id", strconv.FormatInt(id, 10))}
	}

	credential := credentials[index]
	entry := by.Entry(string(kind), credential.Name)
	entry.Outcome = "revoked"
	entry.Old = storedRights(credential.Role, credential.Locations).String()
	if err := s.end(ctx, credential, entry); err != nil {
		return UnstoredRevocationError{err}
	}
	return nil
}

// UnstoredRevocationError says that a credential has ended, but would work again after a restart.
type UnstoredRevocationError struct{ error }

// Unwrap returns the store's error.
func (e UnstoredRevocationError) Unwrap() error { return e.error }

// end stops a credential at once, and then deletes it from the store.
func (s *Service) end(ctx context.Context, credential records.Credential, entry records.AuditEntry) error {
	s.cache.revoke(credential.SecretHash, entry)
	return s.storeRevocation(ctx, revocation{credential.ID, entry})
}

func (s *Service) storeRevocation(ctx context.Context, r revocation) error {
	err := s.store.RemoveCredential(ctx, r.id, r.entry)
	if errors.Is(err, records.ErrNotFound) {
		return nil
	}
	return err
}
