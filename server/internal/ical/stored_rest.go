package ical

// maxRestBytes is what the largest item that CalDAV takes can grow to, once its lines are folded.
const maxRestBytes = 300 << 10

// IsRest says whether text from elsewhere may be stored as a Todo's Rest: a task with it can be served and read back.
func IsRest(text string) bool {
	if text == "" || len(text) > maxRestBytes {
		return text == ""
	}
	if _, err := Parse(text); err != nil {
		return false
	}
	_, err := Unmarshal(Marshal(&Todo{UID: "uid", Summary: "A task", Rest: text}), nil)
	return err == nil
}
