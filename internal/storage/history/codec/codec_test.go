package codec

import (
	"bytes"
	"errors"
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// exampleLog is the example in docs/contributing/storage-format.md.
func exampleLog() []byte {
	good := func(raw uint64) devicedefs.Reading { return devicedefs.Reading{Raw: raw, Quality: devicedefs.Good} }
	log := NewLog(2)
	log.Append(1000, []devicedefs.Reading{good(234), good(0)}, nil)
	log.Append(2000, []devicedefs.Reading{good(234), good(1)}, nil)
	log.Append(3001, []devicedefs.Reading{good(232), good(1)}, nil)
	log.Append(4001, []devicedefs.Reading{{Quality: devicedefs.SensorFault}, good(1)}, nil)
	return log.Bytes
}

func TestTheStoredBytesAreAsDocumented(t *testing.T) {
	timeline, chunks, err := Transpose(exampleLog(), 0, 2)
	if err != nil {
		t.Fatal(err)
	}
	for name, pair := range map[string][2][]byte{
		"timeline": {timeline, {0x00, 0xd0, 0x0f, 0xd0, 0x0f, 0x02, 0x01}},
		"first": {chunks[0], {
			0x0d, 0xd4, 0x03, // +234
			0x12,                   // skip a scan, -2
			0x0e, 0x03, 0xcf, 0x03, // sensor_fault, -232
		}},
		"second": {chunks[1], {0x11}}, // skip a scan, +1
	} {
		if !bytes.Equal(pair[0], pair[1]) {
			t.Errorf("%s: got % x, want % x", name, pair[0], pair[1])
		}
	}
}

func TestEveryChangedBitOfAPackAndAWrongLabelAreNoticed(t *testing.T) {
	label := Label{Stream: 1, First: 1000, Column: 3}
	pack := AppendPacked(nil, label, exampleLog())
	for bit := range len(pack) * 8 {
		changed := bytes.Clone(pack)
		changed[bit/8] ^= 1 << (bit % 8)
		if _, err := Unpack(changed, 0, label); !errors.Is(err, ErrDamaged) {
			t.Errorf("bit %d: got %v", bit, err)
		}
	}
	label.Column++
	if _, err := Unpack(pack, 0, label); !errors.Is(err, ErrDamaged) {
		t.Errorf("got %v", err)
	}
}

func FuzzDecodersTakeAnyBytes(f *testing.F) {
	f.Add(exampleLog())
	f.Add(Rollup(devicedefs.KindSigned, []Summary{{Min: 1, Max: 9, Good: 5, Count: 2, Sum: 0.3}}))
	f.Fuzz(func(t *testing.T, data []byte) {
		const scans = 50
		end := 0
		for runs := NewRuns(data, scans); runs.Next(); end = runs.To {
			if runs.From != end || runs.To <= runs.From || runs.To > scans {
				t.Fatalf("after scan %d comes %+v", end, runs.Run)
			}
		}
		_, _, logErr := Transpose(data, 1, 4)
		_, rollupErr := ParseRollup(nil, devicedefs.KindFloat64, data)
		_, journalErr := ParseJournalRow(1, AppendPacked(nil, Label{First: 1}, data))
		line, err := ParseTimeline(data)
		if err == nil {
			err = Summarize(make([]Summary, 2), []int64{0, 10, 2000}, devicedefs.KindBool, line, data)
		}
		if err = errors.Join(err, logErr, rollupErr, journalErr); err != nil && !errors.Is(err, ErrDamaged) {
			t.Fatal(err)
		}
	})
}
