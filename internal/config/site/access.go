package site

import (
	"cmp"
	"crypto/tls"
	"net/netip"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

// Access is how people reach the server and log in.
type Access struct {
	TLS            *TLS   // nil for plain HTTP
	BasePath       string // "", or a path with no slash at its end
	TrustedProxies []netip.Prefix
	SessionIdle    time.Duration
	Provider       *auth.ProviderSettings // nil without single sign-on
}

// TLS is where the server's certificate comes from: two files, or else it makes its own.
type TLS struct {
	Certificate, Key string
	Names            []string // for its own certificate, besides the machine's
}

func (l *loader) readAccess() {
	m := l.top.Get("access").Map("tls", "base_path", "trusted_proxies", "session_idle", "oidc")
	l.site.Access = Access{
		TLS:            l.readTLS(m.Get("tls")),
		BasePath:       readBasePath(m.Get("base_path")),
		TrustedProxies: readNetworks(m.Get("trusted_proxies")),
		SessionIdle:    m.Get("session_idle").Duration(auth.DefaultSessionIdle, 5*time.Minute, auth.MaxSessionAge),
		Provider:       l.readProvider(m.Get("oidc")),
	}
}

func (l *loader) readTLS(n yamlfile.Node) *TLS {
	if !n.Present() {
		return nil
	}
	if !n.IsMap() {
		n.Choice("", "generate")
		return &TLS{}
	}
	clean := n.Clean()
	m := n.Map("certificate", "key", "generate")
	if names := m.Get("generate"); names.Present() {
		if len(m.Given("certificate", "key")) > 0 {
			names.Mistake("mistake.tls_both")
		}
		return &TLS{Names: names.Texts()}
	}
	files := &TLS{Certificate: l.resolvePath(m.Need("certificate").Text()), Key: l.resolvePath(m.Need("key").Text())}
	if _, err := tls.LoadX509KeyPair(files.Certificate, files.Key); err != nil && clean() {
		n.Mistake("mistake.tls_files", "cause", err.Error())
	}
	return files
}

var basePathPattern = regexp.MustCompile(`^(/[A-Za-z0-9_~-][A-Za-z0-9._~-]*)*$`)

func readBasePath(n yamlfile.Node) string {
	text, _ := n.Word()
	path := strings.TrimSuffix("/"+strings.Trim(text, "/"), "/")
	if !basePathPattern.MatchString(path) {
		n.Mistake("mistake.base_path")
	}
	return path
}

func readNetworks(list yamlfile.Node) []netip.Prefix {
	var networks []netip.Prefix
	for _, n := range list.List() {
		text, _ := n.Word()
		network, err := netip.ParsePrefix(text)
		if address, addressErr := netip.ParseAddr(text); addressErr == nil {
			network, err = address.Prefix(address.BitLen())
		}
		if err != nil {
			n.Mistake("mistake.not_network")
		} else if network.Bits() == 0 {
			n.Mistake("mistake.any_proxy")
		}
		networks = append(networks, network)
	}
	return networks
}

func (l *loader) readProvider(n yamlfile.Node) *auth.ProviderSettings {
	if !n.Present() {
		return nil
	}
	m := n.Map("issuer", "client_id", "client_secret", "redirect_url", "scopes", "groups_claim", "groups")
	provider := &auth.ProviderSettings{
		Issuer: readIssuer(m.Need("issuer")), ClientID: m.Need("client_id").Text(), ClientSecret: m.Get("client_secret").Text(),
		RedirectURL: m.Get("redirect_url").Text(), GroupsClaim: cmp.Or(m.Get("groups_claim").Text(), "groups"),
		Scopes: []string{"profile", "email"},
	}
	if scopes := m.Get("scopes"); scopes.Present() {
		provider.Scopes = slices.DeleteFunc(scopes.Texts(), func(scope string) bool { return scope == "openid" })
	}
	for _, item := range m.Need("groups").List() {
		provider.Groups = append(provider.Groups, l.readGroupRights(item))
	}
	return provider
}

// readIssuer insists on TLS, since the provider's signing keys come from that address.
func readIssuer(n yamlfile.Node) string {
	text, given := n.Word()
	issuer, err := url.Parse(text)
	if !given || (err == nil && issuer.Host != "" && (issuer.Scheme == "https" || (issuer.Scheme == "http" && isLoopback(issuer.Hostname())))) {
		return text
	}
	n.Mistake("mistake.issuer")
	return text
}

func isLoopback(host string) bool {
	address, err := netip.ParseAddr(host)
	return host == "localhost" || (err == nil && address.IsLoopback())
}

func (l *loader) readGroupRights(n yamlfile.Node) auth.GroupRights {
	clean := n.Clean()
	m := n.Map("group", "role", "locations")
	group, role := m.Need("group").Text(), m.Need("role").Choice("", "viewer", "operator", "engineer", "admin")
	rights, err := auth.NewRights(role, m.Get("locations").Texts())
	if err != nil && clean() {
		n.Refuse(err)
	}
	for _, location := range rights.Locations {
		only := auth.Rights{Locations: []string{location}}
		if !slices.ContainsFunc(l.site.Devices, func(device *devicedefs.Device) bool { return only.Sees(device.Location) }) {
			m.Get("locations").Warn("mistake.empty_location", "location", strconv.Quote(location))
		}
	}
	return auth.GroupRights{Group: group, Rights: rights}
}
