package forward

import (
	"context"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

// maxStepBack is the furthest that the clock may step back and still be waited for. After a longer
// step the earlier time was wrong, and waiting could silence the site for years.
const maxStepBack = int64(time.Hour / time.Millisecond)

// maxTwins is how many scans with the same timestamp are sent, each shifted by a millisecond. Two scans can
// share a timestamp when a link fails just after an answer.
const maxTwins = 10

// batch is one remote-write request, and the position that the forwarder reaches once it is sent.
type batch struct {
	request
	end      position
	scans    int
	withheld loss // since the clock stepped back
	gaps     []history.Gap
}

// fill reads the next batch from the history. With until, it reads everything up to that cursor, however much
// that is.
func (w *remoteWriter) fill(ctx context.Context, until history.Cursor) error {
	b := &w.batch
	b.reset()
	b.end, b.scans, b.withheld = w.done.clone(), 0, loss{message: "forward.lost_clock"}
	for room := w.maxSamples; room > 0 || until != nil; {
		s, more, err := w.tail.Next(ctx, room, until)
		if err != nil {
			return err
		}
		if !more {
			if until == nil {
				w.endRemovedPoints()
			}
			break
		}
		room -= len(s.Readings)
		b.scans += len(s.Times)
		w.addScans(s)
	}
	b.end.cursor, b.gaps = w.tail.Cursor(), w.tail.Gaps()
	return nil
}

func (w *remoteWriter) addScans(s history.Batch) {
	b := &w.batch
	newest := b.end.newest[s.ID]
	if newest == 0 {
		for _, earlier := range s.Earlier {
			newest = max(newest, b.end.newest[earlier])
		}
	}
	sentLast, recorded := newest, s.BeforeTime
	width, kept := len(s.Keys), 0
	for scan, at := range s.Times {
		twin := at == recorded
		if recorded = at; twin && at <= newest && newest-at < maxTwins {
			at = newest + 1
		}
		if at <= newest && newest-at <= maxStepBack {
			b.withhold(at, width)
			continue
		}
		s.Times[kept], newest = at, at
		copy(s.Readings[kept*width:], s.Readings[scan*width:][:width])
		kept++
	}
	s.Times, s.Readings = s.Times[:kept], s.Readings[:kept*width]
	b.end.newest[s.ID] = newest
	delete(b.end.ended, s.ID)
	for index, status := range w.pointStatuses(s.Stream) {
		if status != secret {
			b.addPoint(s, index, lastSent(s, index, sentLast))
		}
	}
}

func (b *batch) withhold(at int64, samples int) {
	if b.withheld.samples == 0 {
		b.withheld.from = at
	}
	b.withheld.from, b.withheld.to = min(b.withheld.from, at), max(b.withheld.to, at)
	b.withheld.samples += samples
}

// lastSent returns the quality with which a point was last sent, at the given time.
func lastSent(s history.Batch, index int, at int64) devicedefs.Quality {
	switch {
	case at == 0:
		return devicedefs.Pending
	case s.Before == nil || s.BeforeTime != at:
		return devicedefs.Good // a marker too many is harmless; one too few leaves a wrong number standing
	}
	return s.Before[index].Quality
}

// endRemovedPoints marks the series of points that have left the site as stale, a millisecond
// after their last samples.
func (w *remoteWriter) endRemovedPoints() {
	b := &w.batch
	for s := range w.tail.Exhausted() {
		newest := b.end.newest[s.ID]
		if newest == 0 || b.end.ended[s.ID] {
			continue
		}
		for index, status := range w.pointStatuses(s.Stream) {
			if status == present || w.tail.Continued(s.Stream, index) {
				continue
			}
			if s.Times == nil {
				s.Times, s.Readings = []int64{newest + 1}, make([]devicedefs.Reading, len(s.Keys))
			}
			b.addPoint(s, index, lastSent(s, index, newest))
			b.end.newest[s.ID], b.end.ended[s.ID] = newest+1, true
		}
	}
}

// pointStatus is the status, in the current site file, of a point that has history.
type pointStatus uint8

const (
	removed pointStatus = iota
	present
	secret // so even its earlier readings stay here
)

func (w *remoteWriter) pointStatuses(s *history.Stream) []pointStatus {
	if known, ok := w.statusesOf[s.ID]; ok {
		return known
	}
	all := make([]pointStatus, len(s.Keys))
	for column, key := range s.Keys {
		now := w.tail.Point(s, column)
		snapshot, found := w.source.Live.Device(now.Device)
		if !found {
			continue
		}

		// A renamed point counts as removed, so that the series under its old id ends.
		switch index, found := snapshot.Device.PointIndex(now.Key); {
		case found && snapshot.Device.Points[index].Secret:
			all[column] = secret
		case found && now.Device == s.Device && now.Key == key:
			all[column] = present
		}
	}
	w.statusesOf[s.ID] = all
	return all
}
