package notify

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
)

const (
	detailedAlarms = 5   // more than this are listed in groups, without advice
	namedDevices   = 8   // in one group
	maxSubject     = 250 // bytes
	maxLines       = 200
)

// notice is a decoded notice of the outbox.
type notice struct {
	alarm.Notice
	id    int64
	brief bool // the alarm ended before its start was sent
}

func (n notice) ended() bool { return n.Kind == alarm.NoticeCleared || n.Kind == alarm.NoticeRemoved }

// message is the text about some notices. No line of it holds a line break or another control character.
type message struct {
	writer
	subject string
	entries []entry
	notices []notice // none in a test or in the minimal form
	test    bool
}

// entry is the lines of a message that describe one alarm or a group of alarms.
type entry struct {
	lines  []string
	alarms int
}

// writer puts notices into a channel's language and units.
type writer struct {
	site       string
	zone       *time.Location
	language   devicedefs.Language
	fahrenheit bool
	link       string // the last line of each message; may be ""
}

// reader returns the channel's choices in the form that alarms and messages take them.
func (w writer) reader() context.Context {
	return units.WithFahrenheit(i18n.WithLanguage(context.Background(), w.language), w.fahrenheit)
}

func (w writer) say(id string, arguments ...string) string {
	return i18n.In(w.language, id, arguments...)
}

// message starts a message. Every message contains "Coilwatch", for chat bots that require a keyword.
func (w writer) message(subject string) message {
	tag := join(" ", "Coilwatch", strings.TrimPrefix(w.site, "Coilwatch"))
	return message{writer: w, subject: cut(oneLine("["+tag+"] "+subject), maxSubject)}
}

func (w writer) testMessage(channel, by string) message {
	m := w.message(w.say("notice.test"))
	m.entries = []entry{{lines: []string{oneLine(w.say("notice.test_body", "name", by, "channel", channel))}}}
	m.test = true
	return m
}

// compose writes one message with the latest news of each alarm in a batch, the most urgent first.
func (w writer) compose(batch []notice) message {
	latest := map[string]notice{}
	for _, n := range batch {
		earlier := latest[n.Alarm.ID]
		untold := earlier.Kind == alarm.NoticeRaised || earlier.Kind == alarm.NoticeEscalated
		if untold && n.Kind == alarm.NoticeReminder { // nobody can be reminded of what they have not heard
			n.Kind = earlier.Kind
		}
		n.brief = untold && n.Kind == alarm.NoticeCleared
		latest[n.Alarm.ID] = n
	}

	news := slices.SortedFunc(maps.Values(latest), func(a, b notice) int {
		return cmp.Or(b.weight()-a.weight(), cmp.Compare(a.id, b.id))
	})
	subject := w.headline(news[0])
	if len(news) > 1 {
		active := slices.IndexFunc(news, notice.ended)
		if active < 0 {
			active = len(news)
		}
		subject = w.say("notice.summary", "active", strconv.Itoa(active), "ended", strconv.Itoa(len(news)-active), "first", subject)
	}

	m := w.message(subject)
	m.notices = batch
	if len(news) > detailedAlarms {
		m.entries = w.grouped(news)
		return m
	}
	for _, n := range news {
		lines := w.details(n)
		if len(news) > 1 {
			lines = slices.Insert(lines, 0, "", oneLine(w.headline(n)))
		}
		m.entries = append(m.entries, entry{lines, 1})
	}
	return m
}

// weight returns a notice's sort key: active alarms rank above ended ones, and then by priority.
func (n notice) weight() int {
	if n.ended() {
		return int(n.Alarm.Priority)
	}
	return int(n.Alarm.Priority + devicedefs.Critical)
}

func (w writer) label(n notice) string {
	id := "notice." + string(n.Kind)
	if n.brief {
		id = "notice.brief"
	}
	return w.say(id, "priority", w.say("priority."+n.Alarm.Priority.String()))
}

func (w writer) headline(n notice) string {
	return join(": ", w.label(n), join(" – ", n.Alarm.DeviceName.In(w.language), n.Alarm.MessageFor(w.reader())))
}

