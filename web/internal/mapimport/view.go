package mapimport

import (
	"cmp"
	"context"
	"net/url"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/modbus/regmap"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// listRows is the size of a page of skipped rows, proposals or limits.
const listRows = 25

func topicOfQuestion(q regmap.Question) topic { return topic{q.Setting, q.Key} }

// findQuestions lists the open questions, and those that have been answered, so that an answer can be changed with
// the effect of each choice still in sight. A question keeps the place in which it was first asked.
func (f *importForm) findQuestions() {
	// Showing an answered question takes a trial import without its answer. Beyond these limits, an answer
	// gets a plain form control instead.
	const mostImports, mostBytes = 16, 2 << 20

	asked, _ := url.ParseQuery(f.fields.Get("asked"))
	place := func(t topic) int {
		if at := slices.Index(asked["field"], t.field()); at >= 0 {
			return at
		}
		return len(asked["field"])
	}

	answered := slices.DeleteFunc(f.topics(), topic.isCorrection)
	if f.fields.Has("asked") && f.fields.Has("script") {
		answered = slices.DeleteFunc(answered, func(t topic) bool { return !slices.Contains(asked["field"], t.field()) })
	}
	for _, t := range answered[:min(len(answered), mostImports, mostBytes/len(f.data))] {
		options := f.with(change{topic: t}).options()
		options.ID = ""
		result, _ := regmap.Import(f.data, options)
		if result == nil {
			continue
		}
		if at := slices.IndexFunc(result.Questions, func(q regmap.Question) bool { return topicOfQuestion(q) == t }); at >= 0 {
			f.questions = append(f.questions, result.Questions[at])
		}
	}

	for _, q := range f.Questions {
		if !f.asks(topicOfQuestion(q)) {
			f.questions = append(f.questions, q)
		}
	}
	slices.SortStableFunc(f.questions, func(a, b regmap.Question) int { return place(topicOfQuestion(a)) - place(topicOfQuestion(b)) })
}

// asked encodes the order in which the questions were asked, so that the form's next step can keep it.
func (f *importForm) asked() string {
	order, _ := url.ParseQuery(f.fields.Get("asked"))
	for _, q := range f.questions {
		if field := topicOfQuestion(q).field(); !slices.Contains(order["field"], field) {
			order.Add("field", field)
		}
	}
	return order.Encode()
}

func (f *importForm) asks(t topic) bool {
	return slices.ContainsFunc(f.questions, func(q regmap.Question) bool { return topicOfQuestion(q) == t })
}

// typedAnswer returns the answer to a question if it is none of its choices.
func (f *importForm) typedAnswer(q regmap.Question) string {
	answer := f.text(topicOfQuestion(q).field())
	if slices.Contains(q.Choices, answer) {
		return ""
	}
	return answer
}

// choices returns the options of a setting, or none if the setting does not apply to this file.
func (f *importForm) choices(setting regmap.Setting) []string {
	chosen, choices := f.fields.Get(topic{setting: setting}.field()), setting.Choices()
	switch {
	case setting == regmap.Sheet && len(f.Sheets) > 1:
		choices = f.Sheets
	case setting == regmap.UnitID && len(f.UnitIDs) > 1:
		choices = f.UnitIDs
	case setting == regmap.Encoding && f.Encoding != "" && (chosen != "" || !strings.HasPrefix(f.Encoding, "utf")):
		choices = regmap.Encodings
	case setting == regmap.CoilBits && chosen == "" && !concerns(f.Skipped, setting),
		setting == regmap.Skipped, f.Profile != nil && f.Profile.Exported, len(f.Headers) == 0:
		choices = nil
	}

	if chosen != "" && !slices.Contains(choices, chosen) {
		return append(slices.Clip(choices), chosen)
	}
	return choices
}

// concerns reports whether a setting would change any of the remarks.
func concerns(remarks []regmap.Remark, setting regmap.Setting) bool {
	return slices.ContainsFunc(remarks, func(remark regmap.Remark) bool { return remark.Setting == setting })
}

// columns returns each column once, even if several sheets have it. A column counts as unread if it is unread
// on any sheet.
func (m *mapImport) columns() []regmap.Column {
	var columns []regmap.Column
	for _, header := range m.Headers {
		for _, column := range header.Columns {
			at := slices.IndexFunc(columns, func(other regmap.Column) bool { return other.Name() == column.Name() })
			switch {
			case column.Title+column.Sample == "":
			case at < 0:
				columns = append(columns, column)
			case column.Unread() || columns[at].Sample == "":
				columns[at] = column
			}
		}
	}
	return columns
}

func (m *mapImport) countUnread() int {
	return len(slices.DeleteFunc(m.columns(), func(column regmap.Column) bool { return !column.Unread() }))
}

// ownNames returns the file's names of types or tables that need explaining or have been explained, unless a
// question is about them.
func (f *importForm) ownNames(setting regmap.Setting) []string {
	var names []string
	if setting == regmap.TypeName {
		names = slices.Clone(f.UnknownTypes)
	}
	for field := range f.fields {
		if t, isTopic := topicOf(field); isTopic && t.setting == setting && f.text(field) != "" {
			names = append(names, t.key)
		}
	}

	slices.Sort(names)
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool { return name == "" || f.asks(topic{setting, name}) })
}

