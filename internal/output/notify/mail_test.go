package notify

import (
	"net"
	"net/textproto"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
)

func noticeOf(id int64, kind alarm.NoticeKind, name string) notice {
	about := alarm.Description{ID: name, Priority: devicedefs.High, Message: devicedefs.Text{En: name}}
	return notice{id: id, Notice: alarm.Notice{Kind: kind, Alarm: alarm.Alarm{Description: about}}}
}

// takeMail is one session of a server at which the mailbox of full@example.com is full for now.
func takeMail(connection net.Conn, mails chan<- string) {
	session := textproto.NewConn(connection)
	defer func() { _ = session.Close() }()
	for reply := "220 ready"; session.PrintfLine("%s", reply) == nil; {
		line, _ := session.ReadLine()
		switch reply = "250 ok"; {
		case line == "" || line == "QUIT":
			_ = session.PrintfLine("221 bye")
			return
		case strings.Contains(line, "<full@"):
			reply = "452 mailbox full"
		case line == "DATA":
			_ = session.PrintfLine("354 go on")
			mail, _ := session.ReadDotBytes()
			mails <- string(mail)
		}
	}
}

// mailWorker returns the worker of a channel to some recipients, and the mails that its server takes.
func mailWorker(t *testing.T, to ...string) (*worker, <-chan string) {
	t.Helper()
	listener, err := (&net.ListenConfig{}).Listen(t.Context(), "tcp", "127.0.0.1:0")
	must(t, err)
	mails := make(chan string, 10)
	var server sync.WaitGroup
	server.Go(func() {
		for connection, err := listener.Accept(); err == nil; connection, err = listener.Accept() {
			takeMail(connection, mails)
		}
	})
	t.Cleanup(func() { _ = listener.Close(); server.Wait() })
	address, _ := listener.Addr().(*net.TCPAddr)
	return newWorker(&Notifier{config: Config{Zone: time.UTC}}, Channel{Kind: Email, Mail: Mail{
		Host: "127.0.0.1", Port: address.Port, Security: NoSecurity, From: "site@example.com", To: to,
	}}), mails
}

func TestANoticeThatWasOvertakenIsStillMailed(t *testing.T) {
	w, mails := mailWorker(t, "duty@example.com")
	leak, smoke, fire := noticeOf(1, alarm.NoticeRaised, "Leak"), noticeOf(2, alarm.NoticeRaised, "Smoke"), noticeOf(3, alarm.NoticeRaised, "Fire")
	must(t, w.send(t.Context(), w.writer.compose([]notice{smoke}))) // from memory, while the outbox is out of reach
	must(t, w.send(t.Context(), w.writer.compose([]notice{leak, fire})))
	<-mails
	if mail := <-mails; !strings.Contains(mail, "Leak") || !strings.Contains(mail, "Fire") {
		t.Errorf("the mail is\n%s", mail)
	}
}

func TestAFullMailboxRepeatsNothingToTheOthers(t *testing.T) {
	w, mails := mailWorker(t, "full@example.com", "duty@example.com")
	batch := []notice{noticeOf(1, alarm.NoticeRaised, "Leak"), noticeOf(2, alarm.NoticeRaised, "Smoke")}
	for _, count := range []int{1, 1, 2, 2} {
		if w.send(t.Context(), w.writer.compose(batch[:count])) == nil {
			t.Fatal("the full mailbox went unnoticed")
		}
	}
	if len(mails) != 2 {
		t.Fatalf("%d mails arrived", len(mails))
	}
	if first, second := <-mails, <-mails; !strings.Contains(first, "Leak") || strings.Contains(second, "Leak") || !strings.Contains(second, "Smoke") {
		t.Errorf("the mails are\n%s\n%s", first, second)
	}
}

func TestAnUnsentReminderHidesNoStart(t *testing.T) {
	w := writer{zone: time.UTC}
	raised, reminder, cleared := noticeOf(1, alarm.NoticeRaised, "Leak"), noticeOf(2, alarm.NoticeReminder, "Leak"), noticeOf(3, alarm.NoticeCleared, "Leak")
	for _, alike := range [][2][]notice{
		{{raised, reminder}, {raised}},
		{{raised, reminder, cleared}, {raised, cleared}},
		{{reminder, cleared}, {cleared}},
	} {
		if got, want := w.compose(alike[0]).subject, w.compose(alike[1]).subject; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
