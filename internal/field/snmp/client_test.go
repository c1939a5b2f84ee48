package snmp_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"net"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
	"github.com/coilwatch/coilwatch/internal/field/snmp/agent"
)

const column = "1.3.6.1.4.1.32473.1"

var (
	v1  = snmp.Settings{Version: snmp.V1, Community: "c0mmunity", Retries: 1}
	v2c = snmp.Settings{Version: snmp.V2c, Community: "c0mmunity", Retries: 1}
	v3  = snmp.Settings{
		Version: snmp.V3, Retries: 1, User: "watcher", Context: "hall",
		Auth: "sha256", AuthPassword: "auth-secret", Privacy: "aes", PrivacyPassword: "privacy-secret",
	}
	versions = map[string]snmp.Settings{"v1": v1, "v2c": v2c, "v3": v3}
)

// rig is a client, and an agent in memory whose row N of column holds the number N.
type rig struct {
	*testing.T
	agent  *agent.Agent
	client *snmp.Client
	oids   []string
}

func withAgent(t *testing.T, name string, settings snmp.Settings, test func(*rig)) {
	t.Run(name, func(t *testing.T) {
		synctest.Test(t, func(t *testing.T) {
			a, err := agent.New(settings)
			if err != nil {
				t.Fatal(err)
			}

			r := &rig{T: t, agent: a}
			for row := range 60 {
				r.oids = append(r.oids, fmt.Sprintf("%s.%d", column, row))
				a.Put(snmp.Value{OID: r.oids[row], Type: snmp.Integer, Data: strconv.Itoa(row)})
			}
			r.connect(settings)
			test(r)
		})
	})
}

func (r *rig) connect(settings snmp.Settings) {
	r.client = snmp.NewClient(settings, "127.0.0.1")
	r.client.Dial = r.agent.Dial
	r.Cleanup(r.client.Close)
}

// wantAllBut reads every row, requires the right number in all but some, and returns the requests used.
func (r *rig) wantAllBut(lost ...int) int {
	r.Helper()
	before := r.agent.Counts().Requests
	values, err := r.client.Get(r.Context(), r.oids...)
	if err != nil {
		r.Fatal(err)
	}

	for row, value := range values {
		isLost := slices.Contains(lost, row)
		if value.OID != r.oids[row] || isLost == value.Exists() || (!isLost && value.Data != strconv.Itoa(row)) {
			r.Fatalf("row %d is %#v", row, value)
		}
	}
	return r.agent.Counts().Requests - before
}

var reactions = map[string]agent.Reaction{"tooBig": agent.TooBig, "genErr": agent.GenErr, "silence": agent.Silence, "truncation": agent.Truncate}

func TestAnAgentsLimitIsLearntAndLaterTestedAgain(t *testing.T) {
	for name, reaction := range reactions {
		for version, settings := range versions {
			withAgent(t, name+" in "+version, settings, func(r *rig) {
				r.agent.SetFaults(agent.Faults{MaxOIDs: 7, Reaction: reaction})
				r.wantAllBut()

				began := time.Now()
				requests := r.wantAllBut()
				if requests != 12 || time.Since(began) > 0 {
					r.Errorf("the second poll took %d requests and %v", requests, time.Since(began))
				}

				r.agent.SetFaults(agent.Faults{})
				for range 3 {
					time.Sleep(10 * time.Minute)
					requests = r.wantAllBut()
				}
				if requests != 2 {
					r.Errorf("half an hour after the limit has gone, a poll takes %d requests", requests)
				}
			})
		}
	}
}

func TestOneBadOIDCostsOneValueAndLeavesTheLimitAlone(t *testing.T) {
	for name, reaction := range reactions {
		withAgent(t, name, v2c, func(r *rig) {
			r.agent.SetFaults(agent.Faults{BadOID: r.oids[0], Reaction: reaction})
			r.wantAllBut(0)
			r.wantAllBut(0)

			began := time.Now()
			requests := r.wantAllBut(0)
			if requests > 3 || time.Since(began) > 0 {
				r.Errorf("the third poll took %d requests and %v", requests, time.Since(began))
			}

			r.agent.SetFaults(agent.Faults{})
			time.Sleep(time.Minute)
			r.wantAllBut()
		})
	}
}

