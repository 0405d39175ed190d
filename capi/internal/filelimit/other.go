//go:build !linux || !(amd64 || arm64)

package filelimit

func restore() {}
