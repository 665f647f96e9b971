package accounts

import (
	"github.com/go-json-experiment/json"
	lru "github.com/hashicorp/golang-lru/v2"

	"github.com/taskwell/taskwell/store"
)

// cachedAccess is what a request needs to know of a live credential and its account.
type cachedAccess struct {
	Role               store.Role  `json:"r"`
	IsPremium          bool        `json:"p,omitzero"`
	SubscriptionExpiry *store.Time `json:"s,omitzero"`
	EmailVerified      bool        `json:"v,omitzero"`
	LacksSecondFactor  bool        `json:"f,omitzero"`
	TimeZone           string      `json:"z"`
	Scopes             []string    `json:"o,omitzero"`
	ExpiresAt          *store.Time `json:"e,omitzero"`
}

// rememberedAccesses is ample, since accounts with the same role and time zone share one.
const rememberedAccesses = 1024

// accessDecoder spares each request the decoding of what the cache gave it. It goes by
// the text alone, and so cannot make anything outlast a revocation.
type accessDecoder struct {
	decoded *lru.Cache[string, cachedAccess]
}

func newAccessDecoder() accessDecoder {
	decoded, _ := lru.New[string, cachedAccess](rememberedAccesses) // only a size below one is refused
	return accessDecoder{decoded}
}

// decode reports false for a miss, and for what it cannot read. Callers share what the result points to.
func (d accessDecoder) decode(encoded []byte) (cachedAccess, bool) {
	text := string(encoded)
	if access, known := d.decoded.Get(text); known {
		return access, true
	}
	var access cachedAccess
	if encoded == nil || json.Unmarshal(encoded, &access) != nil {
		return cachedAccess{}, false
	}
	d.decoded.Add(text, access)
	return access, true
}
