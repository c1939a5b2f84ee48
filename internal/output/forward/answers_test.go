package forward

import (
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/timespec"
)

// withSentSample runs a test in fake time, with a running forwarder whose receiver has taken one
// sample and which has a second to send.
func withSentSample(t *testing.T, name string, test func(*testing.T, *rig)) {
	t.Run(name, func(t *testing.T) {
		synctest.Test(t, func(t *testing.T) {
			d := newDevice("rack", "in")
			r := newRig(t, d)
			r.record(d, 0, 10)
			r.flush()
			stop := r.run(r.writer.Forwarder)
			defer stop()
			time.Sleep(time.Second)
			r.record(d, 1, 20)
			r.flush()
			test(t, r)
		})
	})
}

func pass(duration time.Duration) {
	time.Sleep(duration)
	synctest.Wait()
}

func TestRequestsHaveTheHeadersOfTheSpecificationAndTheLogin(t *testing.T) {
	for authorization, login := range map[string]string{
		"Basic c2l0ZTp3b3Jk": "username: site, password: word", "Bearer word": "token: word", "": "",
	} {
		d := newDevice("rack", "in")
		r := newRig(t, d)
		r.configure(remoteWriteWith("headers: {X-Scope-OrgID: halls}, " + login))
		r.reload(d)
		r.record(d, 60, 10)
		r.drain()
		header := r.receiver.seen()[0].header
		for name, want := range map[string]string{
			"Content-Encoding": "snappy", "Content-Type": "application/x-protobuf", "X-Prometheus-Remote-Write-Version": "0.1.0",
			"User-Agent": "Coilwatch/development", "Authorization": authorization, "X-Scope-OrgID": "halls",
		} {
			if got := header.Get(name); got != want {
				t.Errorf("%s is %q, want %q", name, got, want)
			}
		}
	}
}

func TestPassingFailuresAreRetriedWithBackoffAndRaiseAnAlarm(t *testing.T) {
	for name, status := range map[string]int{"500": 500, "503": 503, "429": 429, "no answer": 0} {
		withSentSample(t, name, func(t *testing.T, r *rig) {
			r.receiver.answerWith(always(status))
			pass(4 * time.Minute)
			if status := r.writer.Status(); status.Stuck || status.Problem.En == "" || status.Lag != 4*time.Minute {
				t.Fatalf("after 4 minutes: %+v", status)
			}
			pass(2 * time.Minute)
			if r.alarm(StuckAlarm("central")) == "" {
				t.Fatal("no alarm after 6 minutes")
			}
			tries := r.receiver.seen()[1:]
			least := map[bool]time.Duration{false: maxPause / 2, true: 120 * time.Second}[status == 429]
			if last := len(tries) - 1; tries[last].at.Sub(tries[last-1].at) < least || tries[last].body != tries[0].body {
				t.Errorf("the last of %d tries came after %v, or differs", len(tries), tries[last].at.Sub(tries[last-1].at))
			}
			r.receiver.answerWith(nil)
			pass(3 * time.Minute)
			r.expect("rack.in: 0=1 1=2")
			if status := r.writer.Status(); status.Problem.En != "" || status.Lag > time.Second || r.alarm(StuckAlarm("central")) != "" {
				t.Errorf("afterwards: %+v", status)
			}
		})
	}
}

func TestRefusedSamplesAreNotRetriedAndTheLossIsTold(t *testing.T) {
	for _, status := range []int{400, 409, 413, 422} {
		withSentSample(t, http.StatusText(status), func(t *testing.T, r *rig) {
			r.receiver.answerWith(always(status))
			pass(30 * time.Second)
			if got := r.alarm(LossAlarm("central")); len(r.receiver.seen()) != 2 || !strings.Contains(got, "refused 1 samples from "+r.clock(1)) {
				t.Fatalf("after %d requests the alarm says %q", len(r.receiver.seen()), got)
			}
			r.receiver.answerWith(nil)
			r.record(r.Live.Devices()[0], 31, 30)
			r.flush()
			pass(time.Minute)
			r.expect("rack.in: 0=1 31=3")
			if r.alarm(LossAlarm("central")) != "" {
				t.Error("the alarm has not cleared")
			}
		})
	}
}

func TestAWrongLoginOrAddressHoldsTheSamplesBack(t *testing.T) {
	for _, status := range []int{302, 401, 403, 404, 410, 415} {
		withSentSample(t, http.StatusText(status), func(t *testing.T, r *rig) {
			r.receiver.answerWith(always(status))
			pass(time.Minute)
			for _, request := range r.receiver.seen()[2:] {
				if request.samples > 0 {
					t.Fatal("the samples were sent again before the receiver let anything in")
				}
			}
			r.receiver.answerWith(nil)
			pass(time.Minute)
			r.expect("rack.in: 0=1 1=2")
		})
	}
}

