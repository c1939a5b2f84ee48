package notify

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// form is a message's level of detail. When a service refuses a text, the next, briefer form is tried.
type form int

const (
	fullForm    form = iota
	noLinkForm       // without the channel's link, which a service may take for unsafe
	bareForm         // ids, priorities and times, without any text that a user or a device wrote
	minimalForm      // only the count and the highest priority
)

// composeAs writes a message at the given level of detail.
func (w writer) composeAs(f form, batch []notice) message {
	if f >= noLinkForm {
		w.link = ""
	}

	switch f {
	case bareForm:
		return w.bare(batch)
	case minimalForm:
		return w.minimal(batch)
	default:
		return w.compose(batch)
	}
}

func (w writer) bare(batch []notice) message {
	stripped := slices.Clone(batch)
	for i := range stripped {
		a := &stripped[i].Alarm
		if !a.Numeric() {
			a.Value = ""
		}
		a.Message = devicedefs.Text{En: a.ID}
		a.MessageData = i18n.Verbatim
		a.Degrees = 0
		a.Advice = i18n.Text("notice.bare")
		a.DeviceName = devicedefs.Text{}
		a.Location, a.Detail, a.Unit = "", "", ""
	}
	return w.compose(stripped)
}

func (w writer) minimal(batch []notice) message {
	worst := slices.MaxFunc(batch, func(a, b notice) int { return cmp.Compare(a.weight(), b.weight()) })
	w.site = ""

	m := w.message(w.label(worst))
	m.entries = []entry{{lines: []string{w.say("notice.minimal", "count", strconv.Itoa(len(batch)))}}}
	return m
}
