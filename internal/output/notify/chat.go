package notify

import (
	"cmp"
	"context"
	"encoding/json"
	"strconv"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/output/outbound"
)

// chatGap is the least time between chat messages. It stays below the strictest rate limit (20 a minute, for
// Telegram groups, DingTalk and WeCom), with room for test messages.
const chatGap = 4 * time.Second

// signingKey is the setting for the secret with which a chat bot verifies a message's signature.
var signingKey = spec.NewKey("secret", spec.Text).Secret()

// chat describes a service that takes a text in a JSON post. The text is plain, so that users'
// names cannot act as markup.
type chat struct {
	maxText int // bytes
	escape  func(string) string
	request func(lines []string) (url string, payload object)
	check   func(outbound.Answer) error // nil if the message was accepted
}

// sender returns a sender for this chat service, with the TLS settings of the channel's section.
func (c chat) sender(m spec.Map) sender {
	client := outbound.NewClient(outbound.ReadTLS(m))
	return sender{gap: chatGap, send: toOne(func(ctx context.Context, m message) error {
		url, payload := c.request(m.fit(c.maxText, c.escape))
		answer, err := post(ctx, client, outbound.Request{URL: url, Body: encode(payload)})
		if err != nil {
			return err
		}
		return c.check(answer)
	})}
}

func text(lines []string) string { return strings.Join(lines, "\n") }

// withoutTags defuses mention tags for WeCom and Feishu, which read <@userid> and <at user_id="all"> even in
// plain text, and have no way to escape them.
var withoutTags = strings.NewReplacer("<", "＜").Replace

// errorCodes gives the meaning of the codes that DingTalk, WeCom and Feishu put in their answers.
type errorCodes map[int]failure

// check reads the code in an answer. A code that is not listed is unclear, unless the HTTP status says more.
func (codes errorCodes) check(answer outbound.Answer) error {
	var reply struct {
		ErrCode    json.Number `json:"errcode"` // a Number may also be in quotes
		ErrMsg     string      `json:"errmsg"`
		Code       json.Number `json:"code"`
		Msg        string      `json:"msg"`
		StatusCode json.Number `json:"StatusCode"` // Feishu's older name for code
	}
	_ = json.Unmarshal([]byte(answer.Body), &reply) // what is not JSON has no code

	code, err := strconv.Atoi(string(cmp.Or(reply.Code, reply.ErrCode, reply.StatusCode)))
	if err != nil {
		return foreignAnswer(answer)
	}
	if code == 0 {
		return statusFailure(answer, "")
	}

	result, listed := codes[code]
	if !listed {
		result.verdict = statusVerdict(answer.Status)
	}
	result.error = i18n.NewError("cause.service_error", "code", strconv.Itoa(code), "cause", cmp.Or(reply.Msg, reply.ErrMsg))
	result.wait = max(result.wait, answer.RetryAfter)
	return result
}
