package report

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"log/slog"
	"net/mail"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/output/export/table"
	"github.com/coilwatch/coilwatch/internal/output/notify"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

const (
	lookInterval    = 20 * time.Second
	firstRetry      = time.Minute
	lastRetry       = 30 * time.Minute
	failuresToAlarm = 3
	// maxBacklog is the most missed reports that are sent after the server has been stopped for long.
	maxBacklog = 7
)

// Alerts holds the callbacks through which a Mailer reports problems. Each takes the schedule's id.
type Alerts struct {
	Failing func(id string, failing bool, why i18n.Message)
	Unsure  func(id string, what i18n.Message) // a mail may be lost or lacks its file, and is not sent again
}

// Mailer sends the scheduled reports. Each recipient gets each period's at most once.
type Mailer struct {
	maker  *Maker
	alerts Alerts
	tries  map[string]*retryState // by schedule
	// unsaved holds recipients' progress that is newer than the stored progress and has not been saved yet.
	unsaved map[string]records.ReportMail
}

// retryState tracks a schedule's consecutive failures.
type retryState struct {
	failures int
	next     time.Time
	period   time.Time // the end of the newest period that was tried
}

// NewMailer returns the sender of the maker's schedules.
func NewMailer(maker *Maker, alerts Alerts) *Mailer {
	m := &Mailer{maker: maker, alerts: alerts, tries: map[string]*retryState{}, unsaved: map[string]records.ReportMail{}}
	for _, s := range maker.sources.Mail {
		m.tries[s.ID] = &retryState{}
	}
	return m
}

// Run sends until ctx ends.
func (m *Mailer) Run(ctx context.Context) {
	for {
		m.SendDue(ctx, time.Now())
		select {
		case <-ctx.Done():
			return
		case <-time.After(lookInterval):
		}
	}
}

// SendDue sends the reports that are due at a time. Run calls it repeatedly.
func (m *Mailer) SendDue(ctx context.Context, now time.Time) {
	for _, s := range m.maker.sources.Mail {
		t := m.tries[s.ID]
		period := s.lastDue(now, m.maker.sources.Zone)
		// One recipient's failures do not delay the next period's report for the others.
		if period.Equal(t.period) && now.Before(t.next) && t.next.Sub(now) <= lastRetry {
			continue
		}
		t.period = period

		advanced, err := m.serve(ctx, s, now)
		if ctx.Err() != nil {
			return
		}
		if err == nil {
			*t = retryState{}
			m.alerts.Failing(s.ID, false, i18n.Message{})
			continue
		}

		if advanced {
			t.failures = 0 // some mail got through, as under a rate limit, so the next try will get further
		}
		slog.Warn("a scheduled report was not sent", "schedule", s.ID, "error", err)
		t.next = now.Add(min(firstRetry<<min(t.failures, 10), lastRetry))
		t.failures++
		if t.failures >= failuresToAlarm {
			m.alerts.Failing(s.ID, true, i18n.NewMessage("report.mail_failing", "id", s.ID, "cause", i18n.MessageOf(err).FirstLine()))
		}
	}
}

// lastDue returns the end of the newest period whose report is due.
func (s Schedule) lastDue(now time.Time, zone *time.Location) time.Time {
	end, _ := s.Every.Around(now, zone)
	if now.Before(s.dueAfter(end, zone)) {
		end, _ = s.Every.Before(now, zone)
	}
	return end
}

// progressID returns the key under which a recipient's progress is stored. It keeps the address, which may
// come from the environment, out of the database.
func (s Schedule) progressID(recipient string) string {
	if parsed, err := mail.ParseAddress(recipient); err == nil {
		recipient = parsed.Address
	}
	return fmt.Sprintf("%s %s %x", s.ID, s.Every, sha256.Sum256([]byte(strings.ToLower(recipient))))
}

// serve sends each period's report to the recipients who lack it. It reports whether any got one.
func (m *Mailer) serve(ctx context.Context, s Schedule, now time.Time) (advanced bool, failures error) {
	zone := m.maker.sources.Zone
	ends := []time.Time{s.lastDue(now, zone)} // oldest first
	for len(ends) < maxBacklog {
		start, _ := s.Every.Before(ends[0], zone)
		ends = append([]time.Time{start}, ends...)
	}
	progress, err := m.progress(ctx, s, ends[len(ends)-1])
	if err != nil {
		return false, err
	}

	skipped := map[string]bool{} // recipients who have failed in this pass, and must keep their order
	for _, end := range ends {
		var due []addressee
		for i, address := range s.To {
			id := s.progressID(address)
			behind := isBehind(progress[id].Through, end)
			repeated := slices.ContainsFunc(due, func(a addressee) bool { return a.before.ID == id })
			if behind && !skipped[id] && !repeated {
				due = append(due, addressee{number: i + 1, address: address, before: progress[id]})
			}
		}
		if len(due) == 0 {
			continue
		}

		results, err := m.deliver(ctx, s, due, end)
		if err != nil {
			return advanced, errors.Join(failures, err)
		}
		for i, to := range due {
			if results[i] != nil {
				skipped[to.before.ID] = true
				failures = errors.Join(failures, i18n.NewCause("cause.recipient", "number", to.number, "cause", results[i]))
				continue
			}
			progress[to.before.ID] = records.ReportMail{ID: to.before.ID, Through: end}
			advanced = true
		}
	}
	return advanced, failures
}

