package forward

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"crypto/tls"
	"fmt"
	"net"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/eclipse/paho.golang/packets"
	"github.com/eclipse/paho.golang/paho"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/output/outbound"
)

const (
	keepAlive = 20 // seconds
	// brokerTimeout bounds a write, and the wait for an answer.
	brokerTimeout = 15 * time.Second
	// publishOverhead is the most that a PUBLISH packet has besides its topic and payload.
	publishOverhead = 10
)

// broker is one MQTT 5 connection to a broker.
type broker struct {
	client     *paho.Client
	conn       *brokerConn
	buffer     bytes.Buffer
	unbind     func() bool
	maxPacket  int           // bytes; 0 for no limit
	ended      chan struct{} // closed when the client has given up
	disconnect atomic.Uint32 // the reason code of the broker's DISCONNECT, if it sent one
}

// brokerConn gives each write a deadline. The client holds the lock while it writes a packet.
type brokerConn struct {
	net.Conn
	sync.Mutex
}

func (c *brokerConn) Write(data []byte) (int, error) {
	if err := c.SetWriteDeadline(time.Now().Add(brokerTimeout)); err != nil {
		return 0, err
	}
	return c.Conn.Write(data)
}

func dialBroker(ctx context.Context, t Target) (net.Conn, error) {
	if t.URL.Scheme == "mqtts" {
		return outbound.Dial(ctx, net.JoinHostPort(t.URL.Hostname(), cmp.Or(t.URL.Port(), "8883")), cmp.Or(t.TLS, &tls.Config{MinVersion: tls.VersionTLS12}))
	}
	return outbound.Dial(ctx, net.JoinHostPort(t.URL.Hostname(), cmp.Or(t.URL.Port(), "1883")), nil)
}

// clientID returns the same MQTT client id for every connection, so that the broker drops a half-open old
// connection at once. Otherwise the old one's will message would be published later, and mark a running site
// as offline.
func (p *publisher) clientID() string {
	host, _ := os.Hostname() // the other parts tell most sites apart
	sum := sha256.Sum256(fmt.Appendf(nil, "%q %q %q %q %q", host, p.source.DataDir, p.source.Site, p.target.ID, p.settings.Topic))
	return cmp.Or(p.settings.ClientID, fmt.Sprintf("coilwatch%x", sum[:7])) // 23 letters and digits, which every broker takes
}

// connect connects and logs in to the broker. The connection closes when ctx ends, without a DISCONNECT
// packet, so that the broker publishes the will message whether the site stops or crashes.
func (p *publisher) connect(ctx context.Context) (*broker, error) {
	conn, err := dialBroker(ctx, p.target)
	if err != nil {
		return nil, err
	}

	b := &broker{conn: &brokerConn{Conn: conn}, ended: make(chan struct{})}
	end := sync.OnceFunc(func() { close(b.ended) })
	b.client = paho.NewClient(paho.ClientConfig{
		Conn: b.conn, PacketTimeout: brokerTimeout,
		OnClientError: func(error) { end() },
		OnServerDisconnect: func(d *paho.Disconnect) {
			b.disconnect.Store(uint32(d.ReasonCode))
			end()
		},
	})
	b.unbind = context.AfterFunc(ctx, func() { _ = conn.Close() })

	receiveMaximum := uint16(1) // it subscribes to nothing
	reply, err := b.client.Connect(ctx, &paho.Connect{
		ClientID: p.clientID(), CleanStart: true, KeepAlive: keepAlive,
		Username: p.target.Username, UsernameFlag: p.target.Username != "",
		Password: []byte(p.target.Password), PasswordFlag: p.target.Password != "",
		Properties:  &paho.ConnectProperties{ReceiveMaximum: &receiveMaximum, RequestProblemInfo: true},
		WillMessage: &paho.WillMessage{Topic: p.topic(statusTopic), Payload: []byte("offline"), QoS: 1, Retain: true},
	})
	if err == nil {
		if reply.Properties != nil && reply.Properties.MaximumPacketSize != nil {
			b.maxPacket = int(*reply.Properties.MaximumPacketSize)
		}
		return b, nil
	}

	b.unbind()
	_ = conn.Close()
	if reply != nil {
		return nil, reasonCode(reply.ReasonCode).explain("cause.broker_refused")
	}
	return nil, fmt.Errorf("%w: %w", i18n.NewCause("cause.no_broker"), err)
}

