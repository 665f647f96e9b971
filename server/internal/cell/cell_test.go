package cell_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/server/internal/cell"
)

func TestFormulasAreGuardedAndComeBack(t *testing.T) {
	for text, guarded := range map[string]string{
		"=1+1": "'=1+1", "+49 30": "'+49 30", "- milk": "'- milk", "@home": "'@home", "\t=1": "'\t=1", "＝1": "'＝1",
		"'=1": "''=1", "'tis": "'tis", "a=b": "a=b", "'": "'", "": "",
	} {
		assert.Equal(t, guarded, cell.Guard(text))
		assert.Equal(t, text, cell.Unguard(guarded))
	}
}

func TestListsComeBack(t *testing.T) {
	assert.Equal(t, "home, to do", cell.Join([]string{"home", "to do"}))
	assert.Equal(t, []string{"a", "b", "c"}, cell.Split(" a;b | c,"))
	for _, list := range [][]string{nil, {"a, b", "c"}, {`["a"]`}, {"[x]"}, {"a\nb"}} {
		assert.Equal(t, list, cell.Split(cell.Join(list)))
	}
}
