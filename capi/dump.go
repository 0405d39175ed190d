package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync/atomic"

	"intplane/capi/wire"
)

// dumps counts the dumps of all solvers, so that their files sort in the order of the solves.
var dumps atomic.Int64

// dumpDirectory makes the directory that the option names, and returns its absolute path.
func dumpDirectory(path string) (string, error) {
	if path == "" {
		return "", nil
	}
	absolute, err := filepath.Abs(path)
	if err == nil {
		err = os.MkdirAll(absolute, 0o777)
	}
	return absolute, fileError(err)
}

// dump writes an instance to a new file, if the option asks for that.
func (s *solver) dump(in *wire.Instance) error {
	for s.settings.dump != "" {
		name := fmt.Sprintf("intplane-%d-%08d.ipl", os.Getpid(), dumps.Add(1))
		err := writeNew(filepath.Join(s.settings.dump, name), wire.WriteInstance(in))
		if !errors.Is(err, fs.ErrExist) {
			return fileError(err)
		}
	}
	return nil
}

// writeNew writes a file that does not exist yet, whole or not at all.
func writeNew(path string, data []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	if err = cmp.Or(err, file.Close()); err != nil {
		_ = os.Remove(path)
	}
	return err
}

func fileError(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%w: %v", errFile, err)
}