// whyEnded returns the reason that the broker gave for ending the connection, or else the fallback.
func (b *broker) whyEnded(fallback error) error {
	// Wait briefly for the reason: the MQTT client fails pending publishes just before it reports why.
	select {
	case <-b.ended:
	case <-time.After(50 * time.Millisecond):
	}

	if code := reasonCode(b.disconnect.Load()); code != accepted {
		return code.explain("cause.broker_ended")
	}
	return fallback
}

func (b *broker) close() {
	b.unbind()
	_ = b.conn.Close()
	<-b.client.Done()
}

// fits reports whether a message is within the size that the broker has announced. It would hang
// up on a larger one.
func (b *broker) fits(topic string, payload []byte) bool {
	return b.maxPacket == 0 || len(topic)+len(payload)+publishOverhead <= b.maxPacket
}

// confirm publishes at QoS 1 and returns the broker's answer. An error means that the connection has failed.
func (b *broker) confirm(ctx context.Context, topic string, payload []byte, retain bool) (reasonCode, error) {
	if !b.fits(topic, payload) {
		return packetTooLarge, nil
	}

	reply, err := b.client.Publish(ctx, &paho.Publish{Topic: topic, Payload: payload, QoS: 1, Retain: retain})
	switch {
	case err == nil:
		return accepted, nil
	case reply != nil:
		return reasonCode(reply.ReasonCode), nil
	}
	return accepted, fmt.Errorf("%w: %w", errConnectionLost, err)
}

// retained is a message that the broker keeps for its topic.
type retained struct {
	topic   string
	payload []byte // empty to clear the topic
	confirm bool   // publish it at QoS 1
	code    reasonCode
}

// publishBurst publishes messages on distinct topics, and records the broker's answers to those at QoS 1. The
// QoS 1 messages go last, so that their answers show that the broker has read the others too.
func (b *broker) publishBurst(ctx context.Context, burst []retained) error {
	if err := b.writeUnconfirmed(burst); err != nil {
		return err
	}

	var answers sync.WaitGroup
	failures := make([]error, len(burst))
	for i := range burst {
		if m := &burst[i]; m.confirm {
			answers.Go(func() { m.code, failures[i] = b.confirm(ctx, m.topic, m.payload, true) })
		}
	}
	answers.Wait()
	return cmp.Or(failures...)
}

// writeUnconfirmed sends the QoS 0 messages in one write. The client would make several system calls for each.
func (b *broker) writeUnconfirmed(burst []retained) error {
	b.buffer.Reset()
	for _, m := range burst {
		if !m.confirm {
			packet := packets.Publish{Topic: m.topic, Payload: m.payload, Retain: true, Properties: &packets.Properties{}}
			_, _ = packet.WriteTo(&b.buffer) // a buffer takes everything
		}
	}

	b.conn.Lock()
	defer b.conn.Unlock()
	_, err := b.buffer.WriteTo(b.conn)
	return err
}

// reasonCode is a broker's answer (MQTT 5.0, section 2.4).
type reasonCode byte

const (
	accepted       reasonCode = 0x00
	serverBusy     reasonCode = 0x89
	packetTooLarge reasonCode = 0x95
	rateTooHigh    reasonCode = 0x96
	quotaExceeded  reasonCode = 0x97
	payloadInvalid reasonCode = 0x99
)

func (c reasonCode) aboutRate() bool {
	return c == rateTooHigh || c == quotaExceeded || c == serverBusy
}

func (c reasonCode) aboutContent() bool { return c == packetTooLarge || c == payloadInvalid }

// brokerAdvice maps reason codes to the ids of the messages that explain them.
var brokerAdvice = map[reasonCode]string{
	0x84:           "cause.broker_version",
	0x85:           "cause.broker_client_id",
	0x86:           "cause.broker_login",
	0x87:           "cause.broker_rights",
	0x8B:           "cause.broker_stopping",
	0x8E:           "cause.broker_same_id",
	0x90:           "cause.broker_topic",
	packetTooLarge: "cause.broker_size",
	rateTooHigh:    "cause.broker_rate",
	quotaExceeded:  "cause.broker_quota",
	0x9A:           "cause.broker_retain",
	0x9B:           "cause.broker_qos",
}

// err returns the error for a message that was refused with this code.
func (c reasonCode) err() error { return c.explain("cause.broker_refused_message") }

func (c reasonCode) explain(message string) error {
	advice := i18n.NewMessage(cmp.Or(brokerAdvice[c], "cause.broker_log"))
	return i18n.ErrorOf(i18n.NewMessage(message, "code", fmt.Sprintf("0x%02X", byte(c)), "cause", advice))
}
