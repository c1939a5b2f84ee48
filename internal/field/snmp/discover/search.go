// Package discover asks the addresses that a user names for SNMP agents, and identifies those that answer.
package discover

import (
	"context"
	"crypto/rand"
	"errors"
	"slices"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
	"github.com/coilwatch/coilwatch/internal/field/snmp/identify"
)

const (
	// TimeLimit is the longest that a search takes.
	TimeLimit = 25 * time.Second
	// keptFor limits how long typed credentials stay in memory.
	keptFor      = 30 * time.Minute
	keptSearches = 8
)

// ErrBusy means that another search is running.
var ErrBusy = i18n.NewError("agents.busy")

// Request says where to look, and how.
type Request struct {
	Addresses []string // as ParseAddresses returns them
	Bus       string   // the site's bus whose settings these are; "" if they were typed
	// Settings without a Version mean version 2c, and version 1 if no agent answers that.
	Settings snmp.Settings
}

// Search is a finished search. It is never changed.
type Search struct {
	Request // with the Version that was used
	ID      string
	Results []Result // one for each address
}

// Result is what one address has answered.
type Result struct {
	Address string
	Agent   *identify.Agent // nil after an error
	Err     error
}

// Silent reports whether nothing shows that there is an agent at the address.
func (r Result) Silent() bool {
	return errors.Is(r.Err, snmp.ErrNoAnswer) || errors.Is(r.Err, snmp.ErrUnreachable)
}

// Finder runs one search at a time and keeps the latest ones, so that their credentials need not go
// back to the browser before the devices are added. The zero Finder is ready for use.
type Finder struct {
	Dial snmp.Dialer // replaces UDP unless it is nil

	running  sync.Mutex
	mu       sync.Mutex
	searches []*Search
}

// Search asks all addresses at once. It only reads.
func (f *Finder) Search(ctx context.Context, library *identify.Library, request Request) (*Search, error) {
	if !f.running.TryLock() {
		return nil, ErrBusy
	}
	defer f.running.Unlock()

	limited, cancel := context.WithTimeout(ctx, TimeLimit)
	defer cancel()

	versions := []snmp.Version{request.Settings.Version}
	if request.Settings.Version == "" {
		versions = []snmp.Version{snmp.V2c, snmp.V1}
	}

	search := &Search{Request: request, ID: rand.Text()}
	for _, version := range versions {
		search.Settings.Version = version
		search.Results = f.askAll(limited, library, search.Request)
		if slices.ContainsFunc(search.Results, func(r Result) bool { return !r.Silent() }) {
			break
		}
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}

	f.keep(search)
	return search, nil
}

func (f *Finder) askAll(ctx context.Context, library *identify.Library, request Request) []Result {
	results := make([]Result, len(request.Addresses))
	var asking sync.WaitGroup
	for i, address := range request.Addresses {
		asking.Go(func() { results[i] = f.ask(ctx, library, request.Settings, address) })
	}
	asking.Wait()
	return results
}

func (f *Finder) ask(ctx context.Context, library *identify.Library, settings snmp.Settings, address string) Result {
	client := snmp.NewClient(settings, address)
	defer client.Close()
	if f.Dial != nil {
		client.Dial = f.Dial
	}

	hasAnswered := false
	client.Observe = func(event snmp.Event, _ time.Duration) {
		hasAnswered = hasAnswered || event == snmp.Answered || event == snmp.Rejected
	}

	agent, err := library.Identify(ctx, client)
	result := Result{Address: address, Err: err}
	switch {
	case err == nil:
		result.Agent = agent
	case ctx.Err() != nil:
		result.Err = i18n.NewCause("cause.snmp_too_slow")
	case hasAnswered && result.Silent():
		// The agent answered earlier, so use an error that does not list its address among those with no
		// agent.
		result.Err = i18n.NewCause("cause.snmp_fell_silent")
	}
	return result
}

func (f *Finder) keep(search *Search) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.searches = append(f.searches, search)
	f.searches = slices.Delete(f.searches, 0, max(0, len(f.searches)-keptSearches))

	id := search.ID
	time.AfterFunc(keptFor, func() {
		f.mu.Lock()
		defer f.mu.Unlock()
		f.searches = slices.DeleteFunc(f.searches, func(kept *Search) bool { return kept.ID == id })
	})
}

// Find returns a recent search by its id.
func (f *Finder) Find(id string) (*Search, bool) {
	f.mu.Lock()
	defer f.mu.Unlock()
	for _, search := range f.searches {
		if search.ID == id {
			return search, true
		}
	}
	return nil, false
}
