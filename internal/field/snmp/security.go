package snmp

import (
	"crypto/rand"
	"encoding/binary"
	"errors"
	"time"

	"github.com/gosnmp/gosnmp"
)

var (
	authProtocols = map[string]gosnmp.SnmpV3AuthProtocol{
		"": gosnmp.NoAuth, "md5": gosnmp.MD5, "sha": gosnmp.SHA,
		"sha224": gosnmp.SHA224, "sha256": gosnmp.SHA256, "sha384": gosnmp.SHA384, "sha512": gosnmp.SHA512,
	}
	privacyProtocols = map[string]gosnmp.SnmpV3PrivProtocol{
		"": gosnmp.NoPriv, "des": gosnmp.DES, "aes": gosnmp.AES,
		"aes192": gosnmp.AES192, "aes256": gosnmp.AES256, "aes192c": gosnmp.AES192C, "aes256c": gosnmp.AES256C,
	}

	errMalformed = errors.New("malformed message")
)

// level returns the flags that say how the settings protect a message.
func (s Settings) level() gosnmp.SnmpV3MsgFlags {
	switch {
	case s.Auth == "":
		return gosnmp.NoAuthNoPriv
	case s.Privacy == "":
		return gosnmp.AuthNoPriv
	default:
		return gosnmp.AuthPriv
	}
}

func levelOf(message *gosnmp.SnmpPacket) gosnmp.SnmpV3MsgFlags {
	return message.MsgFlags & gosnmp.AuthPriv
}

// securityOf returns the security parameters of a message, which are empty before SNMPv3.
func securityOf(message *gosnmp.SnmpPacket) *gosnmp.UsmSecurityParameters {
	parameters, ok := message.SecurityParameters.(*gosnmp.UsmSecurityParameters)
	if !ok {
		return &gosnmp.UsmSecurityParameters{}
	}
	return parameters
}

// session is a user's keys for one authoritative engine, with that engine's clock (RFC 3414).
type session struct {
	keys  *gosnmp.UsmSecurityParameters
	boots uint32
	start time.Time // when the engine's time was 0
	salt  uint64
}

func newSession(settings Settings, engineID string) (*session, error) {
	keys := &gosnmp.UsmSecurityParameters{
		AuthoritativeEngineID:    engineID,
		UserName:                 settings.User,
		AuthenticationProtocol:   authProtocols[settings.Auth],
		AuthenticationPassphrase: settings.AuthPassword,
		PrivacyProtocol:          privacyProtocols[settings.Privacy],
		PrivacyPassphrase:        settings.PrivacyPassword,
	}

	// AES-128 has the same key as DES. For AES, gosnmp would hash a megabyte per engine to extend
	// that key, and then cut the extension off.
	const aesKeySize = 16
	isAES128 := keys.PrivacyProtocol == gosnmp.AES
	if isAES128 {
		keys.PrivacyProtocol = gosnmp.DES
	}
	err := keys.InitSecurityKeys()
	if err != nil || (settings.Auth != "" && len(keys.SecretKey) == 0) || (settings.Privacy != "" && len(keys.PrivacyKey) == 0) {
		return nil, fail(ErrDenied, "cause.snmp_keys")
	}
	if isAES128 {
		keys.PrivacyProtocol = gosnmp.AES
		keys.PrivacyKey = keys.PrivacyKey[:aesKeySize]
	}

	return &session{keys: keys, start: time.Now(), salt: randomNumber()}, nil
}

func randomNumber() uint64 {
	var data [8]byte
	_, _ = rand.Read(data[:]) // it never fails
	return binary.BigEndian.Uint64(data[:])
}

func (s *session) engineID() string { return s.keys.AuthoritativeEngineID }

func (s *session) seconds() uint32 { return uint32(time.Since(s.start) / time.Second) }

// setClock takes the engine's clock from one of its messages.
func (s *session) setClock(message *gosnmp.SnmpPacket) {
	theirs := securityOf(message)
	s.boots = theirs.AuthoritativeEngineBoots
	s.start = time.Now().Add(-time.Duration(theirs.AuthoritativeEngineTime) * time.Second)
}

// secure gives a message the parameters with which it is signed and encrypted when it is encoded.
func (s *session) secure(message *gosnmp.SnmpPacket, flags gosnmp.SnmpV3MsgFlags) {
	message.MsgFlags = flags
	message.SecurityModel = gosnmp.UserSecurityModel
	message.SecurityParameters = s.keys.Copy()

	s.salt++
	parameters := securityOf(message)
	parameters.AuthoritativeEngineBoots = s.boots
	parameters.AuthoritativeEngineTime = s.seconds()
	parameters.PrivacyParameters = binary.BigEndian.AppendUint64(nil, s.salt)
}

// decode reads a message. If it claims to be authenticated, that has been verified with the keys of
// the session that sessionOf returns, which may be nil. After an error, the result holds as much
// of the header as could be read. It refers to data, which may be overwritten.
func decode(data []byte, sessionOf func(engineID string) *session) (message *gosnmp.SnmpPacket, err error) {
	defer func() {
		// Recover from a panic in gosnmp's parser, as gosnmp's own client does.
		if recover() != nil {
			message, err = &gosnmp.SnmpPacket{}, errMalformed
		}
	}()

	// Decode the header first, without keys. gosnmp then stops at the signature of an authenticated message.
	header, err := new(gosnmp.GoSNMP).SnmpDecodePacket(data)
	if header.Version != gosnmp.Version3 {
		return header, err
	}
	if header.SecurityModel != gosnmp.UserSecurityModel {
		return header, errMalformed // gosnmp would not verify it
	}
	if levelOf(header) == gosnmp.NoAuthNoPriv {
		return header, err
	}

	s := sessionOf(securityOf(header).AuthoritativeEngineID)
	if s == nil || header.MsgFlags&gosnmp.AuthNoPriv == 0 {
		return header, errMalformed
	}
	verifier := gosnmp.GoSNMP{Version: gosnmp.Version3, SecurityParameters: s.keys}
	message, err = verifier.UnmarshalTrap(data, true)
	if err != nil {
		return header, err
	}
	return message, nil
}
