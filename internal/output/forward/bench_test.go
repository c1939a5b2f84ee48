//go:build unix

package forward

import (
	"bufio"
	"cmp"
	"encoding/binary"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"runtime"
	"slices"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/internal/testkit/historytest"
)

// The workload is 100 devices of 100 points, read each second, of which a fifth move.
const benchDevices, benchPoints = 100, 100

func processTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	must(b, syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

func heapBytes() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

func benchSite() (devices []*devicedefs.Device) {
	var keys []string
	for i := range benchPoints {
		keys = append(keys, fmt.Sprint("r", i))
	}
	for i := range benchDevices {
		devices = append(devices, newDevice(fmt.Sprint("d", i), keys...))
	}
	return devices
}

// BenchmarkRemoteWrite sends the workload at several intervals, the longest of which stands for an outage. The
// CPU time includes saving the position, and a receiver on loopback that only counts bytes. Set BENCH_RECEIVER
// to the URL of a real receiver to measure that instead.
func BenchmarkRemoteWrite(b *testing.B) {
	for _, every := range []time.Duration{5 * time.Second, 30 * time.Second, 2 * time.Hour} {
		b.Run(every.String(), func(b *testing.B) {
			var bytes atomic.Int64
			server := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
				count, _ := io.Copy(io.Discard, r.Body)
				bytes.Add(count)
			}))
			defer server.Close()
			workload := historytest.NewWorkload(b, benchDevices, benchPoints, time.Second)
			positions, err := records.Open(b.Context(), b.TempDir())
			must(b, err)
			defer positions.Close()
			f := &Forwarder{
				source:  Source{Site: "Hall A", Store: positions, History: workload.History, Live: live.NewTable(benchSite())},
				target:  Target{ID: "central"},
				started: time.Now(),
			}
			f.target.URL, _ = url.Parse(cmp.Or(os.Getenv("BENCH_RECEIVER"), server.URL))
			w := newRemoteWriter(f, RemoteWrite{MaxSamples: 20_000})
			must(b, w.load(b.Context()))
			var spent time.Duration
			var held float64
			for range max(1, 5*time.Minute/every) * time.Duration(b.N) {
				workload.Fill(b, every, min(every, time.Minute))
				before := heapBytes()
				for steps := 0; steps == 0 || w.behind; steps++ {
					began := processTime(b)
					must(b, w.step(b.Context()))
					if spent += processTime(b) - began; steps%500 == 100 {
						held = max(held, heapBytes()-before)
					}
				}
			}
			sent := float64(f.Status().Sent)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(float64(spent)/sent, "cpu-ns/sample")
			b.ReportMetric(sent, "samples")
			if bytes.Load() > 0 {
				b.ReportMetric(float64(bytes.Load())/sent, "bytes/sample")
			}
			if held > 0 {
				b.ReportMetric(held/(1<<20), "MiB-held")
			}
		})
	}
}

// acknowledgeAll is a minimal MQTT broker that acknowledges everything and counts the bytes that it reads.
func acknowledgeAll(listener net.Listener, bytes *atomic.Int64) {
	conn, err := listener.Accept()
	if err != nil {
		return
	}
	defer conn.Close()

	const connect, publishAtQoS1 = 0x10, 0x33
	reader := bufio.NewReader(conn)
	for header, err := reader.ReadByte(); err == nil; header, err = reader.ReadByte() {
		length, _ := binary.ReadUvarint(reader)
		body, _ := reader.Peek(int(length))
		switch header {
		case connect:
			_, _ = conn.Write([]byte{0x20, 3, 0, 0, 0})
		case publishAtQoS1:
			id := body[2+binary.BigEndian.Uint16(body):]
			_, _ = conn.Write([]byte{0x40, 2, id[0], id[1]})
		}
		_, _ = reader.Discard(len(body))
		bytes.Add(int64(2 + length))
	}
}

// BenchmarkMQTTValues publishes two minutes of the workload. The CPU time includes a broker on
// loopback that only acknowledges.
func BenchmarkMQTTValues(b *testing.B) {
	listener, err := new(net.ListenConfig).Listen(b.Context(), "tcp", "127.0.0.1:0")
	must(b, err)
	defer listener.Close()
	var bytes atomic.Int64
	go acknowledgeAll(listener, &bytes)

	devices := benchSite()
	f := &Forwarder{source: Source{Zone: time.UTC, Live: live.NewTable(devices)}}
	f.target.URL = &url.URL{Scheme: "mqtt", Host: listener.Addr().String()}
	p := &publisher{Forwarder: f, settings: MQTT{Topic: "coilwatch", Refresh: time.Minute}, pacer: &pacer{rate: fastestRate, maxRate: fastestRate}}
	connection, err := p.connect(b.Context())
	must(b, err)
	defer connection.close()

	v := newValues(p, connection)
	raws := slices.Repeat([]uint64{2000}, benchPoints)
	var spent time.Duration
	for second := range 120 * b.N {
		for i := second % 5; i < len(raws); i += 5 {
			raws[i]++
		}
		for _, d := range devices {
			f.source.Live.Observe(historytest.Scan(d, historytest.Start.Add(time.Duration(second)*1001*time.Millisecond), raws...))
		}
		began := processTime(b)
		_, err := v.pass(b.Context())
		must(b, err)
		spent += processTime(b) - began
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(spent)/float64(v.sent), "cpu-ns/message")
	b.ReportMetric(float64(bytes.Load())/float64(v.sent), "bytes/message")
}
