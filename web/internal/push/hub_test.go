package push

import (
	"context"
	"strconv"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

type counter struct{ value, renders atomic.Uint64 }

func (c *counter) sources() map[string]Source {
	return map[string]Source{"topic": {Key: "counter", Version: c.value.Load, Render: func(context.Context) string {
		c.renders.Add(1)
		return strconv.FormatUint(c.value.Load(), 10)
	}}}
}

func settle() {
	time.Sleep(2 * CheckInterval)
	synctest.Wait()
}

func TestAFragmentIsRenderedOnceForAllViewersAndASlowOneGetsOnlyTheNewest(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var hub Hub
		var source counter
		quick, slow := hub.Watch(source.sources()), hub.Watch(source.sources())
		defer quick.Close()
		defer slow.Close()
		settle()
		for want := uint64(1); want <= 5; want++ {
			source.value.Store(want)
			settle()
			<-quick.Changed()
			if got, _ := quick.Take(); got["topic"] != strconv.FormatUint(want, 10) {
				t.Fatalf("the quick viewer got %v, want %d", got, want)
			}
		}
		settle()
		if got, complete := slow.Take(); got["topic"] != "5" || !complete {
			t.Errorf("the slow viewer got %v, complete %t", got, complete)
		}
		if got, _ := slow.Take(); len(got) != 0 {
			t.Errorf("the slow viewer has a backlog: %v", got)
		}
		if renders := source.renders.Load(); renders != 6 {
			t.Errorf("%d renders of 6 states", renders)
		}
	})
}

func TestAFeedEndsWithItsLastViewer(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var hub Hub
		var source counter
		first, second := hub.Watch(source.sources()), hub.Watch(source.sources())
		first.Close()
		source.value.Store(1)
		settle()
		if got, _ := second.Take(); got["topic"] != "1" {
			t.Errorf("the viewer that stayed got %v", got)
		}
		second.Close()
		if len(hub.feeds) != 0 {
			t.Errorf("%d feeds are left", len(hub.feeds))
		}
	})
}

func TestABurstIsShownAtOnceAndAFloodAtItsPace(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var hub Hub
		var source counter
		paced := source.sources()["topic"]
		paced.Pause = 250 * time.Millisecond
		viewer := hub.Watch(map[string]Source{"topic": paced})
		defer viewer.Close()
		shows := func() bool {
			got, _ := viewer.Take()
			return got["topic"] == strconv.FormatUint(source.value.Load(), 10)
		}
		for range 3 {
			source.value.Add(1)
			if settle(); !shows() {
				t.Fatalf("change %d of a burst is held back", source.value.Load())
			}
		}
		for range 1000 {
			source.value.Add(1)
			time.Sleep(10 * time.Millisecond)
		}
		if renders := source.renders.Load(); renders < 40 || renders > 46 {
			t.Errorf("%d renders in 10 s, want 4 a second and one burst", renders)
		}
		time.Sleep(paced.Pause)
		if settle(); !shows() {
			t.Error("the last change of the flood is not shown")
		}
	})
}

func TestARenderThatHangsTakesTheOldContentAway(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var hub Hub
		var version atomic.Uint64
		disk := make(chan string, 1)
		disk <- "23.4"
		viewer := hub.Watch(map[string]Source{"topic": {
			Version: version.Load, Render: func(context.Context) string { return <-disk }, Overdue: "overdue",
		}})
		defer viewer.Close()
		expect := func(want string) {
			t.Helper()
			settle()
			if got, _ := viewer.Take(); got["topic"] != want {
				t.Errorf("the viewer got %q, want %q", got["topic"], want)
			}
		}
		expect("23.4")
		version.Add(1)
		expect("")
		time.Sleep(Patience)
		expect("overdue")
		disk <- "23.4"
		expect("23.4")
	})
}
