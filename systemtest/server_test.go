//go:build system

package systemtest

import (
	"encoding/json"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const adminPassword = "a test's password"

// server is `coilwatch serve` on a folder of its own, with the account "admin" and an admin's token.
type server struct {
	*process
	config, data string
	url, token   string
}

// newServer prepares the files. Change data before start to keep them elsewhere.
func newServer(t *testing.T, siteYAML string) *server {
	t.Helper()
	dir := t.TempDir()
	s := &server{process: &process{t: t}, config: filepath.Join(dir, "site.yaml"), data: filepath.Join(dir, "data")}
	check(t, os.WriteFile(s.config, []byte(siteYAML), 0o600))
	return s
}

func startServer(t *testing.T, siteYAML string) *server {
	t.Helper()
	s := newServer(t, siteYAML)
	s.start()
	return s
}

// start starts the server, or starts it again at the same address.
func (s *server) start(flags ...string) {
	s.t.Helper()
	if s.token == "" {
		mustCoilwatch(s.t, adminPassword, "user", "add", "admin", "--role", "admin", "--data", s.data)
		s.token = strings.TrimSpace(mustCoilwatch(s.t, "", "token", "create", "--data", s.data, "--name", "test", "--role", "admin"))
	}
	listen := "127.0.0.1:0"
	if s.url != "" {
		listen = strings.Split(s.url, "/")[2]
	}
	s.process = startProcess(s.t, binary, append([]string{"serve", "--config", s.config, "--data", s.data, "--listen", listen}, flags...)...)
	s.url = s.await(`is serving .* at (\S+)/\n`)
}

// request asks for a path with the token, and with a JSON body unless that is "".
func (s *server) request(method, path, body string) (status int, answer string) {
	s.t.Helper()
	request, err := http.NewRequestWithContext(s.t.Context(), method, s.url+path, strings.NewReader(body))
	check(s.t, err)
	request.Close = true // the server may be restarted before the next one
	request.Header.Set("Authorization", "Bearer "+s.token)
	if body != "" {
		request.Header.Set("Content-Type", "application/json")
	}
	response, err := http.DefaultClient.Do(request)
	check(s.t, err)
	defer response.Body.Close()
	content, err := io.ReadAll(response.Body)
	check(s.t, err)
	return response.StatusCode, string(content)
}

// getJSON decodes the answer to a path under /api/v1, which must be a 200.
func getJSON[Body any](s *server, path string) (body Body) {
	s.t.Helper()
	status, answer := s.request(http.MethodGet, "/api/v1"+path, "")
	if status != http.StatusOK {
		s.t.Fatalf("GET %s: %d %s", path, status, answer)
	}
	check(s.t, json.Unmarshal([]byte(answer), &body))
	return body
}

// apiPoint keeps a value as the API spelt it.
type apiPoint struct {
	ID, Key, Name, Unit, Quality string
	Value                        json.RawMessage
}

func (s *server) awaitStatus(device, want string) {
	s.t.Helper()
	eventually(s.t, device+" is "+want, func() bool { return getJSON[struct{ Status string }](s, "/devices/"+device).Status == want })
}
