package httpserver

import (
	"errors"
	"io"
	"net"
	"os"
	"testing"
	"testing/synctest"
	"time"
)

func TestASlowClientIsServedAndOneThatStopsReadingIsNot(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		server, client := net.Pipe()
		conn := &limitedConn{Conn: server, leave: func() {}}
		defer conn.Close()
		const bytesPerSecond, seconds = 10_000, 100
		go func() {
			for range seconds {
				time.Sleep(time.Second)
				_, _ = io.CopyN(io.Discard, client, bytesPerSecond)
			}
		}()
		if _, err := conn.Write(make([]byte, bytesPerSecond*seconds)); err != nil {
			t.Fatalf("a client that reads steadily: %v", err)
		}
		stopped := time.Now()
		if _, err := conn.Write([]byte("more")); !errors.Is(err, os.ErrDeadlineExceeded) || time.Since(stopped) != maxStall {
			t.Errorf("a client that has stopped: %v after %v", err, time.Since(stopped))
		}
	})
}
