package modbus

import "context"

func checkSpan(unit uint8, function Function, address uint16, count, limit int) error {
	if count < 1 || count > limit {
		return invalid(unit, function,
			newError("cause.count_outside_1_to", "a count of {count} is outside 1 to {most}", "count", count, "most", limit))
	}
	if int(address)+count > addressSpace {
		return invalid(unit, function,
			newError("cause.addresses_from_run_past", "{count} addresses from {first} run past the last one, 65535", "count", count, "first", address))
	}
	return nil
}

// AppendRead reads count addresses of a table (functions 01 to 04) and appends them to dst as they
// were on the wire: two bytes a register, the high one first, or eight bits a byte, the first in the
// least significant place. On an error it returns dst as it was.
func (c *Client) AppendRead(ctx context.Context, dst []byte, unit uint8, table Table, address uint16, count int, options ...Option) ([]byte, error) {
	function := table.ReadFunction()
	if function == 0 {
		return dst, invalid(unit, function, newError("cause.no_table", "there is no table({number})", "number", uint8(table)))
	}
	wordsEach := 1
	if isWide(options) && !table.HoldsBits() {
		wordsEach = 2
	}
	if err := checkSpan(unit, function, address, count, table.MaxRead()/wordsEach); err != nil {
		return dst, err
	}

	var scratch [maxPDU]byte
	data, err := c.query(ctx, scratch[:0], unit, newPDU(function, address, uint16(count*wordsEach)), options)
	if err != nil {
		return dst, err
	}
	return append(dst, data[1:]...), nil
}

func (c *Client) readBits(ctx context.Context, unit uint8, table Table, address uint16, count int, options []Option) ([]bool, error) {
	data, err := c.AppendRead(ctx, nil, unit, table, address, count, options...)
	if err != nil {
		return nil, err
	}
	return bitsOf(data, count), nil
}

func (c *Client) readRegisters(ctx context.Context, unit uint8, table Table, address uint16, count int, options []Option) ([]uint16, error) {
	data, err := c.AppendRead(ctx, nil, unit, table, address, count, options...)
	if err != nil {
		return nil, err
	}
	return wordsOf(data), nil
}

// ReadCoils is function 01.
func (c *Client) ReadCoils(ctx context.Context, unit uint8, address uint16, count int, options ...Option) ([]bool, error) {
	return c.readBits(ctx, unit, Coils, address, count, options)
}

// ReadDiscreteInputs is function 02.
func (c *Client) ReadDiscreteInputs(ctx context.Context, unit uint8, address uint16, count int, options ...Option) ([]bool, error) {
	return c.readBits(ctx, unit, DiscreteInputs, address, count, options)
}

// ReadHoldingRegisters is function 03.
func (c *Client) ReadHoldingRegisters(ctx context.Context, unit uint8, address uint16, count int, options ...Option) ([]uint16, error) {
	return c.readRegisters(ctx, unit, HoldingRegisters, address, count, options)
}

// ReadInputRegisters is function 04.
func (c *Client) ReadInputRegisters(ctx context.Context, unit uint8, address uint16, count int, options ...Option) ([]uint16, error) {
	return c.readRegisters(ctx, unit, InputRegisters, address, count, options)
}

// WriteCoil is function 05.
func (c *Client) WriteCoil(ctx context.Context, unit uint8, address uint16, on bool, options ...Option) error {
	var value uint16
	if on {
		value = coilOn
	}
	return c.command(ctx, unit, newPDU(FuncWriteCoil, address, value), options)
}

// WriteRegister is function 06.
func (c *Client) WriteRegister(ctx context.Context, unit uint8, address, value uint16, options ...Option) error {
	return c.command(ctx, unit, newPDU(FuncWriteRegister, address, value), options)
}

