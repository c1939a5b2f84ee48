package web

import (
	"crypto/rand"
	"crypto/rsa"
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/coreos/go-oidc/v3/oidc"
	"github.com/coreos/go-oidc/v3/oidc/oidctest"
	"golang.org/x/oauth2"
)

// identityProvider is the library's test provider, with a token endpoint that checks what a real one does.
type identityProvider struct {
	*httptest.Server
	key *rsa.PrivateKey

	mu                  sync.Mutex
	challenge, redirect string
	token               string
}

func newIdentityProvider(t *testing.T) *identityProvider {
	t.Helper()
	key, err := rsa.GenerateKey(rand.Reader, 2048)
	must(t, err)
	p := &identityProvider{key: key}
	discovery := &oidctest.Server{PublicKeys: []oidctest.PublicKey{{PublicKey: key.Public(), KeyID: "key", Algorithm: oidc.RS256}}}
	routes := http.NewServeMux()
	routes.Handle("/", discovery)
	routes.HandleFunc("POST /token", func(w http.ResponseWriter, r *http.Request) {
		p.mu.Lock()
		defer p.mu.Unlock()
		_, secret, _ := r.BasicAuth()
		if secret != "client-secret" || r.FormValue("redirect_uri") != p.redirect || oauth2.S256ChallengeFromVerifier(r.FormValue("code_verifier")) != p.challenge {
			http.Error(w, "invalid_grant", http.StatusBadRequest)
			return
		}
		w.Header().Set("Content-Type", "application/json")
		_ = json.NewEncoder(w).Encode(map[string]string{"access_token": "unused", "token_type": "Bearer", "id_token": p.token})
	})
	p.Server = httptest.NewServer(routes)
	t.Cleanup(p.Close)
	discovery.SetIssuer(p.URL)
	return p
}

// signIn goes to the provider and back, with one part of the claims or of the answer replaced.
func (p *identityProvider) signIn(r *rig, old, replacement string) reply {
	r.t.Helper()
	begun := r.stranger().read("/login/oidc?next=/alarms").is(http.StatusSeeOther)
	target, err := url.Parse(begun.header.Get("Location"))
	must(r.t, err)
	asked := target.Query()
	claims := fmt.Sprintf(`{"iss":%q,"aud":"coilwatch","sub":"1","exp":%d,"nonce":%q,"preferred_username":"night","groups":["staff","hall-a"]}`,
		p.URL, time.Now().Add(time.Hour).Unix(), asked.Get("nonce"))
	p.mu.Lock()
	p.challenge, p.redirect = asked.Get("code_challenge"), asked.Get("redirect_uri")
	p.token = oidctest.SignIDToken(p.key, "key", oidc.RS256, strings.Replace(claims, old, replacement, 1))
	p.mu.Unlock()
	return r.stranger().keeping(begun).read(strings.Replace(callbackPath+"?code=code&state="+asked.Get("state"), old, replacement, 1))
}

func TestSingleSignOn(t *testing.T) {
	t.Parallel()
	provider := newIdentityProvider(t)
	r := newRig(t, twoRooms+`
access:
  oidc:
    issuer: `+provider.URL+`
    client_id: coilwatch
    client_secret: client-secret
    groups:
      - {group: staff, role: viewer}
      - {group: hall-a, role: operator, locations: [Hall A]}
`)
	r.stranger().read("/login").is(http.StatusOK, "/login/oidc")
	back := provider.signIn(r, "", "").is(http.StatusSeeOther)
	if to := back.header.Get("Location"); to != "/alarms" {
		t.Errorf("sent on to %s", to)
	}
	night := r.stranger().keeping(back)
	night.put("crac-1.start_delay", `{"value": 5}`).is(http.StatusOK)
	night.put("crac-2.start_delay", `{"value": 5}`).is(http.StatusNotFound)
	if actor := r.audited("write")[0].Actor; actor != "oidc:night" {
		t.Errorf("the write is by %s", actor)
	}
	r.stranger().keeping(provider.signIn(r, `"sub":"1"`, `"sub":"2"`)).read("/api/v1/me").is(http.StatusOK, `"oidc:night#2"`)

	provider.signIn(r, `["staff","hall-a"]`, `"visitors"`).is(http.StatusForbidden, "in no group")
	for _, change := range [][2]string{
		{"state=", "state=x"}, {`"nonce":"`, `"nonce":"x`}, {`"aud":"`, `"aud":"x`}, {`"iss":"`, `"iss":"x`},
		{`"exp":`, `"exp":1,"was":`}, {`"sub":"1",`, ""}, {"code=code", "error=access_denied"},
	} {
		r.stranger().keeping(provider.signIn(r, change[0], change[1]).is(http.StatusBadGateway)).read("/api/v1/devices").is(http.StatusUnauthorized)
	}
	r.stranger().read(callbackPath + "?code=code&state=").is(http.StatusBadGateway)
	provider.key, _ = rsa.GenerateKey(rand.Reader, 2048)
	provider.signIn(r, "", "").is(http.StatusBadGateway)
}
