package identify

import (
	"context"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
)

// maxWalked bounds the walk of one column, which may hold many objects for each row.
const maxWalked = 40 * profile.MaxRows

// Rows is the rows that an agent has in a table, in its own order.
type Rows struct {
	InUse []string // those that pass the table's test
	// Listed also includes the rows that fail the table's test, such as a phase at 0 V. A row counts as gone
	// only when it is no longer listed.
	Listed []string
}

// FindRows asks an agent for its rows of a table whose Find is not nil.
func FindRows(ctx context.Context, client *snmp.Client, table *profile.Table) (Rows, error) {
	column, suffix, _ := strings.Cut(table.Find.Source, "."+driver.RowIndex)

	var rows Rows
	walked := 0
	for value, err := range client.WalkAfter(ctx, column, column) {
		if err != nil {
			return Rows{}, err
		}

		index, _ := snmp.IndexUnder(column, value.OID)
		if row, isRow := strings.CutSuffix(index, suffix); isRow {
			rows.Listed = append(rows.Listed, row)
			if snmp.Holds(table.Find, value) {
				rows.InUse = append(rows.InUse, row)
			}
		}

		walked++
		if walked > maxWalked || len(rows.InUse) > profile.MaxRows {
			return Rows{}, i18n.NewError("cause.snmp_too_many_rows", "table", table.Key, "most", strconv.Itoa(profile.MaxRows))
		}
	}
	return rows, nil
}
