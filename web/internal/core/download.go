package core

import (
	"bufio"
	"context"
	"encoding/json"
	"io"
	"log/slog"
	"net/http"
	"net/url"
	"reflect"
	"time"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humachi"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/internal/output/export"
	"github.com/coilwatch/coilwatch/internal/output/export/table"
)

const fahrenheitParameter = "fahrenheit"

// ChosenUnits returns the units parameter for a download link, so that the file is in the units that the
// reader chose.
func ChosenUnits(ctx context.Context) string {
	if units.WantsFahrenheit(ctx) {
		return fahrenheitParameter
	}
	return ""
}

// TableDownload returns the path of an operation's file for the reader of a page, with the page's filters.
func TableDownload(ctx context.Context, operation string, filters url.Values, format string) string {
	return WithQuery(APIPrefix+operation, filters, "format", format, "before", "", "words", "true", "units", ChosenUnits(ctx))
}

// InAskedUnits returns a context with the units that the request asked for. Only CSV and XLSX files can have
// other units or translated headings.
func InAskedUnits(ctx context.Context, format, asked string, words bool) (context.Context, error) {
	if format == "json" && (asked != "" || words) {
		return ctx, i18n.NewError("export.files_only")
	}
	return units.WithFahrenheit(ctx, asked == fahrenheitParameter), nil
}

// TableHeader returns a file's headings: the columns' names, or words in the reader's language.
func TableHeader(ctx context.Context, words bool, columns []string) []string {
	if words {
		return export.Headings(i18n.Language(ctx), columns...)
	}
	return columns
}

// JSONOrFile describes an operation that answers with a Body, or with a CSV or XLSX file.
func JSONOrFile[Body any](s *Server) map[string]*huma.Response {
	schemas, file := s.API.OpenAPI().Components.Schemas, &huma.MediaType{Schema: &huma.Schema{Type: huma.TypeString, Format: "binary"}}
	return map[string]*huma.Response{
		"200": {Description: "In the format asked for.", Content: map[string]*huma.MediaType{
			"application/json": {Schema: schemas.Schema(reflect.TypeFor[Body](), true, "")},
			"text/csv":         file, table.XLSX.ContentType(): file,
		}},
		"default": {Description: "Error", Content: map[string]*huma.MediaType{
			"application/problem+json": {Schema: schemas.Schema(reflect.TypeFor[huma.ErrorModel](), true, "")},
		}},
	}
}

// StreamJSON is the JSON answer of such an operation.
func StreamJSON[Body any](body Body) *huma.StreamResponse {
	return &huma.StreamResponse{Body: func(answer huma.Context) {
		answer.SetHeader("Content-Type", "application/json")
		_ = json.NewEncoder(answer.BodyWriter()).Encode(body) // fails only if the client has gone
	}}
}

// StreamTable answers an operation with a CSV or XLSX file, whose rows fill writes. The bom is "true" or
// "false", or "" to give a CSV file a byte-order mark only for a browser.
func (s *Server) StreamTable(name string, format table.Format, bom string, header []string, fill func(table.Writer) error) *huma.StreamResponse {
	return &huma.StreamResponse{Body: func(answer huma.Context) {
		r, w := humachi.Unwrap(answer)
		w.Header().Set("Content-Type", format.ContentType())
		w.Header().Set("Content-Disposition",
			`attachment; filename="`+name+time.Now().In(s.Site.Zone).Format("-20060102-1504.")+string(format)+`"`)
		options := table.Options{
			Header: header, Zone: s.Site.Zone, Milliseconds: true, BOM: bom == "true" || bom == "" && r.Header.Get("Authorization") == "",
		}

		err := Download(w, func(body io.Writer) error {
			rows := table.New(body, format, options)
			if err := fill(rows); err != nil {
				return err
			}
			return rows.Close()
		})
		if err != nil {
			s.Fail(w, r, err)
		}
	}}
}

// Download streams a body. It returns an error that comes before anything was sent, so that the
// client can be told the cause. After a later one it breaks off the connection, so that the client
// does not take half a file for the whole.
func Download(w http.ResponseWriter, write func(body io.Writer) error) error {
	sent := &watchedWriter{Writer: w}
	buffer := bufio.NewWriter(sent)

	err := write(buffer)
	if err == nil {
		err = buffer.Flush()
	}
	if err == nil {
		return nil
	}

	if !sent.used {
		w.Header().Del("Content-Disposition")
		return err
	}
	slog.Warn("an export was broken off", "error", err)
	panic(http.ErrAbortHandler)
}

type watchedWriter struct {
	io.Writer
	used bool
}

func (w *watchedWriter) Write(data []byte) (int, error) {
	w.used = true
	return w.Writer.Write(data)
}

// StreamPage answers an operation with a page's handler, for files and websockets.
func (s *Server) StreamPage(handler PageHandler) *huma.StreamResponse {
	return &huma.StreamResponse{Body: func(response huma.Context) {
		r, w := humachi.Unwrap(response)
		if err := handler(w, r); err != nil {
			s.Fail(w, r, err)
		}
	}}
}
