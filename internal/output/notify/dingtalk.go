package notify

import (
	"encoding/base64"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/output/outbound"
)

var dingTalk = kind{Name: "dingtalk", Keys: spec.Group{outbound.URLKey, signingKey, outbound.CAFile}, Read: readDingTalk}

func readDingTalk(m spec.Map) sender {
	address, secret := outbound.URLKey.Read(m), signingKey.Read(m)
	return chat{
		maxText: 4000,
		escape:  unescaped,
		request: func(lines []string) (string, object) {
			return signDingTalk(address, secret, time.Now()), object{"msgtype": "text", "text": object{"content": text(lines)}}
		},
		check: dingTalkCodes.check,
	}.sender(m)
}

// dingTalkCodes classifies DingTalk's error codes. It leaves out 310000, which can mean a wrong signature, a
// wrong source address, or a text without the robot's keyword.
var dingTalkCodes = errorCodes{
	-1:     {verdict: tryLater},                         // busy
	130101: {verdict: tryLater, wait: 10 * time.Minute}, // too fast: the robot is barred for that long
	410100: {verdict: tryLater, wait: 10 * time.Minute}, // the same

	430101: {verdict: textRefused}, // an unsafe link
	430102: {verdict: textRefused}, // unsuitable text
	430103: {verdict: textRefused}, // an unsuitable picture
	430104: {verdict: textRefused}, // unsuitable content

	300005: {verdict: addressRefused}, // no such token
	400013: {verdict: addressRefused}, // the group is dissolved
	400101: {verdict: addressRefused}, // no such token
	400102: {verdict: addressRefused}, // the robot is disabled
	400106: {verdict: addressRefused}, // no such robot
}

// signDingTalk adds a signature to a URL. It covers the time in milliseconds and the secret.
func signDingTalk(address, secret string, now time.Time) string {
	if secret == "" {
		return address
	}

	timestamp := strconv.FormatInt(now.UnixMilli(), 10)
	signature := base64.StdEncoding.EncodeToString(sign(secret, timestamp+"\n"+secret))
	query := url.Values{"timestamp": {timestamp}, "sign": {signature}}.Encode()
	if strings.Contains(address, "?") {
		return address + "&" + query
	}
	return address + "?" + query
}
