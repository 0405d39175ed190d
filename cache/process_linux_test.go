package cache

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

// TestMain makes the test binary its own child process.
func TestMain(m *testing.M) {
	role := os.Getenv("CACHE_TEST_ROLE")
	if role == "" {
		os.Exit(m.Run())
	}
	from, _ := strconv.Atoi(os.Args[2])
	if err := play(role, os.Args[1], from); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// play opens the cache at path under the hardship that role names, reads some
// entries before from, writes 2000 more and prints its Stats.
func play(role, path string, from int) error {
	if err := suffer(role, path); err != nil {
		return err
	}
	c, err := Open(Options{Path: path})
	if err != nil {
		return err
	}
	for i := max(0, from-200); i < from; i++ {
		c.Get(keyOf(i), func(entry []byte) (bool, error) {
			if !bytes.Equal(entry, entryOf(i)) {
				panic("a wrong entry")
			}
			return true, nil
		})
	}
	for i := from; i < from+2000 || role == "endless"; i += 50 {
		put(c, i, i+50)
		if c.Flush() == nil && role == "endless" {
			fmt.Println(i + 50)
		}
	}
	_ = c.Close() // the Stats tell
	return json.NewEncoder(os.Stdout).Encode(c.Stats())
}

func suffer(role, path string) error {
	const nobody = 65534
	switch size, _ := strings.CutPrefix(role, "disk "); {
	case role == "limited":
		return syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 100 << 10, Max: 100 << 10})
	case role == "unprivileged" && os.Getuid() == 0:
		return syscall.Setuid(nobody)
	case size != role: // move the file to a small disk that only this process sees
		data, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		spare, _ := strconv.Atoi(size)
		if err := syscall.Mount("tmpfs", filepath.Dir(path), "tmpfs", 0, fmt.Sprint("size=", len(data)+spare)); err != nil {
			fmt.Println("no mount")
			os.Exit(0)
		}
		return os.WriteFile(path, data, 0o644)
	}
	return nil
}

func child(t *testing.T, role, path string, from int) *exec.Cmd {
	self, err := os.Executable()
	must(t, err)
	cmd := exec.CommandContext(t.Context(), self, path, strconv.Itoa(from))
	cmd.Env, cmd.Stderr = append(os.Environ(), "CACHE_TEST_ROLE="+role), os.Stderr
	return cmd
}

func statsOf(t *testing.T, cmd *exec.Cmd) (s Stats) {
	t.Helper()
	out, err := cmd.Output()
	if cmd.SysProcAttr != nil && (cmd.Process == nil || string(out) == "no mount\n") {
		t.Skip("this machine does not let a process mount a private disk")
	}
	must(t, err)
	must(t, json.Unmarshal(out, &s))
	return s
}

// checkSound fails unless the file's structure and checksums are right.
func checkSound(t *testing.T, path string) {
	t.Helper()
	report, err := Prune(t.Context(), path, PruneOptions{})
	if err != nil || report.Broken || report.Damaged > 0 {
		t.Fatalf("report %+v, error %v", report, err)
	}
}

func TestFourWritersAtOnce(t *testing.T) {
	t.Parallel()
	path := newPath(t) // they race to create it, too
	var writers []*exec.Cmd
	for i := range 4 {
		writers = append(writers, child(t, "plain", path, 1500*i))
		must(t, writers[i].Start())
	}
	for _, w := range writers {
		must(t, w.Wait())
	}
	if n := countIn(t, path, 0, 6500); n != 6500 {
		t.Errorf("found %d of 6500", n)
	}
	checkSound(t, path)
}

func TestKilledWriterLosesNothingFlushed(t *testing.T) {
	t.Parallel()
	path, random, flushed := newPath(t), rand.New(rand.NewPCG(1, 1)), 0
	for range 50 {
		cmd := child(t, "endless", path, flushed)
		out, err := cmd.StdoutPipe()
		must(t, err)
		must(t, cmd.Start())
		before, lines := flushed, bufio.NewScanner(out)
		if !lines.Scan() {
			t.Fatal("the writer flushed nothing")
		}
		time.Sleep(time.Duration(random.IntN(5000)) * time.Microsecond) // it does nothing but write
		must(t, cmd.Process.Kill())
		for ok := true; ok; ok = lines.Scan() {
			flushed, err = strconv.Atoi(lines.Text())
			must(t, err)
		}
		if err := cmd.Wait(); err == nil || !strings.Contains(err.Error(), "killed") {
			t.Fatalf("the writer ended with %v", err)
		}
		// Half of the time, the next writer is the one to find the log.
		if random.IntN(2) == 0 && countIn(t, path, before, flushed) != flushed-before {
			t.Fatalf("entries from %d to %d were flushed and lost", before, flushed)
		}
	}
	if n := countIn(t, path, 0, flushed); n != flushed {
		t.Errorf("found %d of %d", n, flushed)
	}
	checkSound(t, path)
}

func TestFullDisk(t *testing.T) {
	t.Parallel()
	for _, role := range []string{"limited", "disk 0", "disk 200000"} {
		t.Run(role, func(t *testing.T) {
			path := filled(t, 0, 100)
			cmd := child(t, role, path, 100)
			if role != "limited" {
				cmd.SysProcAttr = &syscall.SysProcAttr{
					Cloneflags:  syscall.CLONE_NEWUSER | syscall.CLONE_NEWNS,
					UidMappings: []syscall.SysProcIDMap{{HostID: os.Getuid(), Size: 1}},
					GidMappings: []syscall.SysProcIDMap{{HostID: os.Getgid(), Size: 1}},
				}
			}
			s := statsOf(t, cmd)
			if s.Hits != 100 || s.Full == 0 || s.Dropped == 0 || s.Written+s.Dropped != 2000 || !strings.Contains(s.Trouble, "out of space") {
				t.Errorf("stats %+v", s)
			}
			if n := countIn(t, path, 0, 2100); role == "limited" && n != 100+int(s.Written) {
				t.Errorf("found %d entries after %+v", n, s)
			}
			checkSound(t, path)
		})
	}
}

func TestReadOnlyFileIsStillRead(t *testing.T) {
	t.Parallel()
	for name, modes := range map[string][2]os.FileMode{"file": {0o444, 0o777}, "folder": {0o666, 0o555}} {
		path := filled(t, 0, 100)
		folder, before := filepath.Dir(path), contents(t, path)
		must(t, os.Chmod(filepath.Dir(folder), 0o755))
		must(t, os.Chmod(path, modes[0]))
		must(t, os.Chmod(folder, modes[1]))
		s := statsOf(t, child(t, "unprivileged", path, 100))
		must(t, os.Chmod(folder, 0o755))
		if s.FileHits != 100 || s.ReadOnly == 0 || !strings.Contains(s.Trouble, "read-only") {
			t.Errorf("%s: stats %+v", name, s)
		}
		if !bytes.Equal(before, contents(t, path)) || filesIn(t, folder) != 1 {
			t.Errorf("%s: something was written", name)
		}
	}
}

// Closing one cache must not drop the locks of another in the same process, or
// a second process would think itself the last, and remove the log.
func TestClosingOneHandleKeepsTheLocksOfAnother(t *testing.T) {
	t.Parallel()
	path := newPath(t)
	c := open(t, Options{Path: path})
	put(c, 0, 1)
	must(t, c.Flush())
	must(t, open(t, Options{Path: path}).Close())
	statsOf(t, child(t, "plain", path, 1))
	if _, err := os.Stat(path + "-wal"); err != nil {
		t.Error(err)
	}
}
