package tasks

// knownPlaces spares a transaction that only adds tasks the same queries for each. Its locks keep the answers true.
type knownPlaces struct {
	projectOfSection map[int64]int64
	// treeSizes may be too high, as it counts tasks that were then refused.
	treeSizes map[int64]int64
}

// findSection returns store.ErrNotFound unless a locked project has the section.
func (tx *Tx) findSection(projectID, id int64) error {
	if tx.places != nil && projectID != 0 && tx.places.projectOfSection[id] == projectID {
		return nil
	}
	_, err := tx.db.Section(tx.ctx, projectID, id)
	if err == nil && tx.places != nil {
		tx.places.projectOfSection[id] = projectID
	}
	return err
}

// sizeOfGrowingTree counts a locked tree that is about to gain a task. The count is exact if the tree is full.
func (tx *Tx) sizeOfGrowingTree(rootID int64) (size int64, err error) {
	if tx.places == nil {
		return tx.db.TreeSize(tx.ctx, rootID)
	}
	if size = tx.places.treeSizes[rootID]; size == 0 || size >= maxTreeSize {
		size, err = tx.db.TreeSize(tx.ctx, rootID)
	}
	tx.places.treeSizes[rootID] = size + 1
	return size, err
}
