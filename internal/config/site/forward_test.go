package site

import (
	"crypto/x509"
	"encoding/pem"
	"net/http/httptest"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/coilwatch/coilwatch/internal/output/forward"
)

func TestAForwardersCertificatesReadTheSameAsWindowsSavesThem(t *testing.T) {
	server := httptest.NewTLSServer(nil)
	server.Close()
	key, err := x509.MarshalPKCS8PrivateKey(server.TLS.Certificates[0].PrivateKey)
	if err != nil {
		t.Fatal(err)
	}
	clean := string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: server.Certificate().Raw})) +
		string(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: key}))
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)
	for name, content := range map[string]string{"clean": clean, "marked": "\uFEFF" + strings.ReplaceAll(clean, "\n", "\r\n"), "UTF-16": wide} {
		loaded, err := Load(filepath.Join(writeFiles(t, map[string]string{
			"both.pem":  content,
			"site.yaml": `forward: [{id: a, mqtt: {url: "mqtts://hall:a%40b@127.0.0.1", ca_file: both.pem, cert_file: both.pem, key_file: both.pem}}]`,
		}), "site.yaml"))
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		got := loaded.Forward[0]
		if len(got.TLS.Certificates[0].Certificate) != 1 || got.Password != "a@b" || got.URL.String() != "mqtts://127.0.0.1" || got.Protocol.(forward.MQTT).Topic != "coilwatch" {
			t.Errorf("%s: %+v", name, got)
		}
	}
}
