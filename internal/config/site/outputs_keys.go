package site

import (
	"time"

	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/config/spec"
)

var (
	outputURL      = spec.NewKey("url", spec.URL).Secret().Destination()
	outputCAFile   = spec.Fold("more", spec.NewKey("ca_file", spec.PEM).Destination())
	outputToken    = spec.NewKey("token", spec.Text).Secret()
	outputHeaders  = spec.NewKey("headers", spec.Headers).Secret().Example("Authorization: Bearer TOKEN")
	outputUsername = spec.NewKey("username", spec.Text)
	outputPassword = spec.NewKey("password", spec.Verbatim).Secret()
)

func outputKind(name string, members ...spec.Member) spec.Member {
	return spec.NewKey(name, spec.Nested(spec.NewSection(name, spec.Group(members), outputCAFile)))
}

var receiverMembers = spec.Group{
	outputURL.Required(), outputUsername, outputPassword,
	spec.Fold("more", spec.NewKey("cert_file", spec.PEM), spec.NewKey("key_file", spec.PEM)),
}

var forwarderSection = spec.NewSection("forward",
	spec.ID,
	spec.OneOf(
		outputKind("mqtt", receiverMembers,
			spec.NewKey("interval", spec.Duration(100*time.Millisecond, time.Hour)).Default(time.Second),
			spec.NewKey("topic", spec.Text).Default("coilwatch"),
			spec.NewKey("client_id", spec.Text),
			spec.NewKey("refresh", spec.Duration(time.Second, timespec.Day)).Default(time.Minute),
		),
		outputKind("remote_write", receiverMembers,
			spec.NewKey("interval", spec.Duration(time.Second, time.Hour)).Default(5*time.Second),
			outputToken, outputHeaders,
			spec.NewKey("max_samples", spec.Int(100, 500_000)).Default(20_000),
		),
	),
	spec.NewKey("stuck_after", spec.Duration(time.Second, 7*timespec.Day)).Default(5*time.Minute),
	spec.NewKey("backfill", spec.Duration(0, 3650*timespec.Day)).Default(0),
)
