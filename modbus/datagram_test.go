package modbus

import (
	"net"
	"testing"
	"time"
)

func listenUDP(t *testing.T) net.PacketConn {
	t.Helper()
	socket, err := new(net.ListenConfig).ListenPacket(t.Context(), "udp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = socket.Close() })
	return socket
}

// answerAmongStrays answers each read with its address. Before that it sends the previous reply
// again, a wrong reply from another socket and, in TCP mode, a wrong reply that is cut short.
func answerAmongStrays(device, stranger net.PacketConn, mode Mode) {
	var previous []byte
	var previousPeer net.Addr
	buffer := make([]byte, 512)
	for {
		n, peer, err := device.ReadFrom(buffer)
		if err != nil {
			return
		}

		request, _ := cutRequest(mode, buffer[:n], true)
		replyOf := func(value uint16) []byte {
			return appendFrame(nil, mode, frame{transaction: request.transaction, unit: request.unit, pdu: appendWords([]byte{3, 2}, value)}, '\n')
		}
		reply, wrong := replyOf(word(request.pdu, 1)), replyOf(9999)

		if previous != nil {
			_, _ = device.WriteTo(previous, previousPeer)
		}
		_, _ = stranger.WriteTo(wrong, peer)
		if mode == TCP {
			_, _ = device.WriteTo(wrong[:len(wrong)-1], peer)
		}
		_, _ = device.WriteTo(reply, peer)
		_, _ = device.WriteTo(reply, peer)
		previous, previousPeer = reply, peer
	}
}

func TestLateDoubledAndForeignDatagramsAreNeverAValue(t *testing.T) {
	for name, config := range map[string]Config{
		"tcp":             {Mode: TCP},
		"tcp without ids": {Mode: TCP, IgnoreTransactionID: true},
		"rtu":             {Mode: RTU},
		"ascii":           {Mode: ASCII},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			device := listenUDP(t)
			go answerAmongStrays(device, listenUDP(t), config.Mode)

			config.Address, config.UDP, config.Timeout = device.LocalAddr().String(), true, 10*time.Second
			client, err := NewClient(config)
			if err != nil {
				t.Fatal(err)
			}
			defer client.Close()

			for address := range uint16(10) {
				got, err := client.ReadHoldingRegisters(t.Context(), 1, address, 1)
				if err != nil || got[0] != address {
					t.Fatalf("address %d reads %v (%v)", address, got, err)
				}
			}
		})
	}
}
