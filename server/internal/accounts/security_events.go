package accounts

import (
	"context"
	"strconv"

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

func idText(id int64) string { return strconv.FormatInt(id, 10) }
