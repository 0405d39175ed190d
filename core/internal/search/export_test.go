package search

// WithoutShortcuts turns off enumeration, the sieve and all but single lines, so that small
// problems reach the cuts. It returns the function that turns them on again.
func WithoutShortcuts() (restore func()) {
	points, lines := maxPoints, maxLines
	maxPoints, maxLines = 0, 1
	return func() { maxPoints, maxLines = points, lines }
}