// progress returns how far each recipient's reports have been sent. A new recipient gets no reports of earlier
// periods.
func (m *Mailer) progress(ctx context.Context, s Schedule, lastDue time.Time) (map[string]records.ReportMail, error) {
	for _, known := range m.unsaved {
		if err := m.save(ctx, known); err != nil {
			return nil, err
		}
	}
	stored, err := m.maker.sources.Store.ReportMails(ctx)
	if err != nil {
		return nil, err
	}
	progress := map[string]records.ReportMail{}
	for _, one := range stored {
		progress[one.ID] = one
	}
	for i, recipient := range s.To {
		id := s.progressID(recipient)
		one, known := progress[id]
		if known && !one.Unsure {
			continue
		}
		if known {
			from, _ := s.Every.Before(one.Through, m.maker.sources.Zone)
			m.alerts.Unsure(s.ID, i18n.NewMessage("report.mail_unsure", "id", s.ID, "recipient", strconv.Itoa(i+1), "from", from.Format(time.DateOnly)))
		} else {
			one.Through = lastDue
		}
		progress[id] = records.ReportMail{ID: id, Through: one.Through}
		if err := m.save(ctx, progress[id]); err != nil {
			return nil, err
		}
	}
	return progress, nil
}

// addressee is a recipient to whom a report is due.
type addressee struct {
	number  int // in the schedule, from 1
	address string
	before  records.ReportMail
}

// deliver mails one period's report, and returns a result for each addressee. It records the attempt on disk
// before sending, so that the mail is not sent twice even after a crash.
func (m *Mailer) deliver(ctx context.Context, s Schedule, due []addressee, end time.Time) ([]error, error) {
	letter, err := m.letter(ctx, s, end)
	if err != nil {
		return nil, err
	}

	addresses := make([]string, len(due))
	for i, to := range due {
		addresses[i] = to.address
		m.unsaved[to.before.ID] = to.before // restored on the next pass if the mail is never sent
		begun := records.ReportMail{ID: to.before.ID, Through: end, Unsure: true}
		if err := m.maker.sources.Store.SaveReportMail(context.WithoutCancel(ctx), begun); err != nil {
			return nil, err
		}
	}

	results := s.Channel.SendLetter(ctx, addresses, *letter)
	m.resendWithoutFile(ctx, s, end, *letter, addresses, results)
	for i, to := range due {
		switch {
		case errors.Is(results[i], notify.ErrMaybeSent):
			delete(m.unsaved, to.before.ID) // the outcome stays unknown, and the next pass raises the alarm
		case results[i] != nil:
			results[i] = errors.Join(results[i], m.save(ctx, to.before))
		default:
			results[i] = m.save(ctx, records.ReportMail{ID: to.before.ID, Through: end})
		}
	}
	return results, nil
}

// resendWithoutFile sends the summary without the workbook to the recipients whose mail was refused, and
// updates their results. Otherwise one report that is too large would hold up all later ones.
func (m *Mailer) resendWithoutFile(ctx context.Context, s Schedule, end time.Time, letter notify.Letter, addresses []string, results []error) {
	w := wording{s.Language}
	letter.File = nil
	letter.Text = strings.Replace(letter.Text, w.say("mail_attached"), w.say("mail_not_attached"), 1)
	from, _ := s.Every.Before(end, m.maker.sources.Zone)

	for i, refusal := range results {
		if !errors.Is(refusal, notify.ErrLetterRefused) {
			continue
		}
		results[i] = s.Channel.SendLetter(ctx, addresses[i:i+1], letter)[0]
		if results[i] == nil {
			m.alerts.Unsure(s.ID, i18n.NewMessage("report.mail_shortened", "id", s.ID, "from", from.Format(time.DateOnly), "cause", refusal))
		}
	}
}

func (m *Mailer) save(ctx context.Context, progress records.ReportMail) error {
	m.unsaved[progress.ID] = progress
	err := m.maker.sources.Store.SaveReportMail(context.WithoutCancel(ctx), progress)
	if err == nil {
		delete(m.unsaved, progress.ID)
	}
	return err
}

func (m *Mailer) letter(ctx context.Context, s Schedule, end time.Time) (*notify.Letter, error) {
	request := Request{Language: s.Language, Fahrenheit: s.Channel.Fahrenheit}
	request.From, request.To = s.Every.Before(end, m.maker.sources.Zone)
	if s.Location != "" {
		request.Locations = []string{s.Location}
	}
	r, err := m.maker.Make(ctx, request)
	if err != nil {
		return nil, err
	}

	w, d := wording{s.Language}, r.Document(s.Language, 0)
	lines := slices.Concat([]string{d.Title, d.Period, "", d.Verdict.Lead}, d.Verdict.Details, []string{""})
	for _, headline := range d.Headlines {
		lines = append(lines, headline.Name+": "+headline.Value)
		for _, detail := range []string{headline.Detail, headline.Before} {
			if detail != "" {
				lines = append(lines, "    "+detail)
			}
		}
	}
	lines = append(lines, w.say("changes")+": "+r.changeCount())
	lines = append(lines, w.counterLines(r)...)

	letter := &notify.Letter{
		Subject:  w.say("subject_"+string(s.Every), "title", d.Title, "from", r.From.Format(time.DateOnly)),
		Text:     strings.Join(append(lines, "", w.say("mail_attached"), ""), "\n"),
		FileName: r.FileName(), FileType: table.XLSX.ContentType(),
	}
	letter.File, err = r.Workbook(s.Language)
	return letter, err
}
