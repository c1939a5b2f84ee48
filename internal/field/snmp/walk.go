package snmp

import (
	"context"
	"errors"
	"iter"
	"os"

	"github.com/gosnmp/gosnmp"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// maxRepetitions is well below the 50 at which some agents time out.
const maxRepetitions = 20

// Walk yields the objects under root in order, or root itself if it is an object. An error is the
// last thing that it yields. The caller bounds the walk, by ending the loop or through ctx.
func (c *Client) Walk(ctx context.Context, root string) iter.Seq2[Value, error] {
	return func(yield func(Value, error) bool) {
		found := false
		for value, err := range c.WalkAfter(ctx, root, root) {
			found = true
			if !yield(value, err) {
				return
			}
		}
		if found {
			return
		}

		values, err := c.Get(ctx, root)
		if err != nil {
			yield(Value{}, err)
		} else if values[0].Exists() {
			yield(values[0], nil)
		}
	}
}

// WalkAfter is Walk for the objects under root that follow the OID after.
func (c *Client) WalkAfter(ctx context.Context, root, after string) iter.Seq2[Value, error] {
	return func(yield func(Value, error) bool) {
		w := walker{Client: c, repetitions: min(maxRepetitions, c.limits.maxOIDs)}
		if c.settings.Version == V1 {
			w.repetitions = 1
		}

		// Some agents list rows out of order, so only an OID that comes twice counts as a loop.
		seen := map[string]bool{after: true}
		last := after
		for {
			values, err := w.next(ctx, last)
			if err != nil {
				yield(Value{}, err)
				return
			}

			for _, value := range values {
				_, isUnder := IndexUnder(root, value.OID)
				switch {
				case !isUnder || (value.Type == Missing && value.OID == last):
					return
				case seen[value.OID]:
					yield(Value{}, i18n.NewCause("cause.snmp_walk_loops", "oid", value.OID))
					return
				case value.Exists() && !yield(value, nil):
					return
				}
				seen[value.OID] = true
				last = value.OID
			}
		}
	}
}

// walker is one walk.
type walker struct {
	*Client
	repetitions int // 1 for GETNEXT
}

// next returns at least one value. The end of all objects is a Missing value at the OID last.
func (w *walker) next(ctx context.Context, last string) ([]Value, error) {
	for {
		request := readRequest(gosnmp.GetNextRequest, last)
		if w.repetitions > 1 {
			request.PDUType = gosnmp.GetBulkRequest
			request.MaxRepetitions = uint32(w.repetitions)
		}

		reply, err := w.request(ctx, request, w.settings.Retries)
		if errors.Is(err, os.ErrDeadlineExceeded) && w.repetitions > 1 {
			// After a GETBULK times out, fall back to GETNEXT. That is the quickest way to tell a dead agent
			// from one that is slow or lacks GETBULK.
			w.repetitions = 1
			continue
		}

		switch {
		case err != nil:
			w.startOver(err)
			return nil, err
		case reply.status == gosnmp.AuthorizationError:
			return nil, fail(ErrDenied, "cause.snmp_no_access")
		case reply.status == gosnmp.NoError && len(reply.values) > 0:
			return reply.values, nil
		case w.repetitions > 1:
			w.repetitions /= 2
		case reply.status == gosnmp.NoSuchName:
			return []Value{{OID: last, Type: Missing}}, nil
		default:
			return nil, failure{ErrRefused, i18n.NewCause("cause.snmp_walk_fails", "oid", last)}
		}
	}
}
