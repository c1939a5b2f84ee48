package notify

import (
	"context"
	"fmt"
	"net"
	"net/textproto"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
)

// mailService is an SMTP server. Its inbox has "RECIPIENT CONTENT" for each recipient of each mail.
type mailService struct {
	inbox
	// decide returns the reply to a command, or "" to accept. The end of the data is ". CONTENT".
	decide func(command string, recipients []string) string
}

var staff = []string{"ann", "bob", "cai", "dee", "eve", "fay", "gus"}

// startMail starts the plant with a channel to the staff.
func (p *plant) startMail(decide func(command string, recipients []string) string) *mailService {
	service := &mailService{decide: decide}
	p.network.Dial = func(context.Context, string) (net.Conn, error) {
		client, server := net.Pipe()
		go service.serve(textproto.NewConn(server))
		return client, nil
	}

	to := strings.Join(staff, "@example.com, ") + "@example.com"
	p.addChannel("duty", "email: {host: 127.0.0.1, security: none, from: site@example.com, to: ["+to+"]}")
	p.start()
	return service
}

func (s *mailService) serve(conn *textproto.Conn) {
	defer conn.Close()
	var recipients []string
	for reply := "220 ready"; conn.PrintfLine("%s", reply) == nil && !strings.HasPrefix(reply, "421"); {
		command, err := conn.ReadLine()
		if command == "DATA" {
			_ = conn.PrintfLine("354 go on")
			var content []byte
			content, err = conn.ReadDotBytes()
			command = ". " + strings.ReplaceAll(string(content), "=\n", "")
		}
		if err != nil {
			return
		}

		reply = s.decide(command, recipients)
		if reply != "" {
			continue
		}
		reply = "250 ok"
		if address, found := strings.CutPrefix(command, "RCPT TO:<"); found {
			recipients = append(recipients, strings.TrimSuffix(address, "@example.com>"))
		}
		if isEndOfData(command) {
			for _, name := range recipients {
				s.add("for:" + name + " " + command)
			}
		}
	}
}

func isEndOfData(command string) bool { return strings.HasPrefix(command, ". ") }

// expectAllBut checks that every staff address, except the given ones, has received a text exactly once.
func (s *mailService) expectAllBut(t *testing.T, text string, except ...string) {
	t.Helper()
	for _, name := range staff {
		if !slices.Contains(except, name) {
			s.expect(t, 1, "for:"+name, text)
		}
	}
}

// fiveAMinute refuses a command beyond five times in a minute.
func fiveAMinute(prefix, refusal string) func(string, []string) string {
	var mu sync.Mutex
	var taken []time.Time
	return func(command string, _ []string) string {
		mu.Lock()
		defer mu.Unlock()
		if !strings.HasPrefix(command, prefix) {
			return ""
		}

		taken = slices.DeleteFunc(taken, func(at time.Time) bool { return time.Since(at) >= time.Minute })
		if len(taken) == 5 {
			return refusal
		}
		taken = append(taken, time.Now())
		return ""
	}
}

func TestEveryoneGetsMailUnderALimit(t *testing.T) {
	for name, decide := range map[string]func(string, []string) string{
		"five mails a minute":      fiveAMinute("MAIL", "421 4.4.2 too fast"),
		"five at the end of data":  fiveAMinute(". ", "451 4.7.1 too fast"),
		"five recipients a minute": fiveAMinute("RCPT", "450 4.7.1 too many"),
		"two recipients a mail": func(command string, recipients []string) string {
			if strings.HasPrefix(command, "RCPT") && len(recipients) == 2 {
				return "452 4.5.3 too many recipients"
			}
			return ""
		},
	} {
		t.Run(name, func(t *testing.T) {
			onFakeTime(t, func(p *plant) {
				service := p.startMail(decide)
				for i := range 30 {
					p.raiseSaying(fmt.Sprint("leak-", i), fmt.Sprintf("Water %d.", i))
					pass(10 * time.Second)
					if i >= 15 {
						service.expectAllBut(t, fmt.Sprintf("Water %d.", i-15))
					}
				}
			})
		})
	}
}

func TestASlowVerdictIsAwaited(t *testing.T) {
	for _, delay := range []time.Duration{25 * time.Second, 9 * time.Minute} {
		t.Run(delay.String(), func(t *testing.T) {
			onFakeTime(t, func(p *plant) {
				service := p.startMail(func(command string, _ []string) string {
					if strings.Contains(command, "Water") {
						time.Sleep(delay)
					}
					return ""
				})

				p.raiseSaying("leak", "Water")
				pass(5 * time.Second)
				p.raiseSaying("smoke", "Smoke")
				pass(10 * time.Second)
				service.expectAllBut(t, "Smoke")

				pass(delay + time.Minute)
				service.expectAllBut(t, "Water")
				p.expectWaiting(0)
			})
		})
	}
}

