package site

import (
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
	"github.com/coilwatch/coilwatch/internal/config/spec"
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

// TLS says where the server's certificate comes from: a certificate file and a key file, or else it is
// self-signed.
type TLS struct {
	Certificate, Key string
	Names            []string // for its own certificate, besides the machine's
}

var (
	tlsCertificate = spec.NewKey("certificate", spec.File)
	tlsKey         = spec.NewKey("key", spec.File)
	tlsGenerate    = spec.NewKey("generate", spec.List(spec.Verbatim.As(spec.FormatWord))).Example("scada.example.com")
	tlsShort       = spec.Choice("generate")

	groupName      = spec.NewKey("group", spec.Verbatim).Required()
	groupRole      = spec.NewKey("role", spec.Enum(auth.Roles()...)).Required()
	groupLocations = spec.NewKey("locations", spec.List(locationValue))

	oidcIssuer       = spec.NewKey("issuer", spec.Convert(spec.Text, checkIssuer).As(spec.FormatURL)).Required().Destination()
	oidcClientID     = spec.NewKey("client_id", spec.Verbatim).Required()
	oidcClientSecret = spec.NewKey("client_secret", spec.Verbatim).Secret()
	oidcRedirectURL  = spec.NewKey("redirect_url", spec.Verbatim.As(spec.FormatURL))
	oidcScopes       = spec.NewKey("scopes", spec.List(spec.Verbatim.As(spec.FormatWord))).Default([]string{"profile", "email"})
	oidcGroupsClaim  = spec.NewKey("groups_claim", spec.Verbatim).Default("groups")
	oidcGroups       = spec.NewKey("groups", spec.Sections(spec.NewSection("oidc_groups", groupName, groupRole, groupLocations))).Required()

	oidcSection = spec.NewSection("oidc",
		oidcIssuer, oidcClientID, oidcClientSecret, oidcRedirectURL, oidcScopes, oidcGroupsClaim, oidcGroups,
	)

	accessTLS      = spec.NewKey("tls", spec.NestedOr(spec.NewSection("tls", tlsCertificate, tlsKey, tlsGenerate), tlsShort, ""))
	accessBasePath = spec.NewKey("base_path", spec.Convert(spec.Text, cleanBasePath)).Example("/scada")
	accessProxies  = spec.NewKey("trusted_proxies", spec.List(spec.Convert(spec.Text, parseProxy).As(spec.FormatNetwork))).Example("10.0.0.0/24")
	accessIdle     = spec.NewKey("session_idle", spec.Duration(5*time.Minute, auth.MaxSessionAge)).Default(auth.DefaultSessionIdle)
	accessOIDC     = spec.NewKey("oidc", spec.Nested(oidcSection))

	accessSection = spec.NewSection("access", accessTLS, accessBasePath, accessProxies, accessIdle, accessOIDC)
)

func (l *loader) readAccess() {
	m := accessKey.Read(l.top)
	l.site.Access = Access{
		TLS:            readTLS(accessTLS.Read(m)),
		BasePath:       accessBasePath.Read(m),
		TrustedProxies: accessProxies.Read(m),
		SessionIdle:    accessIdle.Read(m),
		Provider:       l.readProvider(accessOIDC.Read(m)),
	}
}

func readTLS(m spec.Map) *TLS {
	switch {
	case !m.Present():
		return nil
	case !m.IsMap():
		tlsShort.Read(m.Node, "")
		return &TLS{}
	case m.Has(tlsGenerate):
		if m.Has(tlsCertificate) || m.Has(tlsKey) {
			m.Get(tlsGenerate).Mistake("mistake.tls_both")
		}
		return &TLS{Names: tlsGenerate.Read(m)}
	}

	files := &TLS{Certificate: tlsCertificate.Need(m), Key: tlsKey.Need(m)}
	if _, err := tls.LoadX509KeyPair(files.Certificate, files.Key); err != nil && m.Sound() {
		m.Mistake("mistake.tls_files", "cause", err.Error())
	}
	return files
}

var basePathPattern = regexp.MustCompile(`^(/[A-Za-z0-9_~-][A-Za-z0-9._~-]*)*$`)

func cleanBasePath(n yamlfile.Node, text string) (string, bool) {
	path := strings.TrimSuffix("/"+strings.Trim(text, "/"), "/")
	if !basePathPattern.MatchString(path) {
		n.Mistake("mistake.base_path")
	}
	return path, true
}

// parseProxy takes a network or a single address.
func parseProxy(n yamlfile.Node, text string) (netip.Prefix, bool) {
	network, err := netip.ParsePrefix(text)
	if address, addressErr := netip.ParseAddr(text); addressErr == nil {
		network, err = address.Prefix(address.BitLen())
	}

	if err != nil {
		n.Mistake("mistake.not_network")
	} else if network.Bits() == 0 {
		n.Mistake("mistake.any_proxy")
	}
	return network, true
}

func (l *loader) readProvider(m spec.Map) *auth.ProviderSettings {
	if !m.Present() {
		return nil
	}

	provider := &auth.ProviderSettings{
		Issuer:       oidcIssuer.Read(m),
		ClientID:     oidcClientID.Read(m),
		ClientSecret: oidcClientSecret.Read(m),
		RedirectURL:  oidcRedirectURL.Read(m),
		GroupsClaim:  oidcGroupsClaim.Read(m),
		// Drop "openid" from the list, since it is added to every request anyway.
		Scopes: slices.DeleteFunc(slices.Clone(oidcScopes.Read(m)), func(scope string) bool { return scope == "openid" }),
	}
	for _, group := range oidcGroups.Read(m) {
		provider.Groups = append(provider.Groups, l.readGroupRights(group))
	}
	return provider
}

// checkIssuer insists on TLS, since the provider's signing keys come from that address.
func checkIssuer(n yamlfile.Node, text string) (string, bool) {
	issuer, err := url.Parse(text)
	isSafe := err == nil && issuer.Host != "" && (issuer.Scheme == "https" || (issuer.Scheme == "http" && isLoopback(issuer.Hostname())))
	if !isSafe {
		n.Mistake("mistake.issuer")
	}
	return text, true
}

func isLoopback(host string) bool {
	address, err := netip.ParseAddr(host)
	return host == "localhost" || (err == nil && address.IsLoopback())
}

func (l *loader) readGroupRights(m spec.Map) auth.GroupRights {
	group := groupName.Read(m)
	rights, err := auth.NewRights(groupRole.Read(m).String(), groupLocations.Read(m))
	if err != nil && m.Sound() {
		m.Refuse(err)
	}

	for _, location := range rights.Locations {
		only := auth.Rights{Locations: []string{location}}
		if !slices.ContainsFunc(l.site.Devices, func(device *devicedefs.Device) bool { return only.Sees(device.Location) }) {
			m.Get(groupLocations).Warn("mistake.empty_location", "location", strconv.Quote(location))
		}
	}
	return auth.GroupRights{Group: group, Rights: rights}
}
