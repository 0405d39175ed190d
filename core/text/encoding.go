package text

import (
	"bufio"
	"bytes"
	"io"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const (
	byteOrderMark = "\ufeff"
	bufferBytes   = 64 << 10
)

// wideEncodings are known by a byte-order mark or, without one, by the zero
// bytes of a first character that is ASCII. A ? matches any byte but zero.
var wideEncodings = []struct {
	starts []string
	encoding.Encoding
}{
	{[]string{"\xff\xfe\x00\x00", "?\x00\x00\x00"}, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)},
	{[]string{"\x00\x00\xfe\xff", "\x00\x00\x00?"}, utf32.UTF32(utf32.BigEndian, utf32.UseBOM)},
	{[]string{"\xff\xfe", "?\x00"}, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)},
	{[]string{"\xfe\xff", "\x00?"}, unicode.UTF16(unicode.BigEndian, unicode.UseBOM)},
}

// toUTF8 returns r's text in UTF-8. It waits for no more than the first two
// bytes, unless they show a wide encoding.
func toUTF8(r io.Reader) *bufio.Reader {
	in := bufio.NewReaderSize(r, bufferBytes)
	start, _ := in.Peek(2) // an error comes again at the next read
	if bytes.ContainsRune(start, 0) || bytes.HasPrefix(start, []byte{0xff}) {
		start, _ = in.Peek(4)
	}
	for _, wide := range wideEncodings {
		if startsAs(start, wide.starts[0]) || startsAs(start, wide.starts[1]) {
			return bufio.NewReaderSize(wide.NewDecoder().Reader(in), bufferBytes)
		}
	}
	return in
}

func startsAs(data []byte, pattern string) bool {
	for i := range len(pattern) {
		if i == len(data) || data[i] != pattern[i] && (pattern[i] != '?' || data[i] == 0) {
			return false
		}
	}
	return true
}
