package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"time"

	"github.com/taskwell/taskwell/server/password"
	"github.com/taskwell/taskwell/store"
)

const (
	tasksPerUser = 1000
	teamSize     = 5

	seededPassword    = "only for the benchmark"
	seededCost        = 4
	sampleTitle       = "Review the quarterly plan"
	sampleDescription = "Read the draft, note what is missing, and send the comments back before the meeting."
)

func seededEmail(userID int64) string { return fmt.Sprintf("user%d@example.com", userID) }

// taskID is the id of the nth task of s.users[owner]. Users take turns to create,
// so one user's tasks lie all over the table, as they do in real use.
func (s *site) taskID(owner, n int) int64 { return int64(n*len(s.users) + owner + 1) }

// seed fills an empty database through the store, feed included. Users get the
// ids from 1, the admin the next, and every five users share a project.
func seed(ctx context.Context, opts store.Options, users int64, fill func(*store.Store) error) (err error) {
	db, err := store.Open(ctx, opts)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, db.Close()) }()
	if err := db.Write(ctx, func(tx *store.Tx) error { return seedTeams(ctx, tx, users) }); err != nil {
		return err
	}
	return fill(db)
}

// projectOf is the id of the project that a user shares with four others.
func projectOf(userID int64) int64 { return (userID-1)/teamSize + 1 }

func seedTasks(ctx context.Context, db *store.Store, users int64) error {
	random := rand.New(rand.NewPCG(1, 1))
	at := store.TimeOf(time.Now()).Add(-time.Duration(users*tasksPerUser) * time.Second)
	const roundsPerWrite = 10
	for range tasksPerUser / roundsPerWrite {
		err := db.Write(ctx, func(tx *store.Tx) error {
			for i := range users * roundsPerWrite {
				at = at.Add(time.Second)
				tx.Now = at
				if err := tx.InsertTask(ctx, randomTask(random, i%users+1, at)); err != nil {
					return err
				}
			}
			return ctx.Err()
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func seedTeams(ctx context.Context, tx *store.Tx, users int64) error {
	hash, err := password.Hasher{Cost: seededCost}.Hash(seededPassword)
	if err != nil {
		return err
	}
	var team *store.Team
	for id := int64(1); id <= users+1; id++ {
		account := &store.User{Email: seededEmail(id), PasswordHash: hash, Role: store.RoleUser, TimeZone: "UTC", IsActive: true}
		if id > users {
			account.Role = store.RoleAdmin
		}
		if err := tx.InsertUser(ctx, account); err != nil || id > users {
			return err
		}
		if (id-1)%teamSize == 0 {
			team, err = tx.InsertProject(ctx, &store.Project{Name: "A team"}, id)
		} else {
			err = join(ctx, tx, team, id)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func join(ctx context.Context, tx *store.Tx, team *store.Team, userID int64) error {
	member, err := tx.Invite(ctx, team, userID, store.ProjectEditor)
	if err != nil {
		return err
	}
	return tx.Accept(ctx, member)
}

func randomTeammate(random *rand.Rand, userID int64) int64 {
	return (projectOf(userID)-1)*teamSize + random.Int64N(teamSize) + 1
}

func randomTask(random *rand.Rand, owner int64, now store.Time) *store.Task {
	percent := func(n int) bool { return random.IntN(100) < n }
	task := &store.Task{
		OwnerID: owner, Title: fmt.Sprint(sampleTitle, " ", random.IntN(10_000)), Description: new(sampleDescription), TimeZone: "UTC",
		Status: store.Status(random.IntN(5)), Priority: store.Priority(random.IntN(3)), IsPublic: percent(1),
	}
	if percent(10) {
		task.AssignedTo = new(randomTeammate(random, owner))
	}
	if percent(10) {
		task.ProjectID = new(projectOf(owner))
	}
	if percent(20) {
		task.Labels = store.Strings{"work", fmt.Sprint("topic ", random.IntN(10))}
	}
	if percent(30) {
		task.DueAt = new(now.Add(time.Duration(random.IntN(60*24)) * time.Hour))
	}
	return task
}
