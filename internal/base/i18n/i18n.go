// Package i18n holds every sentence that people read, in English and Simplified Chinese.
//
// Each file in messages/ maps an id to its forms: en, zh, and for counted things "one", the
// English singular. A form names its arguments as {{.name}}. The argument "cause" takes the
// English text of an error, and shows it as Cause does.
//
// T, In and Text make a sentence at once. A sentence that is stored is a Message, which keeps its id
// and arguments until someone reads it. English is matched only in match.go and glossary.go.
package i18n

import (
	"bytes"
	"context"
	"fmt"
	"io/fs"
	"strconv"
	"sync"

	goi18n "github.com/nicksnyder/go-i18n/v2/i18n"
	"go.yaml.in/yaml/v3"
	"golang.org/x/text/language"

	"github.com/coilwatch/coilwatch/devicedefs"
)

const causeArgument = "cause"

type forms struct {
	En  string `yaml:"en"`
	One string `yaml:"one"`
	Zh  string `yaml:"zh"`
}

func readCatalogue() (map[string]forms, error) {
	names, err := fs.Glob(files, "messages/*.yaml")
	if err != nil {
		return nil, err
	}
	all := map[string]forms{}
	for _, name := range names {
		data, err := fs.ReadFile(files, name)
		if err != nil {
			return nil, err
		}
		var messages map[string]forms
		decoder := yaml.NewDecoder(bytes.NewReader(data))
		decoder.KnownFields(true)
		if err := decoder.Decode(&messages); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		for id, message := range messages {
			if _, taken := all[id]; taken {
				return nil, fmt.Errorf("%s: message %s is also in another file", name, id)
			}
			all[id] = message
		}
	}
	return all, nil
}

var catalogue = sync.OnceValue(func() map[string]forms {
	messages, err := readCatalogue()
	if err != nil {
		panic(err) // the files are compiled in, and a test reads them
	}
	return messages
})

var localizers = sync.OnceValue(func() map[devicedefs.Language]*goi18n.Localizer {
	bundle := goi18n.NewBundle(language.English)
	chinese := language.MustParse(string(devicedefs.Chinese))
	for id, message := range catalogue() {
		one := message.One
		if one == "" {
			one = message.En
		}
		bundle.MustAddMessages(language.English, &goi18n.Message{ID: id, One: one, Other: message.En})
		bundle.MustAddMessages(chinese, &goi18n.Message{ID: id, Other: message.Zh})
	}
	return map[devicedefs.Language]*goi18n.Localizer{
		devicedefs.English: goi18n.NewLocalizer(bundle, string(devicedefs.English)),
		devicedefs.Chinese: goi18n.NewLocalizer(bundle, string(devicedefs.Chinese)),
	}
})

// In returns a message in one language. The arguments are names and values in turn.
func In(lang devicedefs.Language, id string, arguments ...string) string {
	return localize(lang, &goi18n.LocalizeConfig{MessageID: id}, arguments)
}

// T returns a message in the context's language.
func T(ctx context.Context, id string, arguments ...string) string {
	return In(Language(ctx), id, arguments...)
}

// Or returns a message in the context's language, or fallback if the catalogue lacks the id. It is for ids
// built from stored data.
func Or(ctx context.Context, id, fallback string) string {
	if text := T(ctx, id); text != id {
		return text
	}
	return fallback
}

// N returns a message about count things, which it can name as {{.count}}.
func N(ctx context.Context, id string, count int, arguments ...string) string {
	config := &goi18n.LocalizeConfig{MessageID: id, PluralCount: count}
	return localize(Language(ctx), config, append([]string{"count", strconv.Itoa(count)}, arguments...))
}

func localize(lang devicedefs.Language, config *goi18n.LocalizeConfig, arguments []string) string {
	if len(arguments) > 0 {
		data := make(map[string]string, len(arguments)/2)
		for i := 0; i+1 < len(arguments); i += 2 {
			data[arguments[i]] = arguments[i+1]
		}
		if cause, given := data[causeArgument]; given {
			data[causeArgument] = Cause(lang, cause)
		}
		config.TemplateData = data
	}
	text, err := localizers()[lang].Localize(config)
	if err != nil {
		return config.MessageID
	}
	return text
}

// Text returns a message in both languages, for callers that store it or show it later.
func Text(id string, arguments ...string) devicedefs.Text {
	return Compose(id, func(devicedefs.Language) []string { return arguments })
}

// Compose is Text for arguments that themselves differ by language.
func Compose(id string, arguments func(devicedefs.Language) []string) devicedefs.Text {
	return devicedefs.Text{
		En: In(devicedefs.English, id, arguments(devicedefs.English)...),
		Zh: In(devicedefs.Chinese, id, arguments(devicedefs.Chinese)...),
	}
}
