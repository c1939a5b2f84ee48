package auth

import (
	"context"
	"errors"
	"path/filepath"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
	"github.com/coilwatch/coilwatch/store"
)

// server is a running Service with one account, plus a second Service on the same store that plays the command
// line.
type server struct {
	*Service
	t           *testing.T
	dir         string
	commandLine *Service
	clockError  atomic.Int64 // a time.Duration
	stop        func()
}

func withServer(t *testing.T, test func(*testing.T, *server)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		dir := t.TempDir()
		st, err := records.Open(t.Context(), dir)
		must(t, err)
		defer st.Close()

		s := &server{t: t, dir: dir, commandLine: NewService(st), stop: func() {}}
		must(t, s.commandLine.AddAccount(t.Context(), CommandLine(), "night", "password", Rights{Role: Viewer}))
		s.restart()
		defer func() { s.stop() }()
		test(t, s)
	})
}

func (s *server) restart() {
	s.stop()
	service := NewService(s.commandLine.store)
	service.SetSessionIdle(10 * time.Minute)
	service.wallClock = func() time.Time { return time.Now().Add(time.Duration(s.clockError.Load())) }
	must(s.t, service.Load(s.t.Context()))

	ctx, cancel := context.WithCancel(s.t.Context())
	stopped := make(chan struct{})
	go func() {
		service.Run(ctx)
		close(stopped)
	}()
	s.Service = service
	s.stop = func() {
		cancel()
		<-stopped
	}
}

func (s *server) login() string {
	s.t.Helper()
	secret, err := s.Login(s.t.Context(), "night", "password", "")
	must(s.t, err)
	return secret
}

func (s *server) token() string {
	s.t.Helper()
	secret, err := s.commandLine.CreateToken(s.t.Context(), CommandLine(), "export", Rights{Role: Viewer}, 1)
	must(s.t, err)
	return secret
}

func (s *server) expect(what, secret string, valid bool) {
	s.t.Helper()
	if admits(s.t, s.Service, secret) != valid {
		s.t.Fatalf("%s: valid is %t", what, !valid)
	}
}

func (s *server) execute(statement string) {
	s.t.Helper()
	db := sqlitefile.Writer(filepath.Join(s.dir, store.FileName))
	_, err := db.ExecContext(s.t.Context(), statement)
	must(s.t, errors.Join(err, db.Close()))
}

func TestTheCommandLinesChangesTakeEffectAtOnce(t *testing.T) {
	withServer(t, func(t *testing.T, s *server) {
		token := s.token()
		s.expect("a new token", token, true)
		must(t, s.commandLine.Revoke(t.Context(), CommandLine(), Token, 1))
		s.expect("a revoked token", token, false)

		session := s.login()
		must(t, s.commandLine.ChangeAccount(t.Context(), CommandLine(), "night", AccountChange{Rights: &Rights{Role: Operator}}))
		s.expect("the session of a changed account", session, false)

		session = s.login()
		must(t, s.commandLine.RemoveAccount(t.Context(), CommandLine(), "night"))
		s.expect("the session of a deleted account", session, false)
	})
}

func TestCredentialsAreCheckedAndEndedWhileTheirTableCannotBeUsed(t *testing.T) {
	withServer(t, func(t *testing.T, s *server) {
		revokedBefore, revokedDuring := s.token(), s.token()
		session, loggedOut := s.login(), s.login()
		s.restart()
		neverUsed := s.token()
		must(t, s.commandLine.Revoke(t.Context(), CommandLine(), Token, 1))
		time.Sleep(2 * syncInterval)

		s.execute("ALTER TABLE credentials RENAME TO unreachable")
		s.expect("a token that was never used", neverUsed, true)
		s.expect("a token that was revoked", revokedBefore, false)
		s.expect("a guess", "cw_guess", false)
		if secret, err := s.Login(t.Context(), "night", "password", ""); err == nil || secret != "" {
			t.Errorf("a login that cannot be recorded gave %q, %v", secret, err)
		}

		who, err := s.Authenticate(t.Context(), loggedOut, "")
		must(t, err)
		s.Logout(t.Context(), who)
		if err := s.Revoke(t.Context(), CommandLine(), Token, 2); !errors.As(err, new(UnstoredRevocationError)) {
			t.Errorf("revoking gave %v", err)
		}
		s.expect("after a logout", loggedOut, false)
		s.expect("after a revocation", revokedDuring, false)
		for range 3 {
			time.Sleep(5 * time.Minute)
			s.expect("a session in use", session, true)
		}

		s.execute("ALTER TABLE unreachable RENAME TO credentials")
		time.Sleep(5 * syncInterval)
		s.restart()
		s.expect("the extended session after a restart", session, true)
		s.expect("the revoked token after a restart", revokedDuring, false)
		if entries, err := s.store.Audit(t.Context(), records.AuditQuery{Actions: []string{"logout"}}); len(entries) != 1 {
			t.Errorf("the logout is logged as %v, %v", entries, err)
		}
	})
}

func TestSessionsAndTheThrottleIgnoreStepsOfTheWallClock(t *testing.T) {
	for name, step := range map[string]time.Duration{"forward": 400 * 24 * time.Hour, "back": -400 * 24 * time.Hour} {
		t.Run(name, func(t *testing.T) {
			withServer(t, func(t *testing.T, s *server) {
				used, idle := s.login(), s.login()
				for range failuresByNameAtAddress {
					_, _ = s.Login(t.Context(), "night", "guess", "192.0.2.1")
				}

				s.clockError.Store(int64(step))
				s.login()
				time.Sleep(8 * time.Minute)
				s.expect("a session in use", used, true)
				if _, err := s.Login(t.Context(), "night", "password", "192.0.2.1"); !errors.As(err, new(ThrottledError)) {
					t.Errorf("within the throttle's window a login gave %v", err)
				}

				time.Sleep(8 * time.Minute)
				s.expect("a session in use", used, true)
				s.expect("an idle session", idle, false)
				_, err := s.Login(t.Context(), "night", "password", "192.0.2.1")
				must(t, err)
			})
		})
	}
}

func TestCredentialsSurviveAStartUnderAClockThatIsThenCorrected(t *testing.T) {
	withServer(t, func(_ *testing.T, s *server) {
		session, token := s.login(), s.token()
		s.stop()
		s.clockError.Store(int64(400 * 24 * time.Hour))
		s.restart()
		time.Sleep(time.Minute)

		s.clockError.Store(0)
		s.expect("the session", session, true)
		s.expect("the token", token, true)
	})
}

func TestTheSetupLinkDoesNotComeBackWhenAccountsAreLost(t *testing.T) {
	withServer(t, func(t *testing.T, s *server) {
		s.execute("DELETE FROM accounts")
		if s.AwaitsSetup(t.Context()) || s.FinishSetup(t.Context(), "", "stranger", "password", "") == nil {
			t.Fatal("an emptied table opened the set-up")
		}

		secret, err := s.BeginSetup(t.Context())
		must(t, err)
		must(t, s.commandLine.AddAccount(t.Context(), CommandLine(), "chief", "password", Rights{Role: Admin}))
		time.Sleep(2 * syncInterval)
		s.execute("DELETE FROM accounts")
		if s.FinishSetup(t.Context(), secret, "stranger", "password", "") == nil {
			t.Error("an old link made an admin")
		}
	})
}
