//go:build linux

package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/internal/field/snmp"
	"github.com/coilwatch/coilwatch/internal/field/snmp/agent"
)

const (
	oidsPerAgent = 100
	oneDeadIn    = 10
)

// snmpBuses holds the site file settings of each SNMP bus that is measured, with matching settings for its
// agents.
var snmpBuses = []struct {
	keys     string
	settings snmp.Settings
}{
	{"community: bench", snmp.Settings{Version: snmp.V2c, Community: "bench"}},
	{
		"user: bench, auth: sha256, auth_password: benchmark, privacy: aes, privacy_password: benchmark",
		snmp.Settings{Version: snmp.V3, User: "bench", Auth: "sha256", AuthPassword: "benchmark", Privacy: "aes", PrivacyPassword: "benchmark"},
	},
}

// benchAgent is a live agent, and when it was last read in full.
type benchAgent struct {
	*agent.Agent
	scans    int
	lastScan time.Time
}

// benchOID returns an OID of realistic length: that of an outlet on a real PDU.
func benchOID(row int) string { return fmt.Sprintf("1.3.6.1.4.1.32473.1.1.26.9.4.3.1.6.%d", row) }

func (b *bench) measureSNMP(ctx context.Context) error {
	for _, bus := range snmpBuses {
		err := b.measureAgents(ctx, bus.keys, bus.settings)
		if err != nil {
			return err
		}
	}
	return nil
}

func (b *bench) measureAgents(ctx context.Context, keys string, settings snmp.Settings) error {
	ctx, stopAgents := context.WithCancel(ctx)
	defer stopAgents()
	dir, err := os.MkdirTemp("", "coilwatch-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)

	live, addresses, err := startAgents(ctx, b.Agents, settings)
	if err != nil {
		return err
	}
	err = writeSNMPSite(dir, keys, addresses, b.AgentInterval)
	if err != nil {
		return err
	}
	s, err := b.serve(ctx, dir)
	if err != nil {
		return err
	}
	defer s.kill()

	_, _, err = b.watchAgents(ctx, s, live, b.WarmUp)
	if err != nil {
		return err
	}
	measured, missed, err := b.watchAgents(ctx, s, live, b.Window)
	if err != nil {
		return err
	}
	err = s.checkAgents(ctx, len(live), len(addresses)-len(live))
	if err != nil {
		return s.explain(err)
	}

	megabytes := measured.mebibytes * mebibyte / 1e6
	b.results.judge(fmt.Sprintf("%s agents, %s", count(b.Agents), settings.Summary()), "no scan missed, 0.2 core, 200 MB",
		missed == 0 && measured.cores <= 0.2 && megabytes <= 200,
		fmt.Sprintf("%d missed, %.3f core, %.0f MB", missed, measured.cores, megabytes))
	return nil
}

// startAgents gives each agent a loopback address of its own. The dead ones hold their ports, so
// that a request to them times out instead of being turned away.
func startAgents(ctx context.Context, total int, settings snmp.Settings) (live []*benchAgent, addresses []string, err error) {
	for number := range total {
		a, err := agent.New(settings)
		if err != nil {
			return nil, nil, err
		}
		address, err := a.Listen(ctx, fmt.Sprintf("127.1.%d.%d:0", number/250, 1+number%250))
		if err != nil {
			return nil, nil, err
		}
		addresses = append(addresses, address)

		if number%oneDeadIn == oneDeadIn-1 {
			a.SetFaults(agent.Faults{Dead: true})
			continue
		}
		live = append(live, &benchAgent{Agent: a})
		live[len(live)-1].changeValues()
	}
	return live, addresses, nil
}

func (a *benchAgent) changeValues() {
	for row := range oidsPerAgent {
		value := 200 + row + rand.IntN(4) //nolint:gosec // It is noise.
		a.Put(snmp.Value{OID: benchOID(row), Type: snmp.Integer, Data: strconv.Itoa(value)})
	}
}

// writeSNMPSite describes the agents, with a scale and an alarm rule on every point.
func writeSNMPSite(dir, keys string, addresses []string, interval time.Duration) error {
	var profile, site strings.Builder
	profile.WriteString("id: workload\ndriver: snmp\npoints:\n")
	for row := range oidsPerAgent {
		fmt.Fprintf(&profile, "  - {key: r%d, oid: %s, scale: 0.1}\n", row, benchOID(row))
	}

	fmt.Fprintf(&site, "site: {name: Bench, timezone: UTC}\nprofiles: ./profiles\nbuses: [{id: agents, driver: snmp, %s}]\ndevices:\n", keys)
	for number, address := range addresses {
		fmt.Fprintf(&site, "  - {id: %s, location: %s, address: %q, interval: %s, profile: workload}\n", deviceID(number), rowOf(number), address, interval)
	}
	fmt.Fprintf(&site, "alarms:\n  - {id: high, point: \"*.*\", above: %d, deadband: 5, priority: high}\n", alarmLimit)

	return errors.Join(
		os.Mkdir(filepath.Join(dir, "profiles"), 0o700),
		os.WriteFile(filepath.Join(dir, "profiles", "workload.yaml"), []byte(profile.String()), 0o600),
		os.WriteFile(filepath.Join(dir, "site.yaml"), []byte(site.String()), 0o600),
	)
}

// watchAgents takes CPU time and memory from the operating system, and counts scans at the agents.
// A scan is missed if it has not come half an interval after it was due.
func (b *bench) watchAgents(ctx context.Context, s *server, live []*benchAgent, window time.Duration) (measured load, missed int, err error) {
	began := time.Now()
	before, err := s.usage()
	now := before
	for err == nil && time.Since(began) < window {
		err = sleep(ctx, b.AgentInterval/40)
		if err == nil {
			now, err = s.usage()
		}
		measured.mebibytes = max(measured.mebibytes, now.mebibytes)

		for _, a := range live {
			scans := a.Counts().Values / oidsPerAgent
			switch {
			case scans > a.scans || a.lastScan.IsZero():
				a.scans = scans
				a.lastScan = time.Now()
				a.changeValues()
			case time.Since(a.lastScan) > b.AgentInterval*3/2:
				a.lastScan = a.lastScan.Add(b.AgentInterval)
				missed++
			}
		}
	}

	measured.cores = (now.cpuSeconds - before.cpuSeconds) / time.Since(began).Seconds()
	return measured, missed, err
}

// checkAgents fails unless the server agrees on which agents are alive, and has stored good readings.
func (s *server) checkAgents(ctx context.Context, live, dead int) error {
	bus, err := getJSON[struct{ Devices []struct{ Status string } }](ctx, s.api, "/api/v1/buses/agents")
	if err != nil {
		return err
	}
	statuses := map[string]int{}
	for _, device := range bus.Devices {
		statuses[device.Status]++
	}
	if statuses["online"] != live || statuses["offline"] != dead {
		return fmt.Errorf("%d agents are alive and %d dead, but the server has %v", live, dead, statuses)
	}

	var history strings.Builder
	err = s.get(ctx, "/api/v1/history?from=-1h&point=d0.r99", &history)
	if err == nil && !strings.Contains(history.String(), `"good"`) {
		return errors.New("the history has no good reading")
	}
	return err
}
