package store

import (
	"context"
	"database/sql"
	"maps"
	"reflect"
	"slices"

	"gorm.io/gorm"
)

// Person is what those who share a project see of each other's accounts.
type Person struct {
	ID        int64
	Name      *string
	Username  *string
	PhotoName *string
}

func (u *User) person() Person {
	return Person{ID: u.ID, Name: u.Name, Username: u.Username, PhotoName: u.PhotoName}
}

// teammatesOf pairs each project that a user has joined with everyone who has, themselves included.
const teammatesOf = `members mine JOIN members theirs ON theirs.project_id = mine.project_id
	WHERE mine.user_id = ? AND mine.accepted_at IS NOT NULL AND theirs.accepted_at IS NOT NULL`

func (q *Queries) people(ctx context.Context, userID int64) *gorm.DB {
	const known = "(SELECT theirs.user_id FROM " + teammatesOf + " UNION SELECT id FROM users WHERE id = ?) AS known"
	return q.orm(ctx).Table(known, userID, userID).Select("users.id, users.name, users.username, users.photo_name").
		Joins("CROSS JOIN users ON users.id = known.user_id")
}

// People lists a user and everyone with whom they share a joined project, in order of id.
func (q *Queries) People(ctx context.Context, userID int64, p Paging) (Page[Person], error) {
	return paginate(q.people(ctx, userID), oldestFirst("known.user_id"), p, func(p *Person) int64 { return p.ID })
}

// Person returns one of a user's People, or ErrNotFound.
func (q *Queries) Person(ctx context.Context, userID, id int64) (*Person, error) {
	var person Person
	return &person, q.people(ctx, userID).Where("known.user_id = ?", id).Take(&person).Error
}

// LockPeople locks all of a user's People. A write that may change their Person
// starts with it: taking the user first and the others later invites deadlocks.
func (tx *Tx) LockPeople(ctx context.Context, userID int64) error {
	if !tx.engine.rowLocks {
		return nil
	}
	_, _, err := tx.lockTeammates(ctx, userID)
	return err
}

// lockTeammates returns the ids of a user's People, and for each of the user's memberships those who see it.
func (tx *Tx) lockTeammates(ctx context.Context, userID int64) (everyone []int64, byMember map[int64][]int64, err error) {
	everyone, byMember = []int64{userID}, map[int64][]int64{}
	err = tx.eachRow(ctx, "SELECT mine.id, theirs.user_id FROM "+teammatesOf, []any{userID}, func(rows *sql.Rows) error {
		var memberID, teammate int64
		err := rows.Scan(&memberID, &teammate)
		everyone, byMember[memberID] = append(everyone, teammate), append(byMember[memberID], teammate)
		return err
	})
	everyone = distinct(everyone)
	for some := range slices.Chunk(everyone, chunkSize) {
		if err == nil {
			err = tx.LockUsers(ctx, some...)
		}
	}
	return everyone, byMember, err
}

// publishPerson tells the feeds if others see a change in a user since LockUser.
// Nobody joins or leaves the user's projects meanwhile, as that takes the user's lock too.
func (tx *Tx) publishPerson(ctx context.Context, u *User) error {
	before, locked := tx.lockedPeople[u.ID]
	if !locked || reflect.DeepEqual(before, u.person()) {
		return nil
	}
	tx.lockedPeople[u.ID] = u.person()
	everyone, byMember, err := tx.lockTeammates(ctx, u.ID)
	if err != nil {
		return err
	}
	if !reflect.DeepEqual(before.Name, u.Name) {
		for _, memberID := range slices.Sorted(maps.Keys(byMember)) {
			if err := tx.addToFeeds(ctx, KindMember, byMember[memberID], memberID); err != nil {
				return err
			}
		}
	}
	return tx.addToFeeds(ctx, KindPerson, everyone, u.ID)
}

func (p *Person) feedPosition() Position { return Position{ID: p.ID} }
func (p *Person) textSize() int          { return sizeOf(p.Name) }

func (q *Queries) listFeedPeople(ctx context.Context, userID int64, p Paging) ([]feedObject, error) {
	return findFeedObjects[Person](byIDAfter(q.people(ctx, userID), "known.user_id", p))
}

func (q *Queries) loadFeedPeople(ctx context.Context, userID int64, ids []int64) ([]feedObject, error) {
	return findFeedObjects[Person](q.people(ctx, userID).Where("known.user_id IN ?", ids))
}
