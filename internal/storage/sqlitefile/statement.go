package sqlitefile

import (
	"context"
	"database/sql/driver"
	"errors"
)

type sqliteStatement interface {
	driver.Stmt
	driver.StmtExecContext
	driver.StmtQueryContext
}

// statement is a prepared statement whose calls can be abandoned.
type statement struct {
	conn   *conn
	query  string
	sqlite sqliteStatement
}

func (c *conn) Prepare(query string) (driver.Stmt, error) {
	return c.PrepareContext(context.Background(), query)
}

func (c *conn) PrepareContext(ctx context.Context, query string) (driver.Stmt, error) {
	s := &statement{conn: c, query: query}

	err := c.call(ctx, OpPrepare, query, func() error {
		prepared, err := c.sqlite.PrepareContext(c.running, query)
		if err != nil {
			return err
		}

		c.open[prepared] = true
		s.sqlite = prepared.(sqliteStatement) // The driver has one type of statement.
		return nil
	})
	if err != nil {
		return nil, err
	}
	return s, nil
}

func (s *statement) ExecContext(ctx context.Context, args []driver.NamedValue) (driver.Result, error) {
	return s.conn.exec(ctx, s.query, func() (driver.Result, error) { return s.sqlite.ExecContext(s.conn.running, args) })
}

func (s *statement) QueryContext(ctx context.Context, args []driver.NamedValue) (driver.Rows, error) {
	return s.conn.query(ctx, s.query, func() (driver.Rows, error) { return s.sqlite.QueryContext(s.conn.running, args) })
}

func (s *statement) Close() error {
	s.conn.cleanUp(OpRelease, func() error {
		delete(s.conn.open, s.sqlite)
		return s.sqlite.Close()
	})
	return nil
}

// NumInput leaves the counting of arguments to SQLite.
func (*statement) NumInput() int { return -1 }

// Package sql calls the methods that take a context in place of these two.
func (*statement) Exec([]driver.Value) (driver.Result, error) { return nil, errors.ErrUnsupported }
func (*statement) Query([]driver.Value) (driver.Rows, error)  { return nil, errors.ErrUnsupported }
