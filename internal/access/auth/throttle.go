package auth

import (
	"net/netip"
	"strings"
	"sync"
	"time"
)

// How many failed logins a window allows. The limit on a name alone is high so that a stranger
// cannot easily lock an operator out during an incident.
const (
	throttleWindow          = 15 * time.Minute
	failuresByNameAtAddress = 5
	failuresByAddress       = 30
	failuresByName          = 100
	// Once this many counters exist, logins from new addresses must wait. This limits memory use.
	maxThrottleCounters = 50_000
)

type throttleKey struct{ name, network string }

type failureCount struct {
	failures int
	until    time.Time
	reported bool
}

// throttle limits failed logins. It counts an attempt as failed until it succeeds, so that parallel guesses
// are limited too.
type throttle struct {
	mu     sync.Mutex
	counts map[throttleKey]*failureCount
	swept  time.Time
}

func throttleLimits(name, address string) map[throttleKey]int {
	if checkName(name) != nil {
		name = "?"
	}
	name, network := strings.ToLower(name), "@"+address
	// Count IPv6 addresses by their /64 prefix, since one host commonly owns a whole /64.
	if ip, err := netip.ParseAddr(address); err == nil && ip.Is6() {
		network = netip.PrefixFrom(ip.WithZone(""), 64).Masked().String()
	}
	return map[throttleKey]int{
		{name, network}:    failuresByNameAtAddress,
		{network: network}: failuresByAddress,
		{name: name}:       failuresByName,
	}
}

// attempt returns how long the caller must wait, or 0 to go ahead, and whether this is the first
// refusal of the window.
func (t *throttle) attempt(name, address string, now time.Time) (wait time.Duration, first bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.sweep(now)
	limits := throttleLimits(name, address)
	for key, limit := range limits {
		if count := t.counts[key]; count != nil && count.failures >= limit && now.Before(count.until) {
			wait, first = max(wait, count.until.Sub(now)), first || !count.reported
			count.reported = true
		}
	}
	if wait > 0 {
		return wait, first
	}
	if len(t.counts) >= maxThrottleCounters {
		return time.Minute, false
	}
	for key := range limits {
		if count := t.counts[key]; count == nil || !now.Before(count.until) {
			t.counts[key] = &failureCount{until: now.Add(throttleWindow)}
		}
		t.counts[key].failures++
	}
	return 0, false
}

// succeed removes a successful attempt from the failure counts, and clears the earlier failures of this name
// from this address.
func (t *throttle) succeed(name, address string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	for key := range throttleLimits(name, address) {
		count := t.counts[key]
		if count == nil {
			continue
		}
		if count.failures--; count.failures <= 0 || (key.name != "" && key.network != "") {
			delete(t.counts, key)
		}
	}
}

func (t *throttle) sweep(now time.Time) {
	if t.counts == nil {
		t.counts = map[throttleKey]*failureCount{}
	}
	if now.Sub(t.swept) < time.Minute {
		return
	}
	t.swept = now
	for key, count := range t.counts {
		if !now.Before(count.until) {
			delete(t.counts, key)
		}
	}
}
