package forward

import (
	"math"

	"google.golang.org/protobuf/encoding/protowire"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/output/metrics"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

// staleMarker is the NaN that ends a series (Remote-Write 1.0, "Stale Markers").
const staleMarker = 0x7ff0000000000002

// The numbers of the fields (Remote-Write 1.0, "Protocol").
const (
	requestSeries               = 1
	seriesLabel, seriesSample   = 1, 2
	labelName, labelValue       = 1, 2
	sampleValue, sampleUnixTime = 1, 2
)

// request is a WriteRequest while it is built.
type request struct {
	site     string
	bytes    []byte
	samples  int
	from, to int64 // the times of its samples

	series []byte // the one being built
}

func (r *request) reset() { r.bytes, r.samples, r.from, r.to = r.bytes[:0], 0, math.MaxInt64, 0 }

// addPoint adds one point's readings of some scans: a good one as its value, a bad one as its
// quality, and a stale marker wherever either series stops. was is the quality that was last sent.
func (r *request) addPoint(s history.Batch, index int, was devicedefs.Quality) {
	met := uint64(1) << was
	for i := index; i < len(s.Readings); i += len(s.Keys) {
		met |= 1 << s.Readings[i].Quality
	}
	if met&(1<<devicedefs.Good) != 0 && s.Encodings[index].Kind != devicedefs.KindText {
		r.addSeries(s, index, devicedefs.Good, was)
	}
	for quality := devicedefs.Good + 1; met>>quality != 0; quality++ {
		if met&(1<<quality) != 0 {
			r.addSeries(s, index, quality, was)
		}
	}
}

func (r *request) addSeries(s history.Batch, index int, quality, was devicedefs.Quality) {
	name, bad := metrics.PointName, quality != devicedefs.Good
	if bad {
		name = metrics.QualityName
	}
	// Labels go in the order of their names.
	r.series = appendLabel(appendLabel(appendLabel(r.series[:0], "__name__", name), "device", s.Device), "key", s.Keys[index])
	if bad {
		r.series = appendLabel(r.series, "quality", quality.String())
	}
	r.series = appendLabel(r.series, "site", r.site)

	empty := len(r.series)
	var converted devicedefs.Reading
	value := 1.0
	for scan, at := range s.Times {
		reading := s.Readings[scan*len(s.Keys)+index]
		if reading.Quality == quality {
			if !bad && reading != converted {
				converted = reading
				value, _ = devicedefs.Value{Reading: reading, Encoding: s.Encodings[index]}.Float()
			}
			r.addSample(math.Float64bits(value), at)
		} else if was == quality {
			r.addSample(staleMarker, at)
		}
		was = reading.Quality
	}
	if len(r.series) > empty {
		r.bytes = protowire.AppendBytes(protowire.AppendTag(r.bytes, requestSeries, protowire.BytesType), r.series)
	}
}

func (r *request) addSample(bits uint64, at int64) {
	const fixedPart = 1 + 8 + 1 // two tags and the value
	dst := protowire.AppendTag(r.series, seriesSample, protowire.BytesType)
	dst = protowire.AppendVarint(dst, uint64(fixedPart+protowire.SizeVarint(uint64(at))))
	dst = protowire.AppendFixed64(protowire.AppendTag(dst, sampleValue, protowire.Fixed64Type), bits)
	r.series = protowire.AppendVarint(protowire.AppendTag(dst, sampleUnixTime, protowire.VarintType), uint64(at))
	r.samples, r.from, r.to = r.samples+1, min(r.from, at), max(r.to, at)
}

func appendLabel(dst []byte, name, value string) []byte {
	const tags = 2
	dst = protowire.AppendTag(dst, seriesLabel, protowire.BytesType)
	dst = protowire.AppendVarint(dst, uint64(tags+protowire.SizeBytes(len(name))+protowire.SizeBytes(len(value))))
	dst = protowire.AppendString(protowire.AppendTag(dst, labelName, protowire.BytesType), name)
	return protowire.AppendString(protowire.AppendTag(dst, labelValue, protowire.BytesType), value)
}
