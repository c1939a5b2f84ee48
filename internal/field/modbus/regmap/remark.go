package regmap

import (
	"strings"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// each runs a step on every record, and drops the records for which the step returns a reason to skip.
func (j *job) each(step func(*record) *Remark) {
	var kept []*record
	for _, r := range j.records {
		if reason := step(r); reason == nil {
			kept = append(kept, r)
		} else if reason != leftOut {
			j.skip(r, reason)
		}
	}
	j.records = kept
}

// leftOut is the reason given for a row that the user chose to leave out.
var leftOut = new(Remark)

func because(setting Setting, id string, arguments ...string) *Remark {
	for i := 1; i < len(arguments); i += 2 {
		arguments[i] = shorten(arguments[i], 60)
	}
	return &Remark{Text: i18n.Text(id, arguments...), Setting: setting, isLoss: true}
}

// about records which column, type or table a skip reason refers to, and returns the reason.
func (reason *Remark) about(key string) *Remark {
	reason.key = key
	return reason
}

// blame returns a skip reason that points to the column from which the row's cell for a role was read.
func (r *record) blame(role Role, id string, arguments ...string) *Remark {
	if i := r.source(role); i >= 0 {
		return because(ColumnRole, id, arguments...).about(r.header.Columns[i].Name())
	}
	return because("", id, arguments...)
}

// noRegister returns the reason for leaving out a row that describes no register.
func noRegister(id string, arguments ...string) *Remark {
	reason := because("", id, arguments...)
	reason.isLoss = false
	return reason
}

func (j *job) skip(r *record, reason *Remark) {
	reason.Place, reason.Subject = r.Place, r.subject()
	j.Skipped = append(j.Skipped, *reason)
}

// note adds one remark for the whole file, at the first row that it applies to, if any.
func (j *job) note(r *record, setting Setting, id string, arguments ...string) {
	key := id + strings.Join(arguments, "\n")
	if j.noted[key] {
		return
	}
	j.noted[key] = true
	remark := because(setting, id, arguments...)
	if r != nil {
		remark.Place = r.Place
	}
	j.Notes = append(j.Notes, *remark)
}
