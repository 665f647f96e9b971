package main

import (
	"context"
	"crypto/rand"
	"database/sql"
	"errors"
	"net/url"
	"strings"

	"github.com/go-sql-driver/mysql"

	"github.com/taskwell/taskwell/store"
)

func openMySQL(databaseURL string) (*sql.DB, error) {
	cfg, err := store.MySQLConfig(databaseURL)
	if err != nil {
		return nil, err
	}
	connector, err := mysql.NewConnector(cfg)
	if err != nil {
		return nil, err
	}
	return sql.OpenDB(connector), nil
}

// engine is the database program that a site runs on.
type engine struct{ name, version string }

// identifyEngine asks the server at a URL what it is. No URL stands for the embedded store.
func identifyEngine(ctx context.Context, serverURL string) (e engine, err error) {
	if serverURL == "" {
		db, err := sql.Open("sqlite", ":memory:")
		if err != nil {
			return e, err
		}
		e.name, err = "SQLite", db.QueryRowContext(ctx, "SELECT sqlite_version()").Scan(&e.version)
		return e, errors.Join(err, db.Close())
	}
	db, err := openMySQL(serverURL)
	if err != nil {
		return e, err
	}
	e.name, err = "MySQL", db.QueryRowContext(ctx, "SELECT VERSION()").Scan(&e.version)
	if strings.Contains(e.version, "MariaDB") {
		e.name = "MariaDB"
	}
	e.version, _, _ = strings.Cut(e.version, "-")
	return e, errors.Join(err, db.Close())
}

// createDatabase makes an empty database, which goes with the site unless that is kept.
func (s *site) createDatabase(ctx context.Context, serverURL string) (string, error) {
	server, err := openMySQL(serverURL)
	if err != nil {
		return "", err
	}
	s.cleanUps = append(s.cleanUps, server.Close)
	name := "taskwell_bench_" + strings.ToLower(rand.Text())
	if _, err := server.ExecContext(ctx, "CREATE DATABASE "+name); err != nil {
		return "", err
	}
	s.unlessKept(func() error {
		_, err := server.ExecContext(context.WithoutCancel(ctx), "DROP DATABASE "+name)
		return err
	})
	u, err := url.Parse(serverURL)
	if err != nil {
		return "", err
	}
	u.Path = name
	return u.String(), nil
}
