package auth

import (
	"cmp"
	"slices"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// instant is the current time on the wall clock and the monotonic clock, together with the current idle
// timeout for sessions.
type instant struct {
	wall   time.Time     // can be stepped, and is the only one that can be stored
	uptime time.Duration // monotonic
	idle   time.Duration
}

// cachedCredential is a stored credential plus its in-memory state. A token expires on a date, by the wall
// clock. A session expires after a duration, so it is timed by the monotonic uptime.
type cachedCredential struct {
	records.Credential

	lastUsed time.Duration // the uptime when it was last used, or else loaded
	timed    bool          // the next two are set; until then the stored expiry applies
	idleEnd  time.Duration // the uptime at which it ends unless it is used
	finalEnd time.Duration // the uptime at which it ends in any case

	revoked  bool
	unstored *records.AuditEntry // of a revocation that the store does not have yet
}

// newCachedCredential works out how long a session has left. If the wall clock is outside the session's
// lifetime, it is probably wrong and is not used for that.
func newCachedCredential(stored records.Credential, now instant) *cachedCredential {
	c := &cachedCredential{Credential: stored, lastUsed: now.uptime}
	if c.isSession() && !now.wall.Before(c.Created) && now.wall.Before(c.Expires) {
		c.startTiming(now)
	}
	return c
}

func (c *cachedCredential) isSession() bool { return c.Kind == string(Session) }

func (c *cachedCredential) startTiming(now instant) {
	maxAge := MaxSessionAge
	if c.Account == "" {
		maxAge = maxExternalSessionAge
	}
	age := max(0, now.wall.Sub(c.Created))

	c.timed = true
	c.finalEnd = now.uptime + maxAge - age
	c.idleEnd = now.uptime + c.Expires.Sub(now.wall)
}

// remaining returns how long the credential lasts if it is not used again.
func (c *cachedCredential) remaining(now instant) time.Duration {
	left := c.Expires.Sub(now.wall)
	if c.timed {
		left = min(c.idleEnd, c.finalEnd) - now.uptime
	}
	if c.isSession() {
		left = min(left, c.lastUsed+now.idle-now.uptime)
	}
	return left
}

// credentialCache holds every session and token, so that checking one needs no disk.
type credentialCache struct {
	mu      sync.Mutex
	byHash  map[string]*cachedCredential // nil until the first load
	version records.CredentialsVersion
	changed chan struct{} // closed when a credential may have ended; nil while nobody waits
}

// loadedVersion returns the version of the store that the cache holds, if it holds any.
func (cache *credentialCache) loadedVersion() (version records.CredentialsVersion, loaded bool) {
	cache.mu.Lock()
	defer cache.mu.Unlock()
	return cache.version, cache.byHash != nil
}

// replace fills the cache with the store's credentials. Those that were already cached keep their timing, and
// stay revoked if they were.
func (cache *credentialCache) replace(stored []records.Credential, now instant) {
	cache.mu.Lock()
	defer cache.mu.Unlock()

	byHash := make(map[string]*cachedCredential, len(stored))
	for _, credential := range stored {
		cached := cache.byHash[string(credential.SecretHash)]
		if cached == nil {
			cached = newCachedCredential(credential, now)
		}
		cached.Credential = credential
		byHash[string(credential.SecretHash)] = cached
	}

	cache.byHash = byHash
	cache.version = records.VersionOf(stored)
	cache.announceChange()
}

// use returns the credential with a hash if it is valid, and extends it if it is a session.
func (cache *credentialCache) use(hash []byte, now instant) (_ records.Credential, valid bool) {
	cache.mu.Lock()
	defer cache.mu.Unlock()

	c := cache.byHash[string(hash)]
	if c == nil || c.revoked || c.remaining(now) <= 0 {
		return records.Credential{}, false
	}

	if c.isSession() {
		if !c.timed {
			c.startTiming(now)
		}
		c.lastUsed = now.uptime
		c.idleEnd = now.uptime + now.idle
	}
	return c.Credential, true
}

// list returns the sessions that are open, or all tokens, newest first.
func (cache *credentialCache) list(kind Kind, now instant) []records.Credential {
	cache.mu.Lock()
	defer cache.mu.Unlock()

	var listed []records.Credential
	for _, c := range cache.byHash {
		if c.Kind == string(kind) && !c.revoked && (kind == Token || c.remaining(now) > 0) {
			listed = append(listed, c.Credential)
		}
	}
	slices.SortFunc(listed, func(a, b records.Credential) int { return cmp.Compare(b.ID, a.ID) })
	return listed
}

// revoke marks a credential as revoked in the cache. The audit entry is kept, and logged when the credential
// is deleted from the store.
func (cache *credentialCache) revoke(hash []byte, entry records.AuditEntry) {
	cache.mu.Lock()
	defer cache.mu.Unlock()

	if c := cache.byHash[string(hash)]; c != nil {
		c.revoked = true
		c.unstored = &entry
	}
	cache.announceChange()
}

// revokeSessionsOf ends the sessions of an account, which have just been deleted from the store.
func (cache *credentialCache) revokeSessionsOf(account string) {
	cache.mu.Lock()
	defer cache.mu.Unlock()

	for _, c := range cache.byHash {
		if c.Account == account {
			c.revoked = true
		}
	}
	cache.announceChange()
}

type revocation struct {
	id    int64
	entry records.AuditEntry
}

// unstoredChanges is the changes to the cache that the store does not have yet.
type unstoredChanges struct {
	revocations []revocation
	expiries    map[int64]time.Time // of sessions, by id
	expired     []int64
}

// unstored returns the revocations and expiry changes that still have to be stored. They include sessions
// whose stored expiry became wrong because the wall clock was stepped.
func (cache *credentialCache) unstored(now instant) unstoredChanges {
	cache.mu.Lock()
	defer cache.mu.Unlock()

	// A new expiry is stored only if it has moved by at least this much, so that a session in use seldom
	// writes to the disk.
	step := now.idle / 20
	changes := unstoredChanges{expiries: map[int64]time.Time{}}
	for _, c := range cache.byHash {
		left := c.remaining(now)
		expires := now.wall.Add(left)

		switch {
		case c.unstored != nil:
			changes.revocations = append(changes.revocations, revocation{c.ID, *c.unstored})
		case !c.isSession() || c.revoked:
		case !c.timed && now.uptime-c.lastUsed < now.idle: // only a wrong clock may be making it look expired
		case left <= 0:
			changes.expired = append(changes.expired, c.ID)
		case expires.Sub(c.Expires).Abs() >= step:
			changes.expiries[c.ID] = expires
		}
	}
	return changes
}

// nextChange returns a channel that is closed when a credential may have ended.
func (cache *credentialCache) nextChange() <-chan struct{} {
	cache.mu.Lock()
	defer cache.mu.Unlock()

	if cache.changed == nil {
		cache.changed = make(chan struct{})
	}
	return cache.changed
}

func (cache *credentialCache) announceChange() {
	if cache.changed != nil {
		close(cache.changed)
		cache.changed = nil
	}
}
