//go:build !linux

package cache

import "os"

func writable(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode()&0o200 != 0
}

func shieldThread() {}
