//go:build system

package systemtest

import (
	"crypto/x509"
	"encoding/json"
	"encoding/pem"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
)

func TestMessageSurvivesKillWithTheReceiverDown(t *testing.T) {
	t.Parallel()
	hook := newHookReceiver(t)
	hook.setDown(true)
	s, units := startAlarmHall(t, `notify: [{id: duty, webhook: {url: "`+hook.url+`"}}]`)
	check(t, units["crac-1"].Set("water_leak", "true"))
	eventually(t, "the alarm is logged", func() bool { return len(alarmLog(s, "crac-1.water_leak")) > 0 })
	s.stop(os.Kill)

	hook.setDown(false)
	s.start()
	eventually(t, "the message arrives", func() bool { return hook.count(`"id":"crac-1.water_leak"`) > 0 })
	if status, answer := s.request(http.MethodPost, "/api/v1/alarms/crac-1.water_leak/ack", ""); status != http.StatusOK {
		t.Fatal(status, answer)
	}
	s.stop(os.Kill)

	s.start()
	s.awaitStatus("crac-1", "online")
	check(t, units["crac-1"].Set("water_leak", "false"))
	eventually(t, "its end arrives", func() bool { return hook.count(`"event":"cleared"`) > 0 })
	want := []loggedEvent{{Kind: "cleared"}, {Kind: "acknowledged", By: "token:test"}, {Kind: "raised"}}
	if got := alarmLog(s, "crac-1.water_leak"); !slices.Equal(got, want) || hook.count(`"event":"raised"`) != hook.count(`"sequence":1,`) {
		t.Errorf("the log has %v, and the receiver was told of %d raises", got, hook.count(`"event":"raised"`))
	}
}

func TestARefusedMessageArrivesBareAndShowsInSettings(t *testing.T) {
	t.Parallel()
	var bare atomic.Bool
	hook := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		if strings.Contains(string(body), "Water leak") {
			w.WriteHeader(http.StatusBadRequest)
		} else if strings.Contains(string(body), "crac-1.water_leak") {
			bare.Store(true)
		}
	}))
	t.Cleanup(hook.Close)

	s, units := startAlarmHall(t, `notify: [{id: duty, webhook: {url: "`+hook.URL+`"}}]`)
	check(t, units["crac-1"].Set("water_leak", "true"))
	eventually(t, "the bare form arrives", bare.Load)
	eventually(t, "the channel's alarm is raised", func() bool { return len(alarmLog(s, "notify.duty~system")) > 0 })

	b := loggedIn(s)
	b.open(s.url + "/settings/notifications")
	b.awaitText("#channel-duty", "only a shortened form was accepted")
	b.screenshot("notifications-refused")
}

// mailCertificate writes the certificate for 127.0.0.1 that Go's test servers use, and its key.
func mailCertificate(t *testing.T) (certificate, key string) {
	t.Helper()
	server := httptest.NewTLSServer(nil)
	server.Close()
	private, err := x509.MarshalPKCS8PrivateKey(server.TLS.Certificates[0].PrivateKey)
	check(t, err)
	certificate, key = filepath.Join(t.TempDir(), "certificate.pem"), filepath.Join(t.TempDir(), "key.pem")
	check(t, os.WriteFile(certificate, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: server.Certificate().Raw}), 0o600))
	check(t, os.WriteFile(key, pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: private}), 0o600))
	return certificate, key
}

func TestMailReachesARealServer(t *testing.T) {
	t.Parallel()
	certificate, key := mailCertificate(t)
	servers, ports := map[string]*process{}, map[string]string{}
	for _, security := range []string{"starttls", "tls", "none"} {
		servers[security] = startProcess(t, "/usr/bin/python3", "testdata/mailserver.py", security, certificate, key)
		ports[security] = servers[security].await(`port (\d+)\n`)
	}
	trust, login := fmt.Sprintf(", ca_file: %q", certificate), ", username: coilwatch, password: mail password"
	channel := func(id, server, settings string) string {
		return fmt.Sprintf("  - {id: %s, email: {host: 127.0.0.1, port: %s, from: coilwatch@example.com, to: [left@example.com, %[1]s@example.com]%[3]s}}\n",
			id, ports[server], settings)
	}
	s, units := startAlarmHall(t, "notify:\n"+
		channel("starttls", "starttls", trust+login)+channel("tls", "tls", ", security: tls"+trust+login)+channel("none", "none", ", security: none")+
		channel("stripped", "none", trust+login)+channel("untrusted", "starttls", login)+
		channel("wrong", "starttls", trust+", username: coilwatch, password: wrong password"))
	check(t, units["crac-2"].Set("water_leak", "true"))

	for security, server := range servers {
		var mail struct {
			To, Headers         []string
			Subject, Body       string
			Encrypted, LoggedIn bool
		}
		check(t, json.Unmarshal([]byte(server.await(`mail (.*)\n`)), &mail))
		if strings.TrimSpace(mail.Subject) != "[Coilwatch Hall A] Critical alarm: CRAC 2 <b> Bcc: x = ?utf-8?q?y?= – Water leak" || slices.Contains(mail.Headers, "Bcc") ||
			!slices.Equal(mail.To, []string{security + "@example.com"}) || !strings.Contains(mail.Body, "Hall A/Row 2 · since") ||
			mail.Encrypted != (security != "none") || mail.LoggedIn != (security != "none") {
			t.Errorf("with %s: %+v", security, mail)
		}
	}
	for id, want := range map[string]string{"stripped": "STARTTLS", "untrusted": "ca_file", "wrong": "535", "tls": "recipient 1"} {
		status, answer := s.request(http.MethodPost, "/api/v1/channels/"+id+"/test", "")
		if status != http.StatusBadGateway || !strings.Contains(answer, want) || strings.Contains(answer+s.output(), " password") {
			t.Errorf("testing %s gave %d %s, want %q", id, status, answer, want)
		}
	}
	// The invalid address did not block the other recipients, but it raises an alarm so that someone corrects
	// it.
	eventually(t, "the channel's alarm is raised", func() bool { return len(alarmLog(s, "notify.tls~system")) > 0 })
}

func TestLostGatewayIsOneAlarmAndClearsNone(t *testing.T) {
	t.Parallel()
	simulate := func(address string) *process {
		return startProcess(t, binary, "simulate", "haiwu-crac", "--units", "1,2", "--listen", address, "--set", "1.water_leak=true")
	}
	gateway := simulate("127.0.0.1:0")
	address := gateway.await(`(127\.0\.0\.1:\d+)\s`)
	s := startServer(t, strings.Replace(alarmHall, "ADDRESS", address, 1))
	awaitAlarms := func(want string) {
		t.Helper()
		eventually(t, "the alarms are "+want, func() bool {
			return fmt.Sprint(getJSON[struct{ Alarms []struct{ ID, State string } }](s, "/alarms").Alarms) == want
		})
	}
	awaitAlarms("[{crac-1.water_leak unacknowledged}]")
	gateway.stop(os.Kill)
	s.awaitStatus("crac-1", "offline")
	s.awaitStatus("crac-2", "offline")
	awaitAlarms("[{crac-1.water_leak unacknowledged} {row~link unacknowledged}]")
	simulate(address)
	s.awaitStatus("crac-1", "online")
	s.awaitStatus("crac-2", "online")
	awaitAlarms("[{crac-1.water_leak unacknowledged} {row~link returned}]")
	if log := alarmLog(s, "crac-1.water_leak"); len(log) != 1 {
		t.Errorf("the leak's log has %v", log)
	}
}
