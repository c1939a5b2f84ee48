package mapimport

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
	"github.com/coilwatch/coilwatch/web/internal/mapimport/infer"
)

// proposal is a kind, a meaning or an alarm rule that the profile gets only if the user confirms it. Exactly one of
// the three is set.
type proposal struct {
	// id includes what is proposed, so that a confirmation lapses if a later answer changes that.
	id    string
	point *mapPoint // nil for a kind

	kind  devicedefs.DeviceKind
	means infer.Meaning
	alarm infer.Alarm
}

func kindID(kind devicedefs.DeviceKind) string { return "kind=" + string(kind) }

// confirmedKind returns the kind that the user has chosen, which need not be the proposed one.
func (d draft) confirmedKind() devicedefs.DeviceKind {
	for _, kind := range meaning.Kinds() {
		if slices.Contains(d.confirmed, kindID(kind)) {
			return kind
		}
	}
	return ""
}

// propose returns proposals for what the profile does not say yet.
func propose(title string, profile *devicedefs.Profile, points []*mapPoint) []proposal {
	var proposals []proposal
	if kind := infer.Kind(title, profile.Points); kind != "" && profile.Kind == "" {
		proposals = append(proposals, proposal{id: kindID(kind), kind: kind})
	}

	meanings := map[string]infer.Meaning{}
	for i, means := range infer.Meanings(profile.Points) {
		meanings[profile.Points[i].Key] = means
	}
	hasRule := map[string]bool{}
	for _, rule := range profile.Alarms {
		hasRule[rule.Point] = true
	}

	for _, point := range points {
		means := meanings[point.Key]
		if means.Means != "" {
			proposals = append(proposals, proposal{id: point.ref + "-" + string(means.Means), point: point, means: means})
		}

		if alarm, found := infer.AlarmFor(point.Point, means); found && !hasRule[point.Key] {
			id := fmt.Sprintf("%s-%s-%g-%s", point.ref, alarm.Condition, alarm.Limit, alarm.Priority)
			proposals = append(proposals, proposal{id: id, point: point, alarm: alarm})
		}
	}
	return proposals
}

// fields returns what the proposal adds to its point in the profile.
func (p proposal) fields() []yamledit.Pair {
	if p.means.Means != "" {
		fields := []yamledit.Pair{yamledit.Key("means", yamledit.Text(string(p.means.Means)))}
		if p.means.Unit != "" {
			fields = append(fields, yamledit.Key("unit", yamledit.Text(p.means.Unit)))
		}
		return fields
	}

	var deadband yamledit.Value
	if p.alarm.Deadband != 0 {
		deadband = yamledit.Word(formatNumber(p.alarm.Deadband))
	}
	return []yamledit.Pair{yamledit.Key("alarm", yamledit.Map(
		yamledit.Key(p.alarm.Condition, yamledit.Word(p.limit())), yamledit.Key("deadband", deadband),
		yamledit.Key("priority", yamledit.Text(p.alarm.Priority.String()))))}
}

// limit returns the alarm's limit as a rule writes it.
func (p proposal) limit() string {
	if p.alarm.Condition == infer.Equals {
		return strconv.FormatBool(p.alarm.Limit != 0)
	}
	return formatNumber(p.alarm.Limit)
}

func formatNumber(number float64) string { return strconv.FormatFloat(number, 'f', -1, 64) }

func (p proposal) text(ctx context.Context) string {
	means := func() string { return i18n.T(ctx, "import.means."+string(p.means.Means)) }
	switch {
	case p.kind != "":
		return i18n.T(ctx, "import.kind."+string(p.kind))
	case p.means.Unit != "":
		return i18n.T(ctx, "import.propose.means_unit", "means", means(), "unit", p.means.Unit)
	case p.means.Means != "":
		return i18n.T(ctx, "import.propose.means", "means", means())
	case p.alarm.Condition == infer.Equals:
		return i18n.T(ctx, "import.propose.bit_"+p.limit())
	}
	return i18n.T(ctx, "import.propose."+p.alarm.Condition, "limit", strings.TrimSpace(p.limit()+"\u00a0"+p.point.Unit))
}
