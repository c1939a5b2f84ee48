package poller

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/coilwatch/coilwatch/modbus"
)

// A device that says it is busy is asked again this often, after a pause that grows by busyPause.
const (
	busyRetries = 2
	busyPause   = 100 * time.Millisecond
)

// ask reads a block, giving way to more urgent jobs before each try. The data is valid until the
// next read on the bus.
func (d *device) ask(ctx context.Context, b *block, offset, retries, whileBusy int) ([]byte, error) {
	for lost, busy := 0, 0; ; {
		d.bus.giveWay()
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
	if took := d.count(ctx, err); err == nil && d.bus.task == polling {
		// An answer quicker than the wire allows shows that the link is no such wire, and says nothing.
		link := &d.bus.Link
		if wire := link.ReadTime(b.table, b.Count()) - link.Silence(); wire > 0 && took >= wire {
			d.turnaround.add(took - wire)
		}
	}
	return d.bus.reply, err
}

func (d *device) options(b *block, offset int) [2]modbus.Option {
	options := [2]modbus.Option{modbus.WithGap(d.Protocol.Gap)}
	if d.touchesSecret(b.table, b.Span, offset) {
		options[1] = modbus.Secret()
	}
	return options
}

// exceptionOf returns the exception in err, or 0.
func exceptionOf(err error) modbus.Exception {
	code, _ := errors.AsType[modbus.Exception](err)
	return code
}

// unanswered reports whether a request failed with no word from the device itself.
func unanswered(err error) bool {
	code, excepted := errors.AsType[modbus.Exception](err)
	return err != nil && (!excepted || code.FromGateway())
}

func linkFailed(err error) bool { return errors.Is(err, modbus.ErrLinkDown) }

func isBusy(err error) bool {
	code := exceptionOf(err)
	return code == modbus.DeviceBusy || code == modbus.Acknowledge
}

// worthRetrying includes a device's failure, which may pass, and a maker's own exceptions, which
// often report a damaged request.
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
