package web

import (
	"errors"
	"net/http"
	"strconv"
	"time"
)

const (
	maxBodyBytes = 256 << 10
	maxBodyTime  = 15 * time.Second
)

// limitBody refuses a body that is too large before reading it, and cuts off one that drags on.
func (s *server) limitBody(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.ContentLength > maxBodyBytes {
			w.Header().Set("Connection", "close")
			s.fail(w, r, bodyTooLarge())
			return
		}
		if r.ContentLength != 0 {
			r.Body = http.MaxBytesReader(w, r.Body, maxBodyBytes)
			// The server lifts the deadline itself when the body has been read. Only a test's
			// recorder, which has no connection, cannot take one.
			_ = http.NewResponseController(w).SetReadDeadline(time.Now().Add(maxBodyTime))
		}
		next.ServeHTTP(w, r)
	})
}

func bodyTooLarge() error {
	return refusal(http.StatusRequestEntityTooLarge, "error.body_size", "kib", strconv.Itoa(maxBodyBytes>>10))
}

// readForm parses a request's fields, so that no handler takes a broken form for an empty one.
func readForm(r *http.Request) error {
	err := r.ParseForm()
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return bodyTooLarge()
	}
	if err != nil {
		return refusal(http.StatusBadRequest, "error.bad_form")
	}
	return nil
}
