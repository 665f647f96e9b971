package accounts

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/internal/securitylog"
	"github.com/taskwell/taskwell/server/internal/sso"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

const maxIdentities = 20

var errIdentityTaken = problem.New(problem.IdentityTaken, "This identity is linked already, to your account or to another.")

// IdentityView is an identity as its holder sees it.
func IdentityView(i *store.Identity) api.Identity {
	return api.Identity{
		ID: i.ID, Provider: i.Provider, Issuer: i.Issuer, Subject: i.Subject, Email: i.Email,
		CreatedAt: fields.Instant(i.CreatedAt), LastUsedAt: fields.OptionalInstant(i.LastUsedAt),
	}
}

// LinkIdentity lets an identity sign in to the caller's account.
func (s *Service) LinkIdentity(ctx context.Context, who Requester, grant sso.Grant, proof *api.Proof) (view api.Identity, err error) {
	err = s.withProof(ctx, who, proof, func(tx *store.Tx, user *store.User) error {
		identity, err := s.SignOn.Redeem(ctx, tx, grant)
		if err != nil {
			return err
		}
		if err := s.checkIdentityDomain(&identity); err != nil {
			return err
		}
		linked, err := s.link(ctx, tx, who, user, &identity, nil)
		if err == nil {
			view = IdentityView(linked)
		}
		return err
	})
	return view, err
}

// UnlinkIdentity removes one of the caller's identities, and ends their other sign-ins, which may have come by it.
func (s *Service) UnlinkIdentity(ctx context.Context, who Requester, id int64, proof *api.Proof) error {
	return s.withProof(ctx, who, proof, func(tx *store.Tx, user *store.User) error {
		held, err := tx.AllIdentities(ctx, user.ID)
		if err != nil {
			return err
		}
		i := slices.IndexFunc(held, func(linked store.Identity) bool { return linked.ID == id })
		if i < 0 {
			return refusal.NoSuch("identity")
		}
		if err := tx.DeleteIdentity(ctx, &held[i]); err != nil {
			return err
		}
		if err := s.keepAWayIn(ctx, tx, user); err != nil {
			return err
		}
		if err := tx.EndOtherSessions(ctx, user.ID, who.Credential.SessionID); err != nil {
			return err
		}
		return s.wayInChanged(ctx, tx, who, user, securitylog.IdentityUnlinked, identityDetails(&held[i]))
	})
}

// link gives a locked user a further way in, and tells them.
func (s *Service) link(ctx context.Context, tx *store.Tx, who Requester, user *store.User, identity *sso.Identity, usedAt *store.Time) (*store.Identity, error) {
	held, err := tx.AllIdentities(ctx, user.ID)
	if err != nil {
		return nil, err
	}
	if len(held) >= maxIdentities {
		return nil, problem.New(problem.LimitReached, fmt.Sprintf("You have %d identities, which is the most allowed. Unlink one first.", maxIdentities))
	}
	linked, err := insertIdentity(ctx, tx, user, identity, usedAt)
	if err != nil {
		return nil, err
	}
	return linked, s.wayInChanged(ctx, tx, who, user, securitylog.IdentityLinked, identityDetails(linked))
}

func insertIdentity(ctx context.Context, tx *store.Tx, user *store.User, identity *sso.Identity, usedAt *store.Time) (*store.Identity, error) {
	linked := &store.Identity{UserID: user.ID, Provider: identity.Provider, Issuer: identity.Issuer, Subject: identity.Subject, LastUsedAt: usedAt}
	if identity.Email != "" {
		linked.Email = &identity.Email
	}
	err := tx.InsertIdentity(ctx, linked)
	if errors.Is(err, store.ErrDuplicate) {
		return nil, errIdentityTaken
	}
	return linked, err
}

// dropIdentities unlinks all of a locked user's.
func dropIdentities(ctx context.Context, tx *store.Tx, user *store.User) error {
	held, err := tx.AllIdentities(ctx, user.ID)
	if err != nil {
		return err
	}
	for i := range held {
		if err := tx.DeleteIdentity(ctx, &held[i]); err != nil {
			return err
		}
		if err := securitylog.Record(ctx, tx, user.ID, securitylog.IdentityUnlinked, identityDetails(&held[i])); err != nil {
			return err
		}
	}
	return nil
}

func identityDetails(linked *store.Identity) securitylog.Details {
	name := linked.Provider
	if linked.Email != nil {
		name += " (" + *linked.Email + ")"
	}
	return securitylog.Details{"provider": linked.Provider, "name": name}
}

// hasUsableIdentity leaves out those of providers that the operator has removed.
func (s *Service) hasUsableIdentity(ctx context.Context, tx *store.Tx, user *store.User) (bool, error) {
	held, err := tx.AllIdentities(ctx, user.ID)
	return slices.ContainsFunc(held, func(i store.Identity) bool { return s.SignOn.Knows(i.Issuer) }), err
}

// checkDomain refuses an address outside the operator's domains.
func (s *Service) checkDomain(email string) error {
	if _, domain, _ := strings.Cut(email, "@"); len(s.AllowedDomains) > 0 && !slices.Contains(s.AllowedDomains, domain) {
		return problem.New(problem.EmailDomainNotAllowed, "This server is only for addresses at certain domains. Use the address that your organisation gave you.")
	}
	return nil
}

// checkIdentityDomain is checkDomain for a provider's word, which counts only if it has verified the address.
func (s *Service) checkIdentityDomain(identity *sso.Identity) error {
	err := s.checkDomain(identity.Email)
	if err == nil && len(s.AllowedDomains) > 0 && !identity.EmailVerified {
		return errUnverifiedAtProvider
	}
	return err
}