// skipReason is a reason for skipping, with how many rows have it.
type skipReason struct {
	text string
	rows int
}

// commonReasons returns the most frequent reasons for skipping rows.
func (f *importForm) commonReasons(ctx context.Context) []skipReason {
	const mostReasons = 5

	counts := map[string]int{}
	for _, row := range f.Skipped {
		counts[ui.Local(ctx, row.Text)]++
	}

	var reasons []skipReason
	for text, rows := range counts {
		reasons = append(reasons, skipReason{text, rows})
	}
	slices.SortFunc(reasons, func(a, b skipReason) int { return cmp.Or(b.rows-a.rows, strings.Compare(a.text, b.text)) })
	return reasons[:min(len(reasons), mostReasons)]
}

func (f *importForm) preview() paged[*mapPoint] {
	return pageOf(f.points, f.pageNumber("page"), previewRows)
}

// limitRows returns the points that get input fields for a minimum and a maximum. A point stays in the list
// after the user has filled them in.
func (f *importForm) limitRows() []*mapPoint {
	return slices.DeleteFunc(slices.Clone(f.points), func(point *mapPoint) bool { return !point.lacksLimits })
}

// proposalRow is the proposals about one point.
type proposalRow struct {
	point     *mapPoint
	proposals []proposal
}

func (f *importForm) proposalRows() (rows []proposalRow) {
	for _, p := range f.proposals {
		if p.point == nil {
			continue
		}
		if len(rows) == 0 || rows[len(rows)-1].point != p.point {
			rows = append(rows, proposalRow{point: p.point})
		}
		last := &rows[len(rows)-1]
		last.proposals = append(last.proposals, p)
	}
	return rows
}

func (f *importForm) proposedKind() devicedefs.DeviceKind {
	if len(f.proposals) == 0 {
		return ""
	}
	return f.proposals[0].kind
}

// confirmAllValue returns the value of the button that confirms all proposals shown: their ids. It leaves out
// the proposed kind if the user has already chosen one.
func (f *importForm) confirmAllValue(rows []proposalRow) string {
	var ids []string
	if f.proposedKind() != "" && f.confirmedKind() == "" {
		ids = append(ids, kindID(f.proposedKind()))
	}
	for _, row := range rows {
		for _, p := range row.proposals {
			ids = append(ids, p.id)
		}
	}
	return strings.Join(ids, " ")
}

func (f *importForm) countConfirmed() (count int) {
	for _, p := range f.proposals {
		if slices.Contains(f.confirmed, p.id) {
			count++
		}
	}
	return count
}

// correctionRow is a correction that is in force, other than a limit.
type correctionRow struct {
	change
	point *mapPoint // nil for one of the whole map
}

func (f *importForm) correctionRows() (rows []correctionRow) {
	for _, t := range f.topics() {
		at := slices.IndexFunc(f.points, func(point *mapPoint) bool { return point.ref == t.key })
		switch {
		case !t.isCorrection() || t.setting == pointMin || t.setting == pointMax:
		case t.key == "":
			rows = append(rows, correctionRow{change: change{t, f.said[t]}})
		case at >= 0:
			rows = append(rows, correctionRow{change{t, f.said[t]}, f.points[at]})
		}
	}
	return rows
}

// chosenBus returns the entry that is selected in the list of buses.
func (s *server) chosenBus(f *importForm) string {
	if bus := f.show("bus"); bus != "" || len(s.Site.Buses) > 0 {
		return bus
	}
	return newNetworkBus
}

func (s *server) locations() []string {
	var locations []string
	for _, device := range s.Site.Devices {
		if device.Location != "" {
			locations = append(locations, device.Location)
		}
	}

	const mostLocations = 200
	slices.Sort(locations)
	locations = slices.Compact(locations)
	return locations[:min(len(locations), mostLocations)]
}
