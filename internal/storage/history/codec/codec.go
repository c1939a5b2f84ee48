// Package codec is the byte formats of stored history, as docs/contributing/storage-format.md describes them.
// Its decoders accept any bytes: what is malformed gives ErrDamaged.
package codec

import (
	"encoding/binary"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// ErrDamaged says that bytes are not what was written.
var ErrDamaged = i18n.NewCause("cause.bytes_not_what_was")

// reader consumes bytes. After running off their end it gives zeros and stays failed.
type reader struct {
	rest   []byte
	failed bool
}

func (r *reader) more() bool { return len(r.rest) > 0 }

func (r *reader) fail() { r.rest, r.failed = nil, true }

func (r *reader) err() error {
	if r.failed {
		return ErrDamaged
	}
	return nil
}

func (r *reader) byte() byte {
	if len(r.rest) == 0 {
		r.fail()
		return 0
	}
	first := r.rest[0]
	r.rest = r.rest[1:]
	return first
}

func (r *reader) bytes(count uint64) []byte {
	if count > uint64(len(r.rest)) {
		r.fail()
		return nil
	}
	taken := r.rest[:count:count]
	r.rest = r.rest[count:]
	return taken
}

func (r *reader) uvarint() uint64 {
	number, size := binary.Uvarint(r.rest)
	if size <= 0 {
		r.fail()
		return 0
	}
	r.rest = r.rest[size:]
	return number
}

func (r *reader) varint() int64 { return unzigzag(r.uvarint()) }

func zigzag(number int64) uint64 { return uint64(number<<1 ^ number>>63) }
func unzigzag(code uint64) int64 { return int64(code>>1) ^ -int64(code&1) }
