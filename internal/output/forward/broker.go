package forward

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"os"
	"sync"
	"time"

	"github.com/eclipse/paho.golang/packets"
	"github.com/eclipse/paho.golang/paho"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

const (
	keepAlive = 20 // seconds
	// flushBytes is about how much of values goes out in one write.
	flushBytes = 32 << 10
)

// broker is one connection, by MQTT 5.
type broker struct {
	client *paho.Client
	conn   *brokerConn
	queued bytes.Buffer
	ended  chan error // receives why the client gave up
	unbind func() bool
}

// brokerConn gives each write a deadline. The client holds the lock while it writes a packet.
type brokerConn struct {
	net.Conn
	sync.Mutex
}

func (c *brokerConn) Write(data []byte) (int, error) {
	if err := c.SetWriteDeadline(time.Now().Add(timeout)); err != nil {
		return 0, err
	}
	return c.Conn.Write(data)
}

func dialBroker(ctx context.Context, t Target) (net.Conn, error) {
	dialer := &net.Dialer{Timeout: timeout}
	if t.URL.Scheme == "mqtts" {
		return (&tls.Dialer{NetDialer: dialer, Config: t.TLS}).DialContext(ctx, "tcp", net.JoinHostPort(t.URL.Hostname(), cmp.Or(t.URL.Port(), "8883")))
	}
	return dialer.DialContext(ctx, "tcp", net.JoinHostPort(t.URL.Hostname(), cmp.Or(t.URL.Port(), "1883")))
}

// clientID is the same at each connection, so that a new one ends a half-open old one. Otherwise
// that one's will would come later, and call a running site offline.
func (p *publisher) clientID() string {
	host, _ := os.Hostname() // the other parts tell most sites apart
	sum := sha256.Sum256(fmt.Appendf(nil, "%q %q %q %q %q", host, p.source.DataDir, p.source.Site, p.target.ID, p.target.Topic))
	return cmp.Or(p.target.ClientID, fmt.Sprintf("coilwatch%x", sum[:7])) // 23 letters and digits, which every broker takes
}

// connect logs in. The connection ends with ctx, and never with a DISCONNECT: whether the site
// stops or dies, the broker then publishes the will.
func (p *publisher) connect(ctx context.Context) (*broker, error) {
	conn, err := dialBroker(ctx, p.target)
	if err != nil {
		return nil, err
	}
	b := &broker{conn: &brokerConn{Conn: conn}, ended: make(chan error, 1)}
	b.client = paho.NewClient(paho.ClientConfig{
		Conn: b.conn, PacketTimeout: timeout, OnClientError: b.end,
		OnServerDisconnect: func(d *paho.Disconnect) { b.end(brokerRefusal("cause.broker_ended", d.ReasonCode)) },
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
		return b, nil
	}
	b.unbind()
	if reply != nil {
		return nil, brokerRefusal("cause.broker_refused", reply.ReasonCode)
	}
	return nil, fmt.Errorf("no MQTT 5 broker answers: %w", err)
}

func (b *broker) end(why error) {
	select {
	case b.ended <- why:
	default:
	}
}

func (b *broker) close() {
	b.unbind()
	_ = b.conn.Close()
	<-b.client.Done()
}

// confirm publishes at QoS 1, after all that is queued, and waits until the broker has the message.
func (b *broker) confirm(ctx context.Context, topic string, payload []byte, retain bool) error {
	if err := b.flush(); err != nil {
		return err
	}
	reply, err := b.client.Publish(ctx, &paho.Publish{Topic: topic, Payload: payload, QoS: 1, Retain: retain})
	switch {
	case err != nil && reply != nil:
		return brokerRefusal("cause.broker_refused_message", reply.ReasonCode)
	case err != nil && !errors.Is(err, context.DeadlineExceeded):
		return fmt.Errorf("the broker did not confirm a message: %w", err)
	}
	return err
}

// retain queues a retained message at QoS 0. The client would make several system calls for each.
func (b *broker) retain(topic string, payload []byte) error {
	_, err := (&packets.Publish{Topic: topic, Payload: payload, Retain: true, Properties: &packets.Properties{}}).WriteTo(&b.queued)
	if err != nil || b.queued.Len() < flushBytes {
		return err
	}
	return b.flush()
}

func (b *broker) flush() error {
	b.conn.Lock()
	defer b.conn.Unlock()
	_, err := b.queued.WriteTo(b.conn)
	return err
}

// brokerAdvice is messages by reason code (MQTT 5.0, 2.4).
var brokerAdvice = map[byte]string{
	0x84: "cause.broker_version",
	0x85: "cause.broker_client_id",
	0x86: "cause.broker_login",
	0x87: "cause.broker_rights",
	0x8B: "cause.broker_stopping",
	0x8E: "cause.broker_same_id",
	0x90: "cause.broker_topic",
	0x97: "cause.broker_quota",
	0x9A: "cause.broker_retain",
	0x9B: "cause.broker_qos",
}

func brokerRefusal(message string, code byte) error {
	advice := i18n.Text(cmp.Or(brokerAdvice[code], "cause.broker_log")).En
	return i18n.NewError(message, "code", fmt.Sprintf("0x%02X", code), "cause", advice)
}
