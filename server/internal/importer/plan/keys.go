package plan

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"strconv"

	"golang.org/x/text/unicode/norm"
)

// key names a record for good. Whoever changes how one is made has every file imported anew.
type key [16]byte

func (k key) String() string { return "import:" + hex.EncodeToString(k[:]) }

// digest ignores what saving a file again may change: runs of space, line ends and Unicode form.
func digest(parts ...string) key {
	var joined []byte
	for _, part := range parts {
		part = norm.NFC.String(OneLine(part))
		joined = append(binary.AppendUvarint(joined, uint64(len(part))), part...)
	}
	sum := sha256.Sum256(joined)
	return key(sum[:16])
}

// keyOf tells equal records apart by how many came before, so that two equal rows are two tasks.
func (b *Builder) keyOf(kind string, identity []string) key {
	first := digest(append([]string{b.plan.Format, kind}, identity...)...)
	b.seen[first]++
	if count := b.seen[first]; count > 1 {
		return digest(first.String(), strconv.Itoa(int(count)))
	}
	return first
}
