package modbus

import (
	"bytes"
	"flag"
	"os"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil { // the command line, parsed later, overrides it
		panic(err)
	}
	os.Exit(m.Run())
}

var anyMode = rapid.SampledFrom([]Mode{RTU, ASCII, TCP})

func TestChecksumsOfPublishedExamples(t *testing.T) {
	if got := crc16([]byte("123456789")); got != 0x4B37 { // the check value of CRC-16/MODBUS
		t.Errorf("CRC is %04X", got)
	}
	request := []byte{3, 0, 0x6B, 0, 3}
	if got := framed(RTU, request); !bytes.Equal(got, []byte{0x11, 3, 0, 0x6B, 0, 3, 0x76, 0x87}) {
		t.Errorf("RTU frame is % X", got)
	}
	if got := string(framed(ASCII, request)); got != ":1103006B00037E\r\n" {
		t.Errorf("ASCII frame is %q", got)
	}
}

func drawRead(t *rapid.T) (request, reply []byte) {
	count := rapid.IntRange(1, MaxReadRegisters).Draw(t, "count")
	request = newPDU(FuncReadHoldingRegisters, rapid.Uint16().Draw(t, "address"), uint16(count))
	return request, append([]byte{3, byte(2 * count)}, rapid.SliceOfN(rapid.Byte(), 2*count, 2*count).Draw(t, "values")...)
}

func TestAnyRequestSurvivesItsFraming(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		mode := anyMode.Draw(t, "mode")
		pdu := append([]byte{100}, rapid.SliceOfN(rapid.Byte(), 0, maxPDU-1).Draw(t, "data")...)
		wire := framed(mode, pdu)
		f, state := cutRequest(mode, wire, false)
		if state != whole || f.unit != 17 || f.size != len(wire) || !bytes.Equal(f.pdu, pdu) {
			t.Fatalf("% X came out as %+v, verdict %d", wire, f, state)
		}
	})
}

func TestReplyIsFoundOnceWholeAndNotBefore(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		mode := anyMode.Draw(t, "mode")
		request, reply := drawRead(t)
		m := matcherFor(mode, request, echoUnknown)
		received := rapid.SliceOfN(rapid.SampledFrom([]byte{0, 0xFF, 0xFE, 'Q'}), 0, 8).Draw(t, "noise")
		if mode != TCP && rapid.Bool().Draw(t, "echo") {
			received = append(received, m.sent...)
		}
		received = append(received, framed(mode, reply)...)
		for end := range received {
			if found := m.find(received[:end], flowing); found.reply != nil {
				t.Fatalf("found % X in the first %d bytes", found.reply, end)
			}
		}
		if found := m.find(received, flowing); !bytes.Equal(found.reply, reply) {
			t.Fatalf("found %+v in % X", found, received)
		}
	})
}

func TestOneFlippedBitNeverChangesAValue(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		mode := rapid.SampledFrom([]Mode{RTU, ASCII}).Draw(t, "mode")
		request, reply := drawRead(t)
		m := matcherFor(mode, request, echoAbsent)
		received := framed(mode, reply)
		for at := range received {
			bit := byte(1) << rapid.IntRange(0, 7).Draw(t, "bit")
			received[at] ^= bit
			if found := m.find(received, expired); found.reply != nil && !bytes.Equal(found.reply, reply) {
				t.Fatalf("took % X for % X", found.reply, reply)
			}
			received[at] ^= bit
		}
	})
}

func TestBitsAndWordsSurvivePacking(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		bits := rapid.SliceOfN(rapid.Bool(), 1, MaxReadBits).Draw(t, "bits")
		if packed := appendBits(nil, bits); !slices.Equal(bitsOf(packed, len(bits)), bits) || len(packed) != (len(bits)+7)/8 {
			t.Fatalf("bits packed as % X", packed)
		}
		words := rapid.SliceOf(rapid.Uint16()).Draw(t, "words")
		if packed := appendWords(nil, words...); !slices.Equal(wordsOf(packed), words) {
			t.Fatalf("words packed as % X", packed)
		}
	})
}

func TestCRCThatEndsInZeroIsKept(t *testing.T) {
	for _, function := range []byte{3, 65} { // one whose length is known, and one that ends by silence
		reply := []byte{function, 2, 0, 0}
		for wire := framed(RTU, reply); wire[len(wire)-1] != 0; wire = framed(RTU, reply) {
			copy(reply[2:], appendWords(nil, word(reply, 2)+1))
		}
		m := matcherFor(RTU, []byte{function, 0, 0, 0, 1}, echoAbsent)
		if found := m.find(framed(RTU, reply), quiet); !bytes.Equal(found.reply, reply) {
			t.Errorf("got % X, want % X", found.reply, reply)
		}
	}
}

func TestDataThatLooksLikeAFrameIsData(t *testing.T) {
	for _, mode := range []Mode{RTU, TCP} {
		inner := append(framed(mode, []byte{0x83, 2}), 0)
		reply := append([]byte{3, byte(len(inner))}, inner...)
		m := matcherFor(mode, newPDU(3, 0, uint16(len(inner)/2)), echoAbsent)
		wire := framed(mode, reply)
		if found := m.find(wire[:len(wire)-1], flowing); found.reply != nil {
			t.Errorf("%s: took % X out of the middle of a reply", mode, found.reply)
		}
	}
}

func BenchmarkFindReply(b *testing.B) {
	for mode := RTU; mode <= TCP; mode++ {
		b.Run(mode.String(), func(b *testing.B) {
			m := matcherFor(mode, newPDU(3, 0, 125), echoAbsent)
			received := framed(mode, append([]byte{3, 250}, make([]byte, 250)...))
			b.ReportAllocs()
			for b.Loop() {
				m.find(received, flowing)
			}
		})
	}
}
