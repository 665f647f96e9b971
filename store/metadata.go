package store

import (
	"context"
	"crypto/sha256"
	"database/sql"
	"database/sql/driver"
	"encoding/json"
	"slices"
)

// Metadata is an app's own JSON object, and empty for {}. It is kept as text,
// because the engines' JSON types differ and round numbers.
type Metadata string

// Value implements driver.Valuer.
func (m Metadata) Value() (driver.Value, error) {
	if m == "" {
		return nil, nil
	}
	return string(m), nil
}

// Scan implements sql.Scanner.
func (m *Metadata) Scan(column any) error {
	if column == nil {
		*m = ""
		return nil
	}
	var text sql.NullString
	err := text.Scan(column)
	*m = Metadata(text.String)
	return err
}

// pairDigest stands for "key:value" in task_metadata, however long that is.
type pairDigest [16]byte

func digestOfPair(pair string) pairDigest {
	sum := sha256.Sum256([]byte(pair))
	return pairDigest(sum[:len(pairDigest{})])
}

// digests stand for the top-level strings, numbers and booleans.
func (m Metadata) digests() map[pairDigest]bool {
	if m == "" {
		return nil
	}
	var members map[string]json.RawMessage
	_ = json.Unmarshal([]byte(m), &members) // it was checked on its way in
	digests := make(map[pairDigest]bool, len(members))
	for key, value := range members {
		text := string(value)
		switch value[0] {
		case '{', '[':
			continue
		case '"':
			_ = json.Unmarshal(value, &text)
		}
		digests[digestOfPair(key+":"+text)] = true
	}
	return digests
}

func hasMetadataPair(pair string) fragment {
	digest := digestOfPair(pair)
	return sqlf("(SELECT 1 FROM task_metadata WHERE task_id = tasks.id AND digest = ?) = 1", digest[:])
}

// indexMetadata brings task_metadata from one state of a task to the next.
func (tx *Tx) indexMetadata(ctx context.Context, taskID int64, before, after Metadata) error {
	if before == after {
		return nil
	}
	had, has := before.digests(), after.digests()
	for lost := range slices.Chunk(digestsOnlyIn(had, has), chunkSize) {
		where := allOf(sqlf("task_id = ?", taskID), isIn("digest", lost))
		if _, err := tx.exec(ctx, "DELETE FROM task_metadata WHERE "+where.sql, where.args...); err != nil {
			return err
		}
	}
	for gained := range slices.Chunk(digestsOnlyIn(has, had), chunkSize) {
		args := make([]any, 0, 2*len(gained))
		for _, digest := range gained {
			args = append(args, taskID, digest)
		}
		if _, err := tx.exec(ctx, "INSERT INTO task_metadata (task_id, digest) VALUES "+repeated("(?, ?)", len(gained)), args...); err != nil {
			return err
		}
	}
	return nil
}

func digestsOnlyIn(these, others map[pairDigest]bool) (only [][]byte) {
	for digest := range these {
		if !others[digest] {
			only = append(only, digest[:])
		}
	}
	return only
}
