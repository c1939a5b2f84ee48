package records

import (
	"context"

	"github.com/coilwatch/coilwatch/internal/storage/history"
)

// OpenHistory returns the historian of the folder. Only the holder of store.Lock may call it, once.
func (s *Store) OpenHistory(ctx context.Context, options history.Options) (*history.History, error) {
	return history.Open(ctx, history.Database{Dir: s.dir, Reader: s.reader, Write: s.write}, options)
}
