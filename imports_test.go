package intplane_test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// layers lists the packages from the bottom up. A package may import only those
// of earlier layers, and any under its own directory that is not listed.
var layers = [][]string{
	{"core/internal/exact", "core/internal/work"},
	{"core/internal/poly"},
	{"core/internal/lattice"},
	{"core/internal/task"},
	{"core/internal/search", "core/internal/division", "core/internal/recession"},
	{"core"},
	{"core/node", "cache"},
	{"core/text"},
	{"core/plot", "capi/wire", "internal/sample"},
	{"capi", "cmd", "bench"},
}

// place returns the listed directory that most closely holds a package, and its layer.
func place(path string) (directory string, layer int) {
	for i, names := range layers {
		for _, name := range names {
			if strings.HasPrefix(path+"/", "intplane/"+name+"/") && len(name) > len(directory) {
				directory, layer = name, i
			}
		}
	}
	return directory, layer
}

func TestImportsPointDown(t *testing.T) {
	out, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...").Output()
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(out)) {
		paths := strings.Fields(line)
		own, layer := place(paths[0])
		if own == "" && len(paths) > 1 {
			t.Errorf("%s has no layer", paths[0])
		}
		for _, path := range paths[1:] {
			if other, below := place(path); other != "" && other != own && below >= layer {
				t.Errorf("%s imports %s", paths[0], path)
			}
			if strings.HasPrefix(own, "core") && slices.ContainsFunc([]string{"flatbuffers", "sql"}, func(host string) bool { return strings.Contains(path, host) }) {
				t.Errorf("%s imports %s", paths[0], path)
			}
		}
	}
}
