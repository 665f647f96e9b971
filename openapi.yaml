# Taskwell's contract. It drives the request pipeline through its x- extensions,
# which docs/architecture.md lists. After a change, run `make generate`.
openapi: 3.0.3
info:
  title: Taskwell
  version: 1.0.0
  description: |
    Accounts, shared tasks and sync for task apps.

    **To try it here:** call `POST /api/v1/auth/register`, copy `tokens.accessToken` from the reply into **Authorize**, then
    create a task.

    - Instants are RFC 3339 in UTC with milliseconds. Lengths count characters.
    - A JSON body is UTF-8, at most 1 MiB and 32 levels deep. An unknown field or query parameter is refused by name.
      Read-only fields and query names that start with `_` are ignored, so a fetched object can be sent back.
    - An update keeps what it omits, and `null` clears.
    - What the caller may not read is 404. What they may read but not change is 403.
    - Every error has the `Error` shape, and `ErrorCode` lists the codes.
    - Replies under `/api` carry `X-RateLimit-Limit`, `X-RateLimit-Remaining` and `X-RateLimit-Reset` (Unix seconds) unless
      their limit is off. Every reply carries `X-Request-Id`.
  license:
    name: MIT
    url: https://opensource.org/license/mit
servers:
  - url: /
    description: The server that this document came from.
security:
  - {bearerAuth: []}
  - {cookieAuth: []}

tags:
  - name: Auth
    description: Registration, sign-in, tokens and passwords.
  - name: Single sign-on
    description: Logging in at an OpenID Connect provider or at GitHub.
  - name: Tasks
    description: Tasks with every field and filter.
  - name: Comments
    description: Remarks on a task.
  - name: Reminders
    description: Being told of a task at a chosen time.
  - name: Notifications
    description: What the caller should know of, in the app and by mail.
  - name: Attachments
    description: Files on a task.
  - name: History
    description: Who changed what.
  - name: Projects
    description: Sharing tasks with a team.
  - name: Sync
    description: Keeping a local copy up to date.
  - name: Export
    description: Taking tasks away, as a file or as a calendar to subscribe to.
  - name: Import
    description: Bringing tasks from other programs.
  - name: Webhooks
    description: Telling other systems of changes.
  - name: Account
    description: The caller's own profile and sign-ins.
  - name: Second factors
    description: The caller's authenticator, recovery codes and passkeys.
  - name: API tokens
    description: Credentials for scripts.
  - name: Administration
    description: Managing accounts.
  - name: Tasks (v1)
    description: The same tasks and rules, answered with three fields.
  - name: Operations
    description: Probes for load balancers.

