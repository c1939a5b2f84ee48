package discover

import (
	"net"
	"net/netip"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
)

// MaxAddresses is the most addresses that one search asks.
const MaxAddresses = 256

// ParseAddresses reads a list of hosts, IPv4 ranges (192.0.2.10-40) and IPv4 networks (192.0.2.0/26),
// each with or without a port. It returns each address once, as host:port.
func ParseAddresses(text string) ([]string, error) {
	var addresses []string
	for _, item := range strings.FieldsFunc(plainPunctuation.Replace(text), isSeparator) {
		expanded, err := expand(item)
		if err != nil {
			return nil, err
		}

		for _, address := range expanded {
			if !slices.Contains(addresses, address) {
				addresses = append(addresses, address)
			}
		}
		if len(addresses) > MaxAddresses {
			return nil, tooMany()
		}
	}

	if len(addresses) == 0 {
		return nil, badAddress()
	}
	return addresses, nil
}

// ParseAddress reads the address of one agent.
func ParseAddress(text string) (string, error) {
	address, ok := snmp.ParseAddress(plainPunctuation.Replace(text), snmp.DefaultPort)
	if !ok {
		return "", badAddress()
	}

	parsed, err := netip.ParseAddrPort(address)
	if ip := parsed.Addr(); err == nil && !ip.IsGlobalUnicast() && !ip.IsLoopback() && !ip.IsLinkLocalUnicast() {
		return "", i18n.NewError("agents.not_one_host")
	}
	return address, nil
}

// plainPunctuation converts the punctuation of word processors and Chinese keyboards in an address range to
// ASCII.
var plainPunctuation = strings.NewReplacer(" - ", "-", " – ", "-", "–", "-", "：", ":")

func isSeparator(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",;，；、", r) }

// badAddress returns the error for an invalid address. It omits the text, which may be a community string
// typed into the wrong field.
func badAddress() error { return i18n.NewError("agents.bad_address") }

func tooMany() error { return i18n.NewError("agents.too_many", "most", strconv.Itoa(MaxAddresses)) }

func expand(item string) ([]string, error) {
	hosts, port, err := net.SplitHostPort(item)
	if err != nil {
		hosts, port = item, strconv.Itoa(snmp.DefaultPort)
	}

	first, last, isRange := bounds(hosts)
	if !isRange {
		address, err := ParseAddress(item)
		return []string{address}, err
	}
	if !first.Is4() || !last.Is4() || last.Less(first) {
		return nil, badAddress()
	}

	var addresses []string
	for ip := first; ip.IsValid() && !last.Less(ip); ip = ip.Next() {
		// Skip addresses ending in .0 or .255. On most networks they are broadcast addresses, so every host
		// would receive the credentials.
		if end := ip.As4()[3]; end == 0 || end == 255 {
			continue
		}

		address, err := ParseAddress(net.JoinHostPort(ip.String(), port))
		if err != nil {
			return nil, err
		}
		if addresses = append(addresses, address); len(addresses) > MaxAddresses {
			return nil, tooMany()
		}
	}
	return addresses, nil
}

// bounds returns the ends of a range or of a network's hosts. An end that cannot be read is the zero Addr.
func bounds(hosts string) (first, last netip.Addr, isRange bool) {
	if network, err := netip.ParsePrefix(hosts); err == nil && network.Addr().Is4() {
		first = network.Masked().Addr()
		octets := first.As4()
		for bit := network.Bits(); bit < 32; bit++ {
			octets[bit/8] |= 0x80 >> (bit % 8)
		}

		last = netip.AddrFrom4(octets)
		if network.Bits() < 31 { // smaller networks have no broadcast address (RFC 3021)
			first, last = first.Next(), last.Prev()
		}
		return first, last, true
	}

	from, to, hasDash := strings.Cut(hosts, "-")
	first, err := netip.ParseAddr(from)
	if !hasDash || err != nil {
		return first, last, false
	}
	if !strings.Contains(to, ".") {
		to = from[:strings.LastIndexByte(from, '.')+1] + to
	}
	last, _ = netip.ParseAddr(to)
	return first, last, true
}
