package control

import (
	"context"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/auth"
)

const (
	// MaxAtOnce is the most points that one request may write.
	MaxAtOnce = 200
	// manyWithin bounds a whole batch: what has not had its turn by then is not sent.
	manyWithin = time.Minute
)

// PreviewMany checks requests without sending or recording anything. Each is judged as if those
// before it that are ready had been written.
func (w *Writer) PreviewMany(ctx context.Context, who auth.Principal, requests []Request) []Result {
	assumed := assumptions{}
	return inTurn(ctx, requests, func(ctx context.Context, request Request) Result {
		result := w.preview(ctx, who, request, assumed)
		if result.Outcome == Ready {
			assumed[request.Point] = result.New
		}
		return result
	})
}

// WriteMany carries out requests in their order. One that fails does not stop the rest.
func (w *Writer) WriteMany(ctx context.Context, who auth.Principal, requests []Request) []Result {
	return inTurn(ctx, requests, func(ctx context.Context, request Request) Result { return w.Write(ctx, who, request) })
}

func inTurn(ctx context.Context, requests []Request, handle func(context.Context, Request) Result) []Result {
	ctx, cancel := context.WithTimeout(ctx, manyWithin)
	defer cancel()
	results := make([]Result, len(requests))
	for i, request := range requests {
		results[i] = handle(ctx, request)
	}
	return results
}
