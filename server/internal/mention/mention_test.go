package mention_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/server/internal/mention"
)

func TestFind(t *testing.T) {
	t.Parallel()
	const ada, king, underscored = 1, 2, 3
	known := map[string]int64{"ada": ada, "ada.king": king, "ada_": underscored}
	for text, want := range map[string][]int64{
		"@ada":                               {ada},
		"Ask @ADA.":                          {ada},
		"(@Ada), @ada's, **@ada**: @ada?":    {ada, ada, ada, ada},
		"@ada...so @ada--no\n@ada":           {ada, ada, ada},
		"@ada.king. and @ada_!":              {king, underscored},
		"@ada,@ada.king/@ada_":               {ada, king, underscored},
		"请@ada看一下 @adaさん":                    {ada, ada},
		"@adam @ada.queen @ada-b @adaé @ad":  nil,
		"bob@ada, bob+@ada, josé@ada.king":   nil,
		"ada@example.com @ada@example.com":   nil,
		"https://example.com/@ada @ ada ada": nil,
		"@ada" + strings.Repeat("x", 100):    nil,
	} {
		assert.Equal(t, want, mention.Find(text, known), text)
	}
}
