//go:build linux

// Command bench measures the real binary from outside, beside a bare polling loop, collectd and
// FUXA. docs/performance.md has the method. Everything that it starts stays on loopback.
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/alecthomas/kong"

	"github.com/coilwatch/coilwatch/internal/base/timespec"
)

// roleVariable is the environment variable that tells a child process of this program which role to run.
const roleVariable = "COILWATCH_BENCH_ROLE"

const allMeasures = "peers,large,limit,viewers,line,start,snmp,findings,soak"

type bench struct {
	Measures []string      `arg:"" optional:"" enum:"${measures}" help:"Some of ${enum}. By default, all."`
	Binary   string        `default:"bin/coilwatch" type:"path" help:"The server to measure."`
	FUXA     string        `name:"fuxa" type:"path" help:"The folder of FUXA's main.js."`
	Alone    bool          `help:"Leave out collectd and FUXA."`
	WarmUp   time.Duration `default:"20s" help:"How long a program polls before it is measured."`
	Window   time.Duration `default:"60s" help:"How long it is measured for."`
	Soak     time.Duration `default:"30m" help:"How long the soak runs."`
	Limit    []int         `default:"10000" placeholder:"N" help:"The numbers of devices that limit tries (default ${default})."`
	PerLink  int           `default:"1" help:"How many devices share a connection in limit, as behind a gateway."`

	Agents        int           `default:"1000" help:"How many agents snmp polls."`
	AgentInterval time.Duration `default:"10s" help:"How often it polls each."`

	RoomDevices  int           `default:"1000" help:"How many devices findings has."`
	PastInterval time.Duration `default:"5s" help:"How far apart the readings of their last day are."`

	NeedsPeers bool `hidden:""`

	results results
}

func main() {
	log.SetFlags(log.Ltime)
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	var err error
	switch os.Getenv(roleVariable) {
	case "simulator":
		err = serveSimulator()
	case "floor":
		err = pollBare(ctx, os.Args[1:])
	default:
		var b *bench
		if b, err = parse(os.Args[1:]); err == nil {
			err = b.run(ctx)
		}
	}
	stop()
	if err != nil {
		log.Fatal(err)
	}
}

func parse(arguments []string) (*bench, error) {
	var b bench
	if _, err := kong.Must(&b, kong.Vars{"measures": allMeasures}).Parse(arguments); err != nil {
		return nil, err
	}
	// This is not set as the flag's default, because kong does not split the default of a list argument.
	if len(b.Measures) == 0 {
		b.Measures = strings.Split(allMeasures, ",")
	}
	return &b, nil
}

func (b *bench) run(ctx context.Context) error {
	if b.NeedsPeers {
		if !b.Alone && (slices.Contains(b.Measures, "peers") || slices.Contains(b.Measures, "large")) {
			fmt.Println("yes")
		}
		return nil
	}
	measures := map[string]func(context.Context) error{
		"peers": b.measurePeers, "large": b.measureLarge, "limit": b.measureLimit,
		"viewers": b.measureViewers, "line": b.measureLine, "start": b.measureStart, "soak": b.measureSoak,
		"snmp": b.measureSNMP, "findings": b.measureFindings,
	}
	// Print the results gathered so far, even after a failure.
	defer func() { b.results.print(os.Stdout) }()
	for _, name := range b.Measures {
		log.Println("measuring", name)
		if err := measures[name](ctx); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
	}
	return nil
}

// sleep returns early, with an error, only if ctx ends.
func sleep(ctx context.Context, length time.Duration) error {
	timespec.Sleep(ctx, length)
	return ctx.Err()
}

// await polls a condition until it is true or the time is up.
func await(ctx context.Context, what string, patience time.Duration, ready func() bool) error {
	for began := time.Now(); !ready(); {
		if time.Since(began) > patience {
			return fmt.Errorf("waited %s for %s", patience, what)
		}
		if err := sleep(ctx, 50*time.Millisecond); err != nil {
			return err
		}
	}
	return nil
}
