package settings

import (
	"errors"
	"math"
	"strings"

	"github.com/dustin/go-humanize"

	"github.com/taskwell/taskwell/server"
)

type (
	fileSize int64
	quota    int64
	s3URL    string
)

// largestFile is the most that S3 takes in one request.
const largestFile = 5 << 30

// parseSize refuses a comma, which could be meant as a decimal point.
func parseSize(s string, most uint64) (size int64, ok bool) {
	n, err := humanize.ParseBytes(s)
	return int64(n), err == nil && n >= 1 && n <= most && !strings.Contains(s, ",")
}

func parseFileSize(s string) (fileSize, error) {
	size, ok := parseSize(s, largestFile)
	if !ok {
		return 0, errors.New("must be a size such as 500KiB, 25MiB or 100MB, above 0 and up to 5GiB")
	}
	return fileSize(size), nil
}

func parseQuota(s string) (quota, error) {
	if strings.EqualFold(s, "off") {
		return math.MaxInt64, nil
	}
	size, ok := parseSize(s, math.MaxInt64)
	if !ok {
		return 0, errors.New("must be off, or a size above 0 such as 500MiB, 1GiB or 10GB")
	}
	return quota(size), nil
}

func parseS3URL(s string) (s3URL, error) { return s3URL(s), server.CheckS3URL(s) }
