package poller_test

import (
	"context"
	"io"
	"net"
	"sync/atomic"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/poller"
)

// transparent returns the Dial of a gateway that passes the line's bytes to whoever is connected now.
func (r *rig) transparent() func(context.Context) (net.Conn, error) {
	line, err := r.line.Dial(r.Context())
	r.must(err)
	var current atomic.Pointer[net.Conn]
	go func() {
		for chunk := make([]byte, 600); ; {
			n, err := line.Read(chunk)
			if err != nil {
				return
			}
			_, _ = (*current.Load()).Write(chunk[:n]) // lost if nobody is connected
		}
	}()
	return func(context.Context) (net.Conn, error) {
		near, far := net.Pipe()
		current.Store(&far)
		go func() { _, _ = io.Copy(line, far) }()
		return near, nil
	}
}

func TestReplyToAReplacedBusIsNotTakenByItsSuccessor(t *testing.T) {
	points := counters(3, 1, "uint16")
	for _, changes := range []int{1, 2} {
		onFakeTime(t, serialBus, custom("", points[:2]...), func(r *rig) {
			r.think = 400 * time.Millisecond
			r.start()
			r.bus.Link.Dial, r.bus.Retries = r.transparent(), r.bus.Retries+1
			time.Sleep(500 * time.Millisecond)
			r.must(r.Apply([]poller.Bus{r.bus}, r.defs))
			time.Sleep(100 * time.Millisecond) // a request is on its way
			for range changes {
				r.must(r.Apply([]poller.Bus{r.bus}, loadSite(r, serialBus, custom("", points[1:]...)).Devices))
			}
			scans, _ := r.watch(5 * time.Second)
			r.check(len(scans) > 0, "nothing was read")
			for _, scan := range scans {
				r.check(valueIn(scan, "r1").String() == "1001", "r1 is %q", valueIn(scan, "r1"))
			}
		})
	}
}
