package imports

import (
	"context"
	"crypto/sha256"
	"fmt"

	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/store"
)

// known is what became of some records, in this import or an earlier one.
type known struct {
	job      *store.Import
	byDigest map[string]*store.ImportedObject
	// added has those that are yet to be stored.
	added []store.ImportedObject
}

// digestOf includes the chosen project, so that one file can fill several, as a template does.
func digestOf(job *store.Import, key string) []byte {
	sum := sha256.Sum256(fmt.Appendf(nil, "%d %s", fields.ValueOf(job.ProjectID), key))
	return sum[:16]
}

func lookUp(ctx context.Context, db *store.Queries, job *store.Import, keys []string) (*known, error) {
	var digests [][]byte
	asked := map[string]bool{"": true}
	for _, key := range keys {
		if !asked[key] {
			digests, asked[key] = append(digests, digestOf(job, key)), true
		}
	}
	found, err := db.ImportedObjects(ctx, job.UserID, digests)
	k := &known{job: job, byDigest: make(map[string]*store.ImportedObject, len(keys))}
	for i := range found {
		k.byDigest[string(found[i].Digest)] = &found[i]
	}
	return k, err
}

// find returns nil for a record that is new.
func (k *known) find(key string) *store.ImportedObject {
	if key == "" {
		return nil
	}
	return k.byDigest[string(digestOf(k.job, key))]
}

// of is find for reading ids, which are all nil for a new record.
func (k *known) of(key string) store.ImportedObject { return fields.ValueOf(k.find(key)) }

// own is of for what this very import has made.
func (k *known) own(key string) store.ImportedObject {
	if o := k.of(key); store.SameID(o.ImportID, &k.job.ID) {
		return o
	}
	return store.ImportedObject{}
}

// note says what this import has made of a record, in place of what it was before.
func (k *known) note(ctx context.Context, db *store.Tx, key string, o store.ImportedObject) error {
	o.ID, o.UserID, o.Digest, o.ImportID = k.of(key).ID, k.job.UserID, digestOf(k.job, key), &k.job.ID
	k.byDigest[string(o.Digest)] = &o
	if o.ID != 0 {
		return db.UpdateImportedObject(ctx, &o)
	}
	k.added = append(k.added, o)
	return nil
}