func TestMissingOIDsCostOnlyThemselvesAndComeBack(t *testing.T) {
	for version, settings := range versions {
		withAgent(t, version, settings, func(r *rig) {
			lost := []int{0, 1, 2, 3, 17, 33, 34, 59}
			var saved []snmp.Value
			for _, row := range lost {
				saved = append(saved, r.agent.Value(r.oids[row]))
				r.agent.Put(snmp.Value{OID: r.oids[row], Type: snmp.Missing})
			}
			r.wantAllBut(lost...)
			if requests := r.wantAllBut(lost...); requests > 6 {
				r.Errorf("the second poll took %d requests", requests)
			}

			r.agent.Put(saved...)
			_, _ = r.client.Get(r.Context(), r.oids...) // SNMPv1 tries four of them in a poll
			r.wantAllBut()
		})
	}
}

func TestValuesAtOtherOIDsAreNeverTaken(t *testing.T) {
	withAgent(t, "shuffled", v2c, func(r *rig) {
		r.agent.SetFaults(agent.Faults{Shuffle: true})
		r.wantAllBut()
	})
}

func TestALateReplyIsNeverTaken(t *testing.T) {
	for version, settings := range versions {
		withAgent(t, version, settings, func(r *rig) {
			late := 0
			r.client.Observe = func(event snmp.Event, _ time.Duration) {
				if event == snmp.Late {
					late++
				}
			}
			r.wantAllBut()

			// Each reply arrives while the next request is waiting.
			r.agent.SetFaults(agent.Faults{Delay: 1500 * time.Millisecond})
			values, err := r.client.Get(r.Context(), r.oids[0])
			if !errors.Is(err, snmp.ErrNoAnswer) || late == 0 {
				r.Errorf("got %v, %v, and %d late replies", values, err, late)
			}
			time.Sleep(time.Minute)
		})
	}
}

func TestLostDatagramsCostNoValue(t *testing.T) {
	settings := v2c
	settings.Retries = 0
	withAgent(t, "every fourth", settings, func(r *rig) {
		r.agent.SetFaults(agent.Faults{DropEvery: 4})
		for range 20 {
			r.wantAllBut()
		}
	})
}

func TestALossyNetworkDoesNotShrinkRequests(t *testing.T) {
	withAgent(t, "a quarter lost", v2c, func(r *rig) {
		random := rand.New(rand.NewPCG(1, 2))
		r.client.Dial = func(ctx context.Context, address string) (net.Conn, error) {
			conn, err := r.agent.Dial(ctx, address)
			return lossyConn{conn, random}, err
		}

		shrunk := 0
		for range 500 {
			_, _ = r.client.Get(r.Context(), r.oids...) // some polls fail at this rate
			if r.client.MaxOIDs() < snmp.DefaultMaxOIDs/2 {
				shrunk++
			}
			time.Sleep(10 * time.Second)
		}
		if shrunk > 0 {
			r.Errorf("%d of 500 polls had less than half the usual size", shrunk)
		}
	})
}

type lossyConn struct {
	net.Conn
	random *rand.Rand
}

func (c lossyConn) Write(data []byte) (int, error) {
	if c.random.IntN(4) == 0 {
		return len(data), nil
	}
	return c.Conn.Write(data)
}

func TestARestartedOrReplacedAgentCostsNoPoll(t *testing.T) {
	for _, privacy := range snmp.PrivacyProtocols {
		settings := v3
		settings.Privacy = privacy
		withAgent(t, privacy, settings, func(r *rig) {
			idle := func() error {
				time.Sleep(time.Hour)
				return nil
			}
			for _, event := range []func() error{idle, r.agent.Restart, idle, r.agent.Replace} {
				r.wantAllBut()
				err := event()
				if err != nil {
					r.Fatal(err)
				}
			}

			r.agent.AllowSet(r.oids[5])
			err := r.client.Set(r.Context(), r.agent.Value(r.oids[5]))
			if err != nil || r.agent.Counts().Sets != 1 {
				r.Errorf("a SET to the new card gives %v, and arrives %d times", err, r.agent.Counts().Sets)
			}
		})
	}
}

