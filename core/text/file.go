package text

import (
	"errors"
	"io"
	"path/filepath"
	"strings"

	"intplane/core"
)

// ReadFile reads the one instance in a model file, or in a JSON, PIP or LP
// file. The content shows the format, unless name ends in .pip or .lp. The
// text may be in UTF-8, UTF-16 or UTF-32, with any line ends.
func ReadFile(name string, r io.Reader) (in *Instance, err error) {
	defer catch(&err)
	var content pile
	if _, err := io.Copy(&content, io.LimitReader(toUTF8(r), MaxBytes+1)); err != nil {
		return nil, err
	}
	if content.tooLong() {
		return nil, tooManyBytes()
	}
	file := whole(cleanLines(content.take()), "", 0)
	extension := strings.ToLower(filepath.Ext(name))
	switch {
	case strings.Contains(file.text, "\x00"):
		return nil, invalid("this is not a text file")
	case isJSON(file):
		return readJSON(file.text)
	case extension == ".lp" || extension == ".pip" || isLP(file):
		return readLP(file), nil
	}
	return readModel(file), nil
}

func cleanLines(text string) string {
	text = strings.TrimSuffix(strings.TrimLeft(text, byteOrderMark), "\x1a")
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

// isJSON reports whether the file begins as an object, or an array of them, does.
func isJSON(file source) bool {
	for l := range file.lines() {
		rest := strings.TrimLeft(file.text[l.at:], "[ \t\n")
		inner, braced := strings.CutPrefix(rest, "{")
		inner = strings.TrimLeftFunc(inner, isSpace)
		return braced && (inner == "" || strings.ContainsAny(inner[:1], `"'}`))
	}
	return false
}

func readJSON(text string) (*Instance, error) {
	request, err := DecodeJSON([]byte(text))
	if err != nil && !errors.Is(err, core.ErrLimit) {
		request, err = onlyRecord(NewStream(strings.NewReader(text)))
	}
	if err != nil {
		return nil, err
	}
	request.ManyVariables = true
	return request.Parse()
}

// onlyRecord reads a stream of one instance, as an array or a file with comments is.
func onlyRecord(stream *Stream) (Request, error) {
	record, err := stream.Next()
	if err != nil {
		return Request{}, invalid("the file holds no instance")
	}
	request, err := record.decode()
	if second, end := stream.Next(); err == nil && end == nil {
		e := invalid("a second instance begins here: solve such a file with `intplane batch`")
		e.Line = second.line
		return request, e
	}
	return request, err
}
