package records

import (
	"context"

	"github.com/coilwatch/coilwatch/internal/storage/history"
)

// OpenHistory returns the historian of the folder. Only the holder of store.Lock may call it, once.
func (s *Store) OpenHistory(ctx context.Context, options history.Options) (*history.History, error) {
	return history.Open(ctx, s.historyDatabase(), options)
}

// NewHistory is OpenHistory without the loading. See [history.New].
func (s *Store) NewHistory(options history.Options) *history.History {
	return history.New(s.historyDatabase(), options)
}

func (s *Store) historyDatabase() history.Database {
	return history.Database{Dir: s.dir, Reader: s.reader, Write: s.write}
}
