package i18n

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// Message is a sentence that can be stored now and rendered later in each reader's language and units. It is
// stored as two strings and can be compared with ==. The zero Message is empty.
type Message struct {
	// En is for logs and programs, and for readers if Data cannot be rendered.
	En string
	// Data is empty if only the English is known. That English is translated as [Cause] does it.
	Data Data
}

// NewMessage returns the catalogue's message with the given id. The arguments are names and values
// in turn. A value is a Message, a [Quantity], a devicedefs.Text, an error or a time.Time. Any other
// is printed, and stays as it is for every reader, except that a string named "cause" is [Foreign].
func NewMessage(id string, arguments ...any) Message { return newNode(id, arguments).message() }

// NewText is NewMessage for callers that store the text in both languages as well as the message data.
func NewText(id string, arguments ...any) (devicedefs.Text, Data) {
	root := newNode(id, arguments)
	return root.text(), root.encode()
}

// Literal returns a text that is never translated or parsed, such as one that a user wrote.
func Literal(text string) Message {
	if text == "" {
		return Message{}
	}
	return Message{En: text, Data: Verbatim}
}

// Local returns a text that already has its translation, such as a name from a profile.
func Local(text devicedefs.Text) Message {
	if text.Zh == "" {
		return Literal(text.En)
	}
	return textNode(text).message()
}

// Foreign returns a message for text that came from another program or the operating system.
func Foreign(english string) Message {
	return node{Cause: english}.message()
}

// Join joins the non-empty messages with a separator. In Chinese, ": " and "; " are replaced by their Chinese
// forms.
func Join(separator string, messages ...Message) Message {
	var joined node
	var english []string
	for _, m := range messages {
		if m.En != "" {
			joined.add(separator, m.node())
			english = append(english, m.En)
		}
	}
	if len(english) == 0 {
		return Message{}
	}
	return Message{En: strings.Join(english, separator), Data: joined.simplest().encode()}
}

// String returns the English.
func (m Message) String() string { return m.En }

// For returns the message in the language and units of the reader in ctx.
func (m Message) For(ctx context.Context) string { return m.render(readerOf(ctx)) }

// In returns the message in a language, with each quantity in its own unit.
func (m Message) In(language devicedefs.Language) string { return m.render(reader{language: language}) }

// Text returns the message in both languages.
func (m Message) Text() devicedefs.Text {
	if m.En == "" || m.Data == Verbatim {
		return devicedefs.Text{En: m.En}
	}
	return devicedefs.Text{En: m.En, Zh: m.In(devicedefs.Chinese)}
}

func (m Message) render(r reader) string {
	if m.En == "" {
		return ""
	}
	text, complete := m.node().render(r)
	if !complete {
		return m.En
	}
	return text
}

func (m Message) node() node {
	if m.Data == "" {
		return node{Cause: m.En}
	}
	root, valid := m.Data.decode()
	if !valid || m.Data == Verbatim {
		return node{Text: m.En}
	}
	return root
}

// FirstLine returns the message up to its first line break, such as the first of some joined errors.
func (m Message) FirstLine() Message {
	if !strings.Contains(m.En, "\n") {
		return m
	}

	first := m.node()
	end := slices.IndexFunc(first.Parts, func(part node) bool { return part.Separator == "\n" })
	if end > 0 {
		first.Parts = first.Parts[:end]
	}
	if text := first.text(); strings.Contains(text.En, "\n") {
		return Local(FirstLine(text))
	}
	return first.simplest().message()
}

// LastClause returns the message after its last ": ", which in a chain of wrapped errors is the first cause.
func (m Message) LastClause() Message {
	at := strings.LastIndex(m.En, ": ")
	if at < 0 {
		return m
	}

	english := m.En[at+len(": "):]
	parts := m.node().Parts
	for i := range parts {
		tail := node{Parts: slices.Clone(parts[i:])}
		tail.Parts[0].Separator = ""
		if tail.english() == english {
			return tail.simplest().message()
		}
	}
	return Foreign(english)
}

// Conceal applies hide to the English text, and makes sure that the secrets it removes are gone from the data
// too. Hide may depend on the words around a secret, and a secret may span arguments, so data is kept only
// where it renders as the concealed English. The rest becomes [Foreign].
func (m Message) Conceal(hide func(string) string) Message {
	concealed := hide(m.En)
	switch {
	case concealed == m.En:
		return m
	case m.Data == Verbatim:
		return Literal(concealed)
	}

	root := m.node()
	if edited := root.editTexts(hide); edited.english() == concealed {
		return edited.message()
	}

	var kept node
	rest := concealed
	separator := ""
	for i := 0; i+1 < len(root.Parts); i++ {
		next := root.Parts[i+1].Separator
		after, intact := strings.CutPrefix(rest, root.Parts[i].english()+next)
		if !intact {
			break
		}
		kept.add(separator, root.Parts[i])
		rest = after
		separator = next
	}
	kept.add(separator, node{Cause: rest})
	return Message{En: concealed, Data: kept.simplest().encode()}
}

// newNode keeps only the arguments that the message names, so nothing is stored that is not shown.
func newNode(id string, arguments []any) node {
	made := node{ID: id}
	form := catalogue()[id].En
	for pair := range slices.Chunk(arguments, 2) {
		name, _ := pair[0].(string)
		if len(pair) < 2 || !strings.Contains(form, argumentStart+name+argumentEnd) {
			continue
		}
		if made.Arguments == nil {
			made.Arguments = map[string]node{}
		}
		made.Arguments[name] = argumentNode(name, pair[1])
	}
	return made
}

func argumentNode(name string, value any) node {
	switch value := value.(type) {
	case Message:
		return value.node()
	case Quantity:
		return node{Quantity: value}
	case devicedefs.Text:
		return textNode(value)
	case time.Time:
		return node{Time: value.UTC().Format(time.RFC3339)}
	case error:
		return errorNode(value)
	case nil:
		return node{}
	case string:
		if name == causeArgument {
			return node{Cause: value}
		}
		return node{Text: value}
	}
	if described, known := modbusNode(value); known {
		return described
	}
	return node{Text: fmt.Sprint(value)}
}

func textNode(text devicedefs.Text) node { return node{Text: text.String(), Zh: text.Zh} }
