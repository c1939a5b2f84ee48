package discover

import (
	"context"
	"errors"
	"net"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/internal/field/snmp"
	"github.com/coilwatch/coilwatch/internal/field/snmp/agent"
	"github.com/coilwatch/coilwatch/internal/field/snmp/identify"
)

func TestAddressesAreExpandedOrRefused(t *testing.T) {
	tests := []struct{ name, text, want, wantError string }{
		{name: "a host with a dash", text: " UPS-1.example.com ", want: "ups-1.example.com:161"},
		{name: "IPv6", text: "[::1]:1161, ::1", want: "[::1]:1161 [::1]:161"},
		{name: "a short range with a port", text: "192.0.2.9 - 10:1161", want: "192.0.2.9:1161 192.0.2.10:1161"},
		{name: "a range over broadcast addresses", text: "10.0.0.254-10.0.1.1", want: "10.0.0.254:161 10.0.1.1:161"},
		{name: "a network", text: "192.0.2.5/30", want: "192.0.2.5:161 192.0.2.6:161"},
		{name: "a list with a repeat", text: "192.0.2.1，192.0.2.1-2", want: "192.0.2.1:161 192.0.2.2:161"},
		{name: "nothing", text: " , ", wantError: "cannot be read"},
		{name: "a backward range", text: "192.0.2.9-3", wantError: "cannot be read"},
		{name: "a range past 255", text: "192.0.2.9-300", wantError: "cannot be read"},
		{name: "a URL", text: "http://192.0.2.9/", wantError: "cannot be read"},
		{name: "a large network", text: "10.0.0.0/8", wantError: "at most 256"},
		{name: "two full networks", text: "10.0.0.0/24 10.0.1.0/24", wantError: "at most 256"},
		{name: "broadcast", text: "255.255.255.255", wantError: "every host"},
		{name: "multicast", text: "224.0.0.1-3", wantError: "every host"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			addresses, err := ParseAddresses(test.text)
			if got := strings.Join(addresses, " "); got != test.want || (err != nil && !strings.Contains(err.Error(), test.wantError)) {
				t.Errorf("got %q and %v, want %q or an error with %q", got, err, test.want, test.wantError)
			}
		})
	}
}

func TestAFullRangeIsSearchedInTimeAndThenForgotten(t *testing.T) {
	library := identify.NewLibrary("", "")
	synctest.Test(t, func(t *testing.T) {
		ours, err := agent.New(snmp.Settings{Community: "ours"})
		foreign, otherErr := agent.New(snmp.Settings{Community: "theirs"})
		addresses, parseErr := ParseAddresses("192.0.2.0/24")
		if err := errors.Join(err, otherErr, parseErr); err != nil {
			t.Fatal(err)
		}

		finder := Finder{Dial: func(ctx context.Context, address string) (net.Conn, error) {
			if address == "192.0.2.200:161" {
				return ours.Dial(ctx, address)
			}
			return foreign.Dial(ctx, address)
		}}
		request := Request{Addresses: addresses, Settings: snmp.Settings{Community: "ours", Retries: 1}}
		go func() {
			time.Sleep(time.Second)
			if _, err := finder.Search(t.Context(), library, request); !errors.Is(err, ErrBusy) {
				t.Errorf("a second search at once: %v", err)
			}
		}()

		start := time.Now()
		search, err := finder.Search(t.Context(), library, request)
		if err != nil || time.Since(start) > TimeLimit/2 || search.Settings.Version != snmp.V2c {
			t.Fatalf("after %s: %v", time.Since(start), err)
		}
		for _, result := range search.Results {
			if isOurs := result.Address == "192.0.2.200:161"; isOurs == result.Silent() || isOurs != (result.Agent != nil) {
				t.Errorf("%+v", result)
			}
		}

		_, keptAtFirst := finder.Find(search.ID)
		time.Sleep(keptFor + time.Second)
		if _, keptLater := finder.Find(search.ID); !keptAtFirst || keptLater {
			t.Errorf("kept at first: %t, and after %s: %t", keptAtFirst, keptFor, keptLater)
		}
	})
}
