// Package snmp is an SNMP client for versions 1, 2c and 3, and the parts that an agent or a
// receiver of traps shares with it.
//
// gosnmp encodes, signs and encrypts the messages. The exchange is our own, because gosnmp's client
// cannot be cancelled, accepts a reply with request id 0, and does not survive a new engine id.
package snmp

import (
	"context"
	"net"
	"net/netip"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/gosnmp/gosnmp"
)

// Name is the driver's name in the site file.
const Name = "snmp"

// Defaults of the site file and the command line.
const (
	DefaultPort     = 161
	DefaultTrapPort = 162
	DefaultTimeout  = time.Second
	// DefaultMaxOIDs keeps a reply of numbers within one Ethernet frame.
	DefaultMaxOIDs = 34
)

// The lengths of credentials, in bytes.
const (
	MinPassword  = 8   // RFC 3414, section 11.2
	MaxName      = 32  // of a user or a context: RFC 3414, section 2.4, and RFC 3415, section 4
	MaxCommunity = 127 // gosnmp encodes the length in one byte
)

// Version is a version of the protocol.
type Version string

// The versions.
const (
	V1  Version = "v1"
	V2c Version = "v2c"
	V3  Version = "v3"
)

// AuthProtocols and PrivacyProtocols are the values of Settings.Auth and Settings.Privacy.
var (
	AuthProtocols    = []string{"md5", "sha", "sha224", "sha256", "sha384", "sha512"}
	PrivacyProtocols = []string{"des", "aes", "aes192", "aes256", "aes192c", "aes256c"}
)

// Settings are those of an SNMP bus: how to talk to each of its agents.
type Settings struct {
	Version Version // V2c if empty

	Community      string
	WriteCommunity string // Community if empty
	TrapCommunity  string // accepted in traps besides the other two

	User            string
	Auth            string // "" for no authentication
	AuthPassword    string
	Privacy         string // "" for no encryption
	PrivacyPassword string
	Context         string

	Timeout time.Duration // DefaultTimeout if zero
	Retries int
	MaxOIDs int // in one request; DefaultMaxOIDs if zero

	Traps string // the address to receive traps at; "" for none
}

// Driver returns Name.
func (Settings) Driver() string { return Name }

// Summary names the version and its protection, such as "SNMPv3 SHA256 AES". It holds no credential.
func (s Settings) Summary() string {
	return strings.TrimSpace("SNMP" + string(s.Version) + strings.ToUpper(" "+s.Auth+" "+s.Privacy))
}

// Route returns the context, which can select one of the units behind an agent.
func (s Settings) Route() string { return s.Context }

func (v Version) wire() gosnmp.SnmpVersion {
	switch v {
	case V1:
		return gosnmp.Version1
	case V3:
		return gosnmp.Version3
	default:
		return gosnmp.Version2c
	}
}

// Dialer opens a datagram connection to host:port.
type Dialer func(ctx context.Context, address string) (net.Conn, error)

func dialUDP(ctx context.Context, address string) (net.Conn, error) {
	var dialer net.Dialer
	return dialer.DialContext(ctx, "udp", address)
}

var (
	hostName   = regexp.MustCompile(`^[a-z0-9_]([a-z0-9_.-]{0,252})$`)
	onlyDigits = regexp.MustCompile(`^[0-9.]+$`)
)

// ParseAddress reads a host with or without a port, and returns it as host:port in one spelling.
func ParseAddress(text string, defaultPort int) (string, bool) {
	text = strings.TrimSpace(text)
	host, portText, err := net.SplitHostPort(text)
	if err != nil {
		host = strings.Trim(text, "[]")
		portText = strconv.Itoa(defaultPort)
	}

	port, err := strconv.ParseUint(portText, 10, 16)
	if err != nil || port == 0 {
		return "", false
	}

	ip, err := netip.ParseAddr(host)
	if err == nil {
		return netip.AddrPortFrom(ip.Unmap(), uint16(port)).String(), true
	}

	host = strings.ToLower(host)
	if !hostName.MatchString(host) || onlyDigits.MatchString(host) {
		return "", false
	}
	return net.JoinHostPort(host, strconv.FormatUint(port, 10)), true
}
