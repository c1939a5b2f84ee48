package modbus

// spanException checks the count before the address, as the state diagrams of section 6 do.
func spanException(address uint16, count, limit int) error {
	if count < 1 || count > limit {
		return IllegalDataValue
	}
	if int(address)+count > addressSpace {
		return IllegalDataAddress
	}
	return nil
}

// serveTables serves a request for coils, inputs or registers. The caller has checked its length.
func serveTables(tables Tables, request Request) ([]byte, error) {
	table, address, count, _ := request.Span()
	data := request.Data
	switch request.Function {
	case FuncWriteCoil:
		value := word(data, 2)
		if value != 0 && value != coilOn {
			return nil, IllegalDataValue
		}
		return data, tables.WriteCoils(address, []bool{value == coilOn})
	case FuncWriteRegister:
		return data, tables.WriteRegisters(address, wordsOf(data[2:]))
	case FuncWriteCoils:
		return data[:4], serveWrite(tables, Coils, data, MaxWriteBits)
	case FuncWriteRegisters:
		return data[:4], serveWrite(tables, HoldingRegisters, data, MaxWriteRegisters)
	case FuncMaskWriteRegister:
		return data, serveMaskWrite(tables, address, word(data, 2), word(data, 4))
	case FuncReadWriteRegisters:
		// The read is tried first, so that a request that is refused has written nothing.
		if _, err := serveRead(tables, table, address, count); err != nil {
			return nil, err
		}
		if err := serveWrite(tables, table, data[4:], maxReadWriteRegisters); err != nil {
			return nil, err
		}
	}
	return serveRead(tables, table, address, count)
}

func serveRead(tables Tables, table Table, address uint16, count int) ([]byte, error) {
	if err := spanException(address, count, table.MaxRead()); err != nil {
		return nil, err
	}
	reply := append(make([]byte, 0, 1+table.byteCount(count)), byte(table.byteCount(count)))
	if table.HoldsBits() {
		bits := make([]bool, count)
		err := tables.ReadBits(table, address, bits)
		return appendBits(reply, bits), err
	}
	registers := make([]uint16, count)
	err := tables.ReadRegisters(table, address, registers)
	return appendWords(reply, registers...), err
}

// serveWrite serves a write of several addresses. Its data is an address, a count, a byte count and the
// values.
func serveWrite(tables Tables, table Table, data []byte, limit int) error {
	address, count, values := word(data, 0), int(word(data, 2)), data[5:]
	if len(values) != table.byteCount(count) {
		return IllegalDataValue
	}
	if err := spanException(address, count, limit); err != nil {
		return err
	}
	if table.HoldsBits() {
		return tables.WriteCoils(address, bitsOf(values, count))
	}
	return tables.WriteRegisters(address, wordsOf(values))
}

func serveMaskWrite(tables Tables, address, and, or uint16) error {
	register := make([]uint16, 1)
	if err := tables.ReadRegisters(HoldingRegisters, address, register); err != nil {
		return err
	}
	register[0] = register[0]&and | or&^and
	return tables.WriteRegisters(address, register)
}

// serveFIFO reads a queue from the holding registers: its length, then its entries (section 6.18).
func serveFIFO(tables Tables, address uint16) ([]byte, error) {
	queue := make([]uint16, 1, 1+maxFIFO)
	if err := tables.ReadRegisters(HoldingRegisters, address, queue); err != nil {
		return nil, err
	}

	length := queue[0]
	if err := spanException(address, 1+int(length), cap(queue)); err != nil {
		return nil, err
	}

	queue = queue[:1+length]
	if err := tables.ReadRegisters(HoldingRegisters, address, queue); err != nil {
		return nil, err
	}
	return appendWords(appendWords(nil, 2+2*length, length), queue[1:]...), nil
}
