package findings

import (
	"context"
	"log/slog"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/bounded"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/rooms"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

const (
	// runDelay is how long after each quarter hour the rules are run, so that the last scans of that quarter
	// have arrived.
	runDelay = time.Minute
	// runTimeout limits one run of the rules, in case the disk hangs.
	runTimeout = 10 * time.Minute
	// retryDelay is the pause after a run that failed.
	retryDelay = time.Minute
)

// Sources are what an Engine works from.
type Sources struct {
	Config      Config
	Devices     []*devicedefs.Device
	Rooms       []*rooms.Room
	History     *history.History
	Maintenance MaintenanceSource
}

// Engine runs a site's rules on its history to produce findings. It is safe for concurrent use.
type Engine struct {
	sources Sources
	checks  []*check
	latest  atomic.Pointer[Status]
	ready   chan struct{} // closed once the first run has ended

	memory   slotMemory
	controls controlMemory
}

// Status is the outcome of the latest run.
type Status struct {
	Version  uint64    // grows with each run
	Time     time.Time // of the latest run that succeeded; zero if none has
	Findings []Finding // those active at Time, the most serious first
	Err      error     // why the latest run failed
}

// New returns an engine that applies the rules to a site's devices. It does no I/O.
func New(sources Sources) *Engine {
	e := &Engine{sources: sources, checks: bind(sources.Config.Rules, sources.Devices, sources.Rooms), ready: make(chan struct{})}
	e.latest.Store(&Status{})
	return e
}

// Latest returns the outcome of the latest run, without waiting.
func (e *Engine) Latest() Status { return *e.latest.Load() }

// Ready returns a channel that is closed once the first run of the rules has ended, even if it failed.
func (e *Engine) Ready() <-chan struct{} { return e.ready }

// Run updates the active findings now and after each quarter hour, until ctx ends. After each successful
// update it calls setAlarm for every alarm in Alarms.
func (e *Engine) Run(ctx context.Context, setAlarm func(name string, active bool, priority devicedefs.Priority, message i18n.Message)) {
	for {
		status := e.refresh(ctx)
		if ctx.Err() != nil {
			return
		}

		pause := time.Until(time.Now().Add(-runDelay).Truncate(quarter).Add(quarter + runDelay))
		if status.Err == nil {
			e.updateAlarms(status.Findings, setAlarm)
		} else {
			pause = retryDelay
		}

		e.latest.Store(&status)
		if status.Version == 1 {
			close(e.ready)
		}
		if !timespec.Sleep(ctx, pause) {
			return
		}
	}
}

// refresh runs all rules once. If that fails, the result keeps the findings of the previous run.
func (e *Engine) refresh(ctx context.Context) Status {
	previous := e.Latest()
	now := time.Now()

	found, err := bounded.Within(ctx, runTimeout, func(ctx context.Context) ([]Finding, error) {
		run := e.newEvaluation(ctx)
		run.present = now
		return run.findAll(e.checks, now, now)
	})
	if err == nil {
		return Status{Version: previous.Version + 1, Time: now, Findings: found}
	}

	if previous.Err == nil && ctx.Err() == nil {
		slog.Error("the findings cannot be worked out", "error", err)
	}
	return Status{Version: previous.Version + 1, Time: previous.Time, Findings: previous.Findings, Err: err}
}

// Period returns the findings that fired between two times or were still active at the end, each once and the
// most serious first. If include is not nil, a finding is returned only if include accepts all of its devices.
func (e *Engine) Period(ctx context.Context, from, to time.Time, include func(*devicedefs.Device) bool) ([]Finding, error) {
	if include == nil {
		return e.evaluate(ctx, e.checks, from, to)
	}

	checks := slices.DeleteFunc(slices.Clone(e.checks), func(c *check) bool {
		return !slices.ContainsFunc(c.members, func(m member) bool { return include(m.device) })
	})
	found, err := e.evaluate(ctx, checks, from, to)
	return Only(found, include), err
}

// Only filters findings, keeping each one for which include accepts every device.
func Only(all []Finding, include func(*devicedefs.Device) bool) []Finding {
	return slices.DeleteFunc(slices.Clone(all), func(f Finding) bool {
		return slices.ContainsFunc(f.Devices, func(device *devicedefs.Device) bool { return !include(device) })
	})
}

// At returns the finding with the given id as it was at a time. The result is empty if it was not active then.
func (e *Engine) At(ctx context.Context, id string, at time.Time) ([]Finding, error) {
	checks := slices.DeleteFunc(slices.Clone(e.checks), func(c *check) bool { return c.id != id })
	return e.evaluate(ctx, checks, at, at)
}

func (e *Engine) evaluate(ctx context.Context, checks []*check, from, to time.Time) ([]Finding, error) {
	if now := time.Now(); to.After(now) {
		to = now
	}
	if from.After(to) {
		return nil, nil
	}
	return e.newEvaluation(ctx).findAll(checks, from, to)
}

func (e *Engine) newEvaluation(ctx context.Context) *evaluation {
	run := &evaluation{
		reader: newReader(ctx, e.sources.History, &e.memory), settle: e.sources.Config.Settle, maintenance: e.sources.Maintenance,
		controls: &e.controls, devices: e.sources.Devices,
		reach: map[time.Duration]time.Duration{}, spans: map[grid]MaintenanceSpans{}, earlier: map[string]Finding{},
	}
	for _, rule := range e.sources.Config.Rules {
		run.reach[rule.step()] = max(run.reach[rule.step()], rule.reach())
	}
	for _, f := range e.Latest().Findings {
		run.earlier[f.ID] = f
	}
	return run
}

// Coverage is a rule with the number of points, devices or rooms that it can judge.
type Coverage struct {
	Rule     *Rule
	Subjects int
}

// Coverage counts, for each rule, the points, devices or rooms that it applies to, among the devices that
// include accepts.
func (e *Engine) Coverage(include func(*devicedefs.Device) bool) []Coverage {
	coverage := make([]Coverage, len(e.sources.Config.Rules))
	for i, rule := range e.sources.Config.Rules {
		coverage[i].Rule = rule
	}
	for _, c := range e.checks {
		if slices.ContainsFunc(c.members, func(m member) bool { return include(m.device) }) {
			coverage[c.rank].Subjects++
		}
	}
	return coverage
}

// Alarms returns the names of the alarms that the site file configures for findings, each with the devices
// that it may be about.
func (e *Engine) Alarms() map[string][]*devicedefs.Device {
	alarms := map[string][]*devicedefs.Device{}
	for _, c := range e.checks {
		if c.rule.Alarm != 0 {
			alarms[c.alarmName()] = devicesOf(c.members)
		}
	}
	return alarms
}

// alarmName returns the name of the check's alarm. Dots are replaced, because in an alarm id a dot follows a
// device id.
func (c *check) alarmName() string { return "finding_" + strings.ReplaceAll(c.id, ".", "_") }

func (e *Engine) updateAlarms(standing []Finding, set func(string, bool, devicedefs.Priority, i18n.Message)) {
	messages := map[string]i18n.Message{}
	for _, f := range standing {
		messages[f.ID] = i18n.Join(": ", f.Title, f.Message)
	}

	for _, c := range e.checks {
		if message, stands := messages[c.id]; c.rule.Alarm != 0 {
			set(c.alarmName(), stands, c.rule.Alarm, message)
		}
	}
}
