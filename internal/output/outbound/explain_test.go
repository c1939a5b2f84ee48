package outbound

import (
	"context"
	"crypto/tls"
	"errors"
	"io"
	"log"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
)

func TestFailuresAreExplainedInBothLanguagesWithoutTheAddress(t *testing.T) {
	hangUp := http.HandlerFunc(func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) })
	plain, gone, secure := httptest.NewServer(hangUp), httptest.NewServer(hangUp), httptest.NewUnstartedServer(hangUp)
	secure.Config.ErrorLog = log.New(io.Discard, "", 0)
	secure.StartTLS()
	defer plain.Close()
	defer secure.Close()
	gone.Close()
	trusted := secure.Client().Transport.(*http.Transport).TLSClientConfig.RootCAs
	get := func(address string, config *tls.Config) error {
		request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, address+"/opensesame", nil)
		if err != nil {
			t.Fatal(err)
		}
		response, err := (&http.Client{Transport: &http.Transport{TLSClientConfig: config}}).Do(request)
		if err == nil {
			t.Fatal(address, "answers", response.Body.Close())
		}
		return err
	}
	for _, c := range []struct {
		err              error
		english, chinese string
	}{
		{get(gone.URL, nil), "cannot reach", "连接被拒绝"},
		{get(plain.URL, nil), "hung up", "断开了连接"},
		{get(strings.Replace(plain.URL, "http", "https", 1), nil), "does not speak TLS", "不使用 TLS"},
		{get(secure.URL, nil), "unknown authority", "不受信任"},
		{get(secure.URL, &tls.Config{RootCAs: trusted, ServerName: "other.test"}), "not for the host", "主机名不符"},
		{get(secure.URL, &tls.Config{RootCAs: trusted, Time: func() time.Time { return time.Unix(-1e9, 0) }}), "not valid yet", "尚未生效"},
		{&net.DNSError{Name: "opensesame"}, "DNS", "域名"},
		{context.DeadlineExceeded, "in time", "超时"},
		{errors.New("no\r\nentry for opensesame"), "no entry for [hidden]", "“no entry for [hidden]”"},
		{errors.New(strings.Repeat("长", 1000)), "长…", "长…"},
	} {
		problem := Secrets{"", "open", "opensesame"}.Explain(c.err)
		english, chinese := problem.En, problem.In(devicedefs.Chinese)
		if strings.Contains(string(problem.Data), "sesame") {
			t.Errorf("%.80v is stored as %s", c.err, problem.Data)
		}
		if !strings.Contains(english, c.english) || !strings.Contains(chinese, c.chinese) || strings.Contains(english, "sesame") || strings.Contains(english, "127.0.0.1") {
			t.Errorf("%.80v: got %q and %q", c.err, english, chinese)
		}
	}
}
