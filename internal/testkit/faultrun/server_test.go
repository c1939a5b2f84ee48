package faultrun

import (
	"context"
	"errors"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"sync"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/engine/plant"
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/internal/field/modbus/modbusdriver"
	"github.com/coilwatch/coilwatch/internal/output/outbound"
	"github.com/coilwatch/coilwatch/internal/testkit/faultydisk"
)

var errKilled = errors.New("the process has been killed")

// process is one run of the server. Goroutines cannot be killed, so a crash cuts it off from the
// world, and the next process gets a copy of its data folder.
type process struct {
	*plant.Host
	world   *world
	dir     string
	disk    *faultydisk.Disk
	started time.Time

	mu     sync.Mutex
	killed bool
	conns  []net.Conn
}

func (w *world) start(dir string) {
	p := &process{world: w, dir: dir, disk: faultydisk.New(w.t)}
	if w.diskFault != nil {
		w.diskFault(p.disk)
	}
	w.dataDir.Store(&dir)

	loaded, err := site.Load(w.sitePath)
	w.must(err)
	first, err := plant.Start(p.context(), plant.Options{Site: loaded, DataDir: dir, Drivers: []driver.Kind{modbusdriver.KindWithDialer(p.dialBus)}})
	if err != nil {
		w.t.Fatalf("the server does not start: %v", err)
	}

	p.Host = first.Host
	p.started = time.Now()
	w.process = p
}

// context returns a context that carries the process's simulated disk and network.
func (p *process) context() context.Context {
	return outbound.WithNetwork(p.disk.Context(context.Background()), outbound.Network{Transport: p, Dial: p.dialMail})
}

func (p *process) dialBus(ctx context.Context, bus string) (net.Conn, error) {
	conn, err := p.world.lines[bus].Dial(ctx)
	if err != nil {
		return nil, err
	}
	return p.keep(conn)
}

func (p *process) dialMail(context.Context, string) (net.Conn, error) {
	near, far := net.Pipe()
	p.world.background.Go(func() { p.world.mail.serveMail(far) })
	return p.keep(near)
}

func (p *process) keep(conn net.Conn) (net.Conn, error) {
	p.mu.Lock()
	defer p.mu.Unlock()

	if p.killed {
		return nil, errors.Join(errKilled, conn.Close())
	}
	p.conns = append(p.conns, conn)
	return conn, nil
}

func (p *process) isKilled() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.killed
}

func (p *process) RoundTrip(request *http.Request) (*http.Response, error) {
	if p.isKilled() {
		return nil, errKilled
	}
	return p.world.hook.RoundTrip(request)
}

// kill returns a copy of the data folder as it is at this instant.
func (p *process) kill() (dir string) {
	synctest.Wait()
	dir = p.world.t.TempDir()
	p.world.must(os.CopyFS(dir, os.DirFS(p.dir)))
	p.world.must(os.RemoveAll(filepath.Join(dir, "coilwatch.db-shm")))

	p.mu.Lock()
	p.killed = true
	for _, conn := range p.conns {
		_ = conn.Close()
	}
	p.mu.Unlock()

	p.disk.HealWith(faultydisk.ErrIO)
	p.world.background.Go(func() { _ = p.Stop() })
	return dir
}

// stop returns a copy of the data folder, without the commits that still hang.
func (p *process) stop() (dir string) {
	began := time.Now()
	_ = p.Stop() // it reports what a bad disk did not take
	if took := time.Since(began); took > 80*time.Second {
		p.world.fail("stopping took %v, and a service manager allows 90 s", took)
	}
	return p.kill()
}
