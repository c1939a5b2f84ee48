package modbus

import (
	"context"
	"errors"
	"io"
	"sync"
	"time"
)

// asciiPause is the longest pause inside an ASCII frame (serial line, section 2.5.2.1).
const asciiPause = time.Second

var errBadHeader = errors.New("the client sent something other than Modbus TCP")

// session serves one connection or serial port.
type session struct {
	server   *Server
	link     io.ReadWriteCloser
	hangUp   func()
	received []byte
	skipping bool // inside a run of bad bytes, which counts as one error
}

func (s *session) run(ctx context.Context) error {
	s.hangUp = sync.OnceFunc(func() { _ = s.link.Close() }) // nothing is left to do with a link that fails to close
	var workers sync.WaitGroup
	defer workers.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	workers.Go(func() {
		<-ctx.Done()
		s.hangUp()
	})
	chunks := make(chan []byte)
	var readErr error
	workers.Go(func() {
		defer close(chunks)
		readErr = s.read(ctx, chunks)
	})

	pause := longestPause
	if s.server.Mode == ASCII {
		pause = asciiPause
	}
	for {
		var silence <-chan time.Time
		if len(s.received) > 0 && s.server.Mode != TCP {
			silence = time.After(pause)
		}
		ended := false
		select {
		case chunk, open := <-chunks:
			if !open {
				return readErr
			}
			s.received = append(s.received, chunk...)
		case <-silence:
			ended = true
		}
		if err := s.serveReceived(ctx, ended); err != nil {
			return err
		}
	}
}

// read hands over one chunk at a time, so a client that sends faster than it is served is held back.
func (s *session) read(ctx context.Context, chunks chan<- []byte) error {
	buffer := make([]byte, 1024)
	for {
		n, err := s.link.Read(buffer)
		if n > 0 {
			select {
			case chunks <- append([]byte(nil), buffer[:n]...):
			case <-ctx.Done():
				return ctx.Err()
			}
		}
		if err != nil {
			return err
		}
	}
}

// serveReceived answers every whole request, and keeps what may be the start of another.
func (s *session) serveReceived(ctx context.Context, ended bool) error {
	for len(s.received) > 0 {
		f, state := cutRequest(s.server.Mode, s.received, ended)
		switch {
		case state == whole:
			raw := s.received[:f.size]
			s.received, s.skipping = s.received[f.size:], false
			if err := s.serve(ctx, f, raw); err != nil {
				return err
			}
		case state == partial && !ended:
			return nil
		case s.server.Mode == TCP:
			return errBadHeader
		default:
			if !s.skipping {
				s.server.line.errors.Add(1)
			}
			s.received, s.skipping = s.received[1:], true
		}
	}
	s.skipping = false
	return nil
}

func (s *session) serve(ctx context.Context, f frame, raw []byte) error {
	if s.server.Mode == ASCII {
		if delimiter, changed := s.server.line.delimiters.Load(f.unit); changed && delimiter != raw[len(raw)-1] {
			return nil
		}
	}
	if f.pdu = s.server.answer(ctx, f); f.pdu == nil {
		return nil
	}
	defer time.AfterFunc(replyStallLimit, s.hangUp).Stop()
	_, err := s.link.Write(appendFrame(nil, s.server.Mode, f, '\n'))
	return err
}

// cutRequest reads the request at the start of data. Ended says that the line has fallen silent.
func cutRequest(mode Mode, data []byte, ended bool) (f frame, state frameState) {
	switch mode {
	case TCP:
		return cutTCP(data)
	case ASCII:
		f, state = cutASCII(data, ended)
	default:
		length := requestLength(data[1:])
		// A frame of unknown length need not wait for silence if its CRC is the last thing that came.
		complete := length == lengthUnknown && (len(data) > maxPDU+rtuOverhead || crc16(data) == 0)
		f, state = cutRTU(data, length, ended || complete)
	}

	if state == whole && f.pdu[0]&exceptionFlag != 0 {
		return frame{}, noise // some other device's reply
	}
	return f, state
}
