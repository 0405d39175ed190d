package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// TestMain lets the test binary stand in for the command, when it is run under that name.
func TestMain(m *testing.M) {
	if filepath.Base(os.Args[0]) == "intplane" {
		main()
	}
	os.Exit(m.Run())
}

// workshop returns a new directory that has the command as build/intplane.
func workshop(t *testing.T) string {
	t.Helper()
	dir := t.TempDir()
	self, err := os.Executable()
	must(t, err)
	must(t, os.Mkdir(filepath.Join(dir, "build"), 0o777))
	must(t, os.Symlink(self, filepath.Join(dir, "build", "intplane")))
	return dir
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

var (
	consoleBlock = regexp.MustCompile("(?ms)^```console\n(.*?)^```")
	prompt       = regexp.MustCompile(`(?m)^\$ ((?:.*\\\n)*.*)\n`)
	shownFile    = regexp.MustCompile(`^cat ([\w.-]+)$`)
	varying      = regexp.MustCompile(`(?m)^time +\d\S+|"(seconds|work)":[\d.e-]+`)
)

// TestManual runs the commands in each page's console blocks, in one directory a
// page, and compares what they print. Times and work may differ, and "..." is any
// text. "cat FILE" writes what it shows. A block that builds the project is left out.
func TestManual(t *testing.T) {
	pages, err := filepath.Glob("../../docs/*.md")
	must(t, err)
	readme, err := filepath.Glob("../../README.md")
	must(t, err)
	for _, page := range append(readme, pages...) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			content, err := os.ReadFile(page)
			must(t, err)
			dir := workshop(t)
			for _, shared := range []string{"examples", "testdata"} {
				from, err := filepath.Abs("../../" + shared)
				must(t, err)
				must(t, os.Symlink(from, filepath.Join(dir, shared)))
			}
			for _, block := range consoleBlock.FindAllStringSubmatch(string(content), -1) {
				if strings.Contains(block[1], "build.sh") {
					continue
				}
				outputs := prompt.Split(block[1], -1)[1:]
				for i, command := range prompt.FindAllStringSubmatch(block[1], -1) {
					runSnippet(t, dir, command[1], outputs[i])
				}
			}
		})
	}
}

func runSnippet(t *testing.T, dir, command, want string) {
	if file := shownFile.FindStringSubmatch(command); file != nil {
		if _, err := os.Stat(filepath.Join(dir, file[1])); err != nil {
			must(t, os.WriteFile(filepath.Join(dir, file[1]), []byte(want), 0o666))
		}
	}
	shell := exec.Command("sh", "-c", command)
	shell.Dir, shell.Env = dir, append(os.Environ(), "PATH="+filepath.Join(dir, "build")+":"+os.Getenv("PATH"))
	got, _ := shell.CombinedOutput() // a failure shows in the output
	steady := func(s string) string { return strings.TrimSpace(varying.ReplaceAllString(s, "time    $1")) }
	pattern := strings.ReplaceAll(regexp.QuoteMeta(steady(want)), `\.\.\.`, `.*`)
	if !regexp.MustCompile(`(?s)^` + pattern + `$`).MatchString(steady(string(got))) {
		t.Errorf("$ %s\nprints\n%sbut the manual shows\n%s", command, got, want)
	}
}
