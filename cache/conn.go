package cache

import (
	"context"
	"database/sql/driver"
	"fmt"
	"io"
	"net/url"
	"path/filepath"
	"runtime/debug"

	"modernc.org/sqlite"
)

// A conn is one SQLite connection, for one goroutine at a time. It speaks to
// the driver directly: database/sql would add a pool that is not wanted, and
// goroutines whose panics nothing could catch.
type conn struct {
	driver     driver.Conn
	statements map[string]driver.Stmt
	fault      error // once set, SQLite's state is unknown, and it is not entered again
}

// dial opens the database at path, with the parameters of a SQLite URI.
func dial(path, parameters string) (*conn, error) {
	uri := url.URL{Scheme: "file", Path: filepath.ToSlash(path), RawQuery: parameters}
	c := &conn{statements: map[string]driver.Stmt{}}
	return c, c.guard(func() (err error) {
		c.driver, err = new(sqlite.Driver).Open(uri.String())
		return err
	})
}

// guard turns a panic or a memory fault into an error. SQLite is translated C,
// and it reads files that may be damaged.
func (c *conn) guard(call func() error) (err error) {
	if c.fault != nil {
		return c.fault
	}
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if p := recover(); p != nil {
			c.fault = fmt.Errorf("%w: %v", errDamaged, p)
			err = c.fault
		}
	}()
	return call()
}

// query runs one statement, and returns all of its rows.
func (c *conn) query(sql string, args ...driver.Value) (table [][]driver.Value, err error) {
	err = c.each(sql, args, func(values []driver.Value) bool {
		table = append(table, values)
		return true
	})
	return table, err
}

// each runs one statement, and shows visit its rows until visit returns false.
func (c *conn) each(sql string, args []driver.Value, visit func([]driver.Value) bool) error {
	return c.guard(func() error {
		statement, err := c.prepare(sql)
		if err != nil {
			return err
		}
		rows, err := statement.(driver.StmtQueryContext).QueryContext(context.Background(), named(args))
		if err != nil {
			return err
		}
		for {
			values := make([]driver.Value, len(rows.Columns()))
			if err := rows.Next(values); err != nil && err != io.EOF {
				_ = rows.Close() // it repeats err
				return err
			} else if err == io.EOF || !visit(values) {
				return rows.Close()
			}
		}
	})
}

// integer returns the one integer that a query gives, or 0 if it gives none.
func (c *conn) integer(sql string, args ...driver.Value) (n int64, err error) {
	err = c.each(sql, args, func(values []driver.Value) bool {
		n, _ = values[0].(int64)
		return false
	})
	return n, err
}

// exec runs one statement, and returns the number of rows that it changed.
func (c *conn) exec(sql string, args ...driver.Value) (changed int64, err error) {
	err = c.guard(func() error {
		statement, err := c.prepare(sql)
		if err != nil {
			return err
		}
		result, err := statement.(driver.StmtExecContext).ExecContext(context.Background(), named(args))
		if err != nil {
			return err
		}
		changed, err = result.RowsAffected()
		return err
	})
	return changed, err
}

// script runs statements once, without keeping them prepared.
func (c *conn) script(sql string) error {
	return c.guard(func() error {
		_, err := c.driver.(driver.ExecerContext).ExecContext(context.Background(), sql, nil)
		return err
	})
}

// transact runs body under the write lock, and keeps all of its changes or none.
func (c *conn) transact(body func() error) error { return c.within("BEGIN IMMEDIATE", body) }

// within runs body in the transaction that the statements of begin open.
func (c *conn) within(begin string, body func() error) error {
	err := c.script(begin)
	if err == nil {
		err = body()
	}
	if err == nil {
		err = c.script("COMMIT")
	}
	if err != nil {
		_ = c.script("ROLLBACK") // SQLite may have rolled back already
	}
	return err
}

func (c *conn) prepare(sql string) (driver.Stmt, error) {
	if statement, ok := c.statements[sql]; ok {
		return statement, nil
	}
	statement, err := c.driver.Prepare(sql)
	if err == nil {
		c.statements[sql] = statement
	}
	return statement, err
}

// close reports nothing: what was committed is safe in the log even if moving
// it to the database fails.
func (c *conn) close() {
	if c == nil || c.driver == nil {
		return
	}
	_ = c.guard(func() error {
		for _, statement := range c.statements {
			_ = statement.Close()
		}
		return c.driver.Close()
	})
}

func named(args []driver.Value) []driver.NamedValue {
	values := make([]driver.NamedValue, len(args))
	for i, arg := range args {
		values[i] = driver.NamedValue{Ordinal: i + 1, Value: arg}
	}
	return values
}
