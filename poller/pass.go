package poller

import (
	"context"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/modbus"
)

// pass is one reading of some points of a device. It starts empty, so nothing in it is ever stale.
type pass struct {
	device  *device
	points  []*devicedefs.Point
	offset  int
	lessons *lessons
	// patient says that silence fails the pass only if the device ignores a second, small request too.
	patient bool

	readings []devicedefs.Reading
	texts    map[int]string
	busy     bool // the device has stayed busy, so the other blocks do not wait for it again
}

func (d *device) newPass(points []*devicedefs.Point, offset int, learnt *lessons) *pass {
	return &pass{device: d, points: points, offset: offset, lessons: learnt, readings: make([]devicedefs.Reading, len(points))}
}

// fetch gives each point of a block a reading, splitting the block where the device refuses it.
// It reports whether the block was answered as it is. An error says that the device is gone.
func (p *pass) fetch(ctx context.Context, b *block, splitSilent bool) (answered bool, err error) {
	data, err := p.ask(ctx, b)
	if p.patient && unanswered(err) {
		if linkFailed(err) {
			p.device.bus.pause(ctx, redialGrace)
		}
		if err := p.device.ping(ctx); err != nil {
			return false, err
		}
		data, err = p.device.ask(ctx, b, p.offset, 0, 0)
	}
	code := exceptionOf(err)
	quality := devicedefs.Refused
	switch {
	case err == nil:
		b.silentScans = 0
		p.decode(b, data)
		p.lessons.answered(b)
		return true, nil
	case !unanswered(err):
		b.silentScans = 0
	case !p.patient || linkFailed(err) || ctx.Err() != nil:
		return false, err
	default:
		b.silentScans++
		quality = devicedefs.Offline
	}
	blamesRequest := code == modbus.IllegalDataAddress || code == modbus.IllegalDataValue || code == modbus.DeviceFailure
	if blamesRequest || unanswered(err) && splitSilent {
		return false, p.narrow(ctx, b, code, quality)
	}
	p.mark(b, quality)
	return false, nil
}

// narrow finds what the device objects to in a block, and reads the rest.
func (p *pass) narrow(ctx context.Context, b *block, code modbus.Exception, quality devicedefs.Quality) error {
	if len(b.values) == 1 {
		p.mark(b, quality)
		p.lessons.refused(b, quality)
		return nil
	}
	splitSilent := quality == devicedefs.Offline
	left, right := b.halves(p.points)
	leftAnswered, err := p.fetch(ctx, left, splitSilent)
	if err != nil {
		return err
	}
	rightAnswered, err := p.fetch(ctx, right, splitSilent)
	if leftAnswered && rightAnswered {
		p.lessons.split(b, left, right, code)
	}
	return err
}

func (p *pass) ask(ctx context.Context, b *block) ([]byte, error) {
	busyTries := busyRetries
	if p.busy {
		busyTries = 0
	}
	data, err := p.device.ask(ctx, b, p.offset, p.device.bus.Retries, busyTries)
	p.busy = p.busy || isBusy(err)
	return data, err
}

func (p *pass) mark(b *block, quality devicedefs.Quality) {
	for _, place := range b.places {
		p.set(place, devicedefs.Reading{Quality: quality}, "")
	}
}

func (p *pass) decode(b *block, data []byte) {
	for _, place := range b.places {
		reading, text := decodeIn(b, data, p.points[place])
		p.set(place, reading, text)
	}
}

func (p *pass) set(place int, reading devicedefs.Reading, text string) {
	p.readings[place] = reading
	if p.points[place].Type == devicedefs.String {
		if p.texts == nil {
			p.texts = make(map[int]string)
		}
		p.texts[place] = text
	}
}

// refresh puts in what a write's read-back has found, so that a scan which the write has
// interrupted does not follow it with the value from before.
func (p *pass) refresh(b *block, data []byte) {
	for place, point := range p.points {
		if tableOf(point) == b.table && b.Contains(spanOf(point)) {
			reading, text := decodeIn(b, data, point)
			p.set(place, reading, text)
		}
	}
}

// hideSecrets leaves only the quality of the points that are hidden.
func (p *pass) hideSecrets() {
	if len(p.device.secrets) == 0 {
		return
	}
	for place := range p.points {
		if p.hides(place) {
			p.readings[place].Raw = 0
			delete(p.texts, place)
		}
	}
}

// hides reports whether a point is secret, or has been moved by the offset onto one that is.
func (p *pass) hides(place int) bool {
	point := p.points[place]
	return point.Secret || p.offset != p.device.AddressOffset && p.device.touchesSecret(tableOf(point), spanOf(point), p.offset)
}

// decodeIn reads a point from the answer to a block that holds it.
func decodeIn(b *block, data []byte, point *devicedefs.Point) (devicedefs.Reading, string) {
	at := int(point.Address) - b.First
	switch {
	case b.table == serverID:
		return point.Decode(data)
	case b.table.HoldsBits():
		return point.DecodeBit(data[at/8]>>(at%8)&1 == 1), ""
	default:
		return point.Decode(data[2*at : 2*(at+point.Width())])
	}
}
