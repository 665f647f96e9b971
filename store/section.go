package store

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"gorm.io/gorm"
)

// Section is a part of a project. The project's lock guards it.
type Section struct {
	ID        int64
	ProjectID int64
	Name      string
	Rank      *int64 `gorm:"column:sort_rank"`
	ClientID  *string
	CreatedAt Time
	UpdatedAt Time
}

// Section finds a section of a project.
func (q *Queries) Section(ctx context.Context, projectID, id int64) (*Section, error) {
	return findOne[Section](ctx, q, "id = ? AND project_id = ?", id, projectID)
}

// sectionOrder puts the sections without a rank last.
var sectionOrder = fmt.Sprintf("COALESCE(sort_rank, %d)", math.MaxInt64)

// Sections lists a project's sections by rank, and then oldest first.
func (q *Queries) Sections(ctx context.Context, projectID int64, p Paging) (Page[Section], error) {
	query := q.orm(ctx).Where("project_id = ?", projectID).Order(sectionOrder + ", id").Limit(p.Limit + 1).Offset(p.Offset)
	if p.After != nil {
		query = query.Where("("+sectionOrder+", id) > (?, ?)", *cmp.Or(p.After.Numbers[0], new(int64(math.MaxInt64))), p.After.ID)
	}
	var sections []Section
	if err := query.Find(&sections).Error; err != nil {
		return Page[Section]{}, err
	}
	position := func(s *Section) Position { return Position{ID: s.ID, Numbers: []*int64{s.Rank}} }
	return pageOf(sections, p, position, func() (int64, error) { return q.CountSections(ctx, projectID) })
}

// CountSections counts a project's sections.
func (q *Queries) CountSections(ctx context.Context, projectID int64) (int64, error) {
	return q.queryInt(ctx, "SELECT COUNT(*) FROM sections WHERE project_id = ?", projectID)
}

// InsertSection adds a section to a locked project.
func (tx *Tx) InsertSection(ctx context.Context, team *Team, s *Section) error {
	s.ID, s.ProjectID, s.CreatedAt, s.UpdatedAt = 0, team.ID, tx.Now, tx.Now
	if err := tx.orm(ctx).Create(s).Error; err != nil {
		return err
	}
	if err := tx.claimClientID(ctx, KindSection, s.ClientID, s.ID); err != nil {
		return err
	}
	return tx.addToFeeds(ctx, KindSection, team.Joined(), s.ID)
}

// UpdateSection stores a changed section of a locked project.
func (tx *Tx) UpdateSection(ctx context.Context, team *Team, s *Section) error {
	s.UpdatedAt = tx.Now
	if err := updateRow(ctx, tx, s); err != nil {
		return err
	}
	return tx.addToFeeds(ctx, KindSection, team.Joined(), s.ID)
}

// DeleteSection takes the tasks, trashed ones too, out of a section of a locked
// project, and then removes it. So that other writes get their turns, it stops
// after a few hundred tasks, and is to be called in new transactions until done.
func (tx *Tx) DeleteSection(ctx context.Context, team *Team, s *Section) (done bool, err error) {
	inSection := sqlf(selectTasks+"tasks "+tx.useIndex("tasks_by_project")+" WHERE project_id = ? AND section_id = ?", team.ID, s.ID)
	tasks, err := tx.tasks(ctx, join(" ", inSection, tx.limit(chunkSize, 0)), 0)
	if err != nil {
		return false, err
	}
	for _, task := range tasks {
		after := task
		after.SectionID = nil
		if err := tx.UpdateTask(ctx, &task, &after); err != nil {
			return false, err
		}
	}
	if len(tasks) == chunkSize {
		return false, nil
	}
	if err := tx.orm(ctx).Delete(s).Error; err != nil {
		return false, err
	}
	return true, tx.addToFeeds(ctx, KindSection, team.Joined(), s.ID)
}

func (s *Section) feedPosition() Position { return Position{ID: s.ID} }
func (s *Section) textSize() int          { return len(s.Name) }

func (q *Queries) sectionsOf(ctx context.Context, userID int64) *gorm.DB {
	return q.orm(ctx).Where("project_id IN ("+joinedProjects+")", userID)
}

func (q *Queries) listFeedSections(ctx context.Context, userID int64, p Paging) ([]feedObject, error) {
	return findFeedObjects[Section](byIDAfter(q.sectionsOf(ctx, userID), "id", p))
}

func (q *Queries) loadFeedSections(ctx context.Context, userID int64, ids []int64) ([]feedObject, error) {
	return findFeedObjects[Section](q.sectionsOf(ctx, userID).Where("id IN ?", ids))
}
