package server

import (
	"context"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/pipeline"
)

// LoginWithSecondFactor finishes a sign-in that waits for a code.
func (s *Server) LoginWithSecondFactor(ctx context.Context, req api.LoginWithSecondFactorRequestObject) (api.LoginWithSecondFactorResponseObject, error) {
	c := pipeline.CallOf(ctx)
	signIn, transport, err := s.accounts.AnswerChallenge(c, c.Requester(), req.Body)
	return api.LoginWithSecondFactor200JSONResponse(byTransport(c, signIn, transport)), err
}

// GetFactors sums up how the caller can prove who they are.
func (s *Server) GetFactors(ctx context.Context, _ api.GetFactorsRequestObject) (api.GetFactorsResponseObject, error) {
	c := pipeline.CallOf(ctx)
	factors, err := s.accounts.Factors(c, &c.Caller)
	return api.GetFactors200JSONResponse(factors), err
}

// BeginTotp makes a secret for an authenticator app.
func (s *Server) BeginTotp(ctx context.Context, req api.BeginTotpRequestObject) (api.BeginTotpResponseObject, error) {
	c := pipeline.CallOf(ctx)
	setup, err := s.accounts.BeginAuthenticator(c, c.Requester(), req.Body)
	return api.BeginTotp200JSONResponse(setup), err
}

// ConfirmTotp switches that secret on.
func (s *Server) ConfirmTotp(ctx context.Context, req api.ConfirmTotpRequestObject) (api.ConfirmTotpResponseObject, error) {
	c := pipeline.CallOf(ctx)
	codes, err := s.accounts.ConfirmAuthenticator(c, c.Requester(), req.Body.Code)
	return api.ConfirmTotp200JSONResponse(codes), err
}

// DisableTotp removes the caller's authenticator.
func (s *Server) DisableTotp(ctx context.Context, req api.DisableTotpRequestObject) (api.DisableTotpResponseObject, error) {
	c := pipeline.CallOf(ctx)
	return api.DisableTotp200JSONResponse(okReply), s.accounts.DisableAuthenticator(c, c.Requester(), req.Body)
}

// RenewRecoveryCodes replaces the caller's recovery codes.
func (s *Server) RenewRecoveryCodes(ctx context.Context, req api.RenewRecoveryCodesRequestObject) (api.RenewRecoveryCodesResponseObject, error) {
	c := pipeline.CallOf(ctx)
	codes, err := s.accounts.RenewRecoveryCodes(c, c.Requester(), req.Body)
	return api.RenewRecoveryCodes200JSONResponse(codes), err
}
