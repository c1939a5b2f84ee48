package report_test

import (
	"fmt"
	"io"
	"mime"
	"mime/multipart"
	"net"
	"net/mail"
	"net/textproto"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/output/report"
)

// mailServer is an SMTP server on loopback that can misbehave.
type mailServer struct {
	mu        sync.Mutex
	refuse    string // a part of a recipient's address
	hangUp    bool   // close the connection after a mail's text, without a reply
	noFiles   bool
	allowance int // mails that it still takes; negative for any number
	arrived   []string
	lastText  string // as it was sent
}

var mailFacts = regexp.MustCompile(`(?m)^Subject: .*(\d{4}-\d\d-\d\d)|filename="(.*)"`)

func (s *mailServer) converse(c *textproto.Conn) {
	defer c.Close()
	var recipients []string
	for answer := "220 ready"; c.PrintfLine("%s", answer) == nil; {
		line, err := c.ReadLine()
		if err != nil {
			return
		}
		s.mu.Lock()
		switch answer = "250 ok"; {
		case strings.HasPrefix(line, "RCPT") && s.refuse != "" && strings.Contains(line, s.refuse):
			answer = "450 mailbox busy"
		case strings.HasPrefix(line, "RCPT"):
			recipients = append(recipients, strings.TrimSuffix(strings.TrimPrefix(line, "RCPT TO:<"), "@example.com>"))
		case strings.HasPrefix(line, "MAIL") && s.allowance == 0:
			answer = "421 too fast"
		case strings.HasPrefix(line, "MAIL"):
			s.allowance--
		case line == "QUIT":
			answer = "221 bye"
		case line == "DATA":
			_ = c.PrintfLine("354 go on")
			text, _ := c.ReadDotBytes()
			s.lastText = string(text)
			var facts []string
			for _, match := range mailFacts.FindAllStringSubmatch(string(text), -1) {
				facts = append(facts, strings.Join(match[1:], ""))
			}
			if s.noFiles && len(facts) > 1 {
				answer = "552 5.3.4 too large"
				break
			}
			for _, name := range recipients {
				s.arrived = append(s.arrived, strings.Join(slices.Insert(slices.Clone(facts), 1, name), " "))
			}
			if s.hangUp {
				_ = c.Close()
			}
		}
		s.mu.Unlock()
	}
}

type mailRig struct {
	*rig
	server  mailServer
	mailer  *report.Mailer
	failing string
	unsure  []string
}

func newMailRig(t *testing.T) *mailRig {
	t.Helper()
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	must(t, err)
	_, port, _ := net.SplitHostPort(listener.Addr().String())
	r := &mailRig{rig: newRig(t, oneUnit+fmt.Sprintf(`
  mail: [{id: daily, every: day, at: "06:30", channel: duty, to: [manager@example.com, owner@example.com]}]
notify:
  - {id: duty, email: {host: 127.0.0.1, port: %s, security: none, from: scada@example.com, to: duty@example.com}}
`, port))}
	r.server.allowance = -1
	var serving sync.WaitGroup
	serving.Go(func() {
		for connection, err := listener.Accept(); err == nil; connection, err = listener.Accept() {
			serving.Go(func() { r.server.converse(textproto.NewConn(connection)) })
		}
	})
	t.Cleanup(func() {
		must(t, listener.Close())
		serving.Wait()
	})
	r.restart()
	r.expect("10-25 12:00") // nothing is owed from before
	return r
}

func (r *mailRig) restart() {
	r.mailer = report.NewMailer(report.NewMaker(r.Sources), report.Alerts{
		Failing: func(_ string, _ bool, why i18n.Message) { r.failing = why.En },
		Unsure:  func(_ string, what i18n.Message) { r.unsure = append(r.unsure, what.En) },
	})
}

func (r *mailRig) misbehave(refuse string, hangUp bool) {
	r.server.mu.Lock()
	defer r.server.mu.Unlock()
	r.server.refuse, r.server.hangUp = refuse, hangUp
}

// expect runs the mailer at a time in 2025, and checks the mails that arrive. Each expected mail is given as a
// day of October and a recipient.
func (r *mailRig) expect(when string, mails ...string) {
	r.t.Helper()
	now, err := time.ParseInLocation("2006-01-02 15:04", "2025-"+when, r.Zone)
	must(r.t, err)
	r.mailer.SendDue(r.t.Context(), now)
	var want []string
	for _, mail := range mails {
		day, who, _ := strings.Cut(mail, " ")
		facts := fmt.Sprintf("2025-10-%s %s", day, who)
		if !r.server.noFiles {
			facts += fmt.Sprintf(" report-202510%[1]s-202510%[1]s.xlsx", day)
		}
		want = append(want, facts)
	}
	r.server.mu.Lock()
	defer r.server.mu.Unlock()
	if !slices.Equal(r.server.arrived, want) {
		r.t.Fatalf("at %s came %q, want %q", when, r.server.arrived, want)
	}
	r.server.arrived = nil
}

