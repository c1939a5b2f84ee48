package snmp

import (
	"context"
	"errors"
	"os"

	"github.com/gosnmp/gosnmp"
)

// exchangeSecurely is exchange for SNMPv3. It follows an agent that has restarted or been replaced.
// Such an agent reports that it has discarded the request, so even a SET can be sent again.
func (c *Client) exchangeSecurely(ctx context.Context, message gosnmp.SnmpPacket) (response, error) {
	if c.session == nil {
		err := c.discover(ctx)
		if err != nil {
			return response{}, err
		}
	}

	const maxCorrections = 2 // a new engine id, and then its clock
	for corrections := 0; ; corrections++ {
		message.ContextEngineID = c.session.engineID()
		message.ContextName = c.settings.Context
		c.session.secure(&message, c.settings.level()|gosnmp.Reportable)

		reply, err := c.exchange(ctx, message)
		if errors.Is(err, os.ErrDeadlineExceeded) && !c.proven {
			c.session = nil
			return response{}, failure{os.ErrDeadlineExceeded, fail(ErrNoAnswer, "cause.snmp_silent_user")}
		}
		if err != nil {
			return response{}, err
		}

		if reply.header.PDUType != gosnmp.Report {
			c.session.setClock(reply.header)
			c.proven = true
			return reply, nil
		}

		err = c.followReport(reply, corrections < maxCorrections)
		if err != nil {
			c.observe(Rejected, 0)
			c.session = nil
			return response{}, err
		}
	}
}

// discover asks the agent for its engine id (RFC 3414, section 4).
func (c *Client) discover(ctx context.Context) error {
	reply, err := c.exchange(ctx, gosnmp.SnmpPacket{
		Version:            gosnmp.Version3,
		PDUType:            gosnmp.GetRequest,
		MsgFlags:           gosnmp.Reportable,
		SecurityModel:      gosnmp.UserSecurityModel,
		SecurityParameters: &gosnmp.UsmSecurityParameters{},
	})
	if err != nil {
		return err
	}
	return c.startSession(reply.header)
}

// followReport updates the session from an SNMPv3 report, or returns the error that the report stands for.
func (c *Client) followReport(report response, mayCorrect bool) error {
	counter := ""
	if len(report.values) > 0 {
		counter = report.values[0].OID
	}

	// Agents send different reports for a wrong engine id, but every report carries the agent's own id.
	isOtherEngine := securityOf(report.header).AuthoritativeEngineID != c.session.engineID()
	switch {
	case mayCorrect && isOtherEngine:
		return c.startSession(report.header)
	case mayCorrect && counter == reportTimeWindow:
		c.session.setClock(report.header)
		return nil
	default:
		return reportError(counter)
	}
}

func (c *Client) startSession(report *gosnmp.SnmpPacket) error {
	const maxEngineID = 32 // RFC 3411, section 5
	engineID := securityOf(report).AuthoritativeEngineID
	if engineID == "" || len(engineID) > maxEngineID {
		return fail(ErrDenied, "cause.snmp_engine")
	}

	started, err := newSession(c.settings, engineID)
	if err != nil {
		return err
	}
	started.setClock(report)
	c.session = started
	c.proven = false
	return nil
}
