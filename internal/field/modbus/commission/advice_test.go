package commission

import (
	"fmt"
	"strings"
	"testing"
	"time"
)

const twoHaiwus = oneHaiwu + ", {id: other, unit: 2, profile: haiwu-crac}"

func (r *rig) adviceKinds() string {
	var kinds []string
	for _, advice := range r.Health()[0].Advice {
		r.check(!strings.Contains(advice.Text.En+advice.Text.Zh, "<no value>") && !strings.HasPrefix(advice.Text.En, "advice."), "%+v", advice)
		kinds = append(kinds, strings.TrimSpace(advice.Kind+" "+advice.Device))
	}
	return strings.Join(kinds, ", ")
}

func TestEachFaultGetsItsOwnAdvice(t *testing.T) {
	for _, c := range []struct{ bus, fault, want string }{
		{rtuBus, "", ""},
		{"mode: rtu", "fragments:unit=1", ""},
		{rtuBus, "bad-checksum:count=1", "stray_bytes"},
		{rtuBus, "echo", "echo"},
		{rtuBus, "late:every=20,delay=1.3s", "late_replies"},
		{rtuBus, "late:delay=1.3s", "late_replies"},
		{"mode: tcp", "late:every=20,delay=1.3s", "late_replies"},
		{rtuBus, "bad-checksum:every=10", "damaged_replies"},
		{rtuBus, "wrong-unit:every=20", "foreign_replies"},
		{rtuBus, "stray-bytes", "stray_bytes"},
		{rtuBus, "truncate", "no_frames"},
		{rtuBus, "drop", "silent_gateway"},
		{rtuBus, "dead:unit=2", "silent_device other"},
		{rtuBus, "drop:unit=2,every=30", "lost_requests other"},
		{rtuBus, "hole:unit=2,address=8004", "refused_points other"},
		{rtuBus, "answer-twice", "unrequested_replies"},
		{rtuBus, "second-master", "second_master"},
		{"mode: ascii, baud: 38400", "second-master:delay=5s", "second_master"},
		{rtuBus, "deaf-after-connect:delay=5s", "deaf_after_connect"},
		{"mode: tcp", "deaf-after-connect:delay=10s", "deaf_after_connect"},
		{"mode: tcp", "needs-gap", "lost_requests crac, lost_requests other, overloaded"},
		{"mode: tcp", "zero-id", "transaction_ids"},
		{"mode: tcp", "idle-close:delay=1s", "redials"},
		{"mode: tcp, timeout: 100ms", "slow:unit=1,delay=89ms", "slow_device crac"},
		{"mode: rtu, baud: 1200", "", "overloaded"},
	} {
		t.Run(fmt.Sprint(c.bus, " ", c.fault), func(t *testing.T) {
			onLine(t, c.bus, twoHaiwus, twoHaiwus, func(r *rig) {
				r.start(strings.Fields(c.fault)...)
				time.Sleep(40 * time.Second)
				got := r.adviceKinds()
				r.check(got == c.want, "got %q, want %q: %+v", got, c.want, r.Health()[0].BusStats)
			})
		})
	}
}

func TestFollowingTheAdviceOnLateRepliesEndsThem(t *testing.T) {
	const late = "late:every=20,delay=1.3s"
	onLine(t, rtuBus, oneHaiwu, oneHaiwu, func(r *rig) {
		r.start(late)
		time.Sleep(time.Minute)
		text := r.Health()[0].Advice[0].Text
		r.check(strings.Contains(text.En, "raise it to 1.5 s") && strings.Contains(text.Zh, "调高到 1.5 s"), "%+v", text)
	})
	onLine(t, rtuBus+", timeout: 1.5s", oneHaiwu, oneHaiwu, func(r *rig) {
		r.start(late)
		time.Sleep(time.Minute)
		r.check(r.adviceKinds() == "", "still %s", r.adviceKinds())
	})
}

func TestAdviceGoesWithItsCause(t *testing.T) {
	const device = "{id: a, interval: 5s, points: [{key: k, ref: 40001}]}"
	onLine(t, rtuBus, device, device, func(r *rig) {
		r.start("bad-checksum:every=2,for=1m")
		time.Sleep(time.Minute)
		r.check(r.adviceKinds() == "damaged_replies", "got %q", r.adviceKinds())
		time.Sleep((adviceMinutes + 2) * time.Minute)
		r.check(r.adviceKinds() == "", "still %q", r.adviceKinds())
		r.line.Unplug()
		time.Sleep(time.Minute)
		r.check(r.adviceKinds() == "gateway_down", "got %q", r.adviceKinds())
	})
}

func TestFollowingTheAdviceOnConnectPauseEndsTheTimeouts(t *testing.T) {
	const device = "{id: a, interval: 10s, points: [{key: k, ref: 40001}]}"
	faults := []string{"deaf-after-connect:delay=1.5s", "idle-close:delay=8s"}
	onLine(t, "mode: tcp", device, device, func(r *rig) {
		r.start(faults...)
		time.Sleep(time.Minute)
		text := r.Health()[0].Advice[0].Text
		r.check(strings.Contains(text.En, "connect_pause of 3s") && !strings.Contains(text.En, "gap"), "%+v", text)
	})
	onLine(t, "mode: tcp, connect_pause: 3s", device, device, func(r *rig) {
		r.start(faults...)
		time.Sleep(time.Minute)
		r.check(r.Health()[0].Link.Timeouts == 0, "still %+v", r.Health()[0].Link)
	})
}
