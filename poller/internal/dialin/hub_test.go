package dialin

import (
	"errors"
	"io"
	"net"
	"os"
	"testing"
	"time"
)

// bench is a test fixture: a hub with one loopback port.
type bench struct {
	*testing.T
	hub Hub
}

const anyPort = "127.0.0.1:0"

func newBench(t *testing.T, registrations ...string) *bench {
	t.Helper()
	b := &bench{T: t}
	b.apply(registrations...)
	t.Cleanup(func() { b.apply() })
	return b
}

func (b *bench) apply(registrations ...string) {
	var gateways []Gateway
	for _, registration := range registrations {
		gateways = append(gateways, Gateway{anyPort, registration})
	}
	b.hub.Apply(gateways)
}

func (b *bench) must(err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

func (b *bench) dialIn(first string) net.Conn {
	b.Helper()
	conn, err := new(net.Dialer).DialContext(b.Context(), "tcp", b.hub.ports[anyPort].listener.Addr().String())
	b.must(err)
	b.Cleanup(func() { _ = conn.Close() })
	_, err = io.WriteString(conn, first)
	b.must(err)
	return conn
}

func (b *bench) link(registration string) net.Conn {
	b.Helper()
	link, err := b.hub.Dial(b.Context(), Gateway{anyPort, registration})
	for try := 0; err != nil && try < 10; try++ {
		link, err = b.hub.Dial(b.Context(), Gateway{anyPort, registration})
	}
	b.must(err)
	return link
}

func (b *bench) expectJoined(one, other net.Conn) {
	b.Helper()
	for _, ends := range [][2]net.Conn{{one, other}, {other, one}} {
		_, err := io.WriteString(ends[0], "x")
		b.must(err)
		b.must(ends[1].SetReadDeadline(time.Now().Add(5 * time.Second)))
		_, err = ends[1].Read(make([]byte, 1))
		b.must(err)
	}
}

func (b *bench) expectDropped(conn net.Conn) {
	b.Helper()
	_ = conn.SetReadDeadline(time.Now().Add(5 * time.Second))
	if _, err := conn.Read(make([]byte, 1)); err == nil || errors.Is(err, os.ErrDeadlineExceeded) {
		b.Fatalf("the connection is still open: %v", err)
	}
}

func TestGatewaysOnOnePortAreToldApart(t *testing.T) {
	b := newBench(t, "ID=4", "ID=42")
	short, long := b.dialIn("ID=4"), b.dialIn("ID=42\r\n")
	shortLink, longLink := b.link("ID=4"), b.link("ID=42")

	for _, stranger := range []string{"ID=421", "ID=5", "GET / HTTP/1.1\r\n"} {
		b.expectDropped(b.dialIn(stranger))
	}
	b.expectJoined(short, shortLink)
	b.expectJoined(long, longLink)
}

func TestAHeartbeatMayShareAPacketWithTheRegistration(t *testing.T) {
	for rest, want := range map[string]bool{
		"PING": true, "pingping": true, "HEARTBEAT\r\n": true, "HBHB": true, "#keep-alive": true, "www.example.com": true, "ID=42": true,
		"1": false, "B": false, "-spare": false, "HB7": false, "1PING": false,
	} {
		if _, found := match("ID=42"+rest, []string{"ID=42"}); found != want {
			t.Errorf("followed by %q, the registration is found: %v", rest, found)
		}
	}
}

func TestAGatewayThatDialsAgainReplacesItsConnection(t *testing.T) {
	b := newBench(t, "A")
	old := b.dialIn("A")
	oldLink := b.link("A")

	next := b.dialIn("A")
	b.expectDropped(old)
	b.expectDropped(oldLink)
	b.expectJoined(next, b.link("A"))
}

func TestAConnectionOutlastsItsLinkAndAReload(t *testing.T) {
	b := newBench(t, "A", "B")
	kept, removed := b.dialIn("A"), b.dialIn("B")
	b.must(b.link("A").Close())
	b.link("B")

	b.apply("A", "C")
	b.expectDropped(removed)
	b.expectJoined(kept, b.link("A"))
}

func TestIdleStrangersCannotLockAGatewayOut(t *testing.T) {
	b := newBench(t, "A")
	oldest := b.dialIn("")
	for range maxUnregistered {
		b.dialIn("")
	}

	b.expectDropped(oldest)
	b.expectJoined(b.dialIn("A"), b.link("A"))
}
