package commission

import (
	"cmp"
	"fmt"
	"io/fs"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/field/modbus/modbusdriver"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
)

// Advice is something about a bus that its owner should know, in plain words.
type Advice struct {
	Kind    string // a stable name, such as "late_replies"
	Trouble bool   // readings are being lost or delayed; otherwise it is only a remark
	Device  string // the one that it is about, or ""
	Text    devicedefs.Text
}

// adviser derives advice from a bus's recent counters. The devices' counters cover only polls and writes,
// while the link's also include the requests of a scan for units.
type adviser struct {
	poller.BusStats
	link   modbus.Config
	advice []Advice

	online                        int
	requests, timeouts, badFrames uint64 // of all devices
}

func advise(bus poller.Bus, recent poller.BusStats) []Advice {
	a := adviser{BusStats: recent, link: bus.Link}
	if bus.DialIn.Listen != "" {
		a.Link.DiscardedBytes = 0 // they are the gateway's heartbeats
	}
	a.link.Timeout = cmp.Or(a.link.Timeout, modbus.DefaultTimeout)
	for _, device := range a.Devices {
		a.requests, a.timeouts, a.badFrames = a.requests+device.Requests, a.timeouts+device.Timeouts, a.badFrames+device.BadFrames
		if device.Status == poller.Online {
			a.online++
		}
	}

	if a.Status == poller.Offline {
		a.linkDown()
		return a.advice
	}

	if explained := a.replies(); !explained {
		a.silences()
		a.load() // failed requests use up a bus's time, so their cause comes first
	}

	a.devices()
	a.remarks()
	return a.advice
}

func (a *adviser) add(trouble bool, kind, device string, arguments ...any) {
	text := i18n.Phrase("advice."+kind, append(arguments, "device", device)...)
	a.advice = append(a.advice, Advice{Kind: kind, Trouble: trouble, Device: device, Text: text})
}

func (a *adviser) trouble(kind string, arguments ...any) { a.add(true, kind, "", arguments...) }

func (a *adviser) linkDown() {
	switch {
	case a.link.Serial == "":
		a.trouble("gateway_down", "cause", modbusdriver.LastCause(a.Cause))
	case strings.Contains(a.Problem, fs.ErrPermission.Error()):
		a.trouble("port_denied")
	default:
		a.trouble("port_down", "cause", modbusdriver.LastCause(a.Cause))
	}
}

// frequent reports whether failures are more common than the occasional one that every line has.
func frequent(failures, requests uint64) bool { return failures >= 2 && 100*failures >= requests }

// replies advises on replies that arrived but could not be used. It reports whether it gave any advice.
func (a *adviser) replies() bool {
	// A second master on the line would explain all damaged, stray and missing replies. Report it however
	// little traffic it causes, since it may poll seldom.
	if a.Link.ForeignRequests >= 2 {
		a.trouble("second_master", "requests", strconv.FormatUint(a.Link.ForeignRequests, 10))
		return true
	}

	before := len(a.advice)
	// Each timeout, mismatch or redial can explain up to two late replies: to the request and to its retry.
	failures := a.Link.Timeouts + a.Link.Mismatches + a.Link.Redials
	if a.link.Mode != modbus.TCP && a.Link.LateFrames > 2*failures && frequent(a.Link.LateFrames, a.requests) {
		a.trouble("unrequested_replies")
	}
	if frequent(min(a.Link.LateFrames, a.timeouts), a.requests) {
		a.trouble("late_replies", "timeout", seconds(a.link.Timeout), "longer", seconds(a.link.Timeout*3/2))
	}
	if frequent(min(a.Link.ChecksumErrors, a.badFrames), a.requests) {
		a.trouble("damaged_replies")
	}
	switch {
	case slices.ContainsFunc(a.Devices, func(d poller.DeviceStats) bool { return strings.Contains(d.Problem, "ignore_transaction_id") }):
		a.trouble("transaction_ids")
	case a.Link.Mismatches > a.Link.ChecksumErrors && frequent(min(a.Link.Mismatches, a.badFrames), a.requests):
		a.trouble("foreign_replies")
	}
	return len(a.advice) > before
}

func (a *adviser) silences() {
	pending := slices.ContainsFunc(a.Devices, func(d poller.DeviceStats) bool { return d.Status == poller.Pending })
	switch {
	case len(a.Devices) == 0 || a.online == 0 && pending:
	case a.online == 0 && a.Link.DiscardedBytes > 0:
		a.trouble("no_frames")
	case a.online == 0 && a.link.Serial != "":
		a.trouble("silent_line")
	case a.online == 0:
		a.trouble("silent_gateway", "mode", a.link.Mode.String())
	default:
		a.lostRequests()
	}
}

// lostRequests adds advice about unanswered requests, for a bus on which at least some devices answer.
func (a *adviser) lostRequests() {
	var lost uint64 // by the devices that are online
	for _, device := range a.Devices {
		if device.Status == poller.Online {
			lost += device.Timeouts
		}
	}

	// If most requests were lost just after connecting, advise connect_pause instead of gap.
	deafAtFirst := frequent(lost, a.requests) && 2*a.Link.EarlyTimeouts > lost
	if deafAtFirst {
		const longestPause = time.Minute // the largest connect_pause that the site file allows
		pause := min(a.Link.FirstAnswerAfter.Truncate(time.Second)+time.Second, longestPause)
		a.trouble("deaf_after_connect", "pause", fmt.Sprintf("%.0fs", pause.Seconds()))
	}

	for _, device := range a.Devices {
		if device.Status == poller.Offline {
			a.add(true, "silent_device", device.ID)
		} else if !deafAtFirst && frequent(device.Timeouts, device.Requests) {
			a.add(true, "lost_requests", device.ID, "percent", strconv.FormatUint(100*device.Timeouts/device.Requests, 10))
		}
	}
}

func (a *adviser) load() {
	if a.Load > 1 {
		a.trouble("overloaded", "factor", fmt.Sprintf("%.1f", math.Ceil(a.Stretch*10)/10))
	}
}

func (a *adviser) devices() {
	// A response time includes the frames' time on the wire, which the timeout does not.
	const longestPDU = 253
	nearTimeout := a.link.Timeout*3/4 + a.link.WireTime(longestPDU)
	for _, device := range a.Devices {
		if device.Status == poller.Online && device.ResponseTime > nearTimeout {
			a.add(false, "slow_device", device.ID, "response", seconds(device.ResponseTime), "longer", seconds(2*a.link.Timeout))
		}
		if device.RefusedPoints > 0 {
			a.add(true, "refused_points", device.ID, "points", strconv.Itoa(device.RefusedPoints))
		}
	}
}

func (a *adviser) remarks() {
	untroubled := len(a.advice) == 0
	if a.Link.Echo {
		a.add(false, "echo", "")
	}

	if untroubled && a.Link.DiscardedBytes > 0 && frequent(a.Link.DiscardedBytes, a.requests) {
		a.add(false, "stray_bytes", "")
	}
	if a.online > 0 && a.Link.Redials >= 3 {
		a.add(false, "redials", "", "times", strconv.FormatUint(a.Link.Redials, 10))
	}

	if strings.HasPrefix(a.link.Serial, "/dev/ttyUSB") || strings.HasPrefix(a.link.Serial, "/dev/ttyACM") {
		a.add(false, "unstable_name", "")
	}
}

// seconds gives a duration as in "1.5 s".
func seconds(d time.Duration) string {
	return strconv.FormatFloat(float64(d.Round(time.Millisecond).Milliseconds())/1000, 'f', -1, 64) + " s"
}
