package notify

import (
	"context"
	"encoding/base64"
	"encoding/json"
	"errors"
	"net/http"
	"net/url"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// chatGap keeps below the strictest rate, the 20 messages a minute of Telegram's groups, DingTalk
// and WeCom, with room for tests.
const chatGap = 4 * time.Second

// service is one chat service's rules. Each is sent plain text, in which markup has the least to act on.
type service struct {
	limit  int // bytes of text
	escape func(string) string
	build  func(channel Channel, lines []string, now time.Time) (address string, payload object)
	judge  func(answer) error
}

// WeCom reads <@userid> and Feishu <at user_id="all"> even in plain text, and neither has an escape.
var withoutTags = strings.NewReplacer("<", "＜").Replace

var services = map[Kind]service{
	Slack:    {4000, strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;").Replace, buildSlack, judgeSlack},
	Teams:    {6000, strings.NewReplacer("{{", "{\u200b{", "<", "＜").Replace, buildTeams, judgeTeams}, // of 28 kB in all
	Telegram: {4096, strings.NewReplacer("@", "＠").Replace, buildTelegram, judgeTelegram},
	DingTalk: {4000, unescaped, buildDingTalk, judgeByCode},
	WeCom:    {2048, withoutTags, buildWeCom, judgeByCode},
	Feishu:   {8000, withoutTags, buildFeishu, judgeByCode}, // of 20 kB in all
}

func chatSender(channel Channel) sender {
	client, rules := newClient(channel.Roots), services[channel.Kind]
	return func(ctx context.Context, m message) error {
		address, payload := rules.build(channel, m.fit(rules.limit, rules.escape), time.Now())
		got, err := request(ctx, client, http.MethodPost, address, nil, encode(payload))
		if err != nil {
			return err
		}
		return rules.judge(got)
	}
}

func text(lines []string) string { return strings.Join(lines, "\n") }

// errStranger is what a proxy's login page or a mistyped URL comes to.
var errStranger = errors.New("the answer is not the service's own: check the URL, and any proxy on the way")

func buildSlack(channel Channel, lines []string, _ time.Time) (string, object) {
	return channel.URL, object{"text": text(lines), "mrkdwn": false}
}

func judgeSlack(got answer) error {
	words := strings.TrimSpace(string(got.body))
	if err := got.failure(words); err != nil || words == "ok" {
		return err
	}
	return errStranger
}

// buildTeams makes an Adaptive Card of RichTextBlocks, which unlike TextBlocks take no Markdown.
func buildTeams(channel Channel, lines []string, _ time.Time) (string, object) {
	var blocks []object
	for i, line := range lines {
		run := object{"type": "TextRun", "text": line}
		if i == 0 {
			run["weight"] = "Bolder"
		}
		if line != "" {
			blocks = append(blocks, object{"type": "RichTextBlock", "inlines": []object{run}})
		}
	}
	return channel.URL, object{"type": "message", "attachments": []object{{
		"contentType": "application/vnd.microsoft.card.adaptive",
		"content":     object{"type": "AdaptiveCard", "version": "1.2", "body": blocks},
	}}}
}

var teamsError = regexp.MustCompile(`returned HTTP error (\d{3})`)

// judgeTeams takes a workflow's empty 202 and a connector's "1". A connector reports failure inside a 200.
func judgeTeams(got answer) error {
	if inner := teamsError.FindSubmatch(got.body); inner != nil {
		got.status, _ = strconv.Atoi(string(inner[1]))
	}
	words := strings.TrimSpace(string(got.body))
	if err := got.failure(words); err != nil || words == "" || words == "1" {
		return err
	}
	return i18n.NewError("cause.service_says", "cause", words)
}

func buildTelegram(channel Channel, lines []string, _ time.Time) (string, object) {
	return strings.TrimSuffix(channel.URL, "/") + "/bot" + channel.Secret + "/sendMessage",
		object{"chat_id": channel.Chat, "text": text(lines), "link_preview_options": object{"is_disabled": true}}
}

func judgeTelegram(got answer) error {
	var said struct {
		OK          bool   `json:"ok"`
		Description string `json:"description"`
		Parameters  struct {
			RetryAfter int32 `json:"retry_after"`
		} `json:"parameters"`
	}
	_ = json.Unmarshal(got.body, &said) // what is not JSON is not OK
	switch {
	case said.OK:
		return nil
	case said.Description != "":
		return refusal{error: i18n.NewError("cause.service_says", "cause", said.Description), wait: time.Duration(said.Parameters.RetryAfter) * time.Second}
	}
	return strangeAnswer(got)
}

func strangeAnswer(got answer) error {
	if err := got.failure(""); err != nil {
		return err
	}
	return errStranger
}

func buildWeCom(channel Channel, lines []string, _ time.Time) (string, object) {
	return channel.URL, object{"msgtype": "text", "text": object{"content": text(lines)}}
}

// buildDingTalk signs the time in milliseconds and the secret, with the secret as the key, in the URL.
func buildDingTalk(channel Channel, lines []string, now time.Time) (string, object) {
	address, payload := buildWeCom(channel, lines, now)
	if channel.Secret != "" {
		timestamp, separator := strconv.FormatInt(now.UnixMilli(), 10), "?"
		if strings.Contains(address, "?") {
			separator = "&"
		}
		signature := base64.StdEncoding.EncodeToString(sign(channel.Secret, timestamp+"\n"+channel.Secret))
		address += separator + url.Values{"timestamp": {timestamp}, "sign": {signature}}.Encode()
	}
	return address, payload
}

// buildFeishu signs nothing, with the time in seconds and the secret as the key, in the body.
func buildFeishu(channel Channel, lines []string, now time.Time) (string, object) {
	payload := object{"msg_type": "text", "content": object{"text": text(lines)}}
	if channel.Secret != "" {
		timestamp := strconv.FormatInt(now.Unix(), 10)
		payload["timestamp"] = timestamp
		payload["sign"] = base64.StdEncoding.EncodeToString(sign(timestamp+"\n"+channel.Secret, ""))
	}
	return channel.URL, payload
}

// throttled is how long to keep quiet after each code for "too fast". DingTalk bars a robot for 10 minutes.
var throttled = map[int]time.Duration{
	130101: 10 * time.Minute, // DingTalk
	410100: 10 * time.Minute, // DingTalk
	45009:  time.Minute,      // WeCom
	11232:  10 * time.Second, // Feishu
}

// judgeByCode reads the verdict that DingTalk, WeCom and Feishu put inside an HTTP 200.
func judgeByCode(got answer) error {
	var said struct {
		ErrCode *int   `json:"errcode"`
		ErrMsg  string `json:"errmsg"`
		Code    *int   `json:"code"`
		Msg     string `json:"msg"`
	}
	_ = json.Unmarshal(got.body, &said) // what is not JSON has no code
	if said.Code == nil {
		said.Code, said.Msg = said.ErrCode, said.ErrMsg
	}
	switch {
	case said.Code == nil:
		return strangeAnswer(got)
	case *said.Code != 0:
		words := i18n.NewError("cause.service_error", "code", strconv.Itoa(*said.Code), "cause", said.Msg)
		return refusal{error: words, wait: max(got.wait, throttled[*said.Code])}
	}
	return got.failure("")
}
