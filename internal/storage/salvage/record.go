package salvage

import (
	"database/sql/driver"
	"encoding/binary"
	"math"
)

// readVarint decodes a SQLite varint and returns the remaining bytes. The value is -1 if data ends too soon.
func readVarint(data []byte) (value int64, rest []byte) {
	for i, b := range data {
		if i == 8 {
			return value<<8 | int64(b), data[9:]
		}

		value = value<<7 | int64(b&0x7f)
		if b < 0x80 {
			return value, data[i+1:]
		}
	}
	return -1, nil
}

// decodeRecord reports false unless the header and the values fill the record exactly.
func decodeRecord(record []byte) (values []driver.Value, ok bool) {
	headerSize, rest := readVarint(record)
	sizeLength := int64(len(record) - len(rest))
	if headerSize <= sizeLength || headerSize > int64(len(record)) {
		return nil, false
	}

	header, body := record[sizeLength:headerSize], record[headerSize:]
	for len(header) > 0 {
		var serialType int64
		serialType, header = readVarint(header)

		size := valueSize(serialType)
		if size < 0 || size > int64(len(body)) {
			return nil, false
		}

		values = append(values, decodeValue(serialType, body[:size]))
		body = body[size:]
	}
	return values, len(body) == 0
}

// The serial types. Those from 1 to 6 are integers, and from firstBlob on blobs and texts alternate.
const (
	nullType  = 0
	floatType = 7
	zeroType  = 8
	oneType   = 9
	firstBlob = 12
)

// valueSize returns -1 for a type that does not exist.
func valueSize(serialType int64) int64 {
	switch {
	case serialType >= firstBlob:
		return (serialType - firstBlob) / 2
	case serialType >= nullType && serialType <= oneType:
		return [...]int64{0, 1, 2, 3, 4, 6, 8, 8, 0, 0}[serialType]
	}
	return -1
}

func decodeValue(serialType int64, data []byte) driver.Value {
	switch {
	case serialType == nullType:
		return nil
	case serialType == zeroType, serialType == oneType:
		return serialType - zeroType
	case serialType == floatType:
		return math.Float64frombits(binary.BigEndian.Uint64(data))
	case serialType >= firstBlob && serialType%2 == 0:
		return data
	case serialType >= firstBlob:
		return string(data)
	}

	number := int64(int8(data[0])) // the first byte carries the sign
	for _, b := range data[1:] {
		number = number<<8 | int64(b)
	}
	return number
}
