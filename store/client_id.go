package store

import "context"

// A clientId is unique among the objects of one kind that one user created. The
// table client_ids enforces that, so an object without one adds to no index.

// CreatedAs names an object by its creator and the clientId that they gave it.
type CreatedAs struct {
	CreatorID int64
	ClientID  string
}

func (c CreatedAs) selectID(kind Kind) fragment {
	return sqlf("SELECT "+string(kind)+"_id FROM client_ids WHERE creator_id = ? AND kind = ? AND client_id = ?",
		c.CreatorID, string(kind), []byte(c.ClientID))
}

// IDOf finds an object's id, or returns ErrNotFound.
func (q *Queries) IDOf(ctx context.Context, kind Kind, name CreatedAs) (int64, error) {
	query := name.selectID(kind)
	return q.queryInt(ctx, query.sql, query.args...)
}

// claimClientID records the clientId, if any, of an object that tx.ActorID has just
// created. One that they have used before is ErrDuplicate.
func (tx *Tx) claimClientID(ctx context.Context, kind Kind, clientID *string, objectID int64) error {
	if clientID == nil {
		return nil
	}
	_, err := tx.exec(ctx, "INSERT INTO client_ids (creator_id, kind, client_id, "+string(kind)+"_id) VALUES (?, ?, ?, ?)",
		tx.ActorID, string(kind), []byte(*clientID), objectID)
	return err
}
