package snmp

import (
	"context"
	"errors"
	"os"
	"slices"
	"time"

	"github.com/gosnmp/gosnmp"
)

// maxSilences limits the unanswered requests that one Get spends on finding out which requests an agent
// ignores. The next Get continues the search.
const maxSilences = 12

// Get reads OIDs, given as ParseOID returns them, in as few requests as the agent allows. The values are in
// the same order. An OID that cannot be read has the type Missing or Failed, and does not affect the others.
// An error means that the agent does not answer, or denies all access.
func (c *Client) Get(ctx context.Context, oids ...string) ([]Value, error) {
	values := make([]Value, len(oids))
	for i, oid := range oids {
		values[i] = Value{OID: oid, Type: Untested}
	}

	c.limits.retestIfDue()
	together, alone := c.limits.divide(values)

	previousMax := c.limits.maxOIDs
	g := getter{Client: c}
	_, err := g.readAll(ctx, together)
	for _, value := range alone {
		if err == nil && g.silences == 0 {
			_, err = g.readBatch(ctx, []*Value{value})
		}
	}
	if err != nil {
		c.startOver(err)
		return nil, err
	}

	if g.silences > 0 {
		c.limits.doubtSilence(previousMax)
	}
	return values, nil
}

// Ping sends a single small request, and reports whether any reply comes.
func (c *Client) Ping(ctx context.Context, oid string) error {
	_, err := c.request(ctx, readRequest(gosnmp.GetRequest, oid), 0)
	if err != nil {
		c.startOver(err)
	}
	return err
}

// MaxOIDs returns how many OIDs the client now puts in a request.
func (c *Client) MaxOIDs() int { return c.limits.maxOIDs }

// startOver resets the client's state after the agent has stopped answering. The agent may come back as
// another network card or at another IP address, and may ignore the old engine id instead of reporting it.
func (c *Client) startOver(cause error) {
	if errors.Is(cause, ErrNoAnswer) || errors.Is(cause, ErrUnreachable) {
		c.Close()
		c.session = nil
		c.limits.reset()
	}
}

func readRequest(kind gosnmp.PDUType, oids ...string) gosnmp.SnmpPacket {
	bindings := make([]gosnmp.SnmpPDU, len(oids))
	for i, oid := range oids {
		bindings[i] = gosnmp.SnmpPDU{Name: oid, Type: gosnmp.Null}
	}
	return gosnmp.SnmpPacket{PDUType: kind, Variables: bindings}
}

// getter is one call of Get.
type getter struct {
	*Client
	silences int // requests that went unanswered while the agent was alive
}

// readAll fills in values, in batches. It reports whether all were read without finding an OID that makes a
// whole request fail.
func (g *getter) readAll(ctx context.Context, values []*Value) (clean bool, err error) {
	clean = true
	for len(values) > 0 {
		if g.silences >= maxSilences {
			return false, nil
		}

		count := min(len(values), g.limits.maxOIDs)
		batchIsClean, err := g.readBatch(ctx, values[:count])
		if err != nil {
			return false, err
		}
		clean = clean && batchIsClean
		values = values[count:]
	}
	return clean, nil
}

// readBatch reads values that are expected to fit in one request.
func (g *getter) readBatch(ctx context.Context, batch []*Value) (clean bool, err error) {
	reply, answered, err := g.ask(ctx, batch)
	if err != nil {
		return false, err
	}

	switch {
	case !answered && len(batch) == 1:
		var wait time.Duration // the first silence may have been bad luck
		if _, isSpoiler := g.limits.spoilers[batch[0].OID]; isSpoiler {
			wait = silentRecheck
		}
		g.limits.isolate(batch[0], Failed, wait)
		return false, nil

	case !answered:
		return g.bisect(ctx, batch)

	case reply.status == gosnmp.AuthorizationError:
		return false, fail(ErrDenied, "cause.snmp_no_access")

	case reply.status == gosnmp.NoSuchName && reply.index >= 1 && reply.index <= len(batch):
		// SNMPv1 names the first OID that is missing, and gives no value for the others.
		g.limits.isolate(batch[reply.index-1], Missing, 0)
		_, err = g.readAll(ctx, slices.Delete(slices.Clone(batch), reply.index-1, reply.index))
		return false, err

	case reply.status == gosnmp.NoError && g.take(reply.values, batch):
		return true, nil

	case len(batch) == 1:
		g.limits.isolate(batch[0], Failed, 0)
		return false, nil

	default:
		return g.bisect(ctx, batch)
	}
}

// bisect reads the halves of a batch that has failed. Either that finds the OID that is to blame,
// or both halves work and the batch was too large. Agents say tooBig, genErr or nothing for both.
func (g *getter) bisect(ctx context.Context, batch []*Value) (clean bool, err error) {
	half := (len(batch) + 1) / 2
	firstIsClean, err := g.readAll(ctx, batch[:half])
	if err != nil {
		return false, err
	}
	secondIsClean, err := g.readAll(ctx, batch[half:])
	if err != nil {
		return false, err
	}

	clean = firstIsClean && secondIsClean
	if clean {
		g.limits.lower(half)
	}
	return clean, nil
}

// take copies the values of a reply, if it has exactly the OIDs that were asked for.
func (g *getter) take(received []Value, batch []*Value) bool {
	matches := slices.EqualFunc(received, batch, func(got Value, want *Value) bool { return got.OID == want.OID })
	if !matches {
		g.observe(Mismatched, 0)
		return false
	}

	g.limits.proven = max(g.limits.proven, len(batch))
	for i, value := range received {
		*batch[i] = value
		delete(g.limits.spoilers, value.OID)
	}
	return true
}

// ask sends a GET. If the agent ignores it but answers a smaller one, answered is false.
func (g *getter) ask(ctx context.Context, batch []*Value) (reply response, answered bool, err error) {
	oids := make([]string, len(batch))
	for i, value := range batch {
		oids[i] = value.OID
	}
	request := readRequest(gosnmp.GetRequest, oids...)

	// Do not retry an OID that is known to fail requests, or a batch of several OIDs once the agent has
	// ignored a request in this Get.
	retries := g.settings.Retries
	_, isSpoiler := g.limits.spoilers[oids[0]]
	if isSpoiler || (g.silences > 0 && len(batch) > 1) {
		retries = 0
	}
	reply, err = g.request(ctx, request, retries)
	if !errors.Is(err, os.ErrDeadlineExceeded) {
		return reply, err == nil, err
	}

	err = g.checkAlive(ctx, oids[0])
	if err != nil {
		return response{}, false, err
	}

	// After the first timeout, try once more: the cause may have been an outage that has just ended.
	if g.silences == 0 && !isSpoiler {
		reply, err = g.request(ctx, request, 0)
		if !errors.Is(err, os.ErrDeadlineExceeded) {
			return reply, err == nil, err
		}
	}
	g.silences++
	return response{}, false, nil
}

// checkAlive asks for sysUpTime, and then for an OID of the device in case the agent lacks that.
func (g *getter) checkAlive(ctx context.Context, oid string) error {
	g.session = nil // a replaced card may ignore the old engine id
	_, err := g.request(ctx, readRequest(gosnmp.GetRequest, SysUpTime), 0)
	if errors.Is(err, ErrNoAnswer) {
		_, err = g.request(ctx, readRequest(gosnmp.GetRequest, oid), 0)
	}
	return err
}
