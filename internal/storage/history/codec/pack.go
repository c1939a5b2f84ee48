package codec

import (
	"encoding/binary"
	"hash/crc32"
)

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// Label identifies the row that a chunk belongs to. It is part of the checksum, so that intact bytes in the
// wrong row count as damage too.
type Label struct {
	Stream int64
	First  int64 // the start of the segment or block
	Column int   // of the point; -1 for a timeline
}

func (l Label) checksum(data []byte) uint32 {
	label := make([]byte, 0, 24)
	for _, number := range [...]int64{l.Stream, l.First, int64(l.Column)} {
		label = binary.LittleEndian.AppendUint64(label, uint64(number))
	}
	return crc32.Update(crc32.Checksum(label, castagnoli), castagnoli, data)
}

// AppendPacked adds a chunk to a pack, with its length and checksum.
func AppendPacked(pack []byte, label Label, chunk []byte) []byte {
	pack = append(binary.AppendUvarint(pack, uint64(len(chunk))), chunk...)
	return binary.LittleEndian.AppendUint32(pack, label.checksum(chunk))
}

// Unpack returns a pack's chunk number index, counted from 0.
func Unpack(pack []byte, index int, label Label) ([]byte, error) {
	in := reader{rest: pack}
	var chunk, checksum []byte
	for range index + 1 {
		chunk = in.bytes(in.uvarint())
		checksum = in.bytes(4)
	}
	if in.failed || binary.LittleEndian.Uint32(checksum) != label.checksum(chunk) {
		return nil, ErrDamaged
	}
	return chunk, nil
}

// CountDamaged returns how many of a pack's chunks are damaged, given the label of its first.
func CountDamaged(pack []byte, label Label) (damaged int) {
	for in := (reader{rest: pack}); in.more(); label.Column++ {
		chunk, checksum := in.bytes(in.uvarint()), in.bytes(4)
		if in.failed || binary.LittleEndian.Uint32(checksum) != label.checksum(chunk) {
			damaged++
		}
	}
	return damaged
}

// Entry is a piece of a segment's log, as the journal holds it.
type Entry struct {
	Segment int64
	Offset  int64 // of Bytes in the log
	Stream  int64 // stored only where Offset is 0
	Bytes   []byte
}

// JournalRow encodes entries as the journal's row of the given id.
func JournalRow(id int64, entries []Entry) []byte {
	var body []byte
	var previous int64
	for _, entry := range entries {
		body = binary.AppendVarint(body, entry.Segment-previous)
		previous = entry.Segment
		body = binary.AppendUvarint(body, uint64(entry.Offset))
		if entry.Offset == 0 {
			body = binary.AppendUvarint(body, uint64(entry.Stream))
		}
		body = append(binary.AppendUvarint(body, uint64(len(entry.Bytes))), entry.Bytes...)
	}
	return AppendPacked(nil, Label{First: id}, body)
}

// ParseJournalRow reads what JournalRow made. The entries point into row.
func ParseJournalRow(id int64, row []byte) ([]Entry, error) {
	body, err := Unpack(row, 0, Label{First: id})
	if err != nil {
		return nil, err
	}
	var entries []Entry
	var segment int64
	in := reader{rest: body}
	for in.more() {
		segment += in.varint()
		entry := Entry{Segment: segment, Offset: int64(in.uvarint())}
		if entry.Offset == 0 {
			entry.Stream = int64(in.uvarint())
		}
		entry.Bytes = in.bytes(in.uvarint())
		entries = append(entries, entry)
	}
	return entries, in.err()
}
