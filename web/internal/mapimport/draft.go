package mapimport

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/internal/field/modbus/regmap"
)

// The kinds of correction. A correction edits the imported profile, for changes that no answer to an import
// question can express.
const (
	addressShift regmap.Setting = "address-shift" // added to every address
	everyOrder   regmap.Setting = "every-order"   // of every number of several registers, whatever the file says
	pointType    regmap.Setting = "point-type"
	pointOrder   regmap.Setting = "point-order"
	pointScale   regmap.Setting = "point-scale"
	pointMin     regmap.Setting = "min"
	pointMax     regmap.Setting = "max"
)

var (
	// fileSettings have one answer for the whole file. The page shows them in this order.
	fileSettings = []regmap.Setting{
		regmap.Sheet, regmap.UnitID, regmap.Table, regmap.Base, regmap.Addresses, regmap.Factor, regmap.Order, regmap.Limits, regmap.CoilBits,
		regmap.Remarks, regmap.Skipped, regmap.Encoding,
	}
	keyedSettings = []regmap.Setting{regmap.ColumnRole, regmap.TypeName, regmap.TableName}

	mapCorrections   = []regmap.Setting{addressShift, everyOrder}
	pointCorrections = []regmap.Setting{pointType, pointOrder, pointScale, pointMin, pointMax}
)

// topic is what an answer or a correction is about.
type topic struct {
	setting regmap.Setting
	key     string // a column, type, table or point; "" for the whole file
}

// field returns the name of the topic's field in the form.
func (t topic) field() string {
	if t.key == "" {
		return "set:" + string(t.setting)
	}
	return string(t.setting) + ":" + t.key
}

// topicOf is the inverse of field. It reports false for a field that is neither an answer nor a correction.
func topicOf(field string) (topic, bool) {
	prefix, key, _ := strings.Cut(field, ":")
	if prefix == "set" {
		setting := regmap.Setting(key)
		return topic{setting: setting}, slices.Contains(fileSettings, setting) || slices.Contains(mapCorrections, setting)
	}

	setting := regmap.Setting(prefix)
	return topic{setting, key}, key != "" && (slices.Contains(keyedSettings, setting) || slices.Contains(pointCorrections, setting))
}

func (t topic) isCorrection() bool {
	return slices.Contains(mapCorrections, t.setting) || slices.Contains(pointCorrections, t.setting)
}

// change sets an answer or a correction, or clears it if the value is "".
type change struct {
	topic
	value string
}

// draft is an uploaded file together with the user's answers, corrections and confirmations.
type draft struct {
	data               []byte
	fileName, id, name string
	said               map[topic]string // answers and corrections
	confirmed          []string         // the ids of proposals

	// needsColumns makes an answer about a column that the file lacks an error.
	needsColumns bool
}

// with returns a copy of the draft with some changes.
func (d draft) with(changes ...change) draft {
	d.said = maps.Clone(d.said)
	for _, c := range changes {
		d.said[c.topic] = c.value
		if c.value == "" {
			delete(d.said, c.topic)
		}
	}
	return d
}

// answers returns what the user has said about the file, without the corrections.
func (d draft) answers() regmap.Answers {
	var answers regmap.Answers
	for t, value := range d.said {
		if !t.isCorrection() {
			answers = answers.With(t.setting, t.key, value)
		}
	}
	return answers
}

func (d draft) options() regmap.Options {
	options := regmap.Options{ID: d.id, Name: d.name, FileName: d.fileName}
	if d.needsColumns {
		options.Answers = d.answers()
	} else {
		options.Saved = d.answers()
	}
	return options
}

// topics returns the topics that have an answer or a correction, in a fixed order.
func (d draft) topics() []topic {
	return slices.SortedFunc(maps.Keys(d.said), func(a, b topic) int { return strings.Compare(a.field(), b.field()) })
}

// changesOf converts saved answers to a list of changes.
func changesOf(answers regmap.Answers) (changes []change) {
	for setting, value := range answers.Settings {
		changes = append(changes, change{topic{setting: setting}, value})
	}
	for column, role := range answers.Columns {
		changes = append(changes, change{topic{regmap.ColumnRole, column}, string(role)})
	}
	for name, meaning := range answers.Types {
		changes = append(changes, change{topic{regmap.TypeName, name}, meaning})
	}
	for name, table := range answers.Tables {
		changes = append(changes, change{topic{regmap.TableName, name}, table})
	}
	return changes
}

// check returns an error if the value is not valid for its topic.
func (c change) check() error {
	if c.isCorrection() {
		return checkCorrection(c)
	}

	saved, err := json.Marshal(regmap.Answers{}.With(c.setting, c.key, c.value))
	if err == nil {
		_, err = regmap.ParseAnswers(saved)
	}
	return err
}
