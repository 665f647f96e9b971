package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"time"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/store"
)

// The busy user is the one whose screens are timed. Half of their tasks are all that the big project holds.
const (
	busyUser      = 1
	busyUserTasks = 20_000
	bigProject    = 1
	// muchEditedTask is the first of the table, and lies in the big project.
	muchEditedTask = 1
	rareLabel      = "rare"
)

var (
	commonLabels = []string{"work", "home", "errand", "waiting", "urgent", "someday", "finance", "health"}
	rooms        = []string{"hall", "kitchen", "office", "garden", "garage", "attic", "cellar", "studio"}
	// A status is here as often as it occurs in ten tasks.
	statusMix = []store.Status{
		store.StatusPending, store.StatusPending, store.StatusPending, store.StatusInProgress, store.StatusOnHold,
		store.StatusCompleted, store.StatusCompleted, store.StatusCompleted, store.StatusCompleted, store.StatusCancelled,
	}
)

// usersAmong is how many users share so many tasks: the busy one, and others with a thousand each.
func usersAmong(tasks int) int64 { return int64(1 + (tasks-busyUserTasks)/tasksPerUser) }

// screenSeeder makes the same tasks on every run, but for their times.
type screenSeeder struct {
	random *rand.Rand
	prose  *prose
	tasks  int
	users  int64
	now    store.Time
	// busyTasks counts those of the busy user so far.
	busyTasks int
	// latestParent is the newest task without a parent in each place.
	latestParent map[place]int64
}

// place is an owner's part of a project, or with project 0 their personal list.
type place struct{ owner, project int64 }

func seedScreens(ctx context.Context, db *store.Store, tasks int) (err error) {
	random := rand.New(rand.NewPCG(1, 1))
	s := screenSeeder{
		random: random, prose: newProse(random), tasks: tasks, users: usersAmong(tasks),
		now: store.TimeOf(time.Now()), latestParent: map[place]int64{},
	}

	const perWrite, perReport = 10_000, 50_000
	for first := 0; first < tasks && err == nil; first += perWrite {
		if first%perReport == 0 {
			fmt.Fprintf(os.Stderr, "Seeding %d tasks, %d so far\n", tasks, first)
		}
		err = db.Write(ctx, func(tx *store.Tx) (err error) {
			for n := first; n < min(tasks, first+perWrite) && err == nil; n++ {
				err = s.insert(ctx, tx, n)
			}
			return errors.Join(err, ctx.Err())
		})
	}
	return err
}

func (s *screenSeeder) perMille(n int) bool { return s.random.IntN(1000) < n }

// insert adds the nth task, and what hangs on it.
func (s *screenSeeder) insert(ctx context.Context, tx *store.Tx, n int) error {
	at := s.placeOf(n)
	tx.Now, tx.ActorID = s.now.Add(time.Duration(n-s.tasks)*time.Second), at.owner
	task := s.taskIn(at, tx.Now)
	if err := tx.InsertTask(ctx, task); err != nil {
		return err
	}
	if task.ParentID == nil {
		s.latestParent[at] = task.ID
	}
	if people := task.People(); len(people) > 1 {
		told := &store.Notification{UserID: people[1], Type: "assigned", ActorID: &at.owner}
		if err := tx.InsertNotification(ctx, told, task); err != nil {
			return err
		}
	}
	if !s.perMille(30) {
		return nil
	}
	for range 1 + s.random.IntN(3) {
		if err := tx.InsertComment(ctx, task, &store.Comment{AuthorID: &at.owner, Body: s.prose.text(20, 200)}); err != nil {
			return err
		}
	}
	return nil
}

// placeOf spreads the busy user's tasks evenly over the table.
func (s *screenSeeder) placeOf(n int) place {
	if s.busyTasks*s.tasks <= n*busyUserTasks && s.busyTasks < busyUserTasks {
		s.busyTasks++
		if s.busyTasks%2 == 1 {
			return place{busyUser, bigProject}
		}
		return place{owner: busyUser}
	}
	owner := busyUser + 1 + s.random.Int64N(s.users-1)
	if project := projectOf(owner); project != bigProject && s.perMille(200) {
		return place{owner, project}
	}
	return place{owner: owner}
}

