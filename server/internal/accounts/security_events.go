package accounts

import (
	"context"
	"errors"
	"maps"
	"strconv"

	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/securitylog"
	"github.com/taskwell/taskwell/store"
)

// Origin is the requester as the security log describes them.
func (who *Requester) Origin() securitylog.Origin {
	origin := securitylog.Origin{CallerID: who.ID, Admin: who.Admin, DeviceName: deviceName(who.UserAgent), RequestID: who.RequestID}
	if who.Address.IsValid() {
		origin.Address = who.Address.String()
	}
	return origin
}

// recordRefusal is securitylog.Record for an attempt that changes nothing, and so has no write
// to join. Call it outside any. The refusal stands whether or not it could be logged.
func (s *Service) recordRefusal(ctx context.Context, userID int64, what securitylog.Type, details securitylog.Details) {
	ctx = context.WithoutCancel(ctx) // or hanging up would hide a guess
	err := s.Store.Write(ctx, func(tx *store.Tx) error {
		if err := tx.LockUsers(ctx, userID); err != nil {
			return err
		}
		return securitylog.Record(ctx, tx, userID, what, details)
	})
	if err != nil {
		s.Log.Warn("a refusal is missing from the security log", "type", what, "user", userID, "error", err)
	}
}

// RecordCommand logs that the operator begins something which takes many writes.
func (s *Service) RecordCommand(ctx context.Context, userID int64, command string) error {
	return s.Store.Write(ctx, func(tx *store.Tx) error {
		return securitylog.Record(ctx, tx, userID, securitylog.OperatorCommand, securitylog.Details{"command": command})
	})
}

// recordIfDeactivated logs a login whose proof was right, if that is why it failed.
func (s *Service) recordIfDeactivated(ctx context.Context, userID int64, method string, failure error) {
	if errors.Is(failure, errDeactivated) {
		s.recordRefusal(ctx, userID, securitylog.LoginFailed, securitylog.Details{"method": method, "reason": "account_deactivated"})
	}
}

func recordLogin(ctx context.Context, tx *store.Tx, session *store.Session, method string) error {
	return securitylog.Record(ctx, tx, session.UserID, securitylog.LoginSucceeded, securitylog.Details{"method": method, "sessionId": session.ID})
}

func recordCreation(ctx context.Context, tx *store.Tx, user *store.User) error {
	return securitylog.Record(ctx, tx, user.ID, securitylog.AccountCreated, securitylog.Details{"role": string(user.Role)})
}

// recordAddressChange is called while the user still has the old one.
func recordAddressChange(ctx context.Context, tx *store.Tx, user *store.User, to string) error {
	return securitylog.Record(ctx, tx, user.ID, securitylog.EmailChanged, securitylog.Details{"from": user.Email, "to": to})
}

// recordGrants logs each difference in what only an admin may set.
func recordGrants(ctx context.Context, tx *store.Tx, before, after *store.User) error {
	for _, change := range []struct {
		happened bool
		what     securitylog.Type
		details  securitylog.Details
	}{
		{before.Role != after.Role, securitylog.RoleChanged, securitylog.Details{"from": string(before.Role), "to": string(after.Role)}},
		{!maps.Equal(subscriptionOf(before), subscriptionOf(after)), securitylog.SubscriptionChanged, subscriptionOf(after)},
		{before.IsActive && !after.IsActive, securitylog.AccountDeactivated, nil},
		{!before.IsActive && after.IsActive, securitylog.AccountReactivated, nil},
	} {
		if !change.happened {
			continue
		}
		if err := securitylog.Record(ctx, tx, after.ID, change.what, change.details); err != nil {
			return err
		}
	}
	return nil
}

func subscriptionOf(user *store.User) securitylog.Details {
	details := securitylog.Details{"isPremium": strconv.FormatBool(user.IsPremium)}
	if user.SubscriptionExpiry != nil {
		details["subscriptionExpiry"] = fields.Instant(*user.SubscriptionExpiry)
	}
	return details
}

func idText(id int64) string { return strconv.FormatInt(id, 10) }
