package notify

import (
	"time"

	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/output/outbound"
)

var weCom = kind{Name: "wecom", Keys: spec.Group{outbound.URLKey, outbound.CAFile}, Read: readWeCom}

func readWeCom(m spec.Map) sender {
	url := outbound.URLKey.Read(m)
	return chat{
		maxText: 2048,
		escape:  withoutTags,
		request: func(lines []string) (string, object) {
			return url, object{"msgtype": "text", "text": object{"content": text(lines)}}
		},
		check: weComCodes.check,
	}.sender(m)
}

var weComCodes = errorCodes{
	-1:    {verdict: tryLater},                    // busy
	45009: {verdict: tryLater, wait: time.Minute}, // over the limit for a minute
	45033: {verdict: tryLater},                    // too many calls at once

	40058: {verdict: textRefused}, // an invalid parameter, such as the content
	44004: {verdict: textRefused}, // no content
	45002: {verdict: tooLarge},

	93000: {verdict: addressRefused}, // an invalid URL, or the robot has left the group
	93001: {verdict: addressRefused}, // the group allows no robots
	93004: {verdict: addressRefused}, // the robot is disabled
}
