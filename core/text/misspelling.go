package text

var jsonKeys = []string{"name", "objective", "sense", "constraints", "cutoff", "variables", "start", "best", "all_optima"}

// otherKeys are what other tools call our keys. Each is suspect when ours is absent.
var otherKeys = map[string]map[string]bool{
	"sense":       wordSet("direction dir goal objective_sense min max minimize minimise maximize maximise"),
	"objective":   wordSet("obj f function objective_function cost polynomial min max minimize minimise maximize maximise"),
	"constraints": wordSet("cons constr constrs rows conditions restrictions inequalities"),
	"all_optima":  wordSet("all"),
}

// extraConstraints would change the problem even beside "constraints".
var extraConstraints = wordSet("bounds subject_to subjectto such_that st s.t.")

// meantKey returns the key of ours that an unknown one probably stands for, or "".
func meantKey(key string, present map[string]bool) string {
	if extraConstraints[key] {
		return "constraints"
	}
	for _, ours := range jsonKeys {
		// Many words are one slip from a short key, as "test" is from "best".
		long := len(ours) > len("cutoff")
		near := long && withinEdits(key, ours, 2) || key != "" && key[0] == ours[0] && withinEdits(key, ours, 1)
		if near && (long || !present[ours]) || otherKeys[ours][key] && !present[ours] {
			return ours
		}
	}
	return ""
}

// withinEdits reports whether so many insertions, deletions, changes or swaps of neighbours turn a into b.
func withinEdits(a, b string, edits int) bool {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	if a == "" || b == "" {
		return len(a)+len(b) <= edits
	}
	if edits == 0 {
		return false
	}
	swapped := len(a) > 1 && len(b) > 1 && a[0] == b[1] && a[1] == b[0]
	return withinEdits(a[1:], b, edits-1) || withinEdits(a, b[1:], edits-1) || withinEdits(a[1:], b[1:], edits-1) ||
		swapped && withinEdits(a[2:], b[2:], edits-1)
}
