package httpserver

import (
	"context"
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

	"github.com/coilwatch/coilwatch/internal/base/bounded"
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
	// diskWait is how long a start or a handshake waits for the certificate's files.
	diskWait = 2 * time.Second
)

// TLSFromFiles serves a certificate from PEM files, and picks up a renewed one without a restart.
func TLSFromFiles(certificateFile, keyFile string) (*tls.Config, error) {
	load := func(context.Context) (tls.Certificate, error) { return tls.LoadX509KeyPair(certificateFile, keyFile) }
	first, err := load(context.Background())
	if err != nil {
		return nil, fmt.Errorf("the TLS certificate: %w", err)
	}
	return refreshing(first, new(bounded.Gate), load), nil
}

// GeneratedTLS serves a self-signed certificate for this machine and the given names. It is kept
// in dir, so that a browser's exception for it lasts, and replaced shortly before it expires.
// While dir cannot be used, a certificate in memory is served.
func GeneratedTLS(dir string, names []string) (*tls.Config, error) {
	names = append([]string{"localhost", "127.0.0.1", "::1"}, names...)
	if host, err := os.Hostname(); err == nil {
		names = append(names, host)
	}

	spare, err := generate(names)
	if err != nil {
		return nil, fmt.Errorf("the TLS certificate: %w", err)
	}
	files := &generatedFiles{dir: dir, names: names, spare: spare}

	gate := new(bounded.Gate)
	first, err := bounded.Call(context.Background(), gate, diskWait, files.load)
	if err != nil {
		slog.Warn("cannot read the TLS certificate; a temporary one is used", "error", err)
		first = spare
	}
	return refreshing(first, gate, files.load), nil
}

// generatedFiles keeps a generated certificate in a folder.
type generatedFiles struct {
	dir   string
	names []string
	spare tls.Certificate // replaces the one in the folder if that is missing or unfit
}

func (f *generatedFiles) load(context.Context) (tls.Certificate, error) {
	kept, err := tls.LoadX509KeyPair(filepath.Join(f.dir, generatedCertificate), filepath.Join(f.dir, generatedKey))
	if err == nil && !expiresSoon(kept) && covers(kept.Leaf, f.names) {
		return kept, nil
	}

	if expiresSoon(f.spare) {
		renewed, err := generate(f.names)
		if err != nil {
			return tls.Certificate{}, err
		}
		f.spare = renewed
	}
	if err := f.save(); err != nil {
		slog.Warn("cannot keep the TLS certificate, so a restart will make another", "error", err)
	}
	return f.spare, nil
}

func (f *generatedFiles) save() error {
	key, err := x509.MarshalPKCS8PrivateKey(f.spare.PrivateKey)
	if err != nil {
		return err
	}
	return errors.Join(
		os.WriteFile(filepath.Join(f.dir, generatedKey), pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: key}), 0o600),
		os.WriteFile(filepath.Join(f.dir, generatedCertificate), pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: f.spare.Leaf.Raw}), 0o600),
	)
}

func expiresSoon(certificate tls.Certificate) bool {
	return time.Until(certificate.Leaf.NotAfter) <= renewBefore
}

func covers(certificate *x509.Certificate, names []string) bool {
	return !slices.ContainsFunc(names, func(name string) bool {
		return !slices.Contains(certificate.DNSNames, name) && !slices.ContainsFunc(certificate.IPAddresses, net.ParseIP(name).Equal)
	})
}

// refreshing serves a certificate that it reloads periodically by calling load. If load fails, for example
// halfway through a renewal, or the disk hangs, the old certificate stays in use.
func refreshing(first tls.Certificate, gate *bounded.Gate, load func(context.Context) (tls.Certificate, error)) *tls.Config {
	slog.Info("TLS certificate", "expires", first.Leaf.NotAfter, "sha256", fmt.Sprintf("%X", sha256.Sum256(first.Leaf.Raw)))

	var mu sync.Mutex
	current, loaded := &first, time.Now()
	return &tls.Config{MinVersion: tls.VersionTLS12, GetCertificate: func(*tls.ClientHelloInfo) (*tls.Certificate, error) {
		mu.Lock()
		defer mu.Unlock()
		if time.Since(loaded) > rereadAfter {
			loaded = time.Now()
			if renewed, err := bounded.Call(context.Background(), gate, diskWait, load); err == nil {
				current = &renewed
			} else {
				slog.Warn("cannot read the TLS certificate again; the old one stays in use", "error", err)
			}
		}
		return current, nil
	}}
}

func generate(names []string) (tls.Certificate, error) {
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	if err != nil {
		return tls.Certificate{}, err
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

	encoded, err := x509.CreateCertificate(rand.Reader, template, template, &key.PublicKey, key)
	if err != nil {
		return tls.Certificate{}, err
	}
	leaf, err := x509.ParseCertificate(encoded)
	return tls.Certificate{Certificate: [][]byte{encoded}, PrivateKey: key, Leaf: leaf}, err
}
