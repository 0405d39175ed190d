package text

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"intplane/core"
)

// maxVariables bounds the names in a model, as core.MaxRows does its constraints.
const maxVariables = core.MaxRows

// functions are names that people expect to call.
var functions = wordSet(`abs ceil cbrt cos cosh cot exp floor gcd lcm ln log log2 log10 max min mod pow
	round sgn sign sin sinh sqrt sum tan tanh acos asin atan arccos arcsin arctan`)

// reserved are words that are variables only if they are declared.
var reserved = wordSet("nan or not π")

func wordSet(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

// A scope says what each word in a problem's text stands for.
type scope struct {
	names   []string
	meaning map[string][]int // a variable, or the variables that it joins, as in xy
}

// newScope finds the variables in the sources. Those that are declared keep
// their order; without any, they are sorted. The words that it leaves out have no meaning.
func newScope(sources []source, declared []string) scope {
	words := collectWords(sources)
	s := scope{names: declared, meaning: make(map[string][]int, len(words))}
	if declared == nil {
		s.names = chooseNames(words)
	}
	for i, name := range s.names {
		if s.meaning[name] != nil {
			panic(invalid("the variable %s is declared twice", shorten(name)))
		}
		s.meaning[name] = []int{i}
	}
	joined := map[string][]int{}
	for word := range words {
		if s.meaning[word] != nil {
			continue
		}
		for _, name := range splitWord(word, func(part string) bool { return s.meaning[part] != nil }) {
			joined[word] = append(joined[word], s.meaning[name][0])
		}
	}
	maps.Copy(s.meaning, joined)
	return s
}

// collectWords returns each word, and whether it ever stands without a bracket after it.
// It also counts the rows, so that too many are refused before any arithmetic.
func collectWords(sources []source) map[string]bool {
	words, rows := map[string]bool{}, 0
	for _, s := range sources {
		for l := newLexer(s); l.kind != kindEnd; {
			switch t := l.next(); t.kind {
			case kindRelation, kindIn:
				if rows++; rows > core.MaxRows {
					panic(s.locate(tooManyRows(), t.at))
				}
			case kindWord:
				words[t.text] = words[t.text] || l.kind != kindOpen
				if len(words) > maxVariables {
					panic(s.locate(tooManyVariables(), t.at))
				}
			}
		}
	}
	return words
}

func tooManyVariables() *Error {
	return tooLarge("there are more variables than the limit of %d", maxVariables)
}

// chooseNames returns the words that are variables. The others are calls, such
// as f(x), or products, such as ab beside a and b. A word made of x and y is
// always a product; any other only if there would be more than two variables.
func chooseNames(words map[string]bool) []string {
	names := map[string]bool{}
	for word, free := range words {
		switch {
		case strings.Trim(word, "xy") == "" && strings.Contains(word, "x") && strings.Contains(word, "y"):
			names["x"], names["y"] = true, true
		case reserved[strings.ToLower(word)]:
		case free || word == "x" || word == "y":
			names[word] = true
		}
	}
	list := slices.SortedFunc(maps.Keys(names), compareNames)
	if len(list) <= 2 {
		return list
	}
	return slices.DeleteFunc(list, func(word string) bool {
		return splitWord(word, func(part string) bool { return part != word && names[part] }) != nil
	})
}

// splitWord cuts word into names, the longest first, or returns nil if it cannot.
func splitWord(word string, isName func(string) bool) []string {
	const longest = 32
	if len(word) > longest {
		return nil
	}
	var from [longest + 1]int // from[j] − 1 starts a name that ends at j, with names all the way before it
	for i := range len(word) {
		for j := i + 1; j <= len(word) && (i == 0 || from[i] > 0); j++ {
			if from[j] == 0 && isName(word[i:j]) {
				from[j] = i + 1
			}
		}
	}
	var parts []string
	for j := len(word); from[j] > 0; j = from[j] - 1 {
		parts = append(parts, word[from[j]-1:j])
	}
	slices.Reverse(parts)
	return parts
}

// compareNames is the alphabetical order, but for x2 coming before x10.
func compareNames(a, b string) int {
	stem := func(name string) string {
		return name[:prefixLength(name, func(r rune) bool { return !isDigit(r) })]
	}
	return cmp.Or(cmp.Compare(stem(a), stem(b)), cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
}
