package core

import (
	"errors"
	"net/http"
	"net/url"
	"strconv"
	"time"
	"unicode/utf8"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// MaxBodyBytes is the request body limit of every route that takes no file upload.
const MaxBodyBytes = 256 << 10

// maxSearchLength bounds the work of a search, which tries each word on every point or row.
const maxSearchLength = 200

// CheckSearch refuses a search that is too long. Every page names its search field q.
func CheckSearch(fields url.Values) error {
	if utf8.RuneCountInString(fields.Get("q")) > maxSearchLength {
		return i18n.NewError("error.long_search", "max", strconv.Itoa(maxSearchLength))
	}
	return nil
}

// bodyTime is how long a body of the given limit may take: 15 s, and more for a file on a slow link.
func bodyTime(limit int64) time.Duration {
	const slowestBytesPerSecond = 100_000
	return max(15*time.Second, time.Duration(limit/slowestBytesPerSecond)*time.Second)
}

// limitBody cuts off a request body that is too large or takes too long to arrive.
func limitBody(w http.ResponseWriter, r *http.Request, limit int64) {
	if r.ContentLength == 0 {
		return
	}
	r.Body = http.MaxBytesReader(w, r.Body, limit)
	// The server lifts the deadline itself when the body has been read.
	_ = http.NewResponseController(w).SetReadDeadline(time.Now().Add(bodyTime(limit)))
}

func bodyTooLarge(limit int64) error {
	return Refusal(http.StatusRequestEntityTooLarge, "error.body_size", "kib", strconv.FormatInt(limit>>10, 10))
}

// readForm parses a request's fields, so that no handler takes a broken form for an empty one.
func readForm(r *http.Request, limit int64) error {
	err := r.ParseForm()
	if err == nil {
		if err = r.ParseMultipartForm(limit); errors.Is(err, http.ErrNotMultipart) { //nolint:gosec // limitBody bounds it.
			return nil
		}
	}
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return bodyTooLarge(limit)
	}
	if err != nil {
		return Refusal(http.StatusBadRequest, "error.bad_form")
	}
	return nil
}
