package main

import (
	"bytes"
	"os"
	"strings"
	"testing"
)

func TestCacheCommands(t *testing.T) {
	sound, err := os.ReadFile("../../cache/testdata/format1.db")
	must(t, err)
	t.Chdir(t.TempDir())
	damaged := bytes.Clone(sound)
	damaged[bytes.Index(sound, []byte{0x69, 0x47, 0xe3, 0xc8})]++ // within the Pell solution of the first entry
	for name, data := range map[string][]byte{"a.db": sound, "b.db": damaged, "cut.db": sound[:5000], "notes.txt": []byte("notes")} {
		must(t, os.WriteFile(name, data, 0o666))
	}
	const thue = "solve|--min|(x^3 - 7y^3)^2|1000 <= x <= 10^30|1 <= y <= 10^30|--cache|"
	for _, c := range []struct { // in order: each finds the files as the one before left them
		args string
		code int
		want string
	}{
		{"cache", 2, "merge DESTINATION SOURCE..."},
		{"help|cache", 0, "merge DESTINATION SOURCE..."},
		{"cache|prune|--help", 0, "--max-size SIZE"},
		{"cache|stat|a.db", 2, "unknown cache command"},
		{"cache|stats", 2, "takes one file"},
		{"cache|merge|a.db", 2, "at least one source"},
		{"cache|stats|missing.db", 1, `"missing.db": file does not exist`},
		{"cache|stats|notes.txt", 2, `"notes.txt" is refused`},
		{thue + "notes.txt", 2, `"notes.txt" is refused`},
		{thue + "no/such.db", 2, "folder does not exist"},
		{thue + "cut.db", 0, `warning: cache file "cut.db" is damaged`},
		{thue + "cut.db", 0, "value   6456681\n"},
		{"cache|verify|cut.db", 1, "structure is damaged"},
		{"cache|stats|--json|a.db", 0, `{"format":1,"entries":10,`},
		{"cache|verify|a.db|--work-limit|10", 3, "wrong       0\n"},
		{"cache|verify|b.db|--work-limit|10", 1, "wrong checksum"},
		{"cache|merge|c.db|b.db", 0, "added       9\n"},
		{"cache|merge|c.db|a.db|b.db", 0, "added       1\n"},
		{"cache|prune|b.db", 0, "removed     1\n"},
		{"cache|prune|a.db|--max-size|1,5GB", 2, "give a size"},
		{"cache|prune|a.db|--max-size|100", 2, "at least 64KiB"},
		{"cache|prune|a.db|--older-than|30", 2, "with its unit"},
		{"cache|prune|a.db|--max-size|1.5 gib|--older-than|5200 weeks", 0, "removed     0\n"},
		{"cache|stats|a.db", 0, "of 1.5 GiB"},
		{"cache|prune|c.db|--older-than|0", 0, "removed     10\n"},
	} {
		code, stdout, stderr := call("", strings.Split(c.args, "|")...)
		if code != c.code || !strings.Contains(stdout+stderr, c.want) {
			t.Errorf("%s: want code %d and %q, got code %d and\n%s%s", c.args, c.code, c.want, code, stdout, stderr)
		}
	}
}
