package store

import (
	"context"
	"strings"
)

// Role is what an account may do.
type Role string

// The roles of an account.
const (
	RoleUser    Role = "user"
	RolePremium Role = "premium"
	RoleAdmin   Role = "admin"
)

// User is an account.
type User struct {
	ID           int64
	Email        string
	PasswordHash string
	Name         *string
	Username     *string
	FirstName    *string
	LastName     *string
	PhoneNumber  *string
	TimeZone     string
	PhotoName    *string
	Metadata     Metadata

	Role               Role
	IsPremium          bool
	SubscriptionExpiry *Time
	IsActive           bool

	EmailVerified bool
	// EmailUnproved is set while nobody has given the password since the address changed.
	EmailUnproved bool
	PendingEmail  *string

	HasAuthenticator bool

	// WrongCodes counts the wrong mailed codes since WrongCodesSince.
	WrongCodes      int
	WrongCodesSince Time
	ResetMailedAt   Time
	ResentAt        Time

	CreatedAt Time
	UpdatedAt Time

	// UsernameKey and SearchText are derived on every write.
	UsernameKey *string
	SearchText  []byte
}

func (u *User) deriveKeys() {
	u.UsernameKey = nil
	if u.Username != nil {
		u.UsernameKey = new(strings.ToLower(*u.Username))
	}
	u.SearchText = searchText(&u.Email, u.Username, u.Name, u.FirstName, u.LastName)
}

// User finds an account by id.
func (q *Queries) User(ctx context.Context, id int64) (*User, error) {
	return findOne[User](ctx, q, "id = ?", id)
}

// UserByEmail finds an account by its address, which must be normalised.
func (q *Queries) UserByEmail(ctx context.Context, email string) (*User, error) {
	return findOne[User](ctx, q, "email = ?", email)
}

// UserByUsername finds an account by its username, whatever the case.
func (q *Queries) UserByUsername(ctx context.Context, username string) (*User, error) {
	return findOne[User](ctx, q, "username_key = ?", strings.ToLower(username))
}

// UserAwaitingEmail finds the account that most recently asked to move to an address.
func (q *Queries) UserAwaitingEmail(ctx context.Context, email string) (*User, error) {
	var user User
	err := q.orm(ctx).Where("pending_email = ?", email).Order("updated_at DESC, id DESC").Take(&user).Error
	return &user, err
}

// UserFilter narrows a list of accounts. Its zero value matches all.
type UserFilter struct {
	Search   string
	Role     *Role
	IsActive *bool
}

// Users lists accounts, newest first.
func (q *Queries) Users(ctx context.Context, f UserFilter, p Paging) (Page[User], error) {
	query := q.orm(ctx).Model(&User{})
	if words := containsWords(f.Search); words.sql != "" {
		query = query.Where(words.sql, words.args...)
	}
	if f.Role != nil {
		query = query.Where("role = ?", *f.Role)
	}
	if f.IsActive != nil {
		query = query.Where("is_active = ?", *f.IsActive)
	}
	return paginate(query, newestFirst("id"), p, func(u *User) int64 { return u.ID })
}

// LockUser locks an account and returns its present state.
func (tx *Tx) LockUser(ctx context.Context, id int64) (*User, error) {
	if err := tx.LockUsers(ctx, id); err != nil {
		return nil, err
	}
	user, err := tx.User(ctx, id)
	if err != nil {
		return nil, err
	}
	if tx.lockedPeople == nil {
		tx.lockedPeople = map[int64]Person{}
	}
	tx.lockedPeople[id] = user.person()
	return user, nil
}

// LockAdmins locks the active admins and returns their ids, so that two writes
// cannot each count on an admin that the other removes.
func (tx *Tx) LockAdmins(ctx context.Context) ([]int64, error) {
	return tx.queryInts(ctx, "SELECT id FROM users WHERE role = ? AND is_active = 1 ORDER BY id"+tx.forUpdate(), RoleAdmin)
}

// InsertUser adds an account. A taken address or username is ErrDuplicate.
func (tx *Tx) InsertUser(ctx context.Context, u *User) error {
	u.ID, u.CreatedAt, u.UpdatedAt = 0, tx.Now, tx.Now
	u.deriveKeys()
	return tx.orm(ctx).Create(u).Error
}

// UpdateUser stores an account that LockUser returned, and leaves UpdatedAt to
// the caller. A taken address or username is ErrDuplicate.
func (tx *Tx) UpdateUser(ctx context.Context, u *User) error {
	u.deriveKeys()
	tx.accessChanged(u.ID)
	if err := updateRow(ctx, tx, u); err != nil {
		return err
	}
	return tx.publishPerson(ctx, u)
}
