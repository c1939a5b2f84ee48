package history

import (
	"context"
	"database/sql"
	"fmt"

	"github.com/coilwatch/coilwatch/internal/storage/history/codec"
	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
)

// CountDamaged checks every chunk and rollup of a database that no server is using, and returns
// how many do not match their checksums.
func CountDamaged(ctx context.Context, db *sql.DB) (damaged int, err error) {
	for _, t := range []*tier{rawTier, rollupTier} {
		err := sqlitefile.EachRow(ctx, db, func(rows *sql.Rows) error {
			var label codec.Label
			var number int
			var pack sql.RawBytes
			if err := rows.Scan(&label.Stream, &label.First, &number, &pack); err != nil {
				return err
			}
			if label.Column = (number - 1) * t.pointsPerPack; number == timelinePack {
				label.Column = timelineColumn
			}
			damaged += codec.CountDamaged(pack, label)
			return nil
		}, fmt.Sprintf(`SELECT s.stream, s.first_ms, p.id - (s.id << %[1]d), p.data FROM %[2]s p JOIN %[3]s s ON s.id = p.id >> %[1]d`,
			packBits, t.packs, t.spans))
		if err != nil {
			return 0, err
		}
	}
	return damaged, nil
}