func TestAnAddressThatRefusesEvenAnEmptyRequestLosesNothing(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d := newDevice("rack", "in")
		r := newRig(t, d)
		r.record(d, 0, 10)
		r.flush()
		r.receiver.answerWith(always(http.StatusBadRequest))
		stop := r.run(r.writer.Forwarder)
		pass(6 * time.Minute)
		stop()

		r.reload(d)
		stop = r.run(r.writer.Forwarder)
		defer stop()
		if pass(10 * time.Second); r.alarm(StuckAlarm("central")) == "" {
			t.Error("the alarm did not outlast a reload")
		}
		r.receiver.answerWith(nil)
		pass(time.Minute)
		r.expect("rack.in: 0=1")
	})
}

func TestRequestsShrinkToWhatTheReceiverTakes(t *testing.T) {
	d := newDevice("rack", "in")
	r := newRig(t, d)
	for second := range 300 {
		r.record(d, second, 10)
	}
	r.receiver.answerWith(func(_ *http.Request, samples int) (int, bool) {
		if samples > 50 {
			return http.StatusRequestEntityTooLarge, false
		}
		return http.StatusOK, true
	})
	r.drain()
	r.expectHistory("rack.in")
}

func TestAReceiverThatIsTooSlowRaisesTheAlarmAndOneThatCatchesUpDoesNot(t *testing.T) {
	for perRequest, stuck := range map[time.Duration]bool{25 * time.Second: true, 5 * time.Second: false} {
		synctest.Test(t, func(t *testing.T) {
			d := newDevice("rack", "in")
			r := newRig(t, d)
			r.target.ID, r.target.Protocol, r.target.Backfill = "slow", RemoteWrite{MaxSamples: 10}, time.Hour
			r.reload(d)
			for second := -3000; second < 0; second++ {
				r.record(d, second, 10)
			}
			r.flush()
			r.receiver.answerWith(func(*http.Request, int) (int, bool) {
				time.Sleep(perRequest)
				return http.StatusOK, true
			})
			stop := r.run(r.writer.Forwarder)
			defer stop()
			if pass(7 * time.Minute); r.IsRaised(StuckAlarm("slow")) != stuck {
				t.Errorf("at %v for 10 s of readings: %+v", perRequest, r.writer.Status())
			}
		})
	}
}

func TestProblemsShowNoAddressAndNoLogin(t *testing.T) {
	r := newRig(t)
	for _, login := range []string{"token: opensesame", "username: hall, password: opensesame"} {
		r.configure(`remote_write: {url: "http://127.0.0.1:8428/tenant-7f3a9c/write?key=0123456789ab", ` + login + "}")
		r.reload()
		r.receiver.answerWith(always(http.StatusInternalServerError))
		got := r.target.explain(r.writer.probe(r.context()))
		if !strings.HasPrefix(got.En, "HTTP 500 Internal Server Error: cannot take [hidden] from B") || !strings.HasSuffix(got.En, " [hidden]") {
			t.Errorf("the problem is %q", got)
		}
	}
}

func TestACertificateIsChecked(t *testing.T) {
	server := httptest.NewTLSServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) {}))
	defer server.Close()
	target := Target{}
	target.URL, _ = url.Parse(server.URL)
	probe := func() error { return newRemoteWriter(&Forwarder{target: target}, RemoteWrite{}).probe(t.Context()) }
	if err := probe(); err == nil || !strings.Contains(target.explain(err).En, "ca_file") {
		t.Errorf("an unknown authority gives %v", err)
	}
	target.TLS = server.Client().Transport.(*http.Transport).TLSClientConfig
	must(t, probe())
}

func TestAPassingObstacleLosesNoSamples(t *testing.T) {
	for name, answer := range map[string]func(since time.Duration, samples int) (int, bool){
		"a login page": func(since time.Duration, _ int) (int, bool) { return http.StatusOK, since > time.Minute },
		"a wrong login at a receiver that takes no empty request": func(since time.Duration, samples int) (int, bool) {
			switch {
			case since < time.Minute:
				return http.StatusUnauthorized, false
			case samples == 0:
				return http.StatusBadRequest, false
			}
			return http.StatusNoContent, true
		},
	} {
		withSentSample(t, name, func(_ *testing.T, r *rig) {
			r.receiver.answerWith(func(_ *http.Request, samples int) (int, bool) { return answer(time.Since(r.epoch), samples) })
			pass(2 * time.Minute)
			r.expect("rack.in: 0=1 1=2")
		})
	}
}

func TestAReceiverThatAnswersLateIsGivenLonger(t *testing.T) {
	withSentSample(t, "45 s", func(t *testing.T, r *rig) {
		r.receiver.answerWith(func(request *http.Request, _ int) (int, bool) {
			return http.StatusNoContent, timespec.Sleep(request.Context(), 45*time.Second)
		})
		pass(2 * time.Minute)
		r.expect("rack.in: 0=1 1=2")
		if status := r.writer.Status(); status.Problem.En != "" {
			t.Errorf("the status is %+v", status)
		}
	})
}

func TestARequestAboveTheBurstLimitIsSplit(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d := newDevice("rack", "in")
		r := newRig(t, d)
		for second := range 1000 {
			r.record(d, second, 10)
		}
		r.receiver.answerWith(func(_ *http.Request, samples int) (int, bool) {
			if samples > 600 {
				return http.StatusTooManyRequests, false
			}
			return http.StatusOK, true
		})
		r.drain()
		r.expectHistory("rack.in")
	})
}
