//go:build linux

package main

import (
	"bytes"
	"context"
	"fmt"
	"html"
	"net/url"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/coder/websocket"
	"github.com/coder/websocket/wsjson"
)

var liveTopic = regexp.MustCompile(`data-live="([^"]*)"`)

// viewer is one websocket, as an open page or a program holds it.
type viewer struct {
	kind   string
	conn   *websocket.Conn
	marker []byte // in a message, the next number after this is the stamp of the viewer's device
	places int    // in which it shows that stamp
}

// openViewer opens one websocket. Of every ten viewers, eight watch a device's page, one watches the tiles of
// the device's row, and one uses the API's stream.
func openViewer(ctx context.Context, a api, number, device int) (*viewer, error) {
	id := deviceID(device)
	switch number % 10 {
	case 0:
		conn, err := dial(ctx, a, "/api/v1/stream?point="+id+".*")
		return &viewer{"stream", conn, []byte(`"` + id + `.r0"`), 1}, err
	case 1:
		return openPage(ctx, a, "overview", "/?location="+url.QueryEscape(rowOf(device)), id)
	default:
		return openPage(ctx, a, "device page", "/devices/"+id, id)
	}
}

// openPage loads a page and watches all its live parts, as its script does.
func openPage(ctx context.Context, a api, kind, path, device string) (*viewer, error) {
	var page bytes.Buffer
	if err := a.get(ctx, path, &page); err != nil {
		return nil, err
	}
	var topics []string
	for _, match := range liveTopic.FindAllSubmatch(page.Bytes(), -1) {
		topics = append(topics, html.UnescapeString(string(match[1])))
	}
	conn, err := dial(ctx, a, "/live?lang=en")
	if err != nil {
		return nil, err
	}
	marker := `data-point="` + device + `.r0"`
	v := &viewer{kind, conn, []byte(strings.ReplaceAll(marker, `"`, `\"`)), strings.Count(page.String(), marker)}
	return v, wsjson.Write(ctx, conn, map[string][]string{"topics": topics})
}

func dial(ctx context.Context, a api, path string) (*websocket.Conn, error) {
	conn, _, err := websocket.Dial(ctx, a.url+path, &websocket.DialOptions{HTTPHeader: a.header()}) //nolint:bodyclose // Dial does.
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	conn.SetReadLimit(-1)
	return conn, nil
}

// stampInText finds a negative number that is an element's text or a JSON value.
var stampInText = regexp.MustCompile(`[>:][-−]([0-9,]+)`)

// watch reads the websocket until ctx ends. It reports each timestamp value in a message, and how long ago the
// device sent it.
func (v *viewer) watch(ctx context.Context, seen func(stamp int, delay time.Duration)) error {
	defer v.conn.CloseNow() //nolint:errcheck // Nothing is left to say.
	var message bytes.Buffer
	for {
		_, reader, err := v.conn.Reader(ctx)
		if message.Reset(); err == nil {
			_, err = message.ReadFrom(reader)
		}
		if ctx.Err() != nil {
			return nil
		}
		if err != nil {
			return fmt.Errorf("a viewer of a %s: %w", v.kind, err)
		}
		now := time.Now()
		for _, rest, found := bytes.Cut(message.Bytes(), v.marker); found; _, rest, found = bytes.Cut(rest, v.marker) {
			if match := stampInText.FindSubmatch(rest[:min(len(rest), 200)]); match != nil {
				magnitude, _ := strconv.Atoi(string(bytes.ReplaceAll(match[1], []byte(","), nil)))
				seen(-magnitude, sinceStamp(-magnitude, now))
			}
		}
	}
}