// WriteCoils is function 15.
func (c *Client) WriteCoils(ctx context.Context, unit uint8, address uint16, values []bool, options ...Option) error {
	if err := checkSpan(unit, FuncWriteCoils, address, len(values), MaxWriteBits); err != nil {
		return err
	}
	pdu := append(newPDU(FuncWriteCoils, address, uint16(len(values))), byte(Coils.byteCount(len(values))))
	return c.command(ctx, unit, appendBits(pdu, values), options)
}

// WriteRegisters is function 16.
func (c *Client) WriteRegisters(ctx context.Context, unit uint8, address uint16, values []uint16, options ...Option) error {
	count, limit := len(values), MaxWriteRegisters
	if isWide(options) {
		if count%2 != 0 {
			return invalid(unit, FuncWriteRegisters, newError("cause.wide_address_takes_two_words", "a wide address takes two words"))
		}
		count, limit = count/2, limit/2
	}
	if err := checkSpan(unit, FuncWriteRegisters, address, count, limit); err != nil {
		return err
	}
	pdu := append(newPDU(FuncWriteRegisters, address, uint16(count)), byte(2*len(values)))
	return c.command(ctx, unit, appendWords(pdu, values...), options)
}

// MaskWriteRegister is function 22. The register becomes (current AND and) OR (or AND NOT and).
func (c *Client) MaskWriteRegister(ctx context.Context, unit uint8, address, and, or uint16, options ...Option) error {
	return c.command(ctx, unit, newPDU(FuncMaskWriteRegister, address, and, or), options)
}

// ReadWriteRegisters is function 23. The device writes first, then reads.
func (c *Client) ReadWriteRegisters(ctx context.Context, unit uint8, readAddress uint16, count int, writeAddress uint16, values []uint16, options ...Option) ([]uint16, error) {
	if err := checkSpan(unit, FuncReadWriteRegisters, readAddress, count, MaxReadRegisters); err != nil {
		return nil, err
	}
	if err := checkSpan(unit, FuncReadWriteRegisters, writeAddress, len(values), maxReadWriteRegisters); err != nil {
		return nil, err
	}
	pdu := append(newPDU(FuncReadWriteRegisters, readAddress, uint16(count), writeAddress, uint16(len(values))), byte(2*len(values)))
	data, err := c.query(ctx, nil, unit, appendWords(pdu, values...), options)
	if err != nil {
		return nil, err
	}
	return wordsOf(data[1:]), nil
}

// ReadFIFO is function 24. It returns the queue whose count is in the register at address, and
// leaves it as it is.
func (c *Client) ReadFIFO(ctx context.Context, unit uint8, address uint16, options ...Option) ([]uint16, error) {
	data, err := c.query(ctx, nil, unit, newPDU(FuncReadFIFO, address), options)
	if err != nil {
		return nil, err
	}
	if len(data) < 4 || len(data) != 4+2*int(word(data, 2)) {
		return nil, malformed(unit, FuncReadFIFO,
			newError("cause.byte_count_and_length", "its byte count and the length of its queue disagree"))
	}
	return wordsOf(data[4:]), nil
}

// ReportServerID is function 17. It returns the data after the byte count, whose layout is the maker's.
func (c *Client) ReportServerID(ctx context.Context, unit uint8, options ...Option) ([]byte, error) {
	data, err := c.query(ctx, nil, unit, newPDU(FuncReportServerID), options)
	if err != nil {
		return nil, err
	}
	return data[1:], nil
}

// Raw sends any function with any data, and returns the data of the reply. It returns nil for a
// broadcast. In RTU mode the reply to a function unknown to this package ends by silence.
func (c *Client) Raw(ctx context.Context, unit uint8, function Function, data []byte, options ...Option) ([]byte, error) {
	if function == 0 || function&exceptionFlag != 0 {
		return nil, invalid(unit, function, newError("cause.function_codes_run_from_1", "function codes run from 1 to 127"))
	}
	pdu := append(newPDU(function), data...)
	if onlyReads(pdu) {
		return c.query(ctx, nil, unit, pdu, options)
	}
	return c.do(ctx, nil, unit, pdu, options)
}