func (s *screenSeeder) taskIn(at place, created store.Time) *store.Task {
	task := &store.Task{
		OwnerID: at.owner, TimeZone: "UTC", IsPublic: s.perMille(10),
		Status: pick(s.random, statusMix), Priority: store.Priority(s.random.IntN(3)),
	}
	s.describe(task)
	s.schedule(task)
	if task.Status == store.StatusCompleted {
		task.CompletedAt = &created
	}
	if at.project != 0 {
		task.ProjectID = &at.project
	}
	if at.project != 0 || s.perMille(200) {
		task.Rank = new(s.random.Int64N(1_000_000))
	}
	if parent, ok := s.latestParent[at]; ok && s.perMille(100) {
		task.ParentID = &parent
	}
	if s.perMille(50) {
		task.AssignedTo = new(min(s.users, randomTeammate(s.random, at.owner)))
	}
	if s.perMille(50) {
		task.Metadata = store.Metadata(fmt.Sprintf(`{"estimate":%d,"room":%q}`, s.random.IntN(20), pick(s.random, rooms)))
	}
	return task
}

// describe gives a task its title, description and labels.
func (s *screenSeeder) describe(task *store.Task) {
	task.Title = s.prose.text(12, 55)
	switch {
	case s.perMille(5):
		task.Description = new(s.prose.text(1000, 5000))
	case s.perMille(500):
		task.Description = new(s.prose.text(50, 400))
	}
	if s.perMille(1) {
		text := &task.Title
		if task.Description != nil {
			text = task.Description
		}
		*text += " " + rareWord
	}
	for i, label := range commonLabels {
		if s.perMille(120 / (i + 1)) {
			task.Labels = append(task.Labels, label)
		}
	}
	if s.perMille(1) {
		task.Labels = append(task.Labels, rareLabel)
	}
}

// schedule has four tasks in ten come due within two months of today, half of them all day.
func (s *screenSeeder) schedule(task *store.Task) {
	const minutesEitherWay = 60 * 24 * 60
	if !s.perMille(400) {
		return
	}
	due := s.now.Add(time.Duration(s.random.IntN(2*minutesEitherWay)-minutesEitherWay) * time.Minute)
	if task.DueAllDay = s.perMille(500); task.DueAllDay {
		due = due.DayIn(time.UTC)
	}
	task.DueAt = &due
}

// seedHistory edits tasks of the big project through the API, because only the server words history.
func (s *site) seedHistory(ctx context.Context) error {
	const batches, perBatch = 60, 50
	params := &client.ListTasksParams{ProjectID: new(fmt.Sprint(bigProject)), Limit: new(perBatch), Total: new(false)}
	for n := range batches {
		page, err := s.api.ListTasksWithResponse(ctx, params, s.users[0].signs)
		if err := succeeded(page, err); err != nil {
			return err
		}
		params.Cursor = page.JSON200.NextCursor
		edits := []client.BatchOperation{retitle(muchEditedTask, fmt.Sprint(sampleTitle, " ", n))}
		for _, task := range page.JSON200.Items {
			edits = append(edits, retitle(task.ID, task.Title+" again"))
		}
		key := &client.BatchTasksParams{IdempotencyKey: fmt.Sprint("history-", n)}
		if err := succeeded(s.api.BatchTasksWithResponse(ctx, key, client.Batch{Operations: edits}, s.users[0].signs)); err != nil {
			return err
		}
	}
	return nil
}

func retitle(taskID int64, title string) client.BatchOperation {
	return client.BatchOperation{Op: client.BatchOpUpdate, ID: &taskID, Task: &client.TaskPatch{Title: &title}}
}
