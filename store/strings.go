package store

import (
	"database/sql/driver"
	"encoding/json"
	"fmt"
)

const emptyList = "[]"

// Strings is a short list, kept in one column as a JSON array. It is never read as nil.
type Strings []string

// Value implements driver.Valuer.
func (s Strings) Value() (driver.Value, error) {
	if len(s) == 0 {
		return emptyList, nil
	}
	encoded, err := json.Marshal([]string(s))
	return string(encoded), err
}

// Scan implements sql.Scanner.
func (s *Strings) Scan(column any) error {
	var encoded string
	switch value := column.(type) {
	case string:
		encoded = value
	case []byte:
		encoded = string(value)
	default:
		return fmt.Errorf("cannot read a list from %T", column)
	}
	*s = Strings{}
	if encoded == emptyList {
		return nil
	}
	return json.Unmarshal([]byte(encoded), (*[]string)(s))
}
