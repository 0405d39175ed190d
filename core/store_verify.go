package core

import (
	"context"
	"errors"
	"fmt"

	"intplane/core/internal/work"
)

// VerifyEntry checks an entry of a [Store] by solving its problems again, with
// the engine and the limits of o. It reports whether every solve finished. An
// error says what is wrong with the entry, unless it wraps [ErrInternal].
func VerifyEntry(ctx context.Context, key [32]byte, entry []byte, o Options) (finished bool, err error) {
	e, err := decodeEntry(entry)
	if err != nil {
		return false, err
	}
	if entryKey(e.kind, e.head, e.facts[0].region) != key {
		return false, errOtherProblem
	}
	finished = true
	for _, f := range e.facts {
		done, err := verifyFact(ctx, e.head, f, Options{Engine: o.Engine, TimeLimit: o.TimeLimit, WorkLimit: o.WorkLimit})
		if err != nil {
			return false, err
		}
		finished = finished && done
	}
	return finished, nil
}

// verifyFact asks for a point that the fact says does not exist.
func verifyFact(ctx context.Context, head []byte, f fact, o Options) (finished bool, err error) {
	var found finding
	if err := found.decode(f.finding); err != nil {
		return false, err
	}
	p, err := decodePiece(head, f.region)
	if err != nil {
		return false, err
	}
	if found.proof != provedEmpty {
		o.Cutoff = ratOf(&found.floor)
	}
	result, err := Solve(ctx, &Problem{Objective: userPolynomial(p.F, ratOf), Constraints: userConstraints(p.Rows, p.Curves)}, o)
	switch {
	case errors.Is(err, ErrLimit): // moving the origin can lengthen the numbers
		return false, nil
	case err != nil:
		return false, err
	case result.Status == Optimal, result.Status == Unbounded,
		result.Point != nil && (o.Cutoff == nil || result.Value != nil && result.Value.Cmp(o.Cutoff) < 0):
		return false, fmt.Errorf("%w: (%v, %v)", errBeaten, result.Point.X, result.Point.Y)
	}
	var m work.Meter
	if found.proof == provedOptimal && (!feasible(&m, p, &found.point) || valueAt(&m, p, &found.point).Cmp(&found.floor) != 0) {
		return false, errFalsePoint
	}
	return result.Status != Limit, nil
}