func (w writer) details(n notice) []string {
	a := n.Alarm
	since := a.Since.In(w.zone).Format("2006-01-02 15:04:05 MST")
	when, value := w.say("notice.since", "time", since), ""
	if n.ended() {
		when = w.say("notice.lasted", "time", since, "duration", alarm.Spell(cmp.Or(n.Age, n.Time.Sub(a.Since))).In(w.language))
	}
	if a.Numeric() {
		value = a.ValueFor(w.reader())
	}

	lines := []string{join(" · ", a.Location, value, when)}
	if !n.ended() {
		lines = append(lines, a.Why().For(w.reader()), a.Advice.In(w.language))
	}
	if a.Chattering {
		lines = append(lines, w.say("notice.chattering"))
	}

	for i, line := range lines {
		lines[i] = oneLine(line)
	}
	return slices.DeleteFunc(lines, func(line string) bool { return line == "" })
}

// grouped merges alarms with the same message into one line, so that a thousand power faults do not bury one
// leak.
func (w writer) grouped(news []notice) []entry {
	type key struct {
		kind     alarm.NoticeKind
		brief    bool
		priority devicedefs.Priority
		message  devicedefs.Text
	}
	var groups [][]notice
	indexes := map[key]int{}
	for _, n := range news {
		k := key{n.Kind, n.brief, n.Alarm.Priority, n.Alarm.Message}
		if _, found := indexes[k]; !found {
			indexes[k] = len(groups)
			groups = append(groups, nil)
		}
		groups[indexes[k]] = append(groups[indexes[k]], n)
	}

	entries := make([]entry, len(groups))
	for i, group := range groups {
		entries[i].alarms = len(group)
		if i >= maxLines {
			continue
		}
		var names []string
		for _, n := range group[:min(len(group), namedDevices)] {
			names = append(names, n.Alarm.DeviceName.In(w.language))
		}
		where := join(", ", names...)
		if rest := len(group) - namedDevices; rest > 0 {
			where += " " + w.say("notice.others", "count", strconv.Itoa(rest))
		}
		first := group[0]
		at := first.Time.In(w.zone).Format("01-02 15:04:05")
		entries[i].lines = []string{oneLine(at + " " + w.label(first) + ": " + join(" – ", first.Alarm.MessageFor(w.reader()), where))}
	}
	return entries
}

// fit returns the message's lines, escaped for a service, in at most limit bytes with their line ends.
// What is left out is counted in a last line.
func (m message) fit(limit int, escape func(string) string) []string {
	const moreRoom, longestLine = 80, 600
	prepare := func(line string) string {
		for room := longestLine; ; room /= 2 {
			if escaped := escape(cut(line, room)); len(escaped) <= longestLine {
				return escaped
			}
		}
	}

	lines := []string{prepare(m.subject)}
	link := prepare(m.link)
	left := 0 // alarms that did not fit
	room := limit - len(lines[0]) - len(link) - moreRoom
	for _, e := range m.entries {
		shown := 0
		for _, line := range e.lines {
			line = prepare(line)
			if left > 0 || len(line) >= room || len(lines) >= maxLines {
				break
			}
			lines = append(lines, line)
			room -= len(line) + 1
			shown += len(line)
		}
		if shown == 0 {
			left += e.alarms
		}
	}

	if left > 0 {
		lines = append(lines, m.say("notice.more", "count", strconv.Itoa(left)))
	}
	if link != "" {
		lines = append(lines, link)
	}
	return lines
}

func unescaped(text string) string { return text }

func join(separator string, parts ...string) string {
	var kept []string
	for _, part := range parts {
		if part = strings.TrimSpace(part); part != "" {
			kept = append(kept, part)
		}
	}
	return strings.Join(kept, separator)
}

// oneLine keeps users' text from starting a header or a line of its own.
func oneLine(text string) string {
	return strings.Join(strings.FieldsFunc(strings.ToValidUTF8(text, "\uFFFD"), func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r)
	}), " ")
}

// cut shortens text to at most limit bytes, between characters.
func cut(text string, limit int) string {
	const mark = "…"
	if len(text) <= limit {
		return text
	}
	return strings.ToValidUTF8(text[:limit-len(mark)], "") + mark
}
