package store_test

import (
	"context"
	"fmt"
	"time"

	"github.com/coilwatch/coilwatch/store"
)

func ExampleOpenHistory() {
	ctx := context.Background()
	history, err := store.OpenHistory(ctx, "data")
	if err != nil {
		fmt.Println(err)
		return
	}
	defer history.Close()
	for sample, err := range history.Samples(ctx, "crac-1.return_temp", time.Now().AddDate(0, 0, -1), time.Now()) {
		if err != nil {
			fmt.Println(err)
			return
		}
		fmt.Println(sample.Time, sample.Value, sample.Unit, sample.Value.Quality)
	}
}
