package faultrun

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"mime/quotedprintable"
	"net"
	"net/http"
	"net/textproto"
	"strings"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/timespec"
)

var mailboxes = []string{"day@example.com", "night@example.com"}

const (
	goneMailbox = "gone@example.com"
	hookName    = "hook"
)

// mood is how a simulated notification service currently responds.
type mood string

const (
	healthy    mood = "healthy"
	down       mood = "down"
	busy       mood = "busy"   // asks for a later try
	broken     mood = "broken" // fails without saying why
	slow       mood = "slow"   // takes the message, and answers late
	silent     mood = "silent" // never answers
	loseAnswer mood = "losing its answers"
)

var badMoods = []mood{down, busy, broken, slow, silent, loseAnswer}

// receiver is the simulated service to which a notification channel sends.
type receiver struct {
	mu        sync.Mutex
	mood      mood
	since     time.Time // when it last became healthy; zero if it always was
	told      map[string]bool
	sequences map[int64]string
	reused    []string
	messages  []time.Time
}

func newReceiver() *receiver {
	return &receiver{mood: healthy, told: map[string]bool{}, sequences: map[int64]string{}}
}

func (r *receiver) setMood(m mood) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if m != r.mood {
		r.mood = m
		r.since = time.Now()
	}
}

func (r *receiver) state() (m mood, since time.Time, messages int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.mood, r.since, len(r.messages)
}

// wasTold reports whether a recipient has been told of an event, such as "raised floor.leak_01".
func (r *receiver) wasTold(recipient, event string) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.told[recipient+" "+event]
}

func (r *receiver) note(recipient, event string) { r.told[recipient+" "+event] = true }

// RoundTrip plays the webhook's receiver.
func (r *receiver) RoundTrip(request *http.Request) (*http.Response, error) {
	body, err := io.ReadAll(request.Body)
	if err != nil {
		return nil, err
	}
	answer := func(status int) (*http.Response, error) {
		return &http.Response{StatusCode: status, Header: http.Header{"Retry-After": {"20"}}, Body: http.NoBody}, nil
	}

	m, _, _ := r.state()
	switch {
	case m == down:
		return nil, errors.New("connection refused")
	case m == silent:
		<-request.Context().Done()
		return nil, request.Context().Err()
	case m == busy:
		return answer(http.StatusTooManyRequests)
	case m == broken:
		return answer(http.StatusInternalServerError)
	case bytes.Contains(body, []byte(refusedWord)):
		return answer(http.StatusBadRequest)
	}

	if err := r.takePost(body); err != nil {
		return nil, err
	}
	switch m {
	case loseAnswer:
		return nil, io.ErrUnexpectedEOF
	case slow:
		timespec.Sleep(request.Context(), 25*time.Second)
	}
	return answer(http.StatusOK)
}

func (r *receiver) takePost(body []byte) error {
	var post struct {
		Alarms []struct {
			Sequence  int64
			Event, ID string
		}
	}
	if err := json.Unmarshal(body, &post); err != nil {
		return err
	}

	r.mu.Lock()
	defer r.mu.Unlock()
	r.messages = append(r.messages, time.Now())
	for _, a := range post.Alarms {
		event := a.Event + " " + a.ID
		if earlier, used := r.sequences[a.Sequence]; used && earlier != event {
			r.reused = append(r.reused, fmt.Sprintf("%d is both %s and %s", a.Sequence, earlier, event))
		}
		r.sequences[a.Sequence] = event
		r.note(hookName, event)
	}
	return nil
}

// serveMail plays the SMTP server.
func (r *receiver) serveMail(conn net.Conn) {
	defer conn.Close()
	text := textproto.NewConn(conn)

	greetings := map[mood]string{busy: "421 4.4.2 too many messages", broken: "451 4.3.0 local error"}
	switch m, _, _ := r.state(); m {
	case down:
		return
	case silent:
		_, _ = io.Copy(io.Discard, conn)
		return
	case busy, broken:
		_ = text.PrintfLine("%s", greetings[m])
		return
	}

	var recipients []string
	for reply := "220 ready"; reply != "" && text.PrintfLine("%s", reply) == nil; {
		line, err := text.ReadLine()
		if err != nil {
			return
		}

		reply = "250 ok"
		switch command, _, _ := strings.Cut(line, " "); {
		case command == "MAIL":
			recipients = nil
		case command == "RCPT" && strings.Contains(line, goneMailbox):
			reply = "550 5.1.1 no such user"
		case command == "RCPT":
			recipients = append(recipients, strings.Trim(strings.TrimPrefix(line, "RCPT TO:"), "<>"))
		case command == "DATA":
			reply = r.takeMail(text, recipients)
		case command == "QUIT":
			reply = "221 bye"
		}
	}
}

// takeMail returns the reply, or "" to hang up.
func (r *receiver) takeMail(text *textproto.Conn, recipients []string) string {
	_ = text.PrintfLine("354 go on") // reading fails too
	encoded, err := text.ReadDotBytes()
	if err != nil {
		return ""
	}
	_, body, _ := bytes.Cut(encoded, []byte("\n\n"))
	body, _ = io.ReadAll(quotedprintable.NewReader(bytes.NewReader(body))) // what is unreadable counts as not told
	if bytes.Contains(body, []byte(refusedWord)) {
		return "554 5.6.0 content rejected"
	}

	r.mu.Lock()
	r.messages = append(r.messages, time.Now())
	for leak := range leakCount {
		for _, recipient := range recipients {
			if bytes.Contains(body, []byte(leakKey(leak))) {
				r.note(recipient, "raised "+leakID(leak))
			}
		}
	}
	m := r.mood
	r.mu.Unlock()

	switch m {
	case loseAnswer:
		return ""
	case slow:
		time.Sleep(25 * time.Second)
	}
	return "250 ok"
}
