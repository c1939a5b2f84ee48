package outbox

import (
	"math"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

var body = []byte(`{"kind":"raised"}`)

func TestAStartNumbersAboveEverythingThatMayHaveBeenUsed(t *testing.T) {
	now := time.Date(2026, time.December, 1, 0, 0, 0, 0, time.UTC)
	used := startID(0, now) + 1000

	for name, c := range map[string]struct {
		reserved int64
		now      time.Time
	}{
		"the reservation is lost":   {0, now.Add(time.Second)},
		"the clock is reset":        {used, time.Unix(0, 0)},
		"the clock is far too late": {used, now.AddDate(500, 0, 0)},
	} {
		if id := startID(c.reserved, c.now); id < used || id >= 1<<53 {
			t.Errorf("when %s, %d follows %d", name, id, used)
		}
	}
}

func TestOnlyIncompleteNoticesAreStoredAndKeepTheirProgress(t *testing.T) {
	before := New(nil, 0)
	before.Post("mail", body)
	sent := before.LastID()
	before.Post("mail", body)
	before.Complete("mail", sent)
	before.SetProgress("mail", "ann@example.com", "sent", before.LastID())
	changes, _ := before.NextNotices()

	after := New(nil, 0)
	after.Restore(Rows(changes), true, clock.Mark())
	got, _ := after.Waiting("mail")
	if len(changes) != 1 || len(got) != 1 || got[0].ID != before.LastID() || string(got[0].Body) != string(body) || got[0].Progress["ann@example.com"] != "sent" {
		t.Errorf("%d changes gave %+v", len(changes), got)
	}
}

func TestANoticeThatIsSentWhileItIsBeingStoredIsDeletedNext(t *testing.T) {
	o := New(nil, 0)
	o.Post("mail", body)
	storing, _ := o.NextNotices()
	o.Complete("mail", o.LastID())
	o.NoticesStored(storing)

	if next, _ := o.NextNotices(); len(next) != 1 || Rows(next)[0].Body != nil {
		t.Errorf("the next changes are %+v", next)
	}
}

func TestAFullChannelKeepsItsFirstAndLastNoticesAndCountsTheRest(t *testing.T) {
	o := New(nil, 0)
	first := o.LastID() + 1
	for range MaxWaiting + 1 {
		o.Post("mail", body)
	}

	kept, _ := o.Waiting("mail")
	lost := o.TakeLost()
	if lost == 0 || len(kept)+lost != MaxWaiting+1 || kept[0].ID != first || kept[len(kept)-1].ID != o.LastID() {
		t.Errorf("%d are kept and %d lost", len(kept), lost)
	}
}

func TestADamagedRowIsCountedAndSparesTheOthers(t *testing.T) {
	o := New(nil, 0)
	o.Restore([]records.Notice{{ID: math.MaxInt64, Channel: "mail", Body: []byte(`{"ki`)}, {ID: 2, Channel: "mail", Body: body}}, true, clock.Stamp{})

	if kept, _ := o.Waiting("mail"); len(kept) != 1 || kept[0].ID != 2 || o.TakeLost() != 1 {
		t.Errorf("kept %+v", kept)
	}
	if o.LastID() >= 1<<53 {
		t.Errorf("the ids go on from %d", o.LastID())
	}
}
