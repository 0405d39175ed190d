package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/sys/unix"
)

// openTerminal returns the two ends of a pseudo-terminal.
func openTerminal(t *testing.T) (screen, device *os.File) {
	screen, err := os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		t.Skip("no pseudo-terminal: ", err)
	}
	t.Cleanup(func() { must(t, screen.Close()) })
	must(t, unix.IoctlSetPointerInt(int(screen.Fd()), unix.TIOCSPTLCK, 0))
	number, err := unix.IoctlGetInt(int(screen.Fd()), unix.TIOCGPTN)
	must(t, err)
	device, err = os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|unix.O_NOCTTY, 0)
	must(t, err)
	return screen, device
}

func TestProgressShowsAndCtrlCPrintsTheBestSoFar(t *testing.T) {
	for progress, args := range map[string][]string{
		"  bound ":   {"solve", "--json", "--time-limit", "60", "--min", hard[0], hard[1]},
		"0 answered": {"batch", "--time-limit", "60"},
	} {
		screen, device := openTerminal(t)
		var stdout strings.Builder
		command := exec.Command(filepath.Join(workshop(t), "build", "intplane"), args...)
		command.Stdin, command.Stdout, command.Stderr = strings.NewReader(hardLine()+hardLine()), &stdout, device
		must(t, command.Start())
		must(t, device.Close())
		for shown, buffer := "", make([]byte, 1024); !strings.Contains(shown, progress); {
			n, err := screen.Read(buffer)
			must(t, err)
			shown += string(buffer[:n])
		}
		must(t, command.Process.Signal(os.Interrupt))
		err := command.Wait()
		if a := decode(t, stdout.String()); command.ProcessState.ExitCode() != exitInterrupted || a.Status != "limit" || a.Value == "" {
			t.Errorf("%s: %v, %s", args[0], err, &stdout)
		}
	}
}
