package accounts

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/metadata"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/internal/securitylog"
	"github.com/taskwell/taskwell/server/internal/throttle"
	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/cache"
)

// Profile returns the caller's account.
func (s *Service) Profile(ctx context.Context, who *Caller) (api.User, error) {
	user, err := s.Store.User(ctx, who.ID)
	if err != nil {
		return api.User{}, refusal.IfMissing(err, errSignInOver)
	}
	return s.ownView(user), nil
}

// UpdateProfile changes the caller's profile.
func (s *Service) UpdateProfile(ctx context.Context, who Requester, in *api.ProfileUpdate) (view api.User, err error) {
	// A change of address sends mail to whoever the user names, so it has the mail budget.
	budget, budgetKey := s.MailBudget, "address:"+cache.UserKey(who.ID)
	var used cache.Usage
	if in.Email != nil && !budget.Off() {
		used = s.Cache.Peek(ctx, budgetKey)
	}

	var changedAddress bool
	update := func(tx *store.Tx) error {
		if in.Name.IsSpecified() || in.Username.IsSpecified() {
			if err := tx.LockPeople(ctx, who.ID); err != nil {
				return err
			}
		}
		user, err := who.Lock(ctx, tx)
		if err != nil {
			return err
		}
		zone := user.TimeZone
		applyProfile(user, in)
		if err := metadata.Merge(&user.Metadata, in.Metadata); err != nil {
			return err
		}
		if user.TimeZone != zone {
			if err := tx.RezoneReminders(ctx, user); err != nil {
				return err
			}
		}
		passwordProved := in.CurrentPassword != nil
		if in.Email != nil && !s.hasPassword(user) {
			// A new address leads to a password, so it takes the proof that stands in for one.
			err := s.checkFirstProof(ctx, tx, &who.Caller, user, passwordProved)
			if passwordProved = err == nil; err != nil && (*in.Email != user.Email || !refusal.Is(err)) {
				return err
			}
		}
		switch {
		case in.Email == nil:
		case *in.Email != user.Email && !budget.Off() && used.Count >= budget.Count:
			err = throttle.NewOverBudget("Too many changes of address.", budget, used, s.Now())
		case *in.Email != user.Email:
			changedAddress, err = true, s.changeAddress(ctx, tx, user, *in.Email, passwordProved)
		case passwordProved && user.PendingEmail != nil:
			// Choosing the present address again takes back a mistyped one.
			err = voidMailedLinks(ctx, tx, user)
		}
		if err != nil {
			return err
		}
		user.UpdatedAt = tx.Now
		view = s.ownView(user)
		return whatIsTaken(ctx, tx, user, tx.UpdateUser(ctx, user))
	}
	if in.CurrentPassword == nil {
		err = s.Store.Write(ctx, update)
	} else {
		attempt := s.ownPasswordAttempt(ctx, who, *in.CurrentPassword)
		attempt.address = fields.ValueOf(in.Email)
		err = s.withPassword(ctx, attempt, func(tx *store.Tx, _ *store.User) error { return update(tx) })
	}
	if err == nil && changedAddress && !budget.Off() {
		s.Cache.Hit(ctx, budgetKey, budget.Window)
	}
	return view, err
}

// applyProfile applies all of a profile update but the address and the metadata.
func applyProfile(u *store.User, in *api.ProfileUpdate) {
	fields.SetNullable(&u.Name, in.Name)
	fields.SetNullable(&u.Username, in.Username)
	fields.SetNullable(&u.FirstName, in.FirstName)
	fields.SetNullable(&u.LastName, in.LastName)
	fields.SetNullable(&u.PhoneNumber, in.PhoneNumber)
	if in.TimeZone.IsSpecified() {
		u.TimeZone = cmp.Or(in.TimeZone.GetOrEmpty(), DefaultZone)
	}
}

// changeAddress moves a locked user towards a new address, in such a way that an
// access token alone never leads to a reset mail. The caller stores the user.
func (s *Service) changeAddress(ctx context.Context, tx *store.Tx, user *store.User, email string, passwordProved bool) error {
	if err := s.checkDomain(email); err != nil {
		return err
	}
	if user.EmailVerified && !passwordProved {
		return problem.Field(problem.MissingField, "currentPassword", "is required to change a verified address")
	}
	if _, err := tx.UserByEmail(ctx, email); !errors.Is(err, store.ErrNotFound) {
		return cmp.Or[error](err, errEmailTaken)
	}
	if err := s.Courier.QueueMail(ctx, tx, mail.AddressChanged(Recipient(user), email, user.EmailVerified)); err != nil {
		return err
	}
	if user.EmailVerified {
		if err := securitylog.Record(ctx, tx, user.ID, securitylog.EmailChangeRequested, securitylog.Details{"to": email}); err != nil {
			return err
		}
		user.PendingEmail = &email
	} else {
		if err := recordAddressChange(ctx, tx, user, email); err != nil {
			return err
		}
		if err := voidMailedLinks(ctx, tx, user); err != nil {
			return err
		}
		user.Email, user.EmailUnproved = email, !passwordProved
	}
	return s.mailChallenge(ctx, tx, user, store.PurposeVerify, mail.Verification)
}

// SetPhoto gives the caller a processed picture under a new name. Nil returns them to the default.
func (s *Service) SetPhoto(ctx context.Context, who *Caller, jpeg []byte) (view api.User, err error) {
	var picture *store.Photo
	if jpeg != nil {
		picture = &store.Photo{Name: rand.Text() + ".jpg", JPEG: jpeg}
	}
	err = s.Store.Write(ctx, func(tx *store.Tx) error {
		if err := tx.LockPeople(ctx, who.ID); err != nil {
			return err
		}
		user, err := who.Lock(ctx, tx)
		if err != nil {
			return err
		}
		err = tx.SetPhoto(ctx, user, picture)
		view = s.ownView(user)
		return err
	})
	return view, err
}
