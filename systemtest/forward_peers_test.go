//go:build system

package systemtest

import (
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
)

// daemon is another project's server on loopback, which can be stopped and started again.
type daemon struct {
	*process
	address, dir string
	command      []string
	ready        func() bool
}

func newDaemon(t *testing.T) *daemon {
	t.Helper()
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	check(t, err)
	check(t, listener.Close())
	return &daemon{process: &process{t: t}, address: listener.Addr().String(), dir: t.TempDir()}
}

func (d *daemon) file(name, content string) string {
	path := filepath.Join(d.dir, name)
	check(d.t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func (d *daemon) launch() *daemon {
	d.t.Helper()
	d.process = startProcess(d.t, d.command[0], d.command[1:]...)
	eventually(d.t, d.command[0]+" is ready", d.ready)
	return d
}

func (d *daemon) halt() { d.stop(syscall.SIGTERM) }

// fetch returns "" unless the answer is a 200.
func (d *daemon) fetch(path string) string {
	request, err := http.NewRequestWithContext(d.t.Context(), http.MethodGet, "http://"+d.address+path, nil)
	check(d.t, err)
	request.Close = true // an idle connection delays a shutdown
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return ""
	}
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	if err != nil || response.StatusCode != http.StatusOK {
		return ""
	}
	return string(body)
}

// seriesValues is one series' numbers by their Unix milliseconds.
type seriesValues map[int64]float64

type victoriaMetrics struct{ *daemon }

func startVictoriaMetrics(t *testing.T) victoriaMetrics {
	d := newDaemon(t)
	d.command = []string{"victoria-metrics", "-httpListenAddr", d.address, "-storageDataPath", d.dir, "-memory.allowedBytes", "200MB"}
	d.ready = func() bool { return d.fetch("/health") != "" }
	return victoriaMetrics{d.launch()}
}

// series returns the values of the selected series, and the number of stale markers.
func (v victoriaMetrics) series(selector string) (values seriesValues, stale int) {
	v.fetch("/internal/force_flush")
	values = seriesValues{}
	for line := range strings.Lines(v.fetch("/api/v1/export?match[]=" + url.QueryEscape(selector))) {
		var block struct {
			Values     []*float64
			Timestamps []int64
		}
		check(v.t, json.Unmarshal([]byte(strings.ReplaceAll(line, "NaN", "null")), &block))
		for i, at := range block.Timestamps {
			if block.Values[i] == nil {
				stale++
			} else {
				values[at] = *block.Values[i]
			}
		}
	}
	return values, stale
}

// prometheus is the strict receiver: it refuses a request that has a sample out of order.
type prometheus struct{ *daemon }

func startPrometheus(t *testing.T) prometheus {
	d := newDaemon(t)
	d.command = []string{
		"prometheus", "--web.listen-address", d.address, "--web.enable-remote-write-receiver",
		"--config.file", d.file("prometheus.yml", "{}"), "--storage.tsdb.path", filepath.Join(d.dir, "data"),
	}
	d.ready = func() bool { return d.fetch("/-/ready") != "" }
	return prometheus{d.launch()}
}

func (p prometheus) series(selector string) seriesValues {
	var answer struct {
		Data struct {
			Result []struct{ Values [][2]json.Number }
		}
	}
	check(p.t, json.Unmarshal([]byte(p.fetch("/api/v1/query?query="+url.QueryEscape(selector+"[1h]"))), &answer))
	values := seriesValues{}
	for _, result := range answer.Data.Result {
		for _, pair := range result.Values {
			seconds, _ := pair[0].Float64()
			values[int64(seconds*1000+0.5)], _ = pair[1].Float64()
		}
	}
	return values
}

type mosquitto struct {
	*daemon
	login []string // for its clients
}

// startMosquitto adds lines to the settings of a broker that keeps its queues through a restart.
func startMosquitto(d *daemon, settings string, login ...string) mosquitto {
	_, port, _ := net.SplitHostPort(d.address)
	program, err := exec.LookPath("mosquitto")
	if err != nil {
		program = "/usr/sbin/mosquitto"
	}
	d.command = []string{program, "-c", d.file("mosquitto.conf", fmt.Sprintf(
		"user root\npersistence true\npersistence_location %s/\nmax_queued_messages 0\nlistener %s 127.0.0.1\n%s", d.dir, port, settings))}
	d.ready = func() bool { return strings.Contains(d.output(), " running") }
	return mosquitto{d.launch(), append([]string{"-h", "127.0.0.1", "-p", port}, login...)}
}

// subscribe runs mosquitto_sub for at most so many seconds.
func (m mosquitto) subscribe(seconds int, arguments ...string) string {
	arguments = append(append([]string{"-W", strconv.Itoa(seconds)}, m.login...), arguments...)
	output, _ := exec.CommandContext(m.t.Context(), "mosquitto_sub", arguments...).Output() // running out of time counts as a failure
	return string(output)
}

func (m mosquitto) awaitRetained(topic, part string) {
	m.t.Helper()
	eventually(m.t, topic+" has "+part, func() bool {
		return strings.Contains(m.subscribe(1, "-t", topic, "-C", "1", "--retained-only"), part)
	})
}
