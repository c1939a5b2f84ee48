// Package faultrun holds only tests. They run the whole server on real SQLite and fake time while its
// disk, clock, receivers and devices misbehave together, and check what must hold whatever happens.
//
// Every choice comes from a seed, though the order of goroutines does not. CI runs a few seeds. For more:
//
//	TMPDIR=/dev/shm go test ./internal/testkit/faultrun -seeds 1000 -stride 1 -timeout 0
//
// A failure prints its seed's events. Add -first-seed N -seeds 1 -run Together/seed_N -v to repeat it with the server's log.
package faultrun