func TestEachReportIsMailedOnceAtItsTime(t *testing.T) {
	r := newMailRig(t)
	r.expect("10-26 06:29") // by the wall clock, which went back in the night
	r.expect("10-26 06:30", "25 manager", "25 owner")
	r.expect("10-26 06:31")
	r.restart()
	r.expect("10-26 06:32")
	r.expect("10-25 07:00") // the clock is set back
	r.Mail[0].Hour = 9
	r.expect("10-26 09:31")
	r.restart()
	r.expect("10-28 12:00", "26 manager", "26 owner", "27 manager", "27 owner")
	if r.failing != "" || r.unsure != nil {
		t.Errorf("alarms: %q, %q", r.failing, r.unsure)
	}
}

func TestARefusedMailIsTriedAgainAndRaisesAnAlarm(t *testing.T) {
	r := newMailRig(t)
	r.misbehave("manager", false)
	r.expect("10-26 06:30", "25 owner")
	r.expect("10-26 06:31")
	if r.failing != "" {
		t.Errorf("an alarm after two tries: %s", r.failing)
	}
	r.expect("10-26 06:33")
	if !strings.Contains(r.failing, "mailbox busy") || strings.Contains(r.failing, "manager@") {
		t.Errorf("the alarm is %q", r.failing)
	}
	r.expect("10-27 06:30", "26 owner")
	r.misbehave("", false)
	r.restart()
	r.expect("10-27 08:00", "25 manager", "26 manager")
	if r.failing != "" || r.unsure != nil {
		t.Errorf("alarms: %q, %q", r.failing, r.unsure)
	}
}

func TestAMailWithoutAVerdictIsNotRepeated(t *testing.T) {
	r := newMailRig(t)
	r.misbehave("", true)
	r.expect("10-26 06:30", "25 manager", "25 owner")
	r.misbehave("", false)
	r.restart()
	r.expect("10-26 07:00")
	r.expect("10-27 06:30", "26 manager", "26 owner")
	if len(r.unsure) != 2 || !strings.Contains(r.unsure[0], "2025-10-25 may not have reached recipient 1") {
		t.Errorf("the alarms are %q", r.unsure)
	}
}

func (r *mailRig) limit(mails int, noFiles bool) {
	r.server.mu.Lock()
	defer r.server.mu.Unlock()
	r.server.allowance, r.server.noFiles = mails, noFiles
}

func TestUnderARateLimitAllGetTheBacklogWithoutAnAlarm(t *testing.T) {
	r := newMailRig(t)
	for minute, day := range []string{"25", "26", "27", "28"} {
		r.limit(1, false)
		r.expect(fmt.Sprintf("10-29 07:0%d", minute), day+" manager", day+" owner")
		if r.failing != "" {
			t.Errorf("an alarm while it makes progress: %s", r.failing)
		}
	}
}

func TestAFailingRecipientDoesNotDelayTheNextReportForOthers(t *testing.T) {
	r := newMailRig(t)
	r.misbehave("manager", false)
	r.expect("10-26 06:30", "25 owner")
	r.expect("10-26 07:00")
	r.expect("10-27 06:29")
	r.expect("10-27 06:30", "26 owner")
}

func TestAReportThatIsTooLargeGoesWithoutItsFile(t *testing.T) {
	r := newMailRig(t)
	r.limit(-1, true)
	r.expect("10-26 06:30", "25 manager", "25 owner")
	if len(r.unsure) == 0 || !strings.Contains(r.unsure[0], "without its attachment") {
		t.Errorf("the alarms are %q", r.unsure)
	}

	r.limit(-1, false)
	r.expect("10-27 06:30", "26 manager", "26 owner")
}

func TestAMailingSaysWhenItIsNextDueAndWhoStillWaits(t *testing.T) {
	r := newMailRig(t)
	r.misbehave("owner", false)
	r.expect("10-26 06:30", "25 manager")

	mailings, err := report.NewMaker(r.Sources).Mailings(t.Context(), time.Date(2025, time.October, 26, 7, 0, 0, 0, r.Zone))
	must(t, err)
	got := mailings[0]
	if got.Behind != 1 || got.Next.Format(time.RFC3339) != "2025-10-27T06:30:00+01:00" || got.Latest.Format(time.DateOnly) != "2025-10-25" {
		t.Errorf("%d recipients wait for the report from %v, and the next is due at %v", got.Behind, got.Latest, got.Next)
	}
}

func TestTheMailLeadsWithTheVerdict(t *testing.T) {
	r := newMailRig(t)
	r.expect("10-26 06:30", "25 manager", "25 owner")

	day := time.Date(2025, time.October, 25, 0, 0, 0, 0, r.Zone)
	verdict := r.report(day, day.AddDate(0, 0, 1)).Document(devicedefs.English, 0).Verdict

	r.server.mu.Lock()
	defer r.server.mu.Unlock()
	message, err := mail.ReadMessage(strings.NewReader(r.server.lastText))
	must(t, err)
	_, parameters, err := mime.ParseMediaType(message.Header.Get("Content-Type"))
	must(t, err)
	part, err := multipart.NewReader(message.Body, parameters["boundary"]).NextPart()
	must(t, err)
	text, err := io.ReadAll(part)
	must(t, err)

	if lines := strings.Split(string(text), "\n"); len(lines) < 4 || lines[3] != verdict.Lead || !strings.Contains(verdict.Lead, "cannot be judged") {
		t.Errorf("the verdict is %q, and the mail reads:\n%s", verdict.Lead, text)
	}
}
