package snmpdriver

import (
	"context"
	"net"
	"net/netip"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
	"github.com/coilwatch/coilwatch/internal/field/snmp/agent"
)

const secretOID = "1.3.6.1.4.1.32473.9.0"

var (
	upsIP     = netip.MustParseAddr("127.0.0.7")
	onBattery = snmp.Trap{OID: "1.3.6.1.2.1.33.2.0.1", Values: []snmp.Value{
		{OID: "1.3.6.1.2.1.33.1.2.3.0", Type: snmp.Integer, Data: "12"},
		{OID: secretOID, Type: snmp.OctetString, Data: "hunter2"},
	}}
	trapSettings = map[string]snmp.Settings{
		"v2c": {Community: "read", TrapCommunity: "trap", Traps: "127.0.0.1:0"},
		"v3": {
			Version: snmp.V3, User: "watcher", Traps: "127.0.0.1:0",
			Auth: "sha", AuthPassword: "auth-secret", Privacy: "aes", PrivacyPassword: "privacy-secret",
		},
	}
)

// trapRig is a device that is polled once an hour, and a listener that has no socket.
type trapRig struct {
	*testing.T
	*snmpDriver
	listener *listener
	settings snmp.Settings
	scans    atomic.Int64
}

func upsOn(t *testing.T, d driver.Driver, settings snmp.Settings) {
	ups := &devicedefs.Device{
		ID: "ups", Bus: "power", Address: upsIP.String() + ":161",
		Points: []*devicedefs.Point{{Key: "p", Source: secretOID, Type: devicedefs.String, Secret: true}},
		Rounds: []devicedefs.Round{{Interval: time.Hour, Points: []int{0}}},
	}
	must(t, d.Apply([]driver.Bus{{ID: "power", Settings: settings}}, []*devicedefs.Device{ups}))
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func withTraps(t *testing.T, test func(*trapRig)) {
	for name, settings := range trapSettings {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				a, err := agent.New(settings)
				must(t, err)

				r := &trapRig{T: t, settings: settings}
				r.snmpDriver = KindWithDialer(a.Dial).New(func(*devicedefs.Scan) { r.scans.Add(1) }).(*snmpDriver)
				upsOn(t, r.snmpDriver, settings)
				r.listener = r.buses[0].listener

				r.startDevices()
				defer r.buses[0].devices[0].stop(driver.ErrStopped)
				time.Sleep(time.Second)
				r.scans.Store(0)
				test(r)
			})
		})
	}
}

func (r *trapRig) encode(settings snmp.Settings, trap snmp.Trap) []byte {
	sender, err := agent.New(settings)
	must(r.T, err)
	data, err := sender.EncodeTrap(trap)
	must(r.T, err)
	return data
}

func (r *trapRig) want(scans, notices int, stats driver.TrapStats) {
	r.Helper()
	synctest.Wait()
	got := *r.Stats()[0].Traps
	if int(r.scans.Load()) != scans || len(r.notices) != notices || got != stats {
		r.Fatalf("got %d scans, %d notices and %+v", r.scans.Load(), len(r.notices), got)
	}
}

func TestATrapCausesAPollAndANoticeWithoutSecrets(t *testing.T) {
	withTraps(t, func(r *trapRig) {
		r.listener.receive(r.encode(r.settings, onBattery), netip.AddrFrom16(upsIP.As16()))
		r.want(1, 1, driver.TrapStats{Accepted: 1})

		notice := <-r.notices
		if notice.Device != "ups" || notice.Title != "upsTrapOnBattery (1.3.6.1.2.1.33.2.0.1)" || notice.Detail != "1.3.6.1.2.1.33.1.2.3.0 = 12" {
			r.Errorf("got %+v", notice)
		}
	})
}

func TestAReportOfWrongCredentialsCausesNoPoll(t *testing.T) {
	withTraps(t, func(r *trapRig) {
		r.listener.receive(r.encode(r.settings, snmp.Trap{OID: snmp.AuthenticationFailure}), upsIP)
		r.want(0, 1, driver.TrapStats{Accepted: 1})
	})
}

func TestOtherDatagramsAreCountedAndDropped(t *testing.T) {
	withTraps(t, func(r *trapRig) {
		sound := r.encode(r.settings, onBattery)
		r.listener.receive(sound, upsIP.Next())

		wrong := r.settings
		wrong.TrapCommunity, wrong.AuthPassword = "guess", "a wrong guess"
		r.listener.receive(r.encode(wrong, onBattery), upsIP)
		wrong.Auth, wrong.Privacy = "", ""
		r.listener.receive(r.encode(wrong, onBattery), upsIP)

		for size := range sound {
			r.listener.receive(sound[:size], upsIP)
		}
		r.want(0, 0, driver.TrapStats{Dropped: uint64(3 + len(sound))})
	})
}

func TestAStormOfTrapsIsBounded(t *testing.T) {
	withTraps(t, func(r *trapRig) {
		data := r.encode(r.settings, onBattery)
		for range 1000 {
			r.listener.receive(data, upsIP)
			time.Sleep(time.Millisecond)
		}
		time.Sleep(time.Second)
		r.want(3, 30, driver.TrapStats{Accepted: 249, Unlogged: 219, Dropped: 751})
	})
}

func TestAPortThatIsTakenIsReportedAndPollingGoesOn(t *testing.T) {
	taken, err := new(net.ListenConfig).ListenPacket(t.Context(), "udp", "127.0.0.1:0")
	must(t, err)
	defer taken.Close()

	settings := snmp.Settings{Community: "read", Traps: taken.LocalAddr().String()}
	a, err := agent.New(settings)
	must(t, err)
	scans := make(chan *devicedefs.Scan, 1)
	d := KindWithDialer(a.Dial).New(func(scan *devicedefs.Scan) { scans <- scan })
	upsOn(t, d, settings)

	ctx, cancel := context.WithCancel(t.Context())
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		d.Run(ctx)
	}()
	if scan := <-scans; scan.Offline {
		t.Errorf("the device is offline: %s", scan.Problem)
	}
	for d.Stats()[0].Traps.Problem == nil {
		time.Sleep(time.Millisecond)
	}
	cancel()
	<-ended

	problem := d.Stats()[0].Traps.Problem.Error()
	if !strings.Contains(problem, "no other program has the port") || strings.Contains(problem, "127.0.0.1") {
		t.Errorf("got %q", problem)
	}
}
