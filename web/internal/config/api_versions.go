package config

import (
	"context"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

type configVersionsOutput struct {
	ETag string `header:"ETag"`
	Body struct {
		Versions []configVersion `json:"versions" nullable:"false"`
	}
}

type configVersionInput struct {
	Number  int    `path:"number"`
	IfMatch string `header:"If-Match"`
}

type configVersionOutput struct {
	ETag string `header:"ETag"`
	Body configVersion
}

type configMistakesOutput struct {
	Body struct {
		Mistakes []string `json:"mistakes" nullable:"false" doc:"What keeps the files on disk from being applied: the first 20."`
		Warnings []string `json:"warnings" nullable:"false" doc:"About the files that are running."`
	}
}

func (s *Server) addVersionOperations() {
	addConfigOperation(s, "GET /mistakes", "get-config-mistakes", "Check the files on disk", s.getConfigMistakes)
	addConfigOperation(s, "GET /versions", "list-config-versions", "List the kept versions, the newest first",
		func(context.Context, *struct{}) (*configVersionsOutput, error) {
			versions, revision, err := s.readVersions()
			output := &configVersionsOutput{ETag: revisionTag(revision)}
			output.Body.Versions = versions
			return output, err
		})
	addConfigOperation(s, "GET /versions/{number}", "get-config-version", "See what restoring a version would change",
		func(_ context.Context, in *configVersionInput) (*configVersionOutput, error) {
			version, revision, err := s.readVersion(in.Number)
			return &configVersionOutput{revisionTag(revision), version}, err
		})
	addConfigOperation(s, "POST /versions/{number}/restore", "restore-config-version", "Restore a version",
		func(ctx context.Context, in *configVersionInput) (*configSaved, error) {
			revision, err := s.restoreConfig(ctx, taggedRevision(in.IfMatch), in.Number)
			return &configSaved{revisionTag(revision)}, err
		})
}

func (s *Server) getConfigMistakes(ctx context.Context, _ *struct{}) (*configMistakesOutput, error) {
	mistakes, err := s.configMistakes(ctx)
	var output configMistakesOutput
	output.Body.Mistakes, output.Body.Warnings = mistakes, listMistakes(i18n.Language(ctx), s.Site.Warnings)
	return &output, err
}
