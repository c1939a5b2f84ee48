package poller

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/coilwatch/coilwatch/modbus"
)

// A read that is answered with "busy" is retried busyRetries times. The pause grows by busyPause each
// time.
const (
	busyRetries = 2
	busyPause   = 100 * time.Millisecond
)

// ask reads a block, with retries for lost replies and for "busy". More urgent jobs run before each try.
// The data is valid until the next read on the bus.
func (d *device) ask(ctx context.Context, b *block, offset, retries, whileBusy int) ([]byte, error) {
	for lost, busy := 0, 0; ; {
		d.bus.runUrgentJobs()
		data, err := d.read(ctx, b, offset)
		switch {
		case ctx.Err() != nil && err != nil:
			return nil, err
		case isBusy(err) && busy < whileBusy:
			busy++
			d.bus.pause(ctx, time.Duration(busy)*busyPause)
		case worthRetrying(err) && lost < retries:
			lost++
		default:
			return data, err
		}
	}
}

func (d *device) read(ctx context.Context, b *block, offset int) (data []byte, err error) {
	client, options := d.bus.client, d.options(b, offset)
	if b.table == serverID {
		data, err = client.ReportServerID(ctx, d.Unit, options[:]...)
		d.count(ctx, err)
		return data, err
	}

	d.bus.reply, err = client.AppendRead(ctx, d.bus.reply[:0], d.Unit, b.table, uint16(b.First+offset), b.Count(), options[:]...)
	took := d.count(ctx, err)
	if err == nil && d.bus.task == polling {
		// A reply that is faster than the baud rate allows means that the baud rate is not the real one,
		// so no turnaround can be derived from it.
		link := &d.bus.Link
		if wire := link.ReadTime(b.table, b.size()) - link.Silence(); wire > 0 && took >= wire {
			d.turnaround.add(took - wire)
		}
	}
	return d.bus.reply, err
}

func (d *device) options(b *block, offset int) [3]modbus.Option {
	options := [3]modbus.Option{modbus.WithGap(d.Protocol.Gap)}
	if d.touchesSecret(b.table, b.Span, offset) {
		options[1] = modbus.Secret()
	}
	if b.wide {
		options[2] = modbus.Wide()
	}
	return options
}

// exceptionOf returns the exception in err, or 0.
func exceptionOf(err error) modbus.Exception {
	code, _ := errors.AsType[modbus.Exception](err)
	return code
}

// unanswered reports whether a request failed without a usable reply from the device. A gateway's
// exception is not one.
func unanswered(err error) bool {
	code, excepted := errors.AsType[modbus.Exception](err)
	return err != nil && (!excepted || code.FromGateway())
}

func linkFailed(err error) bool { return errors.Is(err, modbus.ErrLinkDown) }

func isBusy(err error) bool {
	code := exceptionOf(err)
	return code == modbus.DeviceBusy || code == modbus.Acknowledge
}

// worthRetrying reports whether a failed read may succeed at once. That includes exception 04, which can
// be temporary, and vendor exceptions, which often report a damaged request.
func worthRetrying(err error) bool {
	code := exceptionOf(err)
	return unanswered(err) || code == modbus.DeviceFailure || err != nil && code.Name() == ""
}

// guardAfter returns how long the link stays unusable after a request has failed with err.
func guardAfter(link modbus.Config, err error) time.Duration {
	if exceptionOf(err) != 0 || link.Mode == modbus.TCP && !link.IgnoreTransactionID {
		return 0
	}
	return cmp.Or(link.Guard, cmp.Or(link.Timeout, modbus.DefaultTimeout)/2)
}
