// Package rescue keeps a small record in a file whose space is taken in advance, so that it can
// still be rewritten when the disk is full or the database is damaged.
//
// The file has two slots, which are written in turn, so a torn write leaves the record before it.
// A slot is a CRC-32, a length and a generation, all big-endian, and then the record, in gzip if it is long.
package rescue

import (
	"bytes"
	"compress/gzip"
	"crypto/rand"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"os"
	"slices"
)

const (
	slotSize   = 128 << 10
	fileSize   = 2 * slotSize
	headerSize = 16
	// minCompressed is the size from which a record is compressed. The small record of a healthy server is
	// not.
	minCompressed = 1 << 10
)

// ErrTooLarge says that a record does not fit in a slot.
var ErrTooLarge = errors.New("the record does not fit in the rescue file")

// File is a rescue file. Sync may be called during a Write; otherwise it is for one goroutine.
type File struct {
	path       string
	generation uint64 // of the newest record
	stale      bool   // the marker exists
}

// Open returns the file at path and its newest record, which is nil if it is missing or unreadable.
func Open(path string) (*File, []byte) {
	f := &File{path: path}
	_, err := os.Stat(f.markerPath())
	f.stale = err == nil

	content, _ := os.ReadFile(path) // an unreadable file is as good as none

	var newest []byte
	for slot := range slices.Chunk(content, slotSize) {
		generation, record := decode(slot)
		if generation > f.generation {
			f.generation = generation
			newest = record
		}
	}
	return f, newest
}

// decode returns generation 0 for a slot that is empty or damaged.
func decode(slot []byte) (generation uint64, record []byte) {
	if len(slot) < headerSize {
		return 0, nil
	}
	end := headerSize + int64(binary.BigEndian.Uint32(slot[4:]))
	if end > int64(len(slot)) || crc32.ChecksumIEEE(slot[4:end]) != binary.BigEndian.Uint32(slot) {
		return 0, nil
	}

	generation = binary.BigEndian.Uint64(slot[8:])
	record = slot[headerSize:end]
	if reader, err := gzip.NewReader(bytes.NewReader(record)); err == nil {
		record, _ = io.ReadAll(reader) // the checksum has shown that it is whole
	}
	return generation, record
}

func encode(generation uint64, record []byte) ([]byte, error) {
	buffer := bytes.NewBuffer(make([]byte, headerSize))
	if len(record) < minCompressed {
		buffer.Write(record)
	} else {
		writer := gzip.NewWriter(buffer)
		_, _ = writer.Write(record) // a buffer takes everything
		_ = writer.Close()
	}

	slot := buffer.Bytes()
	if len(slot) > slotSize {
		return nil, ErrTooLarge
	}
	binary.BigEndian.PutUint32(slot[4:], uint32(len(slot)-headerSize))
	binary.BigEndian.PutUint64(slot[8:], generation)
	binary.BigEndian.PutUint32(slot, crc32.ChecksumIEEE(slot[4:]))
	return slot, nil
}

// Write replaces the record, which is text. It then outlasts the process, and after Sync a power cut.
func (f *File) Write(record []byte) error {
	slot, err := encode(f.generation+1, record)
	if err != nil {
		return err
	}

	file, err := os.OpenFile(f.path, os.O_WRONLY|os.O_CREATE, 0o600)
	if err != nil {
		return err
	}
	reserve(file)
	_, err = file.WriteAt(slot, int64(f.generation%2)*slotSize)
	if err := errors.Join(err, file.Close()); err != nil {
		return err
	}

	f.generation++
	return nil
}

// reserve fills the file to its full size, as far as the disk has room.
func reserve(file *os.File) {
	info, err := file.Stat()
	if err != nil || info.Size() >= fileSize {
		return
	}
	filling := make([]byte, fileSize-info.Size())
	_, _ = rand.Read(filling) // zeros would take no room on a disk that compresses
	_, _ = file.WriteAt(filling, info.Size())
}

func (f *File) markerPath() string { return f.path + ".stale" }

// MarkStale notes whether the record lacks something that could not be written. The note is an empty
// file, for which even a full copy-on-write disk, where nothing can be rewritten, usually has room.
func (f *File) MarkStale(stale bool) {
	switch {
	case stale && !f.stale:
		f.stale = os.WriteFile(f.markerPath(), nil, 0o600) == nil
	case !stale && f.stale:
		err := os.Remove(f.markerPath())
		f.stale = err != nil && !errors.Is(err, os.ErrNotExist)
	}
}

// MarkedStale reports whether this process or an earlier one has marked the record as stale.
func (f *File) MarkedStale() bool { return f.stale }

// Sync puts what was written on the disk.
func (f *File) Sync() error {
	file, err := os.OpenFile(f.path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return errors.Join(file.Sync(), file.Close())
}
