package httpserver

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/sha256"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"
)

// The files of a generated certificate, in the data folder.
const (
	generatedCertificate = "tls-certificate.pem"
	generatedKey         = "tls-key.pem"
)

const (
	// Apple's systems refuse a certificate that lasts longer than 825 days.
	generatedLife = 820 * 24 * time.Hour
	renewBefore   = 30 * 24 * time.Hour
	rereadAfter   = time.Minute
)

// TLSFromFiles serves a certificate from PEM files, and picks up a renewed one without a restart.
func TLSFromFiles(certificateFile, keyFile string) (*tls.Config, error) {
	return refreshing(func() (tls.Certificate, error) { return tls.LoadX509KeyPair(certificateFile, keyFile) })
}

// GeneratedTLS serves a self-signed certificate for this machine and the given names. It is kept
// in dir, so that a browser's exception for it lasts, and replaced shortly before it expires.
func GeneratedTLS(dir string, names []string) (*tls.Config, error) {
	names = append([]string{"localhost", "127.0.0.1", "::1"}, names...)
	if host, err := os.Hostname(); err == nil {
		names = append(names, host)
	}
	certificateFile, keyFile := filepath.Join(dir, generatedCertificate), filepath.Join(dir, generatedKey)
	return refreshing(func() (tls.Certificate, error) {
		kept, err := tls.LoadX509KeyPair(certificateFile, keyFile)
		if err == nil && time.Until(kept.Leaf.NotAfter) > renewBefore && covers(kept.Leaf, names) {
			return kept, nil
		}
		if err := generate(certificateFile, keyFile, names); err != nil {
			return kept, err
		}
		return tls.LoadX509KeyPair(certificateFile, keyFile)
	})
}

func covers(certificate *x509.Certificate, names []string) bool {
	return !slices.ContainsFunc(names, func(name string) bool {
		return !slices.Contains(certificate.DNSNames, name) && !slices.ContainsFunc(certificate.IPAddresses, net.ParseIP(name).Equal)
	})
}

// refreshing calls load now and then. If that fails, as halfway through a renewal, the old
// certificate stays in use.
func refreshing(load func() (tls.Certificate, error)) (*tls.Config, error) {
	first, err := load()
	if err != nil {
		return nil, fmt.Errorf("the TLS certificate: %w", err)
	}
	slog.Info("TLS certificate", "expires", first.Leaf.NotAfter, "sha256", fmt.Sprintf("%X", sha256.Sum256(first.Leaf.Raw)))
	var mu sync.Mutex
	current, loaded := &first, time.Now()
	return &tls.Config{MinVersion: tls.VersionTLS12, GetCertificate: func(*tls.ClientHelloInfo) (*tls.Certificate, error) {
		mu.Lock()
		defer mu.Unlock()
		if time.Since(loaded) > rereadAfter {
			loaded = time.Now()
			if renewed, err := load(); err == nil {
				current = &renewed
			} else {
				slog.Warn("cannot read the TLS certificate again; the old one stays in use", "error", err)
			}
		}
		return current, nil
	}}, nil
}

func generate(certificateFile, keyFile string, names []string) error {
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	if err != nil {
		return err
	}
	template := &x509.Certificate{
		Subject: pkix.Name{CommonName: "Coilwatch"}, NotBefore: time.Now().Add(-24 * time.Hour), NotAfter: time.Now().Add(generatedLife),
		KeyUsage: x509.KeyUsageDigitalSignature, ExtKeyUsage: []x509.ExtKeyUsage{x509.ExtKeyUsageServerAuth}, BasicConstraintsValid: true,
	}
	for _, name := range names {
		if ip := net.ParseIP(name); ip != nil {
			template.IPAddresses = append(template.IPAddresses, ip)
		} else {
			template.DNSNames = append(template.DNSNames, name)
		}
	}
	certificate, certificateErr := x509.CreateCertificate(rand.Reader, template, template, &key.PublicKey, key)
	keyBytes, keyErr := x509.MarshalPKCS8PrivateKey(key)
	if err := errors.Join(certificateErr, keyErr); err != nil {
		return err
	}
	return errors.Join(
		os.WriteFile(keyFile, pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: keyBytes}), 0o600),
		os.WriteFile(certificateFile, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: certificate}), 0o600),
	)
}
