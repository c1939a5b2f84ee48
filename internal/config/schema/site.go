package schema

func siteFile() shape {
	file := object(keys{
		"site":        object(keys{"name": text, "timezone": text.about("A name of the tz database, such as Asia/Shanghai.")}),
		"profiles":    text.about("The folder of the site's own profiles."),
		"buses":       list(bus()),
		"devices":     list(device()),
		"alarms":      list(rule()),
		"maintenance": list(window()),
		"notify":      list(channel()),
		"heartbeat":   object(keys{"url!": text, "interval": duration}),
		"history": object(keys{
			"raw":      text.about("How long readings are kept, such as 400d."),
			"rollups":  text.about("How long rollups are kept, such as 10y."),
			"max_size": text.about("Such as 1.5GB."),
		}),
		"backup":  object(keys{"schedule": text.about("A time of day, or five cron fields."), "folder": text, "keep": whole(1, 10000)}),
		"access":  access(),
		"writes":  writes(),
		"reports": reports(),
		"forward": list(forwarder()).about("The systems that readings and alarms are passed on to."),
	})
	// A heading with nothing under it is usual.
	for key, section := range file.Properties {
		section.Type = append([]string{"null"}, section.Type...)
		file.Properties[key] = section
	}
	return file
}

func bus() shape {
	return object(keys{
		"id!":                   identifier,
		"serial":                text.about("A port, such as /dev/ttyUSB0 or COM3."),
		"address":               text.about("host:port, in place of serial."),
		"mode":                  choice("rtu", "ascii", "tcp").about("The framing. rtu with an address is RTU over TCP."),
		"baud":                  whole(50, 4_000_000),
		"format":                text.about("Data bits, parity and stop bits, such as 8N2."),
		"timeout":               duration.about("How long a device may take to answer."),
		"retries":               whole(0, 10),
		"gap":                   duration.about("The least silence before a request."),
		"guard":                 duration.about("How long late replies are discarded after a timeout."),
		"connect_pause":         duration.about("A wait after connecting."),
		"turnaround":            duration.about("The wait after a broadcast."),
		"ignore_transaction_id": truth,
		"ascii_delimiter":       whole(1, 255).about("The byte that ends an ASCII request, after CR."),
	})
}

func device() shape {
	return object(pointKeys(), keys{
		"id!":            identifier,
		"name":           bilingual,
		"location":       text.about("Levels separated by /."),
		"profile":        identifier,
		"bus":            identifier.about("May be left out if there is only one."),
		"unit":           whole(0, 255),
		"interval":       duration,
		"writable":       truth.about("Without it nothing is written to the device."),
		"address_offset": whole(-lastAddress, lastAddress).about("Added to every wire address."),
		"without":        list(identifier).about("The profile's optional groups that this unit lacks."),
	})
}

var hours = list(text).about("Such as Mon-Fri 08:00-18:00.")

func window() shape {
	return object(keys{
		"id!": identifier, "devices": list(text), "location": text, "from": text, "to": text, "every": hours,
		"cron": text.about("Five cron fields; goes with for."), "for": duration,
	})
}

func channel() shape {
	trust := keys{"ca_file": text.about("A PEM file of the authorities to trust.")}
	chat, signed := object(trust, keys{"url!": text}), object(trust, keys{"url!": text, "secret": text})
	return object(keys{
		"id!": identifier,
		"email": object(trust, keys{
			"host!": text, "port": whole(1, 65535), "security": choice("starttls", "tls", "none"),
			"username": text, "password": text, "from!": text, "to!": list(text),
		}),
		"webhook":  object(trust, keys{"url!": text, "secret": text, "headers": table(text)}),
		"telegram": object(trust, keys{"token!": text, "chat_id!": text, "url": text}),
		"slack":    chat, "teams": chat, "wecom": chat, "dingtalk": signed, "feishu": signed,

		"min_priority": priority,
		"locations":    list(text),
		"hours":        hours,
		"after":        duration.about("Only once the alarm has been unacknowledged for this long."),
		"repeat":       duration.about("Remind this often."),
		"cleared":      truth.about("Say when an alarm has cleared."),
		"language":     language,
		"link":         text.about("A last line for each message."),
	})
}

var language = choice("en", "zh-CN", "zh")

func access() shape {
	group := object(keys{"group!": text, "role!": choice("viewer", "operator", "engineer", "admin"), "locations": list(text)})
	return object(keys{
		"tls":             either(choice("generate"), object(keys{"certificate": text, "key": text, "generate": list(text)})),
		"base_path":       text,
		"trusted_proxies": list(text),
		"session_idle":    duration,
		"oidc": object(keys{
			"issuer!": text, "client_id!": text, "client_secret": text, "redirect_url": text,
			"scopes": list(text), "groups_claim": text, "groups!": list(group),
		}),
	})
}

func writes() shape {
	common := keys{"id!": identifier, "point!": list(text)}
	return object(keys{
		"interlocks": list(object(common, keys{"value": text, "require!": text.about("An expression that must be true."), "message": bilingual})),
		"schedules":  list(object(common, keys{"value!": text, "days": list(text), "at!": text.about("A time of day."), "reason": text})),
	})
}

func reports() shape {
	return object(keys{
		"envelope": list(object(keys{
			"measure!": choice("temperature", "humidity", "dew_point"), "points!": list(text), "min": number, "max": number,
		})).about("The limits that reports judge by, and the points that they cover."),
		"mail": list(object(keys{
			"id!": identifier, "every!": choice("day", "week", "month"), "at": text.about("A time of day."),
			"channel!": identifier.about("An email channel of notify."), "to": list(text), "location": text, "language": language,
		})),
	})
}
