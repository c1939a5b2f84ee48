//go:build linux

package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"strings"
)

// api is an HTTP client of the server under test.
type api struct{ url, token string }

func (a api) header() http.Header {
	header := http.Header{"Content-Type": {"application/json"}}
	if a.token != "" {
		header.Set("Authorization", "Bearer "+a.token)
	}
	return header
}

// call makes a request and copies the response body to out. It fails unless the status is a success.
func (a api) call(ctx context.Context, method, path, body string, out io.Writer) error {
	request, err := http.NewRequestWithContext(ctx, method, a.url+path, strings.NewReader(body))
	if err != nil {
		return err
	}
	request.Header = a.header()
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	if response.StatusCode >= http.StatusMultipleChoices {
		why, _ := io.ReadAll(io.LimitReader(response.Body, 500))
		return fmt.Errorf("%s %s: %s: %s", method, path, response.Status, why)
	}
	_, err = io.Copy(out, response.Body)
	return err
}

func (a api) get(ctx context.Context, path string, out io.Writer) error {
	return a.call(ctx, http.MethodGet, path, "", out)
}

func getJSON[Answer any](ctx context.Context, a api, path string) (answer Answer, err error) {
	var body bytes.Buffer
	if err := a.get(ctx, path, &body); err != nil {
		return answer, err
	}
	err = json.Unmarshal(body.Bytes(), &answer)
	return answer, err
}
