package auth

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"encoding/base64"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/crypto/argon2"
	"golang.org/x/text/unicode/norm"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// The minimum and maximum length of a password, in characters.
const (
	MinPasswordLength = 8
	maxPasswordLength = 256
)

// These are OWASP's minimum settings for argon2id, which a small ARM machine can afford.
const (
	hashKiB     = 19 * 1024
	hashPasses  = 2
	hashLanes   = 1
	hashBytes   = 32
	saltBytes   = 16
	hashSetting = "m=%d,t=%d,p=%d"
)

// hasher bounds how many hashes run at once, since each takes 19 MiB.
type hasher chan struct{}

func newHasher() hasher { return make(hasher, 2) }

func checkPassword(password string) error {
	if length := utf8.RuneCountInString(password); length < MinPasswordLength || length > maxPasswordLength {
		return i18n.NewError("account.password_length", "min", strconv.Itoa(MinPasswordLength), "max", strconv.Itoa(maxPasswordLength))
	}
	return nil
}

// hash returns a new password's hash as a PHC string, which carries its own parameters.
func (h hasher) hash(ctx context.Context, password string) (string, error) {
	if err := checkPassword(password); err != nil {
		return "", err
	}
	salt := make([]byte, saltBytes)
	rand.Read(salt)
	key, err := h.derive(ctx, password, salt, hashKiB, hashPasses, hashLanes)
	return formatHash(salt, key), err
}

func formatHash(salt, key []byte) string {
	return fmt.Sprintf("$argon2id$v=%d$"+hashSetting+"$%s$%s", argon2.Version, hashKiB, hashPasses, hashLanes,
		base64.RawStdEncoding.EncodeToString(salt), base64.RawStdEncoding.EncodeToString(key))
}

// matches checks a password. For an unknown account, whose hash is empty, it takes just as long, so that
// timing does not reveal which names exist.
func (h hasher) matches(ctx context.Context, password, hash string) (bool, error) {
	if hash == "" {
		hash = formatHash(make([]byte, saltBytes), nil)
	}
	var memory, passes uint32
	var lanes uint8
	parts := strings.Split(hash, "$")
	if len(parts) != 6 {
		return false, nil
	}
	_, settingErr := fmt.Sscanf(parts[3], hashSetting, &memory, &passes, &lanes)
	salt, saltErr := base64.RawStdEncoding.DecodeString(parts[4])
	want, keyErr := base64.RawStdEncoding.DecodeString(parts[5])
	if readable := settingErr == nil && saltErr == nil && keyErr == nil; !readable || passes == 0 || lanes == 0 {
		return false, nil
	}
	key, err := h.derive(ctx, password, salt, memory, passes, lanes)
	return err == nil && subtle.ConstantTimeCompare(key, want) == 1, err
}

func (h hasher) derive(ctx context.Context, password string, salt []byte, memory, passes uint32, lanes uint8) ([]byte, error) {
	select {
	case h <- struct{}{}:
		defer func() { <-h }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	// Normalize, because keyboards encode the same accented character in different ways.
	return argon2.IDKey([]byte(norm.NFKC.String(password)), salt, passes, memory, lanes, hashBytes), nil
}
