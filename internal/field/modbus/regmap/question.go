package regmap

import (
	"slices"
	"strconv"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/modbus/regmap/sheet"
)

// Question asks the user about something that is ambiguous or missing in the file.
type Question struct {
	Setting Setting
	Key     string // the column, type or table that it is about; "" for a setting of the whole file
	Text    devicedefs.Text
	Cells   []string // samples of what it is about
	Choices []string
	// Example is the start of one row, and Effects says how that row reads with each choice.
	Example string
	Effects map[string]devicedefs.Text

	row *record
	// isContradiction marks a question that may only be a result of another one's provisional answer.
	isContradiction bool
}

// maxQuestions limits the questions of one round, since each choice costs a trial import.
const maxQuestions = 12

// usualTypes are the choices of a question about a type. Any other type is a valid answer too.
var usualTypes = []string{"uint16", "int16", "uint32", "int32", "float32", "bool"}

func (j *job) isAsking(setting Setting) bool {
	return slices.ContainsFunc(j.Questions, func(q Question) bool { return q.Setting == setting })
}

// add adds a question, unless it has been asked already. The arguments are those of the message.
func (j *job) add(q Question, id string, arguments ...string) {
	same := func(other Question) bool { return other.Setting == q.Setting && other.Key == q.Key }
	if len(j.Questions) >= 4*maxQuestions || slices.ContainsFunc(j.Questions, same) {
		return
	}

	q.Text = because(q.Setting, id, arguments...).Text
	if q.Choices == nil {
		q.Choices = q.Setting.Choices()
	}
	j.Questions = append(j.Questions, q)
}

// ask asks for a setting of the whole file. The row is an example.
func (j *job) ask(r *record, setting Setting, id string, arguments ...string) {
	// While the address notation is in question, do not ask about the base or the table, since that answer may
	// decide them too.
	if (setting != Base && setting != Table) || !j.isAsking(Addresses) {
		j.add(Question{Setting: setting, row: r}, id, arguments...)
	}
}

// doubtColumn asks whether a column that contradicts the rest of a row really has its role. Giving the column
// any role settles that.
func (j *job) doubtColumn(r *record, index int, id string, arguments ...string) {
	if c := r.header.Columns[index]; !c.chosen {
		q := Question{Setting: ColumnRole, Key: c.Name(), Cells: c.content.samples(), Choices: roleNames([]Role{c.Role, roleIgnore}), row: r, isContradiction: true}
		j.add(q, id, append(arguments, "column", c.Name())...)
	}
}

// doubtType asks what one of the file's types means, unless the user has said so.
func (j *job) doubtType(r *record, name, id string, arguments ...string) {
	if _, explained := answerFor(j.Types, name); !explained {
		j.add(Question{Setting: TypeName, Key: name, Choices: usualTypes, row: r, isContradiction: true}, id, append(arguments, "cell", name)...)
	}
}

func (j *job) askEncoding(doubt *sheet.EncodingDoubt) {
	q := Question{Setting: Encoding, Effects: map[string]devicedefs.Text{}}
	for _, reading := range doubt.Readings {
		q.Choices = append(q.Choices, reading.Encoding)
		q.Effects[reading.Encoding] = devicedefs.Text{En: reading.Sample}
	}
	q.Choices = append(q.Choices, slices.DeleteFunc(slices.Clone(Encodings), func(name string) bool { return slices.Contains(q.Choices, name) })...)
	j.add(q, "import.ask.encoding")
}

// settleQuestions decides which questions to put to the user, and works out the effect of each choice.
func (j *job) settleQuestions() {
	j.askAboutUnreadColumns()
	j.Questions = j.withEffects(j.Questions)

	if first := slices.DeleteFunc(slices.Clone(j.Questions), func(q Question) bool { return q.isContradiction }); len(first) > 0 {
		j.Questions = first
	}
	if len(j.Questions) > 0 {
		j.Skipped = nil
	} else {
		j.askAboutLosses()
		j.Questions = j.withEffects(j.Questions)
	}

	// Drop the notes about rows while questions are open, since they depend on provisional answers.
	if len(j.Questions) > 0 {
		j.Notes = slices.DeleteFunc(j.Notes, func(note Remark) bool { return !slices.Contains([]Setting{ColumnRole, Encoding, Sheet}, note.Setting) })
	}
}

// askAboutLosses asks about the causes if over a third of the registers were skipped.
func (j *job) askAboutLosses() {
	lost := slices.DeleteFunc(slices.Clone(j.Skipped), func(reason Remark) bool { return !reason.isLoss })
	if len(lost) < 2 || 2*len(lost) <= len(j.records) || j.Settings[Skipped] != "" {
		return
	}

	rows := map[Place]*record{}
	for _, r := range j.rows {
		rows[r.Place] = r
	}
	for _, reason := range lost {
		r := rows[reason.Place]
		switch {
		case reason.Setting == TypeName && reason.key != "":
			j.doubtType(r, reason.key, "import.ask.type")
		case reason.Setting == TableName:
			j.add(Question{Setting: TableName, Key: reason.key, row: r}, "import.ask.table_name", "cell", reason.key)
		case reason.Setting == ColumnRole && reason.key != "":
			index := slices.IndexFunc(r.header.Columns, func(c Column) bool { return c.Name() == reason.key })
			j.doubtColumn(r, index, "import.ask.losses")
		}
	}

	if len(j.Questions) == 0 && len(j.records) > 0 {
		j.ask(nil, Skipped, "import.ask.skipped", "lost", strconv.Itoa(len(lost)), "rows", strconv.Itoa(len(lost)+len(j.records)))
	}
}
