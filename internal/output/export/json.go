package export

import (
	"context"
	"encoding/json"
	"io"
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/output/export/table"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

// jsonWriter is written by hand because encoding/json would take most of an export's time.
type jsonWriter struct {
	table.Buffer
	zone      *time.Location
	layout    string
	separator string // before the next sample
}

func (r Request) writeJSON(ctx context.Context, h *history.History, to io.Writer) error {
	w := &jsonWriter{Buffer: table.Buffer{To: to}, zone: r.Zone, layout: table.TimeLayout(r.Step == nil)}
	w.raw(`{"series":[`)
	query := h.NewQuery()
	for i, id := range r.Points {
		point := r.Describe(id)
		if i > 0 {
			w.raw(",")
		}
		w.text(`{"point":`, point.ID())
		w.text(`,"name":`, point.Name.In(r.Language))
		w.text(`,"unit":`, point.Unit)
		w.raw(`,"samples":[`)
		if err := r.writeJSONSamples(ctx, query, w, point); err != nil {
			return err
		}
		w.raw("]}")
		if err := w.Spill(); err != nil {
			return err
		}
	}
	w.raw("]}\n")
	return w.Flush()
}

func (r Request) writeJSONSamples(ctx context.Context, query *history.Query, w *jsonWriter, point history.Point) error {
	w.separator = ""
	if r.Step == nil {
		return each(query.Samples(ctx, point.ID(), r.From, r.To), func(s history.Sample) error {
			w.beginSample(s, point.Unit)
			w.raw("}")
			return w.Spill()
		})
	}
	return each(query.Buckets(ctx, point.ID(), r.From, r.To, *r.Step), func(b history.Bucket) error {
		lowest, avg, highest := b.Spread()
		w.beginSample(history.Sample{Time: b.Start, Value: avg, Unit: b.Unit}, point.Unit)
		w.value(`,"min":`, lowest)
		w.value(`,"max":`, highest)
		w.value(`,"avg":`, avg)
		w.value(`,"first":`, b.First)
		w.value(`,"last":`, b.Last)
		w.number(`,"count":`, float64(b.Count))
		w.number(`,"good_share":`, goodShare(b))
		if b.IsBit() {
			w.number(`,"on_seconds":`, onSeconds(b))
			w.number(`,"starts":`, float64(b.Starts))
		}
		w.raw("}")
		return w.Spill()
	})
}

func (w *jsonWriter) beginSample(s history.Sample, seriesUnit string) {
	w.raw(w.separator)
	w.separator = ","
	w.raw(`{"time":"`)
	w.Bytes = s.Time.In(w.zone).AppendFormat(w.Bytes, w.layout)
	w.value(`","value":`, s.Value)
	w.raw(`,"quality":"`)
	w.raw(s.Value.Quality.String())
	w.raw(`"`)
	if s.Unit != seriesUnit {
		w.text(`,"unit":`, s.Unit)
	}
}

func (w *jsonWriter) raw(text string) { w.Bytes = append(w.Bytes, text...) }

func (w *jsonWriter) text(before, text string) {
	quoted, _ := json.Marshal(text) // a string always encodes
	w.Bytes = append(append(w.Bytes, before...), quoted...)
}

func (w *jsonWriter) number(before string, number float64) {
	w.Bytes = strconv.AppendFloat(append(w.Bytes, before...), number, 'f', -1, 64)
}

func (w *jsonWriter) value(before string, v devicedefs.Value) {
	switch {
	case !v.Known():
		w.Bytes = append(append(w.Bytes, before...), "null"...)
	case v.Encoding.Kind == devicedefs.KindText:
		w.text(before, v.Text)
	default:
		w.Bytes = v.Append(append(w.Bytes, before...))
	}
}
