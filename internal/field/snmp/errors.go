package snmp

import (
	"errors"
	"net"
	"os"
	"strings"

	"github.com/gosnmp/gosnmp"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// The ways in which a request fails. Test for them with errors.Is. No error of this package holds
// an address or a credential.
var (
	// ErrNoAnswer means that the request was sent, and no usable reply came in time.
	ErrNoAnswer = errors.New("no answer")
	// ErrUnreachable means that the request could not be sent.
	ErrUnreachable = errors.New("unreachable")
	// ErrDenied means that the agent rejected the user, the passwords or the context.
	ErrDenied = errors.New("access denied")
	// ErrRefused means that the agent answered with an error, and changed nothing.
	ErrRefused = errors.New("refused")
)

// failure has the text of its cause, and also matches its class.
type failure struct{ class, cause error }

func (f failure) Error() string   { return f.cause.Error() }
func (f failure) Unwrap() []error { return []error{f.class, f.cause} }

func fail(class error, message string) error { return failure{class, i18n.NewCause(message)} }

// unreachable converts a network error to ErrUnreachable, and removes the address from its text.
func unreachable(err error) error {
	if _, isDNS := errors.AsType[*net.DNSError](err); isDNS {
		return fail(ErrUnreachable, "cause.snmp_unknown_host")
	}
	return failure{ErrUnreachable, i18n.NewCause("cause.snmp_unreachable", "cause", SystemCause(err))}
}

// SystemCause returns the operating system's own words for an error of the network.
func SystemCause(err error) string {
	if call, ok := errors.AsType[*os.SyscallError](err); ok {
		return call.Err.Error()
	}
	if address, ok := errors.AsType[*net.AddrError](err); ok {
		return address.Err
	}
	if operation, ok := errors.AsType[*net.OpError](err); ok {
		return operation.Err.Error()
	}
	return err.Error()
}

// The counters that an SNMPv3 agent names in a report (RFC 3412, 3413 and 3414).
const (
	reportSecurityLevel  = "1.3.6.1.6.3.15.1.1.1.0"
	reportTimeWindow     = "1.3.6.1.6.3.15.1.1.2.0"
	reportUnknownUser    = "1.3.6.1.6.3.15.1.1.3.0"
	reportUnknownEngine  = "1.3.6.1.6.3.15.1.1.4.0"
	reportWrongDigest    = "1.3.6.1.6.3.15.1.1.5.0"
	reportDecryption     = "1.3.6.1.6.3.15.1.1.6.0"
	reportNoContext      = "1.3.6.1.6.3.12.1.4.0"
	reportUnknownContext = "1.3.6.1.6.3.12.1.5.0"
)

var reportMessages = map[string]string{
	reportSecurityLevel:  "cause.snmp_security_level",
	reportTimeWindow:     "cause.snmp_engine",
	reportUnknownUser:    "cause.snmp_unknown_user",
	reportUnknownEngine:  "cause.snmp_engine",
	reportWrongDigest:    "cause.snmp_wrong_digest",
	reportDecryption:     "cause.snmp_decryption",
	reportNoContext:      "cause.snmp_context",
	reportUnknownContext: "cause.snmp_context",
}

func reportError(oid string) error {
	message, known := reportMessages[oid]
	if !known {
		return failure{ErrDenied, i18n.NewCause("cause.snmp_report", "oid", oid)}
	}
	return fail(ErrDenied, message)
}

// setError explains the error status of a reply to a SET (RFC 3416, section 4.2.5).
func setError(status gosnmp.SNMPError) error {
	name := status.String()
	name = strings.ToLower(name[:1]) + name[1:]

	switch status {
	case gosnmp.NoSuchName, gosnmp.ReadOnly, gosnmp.NoAccess, gosnmp.NotWritable, gosnmp.AuthorizationError, gosnmp.NoCreation:
		return failure{ErrRefused, i18n.NewCause("cause.snmp_set_access", "status", name)}
	case gosnmp.BadValue, gosnmp.WrongType, gosnmp.WrongLength, gosnmp.WrongEncoding, gosnmp.WrongValue, gosnmp.InconsistentValue:
		return failure{ErrRefused, i18n.NewCause("cause.snmp_set_value", "status", name)}
	case gosnmp.UndoFailed, gosnmp.GenErr, gosnmp.TooBig:
		// These statuses do not guarantee that nothing has changed, so the error is not ErrRefused.
		return i18n.NewCause("cause.snmp_status", "status", name)
	default:
		return failure{ErrRefused, i18n.NewCause("cause.snmp_status", "status", name)}
	}
}
