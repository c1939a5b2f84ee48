//go:build unix

package forward

import (
	"cmp"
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

// BenchmarkRemoteWrite sends after each so many seconds of the workload; the longest is an outage.
// The CPU time includes saving the place, and a receiver on loopback that only counts bytes.
// BENCH_RECEIVER gives the URL of a real one, to measure that.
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
			places, err := records.Open(b.Context(), b.TempDir())
			must(b, err)
			defer places.Close()
			f := &Forwarder{
				source: Source{Site: "Hall A", Store: places, History: workload.History, Live: live.NewTable(benchSite())},
				target: Target{ID: "central", MaxSamples: 20_000},
			}
			f.target.URL, _ = url.Parse(cmp.Or(os.Getenv("BENCH_RECEIVER"), server.URL))
			w := newRemoteWriter(f)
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

type countingConn struct {
	net.Conn
	bytes int
}

func (c *countingConn) SetWriteDeadline(time.Time) error { return nil }

func (c *countingConn) Write(data []byte) (int, error) {
	c.bytes += len(data)
	return len(data), nil
}

// BenchmarkMQTTValues publishes two minutes of the workload, short of the socket.
func BenchmarkMQTTValues(b *testing.B) {
	devices, conn := benchSite(), &countingConn{}
	f := &Forwarder{source: Source{Zone: time.UTC, Live: live.NewTable(devices)}, target: Target{Topic: "coilwatch", Refresh: time.Minute}}
	v := newValues(&publisher{Forwarder: f}, &broker{conn: &brokerConn{Conn: conn}})
	raws := slices.Repeat([]uint64{2000}, benchPoints)
	var spent time.Duration
	messages := 0
	for second := range 120 * b.N {
		for i := second % 5; i < len(raws); i += 5 {
			raws[i]++
		}
		for _, d := range devices {
			f.source.Live.Observe(historytest.Scan(d, historytest.Start.Add(time.Duration(second)*1001*time.Millisecond), raws...))
		}
		began := processTime(b)
		count, err := v.publish()
		must(b, err)
		spent, messages = spent+processTime(b)-began, messages+count
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(spent)/float64(messages), "cpu-ns/message")
	b.ReportMetric(float64(conn.bytes)/float64(messages), "bytes/message")
}
