package modbus

import "context"

const (
	fileReference  = 6     // the only reference type: Modicon's 6xxxx
	fileHeaderSize = 7     // reference type, file, record and count
	recordsPerFile = 10000 // section 6.14
)

// FileRange is a run of records in a file. A record is one register, and they count from 0.
type FileRange struct {
	File, Record uint16
	Count        int
}

// FileRecords is the values of a run of records.
type FileRecords struct {
	File, Record uint16
	Values       []uint16
}

// Files is the file records behind a Device. A method refuses a request by returning an Exception.
type Files interface {
	ReadFile(file, record uint16, dst []uint16) error
	WriteFile(file, record uint16, values []uint16) error
}

func appendFileHeader(dst []byte, file, record uint16, count int) []byte {
	return appendWords(append(dst, fileReference), file, record, uint16(count))
}

// ReadFileRecords is function 20. It returns the values of each range.
func (c *Client) ReadFileRecords(ctx context.Context, unit uint8, ranges []FileRange, options ...Option) ([][]uint16, error) {
	const function = FuncReadFileRecords
	var body []byte
	replySize := 2
	for _, r := range ranges {
		if err := checkSpan(unit, function, r.Record, r.Count, (maxPDU-4)/2); err != nil {
			return nil, err
		}
		body = appendFileHeader(body, r.File, r.Record, r.Count)
		replySize += 2 + 2*r.Count
	}

	if len(ranges) == 0 || replySize > maxPDU {
		return nil, invalid(unit, function,
			newError("cause.needs_at_least_one", "it needs at least one range, and a reply of at most {most} bytes, not {count}", "most", maxPDU, "count", replySize))
	}
	data, err := c.query(ctx, nil, unit, append(newPDU(function), withByteCount(body)...), options)
	if err != nil {
		return nil, err
	}
	if 1+len(data) != replySize {
		return nil, malformed(unit, function,
			newError("cause.has_bytes_where_were", "it has {count} bytes where {due} were due", "count", 1+len(data), "due", replySize))
	}

	values := make([][]uint16, len(ranges))
	data = data[1:]
	for i, r := range ranges {
		if int(data[0]) != 1+2*r.Count || data[1] != fileReference {
			return nil, malformed(unit, function,
				newError("cause.part_does_not_hold", "its part {number} does not hold the {count} records asked for", "number", i+1, "count", r.Count))
		}
		values[i], data = wordsOf(data[2:2+2*r.Count]), data[2+2*r.Count:]
	}
	return values, nil
}

// WriteFileRecords is function 21.
func (c *Client) WriteFileRecords(ctx context.Context, unit uint8, runs []FileRecords, options ...Option) error {
	const function = FuncWriteFileRecords
	if len(runs) == 0 {
		return invalid(unit, function, newError("cause.has_no_records", "it has no records"))
	}
	var body []byte
	for _, run := range runs {
		if err := checkSpan(unit, function, run.Record, len(run.Values), (maxPDU-2-fileHeaderSize)/2); err != nil {
			return err
		}
		body = appendWords(appendFileHeader(body, run.File, run.Record, len(run.Values)), run.Values...)
	}
	return c.command(ctx, unit, append(newPDU(function), withByteCount(body)...), options)
}

func cutFileHeader(data []byte) (r FileRange, rest []byte, err error) {
	if len(data) < fileHeaderSize || word(data, 5) == 0 {
		return r, nil, IllegalDataValue
	}
	r = FileRange{File: word(data, 1), Record: word(data, 3), Count: int(word(data, 5))}
	if data[0] != fileReference || r.File == 0 || int(r.Record)+r.Count > recordsPerFile {
		return r, nil, IllegalDataAddress
	}
	return r, data[fileHeaderSize:], nil
}

func serveReadFiles(files Files, body []byte) ([]byte, error) {
	var reply []byte
	for more := true; more; more = len(body) > 0 {
		r, rest, err := cutFileHeader(body)
		if err != nil {
			return nil, err
		}
		if 2+len(reply)+2+2*r.Count > maxPDU {
			return nil, IllegalDataValue
		}
		values := make([]uint16, r.Count)
		if err := files.ReadFile(r.File, r.Record, values); err != nil {
			return nil, err
		}
		reply, body = appendWords(append(reply, byte(1+2*r.Count), fileReference), values...), rest
	}
	return withByteCount(reply), nil
}

// serveWriteFiles checks the whole request before it writes any of it.
func serveWriteFiles(files Files, body []byte) error {
	var runs []FileRecords
	for more := true; more; more = len(body) > 0 {
		r, rest, err := cutFileHeader(body)
		if err != nil {
			return err
		}
		if len(rest) < 2*r.Count {
			return IllegalDataValue
		}
		runs, body = append(runs, FileRecords{r.File, r.Record, wordsOf(rest[:2*r.Count])}), rest[2*r.Count:]
	}

	for _, run := range runs {
		if err := files.WriteFile(run.File, run.Record, run.Values); err != nil {
			return err
		}
	}
	return nil
}
