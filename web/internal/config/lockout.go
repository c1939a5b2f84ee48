package config

import (
	"context"
	"net/http"
	"net/netip"
	"reflect"
	"slices"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// checkWayIn refuses access settings that could leave nobody able to log in and undo them.
func (s *Server) checkWayIn(ctx context.Context, next site.Access) error {
	now := s.Site.Access
	if err := checkProxy(core.ClientFrom(ctx).Proxy, now, next); err != nil {
		return err
	}
	if keepsAdminLogin(now, next) {
		return nil
	}

	accounts, err := s.Accounts(ctx)
	if err != nil {
		return err
	}
	if !slices.ContainsFunc(accounts, func(account auth.Account) bool { return isSiteAdmin(account.Rights) }) {
		return core.Refusal(http.StatusUnprocessableEntity, "config.lockout_login")
	}
	return nil
}

// checkProxy refuses proxy settings that would block the current request's way to the server, which may be the
// only one.
func checkProxy(proxy netip.Addr, now, next site.Access) error {
	contains := func(network netip.Prefix) bool { return network.Contains(proxy) }

	switch {
	case !proxy.IsValid():
	case next.BasePath != now.BasePath:
		return core.Refusal(http.StatusUnprocessableEntity, "config.lockout_path")
	case switchesTLS(now, next):
		return core.Refusal(http.StatusUnprocessableEntity, "config.lockout_tls")
	case slices.ContainsFunc(now.TrustedProxies, contains) && !slices.ContainsFunc(next.TrustedProxies, contains):
		return core.Refusal(http.StatusUnprocessableEntity, "config.lockout_proxy", "address", proxy.String())
	}
	return nil
}

func switchesTLS(now, next site.Access) bool { return (now.TLS == nil) != (next.TLS == nil) }

// keepsAdminLogin reports whether single sign-on is sure to let in the admins that it does now. A new
// issuer, secret or group is not sure to, since nobody has logged in with it yet.
func keepsAdminLogin(now, next site.Access) bool {
	before := adminLogin(now.Provider)
	if len(before.Groups) == 0 {
		return true
	}

	// The provider sends people back only to the address that is registered with it.
	if next.BasePath != now.BasePath || switchesTLS(now, next) {
		return false
	}

	after := adminLogin(next.Provider)
	for _, group := range before.Groups {
		if !slices.ContainsFunc(after.Groups, func(kept auth.GroupRights) bool { return kept.Group == group.Group }) {
			return false
		}
	}

	after.Groups = before.Groups
	return reflect.DeepEqual(before, after)
}

// adminLogin returns the settings with only the groups of admins.
func adminLogin(provider *auth.ProviderSettings) auth.ProviderSettings {
	if provider == nil {
		return auth.ProviderSettings{}
	}

	login := *provider
	login.Groups = slices.DeleteFunc(slices.Clone(login.Groups), func(group auth.GroupRights) bool { return !isSiteAdmin(group.Rights) })
	return login
}

func isSiteAdmin(rights auth.Rights) bool { return rights.Has(auth.Admin) && rights.WholeSite() }
