package modbus

import (
	"bytes"
	"context"
	"io"
	"testing"
)

var seedRequests = [][]byte{
	{1, 0, 19, 0, 37}, {3, 0, 107, 0, 3}, {5, 0, 172, 0xFF, 0}, {6, 0, 1, 0, 3}, {7}, {8, 0, 0, 0xA5, 0x37}, {8, 0, 21, 0, 3},
	{8, 0, 3, '!', 0}, {8, 0, 4, 0, 0}, {11}, {12}, {15, 0, 19, 0, 10, 2, 0xCD, 1}, {16, 0, 1, 0, 1, 2, 0, 10}, {17},
	{20, 7, 6, 0, 4, 0, 1, 0, 2}, {21, 9, 6, 0, 4, 0, 7, 0, 1, 6, 0xAF}, {22, 0, 4, 0, 0xF2, 0, 0x25},
	{23, 0, 4, 0, 6, 0, 15, 0, 1, 2, 0, 0xFF}, {24, 4, 0xDE}, {43, 14, 3, 0}, {65, 1, 2},
}

func fullServer(mode Mode) *Server {
	memory := &Memory{}
	return &Server{Mode: mode, Handler: &Device{
		Tables: memory, Files: memory, Identity: Identity{VendorName: "v", ProductCode: "p", Revision: "1", 0x80: "x"},
		ServerID: func() []byte { return []byte{9, 0xFF} }, ExceptionStatus: func() uint8 { return 0x6D },
	}}
}

func framed(mode Mode, pdu []byte) []byte {
	return appendFrame(nil, mode, frame{transaction: 7, unit: 17, pdu: pdu}, '\n')
}

func matcherFor(mode Mode, request []byte, echo echoState) matcher {
	return matcher{mode: mode, request: frame{transaction: 7, unit: 17, pdu: request}, sent: framed(mode, request), echo: echo}
}

// fuzzReplies checks that whatever the client accepts as a reply really occurs in the received bytes, as a
// valid frame for this request.
func fuzzReplies(f *testing.F, mode Mode) {
	f.Helper()
	for _, request := range seedRequests {
		if reply := fullServer(mode).answer(f.Context(), frame{unit: 17, pdu: request}); reply != nil {
			f.Add(request, framed(mode, reply), uint8(0))
			f.Add(request, append(framed(mode, request), framed(mode, reply)...), uint8(5))
		}
	}
	f.Fuzz(func(t *testing.T, request, received []byte, state uint8) {
		if len(request) == 0 || len(request) > maxPDU || request[0]&exceptionFlag != 0 {
			return
		}
		m := matcherFor(mode, request, echoState(state%3))
		found := m.find(received, inputState(state/3%3))
		listener := &Client{config: Config{Mode: mode}.withDefaults(), sent: m.sent, received: received}
		listener.account(&call{unit: 17, pdu: request}, found)
		if found.reply == nil {
			return
		}
		got, want := received[found.start:found.end], framed(mode, found.reply)
		switch mode {
		case ASCII:
			want = want[1 : len(want)-2]
			got = bytes.ToUpper(got[1 : 1+len(want)])
		case TCP:
			got = bytes.Clone(got[:len(want)])
			copy(got[4:], want[4:6]) // the length may count spare bytes
		case RTU:
		}
		if !bytes.Equal(got, want) || checkReply(request, found.reply) != nil {
			t.Fatalf("took % X for the reply to % X", received[found.start:found.end], request)
		}
	})
}

func FuzzRTUReply(f *testing.F)   { fuzzReplies(f, RTU) }
func FuzzASCIIReply(f *testing.F) { fuzzReplies(f, ASCII) }
func FuzzTCPReply(f *testing.F)   { fuzzReplies(f, TCP) }

// frameChecker is a link that fails the test unless each Write is one sound frame.
type frameChecker struct {
	io.ReadCloser
	t    *testing.T
	mode Mode
}

func (c frameChecker) Write(data []byte) (int, error) {
	f, state := cutRTU(data, len(data)-rtuOverhead, true)
	if c.mode != RTU {
		f, state = cutDelimited(c.mode, data)
	}
	if state != whole || f.size != len(data) {
		c.t.Fatalf("the server sent % X", data)
	}
	return len(data), nil
}

func cutDelimited(mode Mode, data []byte) (frame, frameState) {
	if mode == ASCII {
		return cutASCII(data, true)
	}
	return cutTCP(data)
}

func FuzzServerStream(f *testing.F) {
	for _, request := range seedRequests {
		for mode := RTU; mode <= TCP; mode++ {
			f.Add(uint8(mode-RTU), framed(mode, request))
		}
	}
	f.Fuzz(func(t *testing.T, modeIndex uint8, received []byte) {
		mode := RTU + Mode(modeIndex%3)
		s := session{server: fullServer(mode), link: frameChecker{t: t, mode: mode}, hangUp: func() {}, received: received}
		if s.serveReceived(context.Background(), false) == nil && len(s.received) > 2*maxPDU+asciiOverhead {
			t.Fatalf("the server holds on to %d bytes", len(s.received))
		}
		if s.serveReceived(context.Background(), true) == nil && len(s.received) > 0 {
			t.Fatalf("% X outlasted the silence", s.received)
		}
	})
}

// FuzzDevice checks that the Device's answer to any request is one that the Client accepts.
func FuzzDevice(f *testing.F) {
	for _, request := range seedRequests {
		f.Add(request)
	}
	f.Fuzz(func(t *testing.T, request []byte) {
		if len(request) == 0 || len(request) > maxPDU || request[0]&exceptionFlag != 0 {
			return
		}
		reply := fullServer(TCP).answer(context.Background(), frame{unit: 17, pdu: request})
		if reply == nil {
			return
		}
		if err := checkReply(request, reply); err != nil || len(reply) > maxPDU {
			t.Fatalf("% X was answered with % X: %v", request, reply, err)
		}
	})
}
