package httpserver

import (
	"bufio"
	"bytes"
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"io"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/bounded"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func serveHello(t *testing.T, server *Server) {
	t.Helper()
	ended := make(chan error)
	go func() {
		ended <- server.Serve(t.Context(), http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, "hello") }))
	}()
	t.Cleanup(func() { must(t, <-ended) })
}

// pipes is an in-memory listener, for tests that run on fake time.
type pipes struct {
	net.Listener
	accepted chan net.Conn
}

func (p pipes) Accept() (net.Conn, error) {
	if conn, open := <-p.accepted; open {
		return conn, nil
	}
	return nil, net.ErrClosed
}

func (p pipes) Close() error {
	close(p.accepted)
	return nil
}

func (p pipes) dial(t *testing.T) net.Conn {
	near, far := net.Pipe()
	p.accepted <- far
	t.Cleanup(func() { _ = near.Close() })
	return near
}

func statusLine(conn net.Conn, request string) string {
	go func() { _, _ = io.WriteString(conn, request) }()
	line, _ := bufio.NewReader(conn).ReadString('\n')
	return strings.TrimSpace(line)
}

func TestLimitsOnConnectionsAndHeaders(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		network := pipes{accepted: make(chan net.Conn)}
		serveHello(t, &Server{listener: limit(network, 1, true)})
		const get = "GET / HTTP/1.1\r\nHost: test\r\n"

		slow, began := network.dial(t), time.Now()
		_, err := io.WriteString(slow, get)
		must(t, err)
		if got := statusLine(network.dial(t), get+"\r\n"); got != "HTTP/1.1 503 Service Unavailable" || time.Since(began) > 0 {
			t.Errorf("past the limit: %q after %v", got, time.Since(began))
		}
		if _, err := io.ReadAll(slow); err != nil || time.Since(began) != maxHeaderTime {
			t.Errorf("an unfinished header was cut off after %v: %v", time.Since(began), err)
		}

		large := network.dial(t)
		if got := statusLine(large, get+"Padding: "+strings.Repeat("x", 2*maxHeaderBytes)+"\r\n\r\n"); !strings.Contains(got, " 431 ") {
			t.Errorf("a large header: %q", got)
		}
		time.Sleep(time.Second)

		stalled := network.dial(t)
		_, err = io.WriteString(stalled, get+"\r\n")
		must(t, err)
		time.Sleep(maxStall + time.Second)
		if got := statusLine(network.dial(t), get+"\r\n"); got != "HTTP/1.1 200 OK" {
			t.Errorf("after a client that reads nothing: %q", got)
		}
	})
}

func TestAGeneratedCertificateServesAndIsKeptUntilTheNamesChange(t *testing.T) {
	dir := t.TempDir()
	certificateFor := func(names ...string) (*tls.Config, []byte) {
		config, err := GeneratedTLS(dir, names)
		must(t, err)
		certificate, err := os.ReadFile(filepath.Join(dir, generatedCertificate))
		must(t, err)
		return config, certificate
	}
	_, first := certificateFor()
	_, again := certificateFor()
	_, renamed := certificateFor("scada.example.test")
	if !bytes.Equal(first, again) || bytes.Equal(first, renamed) {
		t.Error("the certificate should change with its names, and only then")
	}

	config, err := TLSFromFiles(filepath.Join(dir, generatedCertificate), filepath.Join(dir, generatedKey))
	must(t, err)
	server, err := Listen(t.Context(), "127.0.0.1:0", config)
	must(t, err)
	serveHello(t, server)
	trusted := x509.NewCertPool()
	trusted.AppendCertsFromPEM(renamed)
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, server.URL(), nil)
	must(t, err)
	response, err := (&http.Transport{TLSClientConfig: &tls.Config{RootCAs: trusted}, DisableKeepAlives: true}).RoundTrip(request)
	must(t, err)
	defer response.Body.Close()
	if body, _ := io.ReadAll(response.Body); string(body) != "hello" {
		t.Errorf("got %q", body)
	}
}

func TestAGeneratedCertificateIsRenewedWhileServing(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		config, err := GeneratedTLS(t.TempDir(), nil)
		must(t, err)
		time.Sleep(generatedLife)
		certificate, err := config.GetCertificate(nil)
		must(t, err)
		if time.Until(certificate.Leaf.NotAfter) < renewBefore {
			t.Errorf("it expires at %v", certificate.Leaf.NotAfter)
		}
	})
}

func TestAGeneratedCertificateIsServedBeforeItCanBeKept(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		dir := filepath.Join(t.TempDir(), "not-there-yet")
		config, err := GeneratedTLS(dir, nil)
		must(t, err)
		first, err := config.GetCertificate(nil)
		must(t, err)

		must(t, os.Mkdir(dir, 0o700))
		time.Sleep(2 * rereadAfter)
		_, err = config.GetCertificate(nil)
		must(t, err)

		kept, err := tls.LoadX509KeyPair(filepath.Join(dir, generatedCertificate), filepath.Join(dir, generatedKey))
		must(t, err)
		if !kept.Leaf.Equal(first.Leaf) {
			t.Error("the certificate that was kept is not the one that browsers have seen")
		}
	})
}

func TestHandshakesGoOnWhileTheCertificatesDiskHangs(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		first, err := generate([]string{"localhost"})
		must(t, err)
		config := refreshing(first, new(bounded.Gate), func(context.Context) (tls.Certificate, error) {
			<-t.Context().Done()
			return tls.Certificate{}, t.Context().Err()
		})

		for _, allowed := range []time.Duration{diskWait, 0} {
			time.Sleep(2 * rereadAfter)
			began := time.Now()
			served, err := config.GetCertificate(nil)
			must(t, err)
			if took := time.Since(began); took > allowed || served.Leaf != first.Leaf {
				t.Errorf("a handshake took %v, or got another certificate", took)
			}
		}
	})
}

func TestOnlyPlainHTTPBeyondLoopbackIsExposed(t *testing.T) {
	for _, test := range []struct {
		ip           string
		secure, want bool
	}{{"127.0.0.1", false, false}, {"::1", false, false}, {"0.0.0.0", false, true}, {"192.0.2.1", false, true}, {"0.0.0.0", true, false}} {
		if got := (&Server{address: &net.TCPAddr{IP: net.ParseIP(test.ip)}, secure: test.secure}).Exposed(); got != test.want {
			t.Errorf("%+v: %t", test, got)
		}
	}
}

func TestATakenAddressNamesTheRemedy(t *testing.T) {
	first, err := Listen(context.Background(), "127.0.0.1:0", nil)
	must(t, err)
	defer first.Close()
	if _, err := Listen(t.Context(), first.address.String(), nil); !errors.As(err, new(*net.OpError)) || !strings.Contains(err.Error(), "--listen") {
		t.Errorf("got %v", err)
	}
}
