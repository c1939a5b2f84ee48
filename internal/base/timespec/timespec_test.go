package timespec

import (
	"strings"
	"testing"
	"time"
	_ "time/tzdata"
)

func zoneOf(t *testing.T, name string) *time.Location {
	t.Helper()
	zone, err := time.LoadLocation(name)
	if err != nil {
		t.Fatal(err)
	}
	return zone
}

func TestTimesAsPeopleTypeThem(t *testing.T) {
	zone, now := zoneOf(t, "Asia/Shanghai"), time.Date(2026, 12, 20, 17, 0, 0, 0, time.UTC)
	for want, texts := range map[string][]string{
		"2026-12-01T00:00:00+08:00": {"2026-12-01", " 2026/12/1 ", "2026.12.01", "2026-12", "2026年12月1日", "２０２６－１２－０１", "2026-11-30 24:00"},
		"2026-12-01T08:30:00+08:00": {
			"2026-12-01 8:30", "2026-12-01T08:30", "2026-12-01T00:30:00Z", "2026-12-01T08:30:00+08:00", "2026-12-01T08:30:00 08:00",
			"2026-11-30T19:30:00-0500", "2026-12-01 00:30 UTC", "2026年12月1日 08：30", "1796085000", "1796085000000",
		},
		"2026-12-01T08:30:00.25+08:00": {"2026-12-01T08:30:00.250"},
		"2026-12-21T01:00:00+08:00":    {"now", "Now"},
		"2026-12-20T01:00:00+08:00":    {"-24h", "-1d", "now-1d", "now - 24 hours", "−24h", "-23h60m"},
		"2026-12-21T02:30:00+08:00":    {"+1.5h"},
		"2026-12-21T00:00:00+08:00":    {"today"},
		"2026-12-20T00:00:00+08:00":    {"yesterday"},
	} {
		for _, text := range texts {
			if got, err := Parse(text, now, zone); err != nil || got.Format(time.RFC3339Nano) != want {
				t.Errorf("%q: got %v, %v; want %s", text, got, err, want)
			}
		}
	}
	for _, text := range []string{"", "01/02/2026", "2026-02-30", "2026-13-01", "2026-12-01 25:00", "2026-12-01T08:30+99:00", "-24", "-1M", "-999y", "soon", strings.Repeat("9", 1e6)} {
		if got, err := Parse(text, now, zone); err == nil || len(err.Error()) > 250 {
			t.Errorf("%.20q: got %v, %.300v", text, got, err)
		}
	}
}

func TestBucketsFollowTheZone(t *testing.T) {
	for _, test := range []struct{ zone, step, at, start, length string }{
		{"Asia/Kathmandu", "1h", "2026-06-01T10:20:00+05:45", "2026-06-01T10:00:00+05:45", "1h0m0s"},
		{"Europe/Berlin", "1d", "2026-10-25T12:00:00+01:00", "2026-10-25T00:00:00+02:00", "25h0m0s"},
		{"Europe/Berlin", "1h", "2026-10-25T02:30:00+01:00", "2026-10-25T02:00:00+01:00", "1h0m0s"},
		{"Europe/Berlin", "8h", "2026-03-29T07:00:00+02:00", "2026-03-29T00:00:00+01:00", "7h0m0s"},
		{"Europe/Berlin", "1mo", "2026-03-29T07:00:00+02:00", "2026-03-01T00:00:00+01:00", "743h0m0s"},
		{"America/Santiago", "1d", "2026-09-06T12:00:00-03:00", "2026-09-06T01:00:00-03:00", "23h0m0s"}, // no midnight
		{"America/Havana", "1d", "2026-11-01T12:00:00-05:00", "2026-11-01T00:00:00-04:00", "25h0m0s"},   // two midnights
		{"UTC", "1w", "2026-12-20T12:00:00Z", "2026-12-14T00:00:00Z", "168h0m0s"},
		{"UTC", "7m", "2026-12-20T23:59:00Z", "2026-12-20T23:55:00Z", "5m0s"},
		{"UTC", "1y", "2026-12-20T12:00:00Z", "2026-01-01T00:00:00Z", "8760h0m0s"},
	} {
		step, err := ParseStep(test.step, zoneOf(t, test.zone))
		at, atErr := time.Parse(time.RFC3339, test.at)
		if err != nil || atErr != nil {
			t.Fatal(err, atErr)
		}
		if start, end := step.Bucket(at); start.Format(time.RFC3339) != test.start || end.Sub(start).String() != test.length {
			t.Errorf("%+v: got %v to %v", test, start, end)
		}
	}
	for _, text := range []string{"", "0s", "500ms", "36h", "-5m", "1M", "5"} {
		if _, err := ParseStep(text, time.UTC); err == nil {
			t.Errorf("the step %q was accepted", text)
		}
	}
}
