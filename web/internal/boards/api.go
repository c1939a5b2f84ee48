package boards

import (
	"cmp"
	"context"
	"net/http"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/storage/board"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

type boardJSON struct {
	ID       int64        `json:"id" required:"false" readOnly:"true"`
	Revision int64        `json:"revision" required:"false" doc:"A PUT with one that is not the present is refused."`
	Owner    string       `json:"owner" required:"false" readOnly:"true"`
	Name     string       `json:"name"`
	Shared   bool         `json:"shared" required:"false"`
	Layout   board.Layout `json:"layout" enum:"dashboard,plan" doc:"It cannot be changed."`
	Range    string       `json:"range,omitempty" doc:"How far back its charts go, such as -24h. A PUT without one keeps the present one."`
	Items    []board.Item `json:"items" required:"false" nullable:"false"`
	HasImage bool         `json:"has_image" required:"false" readOnly:"true"`
}

type boardList struct {
	Boards []boardJSON `json:"boards" nullable:"false"`
}

type boardPath struct {
	ID int64 `path:"id"`
}

type boardChange struct {
	ID   int64 `path:"id"`
	Body boardJSON
}

type boardImage struct {
	ID      int64  `path:"id"`
	RawBody []byte `contentType:"image/*"`
}

func (s *Server) addBoardOperations() {
	operation := func(id, method, path, summary string) huma.Operation {
		return huma.Operation{OperationID: id, Method: method, Path: boardsPath + path, Tags: []string{"Dashboards"}, Summary: summary}
	}
	core.AddOperation(s.Server, auth.Viewer, operation("list-boards", http.MethodGet, "", "List one's own and the shared dashboards and plans"), s.listBoards)
	core.AddOperation(s.Server, auth.Viewer, operation("add-board", http.MethodPost, "", "Add a board"), s.postBoard)
	core.AddOperation(s.Server, auth.Viewer, operation("get-board", http.MethodGet, "/{id}", "Get a board"), s.getBoard)
	core.AddOperation(s.Server, auth.Viewer, operation("change-board", http.MethodPut, "/{id}", "Replace a board's name, sharing and items"), s.putBoard)
	core.AddOperation(s.Server, auth.Viewer, operation("remove-board", http.MethodDelete, "/{id}", "Delete a board"), func(ctx context.Context, path *boardPath) (*struct{}, error) {
		return &struct{}{}, boardError(s.Boards.Remove(ctx, path.ID))
	})

	core.AddOperation(s.Server, auth.Viewer, operation("get-plan-image", http.MethodGet, "/{id}/image", "Get a plan's image"), func(context.Context, *boardPath) (*huma.StreamResponse, error) {
		return s.StreamPage(s.servePlanImage), nil
	})
	upload := operation("set-plan-image", http.MethodPut, "/{id}/image", "Put an image under a plan")
	upload.MaxBodyBytes = board.MaxImageBytes
	core.AddOperation(s.Server, auth.Operator, upload, func(ctx context.Context, image *boardImage) (*struct{}, error) {
		return &struct{}{}, boardError(s.Boards.SetImage(ctx, image.ID, image.RawBody))
	})
	core.AddOperation(s.Server, auth.Operator, operation("remove-plan-image", http.MethodDelete, "/{id}/image", "Give a plan the plain grid"), func(ctx context.Context, path *boardPath) (*struct{}, error) {
		return &struct{}{}, boardError(s.Boards.SetImage(ctx, path.ID, nil))
	})
}

func (s *Server) describeBoard(ctx context.Context, b board.Board) boardJSON {
	b.Items = append([]board.Item{}, s.shownItems(ctx, b)...)
	return boardJSON(b)
}

func (s *Server) listBoards(ctx context.Context, _ *struct{}) (*core.Answer[boardList], error) {
	boards, err := s.Boards.List(ctx)
	list := boardList{Boards: []boardJSON{}}
	for _, b := range boards {
		list.Boards = append(list.Boards, s.describeBoard(ctx, b))
	}
	return &core.Answer[boardList]{Body: list}, err
}

func (s *Server) getBoard(ctx context.Context, path *boardPath) (*core.Answer[boardJSON], error) {
	b, err := s.Boards.Get(ctx, path.ID)
	return &core.Answer[boardJSON]{Body: s.describeBoard(ctx, b)}, boardError(err)
}

func (s *Server) postBoard(ctx context.Context, input *core.Answer[boardJSON]) (*core.Answer[boardJSON], error) {
	if err := checkNewItems(ctx, input.Body.Items, nil, s.checkTarget); err != nil {
		return nil, err
	}
	b, err := s.Boards.Add(ctx, board.Board(input.Body))
	return &core.Answer[boardJSON]{Body: s.describeBoard(ctx, b)}, err
}

func (s *Server) putBoard(ctx context.Context, input *boardChange) (*core.Answer[boardJSON], error) {
	err := s.changeBoard(ctx, input.ID, input.Body.Revision, func(b *board.Board) error {
		old := b.Items
		b.Name, b.Shared, b.Items = input.Body.Name, input.Body.Shared, input.Body.Items
		b.Range = cmp.Or(input.Body.Range, b.Range)
		return checkNewItems(ctx, b.Items, old, s.checkTarget)
	})
	if err != nil {
		return nil, boardError(err)
	}
	return s.getBoard(ctx, &boardPath{input.ID})
}
