package core

import (
	"context"
	"net/http"
	"net/netip"
	"slices"
	"strings"
)

// Client is who sent a request, according to the proxies that the site trusts.
type Client struct {
	Address string
	HTTPS   bool
	Proxy   netip.Addr // the peer, if it says that it forwards for someone, trusted or not
}

type clientKey struct{}

// ClientOf returns who sent a request, as seen through trusted proxies.
func ClientOf(r *http.Request) Client { return ClientFrom(r.Context()) }

// ClientFrom is ClientOf for the context of a request.
func ClientFrom(ctx context.Context) Client {
	found, _ := ctx.Value(clientKey{}).(Client)
	return found
}

// seeThroughProxy makes a request look as it would with no reverse proxy in front.
func (s *Server) seeThroughProxy(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		peer := parseAddress(r.RemoteAddr)
		from, host := Client{Address: peer.String(), HTTPS: r.TLS != nil}, r.Host
		if r.Header.Get("X-Forwarded-For")+r.Header.Get("X-Forwarded-Host")+r.Header.Get("X-Forwarded-Proto") != "" {
			from.Proxy = peer
		}
		if s.trusts(peer) {
			from.Address = s.forwardedFor(r, peer).String()
			from.HTTPS = from.HTTPS || strings.EqualFold(firstListed(r, "X-Forwarded-Proto"), "https")
			if forwarded := firstListed(r, "X-Forwarded-Host"); forwarded != "" {
				host = forwarded
			}
		}
		r = r.Clone(context.WithValue(r.Context(), clientKey{}, from))
		r.Host = host
		// Some proxies take the base path off and some leave it on.
		if rest, found := strings.CutPrefix(r.URL.Path, s.Site.Access.BasePath); found && (rest == "" || rest[0] == '/') {
			r.URL.Path = "/" + strings.TrimPrefix(rest, "/")
			r.URL.RawPath = strings.TrimPrefix(r.URL.RawPath, s.Site.Access.BasePath)
		}
		next.ServeHTTP(w, r)
	})
}

func (s *Server) trusts(peer netip.Addr) bool {
	return slices.ContainsFunc(s.Site.Access.TrustedProxies, func(proxies netip.Prefix) bool { return proxies.Contains(peer) })
}

// forwardedFor reads X-Forwarded-For from its end, because a client can put anything at its start.
func (s *Server) forwardedFor(r *http.Request, peer netip.Addr) netip.Addr {
	for _, hop := range slices.Backward(strings.Split(strings.Join(r.Header.Values("X-Forwarded-For"), ","), ",")) {
		address := parseAddress(strings.TrimSpace(hop))
		if !s.trusts(peer) || !address.IsValid() {
			break
		}
		peer = address
	}
	return peer
}

// parseAddress reads an IP address with or without a port.
func parseAddress(text string) netip.Addr {
	if withPort, err := netip.ParseAddrPort(text); err == nil {
		return withPort.Addr().Unmap()
	}
	address, _ := netip.ParseAddr(text)
	return address.Unmap()
}

func firstListed(r *http.Request, header string) string {
	first, _, _ := strings.Cut(r.Header.Get(header), ",")
	return strings.TrimSpace(first)
}
