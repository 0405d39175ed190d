package main

import (
	"io"

	"intplane/cache"
	"intplane/core"
)

// openCache opens the store of --cache. With no path there is none.
func openCache(path string, stderr io.Writer) (store core.Store, closeCache func(), err error) {
	if path == "" {
		return nil, func() {}, nil
	}
	c, err := cache.Open(cache.Options{Path: path})
	if err != nil {
		return nil, nil, err
	}
	return c, func() {
		if err := c.Close(); err != nil {
			_ = write(stderr, describe(err))
		}
	}, nil
}
