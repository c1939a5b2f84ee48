package schema

const lastAddress = 65535

var (
	tableName = choice("coil", "discrete", "input", "holding")
	valueType = choice("bool", "int16", "int32", "int64", "uint16", "uint32", "uint64", "float32", "float64", "bcd16", "bcd32", "string")
	byteOrder = choice("ABCD", "CDAB", "BADC", "DCBA")
	span      = spelt(`\w+( *- *\w+)?`, "integer")
)

func profileFile() shape {
	return object(pointKeys(), keys{
		"id!":       identifier.about("What a device names as its profile."),
		"name":      bilingual,
		"framings":  list(choice("rtu", "ascii")).about("What it speaks on a serial line."),
		"order":     byteOrder.about("The default for numbers of several registers."),
		"alarms":    list(rule()).about("Rules that name points by key alone."),
		"alignment": list(identifier).about("Points that must all be inside their limits before anything is written."),
		"ascending": list(shape{Type: []string{"array"}, Items: &identifier}).about("Pairs of keys: a write must leave the first below the second."),
		"normal":    table(shape{Type: []string{"array"}, Items: &text}).about("By key, the low and high end of a normal range: numbers or keys."),
		"picture":   text.about("SVG with data- bindings to the points."),
		"addresses": list(object(keys{
			"prefix!":   text,
			"first":     text,
			"last!":     text,
			"base":      spelt("8|10|16", "integer"),
			"table!":    tableName,
			"at!":       whole(0, lastAddress).about("The wire address of first."),
			"words_at":  whole(0, lastAddress).about("The holding register where these bits also lie, 16 to a register."),
			"type":      valueType,
			"read_only": truth,
		})).about("The equipment's own names for addresses, such as X17."),
	})
}

// pointKeys are those that a profile and a device share.
func pointKeys() keys {
	return keys{
		"points":   list(point()).about("Points. Those of a device are added to its profile's, or change them by key."),
		"protocol": protocol().about("What the device can take."),
		"summary":  list(identifier).about("The points on the overview tile."),
		"trend":    list(identifier).about("The points in the device's trend."),
		"groups": list(object(keys{
			"key!":     identifier,
			"name":     bilingual,
			"optional": truth.about("A device can leave it out with without."),
			"interval": duration.about("A slower interval for its points."),
		})),
	}
}

func protocol() shape {
	spans := list(span)
	return object(keys{
		"functions":           list(whole(1, 127)).about("Its function codes, in decimal."),
		"write_with":          choice("single", "multiple"),
		"max_read_bits":       whole(1, 2000),
		"max_read_registers":  whole(1, 125),
		"max_write_bits":      whole(1, 1968),
		"max_write_registers": whole(1, 123),
		"gap":                 duration.about("The least silence before a request."),
		"settle":              duration.about("How long it may take to show a write. The default is 5s."),
		"ranges":              object(keys{"coil": spans, "discrete": spans, "input": spans, "holding": spans}).about("The addresses that may be read, such as 0-54."),
		"exceptions":          table(bilingual).about("Names of its own exception codes."),
	})
}

func point() shape {
	return object(keys{
		"key!":           identifier.about("The point's id is device.key."),
		"name":           bilingual,
		"group":          identifier,
		"unit":           text,
		"table":          tableName,
		"address":        text.about("The wire address, from 0; or one of the profile's own names."),
		"ref":            spelt(`[0134]\d{4,5}`, "integer").about("A Modicon reference, from 1, in place of table and address."),
		"server_id_byte": whole(0, 249).about("The offset in function 17's data, in place of an address."),
		"expr":           text.about("A calculation, in place of an address."),
		"decimals":       whole(0, 9).about("What a calculated point is rounded to, or how many pages show of a float."),
		"role":           choice("run_state", "energy", "none").about("What it stands for in reports."),
		"max_rate":       number.about("The most that a counter can gain in an hour."),
		"type":           valueType,
		"order":          byteOrder.about("The bytes on the wire, A the most significant."),
		"length":         whole(1, 125).about("Of a string, in registers."),
		"bit":            whole(0, 63).about("One bit, as true or false."),
		"bits":           span.about("A range of bits, such as 4-7, as a number."),
		"scale":          number.about("value = raw * scale + offset"),
		"offset":         number,
		"min":            number.about("Below it a reading is out_of_range and a write is refused."),
		"max":            number.about("Above it a reading is out_of_range and a write is refused."),
		"default":        number.about("The factory setting, or a typical reading."),
		"sentinels":      table(choice("sensor_fault", "no_value")).about("Raw values that are no readings."),
		"labels":         table(bilingual).about("Names of raw values."),
		"flags":          table(bilingual).about("Names of bits, by number."),
		"writable":       truth.about("The device must be writable too."),
		"secret":         truth.about("Written and verified, but never shown or stored."),
		"critical":       truth.about("A write needs a reason."),
		"max_step":       number.about("The most that one write may change it by."),
		"settle":         duration.about("How long the device may take to show a write to it."),
		"alarm":          either(choice("critical", "high", "medium", "low", "none"), object(ruleKeys())).about("A priority, a rule, or none."),
	})
}

func rule() shape {
	return object(ruleKeys(), keys{"id!": identifier, "point": text.about("A point, or a pattern that makes one alarm for each match.")})
}

func ruleKeys() keys {
	return keys{
		"above":      number,
		"below":      number,
		"equals":     either(number, truth),
		"not_equals": either(number, truth),
		"bit":        whole(0, 63).about("Holds while this bit is on."),
		"deviation":  object(keys{"from!": text, "by!": number}).about("Holds while the value is further than by from another point."),
		"rate":       object(keys{"by!": number, "per!": duration}).about("Holds while the readings of the last per are more than by apart."),
		"stuck":      duration.about("Holds once the value has not changed for this long."),
		"when":       text.about("Holds while this expression is true."),
		"deadband":   number.about("How far back the value must come to clear."),
		"on_delay":   duration,
		"off_delay":  duration,
		"latching":   truth.about("Stays active until it is acknowledged."),
		"priority":   priority,
		"message":    bilingual,
		"advice":     bilingual.about("What the operator should do."),
		"suppresses": list(text).about("The alarms that this one explains."),
	}
}