paths:
  /api/v1/auth/register:
    post:
      operationId: register
      tags: [Auth]
      summary: Create an account
      description: >-
        Signs the new user in and mails a verification. With an admin's token it creates the account without a sign-in,
        and may grant a role or subscription. With `REGISTRATION=closed` only admins may call it, and with
        `REGISTRATION=invited` anyone else needs an `invitation`.
      security: [{}, {bearerAuth: []}, {cookieAuth: []}]
      x-ignore-bad-token: true
      x-allow-unverified: true
      x-allow-one-factor: true
      x-rate-limit: auth
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Registration'}
      responses:
        '201':
          description: The new account.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/SignIn'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/auth/login:
    post:
      operationId: login
      tags: [Auth]
      summary: Sign in
      description: >-
        An unknown account and a wrong password get the same answer. With an authenticator, the right password
        gets 401 `SECOND_FACTOR_REQUIRED` and a `challenge`.
      security: []
      x-rate-limit: auth
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Login'}
      responses:
        '200':
          description: The account and its tokens.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/SignIn'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/auth/second-factor:
    post:
      operationId: loginWithSecondFactor
      tags: [Auth]
      summary: Finish signing in with a code
      description: >-
        Follows a 401 `SECOND_FACTOR_REQUIRED`, and keeps the `device` and `transport` of that request. A wrong code is
        `INVALID_CODE`, and the fifth ends the challenge. After ten in a row the account has to wait, unless it gives a
        recovery code.
      security: []
      x-rate-limit: auth
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/SecondFactor'}
      responses:
        '200':
          description: The account and its tokens.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/SignIn'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/auth/passkey/options:
    post:
      operationId: beginPasskeyLogin
      tags: [Auth]
      summary: Get the options to sign in with a passkey
      description: >-
        They work once, within five minutes. Pass them to `PublicKeyCredential.parseRequestOptionsFromJSON`.
      security: []
      x-rate-limit: auth
      responses:
        '200':
          description: The options.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/PasskeyRequestOptions'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/auth/passkey:
    post:
      operationId: loginWithPasskey
      tags: [Auth]
      summary: Sign in with a passkey
      description: >-
        Needs no name and no code, because a passkey that has verified its user counts as both factors.
      security: []
      x-rate-limit: auth
      requestBody:
        required: true
        x-max-bytes: 32768
        content:
          application/json:
            schema: {$ref: '#/components/schemas/PasskeyLogin'}
      responses:
        '200':
          description: The account and its tokens.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/SignIn'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/auth/refresh:
    post:
      operationId: refresh
      tags: [Auth]
      summary: Get a new pair of tokens
      description: >-
        The previous refresh token returns the same successor for as long as that is unspent; for a sign-in with
        a `device` or cookies only within `REFRESH_REUSE_WINDOW`, after which it ends the sign-in. An older token
        counts as stolen and ends all of the user's sign-ins.
      security: []
      x-rate-limit: sign-in
      requestBody:
        required: false
        x-max-bytes: 16384
        content:
          application/json:
            schema: {$ref: '#/components/schemas/RefreshTokenInput'}
      responses:
        '200':
          description: The new tokens.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Tokens'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/auth/logout:
    post:
      operationId: logout
      tags: [Auth]
      summary: Sign out
      description: >-
        Ends the sign-in of the refresh token or, without one, of the access token, even an expired one. Clears
        the cookies. Repeating it is harmless.
      security: [{}, {bearerAuth: []}, {cookieAuth: []}]
      x-ignore-bad-token: true
      x-allow-unverified: true
      x-allow-one-factor: true
      x-rate-limit: sign-in
      requestBody:
        required: false
        x-max-bytes: 16384
        content:
          application/json:
            schema: {$ref: '#/components/schemas/RefreshTokenInput'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Ok'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/auth/logout-all:
    post:
      operationId: logoutAll
      tags: [Auth]
      summary: Sign out everywhere
      description: Ends all of the caller's sign-ins. API tokens stay.
      x-allow-unverified: true
      x-allow-one-factor: true
      x-rate-limit: auth
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Ok'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/auth/verify-email:
    post:
      operationId: verifyEmail
      tags: [Auth]
      summary: Confirm an address
      description: >-
        Takes the link or the code of the latest verification mail, once, within 24 hours. Confirming a `pendingEmail`
        makes it the address.
      security: []
      x-rate-limit: auth
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/EmailVerification'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Ok'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/auth/resend-verification:
    post:
      operationId: resendVerification
      tags: [Auth]
      summary: Mail a new verification
      description: >-
        Answers the same whether or not the account exists. An account gets at most one such mail in five minutes.
      security: []
      x-rate-limit: mail
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/AddressInput'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Ok'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/auth/forgot-password:
    post:
      operationId: forgotPassword
      tags: [Auth]
      summary: Mail a password reset
      description: >-
        Answers the same whether or not the account exists. An account gets at most one such mail a minute.
      security: []
      x-rate-limit: mail
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/AddressInput'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Ok'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/auth/reset-password:
    post:
      operationId: resetPassword
      tags: [Auth]
      summary: Set a password with a mailed link or code
      description: >-
        Ends every sign-in, revokes API tokens, switches off webhooks and mails a notice. A refused password does
        not use up the link.
      security: []
      x-rate-limit: auth
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/PasswordReset'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Ok'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/auth/change-password:
    post:
      operationId: changePassword
      tags: [Auth]
      summary: Change the password
      description: >-
        Ends every sign-in, revokes API tokens, switches off webhooks and mails a notice. Log in with the new password
        afterwards.
      x-allow-unverified: true
      x-rate-limit: auth
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/PasswordChange'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Ok'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/users/me:
    get:
      operationId: getMe
      tags: [Account]
      summary: Get your account
      description: The signed-in user.
      x-allow-unverified: true
      x-allow-one-factor: true
      responses:
        '200':
          description: The account.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/User'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    patch:
      operationId: updateMe
      tags: [Account]
      summary: Change your profile
      description: >-
        Changing `email` tells the old address. A verified address needs `currentPassword`, and the new one waits
        as `pendingEmail` until it confirms. An unverified one changes at once, but gets no reset mail until the
        password has been given, here or at a login.
        Sending the present address with `currentPassword` cancels a pending change.
      x-allow-unverified: true
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/ProfileUpdate'}
      responses:
        '200':
          description: The account.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/User'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    put:
      operationId: putMe
      tags: [Account]
      summary: Change your profile (PUT)
      description: The same as PATCH.
      x-allow-unverified: true
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/ProfileUpdate'}
      responses:
        '200':
          description: The account.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/User'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    delete:
      operationId: deleteMe
      tags: [Account]
      summary: Delete your account
      description: >-
        Removes the caller's personal tasks, unshared projects and sign-ins, and clears their assignments. Their
        tasks in shared projects pass to an owner. The last admin and the only owner of a shared project are refused.
      x-allow-unverified: true
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Ok'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '409': {$ref: '#/components/responses/Conflict'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/users/me/deactivate:
    post:
      operationId: deactivateMe
      tags: [Account]
      summary: Deactivate your account
      description: >-
        Ends every sign-in, revokes API tokens, switches off webhooks and keeps the data. Only an admin can undo
        it.
      x-allow-unverified: true
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Ok'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '409': {$ref: '#/components/responses/Conflict'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/users/me/photo:
    put:
      operationId: setPhoto
      tags: [Account]
      summary: Upload your photo
      description: >-
        Takes JPEG, PNG, GIF or WebP of up to 5 MB and 64 megapixels, and keeps it upright, cropped to 500×500 and
        without the upload's metadata.
      x-allow-unverified: true
      requestBody:
        required: true
        x-max-bytes: 5308416
        content:
          multipart/form-data:
            schema:
              type: object
              required: [photo]
              properties:
                photo:
                  type: string
                  description: The picture.
                  format: binary
                  maxLength: 5242880
      responses:
        '200':
          description: The account, with a new `photo`.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/User'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    delete:
      operationId: deletePhoto
      tags: [Account]
      summary: Remove your photo
      description: Returns to the default picture.
      x-allow-unverified: true
      responses:
        '200':
          description: The account.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/User'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/users/me/sessions:
    get:
      operationId: listSessions
      tags: [Account]
      summary: List your sign-ins
      description: Newest first.
      x-allow-unverified: true
      parameters:
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/LimitV1'}
      responses:
        '200':
          description: The sign-ins.
          headers:
            X-Total-Count: {$ref: '#/components/headers/X-Total-Count'}
            Link: {$ref: '#/components/headers/Link'}
          content:
            application/json:
              schema: {type: array, items: {$ref: '#/components/schemas/Session'}}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/users/me/sessions/{id}:
    delete:
      operationId: endSession
      tags: [Account]
      summary: End a sign-in
      description: Its tokens stop at once.
      x-allow-unverified: true
      parameters:
        - {$ref: '#/components/parameters/SessionId'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Ok'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/users/me/factors:
    get:
      operationId: getFactors
      tags: [Second factors]
      summary: See how you can prove who you are
      description: >-
        Tells an app which fields a `Proof` needs, and whether the user must set up a second factor first.
      x-allow-unverified: true
      x-allow-one-factor: true
      responses:
        '200':
          description: The summary.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Factors'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/users/me/totp:
    post:
      operationId: beginTotp
      tags: [Second factors]
      summary: Start setting up an authenticator
      description: >-
        Nothing changes until this sign-in confirms the secret, within 15 minutes. An authenticator that is on stays on
        until then.
      x-allow-unverified: true
      x-allow-one-factor: true
      x-rate-limit: auth
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Proof'}
      responses:
        '200':
          description: The secret, for an authenticator app.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TotpSetup'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/users/me/totp/confirm:
    post:
      operationId: confirmTotp
      tags: [Second factors]
      summary: Switch the authenticator on
      description: >-
        Takes a code of the new secret. Ends the other sign-ins and mails a notice. API tokens stay.
      x-allow-unverified: true
      x-allow-one-factor: true
      x-rate-limit: auth
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/TotpConfirmation'}
      responses:
        '200':
          description: Ten recovery codes, shown this once.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/RecoveryCodes'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/users/me/totp/disable:
    post:
      operationId: disableTotp
      tags: [Second factors]
      summary: Switch the authenticator off
      description: >-
        Also voids the recovery codes, and mails a notice.
      x-allow-unverified: true
      x-allow-one-factor: true
      x-rate-limit: auth
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Proof'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Ok'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/users/me/totp/recovery-codes:
    post:
      operationId: renewRecoveryCodes
      tags: [Second factors]
      summary: Get new recovery codes
      description: >-
        Voids the earlier ones, and mails a notice.
      x-allow-unverified: true
      x-allow-one-factor: true
      x-rate-limit: auth
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Proof'}
      responses:
        '200':
          description: Ten recovery codes, shown this once.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/RecoveryCodes'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/users/me/passkeys/options:
    post:
      operationId: beginPasskey
      tags: [Second factors]
      summary: Get the options to make a passkey
      description: >-
        They work once, for this sign-in, within five minutes. Pass them to
        `PublicKeyCredential.parseCreationOptionsFromJSON`. A user has at most 20 passkeys.
      x-allow-unverified: true
      x-allow-one-factor: true
      x-rate-limit: auth
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Proof'}
      responses:
        '200':
          description: The options.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/PasskeyCreationOptions'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/users/me/passkeys:
    get:
      operationId: listPasskeys
      tags: [Second factors]
      summary: List your passkeys
      description: >-
        Newest first.
      x-allow-unverified: true
      x-allow-one-factor: true
      parameters:
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/LimitV1'}
      responses:
        '200':
          description: The passkeys.
          headers:
            X-Total-Count: {$ref: '#/components/headers/X-Total-Count'}
            Link: {$ref: '#/components/headers/Link'}
          content:
            application/json:
              schema: {type: array, items: {$ref: '#/components/schemas/Passkey'}}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    post:
      operationId: createPasskey
      tags: [Second factors]
      summary: Register a passkey
      description: >-
        Takes what the browser made from the latest options, and mails a notice.
      x-allow-unverified: true
      x-allow-one-factor: true
      x-rate-limit: auth
      requestBody:
        required: true
        x-max-bytes: 32768
        content:
          application/json:
            schema: {$ref: '#/components/schemas/PasskeyInput'}
      responses:
        '201':
          description: The passkey.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Passkey'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/users/me/passkeys/{id}:
    patch:
      operationId: updatePasskey
      tags: [Second factors]
      summary: Rename a passkey
      description: >-
        Needs no proof.
      x-allow-unverified: true
      parameters:
        - {$ref: '#/components/parameters/Id'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/PasskeyPatch'}
      responses:
        '200':
          description: The passkey.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Passkey'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/users/me/passkeys/{id}/delete:
    post:
      operationId: deletePasskey
      tags: [Second factors]
      summary: Delete a passkey
      description: >-
        Ends the other sign-ins that were made with it, and mails a notice. The last way in is refused. This is a POST
        because proxies may drop the body of a DELETE.
      x-allow-unverified: true
      x-rate-limit: auth
      parameters:
        - {$ref: '#/components/parameters/Id'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Proof'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Ok'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/auth/providers:
    get:
      operationId: listProviders
      tags: [Single sign-on]
      summary: List the places to log in
      description: It asks no provider, so one that is down is listed too.
      security: []
      x-rate-limit: none
      responses:
        '200':
          description: The providers, by name.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Providers'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '500': {$ref: '#/components/responses/InternalError'}

  /api/v1/auth/oidc/{name}/start:
    get:
      operationId: startSignOn
      tags: [Single sign-on]
      summary: Send a browser to a provider
      description: >-
        Navigate to it; do not fetch it. The provider sends the browser to `/api/v1/auth/oidc/{name}/callback` within
        ten minutes, and that to `redirect`. There the query has a `code`, or an `error` of `ACCESS_DENIED` or
        `PROVIDER_FAILED`. The code works once within five minutes, to sign in or to link the identity.
      security: []
      x-rate-limit: auth
      parameters:
        - name: name
          in: path
          description: The provider's name.
          required: true
          schema: {type: string, minLength: 1, maxLength: 64}
        - name: redirect
          in: query
          description: >-
            Where the browser comes back to: one of `SSO_REDIRECT_URLS` or, without those, an address on the origin of
            `PUBLIC_URL`, `FRONTEND_URL` or one that `CORS_ORIGINS` names.
          required: true
          schema: {type: string, minLength: 1, maxLength: 2000}
        - name: codeChallenge
          in: query
          description: >-
            The SHA-256 of a `codeVerifier`, in base64url without padding, as in PKCE. Without it the code is good only
            with this browser's cookies, and `redirect` must be a web page.
          schema:
            type: string
            maxLength: 43
            pattern: ^[A-Za-z0-9_-]{43}$
            x-hint: must be a SHA-256 hash in base64url, without padding, such as E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM
        - name: prompt
          in: query
          description: Has the provider ask again who the user is, or which of their accounts they mean.
          schema:
            type: string
            x-extensible-enum: [login, select_account]
      responses:
        '302':
          description: On to the provider or, if that is down, back to `redirect`.
          headers:
            Location:
              description: Where the browser goes next.
              required: true
              schema: {type: string}
        '400': {$ref: '#/components/responses/BadRequest'}
        '404': {$ref: '#/components/responses/NotFound'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/auth/oidc/exchange:
    post:
      operationId: loginWithProvider
      tags: [Single sign-on]
      summary: Sign in with the code from a provider
      description: >-
        Answers as login does. An identity that is new here gets an account, if registration allows that. It joins
        the account with its address only if both the provider and Taskwell have verified that; otherwise the answer
        is 409 `LINK_REQUIRED`. A refusal other than `SECOND_FACTOR_REQUIRED` leaves the code good.
      security: []
      x-rate-limit: auth
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/ProviderLogin'}
      responses:
        '200':
          description: The account and its tokens.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/SignIn'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/users/me/identities:
    get:
      operationId: listIdentities
      tags: [Single sign-on]
      summary: List your identities
      description: Newest first.
      x-allow-unverified: true
      parameters:
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/LimitV1'}
      responses:
        '200':
          description: The identities.
          headers:
            X-Total-Count: {$ref: '#/components/headers/X-Total-Count'}
            Link: {$ref: '#/components/headers/Link'}
          content:
            application/json:
              schema: {type: array, items: {$ref: '#/components/schemas/Identity'}}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    post:
      operationId: linkIdentity
      tags: [Single sign-on]
      summary: Link an identity
      description: >-
        Takes the code from a provider, whatever address the identity has. It needs fresh proof, and mails a notice.
        A refusal leaves the code good. A user has at most 20.
      x-allow-unverified: true
      x-rate-limit: auth
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/IdentityLink'}
      responses:
        '201':
          description: The identity.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Identity'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/users/me/identities/{id}/delete:
    post:
      operationId: unlinkIdentity
      tags: [Single sign-on]
      summary: Unlink an identity
      description: >-
        It needs fresh proof, mails a notice, and ends your other sign-ins. The last way in stays: 409 `LAST_WAY_IN`.
        This is a POST because proxies may drop the body of a DELETE.
      x-allow-unverified: true
      x-rate-limit: auth
      parameters:
        - {$ref: '#/components/parameters/Id'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Proof'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Ok'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/users/me/tokens:
    get:
      operationId: listApiTokens
      tags: [API tokens]
      summary: List your API tokens
      description: Newest first, without their secrets.
      x-allow-unverified: true
      parameters:
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/LimitV1'}
      responses:
        '200':
          description: The tokens.
          headers:
            X-Total-Count: {$ref: '#/components/headers/X-Total-Count'}
            Link: {$ref: '#/components/headers/Link'}
          content:
            application/json:
              schema: {type: array, items: {$ref: '#/components/schemas/ApiToken'}}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    post:
      operationId: createApiToken
      tags: [API tokens]
      summary: Create an API token
      description: >-
        The reply shows `token` once. Use it as a Bearer token. It never manages the account or carries admin rights.
        A user has at most 100.
      x-allow-unverified: true
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/ApiTokenInput'}
      responses:
        '201':
          description: The token, with its secret.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/ApiToken'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/users/me/tokens/{id}:
    delete:
      operationId: revokeApiToken
      tags: [API tokens]
      summary: Revoke an API token
      description: It stops at once.
      x-allow-unverified: true
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Ok'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/users/me/security-events:
    get:
      operationId: listMySecurityEvents
      tags: [Account]
      summary: List what has happened to your account
      description: Logins, failures and changes to the ways in, newest first.
      x-allow-unverified: true
      parameters:
        - {$ref: '#/components/parameters/SecurityEventTypes'}
        - {$ref: '#/components/parameters/SecurityEventsSince'}
        - {$ref: '#/components/parameters/SecurityEventsBefore'}
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/LimitV1'}
      responses:
        '200':
          description: The events.
          headers:
            X-Total-Count: {$ref: '#/components/headers/X-Total-Count'}
            Link: {$ref: '#/components/headers/Link'}
          content:
            application/json:
              schema: {type: array, items: {$ref: '#/components/schemas/SecurityEvent'}}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/security-events:
    get:
      operationId: listSecurityEvents
      tags: [Administration]
      summary: List the security log
      description: Admins only. Newest first. All filters combine.
      x-role: admin
      parameters:
        - {$ref: '#/components/parameters/SecurityEventTypes'}
        - {$ref: '#/components/parameters/SecurityEventsSince'}
        - {$ref: '#/components/parameters/SecurityEventsBefore'}
        - name: userId
          in: query
          description: Only the events of this account.
          schema: {type: integer, format: int64, minimum: 1, maximum: 9007199254740991, x-error-code: INVALID_ID}
        - name: actorId
          in: query
          description: Only what this user did.
          schema: {type: integer, format: int64, minimum: 1, maximum: 9007199254740991, x-error-code: INVALID_ID}
        - name: actor
          in: query
          description: Only this kind of actor.
          schema: {$ref: '#/components/schemas/SecurityActor'}
        - name: ip
          in: query
          description: Only from this client address.
          schema: {type: string, x-trim: true, minLength: 1, maxLength: 64}
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/LimitV1'}
      responses:
        '200':
          description: The events.
          headers:
            X-Total-Count: {$ref: '#/components/headers/X-Total-Count'}
            Link: {$ref: '#/components/headers/Link'}
          content:
            application/json:
              schema: {type: array, items: {$ref: '#/components/schemas/SecurityEvent'}}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/users:
    get:
      operationId: listUsers
      tags: [Administration]
      summary: List accounts
      description: Admins only. Newest first.
      x-role: admin
      parameters:
        - {$ref: '#/components/parameters/UserSearch'}
        - {$ref: '#/components/parameters/UserRole'}
        - {$ref: '#/components/parameters/UserIsActive'}
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/LimitV1'}
      responses:
        '200':
          description: The accounts.
          headers:
            X-Total-Count: {$ref: '#/components/headers/X-Total-Count'}
            Link: {$ref: '#/components/headers/Link'}
          content:
            application/json:
              schema: {type: array, items: {$ref: '#/components/schemas/User'}}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/users/{id}:
    get:
      operationId: getUser
      tags: [Administration]
      summary: Get an account
      description: Admins only.
      x-role: admin
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200':
          description: The account.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/User'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    patch:
      operationId: updateUser
      tags: [Administration]
      summary: Change a role, subscription or active state
      description: Admins only. In force on that user's next request. One active admin must remain.
      x-role: admin
      parameters:
        - {$ref: '#/components/parameters/Id'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/UserUpdate'}
      responses:
        '200':
          description: The account.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/User'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    delete:
      operationId: deleteUser
      tags: [Administration]
      summary: Delete an account
      description: >-
        Admins only. As when users delete themselves, except that the longest-standing member takes over a project
        that would lose its only owner.
      x-role: admin
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Ok'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/Conflict'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/tasks:
    get:
      operationId: listTasks
      tags: [Tasks]
      summary: List tasks
      description: >-
        Lists what the caller may read: the public ones, their own, those assigned to them and those in their projects;
        an admin reads all. Works without a token. All filters combine.
      security: [{}, {bearerAuth: []}, {cookieAuth: []}]
      x-scopes: ['tasks:read']
      x-mcp:
        name: find_tasks
        description: >-
          Finds tasks. All filters combine, and days go by the user's zone. It lists only tasks that the user owns,
          unless you give `scope`, `assignedTo` or the id of an owner, project, section or parent: then it also lists
          what others wrote. For open tasks, give `status` pending, in_progress and on_hold.
        query: [q, status, priority, label, dueOn, dueBefore, dueAfter, startBefore, overdue, projectId, sectionId, parentId,
          assignedTo, ownerId, scope, trashed, sort, limit, cursor]
        defaults: {ownerId: me, scope: mine, timeZone: me, limit: 20}
        liftedBy: {ownerId: [scope, assignedTo, projectId, sectionId, parentId]}
        wholeIn: get_task
      parameters:
        - {$ref: '#/components/parameters/Status'}
        - {$ref: '#/components/parameters/Priority'}
        - {$ref: '#/components/parameters/AssignedTo'}
        - {$ref: '#/components/parameters/OwnerId'}
        - {$ref: '#/components/parameters/IsPublic'}
        - {$ref: '#/components/parameters/Search'}
        - {$ref: '#/components/parameters/Title'}
        - {$ref: '#/components/parameters/DueDate'}
        - {$ref: '#/components/parameters/DueBefore'}
        - {$ref: '#/components/parameters/DueAfter'}
        - {$ref: '#/components/parameters/StartBefore'}
        - {$ref: '#/components/parameters/StartAfter'}
        - {$ref: '#/components/parameters/Overdue'}
        - {$ref: '#/components/parameters/DueOn'}
        - {$ref: '#/components/parameters/ListTimeZone'}
        - {$ref: '#/components/parameters/Rank'}
        - {$ref: '#/components/parameters/LabelFilter'}
        - {$ref: '#/components/parameters/ProjectId'}
        - {$ref: '#/components/parameters/ParentId'}
        - {$ref: '#/components/parameters/SectionFilter'}
        - {$ref: '#/components/parameters/ClientIdFilter'}
        - {$ref: '#/components/parameters/MetadataFilter'}
        - {$ref: '#/components/parameters/TaskScope'}
        - {$ref: '#/components/parameters/Include'}
        - {$ref: '#/components/parameters/Trashed'}
        - {$ref: '#/components/parameters/Sort'}
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/Total'}
      responses:
        '200':
          description: A page of tasks.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TaskPage'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    post:
      operationId: createTask
      tags: [Tasks]
      summary: Create a task
      description: >-
        A new task is private, `pending` and `medium` unless the body says otherwise. Creating one in a project
        needs the editor role.
      x-scopes: ['tasks:write']
      x-mcp:
        name: create_task
        description: Creates a task, a new one with each call. Only `title` is needed. Take `assignedTo` from list_people.
      parameters:
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/ReplicaWrite'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/TaskInput'}
      responses:
        '201':
          description: The new task.
          headers:
            Location: {$ref: '#/components/headers/Location'}
            ETag: {$ref: '#/components/headers/ETag'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Task'}
        '200':
          description: 'A repeat of an earlier request: its reply.'
          headers:
            Location: {$ref: '#/components/headers/Location'}
            ETag: {$ref: '#/components/headers/ETag'}
            Idempotency-Replayed: {$ref: '#/components/headers/Idempotency-Replayed'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Task'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/tasks/{id}:
    get:
      operationId: getTask
      tags: [Tasks]
      summary: Get a task
      description: Public tasks need no token.
      security: [{}, {bearerAuth: []}, {cookieAuth: []}]
      x-scopes: ['tasks:read']
      x-mcp:
        name: get_task
        description: Gets one task, with its whole description.
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IfNoneMatch'}
      responses:
        '200':
          description: The task.
          headers:
            ETag: {$ref: '#/components/headers/ETag'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Task'}
        '304':
          description: Unchanged.
          headers:
            ETag: {$ref: '#/components/headers/ETag'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    put:
      operationId: putTask
      tags: [Tasks]
      summary: Change a task, title included
      description: >-
        For the task's owner, or in a project its editors and owners, and admins. Omitted fields are kept.
      x-scopes: ['tasks:write']
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/TaskInput'}
      responses:
        '200':
          description: The task.
          headers:
            ETag: {$ref: '#/components/headers/ETag'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Task'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '412': {$ref: '#/components/responses/PreconditionFailed'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    patch:
      operationId: updateTask
      tags: [Tasks]
      summary: Change some fields of a task
      description: >-
        For the task's owner, or in a project its editors and owners, and admins. Simultaneous patches of different
        fields both survive.
      x-scopes: ['tasks:write']
      x-mcp:
        name: update_task
        description: >-
          Changes a task. Omitted fields are kept, and null clears one. The fields are those of create_task: a date
          is a day or an ISO 8601 instant with an offset, and `labels` replaces all labels.
        terse: true
        destructive: true
        idempotent: true
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IfMatch'}
        - {$ref: '#/components/parameters/ReplicaWrite'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/TaskPatch'}
      responses:
        '200':
          description: The task.
          headers:
            ETag: {$ref: '#/components/headers/ETag'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Task'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '412': {$ref: '#/components/responses/PreconditionFailed'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    delete:
      operationId: deleteTask
      tags: [Tasks]
      summary: Delete a task
      description: >-
        For the task's owner, or in a project its editors and owners, and admins. The task and its subtasks stay
        in the trash for 30 days.
      x-scopes: ['tasks:write']
      x-mcp:
        name: delete_task
        description: Moves a task and its subtasks to the trash, where they stay for 30 days.
        destructive: true
        idempotent: true
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IfMatch'}
        - {$ref: '#/components/parameters/Permanent'}
        - {$ref: '#/components/parameters/ReplicaWrite'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Ok'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/Conflict'}
        '412': {$ref: '#/components/responses/PreconditionFailed'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/tasks/{id}/status:
    patch:
      operationId: setTaskStatus
      tags: [Tasks]
      summary: Set a task's status
      description: >-
        For the task's owner, or in a project its editors and owners, and admins. Completing a repeating task creates
        its successor, once.
      x-scopes: ['tasks:write']
      x-mcp:
        name: complete_task
        description: Marks a task as done. A repeating one gets a successor, named in `nextTaskId`.
        fixed: {status: completed}
        idempotent: true
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/StatusInput'}
      responses:
        '200':
          description: The task.
          headers:
            ETag: {$ref: '#/components/headers/ETag'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Task'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '412': {$ref: '#/components/responses/PreconditionFailed'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/tasks/{id}/restore:
    post:
      operationId: restoreTask
      tags: [Tasks]
      summary: Take a task out of the trash
      description: >-
        Also restores the subtasks that were trashed with it. It becomes top-level when its parent is in the trash
        or has no room below it. Repeating it is harmless.
      x-scopes: ['tasks:write']
      x-mcp:
        name: restore_task
        description: Takes a task and its subtasks out of the trash.
        idempotent: true
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IfMatch'}
        - {$ref: '#/components/parameters/ReplicaWrite'}
      responses:
        '200':
          description: The task.
          headers:
            ETag: {$ref: '#/components/headers/ETag'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Task'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/Conflict'}
        '412': {$ref: '#/components/responses/PreconditionFailed'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/tasks/{id}/skip:
    post:
      operationId: skipTask
      tags: [Tasks]
      summary: Move a repeating task to its next occurrence
      description: >-
        For those who may change the task. Its status stays, and no task is created. It is 409 `NO_NEXT_OCCURRENCE`
        when the task does not repeat, is the last of its series, is completed or has a successor.
      x-scopes: ['tasks:write']
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IfMatch'}
        - {$ref: '#/components/parameters/OptionalIdempotencyKey'}
        - {$ref: '#/components/parameters/ReplicaWrite'}
      responses:
        '200':
          description: The task.
          headers:
            ETag: {$ref: '#/components/headers/ETag'}
            Idempotency-Replayed:
              description: '`true` when this is the stored reply to an earlier request.'
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Task'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/Conflict'}
        '412': {$ref: '#/components/responses/PreconditionFailed'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/tasks/{id}/postpone:
    post:
      operationId: postponeTask
      tags: [Tasks]
      summary: Move one occurrence of a task
      description: >-
        For those who may change the task. Its `startDate` moves along. Unlike a change of `dueDate`, this leaves the
        days and the time of a series as they are.
      x-scopes: ['tasks:write']
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IfMatch'}
        - {$ref: '#/components/parameters/OptionalIdempotencyKey'}
        - {$ref: '#/components/parameters/ReplicaWrite'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Postponement'}
      responses:
        '200':
          description: The task.
          headers:
            ETag: {$ref: '#/components/headers/ETag'}
            Idempotency-Replayed:
              description: '`true` when this is the stored reply to an earlier request.'
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Task'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '412': {$ref: '#/components/responses/PreconditionFailed'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/tasks/{id}/assignee:
    delete:
      operationId: unassignTask
      tags: [Tasks]
      summary: Take a task off its assignee
      description: >-
        For the assignee, and for those who may change the task. An assignee with no other right to it no longer
        sees it afterwards.
      x-scopes: ['tasks:write']
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Ok'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '412': {$ref: '#/components/responses/PreconditionFailed'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/tasks/batch:
    post:
      operationId: batchTasks
      tags: [Tasks]
      summary: Create, change and delete up to 100 tasks
      description: >-
        All or nothing, in order, under the rules of the single routes. A failure has the failing operation's status,
        and its `details` name `operations[index]`, counted from 0.
      x-scopes: ['tasks:write']
      x-mcp:
        name: batch_tasks
        description: Creates, changes and trashes up to 100 tasks in order, all or nothing. `task` has the fields of create_task.
        wholeIn: get_task
        destructive: true
      parameters:
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/ReplicaWrite'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Batch'}
      responses:
        '200':
          description: The results.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/BatchResults'}
          headers:
            Idempotency-Replayed:
              description: '`true` when this is the stored reply to an earlier request.'
              schema: {type: string}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '412': {$ref: '#/components/responses/PreconditionFailed'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/labels:
    get:
      operationId: listLabels
      tags: [Tasks]
      summary: List your labels
      description: >-
        The labels on tasks that the caller owns, is assigned or shares through a project, and those to
        which they gave a colour, by name.
      x-scopes: ['tasks:read']
      parameters:
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/Total'}
      responses:
        '200':
          description: A page of labels.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/LabelPage'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    patch:
      operationId: updateLabel
      tags: [Tasks]
      summary: Rename a label or give it a colour
      description: >-
        A new name goes on every task in the caller's feed or trash that they may change, and merges with a label of
        that name. Tasks change a few at a time; if the request fails, repeat it to do the rest. A colour is the
        caller's alone, and up to 1,000 labels can have one.
      x-scopes: ['tasks:write']
      parameters:
        - {$ref: '#/components/parameters/LabelName'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/LabelPatch'}
      responses:
        '200':
          description: The label, under its new name.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/LabelSettings'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    delete:
      operationId: deleteLabel
      tags: [Tasks]
      summary: Take a label off your tasks
      description: Changes the same tasks as a rename, in the same way, and forgets the label's colour.
      x-scopes: ['tasks:write']
      parameters:
        - {$ref: '#/components/parameters/LabelName'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Ok'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/tasks:
    get:
      operationId: listTasksV1
      tags: [Tasks (v1)]
      summary: List tasks
      description: >-
        Lists what the caller may read: the public ones, their own, those assigned to them and those in their projects;
        an admin reads all.
      x-scopes: ['tasks:read']
      parameters:
        - {$ref: '#/components/parameters/Status'}
        - {$ref: '#/components/parameters/Priority'}
        - {$ref: '#/components/parameters/AssignedTo'}
        - {$ref: '#/components/parameters/OwnerId'}
        - {$ref: '#/components/parameters/IsPublic'}
        - {$ref: '#/components/parameters/TaskScope'}
        - {$ref: '#/components/parameters/Sort'}
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/LimitV1'}
      responses:
        '200':
          description: The tasks.
          headers:
            X-Total-Count: {$ref: '#/components/headers/X-Total-Count'}
            Link: {$ref: '#/components/headers/Link'}
          content:
            application/json:
              schema: {type: array, items: {$ref: '#/components/schemas/TaskSummary'}}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    post:
      operationId: createTaskV1
      tags: [Tasks (v1)]
      summary: Create a task
      description: >-
        A new task is private, `pending` and `medium` unless the body says otherwise. Creating one in a project
        needs the editor role.
      x-scopes: ['tasks:write']
      parameters:
        - {$ref: '#/components/parameters/IdempotencyKey'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/TaskInput'}
      responses:
        '201':
          description: The new task.
          headers:
            Location: {$ref: '#/components/headers/Location'}
            ETag: {$ref: '#/components/headers/ETag'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TaskSummary'}
        '200':
          description: 'A repeat of an earlier request: its reply.'
          headers:
            Location: {$ref: '#/components/headers/Location'}
            ETag: {$ref: '#/components/headers/ETag'}
            Idempotency-Replayed: {$ref: '#/components/headers/Idempotency-Replayed'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TaskSummary'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/tasks/{id}:
    get:
      operationId: getTaskV1
      tags: [Tasks (v1)]
      summary: Get a task
      description: Any task that the caller may read.
      x-scopes: ['tasks:read']
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IfNoneMatch'}
      responses:
        '200':
          description: The task.
          headers:
            ETag: {$ref: '#/components/headers/ETag'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TaskSummary'}
        '304':
          description: Unchanged.
          headers:
            ETag: {$ref: '#/components/headers/ETag'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    put:
      operationId: putTaskV1
      tags: [Tasks (v1)]
      summary: Change a task, title included
      description: >-
        For the task's owner, or in a project its editors and owners, and admins. Omitted fields are kept.
      x-scopes: ['tasks:write']
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/TaskInput'}
      responses:
        '200':
          description: The task.
          headers:
            ETag: {$ref: '#/components/headers/ETag'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TaskSummary'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '412': {$ref: '#/components/responses/PreconditionFailed'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    delete:
      operationId: deleteTaskV1
      tags: [Tasks (v1)]
      summary: Delete a task
      description: >-
        For the task's owner, or in a project its editors and owners, and admins. The task and its subtasks stay
        in the trash for 30 days.
      x-scopes: ['tasks:write']
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Ok'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '412': {$ref: '#/components/responses/PreconditionFailed'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/tasks/{id}/status:
    patch:
      operationId: setTaskStatusV1
      tags: [Tasks (v1)]
      summary: Set a task's status
      description: >-
        For the task's owner, or in a project its editors and owners, and admins. Completing a repeating task creates
        its successor, once.
      x-scopes: ['tasks:write']
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/StatusInput'}
      responses:
        '200':
          description: The task.
          headers:
            ETag: {$ref: '#/components/headers/ETag'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TaskSummary'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '412': {$ref: '#/components/responses/PreconditionFailed'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/tasks/{id}/activity:
    get:
      operationId: listTaskActivity
      tags: [History]
      summary: List a task's history
      description: For those who may read its comments. Newest first.
      x-scopes: ['tasks:read']
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/Total'}
      responses:
        '200':
          description: A page of history.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/ActivityPage'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/tasks/{id}/comments:
    get:
      operationId: listComments
      tags: [Comments]
      summary: List a task's comments
      description: >-
        For the task's owner, assignee and project members, and admins, even when the task is public. Oldest first.
      x-scopes: ['tasks:read']
      x-mcp:
        name: list_comments
        description: Lists the comments on the task `id`, oldest first.
        query: [limit, cursor]
        cutAt: 2000
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/ClientIdFilter'}
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/Total'}
      responses:
        '200':
          description: A page of comments.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/CommentPage'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    post:
      operationId: createComment
      tags: [Comments]
      summary: Comment on a task
      description: >-
        For the task's owner, assignee and project members, and admins, even when the task is public.
      x-scopes: ['tasks:write']
      x-mcp:
        name: add_comment
        description: Comments on the task `id`. Its owner, assignee and project members can read it.
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/OptionalIdempotencyKey'}
        - {$ref: '#/components/parameters/ReplicaWrite'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/CommentInput'}
      responses:
        '201':
          description: The new comment.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Comment'}
        '200':
          description: 'A repeat of an earlier request: its reply.'
          headers:
            Idempotency-Replayed: {$ref: '#/components/headers/Idempotency-Replayed'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Comment'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/tasks/{id}/comments/{commentId}:
    patch:
      operationId: updateComment
      tags: [Comments]
      summary: Edit a comment
      description: For its author and admins.
      x-scopes: ['tasks:write']
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/CommentId'}
        - {$ref: '#/components/parameters/ReplicaWrite'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/CommentInput'}
      responses:
        '200':
          description: The comment.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Comment'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    delete:
      operationId: deleteComment
      tags: [Comments]
      summary: Delete a comment
      description: >-
        For its author, the task's owner (in a project, the project's owners) and admins.
      x-scopes: ['tasks:write']
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/CommentId'}
        - {$ref: '#/components/parameters/ReplicaWrite'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Ok'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/Conflict'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/tasks/{id}/attachments:
    get:
      operationId: listAttachments
      tags: [Attachments]
      summary: List a task's attachments
      description: For those who may read the task's comments. Oldest first.
      x-scopes: ['tasks:read']
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/Total'}
      responses:
        '200':
          description: A page of attachments.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/AttachmentPage'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    post:
      operationId: createAttachment
      tags: [Attachments]
      summary: Attach a file
      description: >-
        For those who may change the task. A file over `ATTACHMENT_MAX_SIZE` (25 MiB by default) is 413. A task holds 100
        attachments, and a user's uploads may add up to `ATTACHMENT_QUOTA` (1 GiB by default); beyond either the reply
        is 409 `LIMIT_REACHED`.
      x-scopes: ['tasks:write']
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/OptionalIdempotencyKey'}
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [file]
              properties:
                file:
                  type: string
                  description: The file, with a name of up to 255 characters. A path in the name is dropped.
                  format: binary
                  maxLength: 5368709120
      responses:
        '201':
          description: The new attachment.
          headers:
            Location: {$ref: '#/components/headers/Location'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Attachment'}
        '200':
          description: 'A repeat of an earlier request: its reply, with a fresh `url`.'
          headers:
            Idempotency-Replayed: {$ref: '#/components/headers/Idempotency-Replayed'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Attachment'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/tasks/{id}/attachments/{attachmentId}:
    get:
      operationId: getAttachment
      tags: [Attachments]
      summary: Get an attachment
      description: With a fresh `url`.
      x-scopes: ['tasks:read']
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/AttachmentId'}
      responses:
        '200':
          description: The attachment.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Attachment'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    delete:
      operationId: deleteAttachment
      tags: [Attachments]
      summary: Delete an attachment
      description: For those who may change the task. It is gone for good.
      x-scopes: ['tasks:write']
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/AttachmentId'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Ok'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/tasks/{id}/attachments/{attachmentId}/content:
    get:
      operationId: getAttachmentContent
      tags: [Attachments]
      summary: Download an attachment
      description: For those who may read the task's comments.
      x-scopes: ['tasks:read']
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/AttachmentId'}
        - {$ref: '#/components/parameters/Range'}
        - {$ref: '#/components/parameters/IfRange'}
        - {$ref: '#/components/parameters/IfNoneMatch'}
      responses:
        '200': {$ref: '#/components/responses/AttachmentContent'}
        '206': {$ref: '#/components/responses/AttachmentContent'}
        '304':
          description: The copy named in `If-None-Match` is current.
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '412': {$ref: '#/components/responses/PreconditionFailed'}
        '416': {$ref: '#/components/responses/RangeNotSatisfiable'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/attachments:
    get:
      operationId: findAttachments
      tags: [Attachments]
      summary: Get fresh URLs for many attachments
      description: >-
        Returns those of the attachments that are in the caller's change feed, whatever their tasks, on one page.
      x-scopes: ['tasks:read']
      parameters:
        - {$ref: '#/components/parameters/AttachmentIds'}
      responses:
        '200':
          description: The attachments that were found, oldest first.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/AttachmentPage'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/attachments/{attachmentId}/content:
    get:
      operationId: getSignedAttachmentContent
      tags: [Attachments]
      summary: Download an attachment by its URL
      description: >-
        The address is an attachment's `url`. It needs no token and counts against no budget. It is 403 once it has
        expired or the sign-in that got it is over, and 404 once that user may no longer read the attachment.
      security: []
      x-rate-limit: none
      parameters:
        - {$ref: '#/components/parameters/AttachmentId'}
        - {$ref: '#/components/parameters/Signature'}
        - {$ref: '#/components/parameters/Range'}
        - {$ref: '#/components/parameters/IfRange'}
        - {$ref: '#/components/parameters/IfNoneMatch'}
      responses:
        '200': {$ref: '#/components/responses/AttachmentContent'}
        '206': {$ref: '#/components/responses/AttachmentContent'}
        '304':
          description: The copy named in `If-None-Match` is current.
        '400': {$ref: '#/components/responses/BadRequest'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '412': {$ref: '#/components/responses/PreconditionFailed'}
        '416': {$ref: '#/components/responses/RangeNotSatisfiable'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/projects:
    get:
      operationId: listProjects
      tags: [Projects]
      summary: List projects
      description: The projects that the caller has joined; all of them for an admin. Newest first.
      x-scopes: ['tasks:read']
      x-mcp:
        name: list_projects
        description: Lists the projects that the user has joined.
        query: [limit, cursor]
        defaults: {limit: 20}
      parameters:
        - {$ref: '#/components/parameters/Invited'}
        - {$ref: '#/components/parameters/ClientIdFilter'}
        - {$ref: '#/components/parameters/Include'}
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/Total'}
      responses:
        '200':
          description: A page of projects.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/ProjectPage'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    post:
      operationId: createProject
      tags: [Projects]
      summary: Create a project
      description: The caller becomes its owner.
      x-scopes: ['tasks:write']
      parameters:
        - {$ref: '#/components/parameters/OptionalIdempotencyKey'}
        - {$ref: '#/components/parameters/ReplicaWrite'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/ProjectInput'}
      responses:
        '201':
          description: The new project.
          headers:
            Location: {$ref: '#/components/headers/Location'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Project'}
        '200':
          description: 'A repeat of an earlier request: its reply.'
          headers:
            Location: {$ref: '#/components/headers/Location'}
            Idempotency-Replayed: {$ref: '#/components/headers/Idempotency-Replayed'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Project'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/projects/{id}:
    get:
      operationId: getProject
      tags: [Projects]
      summary: Get a project
      description: For members and admins. Someone invited sees the name only.
      x-scopes: ['tasks:read']
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200':
          description: The project.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Project'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    patch:
      operationId: updateProject
      tags: [Projects]
      summary: Change or archive a project
      description: >-
        For owners and admins. An archived project takes no change but `archived: false`.
      x-scopes: ['tasks:write']
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/ReplicaWrite'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/ProjectPatch'}
      responses:
        '200':
          description: The project.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Project'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    delete:
      operationId: deleteProject
      tags: [Projects]
      summary: Delete a project
      description: >-
        For owners and admins, once it holds no task outside the trash. Its trash goes with it.
      x-scopes: ['tasks:write']
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/ReplicaWrite'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Ok'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/Conflict'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/projects/{id}/sections:
    get:
      operationId: listSections
      tags: [Projects]
      summary: List a project's sections
      description: For members and admins. By `rank`, those without one last, and then oldest first.
      x-scopes: ['tasks:read']
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/ClientIdFilter'}
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/Total'}
      responses:
        '200':
          description: A page of sections.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/SectionPage'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    post:
      operationId: createSection
      tags: [Projects]
      summary: Add a section
      description: For editors, owners and admins. A project has at most 200.
      x-scopes: ['tasks:write']
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/OptionalIdempotencyKey'}
        - {$ref: '#/components/parameters/ReplicaWrite'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/SectionInput'}
      responses:
        '201':
          description: The new section.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Section'}
        '200':
          description: 'A repeat of an earlier request: its reply.'
          headers:
            Idempotency-Replayed: {$ref: '#/components/headers/Idempotency-Replayed'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Section'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/projects/{id}/sections/{sectionId}:
    patch:
      operationId: updateSection
      tags: [Projects]
      summary: Rename or move a section
      description: For editors, owners and admins.
      x-scopes: ['tasks:write']
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/SectionId'}
        - {$ref: '#/components/parameters/ReplicaWrite'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/SectionPatch'}
      responses:
        '200':
          description: The section.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Section'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    delete:
      operationId: deleteSection
      tags: [Projects]
      summary: Delete a section
      description: For editors, owners and admins. Its tasks stay in the project, without a section.
      x-scopes: ['tasks:write']
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/SectionId'}
        - {$ref: '#/components/parameters/ReplicaWrite'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Ok'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/Conflict'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/projects/{id}/activity:
    get:
      operationId: listProjectActivity
      tags: [History]
      summary: List the history of a project's tasks
      description: For members and admins. It covers the tasks that are in the project or its trash now. Newest first.
      x-scopes: ['tasks:read']
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/Total'}
      responses:
        '200':
          description: A page of history.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/ActivityPage'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/projects/{id}/accept:
    post:
      operationId: acceptInvitation
      tags: [Projects]
      summary: Join a project
      description: For someone invited. Repeating it is harmless.
      x-scopes: ['tasks:write']
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200':
          description: The project.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Project'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/projects/{id}/members:
    get:
      operationId: listMembers
      tags: [Projects]
      summary: List a project's members
      description: For members and admins. In the order of invitation.
      x-scopes: ['tasks:read']
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/Total'}
      responses:
        '200':
          description: A page of members.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/MemberPage'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    post:
      operationId: inviteMember
      tags: [Projects]
      summary: Invite someone
      description: >-
        For owners and admins. The user gets a mail and joins by accepting. A project has at most 500 members, invitations
        included.
      x-scopes: ['tasks:write']
      parameters:
        - {$ref: '#/components/parameters/Id'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Invitation'}
      responses:
        '201':
          description: The invited member.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Member'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/projects/{id}/members/{userId}:
    patch:
      operationId: updateMember
      tags: [Projects]
      summary: Change a member's role
      description: For owners and admins. A project always keeps an owner.
      x-scopes: ['tasks:write']
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/UserId'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/MemberUpdate'}
      responses:
        '200':
          description: The member.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Member'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    delete:
      operationId: removeMember
      tags: [Projects]
      summary: Remove a member, leave, or decline
      description: >-
        Owners and admins remove anyone, and anyone removes themselves. The member's tasks pass to an owner, their
        assignments are cleared and their comments stay.
      x-scopes: ['tasks:write']
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/UserId'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Ok'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/Conflict'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/projects/{id}/invitations:
    get:
      operationId: listInvitations
      tags: [Projects]
      summary: List a project's invitations by address
      description: For owners and admins. Those that are still open, oldest first, without their links.
      x-scopes: ['tasks:read']
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/Total'}
      responses:
        '200':
          description: A page of invitations.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/ProjectInvitationPage'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    post:
      operationId: createInvitation
      tags: [Projects]
      summary: Invite any address
      description: >-
        For owners and admins. The reply is the same whether or not the address has an account. Its link, which is also
        mailed, works once, for 14 days, and while its sender may still invite. It replaces an earlier invitation of
        that address. A project has at most 100 open.
      x-scopes: ['tasks:write']
      parameters:
        - {$ref: '#/components/parameters/Id'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/ProjectInvitationInput'}
      responses:
        '201':
          description: The invitation, with its `link`.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/ProjectInvitation'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/projects/{id}/invitations/{invitationId}:
    delete:
      operationId: withdrawInvitation
      tags: [Projects]
      summary: Withdraw an invitation
      description: For owners and admins. Its link stops working.
      x-scopes: ['tasks:write']
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/InvitationId'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Ok'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/invitations/accept:
    post:
      operationId: redeemInvitation
      tags: [Projects]
      summary: Join a project by an invitation's link
      description: >-
        The caller joins, whatever their address, and the link is spent. One that is wrong, used, withdrawn or expired
        is 400 `INVALID_CODE`. Someone who has joined already gets 409 `ALREADY_MEMBER`, and spends nothing. The link
        that is mailed to an invited member works for that user alone.
      x-scopes: ['tasks:write']
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/InvitationToken'}
      responses:
        '200':
          description: The project.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Project'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/people:
    get:
      operationId: listPeople
      tags: [Projects]
      summary: List the people whom the caller works with
      description: The caller and everyone with whom they share a joined project, in order of id. It is no wider for an admin.
      x-scopes: ['tasks:read']
      x-mcp:
        name: list_people
        description: Lists the user and those who share a project with them. Tasks can be assigned only to these.
        query: [limit, cursor]
        defaults: {limit: 50}
      parameters:
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/Total'}
      responses:
        '200':
          description: A page of people.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/PersonPage'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/whoami:
    get:
      operationId: whoami
      tags: [Account]
      summary: Get the caller's id, zone and date
      description: What a script needs to work out days. Unlike `/users/me`, it is open to API tokens.
      x-scopes: ['tasks:read']
      x-mcp:
        name: whoami
        description: Gives the user's id, time zone and today's date there. Call it before working out a date.
      responses:
        '200':
          description: The caller.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Whoami'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/sync:
    get:
      operationId: sync
      tags: [Sync]
      summary: Read the change feed
      description: >-
        Covers what the caller owns, is assigned or shares through a project. A client that applies every change
        in order ends up with exactly that state. A cursor lasts 30 days.
      x-scopes: ['tasks:read']
      parameters:
        - {$ref: '#/components/parameters/FeedCursor'}
        - {$ref: '#/components/parameters/FeedLimit'}
        - {$ref: '#/components/parameters/FeedTypes'}
      responses:
        '200':
          description: The next changes.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/ChangePage'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '410': {$ref: '#/components/responses/Gone'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/export:
    get:
      operationId: exportTasks
      tags: [Export]
      summary: Export tasks
      description: >-
        Streams what the caller's feed covers, which leaves out the trash. If the server fails on the way, it breaks
        the connection off, and each format has an end by which a saved file can be told to be whole.
      x-scopes: ['tasks:read']
      parameters:
        - {$ref: '#/components/parameters/FormatOfExport'}
        - {$ref: '#/components/parameters/ProjectId'}
      responses:
        '200': {$ref: '#/components/responses/ExportFile'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/calendar.ics:
    get:
      operationId: getLinkedCalendar
      tags: [Export]
      summary: Get due tasks as a calendar of events
      description: >-
        The address is a calendar link's `url`. It needs no token, and gives an event for each open task with a due
        date that the link's user has in their feed.
      security: []
      parameters:
        - {$ref: '#/components/parameters/CalendarSecret'}
        - {$ref: '#/components/parameters/IfNoneMatch'}
      responses:
        '200': {$ref: '#/components/responses/ExportFile'}
        '304':
          description: The copy named in `If-None-Match` is current.
        '400': {$ref: '#/components/responses/BadRequest'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/users/me/calendar-links:
    get:
      operationId: listCalendarLinks
      tags: [Export]
      summary: List your calendar links
      description: Newest first, without their addresses.
      x-allow-unverified: true
      parameters:
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/LimitV1'}
      responses:
        '200':
          description: The links.
          headers:
            X-Total-Count: {$ref: '#/components/headers/X-Total-Count'}
            Link: {$ref: '#/components/headers/Link'}
          content:
            application/json:
              schema: {type: array, items: {$ref: '#/components/schemas/CalendarLink'}}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    post:
      operationId: createCalendarLink
      tags: [Export]
      summary: Create a calendar link
      description: >-
        The reply shows `url` once. Whoever has it can read the due tasks. Whatever revokes all API tokens revokes it
        too. A user has at most 100.
      x-allow-unverified: true
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/CalendarLinkInput'}
      responses:
        '201':
          description: The link, with its address.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/CalendarLink'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v1/users/me/calendar-links/{id}:
    delete:
      operationId: revokeCalendarLink
      tags: [Export]
      summary: Revoke a calendar link
      description: It stops at once.
      x-allow-unverified: true
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Ok'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/events:
    get:
      operationId: streamEvents
      tags: [Sync]
      summary: Follow the change feed live
      description: >-
        Server-Sent Events. Each `message` event has a `Change` as its data and a sync cursor as its id; a heartbeat
        comment comes every 15 seconds. The stream ends when its sign-in or token does. A user has at most 10 on
        one instance.
      x-scopes: ['tasks:read']
      parameters:
        - {$ref: '#/components/parameters/FeedCursor'}
        - {$ref: '#/components/parameters/LastEventId'}
        - {$ref: '#/components/parameters/FeedTypes'}
      responses:
        '200':
          description: The stream.
          content:
            text/event-stream:
              schema:
                type: string
                example: |
                  id: CURSOR
                  data: {"type":"task","id":7,"deleted":true,"data":null}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '410': {$ref: '#/components/responses/Gone'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/tasks/{id}/reminders:
    get:
      operationId: listReminders
      tags: [Reminders]
      summary: List your reminders of a task
      description: Oldest first. Nobody else sees them, admins included.
      x-scopes: ['tasks:read']
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/Total'}
      responses:
        '200':
          description: A page of reminders.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/ReminderPage'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    post:
      operationId: createReminder
      tags: [Reminders]
      summary: Set a reminder
      description: >-
        On a task that the caller owns, is assigned or shares through a project, whatever their role. A user has at
        most 20 on a task. It fires once, as a notification, a mail and a `reminder.fired` webhook.
      x-scopes: ['tasks:write']
      x-mcp:
        name: add_reminder
        description: Reminds the user of the task `id`. Give either `at`, with an offset, or `minutesBefore`.
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/OptionalIdempotencyKey'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/ReminderInput'}
      responses:
        '201':
          description: The new reminder.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Reminder'}
        '200':
          description: 'A repeat of an earlier request: its reply.'
          headers:
            Idempotency-Replayed: {$ref: '#/components/headers/Idempotency-Replayed'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Reminder'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/tasks/{id}/reminders/{reminderId}:
    delete:
      operationId: deleteReminder
      tags: [Reminders]
      summary: Delete a reminder
      description: For the user who set it.
      x-scopes: ['tasks:write']
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/ReminderId'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Ok'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/notifications:
    get:
      operationId: listNotifications
      tags: [Notifications]
      summary: List your notifications
      description: >-
        Newest first. One goes after 90 days, or as soon as the caller loses what it is about. Of those caused by
        people with whom the caller shares no project, the newest 200 are kept.
      x-scopes: ['tasks:read']
      parameters:
        - {$ref: '#/components/parameters/Unread'}
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/Total'}
      responses:
        '200':
          description: A page of notifications.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/NotificationPage'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/notifications/read:
    post:
      operationId: markNotificationsRead
      tags: [Notifications]
      summary: Mark notifications as read
      description: Ids that are read already, gone or not the caller's are passed over.
      x-scopes: ['tasks:write']
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/NotificationSelection'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Ok'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/notifications/settings:
    get:
      operationId: getNotificationSettings
      tags: [Notifications]
      summary: See which notifications are mailed
      description: A type that the caller has never set follows the server's `NOTIFICATION_MAIL`.
      x-scopes: ['tasks:read']
      responses:
        '200':
          description: The settings.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/NotificationSettings'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    patch:
      operationId: updateNotificationSettings
      tags: [Notifications]
      summary: Choose which notifications are mailed
      description: Mail goes only to a verified address, and about another's action only if the two share a project.
      x-scopes: ['tasks:write']
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/NotificationSettingsPatch'}
      responses:
        '200':
          description: The settings.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/NotificationSettings'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/imports:
    get:
      operationId: listImports
      tags: [Import]
      summary: List the caller's imports
      description: Newest first, without dry runs.
      x-scopes: ['tasks:read']
      parameters:
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/Total'}
      responses:
        '200':
          description: A page of imports.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/ImportPage'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    post:
      operationId: createImport
      tags: [Import]
      summary: Import a file
      description: >-
        Takes an export of Todoist, TickTick, Taskwarrior, Trello, Google Tasks, Vikunja or Taskwell, an iCalendar or
        todo.txt file, or a CSV or TSV with a title column. The whole file is checked first: one that cannot be read is
        400, and one of over 50 MiB or 100,000 tasks is 413. Attachments beyond `ATTACHMENT_QUOTA`, or 20 unfinished
        imports, are 409 `LIMIT_REACHED`. What the caller has imported before is skipped.
      x-scopes: ['tasks:write']
      parameters:
        - name: format
          in: query
          description: One of the values of an import's `format`. Without it the content tells.
          schema:
            type: string
            minLength: 1
            maxLength: 32
        - name: projectId
          in: query
          description: Puts every task into this project. If the file has several projects, they become sections.
          schema:
            type: integer
            format: int64
            minimum: 1
            maximum: 9007199254740991
            x-error-code: INVALID_ID
        - name: timeZone
          in: query
          description: The IANA zone of times that name none. The default is the caller's.
          schema:
            type: string
            format: time-zone
            minLength: 1
            maxLength: 64
        - name: dateOrder
          in: query
          description: How to read `03/04/2027`, where the rest of its column does not settle it.
          schema:
            type: string
            x-extensible-enum: [dmy, mdy]
        - name: dryRun
          in: query
          description: Checks the file and counts what it would make, but makes nothing.
          schema:
            type: boolean
            default: false
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [file]
              properties:
                file:
                  type: string
                  description: The file. Its name only names the project of a Todoist CSV.
                  format: binary
                  maxLength: 5368709120
      responses:
        '201':
          description: The import. A small one is done already; get a `running` one until it is.
          headers:
            Location: {$ref: '#/components/headers/Location'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Import'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/imports/{id}:
    get:
      operationId: getImport
      tags: [Import]
      summary: Get an import's progress
      description: For whoever made it.
      x-scopes: ['tasks:read']
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200':
          description: The import.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Import'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    delete:
      operationId: deleteImport
      tags: [Import]
      summary: Take an import back
      description: >-
        Stops it if it is running. Its tasks go to the trash, its projects are archived unless other tasks are in them,
        and the file can be imported again.
      x-scopes: ['tasks:write']
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Ok'}
        '202':
          description: It takes over 20 seconds, and goes on until `status` is `undone`.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Ok'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/webhooks:
    get:
      operationId: listWebhooks
      tags: [Webhooks]
      summary: List your webhooks
      description: Newest first.
      x-scopes: [webhooks, 'tasks:read']
      parameters:
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/Total'}
      responses:
        '200':
          description: A page of webhooks.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/WebhookPage'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    post:
      operationId: createWebhook
      tags: [Webhooks]
      summary: Create a webhook
      description: >-
        The URL gets a POST of `{type, timestamp, data}` for each chosen event in the caller's feed, at least once,
        signed by the Standard Webhooks scheme. The reply shows `secret` once. A user has at most 20.
      x-scopes: [webhooks, 'tasks:read']
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/WebhookInput'}
      responses:
        '201':
          description: The webhook, with its secret.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Webhook'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '409': {$ref: '#/components/responses/Conflict'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/webhooks/{id}:
    patch:
      operationId: updateWebhook
      tags: [Webhooks]
      summary: Change a webhook
      description: '`active: true` switches it back on.'
      x-scopes: [webhooks, 'tasks:read']
      parameters:
        - {$ref: '#/components/parameters/Id'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/WebhookPatch'}
      responses:
        '200':
          description: The webhook.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Webhook'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '408': {$ref: '#/components/responses/RequestTimeout'}
        '413': {$ref: '#/components/responses/PayloadTooLarge'}
        '415': {$ref: '#/components/responses/UnsupportedMediaType'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}
    delete:
      operationId: deleteWebhook
      tags: [Webhooks]
      summary: Delete a webhook
      description: Its waiting deliveries go with it.
      x-scopes: [webhooks, 'tasks:read']
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Ok'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /api/v2/webhooks/{id}/deliveries:
    get:
      operationId: listDeliveries
      tags: [Webhooks]
      summary: List a webhook's deliveries
      description: Newest first. Finished ones are kept for 7 days.
      x-scopes: [webhooks, 'tasks:read']
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/Total'}
      responses:
        '200':
          description: A page of deliveries.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/DeliveryPage'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '429': {$ref: '#/components/responses/TooManyRequests'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /photos/{name}:
    get:
      operationId: getPhoto
      tags: [Account]
      summary: Get a photo
      description: >-
        The address comes from a user's `photo` and cannot be guessed, so it needs no token.
      security: []
      x-rate-limit: none
      parameters:
        - {$ref: '#/components/parameters/PhotoName'}
      responses:
        '200':
          description: The picture.
          headers:
            Cache-Control: {$ref: '#/components/headers/Cache-Control'}
          content:
            image/jpeg:
              schema: {type: string, format: binary}
        '400': {$ref: '#/components/responses/BadRequest'}
        '404': {$ref: '#/components/responses/NotFound'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /.well-known/jwks.json:
    get:
      operationId: getKeySet
      tags: [Auth]
      summary: Get the keys that check access tokens
      description: >-
        For your own services, under `JWT_ALGORITHM=ES256`. It has the signing key, the next one, and earlier ones
        whose tokens may still be valid. It is empty until the first key is made.
      security: []
      x-rate-limit: none
      responses:
        '200':
          description: The public keys.
          headers:
            Cache-Control:
              description: Lets anyone keep the keys for a minute.
              required: true
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/KeySet'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /health:
    get:
      operationId: health
      tags: [Operations]
      summary: Is the process up?
      description: Touches no store.
      security: []
      x-rate-limit: none
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Ok'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '500': {$ref: '#/components/responses/InternalError'}

  /ready:
    get:
      operationId: ready
      tags: [Operations]
      summary: Can it serve requests?
      description: 503 while the database cannot be reached.
      security: []
      x-rate-limit: none
      responses:
        '200':
          description: It can.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Readiness'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '500': {$ref: '#/components/responses/InternalError'}
        '503': {$ref: '#/components/responses/Unavailable'}

components:
  securitySchemes:
    bearerAuth:
      type: http
      scheme: bearer
      description: >-
        An access token from register, login or refresh, or an API token (`twk_…`) on operations that list `x-scopes`.
    cookieAuth:
      type: apiKey
      in: cookie
      name: access_token
      description: >-
        Set by register or login with `"transport": "cookie"`. The browser sends it by itself.

  parameters:
    Id:
      name: id
      in: path
      description: The object's id.
      required: true
      schema:
        type: integer
        format: int64
        minimum: 1
        maximum: 9007199254740991
        x-error-code: INVALID_ID
    InvitationId:
      name: invitationId
      in: path
      description: The invitation's id.
      required: true
      schema:
        type: integer
        format: int64
        minimum: 1
        maximum: 9007199254740991
        x-error-code: INVALID_ID
    UserId:
      name: userId
      in: path
      description: The member's user id.
      required: true
      schema:
        type: integer
        format: int64
        minimum: 1
        maximum: 9007199254740991
        x-error-code: INVALID_ID
    CommentId:
      name: commentId
      in: path
      description: The comment's id.
      required: true
      schema:
        type: integer
        format: int64
        minimum: 1
        maximum: 9007199254740991
        x-error-code: INVALID_ID
    SectionId:
      name: sectionId
      in: path
      description: The section's id.
      required: true
      schema:
        type: integer
        format: int64
        minimum: 1
        maximum: 9007199254740991
        x-error-code: INVALID_ID
    ReminderId:
      name: reminderId
      in: path
      description: The reminder's id.
      required: true
      schema:
        type: integer
        format: int64
        minimum: 1
        maximum: 9007199254740991
        x-error-code: INVALID_ID
    AttachmentId:
      name: attachmentId
      in: path
      description: The attachment's id.
      required: true
      schema:
        type: integer
        format: int64
        minimum: 1
        maximum: 9007199254740991
        x-error-code: INVALID_ID
    AttachmentIds:
      name: ids
      in: query
      description: Ids of attachments, with commas.
      required: true
      explode: false
      schema:
        type: array
        items:
          type: integer
          format: int64
          minimum: 1
          maximum: 9007199254740991
          x-error-code: INVALID_ID
        minItems: 1
        maxItems: 100
    FormatOfExport:
      name: format
      in: query
      description: The kind of file. The default is `json`.
      schema: {$ref: '#/components/schemas/ExportFormat'}
    CalendarSecret:
      name: secret
      in: query
      description: From a calendar link's `url`.
      required: true
      schema:
        type: string
        minLength: 1
        maxLength: 100
    Signature:
      name: signature
      in: query
      description: From an attachment's `url`.
      required: true
      schema:
        type: string
        minLength: 1
        maxLength: 512
    Range:
      name: Range
      in: header
      description: One stretch of the file, such as `bytes=1000-`. A request for several gets the whole file.
      schema:
        type: string
        maxLength: 1000
    IfRange:
      name: If-Range
      in: header
      description: The `ETag` of the part already held. With any other, `Range` is ignored.
      schema:
        type: string
        maxLength: 1000
    SessionId:
      name: id
      in: path
      description: The sign-in's id.
      required: true
      schema:
        type: string
        format: uuid
        maxLength: 36
        x-error-code: INVALID_ID
    PhotoName:
      name: name
      in: path
      description: From a user's `photo`.
      required: true
      schema:
        type: string
        maxLength: 64
    IdempotencyKey:
      name: Idempotency-Key
      in: header
      description: >-
        A fresh value, such as a UUID, for each new request. Send the same one on a retry and the work is done once.
      required: true
      schema:
        type: string
        minLength: 1
        maxLength: 255
        x-error-code: MISSING_IDEMPOTENCY_KEY
    OptionalIdempotencyKey:
      name: Idempotency-Key
      in: header
      description: Makes a retry safe, as on a task create.
      schema:
        type: string
        minLength: 1
        maxLength: 255
        x-error-code: MISSING_IDEMPOTENCY_KEY
    ReplicaWrite:
      name: Replica-Write
      in: header
      description: >-
        Makes a queued write take effect once, however late it is repeated: `user:replica:number`, or for a batch
        `user:replica:first-last`. The replica chooses its name, and numbers its writes in rising order. A request
        that does not start above its last number is 409 `WRITE_REPEATED`. The refusal of a single write spends its
        number too, and is given again to a repeat. `Idempotency-Key` has no effect beside it.
      schema:
        type: string
        maxLength: 120
        pattern: '^[1-9][0-9]{0,17}:[A-Za-z0-9_-]{1,64}:[1-9][0-9]{0,14}(-[1-9][0-9]{0,14})?$'
        x-hint: must be like 42:my-replica:7, or 42:my-replica:7-9 for a batch
    IfMatch:
      name: If-Match
      in: header
      description: The task's `ETag` as last read. The write is refused with 412 when it is stale.
      schema:
        type: string
        maxLength: 1000
    IfNoneMatch:
      name: If-None-Match
      in: header
      description: The `ETag` already held. The reply is 304 while it is current.
      schema:
        type: string
        maxLength: 1000
    Page:
      name: page
      in: query
      description: The page number.
      schema:
        type: integer
        minimum: 1
        maximum: 10000000
        default: 1
    LimitV1:
      name: limit
      in: query
      description: The most items on a page.
      schema:
        type: integer
        minimum: 1
        maximum: 100
        default: 100
    Limit:
      name: limit
      in: query
      description: The most items on a page.
      schema:
        type: integer
        minimum: 1
        maximum: 100
        default: 10
    Cursor:
      name: cursor
      in: query
      description: >-
        The `nextCursor` of the previous page. Send the same filters and sort with it, and no `page`.
      allowEmptyValue: true
      schema:
        type: string
        minLength: 1
        maxLength: 4096
    Total:
      name: total
      in: query
      description: '`false` leaves out the totals and saves counting.'
      schema:
        type: boolean
        default: true
    Status:
      name: status
      in: query
      description: One status, or several with commas.
      explode: false
      schema:
        type: array
        items: {$ref: '#/components/schemas/TaskStatus'}
        maxItems: 10
    Priority:
      name: priority
      in: query
      description: One priority, or several with commas.
      explode: false
      schema:
        type: array
        items: {$ref: '#/components/schemas/TaskPriority'}
        maxItems: 10
    AssignedTo:
      name: assignedTo
      in: query
      description: A user's id, or `me`.
      schema:
        type: string
        pattern: ^(me|[1-9][0-9]{0,15})$
        maxLength: 16
        x-hint: must be a user id or "me"
        x-error-code: INVALID_ID
    OwnerId:
      name: ownerId
      in: query
      description: A user's id, or `me`.
      schema:
        type: string
        pattern: ^(me|[1-9][0-9]{0,15})$
        maxLength: 16
        x-hint: must be a user id or "me"
        x-error-code: INVALID_ID
    IsPublic:
      name: isPublic
      in: query
      description: Only public, or only private, tasks.
      schema:
        type: boolean
    Sort:
      name: sort
      in: query
      description: >-
        Up to three `field:direction` keys with commas, such as `priority:desc,dueDate:asc`. Fields: `createdAt`,
        `updatedAt`, `title` (ignoring case and accents), `priority`, `status`, `dueDate`, `rank`. The direction
        is `asc` when left out. Nulls come last in both directions.
      schema:
        type: string
        maxLength: 100
        default: createdAt:desc
    Title:
      name: title
      in: query
      description: The exact title, case included.
      schema:
        type: string
        minLength: 1
        maxLength: 255
        x-trim: true
    Search:
      name: q
      in: query
      description: >-
        Words that must all occur in the title or description, ignoring case and accents.
      schema:
        type: string
        maxLength: 200
    DueDate:
      name: dueDate
      in: query
      description: Due on exactly this day, or at exactly this instant.
      schema:
        type: string
        format: due-date
        maxLength: 40
    DueBefore:
      name: dueBefore
      in: query
      description: Due before this day or instant. A day counts as its start in `timeZone`, or else in UTC.
      schema:
        type: string
        format: due-date
        maxLength: 40
    DueAfter:
      name: dueAfter
      in: query
      description: Due at or after this day or instant.
      schema:
        type: string
        format: due-date
        maxLength: 40
    StartBefore:
      name: startBefore
      in: query
      description: Starts before this day or instant. A day counts as its start in `timeZone`, or else in UTC.
      schema:
        type: string
        format: due-date
        maxLength: 40
    StartAfter:
      name: startAfter
      in: query
      description: Starts at or after this day or instant.
      schema:
        type: string
        format: due-date
        maxLength: 40
    Overdue:
      name: overdue
      in: query
      description: >-
        Neither completed nor cancelled, and past its instant or, in the caller's time zone, its day. `false` gives
        the rest.
      schema:
        type: boolean
    DueOn:
      name: dueOn
      in: query
      description: >-
        `today`, `tomorrow` or a day: the all-day tasks of that day and the instants within it, in `timeZone` or else
        the caller's zone.
      schema:
        type: string
        maxLength: 10
    ListTimeZone:
      name: timeZone
      in: query
      description: >-
        `me` or an IANA zone. `dueOn`, `overdue`, days in bounds and the `dueDate` sort then go by that zone, with an
        all-day task at the start of its day.
      schema:
        type: string
        minLength: 1
        maxLength: 64
    Rank:
      name: rank
      in: query
      description: The exact rank.
      schema:
        type: integer
        format: int64
        minimum: -9007199254740991
        maximum: 9007199254740991
    LabelName:
      name: name
      in: query
      description: The label, case included.
      required: true
      schema:
        type: string
        minLength: 1
        maxLength: 50
        x-trim: true
        example: home
    LabelFilter:
      name: label
      in: query
      description: A label that the task carries. Repeat it to ask for all of several.
      schema:
        type: array
        items:
          type: string
          minLength: 1
          maxLength: 50
          x-trim: true
        maxItems: 20
    ProjectId:
      name: projectId
      in: query
      description: A project's id, or `none` for tasks outside projects.
      schema:
        type: string
        pattern: ^(none|[1-9][0-9]{0,15})$
        maxLength: 16
        x-hint: must be a project id or "none"
        x-error-code: INVALID_ID
    ParentId:
      name: parentId
      in: query
      description: A task's id, or `none` for top-level tasks.
      schema:
        type: string
        pattern: ^(none|[1-9][0-9]{0,15})$
        maxLength: 16
        x-hint: must be a task id or "none"
        x-error-code: INVALID_ID
    SectionFilter:
      name: sectionId
      in: query
      description: A section's id, or `none` for tasks outside sections.
      schema:
        type: string
        pattern: ^(none|[1-9][0-9]{0,15})$
        maxLength: 16
        x-hint: must be a section id or "none"
        x-error-code: INVALID_ID
    ClientIdFilter:
      name: clientId
      in: query
      description: Only the one that the caller created with this `clientId`.
      schema:
        type: string
        minLength: 1
        maxLength: 255
    MetadataFilter:
      name: meta
      in: query
      description: >-
        `key:value`, where `metadata` has exactly this string, number or boolean at its top level. Repeat it to ask
        for all of several.
      schema:
        type: array
        items:
          type: string
          pattern: ':'
          maxLength: 16384
          x-hint: must be key:value
          example: color:red
        maxItems: 20
    TaskScope:
      name: scope
      in: query
      description: >-
        `mine` keeps to what the feed covers: the tasks that the caller owns, is assigned or shares through a project.
      schema:
        type: string
        x-extensible-enum: [all, mine]
        default: all
    Include:
      name: include
      in: query
      description: '`counts` adds that field to every item.'
      explode: false
      schema:
        type: array
        items:
          type: string
          x-extensible-enum: [counts]
        maxItems: 10
    Trashed:
      name: trashed
      in: query
      description: '`true` lists the trashed tasks that the caller may restore.'
      schema:
        type: boolean
        default: false
    Permanent:
      name: permanent
      in: query
      description: '`true` deletes for good, from the trash too.'
      schema:
        type: boolean
        default: false
    Invited:
      name: invited
      in: query
      description: '`true` lists the caller''s open invitations instead.'
      schema:
        type: boolean
        default: false
    Unread:
      name: unread
      in: query
      description: '`true` lists only unread notifications, and `false` only read ones.'
      schema:
        type: boolean
    UserSearch:
      name: q
      in: query
      description: >-
        Words that must all occur in the address, username or names, ignoring case and accents.
      schema:
        type: string
        maxLength: 200
    UserRole:
      name: role
      in: query
      description: Only this role.
      schema: {$ref: '#/components/schemas/Role'}
    UserIsActive:
      name: isActive
      in: query
      description: Only active, or only deactivated, accounts.
      schema:
        type: boolean
    SecurityEventTypes:
      name: type
      in: query
      description: Only these types, with commas.
      explode: false
      schema:
        type: array
        items: {$ref: '#/components/schemas/SecurityEventType'}
        maxItems: 100
    SecurityEventsSince:
      name: since
      in: query
      description: At or after this instant, or the start of this day in UTC.
      schema:
        type: string
        format: due-date
        maxLength: 40
    SecurityEventsBefore:
      name: before
      in: query
      description: Before this instant, or the start of this day in UTC.
      schema:
        type: string
        format: due-date
        maxLength: 40
    FeedCursor:
      name: cursor
      in: query
      description: Where to continue. Without it the feed starts with the present state.
      allowEmptyValue: true
      schema:
        type: string
        minLength: 1
        maxLength: 4096
    FeedLimit:
      name: limit
      in: query
      description: The most changes in the reply.
      allowEmptyValue: true
      schema:
        type: integer
        minimum: 1
        maximum: 1000
        default: 100
    FeedTypes:
      name: types
      in: query
      description: >-
        The types of object to cover, with commas; without it `task,project,comment`. Send the same with every cursor
        of a feed, or the reply is 410.
      explode: false
      schema:
        type: array
        items: {$ref: '#/components/schemas/FeedType'}
        maxItems: 50
    LastEventId:
      name: Last-Event-ID
      in: header
      description: The id of the last event received. It wins over `cursor`.
      schema:
        type: string
        maxLength: 4096

  headers:
    ETag:
      description: The task's version, for `If-Match` and `If-None-Match`.
      required: true
      schema: {type: string}
    Location:
      description: The path of the new object.
      required: true
      schema: {type: string}
    Idempotency-Replayed:
      description: '`true`: this is the stored reply to an earlier request.'
      required: true
      schema: {type: string}
    X-Total-Count:
      description: How many match.
      required: true
      schema: {type: integer, format: int64}
    Link:
      description: The `first`, `prev`, `next` and `last` pages, as in RFC 8288.
      required: true
      schema: {type: string}
    Cache-Control:
      description: Lets anyone keep the picture.
      required: true
      schema: {type: string}
    Retry-After:
      description: Seconds to wait.
      required: true
      schema: {type: integer}
    X-RateLimit-Limit:
      description: The budget of the window.
      schema: {type: integer}
    X-RateLimit-Remaining:
      description: What is left of it.
      schema: {type: integer}
    X-RateLimit-Reset:
      description: When the window ends, in Unix seconds.
      schema: {type: integer, format: int64}

  responses:
    BadRequest:
      description: The input is faulty. `details` names each field.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Error'}
          example:
            error:
              code: MISSING_FIELD
              message: title is required.
              details:
                - {field: title, message: is required}
              timestamp: '2027-01-15T09:30:00.000Z'
              path: /api/v2/tasks
              requestId: 5f0c7a1e9b3d4c28
    Unauthorized:
      description: The token or password is missing, wrong or expired.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Error'}
          example:
            error:
              code: ACCESS_TOKEN_EXPIRED
              message: The access token has expired. Refresh it and try again.
              details: null
              timestamp: '2027-01-15T09:30:00.000Z'
              path: /api/v2/tasks
              requestId: 5f0c7a1e9b3d4c28
    Forbidden:
      description: The caller may not do this.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Error'}
          example:
            error:
              code: FORBIDDEN
              message: You may read this task but not change it.
              details: null
              timestamp: '2027-01-15T09:30:00.000Z'
              path: /api/v2/tasks/1
              requestId: 5f0c7a1e9b3d4c28
    NotFound:
      description: It does not exist, or the caller may not read it.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Error'}
          example:
            error:
              code: NOT_FOUND
              message: There is no such task.
              details: null
              timestamp: '2027-01-15T09:30:00.000Z'
              path: /api/v2/tasks/1
              requestId: 5f0c7a1e9b3d4c28
    RequestTimeout:
      description: The body arrived too slowly.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Error'}
          example:
            error:
              code: REQUEST_TIMEOUT
              message: The request body did not arrive in time. Send it again.
              details: null
              timestamp: '2027-01-15T09:30:00.000Z'
              path: /api/v2/tasks
              requestId: 5f0c7a1e9b3d4c28
    Conflict:
      description: The request clashes with the present state. `code` says how.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Error'}
          example:
            error:
              code: IDEMPOTENCY_KEY_REUSED
              message: This Idempotency-Key was used with another payload. Use a new key.
              details: null
              timestamp: '2027-01-15T09:30:00.000Z'
              path: /api/v2/tasks
              requestId: 5f0c7a1e9b3d4c28
    Gone:
      description: The cursor is over 30 days old, from other `types`, or ahead of a database that was restored from a backup.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Error'}
          example:
            error:
              code: CURSOR_EXPIRED
              message: This cursor is over 30 days old. Drop your copy and sync without a cursor.
              details: null
              timestamp: '2027-01-15T09:30:00.000Z'
              path: /api/v2/sync
              requestId: 5f0c7a1e9b3d4c28
    AttachmentContent:
      description: >-
        The file or, with 206, the stretch that `Content-Range` names. PNG, JPEG, GIF, WebP and AVIF pictures are shown
        inline, and all else is a download.
      headers:
        ETag:
          description: The file's `sha256`, in quotes.
          required: true
          schema: {type: string}
        Content-Disposition:
          description: '`inline` or `attachment`, with the name in `filename*`.'
          required: true
          schema: {type: string}
        Content-Range:
          description: With 206, the stretch and the size of the whole.
          schema: {type: string}
      content:
        '*/*':
          schema: {type: string, format: binary}
    ExportFile:
      description: The file, streamed.
      headers:
        Content-Disposition:
          description: '`attachment`, with a name for the file.'
          required: true
          schema: {type: string}
      content:
        '*/*':
          schema: {type: string, format: binary}
    RangeNotSatisfiable:
      description: The range is malformed, or starts beyond the end of the file.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Error'}
          example:
            error:
              code: RANGE_NOT_SATISFIABLE
              message: The Range is malformed, or lies outside the file's 1024 bytes.
              details: null
              timestamp: '2027-01-15T09:30:00.000Z'
              path: /api/v2/tasks/1/attachments/1/content
              requestId: 5f0c7a1e9b3d4c28
    PreconditionFailed:
      description: The task changed since it was read.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Error'}
          example:
            error:
              code: PRECONDITION_FAILED
              message: The task has changed since you read it. Fetch it again.
              details: null
              timestamp: '2027-01-15T09:30:00.000Z'
              path: /api/v2/tasks/1
              requestId: 5f0c7a1e9b3d4c28
    PayloadTooLarge:
      description: Too many bytes or pixels.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Error'}
          example:
            error:
              code: PAYLOAD_TOO_LARGE
              message: The request body is over 1 MiB.
              details: null
              timestamp: '2027-01-15T09:30:00.000Z'
              path: /api/v2/tasks
              requestId: 5f0c7a1e9b3d4c28
    UnsupportedMediaType:
      description: The encoding or image format is not accepted.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Error'}
          example:
            error:
              code: UNSUPPORTED_MEDIA_TYPE
              message: The body is UTF-16. Send JSON as UTF-8.
              details: null
              timestamp: '2027-01-15T09:30:00.000Z'
              path: /api/v2/tasks
              requestId: 5f0c7a1e9b3d4c28
    TooManyRequests:
      description: A budget is spent.
      headers:
        Retry-After: {$ref: '#/components/headers/Retry-After'}
        X-RateLimit-Limit: {$ref: '#/components/headers/X-RateLimit-Limit'}
        X-RateLimit-Remaining: {$ref: '#/components/headers/X-RateLimit-Remaining'}
        X-RateLimit-Reset: {$ref: '#/components/headers/X-RateLimit-Reset'}
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Error'}
          example:
            error:
              code: RATE_LIMIT_EXCEEDED
              message: Too many requests. Try again in 42 seconds.
              details: null
              timestamp: '2027-01-15T09:30:00.000Z'
              path: /api/v2/tasks
              requestId: 5f0c7a1e9b3d4c28
              retryAfter: 42
    InternalError:
      description: A fault in the server.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Error'}
          example:
            error:
              code: INTERNAL_ERROR
              message: Something went wrong on the server.
              details: null
              timestamp: '2027-01-15T09:30:00.000Z'
              path: /api/v2/tasks
              requestId: 5f0c7a1e9b3d4c28
    Unavailable:
      description: The database is unreachable or full, or the server is busy.
      headers:
        Retry-After: {$ref: '#/components/headers/Retry-After'}
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Error'}
          example:
            error:
              code: SERVICE_UNAVAILABLE
              message: The database cannot be reached. Try again shortly.
              details: null
              timestamp: '2027-01-15T09:30:00.000Z'
              path: /api/v2/tasks
              requestId: 5f0c7a1e9b3d4c28
              retryAfter: 2

  schemas:
    Error:
      type: object
      description: The shape of every error.
      required: [error]
      properties:
        error: {$ref: '#/components/schemas/ErrorBody'}
    ErrorBody:
      type: object
      description: What went wrong and where.
      required: [code, message, details, timestamp, path, requestId]
      properties:
        code: {$ref: '#/components/schemas/ErrorCode'}
        message:
          type: string
          description: For people. The wording may change.
        details:
          type: array
          description: Every faulty field, or null.
          items: {$ref: '#/components/schemas/FieldError'}
          nullable: true
        timestamp:
          type: string
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
        path:
          type: string
          example: /api/v2/tasks
        requestId:
          type: string
          description: Also in `X-Request-Id` and in the log.
        retryAfter:
          type: integer
          description: Seconds to wait, on 429 and 503.
        lastWrite:
          type: integer
          format: int64
          description: With `WRITE_REPEATED`, the number up to which the replica's writes need no sending.
        challenge:
          type: string
          description: With `SECOND_FACTOR_REQUIRED`. It is good for five minutes, at `/auth/second-factor` alone.
    ErrorCode:
      type: string
      description: |
        For programs. New codes may appear.

        | Code | Status | Meaning |
        |---|---|---|
        | `MISSING_FIELD` | 400 | A required field is absent. |
        | `INVALID_STATUS` | 400 | Not a task status. |
        | `INVALID_PRIORITY` | 400 | Not a task priority. |
        | `INVALID_ID` | 400 | An id in the path or query is malformed. |
        | `VALIDATION_ERROR` | 400 | Any other bad input; see `details`. |
        | `MISSING_IDEMPOTENCY_KEY` | 400 | `Idempotency-Key` is absent, empty or too long. |
        | `INVALID_CODE` | 400 | The link or code, mailed or from an authenticator, is wrong, used or expired. |
        | `NO_TOKEN` | 401 | The route needs a token. |
        | `INVALID_TOKEN` | 401 | The token is malformed, forged, of the wrong kind, or a revoked or expired API token. |
        | `ACCESS_TOKEN_EXPIRED` | 401 | Refresh, then retry. |
        | `REFRESH_TOKEN_EXPIRED` | 401 | The sign-in is over. Log in again. |
        | `INVALID_CREDENTIALS` | 401 | Unknown account, wrong password or refused passkey. |
        | `SECOND_FACTOR_REQUIRED` | 401 | Send `challenge` and a code to `/auth/second-factor`. |
        | `CHALLENGE_EXPIRED` | 401 | The challenge is unknown, used, expired or out of tries. Start signing in again. |
        | `FORBIDDEN` | 403 | The caller may not do this. |
        | `FORBIDDEN_HIGH_PRIORITY` | 403 | Creating a `high` task needs premium or admin. |
        | `FORBIDDEN_HIGH_PRIORITY_UPDATE` | 403 | Raising a task to `high` needs premium or admin. |
        | `EMAIL_NOT_VERIFIED` | 403 | Verify the address first. |
        | `ACCOUNT_DEACTIVATED` | 403 | An admin must reactivate the account. |
        | `FRESH_SIGN_IN_REQUIRED` | 403 | Log in again, and repeat the request within five minutes. |
        | `SECOND_FACTOR_SETUP_REQUIRED` | 403 | Set up an authenticator or a passkey first, or log in with a passkey. |
        | `INSUFFICIENT_SCOPE` | 403 | The API token lacks the scope that the message names. |
        | `PASSWORD_LOGIN_DISABLED` | 403 | This server takes no passwords. Log in at a provider. |
        | `EMAIL_DOMAIN_NOT_ALLOWED` | 403 | The address is not in `ALLOWED_EMAIL_DOMAINS`. |
        | `NOT_FOUND` | 404 | It does not exist, or the caller may not read it. |
        | `METHOD_NOT_ALLOWED` | 405 | See the `Allow` header. |
        | `REQUEST_TIMEOUT` | 408 | The body arrived too slowly. |
        | `EMAIL_TAKEN` | 409 | Another account has this address. |
        | `USERNAME_TAKEN` | 409 | Another account has this username. |
        | `IDEMPOTENCY_KEY_REUSED` | 409 | The key was used with another payload. |
        | `IDEMPOTENCY_SCOPE_CONFLICT` | 409 | The key was used on another endpoint. |
        | `WRITE_REPEATED` | 409 | The server has had the first write in `Replica-Write` already; see `lastWrite`. |
        | `WRONG_USER` | 409 | `Replica-Write` names another user than the caller. |
        | `LAST_ADMIN` | 409 | One active admin must remain. |
        | `LAST_WAY_IN` | 409 | An account must keep a way to sign in. |
        | `LINK_REQUIRED` | 409 | An account has the identity's address. Log in to it another way, and link the identity. |
        | `IDENTITY_TAKEN` | 409 | The identity is linked already. |
        | `LAST_OWNER` | 409 | A project must keep an owner. |
        | `ALREADY_MEMBER` | 409 | The user is in the project or invited to it. |
        | `NO_NEXT_OCCURRENCE` | 409 | The task has no occurrence to skip to. |
        | `PROJECT_NOT_EMPTY` | 409 | The project holds tasks outside the trash. |
        | `CLIENT_ID_TAKEN` | 409 | The caller has created one with this `clientId` already. |
        | `LIMIT_REACHED` | 409 | A collection is as large as allowed, a quota is used up, or a request would change or copy too many subtasks. |
        | `CURSOR_EXPIRED` | 410 | The sync cursor is over 30 days old, from other `types`, or ahead of a restored database. Start without one. |
        | `PRECONDITION_FAILED` | 412 | The task changed since it was read. |
        | `PAYLOAD_TOO_LARGE` | 413 | Too many bytes or pixels. |
        | `UNSUPPORTED_MEDIA_TYPE` | 415 | The encoding or image format is not accepted. |
        | `RANGE_NOT_SATISFIABLE` | 416 | `Range` is malformed, or starts beyond the end of the file. |
        | `RATE_LIMIT_EXCEEDED` | 429 | Wait `retryAfter` seconds. |
        | `TOO_MANY_WRONG_CODES` | 429 | Give a recovery code, or a new authenticator code after `retryAfter` seconds. |
        | `TOO_MANY_STREAMS` | 429 | Close another event stream first. |
        | `INTERNAL_ERROR` | 500 | A fault in the server. The log has it under `requestId`. |
        | `SERVICE_UNAVAILABLE` | 503 | The database is unreachable or the server is busy. Retry. |
        | `STORAGE_FULL` | 503 | The disk is full. Nothing was written. |
      example: NOT_FOUND
    FieldError:
      type: object
      description: One faulty field.
      required: [field, message]
      properties:
        field:
          type: string
          description: A parameter, or a path into the body such as `operations[2].task.title`.
          example: title
        message:
          type: string
          example: is required
    Ok:
      type: object
      description: The reply of an action with nothing to return.
      required: [ok]
      properties:
        ok:
          type: boolean
          example: true
    Readiness:
      type: object
      description: The state of the stores.
      required: [ok, database, cache]
      properties:
        ok:
          type: boolean
          example: true
        database:
          type: string
          description: '`up`.'
          example: up
        cache:
          type: string
          description: '`up`, or `down` while Redis is away and requests are served from SQL.'
          example: up
    Role:
      type: string
      description: What an account may do.
      enum: [user, premium, admin]
    Email:
      type: string
      description: An address. Case and surrounding spaces do not matter.
      format: email
      maxLength: 254
      x-trim: true
      example: ada@example.com
    NewPassword:
      type: string
      description: >-
        8 to 128 characters, all of which count. With `PASSWORD_POLICY=complex` it also needs a lower-case letter,
        an upper-case letter, a digit and a symbol.
      format: password
      minLength: 8
      maxLength: 128
      example: correct horse battery
    Password:
      type: string
      description: A password to compare.
      format: password
      minLength: 1
      maxLength: 1024
      example: correct horse battery
    Device:
      type: string
      description: >-
        A UUID that the client keeps. A new sign-in from a device replaces the user's earlier one on it.
      format: uuid
      maxLength: 36
      nullable: true
    Transport:
      type: string
      description: >-
        With `cookie`, tokens are set as httpOnly cookies and the body has no refresh token.
      enum: [body, cookie]
      default: body
    MailedToken:
      type: string
      description: The last part of the mailed link.
      minLength: 1
      maxLength: 200
      x-trim: true
    MailedCode:
      type: string
      description: The six digits from the mail. Needs `email`.
      minLength: 1
      maxLength: 20
      x-trim: true
      example: '042517'
    Metadata:
      type: object
      description: The app's own data. Numbers come back digit for digit.
      additionalProperties: true
      example: {}
      x-go-type: '*json.RawMessage'
      x-go-type-skip-optional-pointer: true
    MetadataPatch:
      type: object
      description: >-
        Merged into `metadata` by top-level key. A null value removes its key, and null removes all. The result may
        take 16 KiB as compact JSON.
      additionalProperties: true
      nullable: true
      example: {pinned: true}
      x-go-type: json.RawMessage
    User:
      type: object
      description: An account. Only its holder is shown `metadata`.
      required: [id, email, name, username, firstName, lastName, phoneNumber, timeZone, photo, role, isPremium,
        subscriptionExpiry, emailVerified, pendingEmail, isActive, createdAt, updatedAt]
      properties:
        id:
          type: integer
          format: int64
          example: 1
        email:
          type: string
          example: ada@example.com
        name:
          type: string
          example: Ada
          nullable: true
        username:
          type: string
          example: ada
          nullable: true
        firstName:
          type: string
          nullable: true
        lastName:
          type: string
          nullable: true
        phoneNumber:
          type: string
          description: In E.164 form.
          example: '+442079460000'
          nullable: true
        timeZone:
          type: string
          example: Europe/London
        photo:
          type: string
          description: A cacheable URL for an `<img>`. It changes with the picture.
          example: http://localhost:3000/photos/default.jpg
        role: {$ref: '#/components/schemas/Role'}
        isPremium:
          type: boolean
          description: >-
            The stored flag. It counts until `subscriptionExpiry`; role `premium` always counts.
        subscriptionExpiry:
          type: string
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
          nullable: true
        emailVerified:
          type: boolean
        pendingEmail:
          type: string
          description: A new address that has not confirmed yet.
          nullable: true
        isActive:
          type: boolean
        metadata: {$ref: '#/components/schemas/Metadata'}
        createdAt:
          type: string
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
        updatedAt:
          type: string
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
    Registration:
      type: object
      description: >-
        A new account. `role`, `isPremium` and `subscriptionExpiry` need an admin's token unless they are `user`,
        false and null.
      additionalProperties: false
      required: [email, password]
      properties:
        email: {$ref: '#/components/schemas/Email'}
        password: {$ref: '#/components/schemas/NewPassword'}
        passwordConfirm: {$ref: '#/components/schemas/Password'}
        name:
          type: string
          description: The name that others see.
          maxLength: 255
          x-trim: true
          nullable: true
        username:
          type: string
          description: Unique whatever its case.
          minLength: 2
          maxLength: 64
          x-trim: true
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]*$
          x-hint: >-
            may hold letters A-Z, digits, dots, dashes and underscores, and starts with a letter or digit
          nullable: true
        firstName:
          type: string
          maxLength: 255
          x-trim: true
          nullable: true
        lastName:
          type: string
          maxLength: 255
          x-trim: true
          nullable: true
        phoneNumber:
          type: string
          description: E.164. Spaces, dashes, dots and brackets are dropped.
          minLength: 1
          maxLength: 40
          x-trim: true
          format: phone
          example: +44 20 7946 0000
          nullable: true
        timeZone:
          type: string
          description: An IANA zone. Null means `UTC`, the default.
          minLength: 1
          maxLength: 64
          x-trim: true
          format: time-zone
          example: Europe/Berlin
          nullable: true
        role:
          type: string
          enum: [user, premium, admin, null]
          nullable: true
        isPremium:
          type: boolean
          nullable: true
        subscriptionExpiry:
          type: string
          description: When `isPremium` stops counting. Null means never.
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
          maxLength: 40
          nullable: true
        device: {$ref: '#/components/schemas/Device'}
        transport: {$ref: '#/components/schemas/Transport'}
        invitation:
          type: string
          description: The last part of an invitation's link. It is spent, and the new user joins its project.
          minLength: 1
          maxLength: 200
          x-trim: true
          nullable: true
      example:
        email: ada@example.com
        password: correct horse battery
        name: Ada
    Login:
      type: object
      description: Give `email` or `username`.
      additionalProperties: false
      required: [password]
      properties:
        email: {$ref: '#/components/schemas/Email'}
        username:
          type: string
          minLength: 1
          maxLength: 254
          x-trim: true
        password: {$ref: '#/components/schemas/Password'}
        device: {$ref: '#/components/schemas/Device'}
        transport: {$ref: '#/components/schemas/Transport'}
      example:
        email: ada@example.com
        password: correct horse battery
    Tokens:
      type: object
      description: The tokens of a sign-in.
      required: [accessToken, expiresIn]
      properties:
        accessToken:
          type: string
          description: 'A JWT for `Authorization: Bearer`.'
        refreshToken:
          type: string
          description: A JWT for `/auth/refresh`. Absent when cookies carry it.
        expiresIn:
          type: integer
          description: Seconds until the access token expires.
          example: 900
    SignIn:
      type: object
      description: >-
        An account and its new sign-in. `tokens` is absent when an admin registered someone.
      required: [user]
      properties:
        user: {$ref: '#/components/schemas/User'}
        tokens: {$ref: '#/components/schemas/Tokens'}
    RefreshTokenInput:
      type: object
      description: Not needed when the `refresh_token` cookie is sent.
      additionalProperties: false
      properties:
        refreshToken:
          type: string
          minLength: 1
          maxLength: 4096
          x-trim: true
          nullable: true
    AddressInput:
      type: object
      description: The account to write to.
      additionalProperties: false
      required: [email]
      properties:
        email: {$ref: '#/components/schemas/Email'}
    EmailVerification:
      type: object
      description: Give `token`, or `email` and `code`.
      additionalProperties: false
      properties:
        token: {$ref: '#/components/schemas/MailedToken'}
        email: {$ref: '#/components/schemas/Email'}
        code: {$ref: '#/components/schemas/MailedCode'}
      example:
        email: ada@example.com
        code: '042517'
    PasswordReset:
      type: object
      description: Give `token`, or `email` and `code`.
      additionalProperties: false
      required: [newPassword]
      properties:
        token: {$ref: '#/components/schemas/MailedToken'}
        email: {$ref: '#/components/schemas/Email'}
        code: {$ref: '#/components/schemas/MailedCode'}
        newPassword: {$ref: '#/components/schemas/NewPassword'}
        passwordConfirm: {$ref: '#/components/schemas/Password'}
      example:
        email: ada@example.com
        code: '042517'
        newPassword: staple battery horse
    PasswordChange:
      type: object
      description: The old password and the new.
      additionalProperties: false
      required: [currentPassword, newPassword]
      properties:
        currentPassword: {$ref: '#/components/schemas/Password'}
        newPassword: {$ref: '#/components/schemas/NewPassword'}
        passwordConfirm: {$ref: '#/components/schemas/Password'}
      example:
        currentPassword: correct horse battery
        newPassword: staple battery horse
    ProfileUpdate:
      type: object
      description: Omitted fields are kept, null clears, and read-only fields are ignored.
      additionalProperties: false
      properties:
        email: {$ref: '#/components/schemas/Email'}
        currentPassword: {$ref: '#/components/schemas/Password'}
        name:
          type: string
          description: The name that others see.
          maxLength: 255
          x-trim: true
          nullable: true
        username:
          type: string
          description: Unique whatever its case.
          minLength: 2
          maxLength: 64
          x-trim: true
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]*$
          x-hint: >-
            may hold letters A-Z, digits, dots, dashes and underscores, and starts with a letter or digit
          nullable: true
        firstName:
          type: string
          maxLength: 255
          x-trim: true
          nullable: true
        lastName:
          type: string
          maxLength: 255
          x-trim: true
          nullable: true
        phoneNumber:
          type: string
          description: E.164. Spaces, dashes, dots and brackets are dropped.
          minLength: 1
          maxLength: 40
          x-trim: true
          format: phone
          example: +44 20 7946 0000
          nullable: true
        timeZone:
          type: string
          description: An IANA zone. Null means `UTC`, the default.
          minLength: 1
          maxLength: 64
          x-trim: true
          format: time-zone
          example: Europe/Berlin
          nullable: true
        metadata: {$ref: '#/components/schemas/MetadataPatch'}
        id: {type: integer, readOnly: true}
        photo: {type: string, readOnly: true}
        role: {type: string, readOnly: true}
        isPremium: {type: boolean, readOnly: true}
        subscriptionExpiry: {type: string, nullable: true, readOnly: true}
        emailVerified: {type: boolean, readOnly: true}
        pendingEmail: {type: string, nullable: true, readOnly: true}
        isActive: {type: boolean, readOnly: true}
        createdAt: {type: string, readOnly: true}
        updatedAt: {type: string, readOnly: true}
      x-refused-fields:
        password: cannot be set here; use POST /api/v1/auth/change-password
        newPassword: cannot be set here; use POST /api/v1/auth/change-password
        passwordConfirm: cannot be set here; use POST /api/v1/auth/change-password
      example:
        name: Ada
        timeZone: Europe/London
    UserUpdate:
      type: object
      description: Omitted fields are kept, and read-only fields are ignored.
      additionalProperties: false
      properties:
        role: {$ref: '#/components/schemas/Role'}
        isPremium:
          type: boolean
        subscriptionExpiry:
          type: string
          description: When `isPremium` stops counting. Null means never.
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
          maxLength: 40
          nullable: true
        isActive:
          type: boolean
        id: {type: integer, readOnly: true}
        email: {type: string, readOnly: true}
        name: {type: string, nullable: true, readOnly: true}
        username: {type: string, nullable: true, readOnly: true}
        firstName: {type: string, nullable: true, readOnly: true}
        lastName: {type: string, nullable: true, readOnly: true}
        phoneNumber: {type: string, nullable: true, readOnly: true}
        timeZone: {type: string, readOnly: true}
        photo: {type: string, readOnly: true}
        emailVerified: {type: boolean, readOnly: true}
        pendingEmail: {type: string, nullable: true, readOnly: true}
        metadata: {type: object, readOnly: true}
        createdAt: {type: string, readOnly: true}
        updatedAt: {type: string, readOnly: true}
      example:
        role: premium
    Session:
      type: object
      description: A sign-in.
      required: [id, device, deviceName, ip, createdAt, lastActive, current]
      properties:
        id:
          type: string
          format: uuid
        device:
          type: string
          description: As given at sign-in.
          format: uuid
          nullable: true
        deviceName:
          type: string
          example: Chrome on Windows
        ip:
          type: string
          description: The address that signed in.
          example: 203.0.113.7
        createdAt:
          type: string
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
        lastActive:
          type: string
          description: Right to a minute.
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
        current:
          type: boolean
          description: Whether this request belongs to it.
    Providers:
      type: object
      description: What a login page should offer.
      required: [providers, passwordLogin]
      properties:
        providers:
          type: array
          items: {$ref: '#/components/schemas/IdentityProvider'}
        passwordLogin:
          type: boolean
          description: False under `PASSWORD_LOGIN=false`.
    IdentityProvider:
      type: object
      description: A place to log in.
      required: [name, label, startUrl]
      properties:
        name:
          type: string
          example: google
        label:
          type: string
          description: For its button.
          example: Google
        startUrl:
          type: string
          description: Its start, on `PUBLIC_URL`. A login that starts under another host name loses its cookie.
          example: https://tasks.example.com/api/v1/auth/oidc/google/start
    SignOnCode:
      type: string
      description: The `code` that the browser came back with.
      minLength: 1
      maxLength: 200
      x-trim: true
    CodeVerifier:
      type: string
      description: The random text behind `codeChallenge`, if the start had one.
      minLength: 43
      maxLength: 128
    SignOnGrant:
      type: object
      description: What an app holds after a login at a provider.
      additionalProperties: false
      required: [code]
      properties:
        code: {$ref: '#/components/schemas/SignOnCode'}
        codeVerifier: {$ref: '#/components/schemas/CodeVerifier'}
    ProviderLogin:
      type: object
      description: '`timeZone` and `invitation` count only if the account is new.'
      additionalProperties: false
      required: [code]
      properties:
        code: {$ref: '#/components/schemas/SignOnCode'}
        codeVerifier: {$ref: '#/components/schemas/CodeVerifier'}
        device: {$ref: '#/components/schemas/Device'}
        transport: {$ref: '#/components/schemas/Transport'}
        timeZone:
          type: string
          description: An IANA zone.
          minLength: 1
          maxLength: 64
          x-trim: true
          format: time-zone
          example: Europe/Berlin
        invitation:
          type: string
          description: The last part of an invitation's link. It is spent, and the new user joins its project.
          minLength: 1
          maxLength: 200
          x-trim: true
    IdentityLink:
      type: object
      description: An identity to link. `currentPassword` and `code` are as in `Proof`.
      additionalProperties: false
      required: [grant]
      properties:
        grant: {$ref: '#/components/schemas/SignOnGrant'}
        currentPassword: {$ref: '#/components/schemas/Password'}
        code: {$ref: '#/components/schemas/OneTimeCode'}
    Identity:
      type: object
      description: An account at a provider that signs in to yours.
      required: [id, provider, issuer, subject, email, createdAt, lastUsedAt]
      properties:
        id:
          type: integer
          format: int64
        provider:
          type: string
          description: Its name when the identity was last used.
          example: google
        issuer:
          type: string
          description: Without a trailing slash.
          example: https://accounts.google.com
        subject:
          type: string
          description: The provider's id of the account.
        email:
          type: string
          description: What the provider last gave, verified or not.
          nullable: true
        createdAt:
          type: string
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
        lastUsedAt:
          type: string
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
          nullable: true
    Scope:
      type: string
      description: >-
        What an API token may do. New scopes may appear. `tasks:read` and `tasks:write` cover tasks, projects, labels,
        comments and the feed; `webhooks` works only beside `tasks:read`.
      x-extensible-enum: ['tasks:read', 'tasks:write', webhooks]
      example: tasks:read
    Proof:
      type: object
      description: >-
        Shows afresh that the account is the caller's. Give `currentPassword` if it has one; if not, the sign-in must
        be under five minutes old. Give `code` too if an authenticator is on.
      additionalProperties: false
      properties:
        currentPassword: {$ref: '#/components/schemas/Password'}
        code: {$ref: '#/components/schemas/OneTimeCode'}
      example:
        currentPassword: correct horse battery
    OneTimeCode:
      type: string
      description: From an authenticator app, or a recovery code. It works once. Spaces, dashes and case do not matter.
      minLength: 1
      maxLength: 64
      x-trim: true
      example: '492 039'
    SecondFactor:
      type: object
      description: The second step of signing in.
      additionalProperties: false
      required: [challenge, code]
      properties:
        challenge:
          type: string
          description: From `error.challenge`.
          minLength: 1
          maxLength: 64
          x-trim: true
          example: 7TQ2MZK4XW3NB6RDJ5HCVYLPAE
        code: {$ref: '#/components/schemas/OneTimeCode'}
    Factors:
      type: object
      description: How an account can prove itself.
      required: [password, totp, recoveryCodesLeft, passkeys, passkeysAvailable, setupRequired]
      properties:
        password: {type: boolean, description: Whether it has a password.}
        totp: {type: boolean, description: Whether an authenticator is on.}
        recoveryCodesLeft: {type: integer, example: 10}
        passkeys: {type: integer, format: int64, description: How many it has.}
        passkeysAvailable: {type: boolean, description: False on a server without a domain name.}
        setupRequired:
          type: boolean
          description: Whether `REQUIRE_SECOND_FACTOR` keeps this sign-in to setting one up.
    TotpSetup:
      type: object
      description: A secret for six-digit codes that change every 30 seconds.
      required: [secret, uri, qr]
      properties:
        secret: {type: string, description: 'In base32, for typing.', example: JBSWY3DPEHPK3PXPJBSWY3DPEHPK3PXP}
        uri: {type: string, description: 'An `otpauth:` link, for an app on the same device.'}
        qr: {type: string, description: 'The link as a QR code, in a `data:image/png` URL for an `<img>`.'}
    TotpConfirmation:
      type: object
      description: The code that the app shows for the new secret.
      additionalProperties: false
      required: [code]
      properties:
        code: {$ref: '#/components/schemas/OneTimeCode'}
    RecoveryCodes:
      type: object
      description: Each stands in for an authenticator's code, once.
      required: [recoveryCodes]
      properties:
        recoveryCodes:
          type: array
          items: {type: string, example: K3QD-7XWA-MB2F-R6TZ-H4NC-5VJE}
    Passkey:
      type: object
      description: A way to sign in without a name or a password.
      required: [id, name, synced, lastUsedAt, createdAt]
      properties:
        id: {type: integer, format: int64, example: 1}
        name: {type: string, example: Laptop}
        synced: {type: boolean, description: Whether its provider had backed it up when it was last seen.}
        lastUsedAt: {type: string, format: date-time, example: '2027-01-15T09:30:00.000Z', nullable: true}
        createdAt: {type: string, format: date-time, example: '2027-01-15T09:30:00.000Z'}
    PasskeyName:
      type: string
      description: What the user calls it.
      minLength: 1
      maxLength: 100
      x-trim: true
      example: Laptop
    PasskeyCredential:
      type: object
      description: What `PublicKeyCredential.toJSON()` gives. Browsers keep adding to it, so unknown members are let through.
      additionalProperties: true
    PasskeyInput:
      type: object
      description: A new passkey. Without a `name` it is called after the browser.
      additionalProperties: false
      required: [credential]
      properties:
        name: {$ref: '#/components/schemas/PasskeyName'}
        credential: {$ref: '#/components/schemas/PasskeyCredential'}
    PasskeyPatch:
      type: object
      description: Read-only fields are ignored.
      additionalProperties: false
      required: [name]
      properties:
        name: {$ref: '#/components/schemas/PasskeyName'}
        id: {type: integer, readOnly: true}
        synced: {type: boolean, readOnly: true}
        lastUsedAt: {type: string, nullable: true, readOnly: true}
        createdAt: {type: string, readOnly: true}
    PasskeyLogin:
      type: object
      description: A passkey's answer to the options.
      additionalProperties: false
      required: [credential]
      properties:
        credential: {$ref: '#/components/schemas/PasskeyCredential'}
        device: {$ref: '#/components/schemas/Device'}
        transport: {$ref: '#/components/schemas/Transport'}
    PasskeyRequestOptions:
      type: object
      description: WebAuthn's `PublicKeyCredentialRequestOptionsJSON`.
      required: [challenge, timeout, rpId, userVerification]
      properties:
        challenge: {type: string}
        timeout: {type: integer, example: 300000}
        rpId: {type: string, example: tasks.example.com}
        userVerification: {type: string, example: required}
    PasskeyCreationOptions:
      type: object
      description: WebAuthn's `PublicKeyCredentialCreationOptionsJSON`.
      required: [challenge, timeout, rp, user, pubKeyCredParams, excludeCredentials, authenticatorSelection, attestation]
      properties:
        challenge: {type: string}
        timeout: {type: integer, example: 300000}
        rp: {$ref: '#/components/schemas/PasskeyParty'}
        user: {$ref: '#/components/schemas/PasskeyUser'}
        pubKeyCredParams: {type: array, items: {$ref: '#/components/schemas/PasskeyAlgorithm'}}
        excludeCredentials: {type: array, items: {$ref: '#/components/schemas/PasskeyDescriptor'}}
        authenticatorSelection: {$ref: '#/components/schemas/PasskeySelection'}
        attestation: {type: string, example: none}
    PasskeyParty:
      type: object
      description: The site that a passkey is for.
      required: [id, name]
      properties:
        id: {type: string, example: tasks.example.com}
        name: {type: string, example: Taskwell}
    PasskeyUser:
      type: object
      description: The account that a passkey is for.
      required: [id, name, displayName]
      properties:
        id: {type: string}
        name: {type: string, example: ada@example.com}
        displayName: {type: string, example: Ada}
    PasskeyAlgorithm:
      type: object
      description: A kind of key that is accepted, by its COSE number.
      required: [type, alg]
      properties:
        type: {type: string, example: public-key}
        alg: {type: integer, example: -7}
    PasskeyDescriptor:
      type: object
      description: A passkey that the account has already.
      required: [type, id, transports]
      properties:
        type: {type: string, example: public-key}
        id: {type: string}
        transports: {type: array, items: {type: string, example: internal}}
    PasskeySelection:
      type: object
      description: What the authenticator must be able to do.
      required: [residentKey, requireResidentKey, userVerification]
      properties:
        residentKey: {type: string, example: required}
        requireResidentKey: {type: boolean}
        userVerification: {type: string, example: required}
    SecurityEventType:
      type: string
      description: What happened. New types may appear.
      x-extensible-enum:
        - login.succeeded
        - login.failed
        - proof.failed
        - session.ended
        - session.all_ended
        - session.token_reused
        - session.theft_detected
        - password.changed
        - password.reset_requested
        - password.reset
        - totp.enabled
        - totp.disabled
        - recovery_codes.renewed
        - recovery_codes.used
        - factors.reset
        - passkey.added
        - passkey.renamed
        - passkey.removed
        - identity.linked
        - identity.unlinked
        - account.created
        - account.deactivated
        - account.reactivated
        - account.deleted
        - account.role_changed
        - account.subscription_changed
        - email.change_requested
        - email.changed
        - email.verified
        - api_token.created
        - api_token.revoked
        - calendar_link.created
        - calendar_link.revoked
        - webhook.created
        - webhook.updated
        - webhook.deleted
        - signing_key.rotated
        - operator.command
      example: login.succeeded
    SecurityActor:
      type: string
      description: >-
        Who did it: the account's `user`, an `admin`, the `operator` at the command line, or someone `anonymous` who
        did not show that the account is theirs. New kinds may appear.
      x-extensible-enum: [user, admin, operator, anonymous]
    SecurityEvent:
      type: object
      description: An entry of the security log.
      required: [id, type, userId, actor, actorId, ip, deviceName, requestId, details, count, createdAt, lastAt]
      properties:
        id:
          type: integer
          format: int64
          example: 1
        type: {$ref: '#/components/schemas/SecurityEventType'}
        userId:
          type: integer
          description: The account that it concerns. Null for an unknown or deleted one, and for the installation.
          format: int64
          example: 1
          nullable: true
        actor: {$ref: '#/components/schemas/SecurityActor'}
        actorId:
          type: integer
          description: The user or admin who did it.
          format: int64
          example: 1
          nullable: true
        ip:
          type: string
          description: The client's address. Null for the operator; an admin's is shown only in the whole log.
          example: 203.0.113.7
          nullable: true
        deviceName:
          type: string
          description: From the client's `User-Agent`. Null where `ip` is.
          example: Chrome on Windows
          nullable: true
        requestId:
          type: string
          description: As in the server's log.
          example: 8c1f0e52a7b94d36
          nullable: true
        details:
          type: object
          description: Depends on the type, and holds no secret. New members may appear.
          additionalProperties: {type: string}
          example: {method: password}
        count:
          type: integer
          description: Above 1 where a failure was repeated from the same address within an hour.
          format: int64
          example: 1
        createdAt:
          type: string
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
        lastAt:
          type: string
          description: The latest of the `count` times.
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
    KeySet:
      type: object
      description: A JSON Web Key Set (RFC 7517).
      required: [keys]
      properties:
        keys:
          type: array
          items: {$ref: '#/components/schemas/JsonWebKey'}
    JsonWebKey:
      type: object
      description: A public key.
      required: [kty, crv, alg, use, kid, x, 'y']
      properties:
        kty: {type: string, example: EC}
        crv: {type: string, example: P-256}
        alg: {type: string, example: ES256}
        use: {type: string, example: sig}
        kid:
          type: string
          description: As in a token's header.
          example: oKIywvGUpTVTyxMQ3bwIIeQUudfr_CkLMjCE19ECD-U
        x: {type: string, example: f83OJ3D2xF1Bg8vub9tLe1gHMzV76e8Tus9uPHvRVEU}
        'y': {type: string, example: x_FEzRu9m36HLN_tue659LNpXW6pCyStikYjKIWI5a0}
    ApiToken:
      type: object
      description: A credential for scripts.
      required: [id, name, scopes, expiresAt, lastUsedAt, createdAt]
      properties:
        id:
          type: integer
          format: int64
          example: 1
        name:
          type: string
          example: nightly report
        scopes:
          type: array
          items: {$ref: '#/components/schemas/Scope'}
        token:
          type: string
          description: Starts with `twk_`. Only in the reply that creates it.
        expiresAt:
          type: string
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
          nullable: true
        lastUsedAt:
          type: string
          description: Right to a minute.
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
          nullable: true
        createdAt:
          type: string
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
    ApiTokenInput:
      type: object
      description: A new API token.
      additionalProperties: false
      required: [name, scopes]
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 100
          x-trim: true
        scopes:
          type: array
          items: {$ref: '#/components/schemas/Scope'}
          minItems: 1
          maxItems: 10
        expiresAt:
          type: string
          description: In the future. Null means never.
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
          maxLength: 40
          nullable: true
      example:
        name: nightly report
        scopes: ['tasks:read']
    ExportFormat:
      type: string
      description: >-
        `json` is complete, and `zip` adds the bytes of attachments. `csv` is a table for spreadsheets, `ics` is
        iCalendar with a VTODO for each task, and `todotxt` is todo.txt.
      enum: [json, zip, csv, ics, todotxt]
    CalendarLink:
      type: object
      description: A secret address at which calendar apps read a user's due tasks.
      required: [id, name, projectId, lastUsedAt, createdAt]
      properties:
        id:
          type: integer
          format: int64
          example: 1
        name:
          type: string
          example: Tasks
        projectId:
          type: integer
          format: int64
          nullable: true
        url:
          type: string
          description: Only in the reply that creates it.
        lastUsedAt:
          type: string
          description: Right to a minute.
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
          nullable: true
        createdAt:
          type: string
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
    CalendarLinkInput:
      type: object
      description: A new calendar link.
      additionalProperties: false
      required: [name]
      properties:
        name:
          type: string
          description: What apps call the calendar.
          minLength: 1
          maxLength: 100
          x-trim: true
        projectId:
          type: integer
          description: A project that the caller has joined. Without one, the calendar covers their whole feed.
          format: int64
          minimum: 1
          maximum: 9007199254740991
          nullable: true
          x-error-code: INVALID_ID
      example:
        name: Tasks
    TaskStatus:
      type: string
      description: Sorts in this order. A new task is `pending`.
      enum: [pending, in_progress, completed, on_hold, cancelled]
      x-error-code: INVALID_STATUS
    TaskPriority:
      type: string
      description: >-
        Sorts in this order. A new task is `medium`. Raising one to `high` needs premium or admin, unless the server
        allows it to everyone.
      enum: [low, medium, high]
      x-error-code: INVALID_PRIORITY
    RepeatFrom:
      type: string
      description: >-
        When a successor is due. `schedule`, the default: at the first occurrence after the due date. `today`: at the
        first after both the due date and today. `completion`: by the rule, counted from the day the task was done.
        Days go by the task's zone.
      enum: [schedule, today, completion]
    TaskSummary:
      type: object
      description: A task as v1 shows it.
      required: [id, title, status]
      properties:
        id:
          type: integer
          format: int64
          example: 1
        title:
          type: string
          example: Buy milk
        status: {$ref: '#/components/schemas/TaskStatus'}
    Task:
      type: object
      description: A task.
      required: [id, title, description, status, priority, isPublic, ownerId, assignedTo, dueDate, rank, labels,
        projectId, parentId, recurrence, timeZone, nextTaskId, completedAt, deletedAt, version, createdAt, updatedAt,
        startDate, postponedFrom, repeatFrom, repeatSubtasks, sectionId, clientId, metadata]
      properties:
        id:
          type: integer
          format: int64
          example: 1
        title:
          type: string
          example: Buy milk
        description:
          type: string
          nullable: true
        status: {$ref: '#/components/schemas/TaskStatus'}
        priority: {$ref: '#/components/schemas/TaskPriority'}
        isPublic:
          type: boolean
          x-mcp: false
          example: false
        ownerId:
          type: integer
          format: int64
          example: 1
        assignedTo:
          type: integer
          format: int64
          nullable: true
        dueDate:
          type: string
          description: A day, or an instant in UTC.
          example: '2027-03-14'
          nullable: true
        startDate:
          type: string
          description: A day, or an instant in UTC.
          example: '2027-03-12'
          nullable: true
        postponedFrom:
          type: string
          description: The due date that its series gave this task, while it is postponed.
          example: null
          nullable: true
        rank:
          type: integer
          format: int64
          nullable: true
        labels:
          type: array
          items:
            type: string
            example: home
        projectId:
          type: integer
          format: int64
          nullable: true
        sectionId:
          type: integer
          format: int64
          nullable: true
        parentId:
          type: integer
          format: int64
          nullable: true
        recurrence:
          type: string
          example: FREQ=WEEKLY;BYDAY=MO,WE
          nullable: true
        repeatFrom: {$ref: '#/components/schemas/RepeatFrom'}
        repeatSubtasks:
          type: boolean
          example: false
        timeZone:
          type: string
          example: UTC
        nextTaskId:
          type: integer
          description: The successor that completing this repeating task created.
          format: int64
          nullable: true
        clientId:
          type: string
          description: What its creator chose to call it.
          nullable: true
        metadata: {$ref: '#/components/schemas/Metadata'}
        counts: {$ref: '#/components/schemas/TaskCounts'}
        completedAt:
          type: string
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
          nullable: true
        deletedAt:
          type: string
          description: When it went to the trash.
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
          nullable: true
        version:
          type: integer
          description: Grows with every change. The `ETag` is this number in quotes.
          format: int64
          example: 1
        createdAt:
          type: string
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
        updatedAt:
          type: string
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
    TaskCounts:
      type: object
      description: In a list with `include=counts`. Only what the caller may read is counted.
      required: [subtasks, completedSubtasks, comments]
      properties:
        subtasks:
          type: integer
          description: Those directly below the task, outside the trash.
          format: int64
        completedSubtasks:
          type: integer
          description: Those of them that are completed.
          format: int64
        comments:
          type: integer
          description: The comments on the task itself.
          format: int64
    ClientId:
      type: string
      description: >-
        A name of the client's choice, such as a UUID, for an object that has no id yet. It is set at creation, never
        changes, and is unique among what one user creates of a type. Ignored in a body that carries `id`.
      minLength: 1
      maxLength: 255
      nullable: true
    TaskVersion:
      type: integer
      description: >-
        The version last read. The write is refused with 412 when the task has changed since. Ignored on a create.
      format: int64
      minimum: 1
      maximum: 9007199254740991
    TaskPatch:
      type: object
      description: Omitted fields are kept, null clears, and read-only fields are ignored.
      additionalProperties: false
      properties:
        title:
          type: string
          description: Counted after trimming.
          minLength: 1
          maxLength: 255
          x-trim: true
        description:
          type: string
          maxLength: 20000
          nullable: true
        status: {$ref: '#/components/schemas/TaskStatus'}
        priority: {$ref: '#/components/schemas/TaskPriority'}
        isPublic:
          type: boolean
          x-mcp: false
          description: >-
            Lets anyone read the task, without its comments. In a project, only an owner may switch it on.
        assignedTo:
          type: integer
          description: An existing user; in a project, a member.
          format: int64
          minimum: 1
          maximum: 9007199254740991
          nullable: true
        dueDate:
          type: string
          description: A day (`2027-03-14`) or an ISO 8601 instant with an offset.
          x-keep-offset: true
          minLength: 1
          maxLength: 40
          x-trim: true
          format: due-date
          example: '2027-03-14'
          nullable: true
        startDate:
          type: string
          description: A day or an instant, like `dueDate`. A successor keeps its distance to the due date.
          minLength: 1
          maxLength: 40
          x-trim: true
          format: due-date
          example: '2027-03-12'
          nullable: true
        rank:
          type: integer
          description: For ordering by hand.
          format: int64
          minimum: -9007199254740991
          maximum: 9007199254740991
          nullable: true
        labels:
          type: array
          description: Replaces the labels. Repeats are dropped.
          items:
            type: string
            minLength: 1
            maxLength: 50
            x-trim: true
          maxItems: 20
          nullable: true
        projectId:
          type: integer
          description: >-
            Moving a task in needs the editor role, and moving it out the owner role. Subtasks move with their parent.
            A task moved out of a project belongs to whoever moved it.
          format: int64
          minimum: 1
          maximum: 9007199254740991
          nullable: true
        sectionId:
          type: integer
          description: >-
            A section of the task's project. A move to another project clears it. A create that carries `id` ignores
            one of another project.
          format: int64
          minimum: 1
          maximum: 9007199254740991
          nullable: true
        parentId:
          type: integer
          description: >-
            A task that the caller may change. A subtask lives in its parent's project, and a tree has at most 5
            levels and 1,000 tasks.
          format: int64
          minimum: 1
          maximum: 9007199254740991
          nullable: true
        recurrence:
          type: string
          description: >-
            An RFC 5545 rule, daily or slower. Needs `dueDate`. A `DTSTART`, `BYHOUR`, `BYMINUTE` or `BYSECOND` must
            agree with that, and is then dropped.
          minLength: 1
          maxLength: 500
          x-trim: true
          example: FREQ=WEEKLY;BYDAY=MO,WE
          nullable: true
        repeatFrom: {$ref: '#/components/schemas/RepeatFrom'}
        repeatSubtasks:
          type: boolean
          description: Gives a successor pending copies of the subtasks, with their dates moved along.
        timeZone:
          type: string
          description: >-
            The zone whose local time a recurrence keeps. Null means the owner's, the default.
          minLength: 1
          maxLength: 64
          x-trim: true
          format: time-zone
          example: Europe/Berlin
          nullable: true
        clientId: {$ref: '#/components/schemas/ClientId'}
        metadata: {$ref: '#/components/schemas/MetadataPatch'}
        version: {$ref: '#/components/schemas/TaskVersion'}
        id: {type: integer, readOnly: true, x-kept-with: [clientId, sectionId]}
        counts: {type: object, readOnly: true}
        ownerId: {type: integer, readOnly: true}
        nextTaskId: {type: integer, nullable: true, readOnly: true}
        postponedFrom: {type: string, nullable: true, readOnly: true}
        completedAt: {type: string, nullable: true, readOnly: true}
        deletedAt: {type: string, nullable: true, readOnly: true}
        createdAt: {type: string, readOnly: true}
        updatedAt: {type: string, readOnly: true}
      example:
        status: in_progress
    TaskInput:
      description: The writable fields of a task, with `title` required.
      type: object
      required: [title]
      allOf:
        - {$ref: '#/components/schemas/TaskPatch'}
        # Many generators take an allOf of one for its only member, and miss what is required beside it.
        - {type: object, required: [title], properties: {title: {type: string}}}
      x-go-type: TaskPatch
      example:
        title: Buy milk
        dueDate: '2027-03-14'
        labels: [home]
    StatusInput:
      type: object
      description: A new status.
      additionalProperties: false
      required: [status]
      properties:
        status: {$ref: '#/components/schemas/TaskStatus'}
        version: {$ref: '#/components/schemas/TaskVersion'}
      example:
        status: completed
    Postponement:
      type: object
      description: A new due date for one occurrence.
      additionalProperties: false
      required: [dueDate]
      properties:
        dueDate:
          type: string
          description: A day (`2027-03-17`) or an ISO 8601 instant with an offset.
          x-keep-offset: true
          minLength: 1
          maxLength: 40
          x-trim: true
          format: due-date
          example: '2027-03-17'
        version: {$ref: '#/components/schemas/TaskVersion'}
      example:
        dueDate: '2027-03-17'
    TaskPage:
      type: object
      description: One page of tasks.
      required: [limit, nextCursor, items]
      properties:
        page:
          type: integer
          description: The page number. Absent on pages reached by `cursor`.
          example: 1
        limit:
          type: integer
          description: The most items a page holds.
          example: 10
        total:
          type: integer
          description: How many match. Absent with `cursor` or `total=false`.
          format: int64
          example: 1
        totalPages:
          type: integer
          description: Absent when `total` is.
          format: int64
          example: 1
        nextCursor:
          type: string
          description: Send as `cursor` for the next page. Null at the end.
          example: null
          nullable: true
        items:
          type: array
          items: {$ref: '#/components/schemas/Task'}
    BatchOp:
      type: string
      description: The kind of an operation.
      enum: [create, update, delete]
    BatchOperation:
      type: object
      description: >-
        `create` takes `task` with a title. `update` takes `id` and `task`, as PATCH does. `delete` takes `id` and
        moves the task to the trash. `clientId` may stand for `id`.
      additionalProperties: false
      required: [op]
      properties:
        op: {$ref: '#/components/schemas/BatchOp'}
        id:
          type: integer
          format: int64
          minimum: 1
          maximum: 9007199254740991
        clientId:
          type: string
          description: That of a task which the caller created, also earlier in this batch. On a create, the new task's.
          minLength: 1
          maxLength: 255
        parentClientId:
          type: string
          description: Names the parent in the same way, instead of `task.parentId`.
          minLength: 1
          maxLength: 255
        task: {$ref: '#/components/schemas/TaskPatch'}
        version: {$ref: '#/components/schemas/TaskVersion'}
    Batch:
      type: object
      description: Writes that succeed or fail together.
      additionalProperties: false
      required: [operations]
      properties:
        operations:
          type: array
          items: {$ref: '#/components/schemas/BatchOperation'}
          minItems: 1
          maxItems: 100
      example:
        operations:
          - op: create
            task:
              title: Buy milk
          - op: create
            task:
              title: Buy bread
    BatchResult:
      type: object
      description: What one operation did. `task` is absent after a delete.
      required: [op, id]
      properties:
        op: {$ref: '#/components/schemas/BatchOp'}
        id:
          type: integer
          format: int64
          example: 1
        task: {$ref: '#/components/schemas/Task'}
    BatchResults:
      type: object
      description: One result per operation, in order.
      required: [results]
      properties:
        results:
          type: array
          items: {$ref: '#/components/schemas/BatchResult'}
    Label:
      type: object
      description: A label that is in use or has a colour.
      required: [id, name, color, count]
      properties:
        id:
          type: integer
          description: Its id in the change feed. Null without a colour.
          format: int64
          nullable: true
        color:
          type: string
          description: The colour that the caller gave it.
          example: '#2f855a'
          nullable: true
        name:
          type: string
          example: home
        count:
          type: integer
          description: How many tasks carry it.
          format: int64
          example: 3
    LabelSettings:
      type: object
      description: A label without its count. The change feed carries those that have a colour.
      required: [id, name, color]
      properties:
        id:
          type: integer
          description: Outlasts a rename. Null without a colour.
          format: int64
          example: 1
          nullable: true
        name:
          type: string
          example: home
        color:
          type: string
          example: '#2f855a'
          nullable: true
    LabelPatch:
      type: object
      description: Omitted fields are kept, null clears, and read-only fields are ignored.
      additionalProperties: false
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 50
          x-trim: true
        color: {$ref: '#/components/schemas/Color'}
        id: {type: integer, nullable: true, readOnly: true}
        count: {type: integer, readOnly: true}
      example:
        name: house
        color: '#2f855a'
    LabelPage:
      type: object
      description: One page of labels.
      required: [limit, nextCursor, items]
      properties:
        page:
          type: integer
          description: The page number. Absent on pages reached by `cursor`.
          example: 1
        limit:
          type: integer
          description: The most items a page holds.
          example: 10
        total:
          type: integer
          description: How many match. Absent with `cursor` or `total=false`.
          format: int64
          example: 1
        totalPages:
          type: integer
          description: Absent when `total` is.
          format: int64
          example: 1
        nextCursor:
          type: string
          description: Send as `cursor` for the next page. Null at the end.
          example: null
          nullable: true
        items:
          type: array
          items: {$ref: '#/components/schemas/Label'}
    ProjectRole:
      type: string
      description: >-
        `viewer` reads and comments, `editor` also writes tasks, `owner` also manages the project.
      enum: [viewer, editor, owner]
    Project:
      type: object
      description: >-
        A shared list of tasks. Someone who is only invited sees its id, its name and their own `role`.
      required: [id, name, description, archived, role, accepted, createdAt, updatedAt, color, clientId, metadata]
      properties:
        id:
          type: integer
          format: int64
          example: 1
        name:
          type: string
          example: Launch
        description:
          type: string
          nullable: true
        color:
          type: string
          example: '#2f855a'
          nullable: true
        archived:
          type: boolean
          description: An archived project is read-only.
          example: false
        role:
          type: string
          description: >-
            The caller's role: `viewer`, `editor` or `owner`. Null for an admin who is not a member.
          example: owner
          nullable: true
        accepted:
          type: boolean
          description: False until the caller has joined.
        clientId:
          type: string
          description: What its creator chose to call it.
          nullable: true
        metadata: {$ref: '#/components/schemas/Metadata'}
        counts: {$ref: '#/components/schemas/ProjectCounts'}
        createdAt:
          type: string
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
          nullable: true
        updatedAt:
          type: string
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
          nullable: true
    ProjectCounts:
      type: object
      description: In a list with `include=counts`. Its tasks outside the trash, subtasks included.
      required: [open, completed, overdue]
      properties:
        open:
          type: integer
          description: Neither completed nor cancelled.
          format: int64
        completed:
          type: integer
          description: Completed.
          format: int64
        overdue:
          type: integer
          description: Open and past due, in the caller's zone.
          format: int64
    Color:
      type: string
      description: A colour as `#rrggbb`.
      pattern: ^#[0-9a-fA-F]{6}$
      maxLength: 7
      x-trim: true
      x-hint: 'must be a colour such as #2f855a'
      example: '#2f855a'
      nullable: true
    ProjectPatch:
      type: object
      description: Omitted fields are kept, null clears, and read-only fields are ignored.
      additionalProperties: false
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 255
          x-trim: true
        description:
          type: string
          maxLength: 20000
          nullable: true
        archived:
          type: boolean
        color: {$ref: '#/components/schemas/Color'}
        clientId: {$ref: '#/components/schemas/ClientId'}
        metadata: {$ref: '#/components/schemas/MetadataPatch'}
        id: {type: integer, readOnly: true, x-kept-with: [clientId]}
        counts: {type: object, readOnly: true}
        role: {type: string, nullable: true, readOnly: true}
        accepted: {type: boolean, readOnly: true}
        createdAt: {type: string, nullable: true, readOnly: true}
        updatedAt: {type: string, nullable: true, readOnly: true}
      example:
        archived: true
    ProjectInput:
      description: The writable fields of a project, with `name` required.
      type: object
      required: [name]
      allOf:
        - {$ref: '#/components/schemas/ProjectPatch'}
        - {type: object, required: [name], properties: {name: {type: string}}}
      x-go-type: ProjectPatch
      example:
        name: Launch
    ProjectPage:
      type: object
      description: One page of projects.
      required: [limit, nextCursor, items]
      properties:
        page:
          type: integer
          description: The page number. Absent on pages reached by `cursor`.
          example: 1
        limit:
          type: integer
          description: The most items a page holds.
          example: 10
        total:
          type: integer
          description: How many match. Absent with `cursor` or `total=false`.
          format: int64
          example: 1
        totalPages:
          type: integer
          description: Absent when `total` is.
          format: int64
          example: 1
        nextCursor:
          type: string
          description: Send as `cursor` for the next page. Null at the end.
          example: null
          nullable: true
        items:
          type: array
          items: {$ref: '#/components/schemas/Project'}
    Section:
      type: object
      description: A part of a project, such as a column of its board.
      required: [id, projectId, name, rank, clientId, createdAt, updatedAt]
      properties:
        id:
          type: integer
          format: int64
          example: 1
        projectId:
          type: integer
          format: int64
          example: 1
        name:
          type: string
          example: Doing
        rank:
          type: integer
          format: int64
          nullable: true
        clientId:
          type: string
          description: What its creator chose to call it.
          nullable: true
        createdAt:
          type: string
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
        updatedAt:
          type: string
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
    SectionPatch:
      type: object
      description: Omitted fields are kept, null clears, and read-only fields are ignored.
      additionalProperties: false
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 255
          x-trim: true
        rank:
          type: integer
          description: For ordering by hand.
          format: int64
          minimum: -9007199254740991
          maximum: 9007199254740991
          nullable: true
        clientId: {$ref: '#/components/schemas/ClientId'}
        id: {type: integer, readOnly: true, x-kept-with: [clientId]}
        projectId: {type: integer, readOnly: true}
        createdAt: {type: string, readOnly: true}
        updatedAt: {type: string, readOnly: true}
      example:
        rank: 2
    SectionInput:
      description: The writable fields of a section, with `name` required.
      type: object
      required: [name]
      allOf:
        - {$ref: '#/components/schemas/SectionPatch'}
        - {type: object, required: [name], properties: {name: {type: string}}}
      x-go-type: SectionPatch
      example:
        name: Doing
    SectionPage:
      type: object
      description: One page of sections.
      required: [limit, nextCursor, items]
      properties:
        page:
          type: integer
          description: The page number. Absent on pages reached by `cursor`.
          example: 1
        limit:
          type: integer
          description: The most items a page holds.
          example: 10
        total:
          type: integer
          description: How many match. Absent with `cursor` or `total=false`.
          format: int64
          example: 1
        totalPages:
          type: integer
          description: Absent when `total` is.
          format: int64
          example: 1
        nextCursor:
          type: string
          description: Send as `cursor` for the next page. Null at the end.
          example: null
          nullable: true
        items:
          type: array
          items: {$ref: '#/components/schemas/Section'}
    Member:
      type: object
      description: Someone in a project, or invited to it.
      required: [id, projectId, projectName, userId, name, role, accepted]
      properties:
        id:
          type: integer
          description: Names the membership in the change feed. Routes go by `userId`.
          format: int64
          example: 1
        projectId:
          type: integer
          format: int64
          example: 1
        projectName:
          type: string
          description: What they are invited to. Null once they accept, and so have the project itself.
          nullable: true
        userId:
          type: integer
          format: int64
          example: 2
        name:
          type: string
          description: Null until they accept.
          nullable: true
        role: {$ref: '#/components/schemas/ProjectRole'}
        accepted:
          type: boolean
    Invitation:
      type: object
      description: Give `userId` or a verified `email`.
      additionalProperties: false
      required: [role]
      properties:
        userId:
          type: integer
          format: int64
          minimum: 1
          maximum: 9007199254740991
        email: {$ref: '#/components/schemas/Email'}
        role: {$ref: '#/components/schemas/ProjectRole'}
      example:
        userId: 2
        role: editor
    MemberUpdate:
      type: object
      description: A new role.
      additionalProperties: false
      required: [role]
      properties:
        role: {$ref: '#/components/schemas/ProjectRole'}
        userId: {type: integer, readOnly: true}
        name: {type: string, nullable: true, readOnly: true}
        accepted: {type: boolean, readOnly: true}
      example:
        role: viewer
    MemberPage:
      type: object
      description: One page of members.
      required: [limit, nextCursor, items]
      properties:
        page:
          type: integer
          description: The page number. Absent on pages reached by `cursor`.
          example: 1
        limit:
          type: integer
          description: The most items a page holds.
          example: 10
        total:
          type: integer
          description: How many match. Absent with `cursor` or `total=false`.
          format: int64
          example: 1
        totalPages:
          type: integer
          description: Absent when `total` is.
          format: int64
          example: 1
        nextCursor:
          type: string
          description: Send as `cursor` for the next page. Null at the end.
          example: null
          nullable: true
        items:
          type: array
          items: {$ref: '#/components/schemas/Member'}
    ProjectInvitation:
      type: object
      description: An open invitation of an address to a project.
      required: [id, projectId, email, role, inviterId, createdAt, expiresAt]
      properties:
        id:
          type: integer
          format: int64
          example: 1
        projectId:
          type: integer
          format: int64
          example: 1
        email:
          type: string
          example: bob@example.com
        role: {$ref: '#/components/schemas/ProjectRole'}
        inviterId:
          type: integer
          format: int64
          example: 1
        link:
          type: string
          description: Only in the reply that creates it. Whoever holds it can join.
          example: http://localhost:3000/accept-invitation/TOKEN
        createdAt:
          type: string
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
        expiresAt:
          type: string
          format: date-time
          example: '2027-01-29T09:30:00.000Z'
    ProjectInvitationInput:
      type: object
      description: Whom to invite, and as what.
      additionalProperties: false
      required: [email, role]
      properties:
        email: {$ref: '#/components/schemas/Email'}
        role: {$ref: '#/components/schemas/ProjectRole'}
      example:
        email: bob@example.com
        role: editor
    ProjectInvitationPage:
      type: object
      description: One page of invitations.
      required: [limit, nextCursor, items]
      properties:
        page:
          type: integer
          description: The page number. Absent on pages reached by `cursor`.
          example: 1
        limit:
          type: integer
          description: The most items a page holds.
          example: 10
        total:
          type: integer
          description: How many match. Absent with `cursor` or `total=false`.
          format: int64
          example: 1
        totalPages:
          type: integer
          description: Absent when `total` is.
          format: int64
          example: 1
        nextCursor:
          type: string
          description: Send as `cursor` for the next page. Null at the end.
          example: null
          nullable: true
        items:
          type: array
          items: {$ref: '#/components/schemas/ProjectInvitation'}
    InvitationToken:
      type: object
      description: Names an invitation by its link.
      additionalProperties: false
      required: [token]
      properties:
        token: {$ref: '#/components/schemas/MailedToken'}
    Whoami:
      type: object
      description: Who the caller is, and what time it is for them.
      required: [id, timeZone, today, weekday, now, utcOffset]
      properties:
        id:
          type: integer
          description: The user's id.
          format: int64
          example: 1
        timeZone:
          type: string
          description: The zone in their profile.
          example: Europe/Berlin
        today:
          type: string
          description: The date in that zone.
          example: '2027-01-15'
        weekday:
          type: string
          description: Its day of the week, in English.
          example: Friday
        now:
          type: string
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
        utcOffset:
          type: string
          description: The zone's offset at this instant.
          example: '+01:00'
    Person:
      type: object
      description: What those who share a project see of each other.
      required: [id, name, username, photo]
      properties:
        id:
          type: integer
          description: The user's id.
          format: int64
          example: 1
        name:
          type: string
          example: Ada
          nullable: true
        username:
          type: string
          example: ada
          nullable: true
        photo:
          type: string
          description: A cacheable URL for an `<img>`. It changes with the picture.
          example: http://localhost:3000/photos/default.jpg
    PersonPage:
      type: object
      description: One page of people.
      required: [limit, nextCursor, items]
      properties:
        page:
          type: integer
          description: The page number. Absent on pages reached by `cursor`.
          example: 1
        limit:
          type: integer
          description: The most items a page holds.
          example: 10
        total:
          type: integer
          description: How many match. Absent with `cursor` or `total=false`.
          format: int64
          example: 1
        totalPages:
          type: integer
          description: Absent when `total` is.
          format: int64
          example: 1
        nextCursor:
          type: string
          description: Send as `cursor` for the next page. Null at the end.
          example: null
          nullable: true
        items:
          type: array
          items: {$ref: '#/components/schemas/Person'}
    Attachment:
      type: object
      description: A file on a task.
      required: [id, taskId, uploaderId, name, size, contentType, sha256, createdAt, url]
      properties:
        id:
          type: integer
          format: int64
          example: 1
        taskId:
          type: integer
          format: int64
          example: 1
        uploaderId:
          type: integer
          description: Whose quota it counts against. Null once that account is deleted.
          format: int64
          example: 1
          nullable: true
        name:
          type: string
          example: receipt.pdf
        size:
          type: integer
          description: In bytes.
          format: int64
          example: 1024
        contentType:
          type: string
          description: For a picture that is shown inline, what its bytes say. Otherwise what the uploader said.
          example: application/pdf
        sha256:
          type: string
          description: Of the bytes, in hexadecimal.
          example: 5f70bf18a086007016e948b04aed3b82103a36bea41755b6cddfaf10ace3c6ef
          x-go-name: SHA256
        createdAt:
          type: string
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
        url:
          type: string
          description: Serves the file without a token for 10 to 15 minutes. The change feed leaves it out.
          example: https://tasks.example.com/api/v2/attachments/1/content?signature=3q2-7w
          x-omitempty: true
    AttachmentPage:
      type: object
      description: One page of attachments.
      required: [limit, nextCursor, items]
      properties:
        page:
          type: integer
          description: The page number. Absent on pages reached by `cursor`.
          example: 1
        limit:
          type: integer
          description: The most items a page holds.
          example: 10
        total:
          type: integer
          description: How many match. Absent with `cursor` or `total=false`.
          format: int64
          example: 1
        totalPages:
          type: integer
          description: Absent when `total` is.
          format: int64
          example: 1
        nextCursor:
          type: string
          description: Send as `cursor` for the next page. Null at the end.
          example: null
          nullable: true
        items:
          type: array
          items: {$ref: '#/components/schemas/Attachment'}
    Import:
      type: object
      description: A file that is being imported, or has been.
      required: [id, status, format, fileName, projectId, dryRun, total, created, skipped, warnings, error, createdAt]
      properties:
        id:
          type: integer
          format: int64
          example: 1
        status:
          type: string
          description: From `running` to `done` or `failed`; once deleted, from `undoing` to `undone`.
          x-extensible-enum: [running, done, failed, undoing, undone]
          example: done
        format:
          type: string
          description: New formats may appear.
          x-extensible-enum: [todoist, ticktick, taskwarrior, vtodo, todotxt, trello, google-tasks, vikunja, taskwell, csv]
          example: todoist
        fileName:
          type: string
          description: As it was sent, which may be empty.
          example: Garden.csv
        projectId:
          type: integer
          description: The project that was chosen for all its tasks.
          format: int64
          example: null
          nullable: true
        dryRun:
          type: boolean
        total:
          type: integer
          description: What `created` and `skipped` add up to in the end.
          example: 12
        created:
          type: integer
          description: The tasks made so far, or that a dry run would make.
          example: 11
        skipped:
          type: integer
          description: The tasks that were imported before, and the records that make none.
          example: 1
        warnings:
          type: array
          items: {$ref: '#/components/schemas/ImportWarning'}
        error:
          type: string
          description: Why it failed. What it had made by then stays.
          example: null
          nullable: true
        createdAt:
          type: string
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
    ImportWarning:
      type: object
      description: Something that was changed, moved or left out.
      required: [line, message]
      properties:
        line:
          type: integer
          description: Counts from 1, and is 0 where no one line is meant.
          example: 7
        message:
          type: string
          example: 'Skipped: it has no title.'
    ImportPage:
      type: object
      description: One page of imports.
      required: [limit, nextCursor, items]
      properties:
        page:
          type: integer
          description: The page number. Absent on pages reached by `cursor`.
          example: 1
        limit:
          type: integer
          description: The most items a page holds.
          example: 10
        total:
          type: integer
          description: How many match. Absent with `cursor` or `total=false`.
          format: int64
          example: 1
        totalPages:
          type: integer
          description: Absent when `total` is.
          format: int64
          example: 1
        nextCursor:
          type: string
          description: Send as `cursor` for the next page. Null at the end.
          example: null
          nullable: true
        items:
          type: array
          items: {$ref: '#/components/schemas/Import'}
    Activity:
      type: object
      description: One write to a task.
      required: [id, taskId, actorId, action, changes, createdAt]
      properties:
        id:
          type: integer
          description: Unique and stable, but no guide to the order. A creation has the task's id, negated.
          format: int64
          example: 1
        taskId:
          type: integer
          format: int64
          example: 1
        actorId:
          type: integer
          description: Null once the account is deleted, and for a creator who is not known.
          format: int64
          example: 1
          nullable: true
        action:
          type: string
          description: New actions may appear. `deleted` is a move to the trash.
          x-extensible-enum: [created, updated, completed, deleted, restored]
          example: updated
        changes:
          type: array
          description: Empty for a creation.
          items: {$ref: '#/components/schemas/FieldChange'}
        createdAt:
          type: string
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
    FieldChange:
      type: object
      description: >-
        A field's values as the task shows them, but `metadata` with only the keys that differ. Text beyond 255
        characters is cut and ends in `…`, and longer `metadata` becomes such text.
      required: [field, from, to]
      properties:
        field:
          type: string
          example: title
        from:
          $ref: '#/components/schemas/FieldValue'
        to:
          $ref: '#/components/schemas/FieldValue'
    FieldValue:
      description: The value of a task's field, before or after a change.
      anyOf:
        - type: string
          nullable: true
        - type: integer
          format: int64
        - type: boolean
        - type: array
          items:
            type: string
        - type: object
          additionalProperties: true
      example: Buy milk
      x-go-type: json.RawMessage
      x-go-type-skip-optional-pointer: true
    ActivityPage:
      type: object
      description: One page of history.
      required: [limit, nextCursor, items]
      properties:
        page:
          type: integer
          description: The page number. Absent on pages reached by `cursor`.
          example: 1
        limit:
          type: integer
          description: The most items a page holds.
          example: 10
        total:
          type: integer
          description: How many match. Absent with `cursor` or `total=false`.
          format: int64
          example: 1
        totalPages:
          type: integer
          description: Absent when `total` is.
          format: int64
          example: 1
        nextCursor:
          type: string
          description: Send as `cursor` for the next page. Null at the end.
          example: null
          nullable: true
        items:
          type: array
          items: {$ref: '#/components/schemas/Activity'}
    Comment:
      type: object
      description: A remark on a task.
      required: [id, taskId, authorId, body, createdAt, updatedAt, clientId]
      properties:
        id:
          type: integer
          format: int64
          example: 1
        taskId:
          type: integer
          format: int64
          example: 1
        authorId:
          type: integer
          description: Null once the author's account is deleted.
          format: int64
          example: 1
          nullable: true
        body:
          type: string
          example: Oat milk, please.
        clientId:
          type: string
          description: What its creator chose to call it.
          nullable: true
        createdAt:
          type: string
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
        updatedAt:
          type: string
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
    CommentInput:
      type: object
      description: The text of a comment. Read-only fields are ignored.
      additionalProperties: false
      required: [body]
      properties:
        body:
          type: string
          description: Kept as sent.
          minLength: 1
          maxLength: 20000
          pattern: \S
          x-hint: must not be blank
        clientId: {$ref: '#/components/schemas/ClientId'}
        id: {type: integer, readOnly: true, x-kept-with: [clientId]}
        taskId: {type: integer, readOnly: true}
        authorId: {type: integer, nullable: true, readOnly: true}
        createdAt: {type: string, readOnly: true}
        updatedAt: {type: string, readOnly: true}
      example:
        body: Oat milk, please.
    CommentPage:
      type: object
      description: One page of comments.
      required: [limit, nextCursor, items]
      properties:
        page:
          type: integer
          description: The page number. Absent on pages reached by `cursor`.
          example: 1
        limit:
          type: integer
          description: The most items a page holds.
          example: 10
        total:
          type: integer
          description: How many match. Absent with `cursor` or `total=false`.
          format: int64
          example: 1
        totalPages:
          type: integer
          description: Absent when `total` is.
          format: int64
          example: 1
        nextCursor:
          type: string
          description: Send as `cursor` for the next page. Null at the end.
          example: null
          nullable: true
        items:
          type: array
          items: {$ref: '#/components/schemas/Comment'}
    FeedType:
      type: string
      description: A type of object in the change feed. New types may appear.
      x-extensible-enum:
        - task
        - project
        - member
        - person
        - invitation
        - comment
        - label
        - section
        - reminder
        - notification
        - attachment
      example: task
    Change:
      type: object
      description: Store `data` under `type` and `id`, or drop that entry when `deleted` is true.
      required: [type, id, deleted, data]
      properties:
        type:
          type: string
          description: One of the `types` asked for. Skip types that you do not know.
          example: task
        id:
          type: integer
          format: int64
          example: 1
        deleted:
          type: boolean
          description: It is gone, trashed, or no longer shared with the caller.
        data:
          description: The object as it is now, such as a `Task`. Null when `deleted`.
          type: object
          nullable: true
          additionalProperties: true
          x-go-type: json.RawMessage
          x-go-type-skip-optional-pointer: true
    ChangePage:
      type: object
      description: A stretch of the change feed.
      required: [changes, cursor, hasMore]
      properties:
        changes:
          type: array
          items: {$ref: '#/components/schemas/Change'}
        cursor:
          type: string
          description: Keep it, and send it with the next call.
        hasMore:
          type: boolean
          description: Call again at once.
    Reminder:
      type: object
      description: One user's wish to be told of a task. It has either `at` or `minutesBefore`.
      required: [id, taskId, at, minutesBefore, nextAt, createdAt]
      properties:
        id:
          type: integer
          format: int64
          example: 1
        taskId:
          type: integer
          format: int64
          example: 1
        at:
          type: string
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
          nullable: true
        minutesBefore:
          type: integer
          example: null
          nullable: true
        nextAt:
          type: string
          description: When it will fire. Null while nothing is to come.
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
          nullable: true
        createdAt:
          type: string
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
    ReminderInput:
      type: object
      description: Either `at` or `minutesBefore`. Read-only fields are ignored.
      additionalProperties: false
      properties:
        at:
          type: string
          description: A fixed instant. One that has passed fires at once.
          format: date-time
          maxLength: 40
          example: '2027-03-14T09:00:00Z'
          nullable: true
        minutesBefore:
          type: integer
          description: >-
            Counted from the due date or, for an all-day task, from 09:00 in the caller's zone. It follows the due date
            and passes to the task's successor.
          minimum: 0
          maximum: 527040
          nullable: true
        id: {type: integer, readOnly: true}
        taskId: {type: integer, readOnly: true}
        nextAt: {type: string, nullable: true, readOnly: true}
        createdAt: {type: string, readOnly: true}
      example:
        minutesBefore: 30
    ReminderPage:
      type: object
      description: One page of reminders.
      required: [limit, nextCursor, items]
      properties:
        page:
          type: integer
          description: The page number. Absent on pages reached by `cursor`.
          example: 1
        limit:
          type: integer
          description: The most items a page holds.
          example: 10
        total:
          type: integer
          description: How many match. Absent with `cursor` or `total=false`.
          format: int64
          example: 1
        totalPages:
          type: integer
          description: Absent when `total` is.
          format: int64
          example: 1
        nextCursor:
          type: string
          description: Send as `cursor` for the next page. Null at the end.
          example: null
          nullable: true
        items:
          type: array
          items: {$ref: '#/components/schemas/Reminder'}
    NotificationType:
      type: string
      description: Why a notification was made. New types may appear.
      x-extensible-enum: [reminder, assigned, comment, mentioned, invited]
      example: assigned
    Notification:
      type: object
      description: Something that the caller should know of.
      required: [id, type, taskId, projectId, actorId, createdAt, readAt]
      properties:
        id:
          type: integer
          format: int64
          example: 1
        type: {$ref: '#/components/schemas/NotificationType'}
        taskId:
          type: integer
          description: Null for an invitation. Of several tasks in a batch, the first.
          format: int64
          example: 1
          nullable: true
        projectId:
          type: integer
          description: The task's project, or the one that the caller is invited to.
          format: int64
          example: 1
          nullable: true
        actorId:
          type: integer
          description: Who caused it. Null for a reminder, and once that account is deleted.
          format: int64
          example: 1
          nullable: true
        createdAt:
          type: string
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
        readAt:
          type: string
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
          nullable: true
    NotificationPage:
      type: object
      description: One page of notifications.
      required: [limit, nextCursor, items]
      properties:
        page:
          type: integer
          description: The page number. Absent on pages reached by `cursor`.
          example: 1
        limit:
          type: integer
          description: The most items a page holds.
          example: 10
        total:
          type: integer
          description: How many match. Absent with `cursor` or `total=false`.
          format: int64
          example: 1
        totalPages:
          type: integer
          description: Absent when `total` is.
          format: int64
          example: 1
        nextCursor:
          type: string
          description: Send as `cursor` for the next page. Null at the end.
          example: null
          nullable: true
        items:
          type: array
          items: {$ref: '#/components/schemas/Notification'}
    NotificationSelection:
      type: object
      description: 'Either `ids` or `all: true`.'
      additionalProperties: false
      properties:
        ids:
          type: array
          items:
            type: integer
            format: int64
            minimum: 1
            maximum: 9007199254740991
          maxItems: 1000
        all:
          type: boolean
      example:
        all: true
    NotificationSettings:
      type: object
      description: How the caller is notified, besides in the app.
      required: [mail]
      properties:
        mail: {$ref: '#/components/schemas/MailedTypes'}
    MailedTypes:
      type: object
      description: Whether each type of notification is also mailed.
      required: [reminder, assigned, comment, mentioned, invited]
      properties:
        reminder: {type: boolean}
        assigned: {type: boolean}
        comment: {type: boolean}
        mentioned: {type: boolean}
        invited: {type: boolean}
    NotificationSettingsPatch:
      type: object
      description: Omitted fields are kept.
      additionalProperties: false
      properties:
        mail: {$ref: '#/components/schemas/MailedTypesPatch'}
      example:
        mail: {mentioned: true}
    MailedTypesPatch:
      type: object
      description: Omitted types are kept.
      additionalProperties: false
      properties:
        reminder: {type: boolean}
        assigned: {type: boolean}
        comment: {type: boolean}
        mentioned: {type: boolean}
        invited: {type: boolean}
    EventType:
      type: string
      description: What a webhook reports. New types may appear.
      x-extensible-enum: [task.created, task.updated, task.completed, task.deleted, comment.created, reminder.fired]
      example: task.created
    Webhook:
      type: object
      description: A URL that is told of events in its owner's feed.
      required: [id, url, events, active, disabledReason, createdAt, updatedAt]
      properties:
        id:
          type: integer
          format: int64
          example: 1
        url:
          type: string
          description: Never holds the credentials that it was given with.
          example: https://hooks.example.com/taskwell
        events:
          type: array
          items: {$ref: '#/components/schemas/EventType'}
        active:
          type: boolean
        disabledReason:
          type: string
          description: Why the server switched it off.
          nullable: true
        secret:
          type: string
          description: The Standard Webhooks signing secret. Only in the reply that creates it.
        createdAt:
          type: string
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
        updatedAt:
          type: string
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
    WebhookPatch:
      type: object
      description: Omitted fields are kept, and read-only fields are ignored.
      additionalProperties: false
      properties:
        url:
          type: string
          description: >-
            A public http or https URL. Credentials in it (`https://user:password@host`) are sent as Basic auth
            and never shown again. They are kept if the URL is sent back as it was fetched, and dropped with any other.
          minLength: 1
          maxLength: 2000
          x-trim: true
        events:
          type: array
          items: {$ref: '#/components/schemas/EventType'}
          minItems: 1
          maxItems: 20
        active:
          type: boolean
          description: Switching it off drops waiting deliveries.
        id: {type: integer, readOnly: true}
        disabledReason: {type: string, nullable: true, readOnly: true}
        secret: {type: string, readOnly: true}
        createdAt: {type: string, readOnly: true}
        updatedAt: {type: string, readOnly: true}
      example:
        active: true
    WebhookInput:
      description: The writable fields of a webhook, with `url` and `events` required.
      type: object
      required: [url, events]
      allOf:
        - {$ref: '#/components/schemas/WebhookPatch'}
        - type: object
          required: [url, events]
          properties:
            url: {type: string}
            events: {type: array, items: {$ref: '#/components/schemas/EventType'}}
      x-go-type: WebhookPatch
      example:
        url: https://hooks.example.com/taskwell
        events: [task.completed]
    WebhookPage:
      type: object
      description: One page of webhooks.
      required: [limit, nextCursor, items]
      properties:
        page:
          type: integer
          description: The page number. Absent on pages reached by `cursor`.
          example: 1
        limit:
          type: integer
          description: The most items a page holds.
          example: 10
        total:
          type: integer
          description: How many match. Absent with `cursor` or `total=false`.
          format: int64
          example: 1
        totalPages:
          type: integer
          description: Absent when `total` is.
          format: int64
          example: 1
        nextCursor:
          type: string
          description: Send as `cursor` for the next page. Null at the end.
          example: null
          nullable: true
        items:
          type: array
          items: {$ref: '#/components/schemas/Webhook'}
    Delivery:
      type: object
      description: One event on its way to a webhook.
      required: [id, event, status, attempts, responseStatus, error, nextAttemptAt, createdAt]
      properties:
        id:
          type: string
          description: The `webhook-id` header, the same on every attempt.
        event: {$ref: '#/components/schemas/EventType'}
        status:
          type: string
          description: '`pending`, `delivered` or `failed`.'
          example: delivered
        attempts:
          type: integer
          example: 1
        responseStatus:
          type: integer
          description: Of the last attempt.
          example: 200
          nullable: true
        error:
          type: string
          description: Why the last attempt failed.
          nullable: true
        nextAttemptAt:
          type: string
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
          nullable: true
        createdAt:
          type: string
          format: date-time
          example: '2027-01-15T09:30:00.000Z'
    DeliveryPage:
      type: object
      description: One page of deliveries.
      required: [limit, nextCursor, items]
      properties:
        page:
          type: integer
          description: The page number. Absent on pages reached by `cursor`.
          example: 1
        limit:
          type: integer
          description: The most items a page holds.
          example: 10
        total:
          type: integer
          description: How many match. Absent with `cursor` or `total=false`.
          format: int64
          example: 1
        totalPages:
          type: integer
          description: Absent when `total` is.
          format: int64
          example: 1
        nextCursor:
          type: string
          description: Send as `cursor` for the next page. Null at the end.
          example: null
          nullable: true
        items:
          type: array
          items: {$ref: '#/components/schemas/Delivery'}
