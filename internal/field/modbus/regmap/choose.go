package regmap

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/field/modbus/regmap/sheet"
)

func (j *job) chooseSheets(all []sheet.Sheet) ([]sheet.Sheet, error) {
	var chosen []sheet.Sheet
	wanted := j.Settings[Sheet]
	for _, s := range all {
		j.Sheets = append(j.Sheets, s.Name)
		switch {
		case wanted == "" && s.Hidden:
			j.note(nil, Sheet, "import.note.hidden_sheet", "name", s.Name)
		case wanted == "" || strings.EqualFold(strings.TrimSpace(s.Name), strings.TrimSpace(wanted)):
			chosen = append(chosen, s)
		}
	}

	if wanted != "" && len(chosen) == 0 {
		return nil, i18n.NewError("import.bad_choice", "setting", string(Sheet), "value", wanted, "choices", strings.Join(j.Sheets, ", "))
	}
	return chosen, nil
}

// chooseUnit finds the unit ids, and keeps the rows of the one that was asked for.
func (j *job) chooseUnit() error {
	for _, r := range j.records {
		if id, ok := parseWhole(cmp.Or(r.unitID, r.cell(roleUnitID))); ok && id >= 0 && id <= 255 {
			if r.unitID = strconv.FormatInt(id, 10); !slices.Contains(j.UnitIDs, r.unitID) {
				j.UnitIDs = append(j.UnitIDs, r.unitID)
			}
		}
	}

	wanted := j.Settings[UnitID]
	switch {
	case wanted == "" && len(j.UnitIDs) > 1:
		j.note(nil, UnitID, "import.note.units", "ids", strings.Join(j.UnitIDs, ", "))
	case wanted != "" && !slices.Contains(j.UnitIDs, wanted):
		return i18n.NewError("import.bad_choice", "setting", string(UnitID), "value", wanted, "choices", strings.Join(j.UnitIDs, ", "))
	case wanted != "":
		j.each(func(r *record) *Remark {
			if r.unitID != "" && r.unitID != wanted {
				return leftOut
			}
			r.unitID = ""
			return nil
		})
	}
	return nil
}