func TestErrorsSayWhatToCheckAndHoldNoSecret(t *testing.T) {
	cases := map[string]struct {
		agent  snmp.Settings
		change func(*snmp.Settings)
		want   string
	}{
		"community":      {v2c, func(s *snmp.Settings) { s.Community = "wrong-secret" }, "the community"},
		"user":           {v3, func(s *snmp.Settings) { s.User = "stranger" }, "check user"},
		"auth password":  {v3, func(s *snmp.Settings) { s.AuthPassword = "wrong-secret" }, "auth_password"},
		"security level": {v3, func(s *snmp.Settings) { s.Privacy = "" }, "security level"},
		"context":        {v3, func(s *snmp.Settings) { s.Context = "" }, "context"},
		"no SNMPv3":      {v2c, func(s *snmp.Settings) { *s = v3 }, "has SNMPv3 on"},
	}
	for name, c := range cases {
		withAgent(t, name, c.agent, func(r *rig) {
			settings := c.agent
			c.change(&settings)
			r.connect(settings)

			_, err := r.client.Get(r.Context(), r.oids...)
			if err == nil || !strings.Contains(err.Error(), c.want) || strings.Contains(err.Error(), "-secret") {
				r.Fatalf("got %v, want %q", err, c.want)
			}
			if chinese := i18n.Cause(devicedefs.Chinese, err.Error()); !strings.Contains(chinese, "请") {
				r.Errorf("in Chinese it is %q", chinese)
			}
		})
	}
}

func TestCancellingEndsARequestAtOnce(t *testing.T) {
	withAgent(t, "dead", v2c, func(r *rig) {
		r.agent.SetFaults(agent.Faults{Dead: true})
		ctx, cancel := context.WithTimeout(r.Context(), time.Millisecond)
		defer cancel()

		began := time.Now()
		_, err := r.client.Get(ctx, r.oids...)
		if !errors.Is(err, context.DeadlineExceeded) || time.Since(began) != time.Millisecond {
			r.Errorf("got %v after %v", err, time.Since(began))
		}

		r.agent.SetFaults(agent.Faults{})
		r.wantAllBut()
	})
}

func TestAWalkFindsEveryRowInOrder(t *testing.T) {
	cases := map[string]agent.Faults{
		"sound":           {},
		"without GETBULK": {NoBulk: true},
		"tooBig":          {MaxOIDs: 3},
		"silent if large": {MaxOIDs: 3, Reaction: agent.Silence},
	}
	for name, faults := range cases {
		for version, settings := range versions {
			withAgent(t, name+" in "+version, settings, func(r *rig) {
				r.agent.SetFaults(faults)
				for root, want := range map[string][]string{column: r.oids, r.oids[7]: r.oids[7:8], "1.3.6.1.3": nil} {
					var found []string
					for value, err := range r.client.Walk(r.Context(), root) {
						if err != nil {
							r.Fatal(err)
						}
						found = append(found, value.OID)
					}
					if !slices.Equal(found, want) {
						r.Errorf("under %s are %v", root, found)
					}
				}
			})
		}
	}
}

func TestEveryTypeCrossesTheWireUnchanged(t *testing.T) {
	values := map[snmp.Type]string{
		snmp.Integer: "-2147483648", snmp.Gauge: "4294967295", snmp.Counter32: "0", snmp.Counter64: "18446744073709551615",
		snmp.TimeTicks: "8640000", snmp.Float: "23.4", snmp.Double: "-0.001", snmp.OctetString: "\x00\xFF 温度",
		snmp.ObjectID: column, snmp.IPAddress: "192.0.2.1", snmp.Null: "",
	}
	withAgent(t, "v3", v3, func(r *rig) {
		for kind, data := range values {
			want := snmp.Value{OID: r.oids[0], Type: kind, Data: data}
			r.agent.Put(want)
			got, err := r.client.Get(r.Context(), want.OID)
			if err != nil || got[0] != want {
				r.Errorf("%#v arrives as %#v, %v", want, got, err)
			}
		}
	})
}