func TestOneRecipientsTroubleAffectsNobodyElse(t *testing.T) {
	atRecipient := func(reply string, delay time.Duration) func(string, []string) string {
		return func(command string, _ []string) string {
			if !strings.HasPrefix(command, "RCPT TO:<ann") {
				return ""
			}
			time.Sleep(delay)
			return reply
		}
	}
	afterData := func(reply string) func(string, []string) string {
		return func(command string, recipients []string) string {
			if isEndOfData(command) && slices.Contains(recipients, "ann") {
				return reply
			}
			return ""
		}
	}

	for name, c := range map[string]struct {
		decide  func(string, []string) string
		within  time.Duration
		waiting int // notices that are still kept for her
	}{
		"unknown":               {decide: atRecipient("550 5.1.1 <ann@example.com> unknown", 0)},
		"mailbox full":          {decide: atRecipient("452 4.2.2 full", 0), waiting: 3},
		"hangs up":              {decide: atRecipient("421 bye", 0), waiting: 3},
		"no answer":             {decide: atRecipient("450 late", 20*time.Minute), within: 12 * time.Second, waiting: 3},
		"unknown after data":    {decide: afterData("550 5.1.1 unknown")},
		"refused after data":    {decide: afterData("554 no")},
		"over quota after data": {decide: afterData("552 5.2.2 full")},
		"deferred after data":   {decide: afterData("451 later"), waiting: 3},
	} {
		t.Run(name, func(t *testing.T) {
			onFakeTime(t, func(p *plant) {
				service := p.startMail(c.decide)
				for _, text := range []string{"Water", "Smoke", "Fire"} {
					p.raiseSaying(strings.ToLower(text), text)
					pass(4*time.Second + time.Millisecond + c.within)
					service.expectAllBut(t, text, "ann")
					pass(time.Minute)
				}

				p.expectWaiting(c.waiting)
				p.expectReported("recipient 1: ")
				must(t, p.notifier.Ready())
				if problem := p.notifier.Statuses()[0].Problem.En; problem == "" || strings.Contains(problem, "ann@") {
					t.Errorf("the problem is %q", problem)
				}
			})
		})
	}
}

func TestARestartRepeatsNothingToThoseWhoHaveTheMail(t *testing.T) {
	onFakeTime(t, func(p *plant) {
		service := p.startMail(func(command string, _ []string) string {
			if strings.Contains(command, "RCPT TO:<cai") && time.Since(p.began) < time.Minute {
				return "450 4.2.0 greylisted"
			}
			return ""
		})

		p.raiseSaying("leak", "Water")
		pass(40 * time.Second)
		p.stop()
		p.start()
		pass(2 * time.Minute)
		service.expectAllBut(t, "Water")
		if p.isActive("notify.duty") {
			t.Error("the alarm has not cleared")
		}
	})
}

func TestAMailThatAFilterRefusesGoesInTheBareForm(t *testing.T) {
	onFakeTime(t, func(p *plant) {
		service := p.startMail(func(command string, _ []string) string {
			if strings.Contains(command, "poison") {
				return "550 5.7.1 spam"
			}
			return ""
		})

		p.raiseSaying("leak", "poison")
		p.raiseSaying("smoke", "Smoke")
		pass(3 * time.Second)
		service.expectAllBut(t, "Smoke")
		service.expectAllBut(t, "leak~system")
		p.expectReported("550 5.7.1 spam")
	})
}

func TestMailThatNobodyCanGetWaitsForTheSettingsToBeMended(t *testing.T) {
	for _, step := range []string{"MAIL", "RCPT"} {
		t.Run(step, func(t *testing.T) {
			onFakeTime(t, func(p *plant) {
				service := p.startMail(func(command string, _ []string) string {
					if strings.HasPrefix(command, step) && time.Since(p.began) < time.Minute {
						return "554 5.7.1 relay access denied"
					}
					return ""
				})

				p.raiseSaying("leak", "Water")
				pass(3 * time.Second)
				p.expectReported("relay access denied")
				pass(2 * time.Minute)
				service.expectAllBut(t, "Water")
			})
		})
	}
}
