package schema

func forwarder() shape {
	receiver := keys{
		"url!":      text,
		"interval":  duration.about("How often to send."),
		"username":  text,
		"password":  text,
		"ca_file":   text.about("A PEM file of the authorities that the receiver's certificate may come from."),
		"cert_file": text.about("This site's certificate, for a receiver that asks for one."),
		"key_file":  text,
	}
	return object(keys{
		"id!":         identifier,
		"stuck_after": duration.about("Raise an alarm when it has gained no ground for this long."),
		"backfill":    duration.about("How far back a new forwarder starts."),
		"mqtt": object(receiver, keys{
			"topic":     text.about("Values go to TOPIC/DEVICE/KEY."),
			"client_id": text,
			"refresh":   duration.about("Publish an unchanged value again after this long."),
		}),
		"remote_write": object(receiver, keys{
			"token":       text.about("A bearer token."),
			"headers":     table(text),
			"max_samples": whole(100, 500_000).about("In one request."),
		}),
	})
}
