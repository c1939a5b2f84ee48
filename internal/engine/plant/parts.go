package plant

import (
	"context"
	"errors"
	"slices"
	"time"
)

// stopTimeout keeps a part that hangs in the file system from holding up a reload or the shutdown for ever.
const stopTimeout = 30 * time.Second

// parts is a list of running components. They stop in reverse order, so that each can still store what the
// later ones gave it.
type parts struct{ stops []func() error }

func (p *parts) onStop(stop func() error) { p.stops = append(p.stops, stop) }

// launch runs a part in a goroutine until stop is called. The part gets the context's values, but not its
// cancellation.
func (p *parts) launch(ctx context.Context, run func(context.Context)) {
	p.launchFallible(ctx, func(ctx context.Context) error {
		run(ctx)
		return nil
	})
}

// launchFallible is launch for a part that returns an error, which stop then returns.
func (p *parts) launchFallible(ctx context.Context, run func(context.Context) error) {
	ctx, cancel := context.WithCancel(context.WithoutCancel(ctx))
	ended := make(chan error, 1)
	go func() { ended <- run(ctx) }()
	p.onStop(func() error {
		cancel()
		select {
		case err := <-ended:
			return err
		case <-time.After(stopTimeout):
			return errors.New("a part of the server has not stopped: check that the data folder's disk answers")
		}
	})
}

func (p *parts) stop() (err error) {
	for _, stop := range slices.Backward(p.stops) {
		err = errors.Join(err, stop())
	}
	p.stops = nil
	return err
}
