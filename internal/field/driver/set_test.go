package driver_test

import (
	"context"
	"errors"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/driver"
)

// fake is a driver that can be made to hang in every call but Stats.
type fake struct {
	name    string
	publish driver.Publish

	mu      sync.Mutex
	hung    chan struct{} // nil unless it hangs
	buses   []driver.Bus
	written []driver.Write
}

func (f *fake) Driver() string { return f.name }

func (f *fake) hang() (release func()) {
	f.mu.Lock()
	defer f.mu.Unlock()
	hung := make(chan struct{})
	f.hung = hung
	return func() {
		close(hung)
		synctest.Wait()
	}
}

func (f *fake) enter() {
	f.mu.Lock()
	hung := f.hung
	f.mu.Unlock()
	if hung != nil {
		<-hung
	}
}

func (f *fake) Apply(buses []driver.Bus, _ []*devicedefs.Device) error {
	f.enter()
	if slices.ContainsFunc(buses, func(bus driver.Bus) bool { return bus.ID == "bad" }) {
		return errors.New("a bad bus")
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	f.buses = buses
	return nil
}

func (f *fake) Run(ctx context.Context) {
	<-ctx.Done()
	f.enter()
}

func (f *fake) Read(context.Context, *devicedefs.Device, []int) ([]devicedefs.Value, error) {
	f.enter()
	return []devicedefs.Value{{Text: f.name}}, nil
}

func (f *fake) Write(ctx context.Context, write driver.Write) driver.WriteResult {
	f.enter()
	if ctx.Err() != nil {
		return driver.WriteResult{Outcome: driver.NotSent}
	}
	f.written = append(f.written, write)
	return driver.WriteResult{Outcome: driver.Confirmed}
}

func (f *fake) Stats() (all []driver.BusStats) {
	f.mu.Lock()
	defer f.mu.Unlock()
	for _, bus := range f.buses {
		all = append(all, driver.BusStats{ID: bus.ID})
	}
	return all
}

// rig is a running Set with two fake drivers, named a and b.
type rig struct {
	*testing.T
	*driver.Set
	a, b  *fake
	stop  func()
	scans []*devicedefs.Scan
}

func withSet(t *testing.T, test func(*rig)) {
	synctest.Test(t, func(t *testing.T) {
		r := &rig{T: t, a: &fake{name: "a"}, b: &fake{name: "b"}}
		var kinds []driver.Kind
		for _, f := range []*fake{r.a, r.b} {
			kinds = append(kinds, driver.Kind{Name: f.name, New: func(publish driver.Publish) driver.Driver {
				f.publish = publish
				return f
			}})
		}
		r.Set = driver.NewSet(kinds, func(scan *devicedefs.Scan) { r.scans = append(r.scans, scan) })

		ctx, cancel := context.WithCancel(context.Background())
		var running sync.WaitGroup
		running.Go(func() { r.Set.Run(ctx) })
		r.stop = func() {
			cancel()
			running.Wait()
		}
		defer r.stop()
		test(r)
	})
}

func (r *rig) mustApply(buses []driver.Bus, devices ...*devicedefs.Device) {
	r.Helper()
	err := r.Apply(buses, devices)
	if err != nil {
		r.Fatal(err)
	}
}

func (r *rig) wantBuses(want ...string) {
	r.Helper()
	var got []string
	for _, bus := range r.Stats() {
		got = append(got, bus.Driver+":"+bus.ID)
	}
	if !slices.Equal(got, want) {
		r.Errorf("the buses are %v, want %v", got, want)
	}
}

func bus(id string, owner *fake) driver.Bus { return driver.Bus{ID: id, Settings: owner} }

func deviceOnX() *devicedefs.Device {
	return &devicedefs.Device{
		ID: "on-x", Bus: "x", Points: []*devicedefs.Point{{Key: "p"}},
		Rounds: []devicedefs.Round{{Interval: time.Second, Points: []int{0}}},
	}
}

func TestEachBusAndDeviceGoesToItsOwnDriver(t *testing.T) {
	withSet(t, func(r *rig) {
		device := deviceOnX()
		r.mustApply([]driver.Bus{bus("x", r.b), bus("y", r.a), bus("z", r.b)}, device)
		r.wantBuses("b:x", "a:y", "b:z")

		values, err := r.Read(r.Context(), device, []int{0})
		if err != nil || values[0].Text != "b" {
			r.Errorf("Read gives %v, %v", values, err)
		}
		_, err = r.ReadAtOffset(r.Context(), device, []int{0}, 1)
		if !errors.Is(err, driver.ErrNoOffsets) {
			r.Errorf("ReadAtOffset gives %v", err)
		}
		result := r.Write(r.Context(), driver.Write{Device: deviceOnX()})
		if result.Outcome != driver.NotSent || !errors.Is(result.Err, driver.ErrUnknownDevice) {
			r.Errorf("a write to a device that was never applied gives %+v", result)
		}
	})
}

func TestARefusedSiteChangesNoDriver(t *testing.T) {
	withSet(t, func(r *rig) {
		r.mustApply([]driver.Bus{bus("x", r.a), bus("y", r.b)})
		for name, buses := range map[string][]driver.Bus{
			"the second driver refuses": {bus("new", r.a), bus("bad", r.b)},
			"an unknown driver":         {bus("new", r.a), bus("y", &fake{name: "c"})},
			"one id on two drivers":     {bus("new", r.a), bus("new", r.b)},
		} {
			if r.Apply(buses, nil) == nil {
				r.Errorf("%s: it was accepted", name)
			}
			r.wantBuses("a:x", "b:y")
		}
	})
}

func TestAHungDriverDoesNotBlockApply(t *testing.T) {
	withSet(t, func(r *rig) {
		kept, added := deviceOnX(), deviceOnX()
		r.mustApply([]driver.Bus{bus("x", r.a)}, kept)
		release := r.a.hang()

		began := time.Now()
		r.mustApply([]driver.Bus{bus("x", r.a), bus("y", r.b)}, kept, added)
		if len(r.scans) != 1 || r.scans[0].Device != added || !r.scans[0].Offline {
			r.Errorf("want one offline scan of the added device, got %+v", r.scans)
		}
		r.mustApply([]driver.Bus{bus("newest", r.a), bus("z", r.b)})
		if time.Since(began) != driver.HangTimeout {
			r.Errorf("two reloads took %v", time.Since(began))
		}
		r.wantBuses("a:x", "b:z")

		release()
		r.wantBuses("a:newest", "b:z")
	})
}

func TestAHungDriverDoesNotBlockRequestsOrShutdown(t *testing.T) {
	withSet(t, func(r *rig) {
		device := deviceOnX()
		r.mustApply([]driver.Bus{bus("x", r.a)}, device)
		release := r.a.hang()

		ctx, cancel := context.WithTimeout(r.Context(), time.Second)
		defer cancel()
		_, err := r.Read(ctx, device, []int{0})
		if !errors.Is(err, driver.ErrHung) {
			r.Errorf("Read gives %v", err)
		}

		results := make(chan driver.WriteResult)
		go func() { results <- r.Write(context.Background(), driver.Write{Device: device}) }()
		synctest.Wait()
		r.stop()
		result := <-results
		if result.Outcome != driver.Unknown || !errors.Is(result.Err, driver.ErrHung) {
			r.Errorf("the write gives %+v", result)
		}

		release()
		r.a.publish(&devicedefs.Scan{Device: device})
		if len(r.scans)+len(r.a.written) > 0 {
			r.Errorf("the driver that was left behind published %d scans and sent %d writes", len(r.scans), len(r.a.written))
		}
	})
}
