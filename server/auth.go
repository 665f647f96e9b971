package server

import (
	"context"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/pipeline"
)

// Register creates an account and signs it in, unless an admin does it for someone.
func (s *Server) Register(ctx context.Context, req api.RegisterRequestObject) (api.RegisterResponseObject, error) {
	c := pipeline.CallOf(ctx)
	signIn, err := s.accounts.Register(c, c.Requester(), req.Body, s.tasks.Admit)
	return api.Register201JSONResponse(byTransport(c, signIn, req.Body.Transport)), err
}

// Login starts a sign-in for whoever knows the password of an active account.
func (s *Server) Login(ctx context.Context, req api.LoginRequestObject) (api.LoginResponseObject, error) {
	c := pipeline.CallOf(ctx)
	signIn, err := s.accounts.Login(c, c.Requester(), req.Body)
	return api.Login200JSONResponse(byTransport(c, signIn, req.Body.Transport)), err
}

// byTransport hands over any tokens in the way that the client asked for.
func byTransport(c *pipeline.Call, signIn api.SignIn, transport *api.Transport) api.SignIn {
	if signIn.Tokens != nil && fields.ValueOf(transport) == api.TransportCookie {
		c.MoveToCookies(signIn.Tokens)
	}
	return signIn
}

// Refresh trades a refresh token for a new pair.
func (s *Server) Refresh(ctx context.Context, _ api.RefreshRequestObject) (api.RefreshResponseObject, error) {
	c := pipeline.CallOf(ctx)
	presented, fromCookie, err := c.RefreshToken()
	if err != nil {
		return nil, err
	}
	tokens, err := s.accounts.Refresh(c, c.Requester(), presented)
	if err == nil && fromCookie {
		c.MoveToCookies(&tokens)
	}
	return api.Refresh200JSONResponse(tokens), err
}

// Logout ends the sign-in that the request names, if it has not ended already.
func (s *Server) Logout(ctx context.Context, _ api.LogoutRequestObject) (api.LogoutResponseObject, error) {
	c := pipeline.CallOf(ctx)
	session, err := c.NamedSession()
	if err != nil {
		// A page cannot remove httpOnly cookies itself, however useless they are.
		c.ClearCookies()
		return nil, err
	}
	_, err = s.accounts.EndSession(c, session)
	return api.Logout200JSONResponse(okReply), signedOutUnless(c, err)
}

// LogoutAll ends all of the caller's sign-ins.
func (s *Server) LogoutAll(ctx context.Context, _ api.LogoutAllRequestObject) (api.LogoutAllResponseObject, error) {
	c := pipeline.CallOf(ctx)
	return api.LogoutAll200JSONResponse(okReply), signedOutUnless(c, s.accounts.EndSessions(c, c.Caller.ID))
}

// signedOutUnless clears the cookies after an action that ends their sign-in, unless it failed.
func signedOutUnless(c *pipeline.Call, failure error) error {
	if failure == nil {
		c.ClearCookies()
	}
	return failure
}

// VerifyEmail confirms the address that a verification was mailed to.
func (s *Server) VerifyEmail(ctx context.Context, req api.VerifyEmailRequestObject) (api.VerifyEmailResponseObject, error) {
	return api.VerifyEmail200JSONResponse(okReply), s.accounts.VerifyEmail(pipeline.CallOf(ctx), req.Body)
}

// ResendVerification mails a new verification if an address is waiting for one.
func (s *Server) ResendVerification(ctx context.Context, req api.ResendVerificationRequestObject) (api.ResendVerificationResponseObject, error) {
	return api.ResendVerification200JSONResponse(okReply), s.accounts.ResendVerification(pipeline.CallOf(ctx), req.Body.Email)
}

// ForgotPassword mails a reset to an address that is known to be the account holder's choice.
func (s *Server) ForgotPassword(ctx context.Context, req api.ForgotPasswordRequestObject) (api.ForgotPasswordResponseObject, error) {
	return api.ForgotPassword200JSONResponse(okReply), s.accounts.MailReset(pipeline.CallOf(ctx), req.Body.Email)
}

// ResetPassword sets a password for whoever holds the reset mail.
func (s *Server) ResetPassword(ctx context.Context, req api.ResetPasswordRequestObject) (api.ResetPasswordResponseObject, error) {
	c := pipeline.CallOf(ctx)
	return api.ResetPassword200JSONResponse(okReply), signedOutUnless(c, s.accounts.ResetPassword(c, req.Body))
}

// ChangePassword sets a password for a signed-in user who knows the current one.
func (s *Server) ChangePassword(ctx context.Context, req api.ChangePasswordRequestObject) (api.ChangePasswordResponseObject, error) {
	c := pipeline.CallOf(ctx)
	return api.ChangePassword200JSONResponse(okReply), signedOutUnless(c, s.accounts.ChangePassword(c, c.Requester(), req.Body))
}
