package notify

import (
	"encoding/base64"
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/output/outbound"
)

var feishu = kind{Name: "feishu", Keys: spec.Group{outbound.URLKey, signingKey, outbound.CAFile}, Read: readFeishu}

func readFeishu(m spec.Map) sender {
	url, secret := outbound.URLKey.Read(m), signingKey.Read(m)
	return chat{
		maxText: 8000, // the whole post may have 20 kB
		escape:  withoutTags,
		request: func(lines []string) (string, object) { return url, feishuPayload(lines, secret, time.Now()) },
		check:   feishuCodes.check,
	}.sender(m)
}

// feishuCodes classifies Feishu's error codes. It leaves out 9499, which means both a bad request and too many
// requests.
var feishuCodes = errorCodes{
	11232: {verdict: tryLater, wait: 10 * time.Second}, // too fast

	19024: {verdict: textRefused}, // the text lacks the robot's keyword

	19001: {verdict: addressRefused}, // an invalid token
	19021: {verdict: addressRefused}, // a wrong signature or time
	19022: {verdict: addressRefused}, // the source address is not allowed
}

// feishuPayload builds the request body. Its signature is the HMAC of an empty text, keyed by the time in
// seconds and the secret.
func feishuPayload(lines []string, secret string, now time.Time) object {
	payload := object{"msg_type": "text", "content": object{"text": text(lines)}}
	if secret != "" {
		timestamp := strconv.FormatInt(now.Unix(), 10)
		payload["timestamp"] = timestamp
		payload["sign"] = base64.StdEncoding.EncodeToString(sign(timestamp+"\n"+secret, ""))
	}
	return payload
}
