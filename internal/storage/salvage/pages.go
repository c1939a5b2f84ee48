package salvage

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"maps"
	"math/bits"
	"os"
)

// The layouts that this package reads are those of https://www.sqlite.org/fileformat2.html.
const (
	fileHeaderSize  = 100
	logHeaderSize   = 32
	frameHeaderSize = 24
	defaultPageSize = 4096
)

// pageFile reads the pages of a database and its write-ahead log. It never writes to either.
type pageFile struct {
	file, log *os.File // log is nil if there is none
	pageSize  int
	pageCount uint32
	frames    map[uint32]int64 // for a page whose newest version is in the log, where that is
}

func openPageFile(path string) (*pageFile, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	info, err := file.Stat()
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}

	f := &pageFile{file: file, pageSize: pageSizeOf(file), frames: map[uint32]int64{}}
	f.pageCount = uint32(info.Size() / int64(f.pageSize))

	f.log, err = os.Open(path + "-wal")
	switch {
	case err == nil:
		f.indexLog()
	case !errors.Is(err, os.ErrNotExist):
		return nil, errors.Join(err, file.Close())
	}
	return f, nil
}

func pageSizeOf(file *os.File) int {
	header := make([]byte, fileHeaderSize)
	_, err := file.ReadAt(header, 0)

	size := binary.BigEndian.Uint16(header[16:])
	if err != nil || !bytes.HasPrefix(header, []byte("SQLite format 3\x00")) || size < 512 || bits.OnesCount16(size) != 1 {
		return defaultPageSize
	}
	return int(size)
}

func (f *pageFile) close() error {
	if f.log == nil {
		return f.file.Close()
	}
	return errors.Join(f.log.Close(), f.file.Close())
}

// indexLog finds the pages of the committed transactions, up to the first frame with a wrong checksum.
func (f *pageFile) indexLog() {
	header := make([]byte, logHeaderSize)
	if _, err := io.ReadFull(f.log, header); err != nil {
		return
	}

	sum := logChecksum{order: binary.LittleEndian}
	if header[3]&1 == 1 {
		sum.order = binary.BigEndian
	}
	sum.add(header[:24])
	if !sum.matches(header[24:]) {
		return
	}

	uncommitted := map[uint32]int64{}
	frame := make([]byte, frameHeaderSize+f.pageSize)
	for offset := int64(logHeaderSize); ; offset += int64(len(frame)) {
		if _, err := io.ReadFull(f.log, frame); err != nil {
			return
		}

		sum.add(frame[:8])
		sum.add(frame[frameHeaderSize:])
		sameSalt := bytes.Equal(frame[8:16], header[16:24])
		if !sameSalt || !sum.matches(frame[16:]) {
			return
		}

		uncommitted[binary.BigEndian.Uint32(frame)] = offset + frameHeaderSize
		pagesAfterCommit := binary.BigEndian.Uint32(frame[4:])
		if pagesAfterCommit > 0 {
			f.pageCount = pagesAfterCommit
			maps.Copy(f.frames, uncommitted)
			clear(uncommitted)
		}
	}
}

// logChecksum runs over the log's header and then over each frame.
type logChecksum struct {
	order         binary.ByteOrder
	first, second uint32
}

func (c *logChecksum) add(data []byte) {
	for ; len(data) >= 8; data = data[8:] {
		c.first += c.order.Uint32(data) + c.second
		c.second += c.order.Uint32(data[4:]) + c.first
	}
}

func (c *logChecksum) matches(stored []byte) bool {
	return c.first == binary.BigEndian.Uint32(stored) && c.second == binary.BigEndian.Uint32(stored[4:])
}

// page returns a page by its number, which counts from 1. It returns nil for one that is beyond
// the end of the file, unreadable or all zeros.
func (f *pageFile) page(number uint32) []byte {
	if number == 0 || number > f.pageCount {
		return nil
	}

	source := f.file
	offset := int64(number-1) * int64(f.pageSize)
	if inLog, found := f.frames[number]; found {
		source = f.log
		offset = inLog
	}

	page := make([]byte, f.pageSize)
	if _, err := source.ReadAt(page, offset); err != nil || len(bytes.TrimLeft(page, "\x00")) == 0 {
		return nil
	}
	return page
}
