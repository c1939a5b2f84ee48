package spec

import (
	"net/mail"
	"net/url"

	"golang.org/x/net/http/httpguts"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

// Bilingual is one text for all languages, or {en: ..., zh: ...}. A language that is left out
// keeps the text of the default.
var Bilingual = Type[devicedefs.Text]{shape: Shape{Kind: KindBilingual}, read: readBilingual}

// BilingualKeys are the keys of a Bilingual text that is written as a map.
var BilingualKeys = []string{"en", "zh"}

func readBilingual(n yamlfile.Node, fallback devicedefs.Text) devicedefs.Text {
	if !n.IsMap() {
		if text, _ := n.Word(); text != "" {
			return devicedefs.Text{En: text}
		}
		return fallback
	}

	m := n.Map(BilingualKeys...)
	en, _ := m.Get("en").Word()
	zh, _ := m.Get("zh").Word()

	// A default without Chinese is only a placeholder, such as the point's key, so drop it when a Chinese text
	// is given.
	if fallback.Zh == "" && zh != "" {
		fallback.En = ""
	}
	if en != "" {
		fallback.En = en
	}
	if zh != "" {
		fallback.Zh = zh
	}
	return fallback
}

// Priority is the priority of an alarm.
var Priority = Enum(devicedefs.Critical, devicedefs.High, devicedefs.Medium, devicedefs.Low)

// Language is the language of messages.
var Language = Type[devicedefs.Language]{
	shape: Shape{Kind: KindChoice, Choices: []string{"en", "zh-CN"}, Aliases: []string{"zh"}},
	read: func(n yamlfile.Node, fallback devicedefs.Language) devicedefs.Language {
		switch n.Choice("", "en", "zh-CN", "zh") {
		case "":
			return fallback
		case "en":
			return devicedefs.English
		default:
			return devicedefs.Chinese
		}
	},
}

// URL is an http or https address. Its error never shows the value, which may be a credential.
var URL = Convert(Text, func(n yamlfile.Node, text string) (string, bool) {
	parsed, err := url.Parse(text)
	if err != nil || parsed.Hostname() == "" || (parsed.Scheme != "http" && parsed.Scheme != "https") {
		n.Mistake("mistake.not_url")
	}
	return text, true
}).As(FormatURL)

// Mailbox is an email address, with or without a name.
var Mailbox = Convert(Text, func(n yamlfile.Node, text string) (string, bool) {
	if _, err := mail.ParseAddress(text); err != nil {
		n.Mistake("mistake.mailbox")
	}
	return text, true
}).As(FormatMailbox)

// Headers is a table of HTTP headers.
var Headers = Type[map[string]string]{shape: Table(Text).shape, read: func(n yamlfile.Node, _ map[string]string) map[string]string {
	headers := map[string]string{}
	for entry, value := range Table(Text).read(n, nil) {
		name := entry.Key.Text()
		headers[name] = value
		if !httpguts.ValidHeaderFieldName(name) || !httpguts.ValidHeaderFieldValue(value) {
			entry.Key.Mistake("mistake.header")
		}
	}
	return headers
}}

// File is the path of a file. A relative path is resolved against the folder of the file that contains it.
var File = Convert(Text, func(n yamlfile.Node, path string) (string, bool) {
	return n.ResolvePath(path), path != ""
}).As(FormatFile)

// Folder is the path of a folder, resolved in the same way as File.
var Folder = File.As(FormatFolder)

// PEM is the content of a File of certificates or keys, or nil if it cannot be read. Windows may
// have saved it with a byte-order mark or as UTF-16.
var PEM = Convert(File, func(_ yamlfile.Node, path string) ([]byte, bool) {
	content, err := yamlfile.ReadLimited(path)
	if err != nil {
		return nil, false
	}

	text, _, err := yamlfile.Unwrap(path, content)
	if err != nil { // the comments in a bundle can be in any encoding
		return content, true
	}
	return []byte(text), true
})
