package plan

import "github.com/taskwell/taskwell/server/internal/importer/fault"

// The limits of one import.
const (
	MaxBytes    = 50 << 20
	MaxTasks    = 100_000
	maxProjects = 10_000
	// maxParts counts comments, sections, attachments, skipped records and the like.
	maxParts  = 500_000
	maxExtras = 5_000_000
)

// The limits of the contract and the rules, in characters where they concern text.
const (
	maxName          = 255
	maxText          = 20_000
	maxLabel         = 50
	maxLabels        = 20
	maxMetadataBytes = 16 << 10
	maxLevels        = 5
	maxTreeSize      = 1000
	maxSections      = 200
	maxReminders     = 20
	maxAttachments   = 100
	maxRank          = 1<<53 - 1
)

// CheckBytes refuses a file, or the contents of a zip, that is too large.
func CheckBytes(size int64) error {
	if size > MaxBytes {
		return fault.TooLarge("the file is larger than %d MiB, or is so once unpacked; split it", MaxBytes>>20)
	}
	return nil
}

// CheckParts refuses a file with too many comments and the like. A reader that gathers them calls it as it goes.
func CheckParts(count int) error {
	if count > maxParts {
		return fault.TooLarge("the file has more than 500,000 comments, skipped records and other parts; split it")
	}
	return nil
}

// CheckTasks refuses a file with too many tasks. A reader that goes through the file twice calls it in the first round.
func CheckTasks(count int) error {
	if count > MaxTasks {
		return fault.TooLarge("the file has more than 100,000 tasks; split it")
	}
	return nil
}
