package core

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
	"sync"
	"time"

	"github.com/coder/websocket"
	"github.com/coder/websocket/wsjson"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/web/internal/push"
)

const (
	maxTopics = 100
	// Heartbeat is the interval of keep-alive messages, which let a page tell a quiet site from a lost
	// connection.
	Heartbeat = 2 * time.Second
)

// liveUpdate is the message that static/js/live.js applies.
type liveUpdate struct {
	edition, time string
	complete      bool
	fragments     map[string]string // each is JSON already, so that it is encoded once for all its viewers
}

var liveBuffers = sync.Pool{New: func() any { return new(bytes.Buffer) }}

func (u liveUpdate) send(ctx context.Context, conn *websocket.Conn) error {
	message := liveBuffers.Get().(*bytes.Buffer)
	defer liveBuffers.Put(message)
	message.Reset()
	fmt.Fprintf(message, `{"edition":%s,"time":%s,"complete":%t,"fragments":{`, jsonString(u.edition), jsonString(u.time), u.complete)
	separator := ""
	for topic, fragment := range u.fragments {
		message.WriteString(separator + jsonString(topic) + ":")
		message.WriteString(fragment)
		separator = ","
	}
	message.WriteString("}}")
	ctx, cancel := context.WithTimeout(ctx, socketPatience)
	defer cancel()
	return conn.Write(ctx, websocket.MessageText, message.Bytes())
}

// jsonString leaves < and > as they are, where json.Marshal would make six bytes of each.
func jsonString(text string) string {
	var encoded strings.Builder
	encoder := json.NewEncoder(&encoded)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(text) // a string always encodes
	return strings.TrimSuffix(encoded.String(), "\n")
}

func (s *Server) serveLive(w http.ResponseWriter, r *http.Request) error {
	if r.Header.Get("Upgrade") == "" {
		// A script cannot see why a websocket handshake failed, so it makes a plain request here to learn
		// whether it is still logged in.
		w.WriteHeader(http.StatusNoContent)
		return nil
	}
	// The language and units are the page's, even if the user has since chosen others in another tab.
	ctx := i18n.WithLanguage(r.Context(), i18n.Match(r.FormValue("lang")))
	r = r.WithContext(units.WithFahrenheit(ctx, r.FormValue("units") == "fahrenheit"))
	return s.ServeSocket(w, r, s.pushFragments)
}

func (s *Server) pushFragments(ctx context.Context, conn *websocket.Conn) error {
	sources, err := s.readTopics(ctx, conn)
	if err != nil {
		return err
	}
	ctx = conn.CloseRead(ctx)
	viewer := s.hub.Watch(sources)
	defer viewer.Close()
	quiet := time.NewTimer(Heartbeat)
	defer quiet.Stop()
	for update := (liveUpdate{edition: s.edition}); ; update.edition = "" {
		update.time = s.Clock(time.Now())
		update.fragments, update.complete = viewer.Take()
		if err := update.send(ctx, conn); err != nil {
			return err
		}
		quiet.Reset(Heartbeat)
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-viewer.Changed():
		case <-quiet.C:
		}
	}
}

// readTopics reads the page's one message, which lists its fragments.
func (s *Server) readTopics(ctx context.Context, conn *websocket.Conn) (map[string]push.Source, error) {
	patient, cancel := context.WithTimeout(ctx, socketPatience)
	defer cancel()
	var hello struct {
		Topics []string `json:"topics"`
	}
	if err := wsjson.Read(patient, conn, &hello); err != nil {
		return nil, err
	}
	if len(hello.Topics) > maxTopics {
		reason := fmt.Errorf("a page may watch at most %d fragments", maxTopics)
		_ = conn.Close(websocket.StatusPolicyViolation, reason.Error())
		return nil, reason
	}
	sources := make(map[string]push.Source, len(hello.Topics))
	for _, topic := range hello.Topics {
		sources[topic] = s.source(ctx, topic)
	}
	return sources, nil
}
