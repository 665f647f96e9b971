package plan

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"

	"github.com/taskwell/taskwell/server/internal/moment"
)

// fitTitle reports whether the draft has a title, or a description to take one from.
func (b *Builder) fitTitle(d *Draft) bool {
	d.Title, d.Description = heading(d.Title, d.Exact), paragraphs(d.Description, d.Exact)
	inDescription := d.Title == ""
	if inDescription {
		firstLine, _, _ := strings.Cut(strings.TrimSpace(d.Description), "\n")
		d.Title = OneLine(firstLine)
	}
	if kept, rest := cut(d.Title, maxName); rest != "" {
		if !inDescription {
			d.Description = joinParagraphs(d.Title, d.Description)
		}
		d.Title = strings.TrimSpace(kept)
		b.Warn(d.Line, "The title was cut to 255 characters, and is whole in the description.")
	}
	return d.Title != ""
}

// fit brings a draft within the contract. What it takes from one field it keeps in another.
func (b *Builder) fit(d *Draft) error {
	d.Status, d.Priority = cmp.Or(d.Status, Pending), cmp.Or(d.Priority, Medium)
	if d.Priority == High && b.LowerHigh {
		d.Priority = Medium
		b.Warn(d.Line, "The priority high became medium, since this account may not set it.")
	}
	if d.Status != Completed {
		d.CompletedAt = time.Time{}
	}
	d.CreatedAt, d.UpdatedAt, d.CompletedAt = stamp(d.CreatedAt), stamp(d.UpdatedAt), stamp(d.CompletedAt)
	d.Rank, d.UID = fitRank(d.Rank), storable(d.UID)
	b.fitLabels(d)
	if err := b.fitSchedule(d); err != nil {
		return err
	}
	b.fitReminders(d)
	if len(d.Attachments) > maxAttachments {
		b.Warn(d.Line, "A task has at most %d attachments, so %d were left out.", maxAttachments, len(d.Attachments)-maxAttachments)
		d.Attachments = slices.Clone(d.Attachments[:maxAttachments])
	}
	d.Metadata = b.fitMetadata(d.Line, d.Metadata, d.Extras, &d.Description)
	b.fitComments(d)
	return nil
}

// stamp returns a time as it is stored, and none for one that cannot be.
func stamp(at time.Time) time.Time {
	if !moment.Writable(at) {
		return time.Time{}
	}
	return at.UTC().Truncate(time.Millisecond)
}

func (b *Builder) fitLabels(d *Draft) {
	var kept, keys, lost []string
	for _, label := range d.Labels {
		label = heading(label, d.Exact)
		short, rest := cut(label, maxLabel)
		short = strings.TrimSpace(short)
		key := norm.NFC.String(short)
		known := label == "" || slices.Contains(keys, key)
		if rest != "" || (!known && len(kept) == maxLabels) {
			lost = append(lost, label)
		}
		if !known && len(kept) < maxLabels {
			kept, keys = append(kept, short), append(keys, key)
		}
	}
	if d.Labels = kept; len(lost) > 0 {
		b.Unusable(d, "labels", strings.Join(lost, ", "), "did not fit, as a task has at most 20 labels of 50 characters")
	}
}

// fitComments also takes what is too long for the description.
func (b *Builder) fitComments(d *Draft) {
	all := d.Comments
	if kept, rest := cut(d.Description, maxText); rest != "" {
		d.Description, all = kept, slices.Insert(all, 0, Comment{Body: rest, CreatedAt: d.CreatedAt})
		b.Warn(d.Line, "The description was cut to 20,000 characters, and goes on in the comments.")
	}
	d.Comments = nil
	for _, c := range all {
		for rest := paragraphs(c.Body, d.Exact); rest != ""; {
			if c.Body, rest = cut(rest, maxText); rest != "" {
				b.Warn(d.Line, "A comment of more than 20,000 characters was split.")
			}
			if strings.TrimSpace(c.Body) != "" {
				d.Comments = append(d.Comments, Comment{Body: c.Body, CreatedAt: stamp(c.CreatedAt), UpdatedAt: stamp(c.UpdatedAt)})
			}
		}
	}
}
