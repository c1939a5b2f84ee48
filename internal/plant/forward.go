package plant

import "context"

// forwarding is the parts that pass readings and alarms on to other systems.
type forwarding struct{}

func (p *Plant) startForwarding(context.Context) error { return nil }
