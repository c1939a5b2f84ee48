package core

import (
	"context"
	"encoding/json"
	"net/http"
	"strconv"
	"sync"
	"time"

	"github.com/coder/websocket"

	"github.com/coilwatch/coilwatch/internal/access/auth"
)

const (
	maxSockets            = 1000
	maxSocketMessageBytes = 256 << 10 // a full dashboard lists that much in topics
	// socketPatience is how long a browser may take to send its subscription, or to read one message.
	socketPatience = 10 * time.Second
	// statusLoggedOut is the websocket close code for a session or token that has ended.
	statusLoggedOut websocket.StatusCode = 4401
)

// ServeSocket upgrades a request and runs talk until it returns, the client's login ends, the
// site changes or the server stops. Accept refuses a page of another origin.
func (s *Server) ServeSocket(w http.ResponseWriter, r *http.Request, talk func(context.Context, *websocket.Conn) error) error {
	if r.Header.Get("Upgrade") == "" {
		w.Header().Set("Upgrade", "websocket")
		return Refusal(http.StatusUpgradeRequired, "reference.needs_websocket")
	}
	select {
	case s.sockets <- struct{}{}:
		defer func() { <-s.sockets }()
	default:
		return Refusal(http.StatusServiceUnavailable, "error.sockets", "max", strconv.Itoa(maxSockets))
	}
	conn, err := websocket.Accept(w, r, nil)
	if err != nil {
		return nil // Accept has answered.
	}
	conn.SetReadLimit(maxSocketMessageBytes)

	ctx, cancel := context.WithCancel(r.Context())
	defer context.AfterFunc(s.Stopping, cancel)()
	var watcher sync.WaitGroup
	watcher.Go(func() {
		if s.deps.Auth.AwaitEnd(ctx, auth.From(ctx)) {
			_ = conn.Close(statusLoggedOut, "the login has ended")
			cancel()
		}
	})
	watcher.Go(func() {
		select {
		case <-s.deps.Replaced:
			_ = conn.Close(websocket.StatusServiceRestart, "the site has changed")
		case <-ctx.Done():
		}
	})
	// An error here only means that one side has disconnected, so it is not logged.
	_ = talk(ctx, conn)
	cancel()
	watcher.Wait()
	_ = conn.CloseNow()
	return nil
}

// SendJSON sends a JSON message on a websocket. It fails if the client does not read it in time.
func SendJSON[Message any](ctx context.Context, conn *websocket.Conn, message Message) error {
	ctx, cancel := context.WithTimeout(ctx, socketPatience)
	defer cancel()
	writer, err := conn.Writer(ctx, websocket.MessageText)
	if err != nil {
		return err
	}
	encoder := json.NewEncoder(writer)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(message); err != nil {
		return err
	}
	return writer.Close()
}
