package poller

import (
	"context"
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/modbus"
)

// readPass is one attempt to read a list of points of a device. It starts without readings, so it never
// holds a value from an earlier scan.
type readPass struct {
	device *device
	points []*devicedefs.Point
	offset int
	limits *learnedLimits
	// pingOnSilence makes an unanswered block fail the pass only if the device ignores a ping too.
	pingOnSilence bool

	readings []devicedefs.Reading
	texts    map[int]string
	busy     bool // the device stayed busy through its retries, so later blocks get none
}

func (d *device) newPass(points []*devicedefs.Point, offset int, limits *learnedLimits) *readPass {
	return &readPass{device: d, points: points, offset: offset, limits: limits, readings: make([]devicedefs.Reading, len(points))}
}

// fetch gives each point of a block a reading, splitting the block where the device refuses it.
// It reports whether the block was answered as it is. An error says that the device is gone.
func (p *readPass) fetch(ctx context.Context, b *block, splitSilent bool) (answered bool, err error) {
	data, err := p.ask(ctx, b)
	if p.pingOnSilence && unanswered(err) {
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
		p.limits.answered(b)
		return true, nil
	case !unanswered(err):
		b.silentScans = 0
	case !p.pingOnSilence || linkFailed(err) || ctx.Err() != nil:
		return false, err
	default:
		b.silentScans++
		quality = devicedefs.Offline
	}

	blamesRequest := code == modbus.IllegalDataAddress || code == modbus.IllegalDataValue || code == modbus.DeviceFailure
	if blamesRequest || unanswered(err) && splitSilent {
		return false, p.bisect(ctx, b, code, quality)
	}
	p.mark(b, quality)
	return false, nil
}

// bisect halves a refused block until it has found what the device refuses, and reads the rest.
func (p *readPass) bisect(ctx context.Context, b *block, code modbus.Exception, quality devicedefs.Quality) error {
	if len(b.values) == 1 {
		p.mark(b, quality)
		p.limits.refused(b, quality)
		return p.fetchBystanders(ctx, b, quality == devicedefs.Offline)
	}

	splitSilent := quality == devicedefs.Offline
	left, right := b.halves(p.device.Device, p.points)
	leftAnswered, err := p.fetch(ctx, left, splitSilent)
	if err != nil {
		return err
	}

	rightAnswered, err := p.fetch(ctx, right, splitSilent)
	if leftAnswered && rightAnswered {
		p.limits.split(b, left, right, code)
	}
	return err
}

// fetchBystanders handles a refused request that spans a value and its exponent. It reads the other points in
// that range one by one.
func (p *readPass) fetchBystanders(ctx context.Context, refused *block, splitSilent bool) error {
	device := p.device.Device
	if !slices.ContainsFunc(refused.indexes, func(index int) bool { return p.points[index].ScaleFrom != nil }) {
		return nil
	}

	for _, index := range refused.indexes {
		own := blockOf(device, p.points[index])
		if own.Span == refused.Span {
			continue
		}

		own.indexes = []int{index}
		if _, err := p.fetch(ctx, own, splitSilent); err != nil {
			return err
		}
	}
	return nil
}

func (p *readPass) ask(ctx context.Context, b *block) ([]byte, error) {
	busyTries := busyRetries
	if p.busy {
		busyTries = 0
	}
	data, err := p.device.ask(ctx, b, p.offset, p.device.bus.Retries, busyTries)
	p.busy = p.busy || isBusy(err)
	return data, err
}

func (p *readPass) mark(b *block, quality devicedefs.Quality) {
	for _, index := range b.indexes {
		p.set(index, devicedefs.Reading{Quality: quality}, "")
	}
}

func (p *readPass) decode(b *block, data []byte) {
	for _, index := range b.indexes {
		reading, text := p.points[index].DecodeFrom(data, b.First)
		p.set(index, reading, text)
	}
}

func (p *readPass) set(index int, reading devicedefs.Reading, text string) {
	p.readings[index] = reading
	if p.points[index].Type == devicedefs.String {
		if p.texts == nil {
			p.texts = make(map[int]string)
		}
		p.texts[index] = text
	}
}

// refresh updates the pass with a write's read-back. Otherwise a scan that the write interrupted would
// publish the old value after the write was confirmed.
func (p *readPass) refresh(b *block, data []byte) {
	for index, point := range p.points {
		if tableOf(point) == b.table && b.Contains(requestOf(p.device.Device, point)) {
			reading, text := point.DecodeFrom(data, b.First)
			p.set(index, reading, text)
		}
	}
}

// hideSecrets erases the values of hidden points, and keeps their qualities.
func (p *readPass) hideSecrets() {
	if len(p.device.secrets) == 0 {
		return
	}
	for index := range p.points {
		if p.hides(index) {
			p.readings[index].Raw = 0
			delete(p.texts, index)
		}
	}
}

// hides reports whether a point is secret, or is read from a secret's address because of the offset.
func (p *readPass) hides(index int) bool {
	point := p.points[index]
	return point.Secret || p.offset != p.device.AddressOffset && p.device.touchesSecret(tableOf(point), spanOf(point), p.offset)
}
