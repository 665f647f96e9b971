package main

import (
	"context"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"
)

// process is a server on a loopback port.
type process struct {
	url string
	pid int
}

func (s *site) start(ctx context.Context, binary string, args ...string) (*process, error) {
	binary, err := filepath.Abs(binary)
	if err != nil {
		return nil, err
	}
	free, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return nil, err
	}
	address := free.Addr().(*net.TCPAddr)
	if err := free.Close(); err != nil {
		return nil, err
	}
	cmd := exec.CommandContext(ctx, binary, args...)
	cmd.Dir, cmd.Stderr, cmd.Env = s.dir, os.Stderr, append(slices.Clone(s.env), fmt.Sprint("PORT=", address.Port))
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	exited := make(chan struct{})
	go func() {
		_ = cmd.Wait() // cmd.ProcessState tells
		close(exited)
	}()
	s.cleanUps = append(s.cleanUps, func() error {
		_ = cmd.Process.Signal(syscall.SIGTERM) // it may have exited
		<-exited
		return nil
	})
	// There is no deadline, because a kept installation may have to be migrated.
	for {
		if conn, err := net.Dial("tcp", address.String()); err == nil {
			return &process{url: "http://" + address.String(), pid: cmd.Process.Pid}, conn.Close()
		}
		select {
		case <-exited:
			return nil, fmt.Errorf("%s did not start: %s", binary, cmd.ProcessState)
		case <-time.After(100 * time.Millisecond):
		}
	}
}

// peakMegabytes is the most memory that the process has had resident. It needs Linux.
func (p *process) peakMegabytes() (float64, error) { return p.megabytes("VmHWM:") }

func (p *process) residentMegabytes() (float64, error) { return p.megabytes("VmRSS:") }

func (p *process) megabytes(field string) (float64, error) {
	status, err := os.ReadFile("/proc/" + strconv.Itoa(p.pid) + "/status")
	if err != nil {
		return 0, err
	}
	_, line, _ := strings.Cut(string(status), field)
	var kibibytes float64
	_, err = fmt.Sscan(line, &kibibytes)
	return kibibytes * 1024 / 1e6, err
}

// cpuSeconds is the processor time that the process has used since its start. It needs Linux.
func (p *process) cpuSeconds() (float64, error) {
	const firstTime, ticksPerSecond = 11, 100
	stat, err := os.ReadFile("/proc/" + strconv.Itoa(p.pid) + "/stat")
	if err != nil {
		return 0, err
	}
	_, afterName, _ := strings.Cut(string(stat), ") ")
	var user, system float64
	_, err = fmt.Sscan(strings.Join(strings.Fields(afterName)[firstTime:], " "), &user, &system)
	return (user + system) / ticksPerSecond, err
}
