package report

import (
	"context"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/internal/engine/control"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

const (
	maxChanges = 10_000
	// outside is the outcome of a change that was made at the device, or by another master.
	outside = "outside"
)

func (j *job) alarms(ctx context.Context, r *Report) error {
	figures, err := j.Alarms.Figures(ctx, j.From, j.To, j.Locations)
	counts := figures.ByPriority
	r.Alarms = AlarmSummary{
		Total: figures.Total, Frequent: []AlarmCount{},
		Critical: counts[devicedefs.Critical], High: counts[devicedefs.High], Medium: counts[devicedefs.Medium], Low: counts[devicedefs.Low],
	}

	for _, tally := range figures.Frequent {
		r.Alarms.Frequent = append(r.Alarms.Frequent, AlarmCount{
			Alarm: tally.Alarm, Device: tally.Device, DeviceName: j.deviceName(tally.Device),
			Message:  j.Alarms.LoggedMessage(ctx, tally.Alarm, tally.Message, tally.MessageData),
			Priority: tally.Priority.String(), Count: tally.Count,
		})
	}
	return err
}

// deviceName returns a device's name in the report's language, or its id if the site no longer has the device.
func (j *job) deviceName(id string) string {
	index := slices.IndexFunc(j.Devices, func(device *devicedefs.Device) bool { return device.ID == id })
	if index < 0 {
		return id
	}
	return j.Devices[index].Name.In(j.Language)
}

func (j *job) changes(ctx context.Context, r *Report) error {
	query := records.AuditQuery{From: j.From, To: j.To, Actions: []string{audit.Write, audit.OutsideChange}, Limit: 1000}
	devices := map[string]*devicedefs.Device{}
	for _, device := range j.devices {
		devices[device.ID] = device
		query.Devices = append(query.Devices, device.ID)
	}
	if len(j.Locations) == 0 {
		query.Devices = nil // also those that the site no longer has
	} else if query.Devices == nil {
		query.Devices = []string{}
	}

	r.Changes = []SettingChange{}
	for more := true; more && !r.MoreChanges; {
		entries, err := j.Store.Audit(ctx, query)
		if err != nil {
			return err
		}

		for _, entry := range entries {
			query.Before = entry.ID
			change, made := j.change(ctx, entry, devices[entry.Device])
			if made && len(r.Changes) < maxChanges {
				r.Changes = append(r.Changes, change)
			} else if made {
				r.MoreChanges = true
			}
		}
		more = len(entries) == query.Limit
	}

	slices.Reverse(r.Changes)
	return nil
}

// change describes an audit entry. It reports false for a write that certainly changed nothing.
// The device is nil if the site no longer has it.
func (j *job) change(ctx context.Context, entry records.AuditEntry, device *devicedefs.Device) (SettingChange, bool) {
	change := SettingChange{
		Subject: Subject{ID: entry.Target, Name: entry.Target}, Time: entry.Time.In(j.Zone),
		Old: entry.Old, New: entry.New, By: entry.Actor, Outcome: entry.Outcome, Reason: entry.Reason,
	}

	var point *devicedefs.Point
	if _, key, _ := strings.Cut(entry.Target, "."); device != nil {
		if index, found := device.PointIndex(key); found {
			point = device.Points[index]
			change.Subject = j.subject(expression.Point{Device: device, Index: index})
			change.Unit = units.Of(ctx, point).Unit()
			if point.Secret {
				change.Old, change.New = "", ""
			}
		}
	}

	display := func(recorded string) string {
		text, unit := control.RecordedValue(ctx, point, recorded)
		if unit == change.Unit {
			return text
		}
		return strings.TrimSpace(text + " " + unit)
	}
	change.oldText = display(change.Old)
	change.newText = display(change.New)
	if point != nil && change.Unit != point.Unit { // converted to the reader's unit
		change.Old, change.New = change.oldText, change.newText
	}

	if entry.Action == audit.OutsideChange {
		change.Outcome = outside
	}
	return change, slices.Contains([]control.Outcome{control.Confirmed, control.Accepted, control.Different, control.Unknown, outside}, control.Outcome(change.Outcome))
}
