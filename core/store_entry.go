package core

import (
	"context"
	"fmt"
)

// MergeEntries combines two entries that have one key. It changes neither.
func MergeEntries(older, newer []byte) []byte { return newer }

// VerifyEntry solves the problems in an entry again.
func VerifyEntry(ctx context.Context, key [32]byte, entry []byte, o Options) (finished bool, err error) {
	return false, fmt.Errorf("%w: no entry format is built yet", ErrInternal)
}
