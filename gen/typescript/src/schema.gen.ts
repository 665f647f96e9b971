// Generated from openapi.yaml by generate.js. Do not edit.

export interface paths {
    "/api/v1/auth/register": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Create an account
         * @description Signs the new user in and mails a verification. With an admin's token it creates the account without a sign-in, and may grant a role or subscription. With `REGISTRATION=closed` only admins may call it, and with `REGISTRATION=invited` anyone else needs an `invitation`.
         */
        post: operations["register"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/login": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Sign in
         * @description An unknown account and a wrong password get the same answer. With an authenticator, the right password gets 401 `SECOND_FACTOR_REQUIRED` and a `challenge`.
         */
        post: operations["login"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/second-factor": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Finish signing in with a code
         * @description Follows a 401 `SECOND_FACTOR_REQUIRED`, and keeps the `device` and `transport` of that request. A wrong code is `INVALID_CODE`, and the fifth ends the challenge. After ten in a row the account has to wait, unless it gives a recovery code.
         */
        post: operations["loginWithSecondFactor"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/passkey/options": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Get the options to sign in with a passkey
         * @description They work once, within five minutes. Pass them to `PublicKeyCredential.parseRequestOptionsFromJSON`.
         */
        post: operations["beginPasskeyLogin"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/passkey": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Sign in with a passkey
         * @description Needs no name and no code, because a passkey that has verified its user counts as both factors.
         */
        post: operations["loginWithPasskey"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/refresh": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Get a new pair of tokens
         * @description The previous refresh token returns the same successor for as long as that is unspent; for a sign-in with a `device` or cookies only within `REFRESH_REUSE_WINDOW`, after which it ends the sign-in. An older token counts as stolen and ends all of the user's sign-ins.
         */
        post: operations["refresh"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/logout": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Sign out
         * @description Ends the sign-in of the refresh token or, without one, of the access token, even an expired one. Clears the cookies. Repeating it is harmless.
         */
        post: operations["logout"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/logout-all": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Sign out everywhere
         * @description Ends all of the caller's sign-ins. API tokens stay.
         */
        post: operations["logoutAll"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/verify-email": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Confirm an address
         * @description Takes the link or the code of the latest verification mail, once, within 24 hours. Confirming a `pendingEmail` makes it the address.
         */
        post: operations["verifyEmail"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/resend-verification": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Mail a new verification
         * @description Answers the same whether or not the account exists. An account gets at most one such mail in five minutes.
         */
        post: operations["resendVerification"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/forgot-password": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Mail a password reset
         * @description Answers the same whether or not the account exists. An account gets at most one such mail a minute.
         */
        post: operations["forgotPassword"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/reset-password": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Set a password with a mailed link or code
         * @description Ends every sign-in, revokes API tokens, switches off webhooks and mails a notice. A refused password does not use up the link.
         */
        post: operations["resetPassword"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/change-password": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Change the password
         * @description Ends every sign-in, revokes API tokens, switches off webhooks and mails a notice. Log in with the new password afterwards.
         */
        post: operations["changePassword"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/users/me": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get your account
         * @description The signed-in user.
         */
        get: operations["getMe"];
        /**
         * Change your profile (PUT)
         * @description The same as PATCH.
         */
        put: operations["putMe"];
        post?: never;
        /**
         * Delete your account
         * @description Removes the caller's personal tasks, unshared projects and sign-ins, and clears their assignments. Their tasks in shared projects pass to an owner. The last admin and the only owner of a shared project are refused.
         */
        delete: operations["deleteMe"];
        options?: never;
        head?: never;
        /**
         * Change your profile
         * @description Changing `email` tells the old address. A verified address needs `currentPassword`, and the new one waits as `pendingEmail` until it confirms. An unverified one changes at once, but gets no reset mail until the password has been given, here or at a login. Sending the present address with `currentPassword` cancels a pending change.
         */
        patch: operations["updateMe"];
        trace?: never;
    };
    "/api/v1/users/me/deactivate": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Deactivate your account
         * @description Ends every sign-in, revokes API tokens, switches off webhooks and keeps the data. Only an admin can undo it.
         */
        post: operations["deactivateMe"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/users/me/photo": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /**
         * Upload your photo
         * @description Takes JPEG, PNG, GIF or WebP of up to 5 MB and 64 megapixels, and keeps it upright, cropped to 500×500 and without the upload's metadata.
         */
        put: operations["setPhoto"];
        post?: never;
        /**
         * Remove your photo
         * @description Returns to the default picture.
         */
        delete: operations["deletePhoto"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/users/me/sessions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List your sign-ins
         * @description Newest first.
         */
        get: operations["listSessions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/users/me/sessions/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * End a sign-in
         * @description Its tokens stop at once.
         */
        delete: operations["endSession"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/users/me/factors": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * See how you can prove who you are
         * @description Tells an app which fields a `Proof` needs, and whether the user must set up a second factor first.
         */
        get: operations["getFactors"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/users/me/totp": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Start setting up an authenticator
         * @description Nothing changes until this sign-in confirms the secret, within 15 minutes. An authenticator that is on stays on until then.
         */
        post: operations["beginTotp"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/users/me/totp/confirm": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Switch the authenticator on
         * @description Takes a code of the new secret. Ends the other sign-ins and mails a notice. API tokens stay.
         */
        post: operations["confirmTotp"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/users/me/totp/disable": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Switch the authenticator off
         * @description Also voids the recovery codes, and mails a notice.
         */
        post: operations["disableTotp"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/users/me/totp/recovery-codes": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Get new recovery codes
         * @description Voids the earlier ones, and mails a notice.
         */
        post: operations["renewRecoveryCodes"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/users/me/passkeys/options": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Get the options to make a passkey
         * @description They work once, for this sign-in, within five minutes. Pass them to `PublicKeyCredential.parseCreationOptionsFromJSON`. A user has at most 20 passkeys.
         */
        post: operations["beginPasskey"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/users/me/passkeys": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List your passkeys
         * @description Newest first.
         */
        get: operations["listPasskeys"];
        put?: never;
        /**
         * Register a passkey
         * @description Takes what the browser made from the latest options, and mails a notice.
         */
        post: operations["createPasskey"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/users/me/passkeys/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /**
         * Rename a passkey
         * @description Needs no proof.
         */
        patch: operations["updatePasskey"];
        trace?: never;
    };
    "/api/v1/users/me/passkeys/{id}/delete": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Delete a passkey
         * @description Ends the other sign-ins that were made with it, and mails a notice. The last way in is refused. This is a POST because proxies may drop the body of a DELETE.
         */
        post: operations["deletePasskey"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/providers": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the places to log in
         * @description It asks no provider, so one that is down is listed too.
         */
        get: operations["listProviders"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/oidc/{name}/start": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Send a browser to a provider
         * @description Navigate to it; do not fetch it. The provider sends the browser to `/api/v1/auth/oidc/{name}/callback` within ten minutes, and that to `redirect`. There the query has a `code`, or an `error` of `ACCESS_DENIED` or `PROVIDER_FAILED`. The code works once within five minutes, to sign in or to link the identity.
         */
        get: operations["startSignOn"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/oidc/exchange": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Sign in with the code from a provider
         * @description Answers as login does. An identity that is new here gets an account, if registration allows that. It joins the account with its address only if both the provider and Taskwell have verified that; otherwise the answer is 409 `LINK_REQUIRED`. A refusal other than `SECOND_FACTOR_REQUIRED` leaves the code good.
         */
        post: operations["loginWithProvider"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/users/me/identities": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List your identities
         * @description Newest first.
         */
        get: operations["listIdentities"];
        put?: never;
        /**
         * Link an identity
         * @description Takes the code from a provider, whatever address the identity has. It needs fresh proof, and mails a notice. A refusal leaves the code good. A user has at most 20.
         */
        post: operations["linkIdentity"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/users/me/identities/{id}/delete": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Unlink an identity
         * @description It needs fresh proof, mails a notice, and ends your other sign-ins. The last way in stays: 409 `LAST_WAY_IN`. This is a POST because proxies may drop the body of a DELETE.
         */
        post: operations["unlinkIdentity"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/users/me/tokens": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List your API tokens
         * @description Newest first, without their secrets.
         */
        get: operations["listApiTokens"];
        put?: never;
        /**
         * Create an API token
         * @description The reply shows `token` once. Use it as a Bearer token. It never manages the account or carries admin rights. A user has at most 100.
         */
        post: operations["createApiToken"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/users/me/tokens/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Revoke an API token
         * @description It stops at once.
         */
        delete: operations["revokeApiToken"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/users/me/security-events": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List what has happened to your account
         * @description Logins, failures and changes to the ways in, newest first.
         */
        get: operations["listMySecurityEvents"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/security-events": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the security log
         * @description Admins only. Newest first. All filters combine.
         */
        get: operations["listSecurityEvents"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/users": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List accounts
         * @description Admins only. Newest first.
         */
        get: operations["listUsers"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/users/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get an account
         * @description Admins only.
         */
        get: operations["getUser"];
        put?: never;
        post?: never;
        /**
         * Delete an account
         * @description Admins only. As when users delete themselves, except that the longest-standing member takes over a project that would lose its only owner.
         */
        delete: operations["deleteUser"];
        options?: never;
        head?: never;
        /**
         * Change a role, subscription or active state
         * @description Admins only. In force on that user's next request. One active admin must remain.
         */
        patch: operations["updateUser"];
        trace?: never;
    };
    "/api/v2/tasks": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List tasks
         * @description Lists what the caller may read: the public ones, their own, those assigned to them and those in their projects; an admin reads all. Works without a token. All filters combine.
         */
        get: operations["listTasks"];
        put?: never;
        /**
         * Create a task
         * @description A new task is private, `pending` and `medium` unless the body says otherwise. Creating one in a project needs the editor role.
         */
        post: operations["createTask"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/tasks/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get a task
         * @description Public tasks need no token.
         */
        get: operations["getTask"];
        /**
         * Change a task, title included
         * @description For the task's owner, or in a project its editors and owners, and admins. Omitted fields are kept.
         */
        put: operations["putTask"];
        post?: never;
        /**
         * Delete a task
         * @description For the task's owner, or in a project its editors and owners, and admins. The task and its subtasks stay in the trash for 30 days.
         */
        delete: operations["deleteTask"];
        options?: never;
        head?: never;
        /**
         * Change some fields of a task
         * @description For the task's owner, or in a project its editors and owners, and admins. Simultaneous patches of different fields both survive.
         */
        patch: operations["updateTask"];
        trace?: never;
    };
    "/api/v2/tasks/{id}/status": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /**
         * Set a task's status
         * @description For the task's owner, or in a project its editors and owners, and admins. Completing a repeating task creates its successor, once.
         */
        patch: operations["setTaskStatus"];
        trace?: never;
    };
    "/api/v2/tasks/{id}/restore": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Take a task out of the trash
         * @description Also restores the subtasks that were trashed with it. It becomes top-level when its parent is in the trash or has no room below it. Repeating it is harmless.
         */
        post: operations["restoreTask"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/tasks/{id}/skip": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Move a repeating task to its next occurrence
         * @description For those who may change the task. Its status stays, and no task is created. It is 409 `NO_NEXT_OCCURRENCE` when the task does not repeat, is the last of its series, is completed or has a successor.
         */
        post: operations["skipTask"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/tasks/{id}/postpone": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Move one occurrence of a task
         * @description For those who may change the task. Its `startDate` moves along. Unlike a change of `dueDate`, this leaves the days and the time of a series as they are.
         */
        post: operations["postponeTask"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/tasks/{id}/assignee": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Take a task off its assignee
         * @description For the assignee, and for those who may change the task. An assignee with no other right to it no longer sees it afterwards.
         */
        delete: operations["unassignTask"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/tasks/batch": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Create, change and delete up to 100 tasks
         * @description All or nothing, in order, under the rules of the single routes. A failure has the failing operation's status, and its `details` name `operations[index]`, counted from 0.
         */
        post: operations["batchTasks"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/labels": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List your labels
         * @description The labels on tasks that the caller owns, is assigned or shares through a project, and those to which they gave a colour, by name.
         */
        get: operations["listLabels"];
        put?: never;
        post?: never;
        /**
         * Take a label off your tasks
         * @description Changes the same tasks as a rename, in the same way, and forgets the label's colour.
         */
        delete: operations["deleteLabel"];
        options?: never;
        head?: never;
        /**
         * Rename a label or give it a colour
         * @description A new name goes on every task in the caller's feed or trash that they may change, and merges with a label of that name. Tasks change a few at a time; if the request fails, repeat it to do the rest. A colour is the caller's alone, and up to 1,000 labels can have one.
         */
        patch: operations["updateLabel"];
        trace?: never;
    };
    "/api/v1/tasks": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List tasks
         * @description Lists what the caller may read: the public ones, their own, those assigned to them and those in their projects; an admin reads all.
         */
        get: operations["listTasksV1"];
        put?: never;
        /**
         * Create a task
         * @description A new task is private, `pending` and `medium` unless the body says otherwise. Creating one in a project needs the editor role.
         */
        post: operations["createTaskV1"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/tasks/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get a task
         * @description Any task that the caller may read.
         */
        get: operations["getTaskV1"];
        /**
         * Change a task, title included
         * @description For the task's owner, or in a project its editors and owners, and admins. Omitted fields are kept.
         */
        put: operations["putTaskV1"];
        post?: never;
        /**
         * Delete a task
         * @description For the task's owner, or in a project its editors and owners, and admins. The task and its subtasks stay in the trash for 30 days.
         */
        delete: operations["deleteTaskV1"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/tasks/{id}/status": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /**
         * Set a task's status
         * @description For the task's owner, or in a project its editors and owners, and admins. Completing a repeating task creates its successor, once.
         */
        patch: operations["setTaskStatusV1"];
        trace?: never;
    };
    "/api/v2/tasks/{id}/activity": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List a task's history
         * @description For those who may read its comments. Newest first.
         */
        get: operations["listTaskActivity"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/tasks/{id}/comments": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List a task's comments
         * @description For the task's owner, assignee and project members, and admins, even when the task is public. Oldest first.
         */
        get: operations["listComments"];
        put?: never;
        /**
         * Comment on a task
         * @description For the task's owner, assignee and project members, and admins, even when the task is public.
         */
        post: operations["createComment"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/tasks/{id}/comments/{commentId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Delete a comment
         * @description For its author, the task's owner (in a project, the project's owners) and admins.
         */
        delete: operations["deleteComment"];
        options?: never;
        head?: never;
        /**
         * Edit a comment
         * @description For its author and admins.
         */
        patch: operations["updateComment"];
        trace?: never;
    };
    "/api/v2/tasks/{id}/attachments": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List a task's attachments
         * @description For those who may read the task's comments. Oldest first.
         */
        get: operations["listAttachments"];
        put?: never;
        /**
         * Attach a file
         * @description For those who may change the task. A file over `ATTACHMENT_MAX_SIZE` (25 MiB by default) is 413. A task holds 100 attachments, and a user's uploads may add up to `ATTACHMENT_QUOTA` (1 GiB by default); beyond either the reply is 409 `LIMIT_REACHED`.
         */
        post: operations["createAttachment"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/tasks/{id}/attachments/{attachmentId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get an attachment
         * @description With a fresh `url`.
         */
        get: operations["getAttachment"];
        put?: never;
        post?: never;
        /**
         * Delete an attachment
         * @description For those who may change the task. It is gone for good.
         */
        delete: operations["deleteAttachment"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/tasks/{id}/attachments/{attachmentId}/content": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Download an attachment
         * @description For those who may read the task's comments.
         */
        get: operations["getAttachmentContent"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/attachments": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get fresh URLs for many attachments
         * @description Returns those of the attachments that are in the caller's change feed, whatever their tasks, on one page.
         */
        get: operations["findAttachments"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/attachments/{attachmentId}/content": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Download an attachment by its URL
         * @description The address is an attachment's `url`. It needs no token and counts against no budget. It is 403 once it has expired or the sign-in that got it is over, and 404 once that user may no longer read the attachment.
         */
        get: operations["getSignedAttachmentContent"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/projects": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List projects
         * @description The projects that the caller has joined; all of them for an admin. Newest first.
         */
        get: operations["listProjects"];
        put?: never;
        /**
         * Create a project
         * @description The caller becomes its owner.
         */
        post: operations["createProject"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/projects/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get a project
         * @description For members and admins. Someone invited sees the name only.
         */
        get: operations["getProject"];
        put?: never;
        post?: never;
        /**
         * Delete a project
         * @description For owners and admins, once it holds no task outside the trash. Its trash goes with it.
         */
        delete: operations["deleteProject"];
        options?: never;
        head?: never;
        /**
         * Change or archive a project
         * @description For owners and admins. An archived project takes no change but `archived: false`.
         */
        patch: operations["updateProject"];
        trace?: never;
    };
    "/api/v2/projects/{id}/sections": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List a project's sections
         * @description For members and admins. By `rank`, those without one last, and then oldest first.
         */
        get: operations["listSections"];
        put?: never;
        /**
         * Add a section
         * @description For editors, owners and admins. A project has at most 200.
         */
        post: operations["createSection"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/projects/{id}/sections/{sectionId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Delete a section
         * @description For editors, owners and admins. Its tasks stay in the project, without a section.
         */
        delete: operations["deleteSection"];
        options?: never;
        head?: never;
        /**
         * Rename or move a section
         * @description For editors, owners and admins.
         */
        patch: operations["updateSection"];
        trace?: never;
    };
    "/api/v2/projects/{id}/activity": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the history of a project's tasks
         * @description For members and admins. It covers the tasks that are in the project or its trash now. Newest first.
         */
        get: operations["listProjectActivity"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/projects/{id}/accept": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Join a project
         * @description For someone invited. Repeating it is harmless.
         */
        post: operations["acceptInvitation"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/projects/{id}/members": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List a project's members
         * @description For members and admins. In the order of invitation.
         */
        get: operations["listMembers"];
        put?: never;
        /**
         * Invite someone
         * @description For owners and admins. The user gets a mail and joins by accepting. A project has at most 500 members, invitations included.
         */
        post: operations["inviteMember"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/projects/{id}/members/{userId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Remove a member, leave, or decline
         * @description Owners and admins remove anyone, and anyone removes themselves. The member's tasks pass to an owner, their assignments are cleared and their comments stay.
         */
        delete: operations["removeMember"];
        options?: never;
        head?: never;
        /**
         * Change a member's role
         * @description For owners and admins. A project always keeps an owner.
         */
        patch: operations["updateMember"];
        trace?: never;
    };
    "/api/v2/projects/{id}/invitations": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List a project's invitations by address
         * @description For owners and admins. Those that are still open, oldest first, without their links.
         */
        get: operations["listInvitations"];
        put?: never;
        /**
         * Invite any address
         * @description For owners and admins. The reply is the same whether or not the address has an account. Its link, which is also mailed, works once, for 14 days, and while its sender may still invite. It replaces an earlier invitation of that address. A project has at most 100 open.
         */
        post: operations["createInvitation"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/projects/{id}/invitations/{invitationId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Withdraw an invitation
         * @description For owners and admins. Its link stops working.
         */
        delete: operations["withdrawInvitation"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/invitations/accept": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Join a project by an invitation's link
         * @description The caller joins, whatever their address, and the link is spent. One that is wrong, used, withdrawn or expired is 400 `INVALID_CODE`. Someone who has joined already gets 409 `ALREADY_MEMBER`, and spends nothing. The link that is mailed to an invited member works for that user alone.
         */
        post: operations["redeemInvitation"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/people": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the people whom the caller works with
         * @description The caller and everyone with whom they share a joined project, in order of id. It is no wider for an admin.
         */
        get: operations["listPeople"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/whoami": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get the caller's id, zone and date
         * @description What a script needs to work out days. Unlike `/users/me`, it is open to API tokens.
         */
        get: operations["whoami"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/sync": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read the change feed
         * @description Covers what the caller owns, is assigned or shares through a project. A client that applies every change in order ends up with exactly that state. A cursor lasts 30 days.
         */
        get: operations["sync"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/export": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Export tasks
         * @description Streams what the caller's feed covers, which leaves out the trash. If the server fails on the way, it breaks the connection off, and each format has an end by which a saved file can be told to be whole.
         */
        get: operations["exportTasks"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/calendar.ics": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get due tasks as a calendar of events
         * @description The address is a calendar link's `url`. It needs no token, and gives an event for each open task with a due date that the link's user has in their feed.
         */
        get: operations["getLinkedCalendar"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/users/me/calendar-links": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List your calendar links
         * @description Newest first, without their addresses.
         */
        get: operations["listCalendarLinks"];
        put?: never;
        /**
         * Create a calendar link
         * @description The reply shows `url` once. Whoever has it can read the due tasks. Whatever revokes all API tokens revokes it too. A user has at most 100.
         */
        post: operations["createCalendarLink"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/users/me/calendar-links/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Revoke a calendar link
         * @description It stops at once.
         */
        delete: operations["revokeCalendarLink"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/events": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Follow the change feed live
         * @description Server-Sent Events. Each `message` event has a `Change` as its data and a sync cursor as its id; a heartbeat comment comes every 15 seconds. The stream ends when its sign-in or token does. A user has at most 10 on one instance.
         */
        get: operations["streamEvents"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/tasks/{id}/reminders": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List your reminders of a task
         * @description Oldest first. Nobody else sees them, admins included.
         */
        get: operations["listReminders"];
        put?: never;
        /**
         * Set a reminder
         * @description On a task that the caller owns, is assigned or shares through a project, whatever their role. A user has at most 20 on a task. It fires once, as a notification, a mail and a `reminder.fired` webhook.
         */
        post: operations["createReminder"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/tasks/{id}/reminders/{reminderId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Delete a reminder
         * @description For the user who set it.
         */
        delete: operations["deleteReminder"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/notifications": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List your notifications
         * @description Newest first. One goes after 90 days, or as soon as the caller loses what it is about. Of those caused by people with whom the caller shares no project, the newest 200 are kept.
         */
        get: operations["listNotifications"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/notifications/read": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Mark notifications as read
         * @description Ids that are read already, gone or not the caller's are passed over.
         */
        post: operations["markNotificationsRead"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/notifications/settings": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * See which notifications are mailed
         * @description A type that the caller has never set follows the server's `NOTIFICATION_MAIL`.
         */
        get: operations["getNotificationSettings"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /**
         * Choose which notifications are mailed
         * @description Mail goes only to a verified address, and about another's action only if the two share a project.
         */
        patch: operations["updateNotificationSettings"];
        trace?: never;
    };
    "/api/v2/imports": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the caller's imports
         * @description Newest first, without dry runs.
         */
        get: operations["listImports"];
        put?: never;
        /**
         * Import a file
         * @description Takes an export of Todoist, TickTick, Taskwarrior, Trello, Google Tasks, Vikunja or Taskwell, an iCalendar or todo.txt file, or a CSV or TSV with a title column. The whole file is checked first: one that cannot be read is 400, and one of over 50 MiB or 100,000 tasks is 413. Attachments beyond `ATTACHMENT_QUOTA`, or 20 unfinished imports, are 409 `LIMIT_REACHED`. What the caller has imported before is skipped.
         */
        post: operations["createImport"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/imports/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get an import's progress
         * @description For whoever made it.
         */
        get: operations["getImport"];
        put?: never;
        post?: never;
        /**
         * Take an import back
         * @description Stops it if it is running. Its tasks go to the trash, its projects are archived unless other tasks are in them, and the file can be imported again.
         */
        delete: operations["deleteImport"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/webhooks": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List your webhooks
         * @description Newest first.
         */
        get: operations["listWebhooks"];
        put?: never;
        /**
         * Create a webhook
         * @description The URL gets a POST of `{type, timestamp, data}` for each chosen event in the caller's feed, at least once, signed by the Standard Webhooks scheme. The reply shows `secret` once. A user has at most 20.
         */
        post: operations["createWebhook"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v2/webhooks/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Delete a webhook
         * @description Its waiting deliveries go with it.
         */
        delete: operations["deleteWebhook"];
        options?: never;
        head?: never;
        /**
         * Change a webhook
         * @description `active: true` switches it back on.
         */
        patch: operations["updateWebhook"];
        trace?: never;
    };
    "/api/v2/webhooks/{id}/deliveries": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List a webhook's deliveries
         * @description Newest first. Finished ones are kept for 7 days.
         */
        get: operations["listDeliveries"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/photos/{name}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get a photo
         * @description The address comes from a user's `photo` and cannot be guessed, so it needs no token.
         */
        get: operations["getPhoto"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/.well-known/jwks.json": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get the keys that check access tokens
         * @description For your own services, under `JWT_ALGORITHM=ES256`. It has the signing key, the next one, and earlier ones whose tokens may still be valid. It is empty until the first key is made.
         */
        get: operations["getKeySet"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/health": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Is the process up?
         * @description Touches no store.
         */
        get: operations["health"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/ready": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Can it serve requests?
         * @description 503 while the database cannot be reached.
         */
        get: operations["ready"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
}
export type webhooks = Record<string, never>;
export interface components {
    schemas: {
        /** @description The shape of every error. */
        Error: {
            error: components["schemas"]["ErrorBody"];
        };
        /** @description What went wrong and where. */
        ErrorBody: {
            code: components["schemas"]["ErrorCode"];
            /** @description For people. The wording may change. */
            message: string;
            /** @description Every faulty field, or null. */
            details: components["schemas"]["FieldError"][] | null;
            /**
             * Format: date-time
             * @example 2027-01-15T09:30:00.000Z
             */
            timestamp: string;
            /** @example /api/v2/tasks */
            path: string;
            /** @description Also in `X-Request-Id` and in the log. */
            requestId: string;
            /** @description Seconds to wait, on 429 and 503. */
            retryAfter?: number;
            /**
             * Format: int64
             * @description With `WRITE_REPEATED`, the number up to which the replica's writes need no sending.
             */
            lastWrite?: number;
            /** @description With `SECOND_FACTOR_REQUIRED`. It is good for five minutes, at `/auth/second-factor` alone. */
            challenge?: string;
        };
        /**
         * @description For programs. New codes may appear.
         *
         *     | Code | Status | Meaning |
         *     |---|---|---|
         *     | `MISSING_FIELD` | 400 | A required field is absent. |
         *     | `INVALID_STATUS` | 400 | Not a task status. |
         *     | `INVALID_PRIORITY` | 400 | Not a task priority. |
         *     | `INVALID_ID` | 400 | An id in the path or query is malformed. |
         *     | `VALIDATION_ERROR` | 400 | Any other bad input; see `details`. |
         *     | `MISSING_IDEMPOTENCY_KEY` | 400 | `Idempotency-Key` is absent, empty or too long. |
         *     | `INVALID_CODE` | 400 | The link or code, mailed or from an authenticator, is wrong, used or expired. |
         *     | `NO_TOKEN` | 401 | The route needs a token. |
         *     | `INVALID_TOKEN` | 401 | The token is malformed, forged, of the wrong kind, or a revoked or expired API token. |
         *     | `ACCESS_TOKEN_EXPIRED` | 401 | Refresh, then retry. |
         *     | `REFRESH_TOKEN_EXPIRED` | 401 | The sign-in is over. Log in again. |
         *     | `INVALID_CREDENTIALS` | 401 | Unknown account, wrong password or refused passkey. |
         *     | `SECOND_FACTOR_REQUIRED` | 401 | Send `challenge` and a code to `/auth/second-factor`. |
         *     | `CHALLENGE_EXPIRED` | 401 | The challenge is unknown, used, expired or out of tries. Start signing in again. |
         *     | `FORBIDDEN` | 403 | The caller may not do this. |
         *     | `FORBIDDEN_HIGH_PRIORITY` | 403 | Creating a `high` task needs premium or admin. |
         *     | `FORBIDDEN_HIGH_PRIORITY_UPDATE` | 403 | Raising a task to `high` needs premium or admin. |
         *     | `EMAIL_NOT_VERIFIED` | 403 | Verify the address first. |
         *     | `ACCOUNT_DEACTIVATED` | 403 | An admin must reactivate the account. |
         *     | `FRESH_SIGN_IN_REQUIRED` | 403 | Log in again, and repeat the request within five minutes. |
         *     | `SECOND_FACTOR_SETUP_REQUIRED` | 403 | Set up an authenticator or a passkey first, or log in with a passkey. |
         *     | `INSUFFICIENT_SCOPE` | 403 | The API token lacks the scope that the message names. |
         *     | `PASSWORD_LOGIN_DISABLED` | 403 | This server takes no passwords. Log in at a provider. |
         *     | `EMAIL_DOMAIN_NOT_ALLOWED` | 403 | The address is not in `ALLOWED_EMAIL_DOMAINS`. |
         *     | `NOT_FOUND` | 404 | It does not exist, or the caller may not read it. |
         *     | `METHOD_NOT_ALLOWED` | 405 | See the `Allow` header. |
         *     | `REQUEST_TIMEOUT` | 408 | The body arrived too slowly. |
         *     | `EMAIL_TAKEN` | 409 | Another account has this address. |
         *     | `USERNAME_TAKEN` | 409 | Another account has this username. |
         *     | `IDEMPOTENCY_KEY_REUSED` | 409 | The key was used with another payload. |
         *     | `IDEMPOTENCY_SCOPE_CONFLICT` | 409 | The key was used on another endpoint. |
         *     | `WRITE_REPEATED` | 409 | The server has had the first write in `Replica-Write` already; see `lastWrite`. |
         *     | `WRONG_USER` | 409 | `Replica-Write` names another user than the caller. |
         *     | `LAST_ADMIN` | 409 | One active admin must remain. |
         *     | `LAST_WAY_IN` | 409 | An account must keep a way to sign in. |
         *     | `LINK_REQUIRED` | 409 | An account has the identity's address. Log in to it another way, and link the identity. |
         *     | `IDENTITY_TAKEN` | 409 | The identity is linked already. |
         *     | `LAST_OWNER` | 409 | A project must keep an owner. |
         *     | `ALREADY_MEMBER` | 409 | The user is in the project or invited to it. |
         *     | `NO_NEXT_OCCURRENCE` | 409 | The task has no occurrence to skip to. |
         *     | `PROJECT_NOT_EMPTY` | 409 | The project holds tasks outside the trash. |
         *     | `CLIENT_ID_TAKEN` | 409 | The caller has created one with this `clientId` already. |
         *     | `LIMIT_REACHED` | 409 | A collection is as large as allowed, a quota is used up, or a request would change or copy too many subtasks. |
         *     | `CURSOR_EXPIRED` | 410 | The sync cursor is over 30 days old, from other `types`, or ahead of a restored database. Start without one. |
         *     | `PRECONDITION_FAILED` | 412 | The task changed since it was read. |
         *     | `PAYLOAD_TOO_LARGE` | 413 | Too many bytes or pixels. |
         *     | `UNSUPPORTED_MEDIA_TYPE` | 415 | The encoding or image format is not accepted. |
         *     | `RANGE_NOT_SATISFIABLE` | 416 | `Range` is malformed, or starts beyond the end of the file. |
         *     | `RATE_LIMIT_EXCEEDED` | 429 | Wait `retryAfter` seconds. |
         *     | `TOO_MANY_WRONG_CODES` | 429 | Give a recovery code, or a new authenticator code after `retryAfter` seconds. |
         *     | `TOO_MANY_STREAMS` | 429 | Close another event stream first. |
         *     | `INTERNAL_ERROR` | 500 | A fault in the server. The log has it under `requestId`. |
         *     | `SERVICE_UNAVAILABLE` | 503 | The database is unreachable or the server is busy. Retry. |
         *     | `STORAGE_FULL` | 503 | The disk is full. Nothing was written. |
         * @example NOT_FOUND
         */
        ErrorCode: string;
        /** @description One faulty field. */
        FieldError: {
            /**
             * @description A parameter, or a path into the body such as `operations[2].task.title`.
             * @example title
             */
            field: string;
            /** @example is required */
            message: string;
        };
        /** @description The reply of an action with nothing to return. */
        Ok: {
            /** @example true */
            ok: boolean;
        };
        /** @description The state of the stores. */
        Readiness: {
            /** @example true */
            ok: boolean;
            /**
             * @description `up`.
             * @example up
             */
            database: string;
            /**
             * @description `up`, or `down` while Redis is away and requests are served from SQL.
             * @example up
             */
            cache: string;
        };
        /**
         * @description What an account may do.
         * @enum {string}
         */
        Role: "user" | "premium" | "admin";
        /**
         * Format: email
         * @description An address. Case and surrounding spaces do not matter.
         * @example ada@example.com
         */
        Email: string;
        /**
         * Format: password
         * @description 8 to 128 characters, all of which count. With `PASSWORD_POLICY=complex` it also needs a lower-case letter, an upper-case letter, a digit and a symbol.
         * @example correct horse battery
         */
        NewPassword: string;
        /**
         * Format: password
         * @description A password to compare.
         * @example correct horse battery
         */
        Password: string;
        /**
         * Format: uuid
         * @description A UUID that the client keeps. A new sign-in from a device replaces the user's earlier one on it.
         */
        Device: string | null;
        /**
         * @description With `cookie`, tokens are set as httpOnly cookies and the body has no refresh token.
         * @default body
         * @enum {string}
         */
        Transport: "body" | "cookie";
        /** @description The last part of the mailed link. */
        MailedToken: string;
        /**
         * @description The six digits from the mail. Needs `email`.
         * @example 042517
         */
        MailedCode: string;
        /**
         * @description The app's own data. Numbers come back digit for digit.
         * @example {}
         */
        Metadata: {
            [key: string]: unknown;
        };
        /**
         * @description Merged into `metadata` by top-level key. A null value removes its key, and null removes all. The result may take 16 KiB as compact JSON.
         * @example {
         *       "pinned": true
         *     }
         */
        MetadataPatch: {
            [key: string]: unknown;
        } | null;
        /** @description An account. Only its holder is shown `metadata`. */
        User: {
            /**
             * Format: int64
             * @example 1
             */
            id: number;
            /** @example ada@example.com */
            email: string;
            /** @example Ada */
            name: string | null;
            /** @example ada */
            username: string | null;
            firstName: string | null;
            lastName: string | null;
            /**
             * @description In E.164 form.
             * @example +442079460000
             */
            phoneNumber: string | null;
            /** @example Europe/London */
            timeZone: string;
            /**
             * @description A cacheable URL for an `<img>`. It changes with the picture.
             * @example http://localhost:3000/photos/default.jpg
             */
            photo: string;
            role: components["schemas"]["Role"];
            /** @description The stored flag. It counts until `subscriptionExpiry`; role `premium` always counts. */
            isPremium: boolean;
            /**
             * Format: date-time
             * @example 2027-01-15T09:30:00.000Z
             */
            subscriptionExpiry: string | null;
            emailVerified: boolean;
            /** @description A new address that has not confirmed yet. */
            pendingEmail: string | null;
            isActive: boolean;
            metadata?: components["schemas"]["Metadata"];
            /**
             * Format: date-time
             * @example 2027-01-15T09:30:00.000Z
             */
            createdAt: string;
            /**
             * Format: date-time
             * @example 2027-01-15T09:30:00.000Z
             */
            updatedAt: string;
        };
        /**
         * @description A new account. `role`, `isPremium` and `subscriptionExpiry` need an admin's token unless they are `user`, false and null.
         * @example {
         *       "email": "ada@example.com",
         *       "password": "correct horse battery",
         *       "name": "Ada"
         *     }
         */
        Registration: {
            email: components["schemas"]["Email"];
            password: components["schemas"]["NewPassword"];
            passwordConfirm?: components["schemas"]["Password"];
            /** @description The name that others see. */
            name?: string | null;
            /** @description Unique whatever its case. */
            username?: string | null;
            firstName?: string | null;
            lastName?: string | null;
            /**
             * Format: phone
             * @description E.164. Spaces, dashes, dots and brackets are dropped.
             * @example +44 20 7946 0000
             */
            phoneNumber?: string | null;
            /**
             * Format: time-zone
             * @description An IANA zone. Null means `UTC`, the default.
             * @example Europe/Berlin
             */
            timeZone?: string | null;
            /** @enum {string|null} */
            role?: "user" | "premium" | "admin" | null;
            isPremium?: boolean | null;
            /**
             * Format: date-time
             * @description When `isPremium` stops counting. Null means never.
             * @example 2027-01-15T09:30:00.000Z
             */
            subscriptionExpiry?: string | null;
            device?: components["schemas"]["Device"];
            transport?: components["schemas"]["Transport"];
            /** @description The last part of an invitation's link. It is spent, and the new user joins its project. */
            invitation?: string | null;
        };
        /**
         * @description Give `email` or `username`.
         * @example {
         *       "email": "ada@example.com",
         *       "password": "correct horse battery"
         *     }
         */
        Login: {
            email?: components["schemas"]["Email"];
            username?: string;
            password: components["schemas"]["Password"];
            device?: components["schemas"]["Device"];
            transport?: components["schemas"]["Transport"];
        };
        /** @description The tokens of a sign-in. */
        Tokens: {
            /** @description A JWT for `Authorization: Bearer`. */
            accessToken: string;
            /** @description A JWT for `/auth/refresh`. Absent when cookies carry it. */
            refreshToken?: string;
            /**
             * @description Seconds until the access token expires.
             * @example 900
             */
            expiresIn: number;
        };
        /** @description An account and its new sign-in. `tokens` is absent when an admin registered someone. */
        SignIn: {
            user: components["schemas"]["User"];
            tokens?: components["schemas"]["Tokens"];
        };
        /** @description Not needed when the `refresh_token` cookie is sent. */
        RefreshTokenInput: {
            refreshToken?: string | null;
        };
        /** @description The account to write to. */
        AddressInput: {
            email: components["schemas"]["Email"];
        };
        /**
         * @description Give `token`, or `email` and `code`.
         * @example {
         *       "email": "ada@example.com",
         *       "code": "042517"
         *     }
         */
        EmailVerification: {
            token?: components["schemas"]["MailedToken"];
            email?: components["schemas"]["Email"];
            code?: components["schemas"]["MailedCode"];
        };
        /**
         * @description Give `token`, or `email` and `code`.
         * @example {
         *       "email": "ada@example.com",
         *       "code": "042517",
         *       "newPassword": "staple battery horse"
         *     }
         */
        PasswordReset: {
            token?: components["schemas"]["MailedToken"];
            email?: components["schemas"]["Email"];
            code?: components["schemas"]["MailedCode"];
            newPassword: components["schemas"]["NewPassword"];
            passwordConfirm?: components["schemas"]["Password"];
        };
        /**
         * @description The old password and the new.
         * @example {
         *       "currentPassword": "correct horse battery",
         *       "newPassword": "staple battery horse"
         *     }
         */
        PasswordChange: {
            currentPassword: components["schemas"]["Password"];
            newPassword: components["schemas"]["NewPassword"];
            passwordConfirm?: components["schemas"]["Password"];
        };
        /**
         * @description Omitted fields are kept, null clears, and read-only fields are ignored.
         * @example {
         *       "name": "Ada",
         *       "timeZone": "Europe/London"
         *     }
         */
        ProfileUpdate: {
            email?: components["schemas"]["Email"];
            currentPassword?: components["schemas"]["Password"];
            /** @description The name that others see. */
            name?: string | null;
            /** @description Unique whatever its case. */
            username?: string | null;
            firstName?: string | null;
            lastName?: string | null;
            /**
             * Format: phone
             * @description E.164. Spaces, dashes, dots and brackets are dropped.
             * @example +44 20 7946 0000
             */
            phoneNumber?: string | null;
            /**
             * Format: time-zone
             * @description An IANA zone. Null means `UTC`, the default.
             * @example Europe/Berlin
             */
            timeZone?: string | null;
            metadata?: components["schemas"]["MetadataPatch"];
            readonly id?: number;
            readonly photo?: string;
            readonly role?: string;
            readonly isPremium?: boolean;
            readonly subscriptionExpiry?: string | null;
            readonly emailVerified?: boolean;
            readonly pendingEmail?: string | null;
            readonly isActive?: boolean;
            readonly createdAt?: string;
            readonly updatedAt?: string;
        };
        /**
         * @description Omitted fields are kept, and read-only fields are ignored.
         * @example {
         *       "role": "premium"
         *     }
         */
        UserUpdate: {
            role?: components["schemas"]["Role"];
            isPremium?: boolean;
            /**
             * Format: date-time
             * @description When `isPremium` stops counting. Null means never.
             * @example 2027-01-15T09:30:00.000Z
             */
            subscriptionExpiry?: string | null;
            isActive?: boolean;
            readonly id?: number;
            readonly email?: string;
            readonly name?: string | null;
            readonly username?: string | null;
            readonly firstName?: string | null;
            readonly lastName?: string | null;
            readonly phoneNumber?: string | null;
            readonly timeZone?: string;
            readonly photo?: string;
            readonly emailVerified?: boolean;
            readonly pendingEmail?: string | null;
            readonly metadata?: Record<string, unknown>;
            readonly createdAt?: string;
            readonly updatedAt?: string;
        };
        /** @description A sign-in. */
        Session: {
            /** Format: uuid */
            id: string;
            /**
             * Format: uuid
             * @description As given at sign-in.
             */
            device: string | null;
            /** @example Chrome on Windows */
            deviceName: string;
            /**
             * @description The address that signed in.
             * @example 203.0.113.7
             */
            ip: string;
            /**
             * Format: date-time
             * @example 2027-01-15T09:30:00.000Z
             */
            createdAt: string;
            /**
             * Format: date-time
             * @description Right to a minute.
             * @example 2027-01-15T09:30:00.000Z
             */
            lastActive: string;
            /** @description Whether this request belongs to it. */
            current: boolean;
        };
        /** @description What a login page should offer. */
        Providers: {
            providers: components["schemas"]["IdentityProvider"][];
            /** @description False under `PASSWORD_LOGIN=false`. */
            passwordLogin: boolean;
        };
        /** @description A place to log in. */
        IdentityProvider: {
            /** @example google */
            name: string;
            /**
             * @description For its button.
             * @example Google
             */
            label: string;
            /**
             * @description Its start, on `PUBLIC_URL`. A login that starts under another host name loses its cookie.
             * @example https://tasks.example.com/api/v1/auth/oidc/google/start
             */
            startUrl: string;
        };
        /** @description The `code` that the browser came back with. */
        SignOnCode: string;
        /** @description The random text behind `codeChallenge`, if the start had one. */
        CodeVerifier: string;
        /** @description What an app holds after a login at a provider. */
        SignOnGrant: {
            code: components["schemas"]["SignOnCode"];
            codeVerifier?: components["schemas"]["CodeVerifier"];
        };
        /** @description `timeZone` and `invitation` count only if the account is new. */
        ProviderLogin: {
            code: components["schemas"]["SignOnCode"];
            codeVerifier?: components["schemas"]["CodeVerifier"];
            device?: components["schemas"]["Device"];
            transport?: components["schemas"]["Transport"];
            /**
             * Format: time-zone
             * @description An IANA zone.
             * @example Europe/Berlin
             */
            timeZone?: string;
            /** @description The last part of an invitation's link. It is spent, and the new user joins its project. */
            invitation?: string;
        };
        /** @description An identity to link. `currentPassword` and `code` are as in `Proof`. */
        IdentityLink: {
            grant: components["schemas"]["SignOnGrant"];
            currentPassword?: components["schemas"]["Password"];
            code?: components["schemas"]["OneTimeCode"];
        };
        /** @description An account at a provider that signs in to yours. */
        Identity: {
            /** Format: int64 */
            id: number;
            /**
             * @description Its name when the identity was last used.
             * @example google
             */
            provider: string;
            /**
             * @description Without a trailing slash.
             * @example https://accounts.google.com
             */
            issuer: string;
            /** @description The provider's id of the account. */
            subject: string;
            /** @description What the provider last gave, verified or not. */
            email: string | null;
            /**
             * Format: date-time
             * @example 2027-01-15T09:30:00.000Z
             */
            createdAt: string;
            /**
             * Format: date-time
             * @example 2027-01-15T09:30:00.000Z
             */
            lastUsedAt: string | null;
        };
        /**
         * @description What an API token may do. New scopes may appear. `tasks:read` and `tasks:write` cover tasks, projects, labels, comments and the feed; `webhooks` works only beside `tasks:read`.
         * @example tasks:read
         */
        Scope: string;
        /**
         * @description Shows afresh that the account is the caller's. Give `currentPassword` if it has one; if not, the sign-in must be under five minutes old. Give `code` too if an authenticator is on.
         * @example {
         *       "currentPassword": "correct horse battery"
         *     }
         */
        Proof: {
            currentPassword?: components["schemas"]["Password"];
            code?: components["schemas"]["OneTimeCode"];
        };
        /**
         * @description From an authenticator app, or a recovery code. It works once. Spaces, dashes and case do not matter.
         * @example 492 039
         */
        OneTimeCode: string;
        /** @description The second step of signing in. */
        SecondFactor: {
            /**
             * @description From `error.challenge`.
             * @example 7TQ2MZK4XW3NB6RDJ5HCVYLPAE
             */
            challenge: string;
            code: components["schemas"]["OneTimeCode"];
        };
        /** @description How an account can prove itself. */
        Factors: {
            /** @description Whether it has a password. */
            password: boolean;
            /** @description Whether an authenticator is on. */
            totp: boolean;
            /** @example 10 */
            recoveryCodesLeft: number;
            /**
             * Format: int64
             * @description How many it has.
             */
            passkeys: number;
            /** @description False on a server without a domain name. */
            passkeysAvailable: boolean;
            /** @description Whether `REQUIRE_SECOND_FACTOR` keeps this sign-in to setting one up. */
            setupRequired: boolean;
        };
        /** @description A secret for six-digit codes that change every 30 seconds. */
        TotpSetup: {
            /**
             * @description In base32, for typing.
             * @example JBSWY3DPEHPK3PXPJBSWY3DPEHPK3PXP
             */
            secret: string;
            /** @description An `otpauth:` link, for an app on the same device. */
            uri: string;
            /** @description The link as a QR code, in a `data:image/png` URL for an `<img>`. */
            qr: string;
        };
        /** @description The code that the app shows for the new secret. */
        TotpConfirmation: {
            code: components["schemas"]["OneTimeCode"];
        };
        /** @description Each stands in for an authenticator's code, once. */
        RecoveryCodes: {
            recoveryCodes: string[];
        };
        /** @description A way to sign in without a name or a password. */
        Passkey: {
            /**
             * Format: int64
             * @example 1
             */
            id: number;
            /** @example Laptop */
            name: string;
            /** @description Whether its provider had backed it up when it was last seen. */
            synced: boolean;
            /**
             * Format: date-time
             * @example 2027-01-15T09:30:00.000Z
             */
            lastUsedAt: string | null;
            /**
             * Format: date-time
             * @example 2027-01-15T09:30:00.000Z
             */
            createdAt: string;
        };
        /**
         * @description What the user calls it.
         * @example Laptop
         */
        PasskeyName: string;
        /** @description What `PublicKeyCredential.toJSON()` gives. Browsers keep adding to it, so unknown members are let through. */
        PasskeyCredential: {
            [key: string]: unknown;
        };
        /** @description A new passkey. Without a `name` it is called after the browser. */
        PasskeyInput: {
            name?: components["schemas"]["PasskeyName"];
            credential: components["schemas"]["PasskeyCredential"];
        };
        /** @description Read-only fields are ignored. */
        PasskeyPatch: {
            name: components["schemas"]["PasskeyName"];
            readonly id?: number;
            readonly synced?: boolean;
            readonly lastUsedAt?: string | null;
            readonly createdAt?: string;
        };
        /** @description A passkey's answer to the options. */
        PasskeyLogin: {
            credential: components["schemas"]["PasskeyCredential"];
            device?: components["schemas"]["Device"];
            transport?: components["schemas"]["Transport"];
        };
        /** @description WebAuthn's `PublicKeyCredentialRequestOptionsJSON`. */
        PasskeyRequestOptions: {
            challenge: string;
            /** @example 300000 */
            timeout: number;
            /** @example tasks.example.com */
            rpId: string;
            /** @example required */
            userVerification: string;
        };
        /** @description WebAuthn's `PublicKeyCredentialCreationOptionsJSON`. */
        PasskeyCreationOptions: {
            challenge: string;
            /** @example 300000 */
            timeout: number;
            rp: components["schemas"]["PasskeyParty"];
            user: components["schemas"]["PasskeyUser"];
            pubKeyCredParams: components["schemas"]["PasskeyAlgorithm"][];
            excludeCredentials: components["schemas"]["PasskeyDescriptor"][];
            authenticatorSelection: components["schemas"]["PasskeySelection"];
            /** @example none */
            attestation: string;
        };
        /** @description The site that a passkey is for. */
        PasskeyParty: {
            /** @example tasks.example.com */
            id: string;
            /** @example Taskwell */
            name: string;
        };
        /** @description The account that a passkey is for. */
        PasskeyUser: {
            id: string;
            /** @example ada@example.com */
            name: string;
            /** @example Ada */
            displayName: string;
        };
        /** @description A kind of key that is accepted, by its COSE number. */
        PasskeyAlgorithm: {
            /** @example public-key */
            type: string;
            /** @example -7 */
            alg: number;
        };
        /** @description A passkey that the account has already. */
        PasskeyDescriptor: {
            /** @example public-key */
            type: string;
            id: string;
            transports: string[];
        };
        /** @description What the authenticator must be able to do. */
        PasskeySelection: {
            /** @example required */
            residentKey: string;
            requireResidentKey: boolean;
            /** @example required */
            userVerification: string;
        };
        /**
         * @description What happened. New types may appear.
         * @example login.succeeded
         */
        SecurityEventType: string;
        /** @description Who did it: the account's `user`, an `admin`, the `operator` at the command line, or someone `anonymous` who did not show that the account is theirs. New kinds may appear. */
        SecurityActor: string;
        /** @description An entry of the security log. */
        SecurityEvent: {
            /**
             * Format: int64
             * @example 1
             */
            id: number;
            type: components["schemas"]["SecurityEventType"];
            /**
             * Format: int64
             * @description The account that it concerns. Null for an unknown or deleted one, and for the installation.
             * @example 1
             */
            userId: number | null;
            actor: components["schemas"]["SecurityActor"];
            /**
             * Format: int64
             * @description The user or admin who did it.
             * @example 1
             */
            actorId: number | null;
            /**
             * @description The client's address. Null for the operator; an admin's is shown only in the whole log.
             * @example 203.0.113.7
             */
            ip: string | null;
            /**
             * @description From the client's `User-Agent`. Null where `ip` is.
             * @example Chrome on Windows
             */
            deviceName: string | null;
            /**
             * @description As in the server's log.
             * @example 8c1f0e52a7b94d36
             */
            requestId: string | null;
            /**
             * @description Depends on the type, and holds no secret. New members may appear.
             * @example {
             *       "method": "password"
             *     }
             */
            details: {
                [key: string]: string;
            };
            /**
             * Format: int64
             * @description Above 1 where a failure was repeated from the same address within an hour.
             * @example 1
             */
            count: number;
            /**
             * Format: date-time
             * @example 2027-01-15T09:30:00.000Z
             */
            createdAt: string;
            /**
             * Format: date-time
             * @description The latest of the `count` times.
             * @example 2027-01-15T09:30:00.000Z
             */
            lastAt: string;
        };
        /** @description A JSON Web Key Set (RFC 7517). */
        KeySet: {
            keys: components["schemas"]["JsonWebKey"][];
        };
        /** @description A public key. */
        JsonWebKey: {
            /** @example EC */
            kty: string;
            /** @example P-256 */
            crv: string;
            /** @example ES256 */
            alg: string;
            /** @example sig */
            use: string;
            /**
             * @description As in a token's header.
             * @example oKIywvGUpTVTyxMQ3bwIIeQUudfr_CkLMjCE19ECD-U
             */
            kid: string;
            /** @example f83OJ3D2xF1Bg8vub9tLe1gHMzV76e8Tus9uPHvRVEU */
            x: string;
            /** @example x_FEzRu9m36HLN_tue659LNpXW6pCyStikYjKIWI5a0 */
            y: string;
        };
        /** @description A credential for scripts. */
        ApiToken: {
            /**
             * Format: int64
             * @example 1
             */
            id: number;
            /** @example nightly report */
            name: string;
            scopes: components["schemas"]["Scope"][];
            /** @description Starts with `twk_`. Only in the reply that creates it. */
            token?: string;
            /**
             * Format: date-time
             * @example 2027-01-15T09:30:00.000Z
             */
            expiresAt: string | null;
            /**
             * Format: date-time
             * @description Right to a minute.
             * @example 2027-01-15T09:30:00.000Z
             */
            lastUsedAt: string | null;
            /**
             * Format: date-time
             * @example 2027-01-15T09:30:00.000Z
             */
            createdAt: string;
        };
        /**
         * @description A new API token.
         * @example {
         *       "name": "nightly report",
         *       "scopes": [
         *         "tasks:read"
         *       ]
         *     }
         */
        ApiTokenInput: {
            name: string;
            scopes: components["schemas"]["Scope"][];
            /**
             * Format: date-time
             * @description In the future. Null means never.
             * @example 2027-01-15T09:30:00.000Z
             */
            expiresAt?: string | null;
        };
        /**
         * @description `json` is complete, and `zip` adds the bytes of attachments. `csv` is a table for spreadsheets, `ics` is iCalendar with a VTODO for each task, and `todotxt` is todo.txt.
         * @enum {string}
         */
        ExportFormat: "json" | "zip" | "csv" | "ics" | "todotxt";
        /** @description A secret address at which calendar apps read a user's due tasks. */
        CalendarLink: {
            /**
             * Format: int64
             * @example 1
             */
            id: number;
            /** @example Tasks */
            name: string;
            /** Format: int64 */
            projectId: number | null;
            /** @description Only in the reply that creates it. */
            url?: string;
            /**
             * Format: date-time
             * @description Right to a minute.
             * @example 2027-01-15T09:30:00.000Z
             */
            lastUsedAt: string | null;
            /**
             * Format: date-time
             * @example 2027-01-15T09:30:00.000Z
             */
            createdAt: string;
        };
        /**
         * @description A new calendar link.
         * @example {
         *       "name": "Tasks"
         *     }
         */
        CalendarLinkInput: {
            /** @description What apps call the calendar. */
            name: string;
            /**
             * Format: int64
             * @description A project that the caller has joined. Without one, the calendar covers their whole feed.
             */
            projectId?: number | null;
        };
        /**
         * @description Sorts in this order. A new task is `pending`.
         * @enum {string}
         */
        TaskStatus: "pending" | "in_progress" | "completed" | "on_hold" | "cancelled";
        /**
         * @description Sorts in this order. A new task is `medium`. Raising one to `high` needs premium or admin, unless the server allows it to everyone.
         * @enum {string}
         */
        TaskPriority: "low" | "medium" | "high";
        /**
         * @description When a successor is due. `schedule`, the default: at the first occurrence after the due date. `today`: at the first after both the due date and today. `completion`: by the rule, counted from the day the task was done. Days go by the task's zone.
         * @enum {string}
         */
        RepeatFrom: "schedule" | "today" | "completion";
        /** @description A task as v1 shows it. */
        TaskSummary: {
            /**
             * Format: int64
             * @example 1
             */
            id: number;
            /** @example Buy milk */
            title: string;
            status: components["schemas"]["TaskStatus"];
        };
        /** @description A task. */
        Task: {
            /**
             * Format: int64
             * @example 1
             */
            id: number;
            /** @example Buy milk */
            title: string;
            description: string | null;
            status: components["schemas"]["TaskStatus"];
            priority: components["schemas"]["TaskPriority"];
            /** @example false */
            isPublic: boolean;
            /**
             * Format: int64
             * @example 1
             */
            ownerId: number;
            /** Format: int64 */
            assignedTo: number | null;
            /**
             * @description A day, or an instant in UTC.
             * @example 2027-03-14
             */
            dueDate: string | null;
            /**
             * @description A day, or an instant in UTC.
             * @example 2027-03-12
             */
            startDate: string | null;
            /**
             * @description The due date that its series gave this task, while it is postponed.
             * @example null
             */
            postponedFrom: string | null;
            /** Format: int64 */
            rank: number | null;
            labels: string[];
            /** Format: int64 */
            projectId: number | null;
            /** Format: int64 */
            sectionId: number | null;
            /** Format: int64 */
            parentId: number | null;
            /** @example FREQ=WEEKLY;BYDAY=MO,WE */
            recurrence: string | null;
            repeatFrom: components["schemas"]["RepeatFrom"];
            /** @example false */
            repeatSubtasks: boolean;
            /** @example UTC */
            timeZone: string;
            /**
             * Format: int64
             * @description The successor that completing this repeating task created.
             */
            nextTaskId: number | null;
            /** @description What its creator chose to call it. */
            clientId: string | null;
            metadata: components["schemas"]["Metadata"];
            counts?: components["schemas"]["TaskCounts"];
            /**
             * Format: date-time
             * @example 2027-01-15T09:30:00.000Z
             */
            completedAt: string | null;
            /**
             * Format: date-time
             * @description When it went to the trash.
             * @example 2027-01-15T09:30:00.000Z
             */
            deletedAt: string | null;
            /**
             * Format: int64
             * @description Grows with every change. The `ETag` is this number in quotes.
             * @example 1
             */
            version: number;
            /**
             * Format: date-time
             * @example 2027-01-15T09:30:00.000Z
             */
            createdAt: string;
            /**
             * Format: date-time
             * @example 2027-01-15T09:30:00.000Z
             */
            updatedAt: string;
        };
        /** @description In a list with `include=counts`. Only what the caller may read is counted. */
        TaskCounts: {
            /**
             * Format: int64
             * @description Those directly below the task, outside the trash.
             */
            subtasks: number;
            /**
             * Format: int64
             * @description Those of them that are completed.
             */
            completedSubtasks: number;
            /**
             * Format: int64
             * @description The comments on the task itself.
             */
            comments: number;
        };
        /** @description A name of the client's choice, such as a UUID, for an object that has no id yet. It is set at creation, never changes, and is unique among what one user creates of a type. Ignored in a body that carries `id`. */
        ClientId: string | null;
        /**
         * Format: int64
         * @description The version last read. The write is refused with 412 when the task has changed since. Ignored on a create.
         */
        TaskVersion: number;
        /**
         * @description Omitted fields are kept, null clears, and read-only fields are ignored.
         * @example {
         *       "status": "in_progress"
         *     }
         */
        TaskPatch: {
            /** @description Counted after trimming. */
            title?: string;
            description?: string | null;
            status?: components["schemas"]["TaskStatus"];
            priority?: components["schemas"]["TaskPriority"];
            /** @description Lets anyone read the task, without its comments. In a project, only an owner may switch it on. */
            isPublic?: boolean;
            /**
             * Format: int64
             * @description An existing user; in a project, a member.
             */
            assignedTo?: number | null;
            /**
             * Format: due-date
             * @description A day (`2027-03-14`) or an ISO 8601 instant with an offset.
             * @example 2027-03-14
             */
            dueDate?: string | null;
            /**
             * Format: due-date
             * @description A day or an instant, like `dueDate`. A successor keeps its distance to the due date.
             * @example 2027-03-12
             */
            startDate?: string | null;
            /**
             * Format: int64
             * @description For ordering by hand.
             */
            rank?: number | null;
            /** @description Replaces the labels. Repeats are dropped. */
            labels?: string[] | null;
            /**
             * Format: int64
             * @description Moving a task in needs the editor role, and moving it out the owner role. Subtasks move with their parent. A task moved out of a project belongs to whoever moved it.
             */
            projectId?: number | null;
            /**
             * Format: int64
             * @description A section of the task's project. A move to another project clears it. A create that carries `id` ignores one of another project.
             */
            sectionId?: number | null;
            /**
             * Format: int64
             * @description A task that the caller may change. A subtask lives in its parent's project, and a tree has at most 5 levels and 1,000 tasks.
             */
            parentId?: number | null;
            /**
             * @description An RFC 5545 rule, daily or slower. Needs `dueDate`. A `DTSTART`, `BYHOUR`, `BYMINUTE` or `BYSECOND` must agree with that, and is then dropped.
             * @example FREQ=WEEKLY;BYDAY=MO,WE
             */
            recurrence?: string | null;
            repeatFrom?: components["schemas"]["RepeatFrom"];
            /** @description Gives a successor pending copies of the subtasks, with their dates moved along. */
            repeatSubtasks?: boolean;
            /**
             * Format: time-zone
             * @description The zone whose local time a recurrence keeps. Null means the owner's, the default.
             * @example Europe/Berlin
             */
            timeZone?: string | null;
            clientId?: components["schemas"]["ClientId"];
            metadata?: components["schemas"]["MetadataPatch"];
            version?: components["schemas"]["TaskVersion"];
            readonly id?: number;
            readonly counts?: Record<string, unknown>;
            readonly ownerId?: number;
            readonly nextTaskId?: number | null;
            readonly postponedFrom?: string | null;
            readonly completedAt?: string | null;
            readonly deletedAt?: string | null;
            readonly createdAt?: string;
            readonly updatedAt?: string;
        };
        /**
         * @description The writable fields of a task, with `title` required.
         * @example {
         *       "title": "Buy milk",
         *       "dueDate": "2027-03-14",
         *       "labels": [
         *         "home"
         *       ]
         *     }
         */
        TaskInput: WithRequired<components["schemas"]["TaskPatch"], "title">;
        /**
         * @description A new status.
         * @example {
         *       "status": "completed"
         *     }
         */
        StatusInput: {
            status: components["schemas"]["TaskStatus"];
            version?: components["schemas"]["TaskVersion"];
        };
        /**
         * @description A new due date for one occurrence.
         * @example {
         *       "dueDate": "2027-03-17"
         *     }
         */
        Postponement: {
            /**
             * Format: due-date
             * @description A day (`2027-03-17`) or an ISO 8601 instant with an offset.
             * @example 2027-03-17
             */
            dueDate: string;
            version?: components["schemas"]["TaskVersion"];
        };
        /** @description One page of tasks. */
        TaskPage: {
            /**
             * @description The page number. Absent on pages reached by `cursor`.
             * @example 1
             */
            page?: number;
            /**
             * @description The most items a page holds.
             * @example 10
             */
            limit: number;
            /**
             * Format: int64
             * @description How many match. Absent with `cursor` or `total=false`.
             * @example 1
             */
            total?: number;
            /**
             * Format: int64
             * @description Absent when `total` is.
             * @example 1
             */
            totalPages?: number;
            /**
             * @description Send as `cursor` for the next page. Null at the end.
             * @example null
             */
            nextCursor: string | null;
            items: components["schemas"]["Task"][];
        };
        /**
         * @description The kind of an operation.
         * @enum {string}
         */
        BatchOp: "create" | "update" | "delete";
        /** @description `create` takes `task` with a title. `update` takes `id` and `task`, as PATCH does. `delete` takes `id` and moves the task to the trash. `clientId` may stand for `id`. */
        BatchOperation: {
            op: components["schemas"]["BatchOp"];
            /** Format: int64 */
            id?: number;
            /** @description That of a task which the caller created, also earlier in this batch. On a create, the new task's. */
            clientId?: string;
            /** @description Names the parent in the same way, instead of `task.parentId`. */
            parentClientId?: string;
            task?: components["schemas"]["TaskPatch"];
            version?: components["schemas"]["TaskVersion"];
        };
        /**
         * @description Writes that succeed or fail together.
         * @example {
         *       "operations": [
         *         {
         *           "op": "create",
         *           "task": {
         *             "title": "Buy milk"
         *           }
         *         },
         *         {
         *           "op": "create",
         *           "task": {
         *             "title": "Buy bread"
         *           }
         *         }
         *       ]
         *     }
         */
        Batch: {
            operations: components["schemas"]["BatchOperation"][];
        };
        /** @description What one operation did. `task` is absent after a delete. */
        BatchResult: {
            op: components["schemas"]["BatchOp"];
            /**
             * Format: int64
             * @example 1
             */
            id: number;
            task?: components["schemas"]["Task"];
        };
        /** @description One result per operation, in order. */
        BatchResults: {
            results: components["schemas"]["BatchResult"][];
        };
        /** @description A label that is in use or has a colour. */
        Label: {
            /**
             * Format: int64
             * @description Its id in the change feed. Null without a colour.
             */
            id: number | null;
            /**
             * @description The colour that the caller gave it.
             * @example #2f855a
             */
            color: string | null;
            /** @example home */
            name: string;
            /**
             * Format: int64
             * @description How many tasks carry it.
             * @example 3
             */
            count: number;
        };
        /** @description A label without its count. The change feed carries those that have a colour. */
        LabelSettings: {
            /**
             * Format: int64
             * @description Outlasts a rename. Null without a colour.
             * @example 1
             */
            id: number | null;
            /** @example home */
            name: string;
            /** @example #2f855a */
            color: string | null;
        };
        /**
         * @description Omitted fields are kept, null clears, and read-only fields are ignored.
         * @example {
         *       "name": "house",
         *       "color": "#2f855a"
         *     }
         */
        LabelPatch: {
            name?: string;
            color?: components["schemas"]["Color"];
            readonly id?: number | null;
            readonly count?: number;
        };
        /** @description One page of labels. */
        LabelPage: {
            /**
             * @description The page number. Absent on pages reached by `cursor`.
             * @example 1
             */
            page?: number;
            /**
             * @description The most items a page holds.
             * @example 10
             */
            limit: number;
            /**
             * Format: int64
             * @description How many match. Absent with `cursor` or `total=false`.
             * @example 1
             */
            total?: number;
            /**
             * Format: int64
             * @description Absent when `total` is.
             * @example 1
             */
            totalPages?: number;
            /**
             * @description Send as `cursor` for the next page. Null at the end.
             * @example null
             */
            nextCursor: string | null;
            items: components["schemas"]["Label"][];
        };
        /**
         * @description `viewer` reads and comments, `editor` also writes tasks, `owner` also manages the project.
         * @enum {string}
         */
        ProjectRole: "viewer" | "editor" | "owner";
        /** @description A shared list of tasks. Someone who is only invited sees its id, its name and their own `role`. */
        Project: {
            /**
             * Format: int64
             * @example 1
             */
            id: number;
            /** @example Launch */
            name: string;
            description: string | null;
            /** @example #2f855a */
            color: string | null;
            /**
             * @description An archived project is read-only.
             * @example false
             */
            archived: boolean;
            /**
             * @description The caller's role: `viewer`, `editor` or `owner`. Null for an admin who is not a member.
             * @example owner
             */
            role: string | null;
            /** @description False until the caller has joined. */
            accepted: boolean;
            /** @description What its creator chose to call it. */
            clientId: string | null;
            metadata: components["schemas"]["Metadata"];
            counts?: components["schemas"]["ProjectCounts"];
            /**
             * Format: date-time
             * @example 2027-01-15T09:30:00.000Z
             */
            createdAt: string | null;
            /**
             * Format: date-time
             * @example 2027-01-15T09:30:00.000Z
             */
            updatedAt: string | null;
        };
        /** @description In a list with `include=counts`. Its tasks outside the trash, subtasks included. */
        ProjectCounts: {
            /**
             * Format: int64
             * @description Neither completed nor cancelled.
             */
            open: number;
            /**
             * Format: int64
             * @description Completed.
             */
            completed: number;
            /**
             * Format: int64
             * @description Open and past due, in the caller's zone.
             */
            overdue: number;
        };
        /**
         * @description A colour as `#rrggbb`.
         * @example #2f855a
         */
        Color: string | null;
        /**
         * @description Omitted fields are kept, null clears, and read-only fields are ignored.
         * @example {
         *       "archived": true
         *     }
         */
        ProjectPatch: {
            name?: string;
            description?: string | null;
            archived?: boolean;
            color?: components["schemas"]["Color"];
            clientId?: components["schemas"]["ClientId"];
            metadata?: components["schemas"]["MetadataPatch"];
            readonly id?: number;
            readonly counts?: Record<string, unknown>;
            readonly role?: string | null;
            readonly accepted?: boolean;
            readonly createdAt?: string | null;
            readonly updatedAt?: string | null;
        };
        /**
         * @description The writable fields of a project, with `name` required.
         * @example {
         *       "name": "Launch"
         *     }
         */
        ProjectInput: WithRequired<components["schemas"]["ProjectPatch"], "name">;
        /** @description One page of projects. */
        ProjectPage: {
            /**
             * @description The page number. Absent on pages reached by `cursor`.
             * @example 1
             */
            page?: number;
            /**
             * @description The most items a page holds.
             * @example 10
             */
            limit: number;
            /**
             * Format: int64
             * @description How many match. Absent with `cursor` or `total=false`.
             * @example 1
             */
            total?: number;
            /**
             * Format: int64
             * @description Absent when `total` is.
             * @example 1
             */
            totalPages?: number;
            /**
             * @description Send as `cursor` for the next page. Null at the end.
             * @example null
             */
            nextCursor: string | null;
            items: components["schemas"]["Project"][];
        };
        /** @description A part of a project, such as a column of its board. */
        Section: {
            /**
             * Format: int64
             * @example 1
             */
            id: number;
            /**
             * Format: int64
             * @example 1
             */
            projectId: number;
            /** @example Doing */
            name: string;
            /** Format: int64 */
            rank: number | null;
            /** @description What its creator chose to call it. */
            clientId: string | null;
            /**
             * Format: date-time
             * @example 2027-01-15T09:30:00.000Z
             */
            createdAt: string;
            /**
             * Format: date-time
             * @example 2027-01-15T09:30:00.000Z
             */
            updatedAt: string;
        };
        /**
         * @description Omitted fields are kept, null clears, and read-only fields are ignored.
         * @example {
         *       "rank": 2
         *     }
         */
        SectionPatch: {
            name?: string;
            /**
             * Format: int64
             * @description For ordering by hand.
             */
            rank?: number | null;
            clientId?: components["schemas"]["ClientId"];
            readonly id?: number;
            readonly projectId?: number;
            readonly createdAt?: string;
            readonly updatedAt?: string;
        };
        /**
         * @description The writable fields of a section, with `name` required.
         * @example {
         *       "name": "Doing"
         *     }
         */
        SectionInput: WithRequired<components["schemas"]["SectionPatch"], "name">;
        /** @description One page of sections. */
        SectionPage: {
            /**
             * @description The page number. Absent on pages reached by `cursor`.
             * @example 1
             */
            page?: number;
            /**
             * @description The most items a page holds.
             * @example 10
             */
            limit: number;
            /**
             * Format: int64
             * @description How many match. Absent with `cursor` or `total=false`.
             * @example 1
             */
            total?: number;
            /**
             * Format: int64
             * @description Absent when `total` is.
             * @example 1
             */
            totalPages?: number;
            /**
             * @description Send as `cursor` for the next page. Null at the end.
             * @example null
             */
            nextCursor: string | null;
            items: components["schemas"]["Section"][];
        };
        /** @description Someone in a project, or invited to it. */
        Member: {
            /**
             * Format: int64
             * @description Names the membership in the change feed. Routes go by `userId`.
             * @example 1
             */
            id: number;
            /**
             * Format: int64
             * @example 1
             */
            projectId: number;
            /** @description What they are invited to. Null once they accept, and so have the project itself. */
            projectName: string | null;
            /**
             * Format: int64
             * @example 2
             */
            userId: number;
            /** @description Null until they accept. */
            name: string | null;
            role: components["schemas"]["ProjectRole"];
            accepted: boolean;
        };
        /**
         * @description Give `userId` or a verified `email`.
         * @example {
         *       "userId": 2,
         *       "role": "editor"
         *     }
         */
        Invitation: {
            /** Format: int64 */
            userId?: number;
            email?: components["schemas"]["Email"];
            role: components["schemas"]["ProjectRole"];
        };
        /**
         * @description A new role.
         * @example {
         *       "role": "viewer"
         *     }
         */
        MemberUpdate: {
            role: components["schemas"]["ProjectRole"];
            readonly userId?: number;
            readonly name?: string | null;
            readonly accepted?: boolean;
        };
        /** @description One page of members. */
        MemberPage: {
            /**
             * @description The page number. Absent on pages reached by `cursor`.
             * @example 1
             */
            page?: number;
            /**
             * @description The most items a page holds.
             * @example 10
             */
            limit: number;
            /**
             * Format: int64
             * @description How many match. Absent with `cursor` or `total=false`.
             * @example 1
             */
            total?: number;
            /**
             * Format: int64
             * @description Absent when `total` is.
             * @example 1
             */
            totalPages?: number;
            /**
             * @description Send as `cursor` for the next page. Null at the end.
             * @example null
             */
            nextCursor: string | null;
            items: components["schemas"]["Member"][];
        };
        /** @description An open invitation of an address to a project. */
        ProjectInvitation: {
            /**
             * Format: int64
             * @example 1
             */
            id: number;
            /**
             * Format: int64
             * @example 1
             */
            projectId: number;
            /** @example bob@example.com */
            email: string;
            role: components["schemas"]["ProjectRole"];
            /**
             * Format: int64
             * @example 1
             */
            inviterId: number;
            /**
             * @description Only in the reply that creates it. Whoever holds it can join.
             * @example http://localhost:3000/accept-invitation/TOKEN
             */
            link?: string;
            /**
             * Format: date-time
             * @example 2027-01-15T09:30:00.000Z
             */
            createdAt: string;
            /**
             * Format: date-time
             * @example 2027-01-29T09:30:00.000Z
             */
            expiresAt: string;
        };
        /**
         * @description Whom to invite, and as what.
         * @example {
         *       "email": "bob@example.com",
         *       "role": "editor"
         *     }
         */
        ProjectInvitationInput: {
            email: components["schemas"]["Email"];
            role: components["schemas"]["ProjectRole"];
        };
        /** @description One page of invitations. */
        ProjectInvitationPage: {
            /**
             * @description The page number. Absent on pages reached by `cursor`.
             * @example 1
             */
            page?: number;
            /**
             * @description The most items a page holds.
             * @example 10
             */
            limit: number;
            /**
             * Format: int64
             * @description How many match. Absent with `cursor` or `total=false`.
             * @example 1
             */
            total?: number;
            /**
             * Format: int64
             * @description Absent when `total` is.
             * @example 1
             */
            totalPages?: number;
            /**
             * @description Send as `cursor` for the next page. Null at the end.
             * @example null
             */
            nextCursor: string | null;
            items: components["schemas"]["ProjectInvitation"][];
        };
        /** @description Names an invitation by its link. */
        InvitationToken: {
            token: components["schemas"]["MailedToken"];
        };
        /** @description Who the caller is, and what time it is for them. */
        Whoami: {
            /**
             * Format: int64
             * @description The user's id.
             * @example 1
             */
            id: number;
            /**
             * @description The zone in their profile.
             * @example Europe/Berlin
             */
            timeZone: string;
            /**
             * @description The date in that zone.
             * @example 2027-01-15
             */
            today: string;
            /**
             * @description Its day of the week, in English.
             * @example Friday
             */
            weekday: string;
            /**
             * Format: date-time
             * @example 2027-01-15T09:30:00.000Z
             */
            now: string;
            /**
             * @description The zone's offset at this instant.
             * @example +01:00
             */
            utcOffset: string;
        };
        /** @description What those who share a project see of each other. */
        Person: {
            /**
             * Format: int64
             * @description The user's id.
             * @example 1
             */
            id: number;
            /** @example Ada */
            name: string | null;
            /** @example ada */
            username: string | null;
            /**
             * @description A cacheable URL for an `<img>`. It changes with the picture.
             * @example http://localhost:3000/photos/default.jpg
             */
            photo: string;
        };
        /** @description One page of people. */
        PersonPage: {
            /**
             * @description The page number. Absent on pages reached by `cursor`.
             * @example 1
             */
            page?: number;
            /**
             * @description The most items a page holds.
             * @example 10
             */
            limit: number;
            /**
             * Format: int64
             * @description How many match. Absent with `cursor` or `total=false`.
             * @example 1
             */
            total?: number;
            /**
             * Format: int64
             * @description Absent when `total` is.
             * @example 1
             */
            totalPages?: number;
            /**
             * @description Send as `cursor` for the next page. Null at the end.
             * @example null
             */
            nextCursor: string | null;
            items: components["schemas"]["Person"][];
        };
        /** @description A file on a task. */
        Attachment: {
            /**
             * Format: int64
             * @example 1
             */
            id: number;
            /**
             * Format: int64
             * @example 1
             */
            taskId: number;
            /**
             * Format: int64
             * @description Whose quota it counts against. Null once that account is deleted.
             * @example 1
             */
            uploaderId: number | null;
            /** @example receipt.pdf */
            name: string;
            /**
             * Format: int64
             * @description In bytes.
             * @example 1024
             */
            size: number;
            /**
             * @description For a picture that is shown inline, what its bytes say. Otherwise what the uploader said.
             * @example application/pdf
             */
            contentType: string;
            /**
             * @description Of the bytes, in hexadecimal.
             * @example 5f70bf18a086007016e948b04aed3b82103a36bea41755b6cddfaf10ace3c6ef
             */
            sha256: string;
            /**
             * Format: date-time
             * @example 2027-01-15T09:30:00.000Z
             */
            createdAt: string;
            /**
             * @description Serves the file without a token for 10 to 15 minutes. The change feed leaves it out.
             * @example https://tasks.example.com/api/v2/attachments/1/content?signature=3q2-7w
             */
            url: string;
        };
        /** @description One page of attachments. */
        AttachmentPage: {
            /**
             * @description The page number. Absent on pages reached by `cursor`.
             * @example 1
             */
            page?: number;
            /**
             * @description The most items a page holds.
             * @example 10
             */
            limit: number;
            /**
             * Format: int64
             * @description How many match. Absent with `cursor` or `total=false`.
             * @example 1
             */
            total?: number;
            /**
             * Format: int64
             * @description Absent when `total` is.
             * @example 1
             */
            totalPages?: number;
            /**
             * @description Send as `cursor` for the next page. Null at the end.
             * @example null
             */
            nextCursor: string | null;
            items: components["schemas"]["Attachment"][];
        };
        /** @description A file that is being imported, or has been. */
        Import: {
            /**
             * Format: int64
             * @example 1
             */
            id: number;
            /**
             * @description From `running` to `done` or `failed`; once deleted, from `undoing` to `undone`.
             * @example done
             */
            status: string;
            /**
             * @description New formats may appear.
             * @example todoist
             */
            format: string;
            /**
             * @description As it was sent, which may be empty.
             * @example Garden.csv
             */
            fileName: string;
            /**
             * Format: int64
             * @description The project that was chosen for all its tasks.
             * @example null
             */
            projectId: number | null;
            dryRun: boolean;
            /**
             * @description What `created` and `skipped` add up to in the end.
             * @example 12
             */
            total: number;
            /**
             * @description The tasks made so far, or that a dry run would make.
             * @example 11
             */
            created: number;
            /**
             * @description The tasks that were imported before, and the records that make none.
             * @example 1
             */
            skipped: number;
            warnings: components["schemas"]["ImportWarning"][];
            /**
             * @description Why it failed. What it had made by then stays.
             * @example null
             */
            error: string | null;
            /**
             * Format: date-time
             * @example 2027-01-15T09:30:00.000Z
             */
            createdAt: string;
        };
        /** @description Something that was changed, moved or left out. */
        ImportWarning: {
            /**
             * @description Counts from 1, and is 0 where no one line is meant.
             * @example 7
             */
            line: number;
            /** @example Skipped: it has no title. */
            message: string;
        };
        /** @description One page of imports. */
        ImportPage: {
            /**
             * @description The page number. Absent on pages reached by `cursor`.
             * @example 1
             */
            page?: number;
            /**
             * @description The most items a page holds.
             * @example 10
             */
            limit: number;
            /**
             * Format: int64
             * @description How many match. Absent with `cursor` or `total=false`.
             * @example 1
             */
            total?: number;
            /**
             * Format: int64
             * @description Absent when `total` is.
             * @example 1
             */
            totalPages?: number;
            /**
             * @description Send as `cursor` for the next page. Null at the end.
             * @example null
             */
            nextCursor: string | null;
            items: components["schemas"]["Import"][];
        };
        /** @description One write to a task. */
        Activity: {
            /**
             * Format: int64
             * @description Unique and stable, but no guide to the order. A creation has the task's id, negated.
             * @example 1
             */
            id: number;
            /**
             * Format: int64
             * @example 1
             */
            taskId: number;
            /**
             * Format: int64
             * @description Null once the account is deleted, and for a creator who is not known.
             * @example 1
             */
            actorId: number | null;
            /**
             * @description New actions may appear. `deleted` is a move to the trash.
             * @example updated
             */
            action: string;
            /** @description Empty for a creation. */
            changes: components["schemas"]["FieldChange"][];
            /**
             * Format: date-time
             * @example 2027-01-15T09:30:00.000Z
             */
            createdAt: string;
        };
        /** @description A field's values as the task shows them, but `metadata` with only the keys that differ. Text beyond 255 characters is cut and ends in `…`, and longer `metadata` becomes such text. */
        FieldChange: {
            /** @example title */
            field: string;
            from: components["schemas"]["FieldValue"];
            to: components["schemas"]["FieldValue"];
        };
        /**
         * @description The value of a task's field, before or after a change.
         * @example Buy milk
         */
        FieldValue: (string | null) | number | boolean | string[] | {
            [key: string]: unknown;
        };
        /** @description One page of history. */
        ActivityPage: {
            /**
             * @description The page number. Absent on pages reached by `cursor`.
             * @example 1
             */
            page?: number;
            /**
             * @description The most items a page holds.
             * @example 10
             */
            limit: number;
            /**
             * Format: int64
             * @description How many match. Absent with `cursor` or `total=false`.
             * @example 1
             */
            total?: number;
            /**
             * Format: int64
             * @description Absent when `total` is.
             * @example 1
             */
            totalPages?: number;
            /**
             * @description Send as `cursor` for the next page. Null at the end.
             * @example null
             */
            nextCursor: string | null;
            items: components["schemas"]["Activity"][];
        };
        /** @description A remark on a task. */
        Comment: {
            /**
             * Format: int64
             * @example 1
             */
            id: number;
            /**
             * Format: int64
             * @example 1
             */
            taskId: number;
            /**
             * Format: int64
             * @description Null once the author's account is deleted.
             * @example 1
             */
            authorId: number | null;
            /** @example Oat milk, please. */
            body: string;
            /** @description What its creator chose to call it. */
            clientId: string | null;
            /**
             * Format: date-time
             * @example 2027-01-15T09:30:00.000Z
             */
            createdAt: string;
            /**
             * Format: date-time
             * @example 2027-01-15T09:30:00.000Z
             */
            updatedAt: string;
        };
        /**
         * @description The text of a comment. Read-only fields are ignored.
         * @example {
         *       "body": "Oat milk, please."
         *     }
         */
        CommentInput: {
            /** @description Kept as sent. */
            body: string;
            clientId?: components["schemas"]["ClientId"];
            readonly id?: number;
            readonly taskId?: number;
            readonly authorId?: number | null;
            readonly createdAt?: string;
            readonly updatedAt?: string;
        };
        /** @description One page of comments. */
        CommentPage: {
            /**
             * @description The page number. Absent on pages reached by `cursor`.
             * @example 1
             */
            page?: number;
            /**
             * @description The most items a page holds.
             * @example 10
             */
            limit: number;
            /**
             * Format: int64
             * @description How many match. Absent with `cursor` or `total=false`.
             * @example 1
             */
            total?: number;
            /**
             * Format: int64
             * @description Absent when `total` is.
             * @example 1
             */
            totalPages?: number;
            /**
             * @description Send as `cursor` for the next page. Null at the end.
             * @example null
             */
            nextCursor: string | null;
            items: components["schemas"]["Comment"][];
        };
        /**
         * @description A type of object in the change feed. New types may appear.
         * @example task
         */
        FeedType: string;
        /** @description Store `data` under `type` and `id`, or drop that entry when `deleted` is true. */
        Change: {
            /**
             * @description One of the `types` asked for. Skip types that you do not know.
             * @example task
             */
            type: string;
            /**
             * Format: int64
             * @example 1
             */
            id: number;
            /** @description It is gone, trashed, or no longer shared with the caller. */
            deleted: boolean;
            /** @description The object as it is now, such as a `Task`. Null when `deleted`. */
            data: {
                [key: string]: unknown;
            } | null;
        };
        /** @description A stretch of the change feed. */
        ChangePage: {
            changes: components["schemas"]["Change"][];
            /** @description Keep it, and send it with the next call. */
            cursor: string;
            /** @description Call again at once. */
            hasMore: boolean;
        };
        /** @description One user's wish to be told of a task. It has either `at` or `minutesBefore`. */
        Reminder: {
            /**
             * Format: int64
             * @example 1
             */
            id: number;
            /**
             * Format: int64
             * @example 1
             */
            taskId: number;
            /**
             * Format: date-time
             * @example 2027-01-15T09:30:00.000Z
             */
            at: string | null;
            /** @example null */
            minutesBefore: number | null;
            /**
             * Format: date-time
             * @description When it will fire. Null while nothing is to come.
             * @example 2027-01-15T09:30:00.000Z
             */
            nextAt: string | null;
            /**
             * Format: date-time
             * @example 2027-01-15T09:30:00.000Z
             */
            createdAt: string;
        };
        /**
         * @description Either `at` or `minutesBefore`. Read-only fields are ignored.
         * @example {
         *       "minutesBefore": 30
         *     }
         */
        ReminderInput: {
            /**
             * Format: date-time
             * @description A fixed instant. One that has passed fires at once.
             * @example 2027-03-14T09:00:00Z
             */
            at?: string | null;
            /** @description Counted from the due date or, for an all-day task, from 09:00 in the caller's zone. It follows the due date and passes to the task's successor. */
            minutesBefore?: number | null;
            readonly id?: number;
            readonly taskId?: number;
            readonly nextAt?: string | null;
            readonly createdAt?: string;
        };
        /** @description One page of reminders. */
        ReminderPage: {
            /**
             * @description The page number. Absent on pages reached by `cursor`.
             * @example 1
             */
            page?: number;
            /**
             * @description The most items a page holds.
             * @example 10
             */
            limit: number;
            /**
             * Format: int64
             * @description How many match. Absent with `cursor` or `total=false`.
             * @example 1
             */
            total?: number;
            /**
             * Format: int64
             * @description Absent when `total` is.
             * @example 1
             */
            totalPages?: number;
            /**
             * @description Send as `cursor` for the next page. Null at the end.
             * @example null
             */
            nextCursor: string | null;
            items: components["schemas"]["Reminder"][];
        };
        /**
         * @description Why a notification was made. New types may appear.
         * @example assigned
         */
        NotificationType: string;
        /** @description Something that the caller should know of. */
        Notification: {
            /**
             * Format: int64
             * @example 1
             */
            id: number;
            type: components["schemas"]["NotificationType"];
            /**
             * Format: int64
             * @description Null for an invitation. Of several tasks in a batch, the first.
             * @example 1
             */
            taskId: number | null;
            /**
             * Format: int64
             * @description The task's project, or the one that the caller is invited to.
             * @example 1
             */
            projectId: number | null;
            /**
             * Format: int64
             * @description Who caused it. Null for a reminder, and once that account is deleted.
             * @example 1
             */
            actorId: number | null;
            /**
             * Format: date-time
             * @example 2027-01-15T09:30:00.000Z
             */
            createdAt: string;
            /**
             * Format: date-time
             * @example 2027-01-15T09:30:00.000Z
             */
            readAt: string | null;
        };
        /** @description One page of notifications. */
        NotificationPage: {
            /**
             * @description The page number. Absent on pages reached by `cursor`.
             * @example 1
             */
            page?: number;
            /**
             * @description The most items a page holds.
             * @example 10
             */
            limit: number;
            /**
             * Format: int64
             * @description How many match. Absent with `cursor` or `total=false`.
             * @example 1
             */
            total?: number;
            /**
             * Format: int64
             * @description Absent when `total` is.
             * @example 1
             */
            totalPages?: number;
            /**
             * @description Send as `cursor` for the next page. Null at the end.
             * @example null
             */
            nextCursor: string | null;
            items: components["schemas"]["Notification"][];
        };
        /**
         * @description Either `ids` or `all: true`.
         * @example {
         *       "all": true
         *     }
         */
        NotificationSelection: {
            ids?: number[];
            all?: boolean;
        };
        /** @description How the caller is notified, besides in the app. */
        NotificationSettings: {
            mail: components["schemas"]["MailedTypes"];
        };
        /** @description Whether each type of notification is also mailed. */
        MailedTypes: {
            reminder: boolean;
            assigned: boolean;
            comment: boolean;
            mentioned: boolean;
            invited: boolean;
        };
        /**
         * @description Omitted fields are kept.
         * @example {
         *       "mail": {
         *         "mentioned": true
         *       }
         *     }
         */
        NotificationSettingsPatch: {
            mail?: components["schemas"]["MailedTypesPatch"];
        };
        /** @description Omitted types are kept. */
        MailedTypesPatch: {
            reminder?: boolean;
            assigned?: boolean;
            comment?: boolean;
            mentioned?: boolean;
            invited?: boolean;
        };
        /**
         * @description What a webhook reports. New types may appear.
         * @example task.created
         */
        EventType: string;
        /** @description A URL that is told of events in its owner's feed. */
        Webhook: {
            /**
             * Format: int64
             * @example 1
             */
            id: number;
            /**
             * @description Never holds the credentials that it was given with.
             * @example https://hooks.example.com/taskwell
             */
            url: string;
            events: components["schemas"]["EventType"][];
            active: boolean;
            /** @description Why the server switched it off. */
            disabledReason: string | null;
            /** @description The Standard Webhooks signing secret. Only in the reply that creates it. */
            secret?: string;
            /**
             * Format: date-time
             * @example 2027-01-15T09:30:00.000Z
             */
            createdAt: string;
            /**
             * Format: date-time
             * @example 2027-01-15T09:30:00.000Z
             */
            updatedAt: string;
        };
        /**
         * @description Omitted fields are kept, and read-only fields are ignored.
         * @example {
         *       "active": true
         *     }
         */
        WebhookPatch: {
            /** @description A public http or https URL. Credentials in it (`https://user:password@host`) are sent as Basic auth and never shown again. They are kept if the URL is sent back as it was fetched, and dropped with any other. */
            url?: string;
            events?: components["schemas"]["EventType"][];
            /** @description Switching it off drops waiting deliveries. */
            active?: boolean;
            readonly id?: number;
            readonly disabledReason?: string | null;
            readonly secret?: string;
            readonly createdAt?: string;
            readonly updatedAt?: string;
        };
        /**
         * @description The writable fields of a webhook, with `url` and `events` required.
         * @example {
         *       "url": "https://hooks.example.com/taskwell",
         *       "events": [
         *         "task.completed"
         *       ]
         *     }
         */
        WebhookInput: WithRequired<components["schemas"]["WebhookPatch"], "url" | "events">;
        /** @description One page of webhooks. */
        WebhookPage: {
            /**
             * @description The page number. Absent on pages reached by `cursor`.
             * @example 1
             */
            page?: number;
            /**
             * @description The most items a page holds.
             * @example 10
             */
            limit: number;
            /**
             * Format: int64
             * @description How many match. Absent with `cursor` or `total=false`.
             * @example 1
             */
            total?: number;
            /**
             * Format: int64
             * @description Absent when `total` is.
             * @example 1
             */
            totalPages?: number;
            /**
             * @description Send as `cursor` for the next page. Null at the end.
             * @example null
             */
            nextCursor: string | null;
            items: components["schemas"]["Webhook"][];
        };
        /** @description One event on its way to a webhook. */
        Delivery: {
            /** @description The `webhook-id` header, the same on every attempt. */
            id: string;
            event: components["schemas"]["EventType"];
            /**
             * @description `pending`, `delivered` or `failed`.
             * @example delivered
             */
            status: string;
            /** @example 1 */
            attempts: number;
            /**
             * @description Of the last attempt.
             * @example 200
             */
            responseStatus: number | null;
            /** @description Why the last attempt failed. */
            error: string | null;
            /**
             * Format: date-time
             * @example 2027-01-15T09:30:00.000Z
             */
            nextAttemptAt: string | null;
            /**
             * Format: date-time
             * @example 2027-01-15T09:30:00.000Z
             */
            createdAt: string;
        };
        /** @description One page of deliveries. */
        DeliveryPage: {
            /**
             * @description The page number. Absent on pages reached by `cursor`.
             * @example 1
             */
            page?: number;
            /**
             * @description The most items a page holds.
             * @example 10
             */
            limit: number;
            /**
             * Format: int64
             * @description How many match. Absent with `cursor` or `total=false`.
             * @example 1
             */
            total?: number;
            /**
             * Format: int64
             * @description Absent when `total` is.
             * @example 1
             */
            totalPages?: number;
            /**
             * @description Send as `cursor` for the next page. Null at the end.
             * @example null
             */
            nextCursor: string | null;
            items: components["schemas"]["Delivery"][];
        };
    };
    responses: {
        /** @description The input is faulty. `details` names each field. */
        BadRequest: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "error": {
                 *         "code": "MISSING_FIELD",
                 *         "message": "title is required.",
                 *         "details": [
                 *           {
                 *             "field": "title",
                 *             "message": "is required"
                 *           }
                 *         ],
                 *         "timestamp": "2027-01-15T09:30:00.000Z",
                 *         "path": "/api/v2/tasks",
                 *         "requestId": "5f0c7a1e9b3d4c28"
                 *       }
                 *     }
                 */
                "application/json": components["schemas"]["Error"];
            };
        };
        /** @description The token or password is missing, wrong or expired. */
        Unauthorized: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "error": {
                 *         "code": "ACCESS_TOKEN_EXPIRED",
                 *         "message": "The access token has expired. Refresh it and try again.",
                 *         "details": null,
                 *         "timestamp": "2027-01-15T09:30:00.000Z",
                 *         "path": "/api/v2/tasks",
                 *         "requestId": "5f0c7a1e9b3d4c28"
                 *       }
                 *     }
                 */
                "application/json": components["schemas"]["Error"];
            };
        };
        /** @description The caller may not do this. */
        Forbidden: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "error": {
                 *         "code": "FORBIDDEN",
                 *         "message": "You may read this task but not change it.",
                 *         "details": null,
                 *         "timestamp": "2027-01-15T09:30:00.000Z",
                 *         "path": "/api/v2/tasks/1",
                 *         "requestId": "5f0c7a1e9b3d4c28"
                 *       }
                 *     }
                 */
                "application/json": components["schemas"]["Error"];
            };
        };
        /** @description It does not exist, or the caller may not read it. */
        NotFound: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "error": {
                 *         "code": "NOT_FOUND",
                 *         "message": "There is no such task.",
                 *         "details": null,
                 *         "timestamp": "2027-01-15T09:30:00.000Z",
                 *         "path": "/api/v2/tasks/1",
                 *         "requestId": "5f0c7a1e9b3d4c28"
                 *       }
                 *     }
                 */
                "application/json": components["schemas"]["Error"];
            };
        };
        /** @description The body arrived too slowly. */
        RequestTimeout: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "error": {
                 *         "code": "REQUEST_TIMEOUT",
                 *         "message": "The request body did not arrive in time. Send it again.",
                 *         "details": null,
                 *         "timestamp": "2027-01-15T09:30:00.000Z",
                 *         "path": "/api/v2/tasks",
                 *         "requestId": "5f0c7a1e9b3d4c28"
                 *       }
                 *     }
                 */
                "application/json": components["schemas"]["Error"];
            };
        };
        /** @description The request clashes with the present state. `code` says how. */
        Conflict: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "error": {
                 *         "code": "IDEMPOTENCY_KEY_REUSED",
                 *         "message": "This Idempotency-Key was used with another payload. Use a new key.",
                 *         "details": null,
                 *         "timestamp": "2027-01-15T09:30:00.000Z",
                 *         "path": "/api/v2/tasks",
                 *         "requestId": "5f0c7a1e9b3d4c28"
                 *       }
                 *     }
                 */
                "application/json": components["schemas"]["Error"];
            };
        };
        /** @description The cursor is over 30 days old, from other `types`, or ahead of a database that was restored from a backup. */
        Gone: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "error": {
                 *         "code": "CURSOR_EXPIRED",
                 *         "message": "This cursor is over 30 days old. Drop your copy and sync without a cursor.",
                 *         "details": null,
                 *         "timestamp": "2027-01-15T09:30:00.000Z",
                 *         "path": "/api/v2/sync",
                 *         "requestId": "5f0c7a1e9b3d4c28"
                 *       }
                 *     }
                 */
                "application/json": components["schemas"]["Error"];
            };
        };
        /** @description The file or, with 206, the stretch that `Content-Range` names. PNG, JPEG, GIF, WebP and AVIF pictures are shown inline, and all else is a download. */
        AttachmentContent: {
            headers: {
                /** @description The file's `sha256`, in quotes. */
                ETag: string;
                /** @description `inline` or `attachment`, with the name in `filename*`. */
                "Content-Disposition": string;
                /** @description With 206, the stretch and the size of the whole. */
                "Content-Range"?: string;
                [name: string]: unknown;
            };
            content: {
                "*/*": Blob;
            };
        };
        /** @description The file, streamed. */
        ExportFile: {
            headers: {
                /** @description `attachment`, with a name for the file. */
                "Content-Disposition": string;
                [name: string]: unknown;
            };
            content: {
                "*/*": Blob;
            };
        };
        /** @description The range is malformed, or starts beyond the end of the file. */
        RangeNotSatisfiable: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "error": {
                 *         "code": "RANGE_NOT_SATISFIABLE",
                 *         "message": "The Range is malformed, or lies outside the file's 1024 bytes.",
                 *         "details": null,
                 *         "timestamp": "2027-01-15T09:30:00.000Z",
                 *         "path": "/api/v2/tasks/1/attachments/1/content",
                 *         "requestId": "5f0c7a1e9b3d4c28"
                 *       }
                 *     }
                 */
                "application/json": components["schemas"]["Error"];
            };
        };
        /** @description The task changed since it was read. */
        PreconditionFailed: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "error": {
                 *         "code": "PRECONDITION_FAILED",
                 *         "message": "The task has changed since you read it. Fetch it again.",
                 *         "details": null,
                 *         "timestamp": "2027-01-15T09:30:00.000Z",
                 *         "path": "/api/v2/tasks/1",
                 *         "requestId": "5f0c7a1e9b3d4c28"
                 *       }
                 *     }
                 */
                "application/json": components["schemas"]["Error"];
            };
        };
        /** @description Too many bytes or pixels. */
        PayloadTooLarge: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "error": {
                 *         "code": "PAYLOAD_TOO_LARGE",
                 *         "message": "The request body is over 1 MiB.",
                 *         "details": null,
                 *         "timestamp": "2027-01-15T09:30:00.000Z",
                 *         "path": "/api/v2/tasks",
                 *         "requestId": "5f0c7a1e9b3d4c28"
                 *       }
                 *     }
                 */
                "application/json": components["schemas"]["Error"];
            };
        };
        /** @description The encoding or image format is not accepted. */
        UnsupportedMediaType: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "error": {
                 *         "code": "UNSUPPORTED_MEDIA_TYPE",
                 *         "message": "The body is UTF-16. Send JSON as UTF-8.",
                 *         "details": null,
                 *         "timestamp": "2027-01-15T09:30:00.000Z",
                 *         "path": "/api/v2/tasks",
                 *         "requestId": "5f0c7a1e9b3d4c28"
                 *       }
                 *     }
                 */
                "application/json": components["schemas"]["Error"];
            };
        };
        /** @description A budget is spent. */
        TooManyRequests: {
            headers: {
                "Retry-After": components["headers"]["Retry-After"];
                "X-RateLimit-Limit": components["headers"]["X-RateLimit-Limit"];
                "X-RateLimit-Remaining": components["headers"]["X-RateLimit-Remaining"];
                "X-RateLimit-Reset": components["headers"]["X-RateLimit-Reset"];
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "error": {
                 *         "code": "RATE_LIMIT_EXCEEDED",
                 *         "message": "Too many requests. Try again in 42 seconds.",
                 *         "details": null,
                 *         "timestamp": "2027-01-15T09:30:00.000Z",
                 *         "path": "/api/v2/tasks",
                 *         "requestId": "5f0c7a1e9b3d4c28",
                 *         "retryAfter": 42
                 *       }
                 *     }
                 */
                "application/json": components["schemas"]["Error"];
            };
        };
        /** @description A fault in the server. */
        InternalError: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "error": {
                 *         "code": "INTERNAL_ERROR",
                 *         "message": "Something went wrong on the server.",
                 *         "details": null,
                 *         "timestamp": "2027-01-15T09:30:00.000Z",
                 *         "path": "/api/v2/tasks",
                 *         "requestId": "5f0c7a1e9b3d4c28"
                 *       }
                 *     }
                 */
                "application/json": components["schemas"]["Error"];
            };
        };
        /** @description The database is unreachable or full, or the server is busy. */
        Unavailable: {
            headers: {
                "Retry-After": components["headers"]["Retry-After"];
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "error": {
                 *         "code": "SERVICE_UNAVAILABLE",
                 *         "message": "The database cannot be reached. Try again shortly.",
                 *         "details": null,
                 *         "timestamp": "2027-01-15T09:30:00.000Z",
                 *         "path": "/api/v2/tasks",
                 *         "requestId": "5f0c7a1e9b3d4c28",
                 *         "retryAfter": 2
                 *       }
                 *     }
                 */
                "application/json": components["schemas"]["Error"];
            };
        };
    };
    parameters: {
        /** @description The object's id. */
        Id: number;
        /** @description The invitation's id. */
        InvitationId: number;
        /** @description The member's user id. */
        UserId: number;
        /** @description The comment's id. */
        CommentId: number;
        /** @description The section's id. */
        SectionId: number;
        /** @description The reminder's id. */
        ReminderId: number;
        /** @description The attachment's id. */
        AttachmentId: number;
        /** @description Ids of attachments, with commas. */
        AttachmentIds: number[];
        /** @description The kind of file. The default is `json`. */
        FormatOfExport: components["schemas"]["ExportFormat"];
        /** @description From a calendar link's `url`. */
        CalendarSecret: string;
        /** @description From an attachment's `url`. */
        Signature: string;
        /** @description One stretch of the file, such as `bytes=1000-`. A request for several gets the whole file. */
        Range: string;
        /** @description The `ETag` of the part already held. With any other, `Range` is ignored. */
        IfRange: string;
        /** @description The sign-in's id. */
        SessionId: string;
        /** @description From a user's `photo`. */
        PhotoName: string;
        /** @description A fresh value, such as a UUID, for each new request. Send the same one on a retry and the work is done once. */
        IdempotencyKey: string;
        /** @description Makes a retry safe, as on a task create. */
        OptionalIdempotencyKey: string;
        /** @description Makes a queued write take effect once, however late it is repeated: `user:replica:number`, or for a batch `user:replica:first-last`. The replica chooses its name, and numbers its writes in rising order. A request that does not start above its last number is 409 `WRITE_REPEATED`. The refusal of a single write spends its number too, and is given again to a repeat. `Idempotency-Key` has no effect beside it. */
        ReplicaWrite: string;
        /** @description The task's `ETag` as last read. The write is refused with 412 when it is stale. */
        IfMatch: string;
        /** @description The `ETag` already held. The reply is 304 while it is current. */
        IfNoneMatch: string;
        /** @description The page number. */
        Page: number;
        /** @description The most items on a page. */
        LimitV1: number;
        /** @description The most items on a page. */
        Limit: number;
        /** @description The `nextCursor` of the previous page. Send the same filters and sort with it, and no `page`. */
        Cursor: string;
        /** @description `false` leaves out the totals and saves counting. */
        Total: boolean;
        /** @description One status, or several with commas. */
        Status: components["schemas"]["TaskStatus"][];
        /** @description One priority, or several with commas. */
        Priority: components["schemas"]["TaskPriority"][];
        /** @description A user's id, or `me`. */
        AssignedTo: string;
        /** @description A user's id, or `me`. */
        OwnerId: string;
        /** @description Only public, or only private, tasks. */
        IsPublic: boolean;
        /** @description Up to three `field:direction` keys with commas, such as `priority:desc,dueDate:asc`. Fields: `createdAt`, `updatedAt`, `title` (ignoring case and accents), `priority`, `status`, `dueDate`, `rank`. The direction is `asc` when left out. Nulls come last in both directions. */
        Sort: string;
        /** @description The exact title, case included. */
        Title: string;
        /** @description Words that must all occur in the title or description, ignoring case and accents. */
        Search: string;
        /** @description Due on exactly this day, or at exactly this instant. */
        DueDate: string;
        /** @description Due before this day or instant. A day counts as its start in `timeZone`, or else in UTC. */
        DueBefore: string;
        /** @description Due at or after this day or instant. */
        DueAfter: string;
        /** @description Starts before this day or instant. A day counts as its start in `timeZone`, or else in UTC. */
        StartBefore: string;
        /** @description Starts at or after this day or instant. */
        StartAfter: string;
        /** @description Neither completed nor cancelled, and past its instant or, in the caller's time zone, its day. `false` gives the rest. */
        Overdue: boolean;
        /** @description `today`, `tomorrow` or a day: the all-day tasks of that day and the instants within it, in `timeZone` or else the caller's zone. */
        DueOn: string;
        /** @description `me` or an IANA zone. `dueOn`, `overdue`, days in bounds and the `dueDate` sort then go by that zone, with an all-day task at the start of its day. */
        ListTimeZone: string;
        /** @description The exact rank. */
        Rank: number;
        /** @description The label, case included. */
        LabelName: string;
        /** @description A label that the task carries. Repeat it to ask for all of several. */
        LabelFilter: string[];
        /** @description A project's id, or `none` for tasks outside projects. */
        ProjectId: string;
        /** @description A task's id, or `none` for top-level tasks. */
        ParentId: string;
        /** @description A section's id, or `none` for tasks outside sections. */
        SectionFilter: string;
        /** @description Only the one that the caller created with this `clientId`. */
        ClientIdFilter: string;
        /** @description `key:value`, where `metadata` has exactly this string, number or boolean at its top level. Repeat it to ask for all of several. */
        MetadataFilter: string[];
        /** @description `mine` keeps to what the feed covers: the tasks that the caller owns, is assigned or shares through a project. */
        TaskScope: string;
        /** @description `counts` adds that field to every item. */
        Include: string[];
        /** @description `true` lists the trashed tasks that the caller may restore. */
        Trashed: boolean;
        /** @description `true` deletes for good, from the trash too. */
        Permanent: boolean;
        /** @description `true` lists the caller's open invitations instead. */
        Invited: boolean;
        /** @description `true` lists only unread notifications, and `false` only read ones. */
        Unread: boolean;
        /** @description Words that must all occur in the address, username or names, ignoring case and accents. */
        UserSearch: string;
        /** @description Only this role. */
        UserRole: components["schemas"]["Role"];
        /** @description Only active, or only deactivated, accounts. */
        UserIsActive: boolean;
        /** @description Only these types, with commas. */
        SecurityEventTypes: components["schemas"]["SecurityEventType"][];
        /** @description At or after this instant, or the start of this day in UTC. */
        SecurityEventsSince: string;
        /** @description Before this instant, or the start of this day in UTC. */
        SecurityEventsBefore: string;
        /** @description Where to continue. Without it the feed starts with the present state. */
        FeedCursor: string;
        /** @description The most changes in the reply. */
        FeedLimit: number;
        /** @description The types of object to cover, with commas; without it `task,project,comment`. Send the same with every cursor of a feed, or the reply is 410. */
        FeedTypes: components["schemas"]["FeedType"][];
        /** @description The id of the last event received. It wins over `cursor`. */
        LastEventId: string;
    };
    requestBodies: never;
    headers: {
        /** @description The task's version, for `If-Match` and `If-None-Match`. */
        ETag: string;
        /** @description The path of the new object. */
        Location: string;
        /** @description `true`: this is the stored reply to an earlier request. */
        "Idempotency-Replayed": string;
        /** @description How many match. */
        "X-Total-Count": number;
        /** @description The `first`, `prev`, `next` and `last` pages, as in RFC 8288. */
        Link: string;
        /** @description Lets anyone keep the picture. */
        "Cache-Control": string;
        /** @description Seconds to wait. */
        "Retry-After": number;
        /** @description The budget of the window. */
        "X-RateLimit-Limit": number;
        /** @description What is left of it. */
        "X-RateLimit-Remaining": number;
        /** @description When the window ends, in Unix seconds. */
        "X-RateLimit-Reset": number;
    };
    pathItems: never;
}
export type $defs = Record<string, never>;
export interface operations {
    register: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Registration"];
            };
        };
        responses: {
            /** @description The new account. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SignIn"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    login: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Login"];
            };
        };
        responses: {
            /** @description The account and its tokens. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SignIn"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["RequestTimeout"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    loginWithSecondFactor: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["SecondFactor"];
            };
        };
        responses: {
            /** @description The account and its tokens. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SignIn"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["RequestTimeout"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    beginPasskeyLogin: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The options. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PasskeyRequestOptions"];
                };
            };
            400: components["responses"]["BadRequest"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    loginWithPasskey: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PasskeyLogin"];
            };
        };
        responses: {
            /** @description The account and its tokens. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SignIn"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["RequestTimeout"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    refresh: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["RefreshTokenInput"];
            };
        };
        responses: {
            /** @description The new tokens. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Tokens"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["RequestTimeout"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    logout: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["RefreshTokenInput"];
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ok"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["RequestTimeout"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    logoutAll: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ok"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    verifyEmail: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["EmailVerification"];
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ok"];
                };
            };
            400: components["responses"]["BadRequest"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    resendVerification: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["AddressInput"];
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ok"];
                };
            };
            400: components["responses"]["BadRequest"];
            408: components["responses"]["RequestTimeout"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    forgotPassword: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["AddressInput"];
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ok"];
                };
            };
            400: components["responses"]["BadRequest"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["RequestTimeout"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    resetPassword: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PasswordReset"];
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ok"];
                };
            };
            400: components["responses"]["BadRequest"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["RequestTimeout"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    changePassword: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PasswordChange"];
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ok"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["RequestTimeout"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    getMe: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The account. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    putMe: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ProfileUpdate"];
            };
        };
        responses: {
            /** @description The account. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    deleteMe: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ok"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            409: components["responses"]["Conflict"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    updateMe: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ProfileUpdate"];
            };
        };
        responses: {
            /** @description The account. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    deactivateMe: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ok"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            409: components["responses"]["Conflict"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    setPhoto: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "multipart/form-data": {
                    /**
                     * Format: binary
                     * @description The picture.
                     */
                    photo: Blob;
                };
            };
        };
        responses: {
            /** @description The account, with a new `photo`. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["RequestTimeout"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    deletePhoto: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The account. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    listSessions: {
        parameters: {
            query?: {
                /** @description The page number. */
                page?: components["parameters"]["Page"];
                /** @description The most items on a page. */
                limit?: components["parameters"]["LimitV1"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The sign-ins. */
            200: {
                headers: {
                    "X-Total-Count": components["headers"]["X-Total-Count"];
                    Link: components["headers"]["Link"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Session"][];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    endSession: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The sign-in's id. */
                id: components["parameters"]["SessionId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ok"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    getFactors: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The summary. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Factors"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    beginTotp: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Proof"];
            };
        };
        responses: {
            /** @description The secret, for an authenticator app. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TotpSetup"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["RequestTimeout"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    confirmTotp: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["TotpConfirmation"];
            };
        };
        responses: {
            /** @description Ten recovery codes, shown this once. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RecoveryCodes"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["RequestTimeout"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    disableTotp: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Proof"];
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ok"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["RequestTimeout"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    renewRecoveryCodes: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Proof"];
            };
        };
        responses: {
            /** @description Ten recovery codes, shown this once. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RecoveryCodes"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["RequestTimeout"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    beginPasskey: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Proof"];
            };
        };
        responses: {
            /** @description The options. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PasskeyCreationOptions"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    listPasskeys: {
        parameters: {
            query?: {
                /** @description The page number. */
                page?: components["parameters"]["Page"];
                /** @description The most items on a page. */
                limit?: components["parameters"]["LimitV1"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The passkeys. */
            200: {
                headers: {
                    "X-Total-Count": components["headers"]["X-Total-Count"];
                    Link: components["headers"]["Link"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Passkey"][];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    createPasskey: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PasskeyInput"];
            };
        };
        responses: {
            /** @description The passkey. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Passkey"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["RequestTimeout"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    updatePasskey: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PasskeyPatch"];
            };
        };
        responses: {
            /** @description The passkey. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Passkey"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["RequestTimeout"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    deletePasskey: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Proof"];
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ok"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    listProviders: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The providers, by name. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Providers"];
                };
            };
            400: components["responses"]["BadRequest"];
            500: components["responses"]["InternalError"];
        };
    };
    startSignOn: {
        parameters: {
            query: {
                /** @description Where the browser comes back to: one of `SSO_REDIRECT_URLS` or, without those, an address on the origin of `PUBLIC_URL`, `FRONTEND_URL` or one that `CORS_ORIGINS` names. */
                redirect: string;
                /** @description The SHA-256 of a `codeVerifier`, in base64url without padding, as in PKCE. Without it the code is good only with this browser's cookies, and `redirect` must be a web page. */
                codeChallenge?: string;
                /** @description Has the provider ask again who the user is, or which of their accounts they mean. */
                prompt?: string;
            };
            header?: never;
            path: {
                /** @description The provider's name. */
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description On to the provider or, if that is down, back to `redirect`. */
            302: {
                headers: {
                    /** @description Where the browser goes next. */
                    Location: string;
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    loginWithProvider: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ProviderLogin"];
            };
        };
        responses: {
            /** @description The account and its tokens. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SignIn"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    listIdentities: {
        parameters: {
            query?: {
                /** @description The page number. */
                page?: components["parameters"]["Page"];
                /** @description The most items on a page. */
                limit?: components["parameters"]["LimitV1"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The identities. */
            200: {
                headers: {
                    "X-Total-Count": components["headers"]["X-Total-Count"];
                    Link: components["headers"]["Link"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Identity"][];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    linkIdentity: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["IdentityLink"];
            };
        };
        responses: {
            /** @description The identity. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Identity"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    unlinkIdentity: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Proof"];
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ok"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    listApiTokens: {
        parameters: {
            query?: {
                /** @description The page number. */
                page?: components["parameters"]["Page"];
                /** @description The most items on a page. */
                limit?: components["parameters"]["LimitV1"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The tokens. */
            200: {
                headers: {
                    "X-Total-Count": components["headers"]["X-Total-Count"];
                    Link: components["headers"]["Link"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ApiToken"][];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    createApiToken: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ApiTokenInput"];
            };
        };
        responses: {
            /** @description The token, with its secret. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ApiToken"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    revokeApiToken: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ok"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    listMySecurityEvents: {
        parameters: {
            query?: {
                /** @description Only these types, with commas. */
                type?: components["parameters"]["SecurityEventTypes"];
                /** @description At or after this instant, or the start of this day in UTC. */
                since?: components["parameters"]["SecurityEventsSince"];
                /** @description Before this instant, or the start of this day in UTC. */
                before?: components["parameters"]["SecurityEventsBefore"];
                /** @description The page number. */
                page?: components["parameters"]["Page"];
                /** @description The most items on a page. */
                limit?: components["parameters"]["LimitV1"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The events. */
            200: {
                headers: {
                    "X-Total-Count": components["headers"]["X-Total-Count"];
                    Link: components["headers"]["Link"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SecurityEvent"][];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    listSecurityEvents: {
        parameters: {
            query?: {
                /** @description Only these types, with commas. */
                type?: components["parameters"]["SecurityEventTypes"];
                /** @description At or after this instant, or the start of this day in UTC. */
                since?: components["parameters"]["SecurityEventsSince"];
                /** @description Before this instant, or the start of this day in UTC. */
                before?: components["parameters"]["SecurityEventsBefore"];
                /** @description Only the events of this account. */
                userId?: number;
                /** @description Only what this user did. */
                actorId?: number;
                /** @description Only this kind of actor. */
                actor?: components["schemas"]["SecurityActor"];
                /** @description Only from this client address. */
                ip?: string;
                /** @description The page number. */
                page?: components["parameters"]["Page"];
                /** @description The most items on a page. */
                limit?: components["parameters"]["LimitV1"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The events. */
            200: {
                headers: {
                    "X-Total-Count": components["headers"]["X-Total-Count"];
                    Link: components["headers"]["Link"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SecurityEvent"][];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    listUsers: {
        parameters: {
            query?: {
                /** @description Words that must all occur in the address, username or names, ignoring case and accents. */
                q?: components["parameters"]["UserSearch"];
                /** @description Only this role. */
                role?: components["parameters"]["UserRole"];
                /** @description Only active, or only deactivated, accounts. */
                isActive?: components["parameters"]["UserIsActive"];
                /** @description The page number. */
                page?: components["parameters"]["Page"];
                /** @description The most items on a page. */
                limit?: components["parameters"]["LimitV1"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The accounts. */
            200: {
                headers: {
                    "X-Total-Count": components["headers"]["X-Total-Count"];
                    Link: components["headers"]["Link"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"][];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    getUser: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The account. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    deleteUser: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ok"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    updateUser: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["UserUpdate"];
            };
        };
        responses: {
            /** @description The account. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    listTasks: {
        parameters: {
            query?: {
                /** @description One status, or several with commas. */
                status?: components["parameters"]["Status"];
                /** @description One priority, or several with commas. */
                priority?: components["parameters"]["Priority"];
                /** @description A user's id, or `me`. */
                assignedTo?: components["parameters"]["AssignedTo"];
                /** @description A user's id, or `me`. */
                ownerId?: components["parameters"]["OwnerId"];
                /** @description Only public, or only private, tasks. */
                isPublic?: components["parameters"]["IsPublic"];
                /** @description Words that must all occur in the title or description, ignoring case and accents. */
                q?: components["parameters"]["Search"];
                /** @description The exact title, case included. */
                title?: components["parameters"]["Title"];
                /** @description Due on exactly this day, or at exactly this instant. */
                dueDate?: components["parameters"]["DueDate"];
                /** @description Due before this day or instant. A day counts as its start in `timeZone`, or else in UTC. */
                dueBefore?: components["parameters"]["DueBefore"];
                /** @description Due at or after this day or instant. */
                dueAfter?: components["parameters"]["DueAfter"];
                /** @description Starts before this day or instant. A day counts as its start in `timeZone`, or else in UTC. */
                startBefore?: components["parameters"]["StartBefore"];
                /** @description Starts at or after this day or instant. */
                startAfter?: components["parameters"]["StartAfter"];
                /** @description Neither completed nor cancelled, and past its instant or, in the caller's time zone, its day. `false` gives the rest. */
                overdue?: components["parameters"]["Overdue"];
                /** @description `today`, `tomorrow` or a day: the all-day tasks of that day and the instants within it, in `timeZone` or else the caller's zone. */
                dueOn?: components["parameters"]["DueOn"];
                /** @description `me` or an IANA zone. `dueOn`, `overdue`, days in bounds and the `dueDate` sort then go by that zone, with an all-day task at the start of its day. */
                timeZone?: components["parameters"]["ListTimeZone"];
                /** @description The exact rank. */
                rank?: components["parameters"]["Rank"];
                /** @description A label that the task carries. Repeat it to ask for all of several. */
                label?: components["parameters"]["LabelFilter"];
                /** @description A project's id, or `none` for tasks outside projects. */
                projectId?: components["parameters"]["ProjectId"];
                /** @description A task's id, or `none` for top-level tasks. */
                parentId?: components["parameters"]["ParentId"];
                /** @description A section's id, or `none` for tasks outside sections. */
                sectionId?: components["parameters"]["SectionFilter"];
                /** @description Only the one that the caller created with this `clientId`. */
                clientId?: components["parameters"]["ClientIdFilter"];
                /** @description `key:value`, where `metadata` has exactly this string, number or boolean at its top level. Repeat it to ask for all of several. */
                meta?: components["parameters"]["MetadataFilter"];
                /** @description `mine` keeps to what the feed covers: the tasks that the caller owns, is assigned or shares through a project. */
                scope?: components["parameters"]["TaskScope"];
                /** @description `counts` adds that field to every item. */
                include?: components["parameters"]["Include"];
                /** @description `true` lists the trashed tasks that the caller may restore. */
                trashed?: components["parameters"]["Trashed"];
                /** @description Up to three `field:direction` keys with commas, such as `priority:desc,dueDate:asc`. Fields: `createdAt`, `updatedAt`, `title` (ignoring case and accents), `priority`, `status`, `dueDate`, `rank`. The direction is `asc` when left out. Nulls come last in both directions. */
                sort?: components["parameters"]["Sort"];
                /** @description The page number. */
                page?: components["parameters"]["Page"];
                /** @description The most items on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `nextCursor` of the previous page. Send the same filters and sort with it, and no `page`. */
                cursor?: components["parameters"]["Cursor"];
                /** @description `false` leaves out the totals and saves counting. */
                total?: components["parameters"]["Total"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of tasks. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TaskPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    createTask: {
        parameters: {
            query?: never;
            header: {
                /** @description A fresh value, such as a UUID, for each new request. Send the same one on a retry and the work is done once. */
                "Idempotency-Key": components["parameters"]["IdempotencyKey"];
                /** @description Makes a queued write take effect once, however late it is repeated: `user:replica:number`, or for a batch `user:replica:first-last`. The replica chooses its name, and numbers its writes in rising order. A request that does not start above its last number is 409 `WRITE_REPEATED`. The refusal of a single write spends its number too, and is given again to a repeat. `Idempotency-Key` has no effect beside it. */
                "Replica-Write"?: components["parameters"]["ReplicaWrite"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["TaskInput"];
            };
        };
        responses: {
            /** @description A repeat of an earlier request: its reply. */
            200: {
                headers: {
                    Location: components["headers"]["Location"];
                    ETag: components["headers"]["ETag"];
                    "Idempotency-Replayed": components["headers"]["Idempotency-Replayed"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Task"];
                };
            };
            /** @description The new task. */
            201: {
                headers: {
                    Location: components["headers"]["Location"];
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Task"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    getTask: {
        parameters: {
            query?: never;
            header?: {
                /** @description The `ETag` already held. The reply is 304 while it is current. */
                "If-None-Match"?: components["parameters"]["IfNoneMatch"];
            };
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The task. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Task"];
                };
            };
            /** @description Unchanged. */
            304: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    putTask: {
        parameters: {
            query?: never;
            header?: {
                /** @description The task's `ETag` as last read. The write is refused with 412 when it is stale. */
                "If-Match"?: components["parameters"]["IfMatch"];
            };
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["TaskInput"];
            };
        };
        responses: {
            /** @description The task. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Task"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            412: components["responses"]["PreconditionFailed"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    deleteTask: {
        parameters: {
            query?: {
                /** @description `true` deletes for good, from the trash too. */
                permanent?: components["parameters"]["Permanent"];
            };
            header?: {
                /** @description The task's `ETag` as last read. The write is refused with 412 when it is stale. */
                "If-Match"?: components["parameters"]["IfMatch"];
                /** @description Makes a queued write take effect once, however late it is repeated: `user:replica:number`, or for a batch `user:replica:first-last`. The replica chooses its name, and numbers its writes in rising order. A request that does not start above its last number is 409 `WRITE_REPEATED`. The refusal of a single write spends its number too, and is given again to a repeat. `Idempotency-Key` has no effect beside it. */
                "Replica-Write"?: components["parameters"]["ReplicaWrite"];
            };
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ok"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            412: components["responses"]["PreconditionFailed"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    updateTask: {
        parameters: {
            query?: never;
            header?: {
                /** @description The task's `ETag` as last read. The write is refused with 412 when it is stale. */
                "If-Match"?: components["parameters"]["IfMatch"];
                /** @description Makes a queued write take effect once, however late it is repeated: `user:replica:number`, or for a batch `user:replica:first-last`. The replica chooses its name, and numbers its writes in rising order. A request that does not start above its last number is 409 `WRITE_REPEATED`. The refusal of a single write spends its number too, and is given again to a repeat. `Idempotency-Key` has no effect beside it. */
                "Replica-Write"?: components["parameters"]["ReplicaWrite"];
            };
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["TaskPatch"];
            };
        };
        responses: {
            /** @description The task. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Task"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            412: components["responses"]["PreconditionFailed"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    setTaskStatus: {
        parameters: {
            query?: never;
            header?: {
                /** @description The task's `ETag` as last read. The write is refused with 412 when it is stale. */
                "If-Match"?: components["parameters"]["IfMatch"];
            };
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["StatusInput"];
            };
        };
        responses: {
            /** @description The task. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Task"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            412: components["responses"]["PreconditionFailed"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    restoreTask: {
        parameters: {
            query?: never;
            header?: {
                /** @description The task's `ETag` as last read. The write is refused with 412 when it is stale. */
                "If-Match"?: components["parameters"]["IfMatch"];
                /** @description Makes a queued write take effect once, however late it is repeated: `user:replica:number`, or for a batch `user:replica:first-last`. The replica chooses its name, and numbers its writes in rising order. A request that does not start above its last number is 409 `WRITE_REPEATED`. The refusal of a single write spends its number too, and is given again to a repeat. `Idempotency-Key` has no effect beside it. */
                "Replica-Write"?: components["parameters"]["ReplicaWrite"];
            };
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The task. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Task"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            412: components["responses"]["PreconditionFailed"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    skipTask: {
        parameters: {
            query?: never;
            header?: {
                /** @description The task's `ETag` as last read. The write is refused with 412 when it is stale. */
                "If-Match"?: components["parameters"]["IfMatch"];
                /** @description Makes a retry safe, as on a task create. */
                "Idempotency-Key"?: components["parameters"]["OptionalIdempotencyKey"];
                /** @description Makes a queued write take effect once, however late it is repeated: `user:replica:number`, or for a batch `user:replica:first-last`. The replica chooses its name, and numbers its writes in rising order. A request that does not start above its last number is 409 `WRITE_REPEATED`. The refusal of a single write spends its number too, and is given again to a repeat. `Idempotency-Key` has no effect beside it. */
                "Replica-Write"?: components["parameters"]["ReplicaWrite"];
            };
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The task. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    /** @description `true` when this is the stored reply to an earlier request. */
                    "Idempotency-Replayed"?: string;
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Task"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            412: components["responses"]["PreconditionFailed"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    postponeTask: {
        parameters: {
            query?: never;
            header?: {
                /** @description The task's `ETag` as last read. The write is refused with 412 when it is stale. */
                "If-Match"?: components["parameters"]["IfMatch"];
                /** @description Makes a retry safe, as on a task create. */
                "Idempotency-Key"?: components["parameters"]["OptionalIdempotencyKey"];
                /** @description Makes a queued write take effect once, however late it is repeated: `user:replica:number`, or for a batch `user:replica:first-last`. The replica chooses its name, and numbers its writes in rising order. A request that does not start above its last number is 409 `WRITE_REPEATED`. The refusal of a single write spends its number too, and is given again to a repeat. `Idempotency-Key` has no effect beside it. */
                "Replica-Write"?: components["parameters"]["ReplicaWrite"];
            };
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Postponement"];
            };
        };
        responses: {
            /** @description The task. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    /** @description `true` when this is the stored reply to an earlier request. */
                    "Idempotency-Replayed"?: string;
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Task"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            412: components["responses"]["PreconditionFailed"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    unassignTask: {
        parameters: {
            query?: never;
            header?: {
                /** @description The task's `ETag` as last read. The write is refused with 412 when it is stale. */
                "If-Match"?: components["parameters"]["IfMatch"];
            };
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ok"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            412: components["responses"]["PreconditionFailed"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    batchTasks: {
        parameters: {
            query?: never;
            header: {
                /** @description A fresh value, such as a UUID, for each new request. Send the same one on a retry and the work is done once. */
                "Idempotency-Key": components["parameters"]["IdempotencyKey"];
                /** @description Makes a queued write take effect once, however late it is repeated: `user:replica:number`, or for a batch `user:replica:first-last`. The replica chooses its name, and numbers its writes in rising order. A request that does not start above its last number is 409 `WRITE_REPEATED`. The refusal of a single write spends its number too, and is given again to a repeat. `Idempotency-Key` has no effect beside it. */
                "Replica-Write"?: components["parameters"]["ReplicaWrite"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Batch"];
            };
        };
        responses: {
            /** @description The results. */
            200: {
                headers: {
                    /** @description `true` when this is the stored reply to an earlier request. */
                    "Idempotency-Replayed"?: string;
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BatchResults"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            412: components["responses"]["PreconditionFailed"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    listLabels: {
        parameters: {
            query?: {
                /** @description The page number. */
                page?: components["parameters"]["Page"];
                /** @description The most items on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `nextCursor` of the previous page. Send the same filters and sort with it, and no `page`. */
                cursor?: components["parameters"]["Cursor"];
                /** @description `false` leaves out the totals and saves counting. */
                total?: components["parameters"]["Total"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of labels. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["LabelPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    deleteLabel: {
        parameters: {
            query: {
                /** @description The label, case included. */
                name: components["parameters"]["LabelName"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ok"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    updateLabel: {
        parameters: {
            query: {
                /** @description The label, case included. */
                name: components["parameters"]["LabelName"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["LabelPatch"];
            };
        };
        responses: {
            /** @description The label, under its new name. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["LabelSettings"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    listTasksV1: {
        parameters: {
            query?: {
                /** @description One status, or several with commas. */
                status?: components["parameters"]["Status"];
                /** @description One priority, or several with commas. */
                priority?: components["parameters"]["Priority"];
                /** @description A user's id, or `me`. */
                assignedTo?: components["parameters"]["AssignedTo"];
                /** @description A user's id, or `me`. */
                ownerId?: components["parameters"]["OwnerId"];
                /** @description Only public, or only private, tasks. */
                isPublic?: components["parameters"]["IsPublic"];
                /** @description `mine` keeps to what the feed covers: the tasks that the caller owns, is assigned or shares through a project. */
                scope?: components["parameters"]["TaskScope"];
                /** @description Up to three `field:direction` keys with commas, such as `priority:desc,dueDate:asc`. Fields: `createdAt`, `updatedAt`, `title` (ignoring case and accents), `priority`, `status`, `dueDate`, `rank`. The direction is `asc` when left out. Nulls come last in both directions. */
                sort?: components["parameters"]["Sort"];
                /** @description The page number. */
                page?: components["parameters"]["Page"];
                /** @description The most items on a page. */
                limit?: components["parameters"]["LimitV1"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The tasks. */
            200: {
                headers: {
                    "X-Total-Count": components["headers"]["X-Total-Count"];
                    Link: components["headers"]["Link"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TaskSummary"][];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    createTaskV1: {
        parameters: {
            query?: never;
            header: {
                /** @description A fresh value, such as a UUID, for each new request. Send the same one on a retry and the work is done once. */
                "Idempotency-Key": components["parameters"]["IdempotencyKey"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["TaskInput"];
            };
        };
        responses: {
            /** @description A repeat of an earlier request: its reply. */
            200: {
                headers: {
                    Location: components["headers"]["Location"];
                    ETag: components["headers"]["ETag"];
                    "Idempotency-Replayed": components["headers"]["Idempotency-Replayed"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TaskSummary"];
                };
            };
            /** @description The new task. */
            201: {
                headers: {
                    Location: components["headers"]["Location"];
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TaskSummary"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    getTaskV1: {
        parameters: {
            query?: never;
            header?: {
                /** @description The `ETag` already held. The reply is 304 while it is current. */
                "If-None-Match"?: components["parameters"]["IfNoneMatch"];
            };
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The task. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TaskSummary"];
                };
            };
            /** @description Unchanged. */
            304: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    putTaskV1: {
        parameters: {
            query?: never;
            header?: {
                /** @description The task's `ETag` as last read. The write is refused with 412 when it is stale. */
                "If-Match"?: components["parameters"]["IfMatch"];
            };
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["TaskInput"];
            };
        };
        responses: {
            /** @description The task. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TaskSummary"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            412: components["responses"]["PreconditionFailed"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    deleteTaskV1: {
        parameters: {
            query?: never;
            header?: {
                /** @description The task's `ETag` as last read. The write is refused with 412 when it is stale. */
                "If-Match"?: components["parameters"]["IfMatch"];
            };
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ok"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            412: components["responses"]["PreconditionFailed"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    setTaskStatusV1: {
        parameters: {
            query?: never;
            header?: {
                /** @description The task's `ETag` as last read. The write is refused with 412 when it is stale. */
                "If-Match"?: components["parameters"]["IfMatch"];
            };
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["StatusInput"];
            };
        };
        responses: {
            /** @description The task. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TaskSummary"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            412: components["responses"]["PreconditionFailed"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    listTaskActivity: {
        parameters: {
            query?: {
                /** @description The page number. */
                page?: components["parameters"]["Page"];
                /** @description The most items on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `nextCursor` of the previous page. Send the same filters and sort with it, and no `page`. */
                cursor?: components["parameters"]["Cursor"];
                /** @description `false` leaves out the totals and saves counting. */
                total?: components["parameters"]["Total"];
            };
            header?: never;
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of history. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ActivityPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    listComments: {
        parameters: {
            query?: {
                /** @description Only the one that the caller created with this `clientId`. */
                clientId?: components["parameters"]["ClientIdFilter"];
                /** @description The page number. */
                page?: components["parameters"]["Page"];
                /** @description The most items on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `nextCursor` of the previous page. Send the same filters and sort with it, and no `page`. */
                cursor?: components["parameters"]["Cursor"];
                /** @description `false` leaves out the totals and saves counting. */
                total?: components["parameters"]["Total"];
            };
            header?: never;
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of comments. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CommentPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    createComment: {
        parameters: {
            query?: never;
            header?: {
                /** @description Makes a retry safe, as on a task create. */
                "Idempotency-Key"?: components["parameters"]["OptionalIdempotencyKey"];
                /** @description Makes a queued write take effect once, however late it is repeated: `user:replica:number`, or for a batch `user:replica:first-last`. The replica chooses its name, and numbers its writes in rising order. A request that does not start above its last number is 409 `WRITE_REPEATED`. The refusal of a single write spends its number too, and is given again to a repeat. `Idempotency-Key` has no effect beside it. */
                "Replica-Write"?: components["parameters"]["ReplicaWrite"];
            };
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["CommentInput"];
            };
        };
        responses: {
            /** @description A repeat of an earlier request: its reply. */
            200: {
                headers: {
                    "Idempotency-Replayed": components["headers"]["Idempotency-Replayed"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Comment"];
                };
            };
            /** @description The new comment. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Comment"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    deleteComment: {
        parameters: {
            query?: never;
            header?: {
                /** @description Makes a queued write take effect once, however late it is repeated: `user:replica:number`, or for a batch `user:replica:first-last`. The replica chooses its name, and numbers its writes in rising order. A request that does not start above its last number is 409 `WRITE_REPEATED`. The refusal of a single write spends its number too, and is given again to a repeat. `Idempotency-Key` has no effect beside it. */
                "Replica-Write"?: components["parameters"]["ReplicaWrite"];
            };
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
                /** @description The comment's id. */
                commentId: components["parameters"]["CommentId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ok"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    updateComment: {
        parameters: {
            query?: never;
            header?: {
                /** @description Makes a queued write take effect once, however late it is repeated: `user:replica:number`, or for a batch `user:replica:first-last`. The replica chooses its name, and numbers its writes in rising order. A request that does not start above its last number is 409 `WRITE_REPEATED`. The refusal of a single write spends its number too, and is given again to a repeat. `Idempotency-Key` has no effect beside it. */
                "Replica-Write"?: components["parameters"]["ReplicaWrite"];
            };
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
                /** @description The comment's id. */
                commentId: components["parameters"]["CommentId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["CommentInput"];
            };
        };
        responses: {
            /** @description The comment. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Comment"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    listAttachments: {
        parameters: {
            query?: {
                /** @description The page number. */
                page?: components["parameters"]["Page"];
                /** @description The most items on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `nextCursor` of the previous page. Send the same filters and sort with it, and no `page`. */
                cursor?: components["parameters"]["Cursor"];
                /** @description `false` leaves out the totals and saves counting. */
                total?: components["parameters"]["Total"];
            };
            header?: never;
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of attachments. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AttachmentPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    createAttachment: {
        parameters: {
            query?: never;
            header?: {
                /** @description Makes a retry safe, as on a task create. */
                "Idempotency-Key"?: components["parameters"]["OptionalIdempotencyKey"];
            };
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "multipart/form-data": {
                    /**
                     * Format: binary
                     * @description The file, with a name of up to 255 characters. A path in the name is dropped.
                     */
                    file: Blob;
                };
            };
        };
        responses: {
            /** @description A repeat of an earlier request: its reply, with a fresh `url`. */
            200: {
                headers: {
                    "Idempotency-Replayed": components["headers"]["Idempotency-Replayed"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Attachment"];
                };
            };
            /** @description The new attachment. */
            201: {
                headers: {
                    Location: components["headers"]["Location"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Attachment"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    getAttachment: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
                /** @description The attachment's id. */
                attachmentId: components["parameters"]["AttachmentId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The attachment. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Attachment"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    deleteAttachment: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
                /** @description The attachment's id. */
                attachmentId: components["parameters"]["AttachmentId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ok"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    getAttachmentContent: {
        parameters: {
            query?: never;
            header?: {
                /** @description One stretch of the file, such as `bytes=1000-`. A request for several gets the whole file. */
                Range?: components["parameters"]["Range"];
                /** @description The `ETag` of the part already held. With any other, `Range` is ignored. */
                "If-Range"?: components["parameters"]["IfRange"];
                /** @description The `ETag` already held. The reply is 304 while it is current. */
                "If-None-Match"?: components["parameters"]["IfNoneMatch"];
            };
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
                /** @description The attachment's id. */
                attachmentId: components["parameters"]["AttachmentId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: components["responses"]["AttachmentContent"];
            206: components["responses"]["AttachmentContent"];
            /** @description The copy named in `If-None-Match` is current. */
            304: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            412: components["responses"]["PreconditionFailed"];
            416: components["responses"]["RangeNotSatisfiable"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    findAttachments: {
        parameters: {
            query: {
                /** @description Ids of attachments, with commas. */
                ids: components["parameters"]["AttachmentIds"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The attachments that were found, oldest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AttachmentPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    getSignedAttachmentContent: {
        parameters: {
            query: {
                /** @description From an attachment's `url`. */
                signature: components["parameters"]["Signature"];
            };
            header?: {
                /** @description One stretch of the file, such as `bytes=1000-`. A request for several gets the whole file. */
                Range?: components["parameters"]["Range"];
                /** @description The `ETag` of the part already held. With any other, `Range` is ignored. */
                "If-Range"?: components["parameters"]["IfRange"];
                /** @description The `ETag` already held. The reply is 304 while it is current. */
                "If-None-Match"?: components["parameters"]["IfNoneMatch"];
            };
            path: {
                /** @description The attachment's id. */
                attachmentId: components["parameters"]["AttachmentId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: components["responses"]["AttachmentContent"];
            206: components["responses"]["AttachmentContent"];
            /** @description The copy named in `If-None-Match` is current. */
            304: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            412: components["responses"]["PreconditionFailed"];
            416: components["responses"]["RangeNotSatisfiable"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    listProjects: {
        parameters: {
            query?: {
                /** @description `true` lists the caller's open invitations instead. */
                invited?: components["parameters"]["Invited"];
                /** @description Only the one that the caller created with this `clientId`. */
                clientId?: components["parameters"]["ClientIdFilter"];
                /** @description `counts` adds that field to every item. */
                include?: components["parameters"]["Include"];
                /** @description The page number. */
                page?: components["parameters"]["Page"];
                /** @description The most items on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `nextCursor` of the previous page. Send the same filters and sort with it, and no `page`. */
                cursor?: components["parameters"]["Cursor"];
                /** @description `false` leaves out the totals and saves counting. */
                total?: components["parameters"]["Total"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of projects. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ProjectPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    createProject: {
        parameters: {
            query?: never;
            header?: {
                /** @description Makes a retry safe, as on a task create. */
                "Idempotency-Key"?: components["parameters"]["OptionalIdempotencyKey"];
                /** @description Makes a queued write take effect once, however late it is repeated: `user:replica:number`, or for a batch `user:replica:first-last`. The replica chooses its name, and numbers its writes in rising order. A request that does not start above its last number is 409 `WRITE_REPEATED`. The refusal of a single write spends its number too, and is given again to a repeat. `Idempotency-Key` has no effect beside it. */
                "Replica-Write"?: components["parameters"]["ReplicaWrite"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ProjectInput"];
            };
        };
        responses: {
            /** @description A repeat of an earlier request: its reply. */
            200: {
                headers: {
                    Location: components["headers"]["Location"];
                    "Idempotency-Replayed": components["headers"]["Idempotency-Replayed"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Project"];
                };
            };
            /** @description The new project. */
            201: {
                headers: {
                    Location: components["headers"]["Location"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Project"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    getProject: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The project. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Project"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    deleteProject: {
        parameters: {
            query?: never;
            header?: {
                /** @description Makes a queued write take effect once, however late it is repeated: `user:replica:number`, or for a batch `user:replica:first-last`. The replica chooses its name, and numbers its writes in rising order. A request that does not start above its last number is 409 `WRITE_REPEATED`. The refusal of a single write spends its number too, and is given again to a repeat. `Idempotency-Key` has no effect beside it. */
                "Replica-Write"?: components["parameters"]["ReplicaWrite"];
            };
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ok"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    updateProject: {
        parameters: {
            query?: never;
            header?: {
                /** @description Makes a queued write take effect once, however late it is repeated: `user:replica:number`, or for a batch `user:replica:first-last`. The replica chooses its name, and numbers its writes in rising order. A request that does not start above its last number is 409 `WRITE_REPEATED`. The refusal of a single write spends its number too, and is given again to a repeat. `Idempotency-Key` has no effect beside it. */
                "Replica-Write"?: components["parameters"]["ReplicaWrite"];
            };
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ProjectPatch"];
            };
        };
        responses: {
            /** @description The project. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Project"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    listSections: {
        parameters: {
            query?: {
                /** @description Only the one that the caller created with this `clientId`. */
                clientId?: components["parameters"]["ClientIdFilter"];
                /** @description The page number. */
                page?: components["parameters"]["Page"];
                /** @description The most items on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `nextCursor` of the previous page. Send the same filters and sort with it, and no `page`. */
                cursor?: components["parameters"]["Cursor"];
                /** @description `false` leaves out the totals and saves counting. */
                total?: components["parameters"]["Total"];
            };
            header?: never;
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of sections. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SectionPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    createSection: {
        parameters: {
            query?: never;
            header?: {
                /** @description Makes a retry safe, as on a task create. */
                "Idempotency-Key"?: components["parameters"]["OptionalIdempotencyKey"];
                /** @description Makes a queued write take effect once, however late it is repeated: `user:replica:number`, or for a batch `user:replica:first-last`. The replica chooses its name, and numbers its writes in rising order. A request that does not start above its last number is 409 `WRITE_REPEATED`. The refusal of a single write spends its number too, and is given again to a repeat. `Idempotency-Key` has no effect beside it. */
                "Replica-Write"?: components["parameters"]["ReplicaWrite"];
            };
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["SectionInput"];
            };
        };
        responses: {
            /** @description A repeat of an earlier request: its reply. */
            200: {
                headers: {
                    "Idempotency-Replayed": components["headers"]["Idempotency-Replayed"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Section"];
                };
            };
            /** @description The new section. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Section"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    deleteSection: {
        parameters: {
            query?: never;
            header?: {
                /** @description Makes a queued write take effect once, however late it is repeated: `user:replica:number`, or for a batch `user:replica:first-last`. The replica chooses its name, and numbers its writes in rising order. A request that does not start above its last number is 409 `WRITE_REPEATED`. The refusal of a single write spends its number too, and is given again to a repeat. `Idempotency-Key` has no effect beside it. */
                "Replica-Write"?: components["parameters"]["ReplicaWrite"];
            };
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
                /** @description The section's id. */
                sectionId: components["parameters"]["SectionId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ok"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    updateSection: {
        parameters: {
            query?: never;
            header?: {
                /** @description Makes a queued write take effect once, however late it is repeated: `user:replica:number`, or for a batch `user:replica:first-last`. The replica chooses its name, and numbers its writes in rising order. A request that does not start above its last number is 409 `WRITE_REPEATED`. The refusal of a single write spends its number too, and is given again to a repeat. `Idempotency-Key` has no effect beside it. */
                "Replica-Write"?: components["parameters"]["ReplicaWrite"];
            };
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
                /** @description The section's id. */
                sectionId: components["parameters"]["SectionId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["SectionPatch"];
            };
        };
        responses: {
            /** @description The section. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Section"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    listProjectActivity: {
        parameters: {
            query?: {
                /** @description The page number. */
                page?: components["parameters"]["Page"];
                /** @description The most items on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `nextCursor` of the previous page. Send the same filters and sort with it, and no `page`. */
                cursor?: components["parameters"]["Cursor"];
                /** @description `false` leaves out the totals and saves counting. */
                total?: components["parameters"]["Total"];
            };
            header?: never;
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of history. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ActivityPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    acceptInvitation: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The project. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Project"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    listMembers: {
        parameters: {
            query?: {
                /** @description The page number. */
                page?: components["parameters"]["Page"];
                /** @description The most items on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `nextCursor` of the previous page. Send the same filters and sort with it, and no `page`. */
                cursor?: components["parameters"]["Cursor"];
                /** @description `false` leaves out the totals and saves counting. */
                total?: components["parameters"]["Total"];
            };
            header?: never;
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of members. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MemberPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    inviteMember: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Invitation"];
            };
        };
        responses: {
            /** @description The invited member. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Member"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    removeMember: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
                /** @description The member's user id. */
                userId: components["parameters"]["UserId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ok"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    updateMember: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
                /** @description The member's user id. */
                userId: components["parameters"]["UserId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["MemberUpdate"];
            };
        };
        responses: {
            /** @description The member. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Member"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    listInvitations: {
        parameters: {
            query?: {
                /** @description The page number. */
                page?: components["parameters"]["Page"];
                /** @description The most items on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `nextCursor` of the previous page. Send the same filters and sort with it, and no `page`. */
                cursor?: components["parameters"]["Cursor"];
                /** @description `false` leaves out the totals and saves counting. */
                total?: components["parameters"]["Total"];
            };
            header?: never;
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of invitations. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ProjectInvitationPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    createInvitation: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ProjectInvitationInput"];
            };
        };
        responses: {
            /** @description The invitation, with its `link`. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ProjectInvitation"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    withdrawInvitation: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
                /** @description The invitation's id. */
                invitationId: components["parameters"]["InvitationId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ok"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    redeemInvitation: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["InvitationToken"];
            };
        };
        responses: {
            /** @description The project. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Project"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    listPeople: {
        parameters: {
            query?: {
                /** @description The page number. */
                page?: components["parameters"]["Page"];
                /** @description The most items on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `nextCursor` of the previous page. Send the same filters and sort with it, and no `page`. */
                cursor?: components["parameters"]["Cursor"];
                /** @description `false` leaves out the totals and saves counting. */
                total?: components["parameters"]["Total"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of people. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PersonPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    whoami: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The caller. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Whoami"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    sync: {
        parameters: {
            query?: {
                /** @description Where to continue. Without it the feed starts with the present state. */
                cursor?: components["parameters"]["FeedCursor"];
                /** @description The most changes in the reply. */
                limit?: components["parameters"]["FeedLimit"];
                /** @description The types of object to cover, with commas; without it `task,project,comment`. Send the same with every cursor of a feed, or the reply is 410. */
                types?: components["parameters"]["FeedTypes"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The next changes. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ChangePage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            410: components["responses"]["Gone"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    exportTasks: {
        parameters: {
            query?: {
                /** @description The kind of file. The default is `json`. */
                format?: components["parameters"]["FormatOfExport"];
                /** @description A project's id, or `none` for tasks outside projects. */
                projectId?: components["parameters"]["ProjectId"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: components["responses"]["ExportFile"];
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    getLinkedCalendar: {
        parameters: {
            query: {
                /** @description From a calendar link's `url`. */
                secret: components["parameters"]["CalendarSecret"];
            };
            header?: {
                /** @description The `ETag` already held. The reply is 304 while it is current. */
                "If-None-Match"?: components["parameters"]["IfNoneMatch"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: components["responses"]["ExportFile"];
            /** @description The copy named in `If-None-Match` is current. */
            304: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            400: components["responses"]["BadRequest"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    listCalendarLinks: {
        parameters: {
            query?: {
                /** @description The page number. */
                page?: components["parameters"]["Page"];
                /** @description The most items on a page. */
                limit?: components["parameters"]["LimitV1"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The links. */
            200: {
                headers: {
                    "X-Total-Count": components["headers"]["X-Total-Count"];
                    Link: components["headers"]["Link"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CalendarLink"][];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    createCalendarLink: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["CalendarLinkInput"];
            };
        };
        responses: {
            /** @description The link, with its address. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CalendarLink"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    revokeCalendarLink: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ok"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    streamEvents: {
        parameters: {
            query?: {
                /** @description Where to continue. Without it the feed starts with the present state. */
                cursor?: components["parameters"]["FeedCursor"];
                /** @description The types of object to cover, with commas; without it `task,project,comment`. Send the same with every cursor of a feed, or the reply is 410. */
                types?: components["parameters"]["FeedTypes"];
            };
            header?: {
                /** @description The id of the last event received. It wins over `cursor`. */
                "Last-Event-ID"?: components["parameters"]["LastEventId"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The stream. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/event-stream": string;
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            410: components["responses"]["Gone"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    listReminders: {
        parameters: {
            query?: {
                /** @description The page number. */
                page?: components["parameters"]["Page"];
                /** @description The most items on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `nextCursor` of the previous page. Send the same filters and sort with it, and no `page`. */
                cursor?: components["parameters"]["Cursor"];
                /** @description `false` leaves out the totals and saves counting. */
                total?: components["parameters"]["Total"];
            };
            header?: never;
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of reminders. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ReminderPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    createReminder: {
        parameters: {
            query?: never;
            header?: {
                /** @description Makes a retry safe, as on a task create. */
                "Idempotency-Key"?: components["parameters"]["OptionalIdempotencyKey"];
            };
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ReminderInput"];
            };
        };
        responses: {
            /** @description A repeat of an earlier request: its reply. */
            200: {
                headers: {
                    "Idempotency-Replayed": components["headers"]["Idempotency-Replayed"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Reminder"];
                };
            };
            /** @description The new reminder. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Reminder"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    deleteReminder: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
                /** @description The reminder's id. */
                reminderId: components["parameters"]["ReminderId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ok"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    listNotifications: {
        parameters: {
            query?: {
                /** @description `true` lists only unread notifications, and `false` only read ones. */
                unread?: components["parameters"]["Unread"];
                /** @description The page number. */
                page?: components["parameters"]["Page"];
                /** @description The most items on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `nextCursor` of the previous page. Send the same filters and sort with it, and no `page`. */
                cursor?: components["parameters"]["Cursor"];
                /** @description `false` leaves out the totals and saves counting. */
                total?: components["parameters"]["Total"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of notifications. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["NotificationPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    markNotificationsRead: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NotificationSelection"];
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ok"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["RequestTimeout"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    getNotificationSettings: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The settings. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["NotificationSettings"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    updateNotificationSettings: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NotificationSettingsPatch"];
            };
        };
        responses: {
            /** @description The settings. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["NotificationSettings"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["RequestTimeout"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    listImports: {
        parameters: {
            query?: {
                /** @description The page number. */
                page?: components["parameters"]["Page"];
                /** @description The most items on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `nextCursor` of the previous page. Send the same filters and sort with it, and no `page`. */
                cursor?: components["parameters"]["Cursor"];
                /** @description `false` leaves out the totals and saves counting. */
                total?: components["parameters"]["Total"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of imports. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ImportPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    createImport: {
        parameters: {
            query?: {
                /** @description One of the values of an import's `format`. Without it the content tells. */
                format?: string;
                /** @description Puts every task into this project. If the file has several projects, they become sections. */
                projectId?: number;
                /** @description The IANA zone of times that name none. The default is the caller's. */
                timeZone?: string;
                /** @description How to read `03/04/2027`, where the rest of its column does not settle it. */
                dateOrder?: string;
                /** @description Checks the file and counts what it would make, but makes nothing. */
                dryRun?: boolean;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "multipart/form-data": {
                    /**
                     * Format: binary
                     * @description The file. Its name only names the project of a Todoist CSV.
                     */
                    file: Blob;
                };
            };
        };
        responses: {
            /** @description The import. A small one is done already; get a `running` one until it is. */
            201: {
                headers: {
                    Location: components["headers"]["Location"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Import"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    getImport: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The import. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Import"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    deleteImport: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ok"];
                };
            };
            /** @description It takes over 20 seconds, and goes on until `status` is `undone`. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ok"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    listWebhooks: {
        parameters: {
            query?: {
                /** @description The page number. */
                page?: components["parameters"]["Page"];
                /** @description The most items on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `nextCursor` of the previous page. Send the same filters and sort with it, and no `page`. */
                cursor?: components["parameters"]["Cursor"];
                /** @description `false` leaves out the totals and saves counting. */
                total?: components["parameters"]["Total"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of webhooks. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WebhookPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    createWebhook: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["WebhookInput"];
            };
        };
        responses: {
            /** @description The webhook, with its secret. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Webhook"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            408: components["responses"]["RequestTimeout"];
            409: components["responses"]["Conflict"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    deleteWebhook: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ok"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    updateWebhook: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["WebhookPatch"];
            };
        };
        responses: {
            /** @description The webhook. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Webhook"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            408: components["responses"]["RequestTimeout"];
            413: components["responses"]["PayloadTooLarge"];
            415: components["responses"]["UnsupportedMediaType"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    listDeliveries: {
        parameters: {
            query?: {
                /** @description The page number. */
                page?: components["parameters"]["Page"];
                /** @description The most items on a page. */
                limit?: components["parameters"]["Limit"];
                /** @description The `nextCursor` of the previous page. Send the same filters and sort with it, and no `page`. */
                cursor?: components["parameters"]["Cursor"];
                /** @description `false` leaves out the totals and saves counting. */
                total?: components["parameters"]["Total"];
            };
            header?: never;
            path: {
                /** @description The object's id. */
                id: components["parameters"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of deliveries. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DeliveryPage"];
                };
            };
            400: components["responses"]["BadRequest"];
            401: components["responses"]["Unauthorized"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            429: components["responses"]["TooManyRequests"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    getPhoto: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description From a user's `photo`. */
                name: components["parameters"]["PhotoName"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The picture. */
            200: {
                headers: {
                    "Cache-Control": components["headers"]["Cache-Control"];
                    [name: string]: unknown;
                };
                content: {
                    "image/jpeg": Blob;
                };
            };
            400: components["responses"]["BadRequest"];
            404: components["responses"]["NotFound"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    getKeySet: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The public keys. */
            200: {
                headers: {
                    /** @description Lets anyone keep the keys for a minute. */
                    "Cache-Control": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["KeySet"];
                };
            };
            400: components["responses"]["BadRequest"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
    health: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Ok"];
                };
            };
            400: components["responses"]["BadRequest"];
            500: components["responses"]["InternalError"];
        };
    };
    ready: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description It can. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Readiness"];
                };
            };
            400: components["responses"]["BadRequest"];
            500: components["responses"]["InternalError"];
            503: components["responses"]["Unavailable"];
        };
    };
}
type WithRequired<T, K extends keyof T> = T & {
    [P in K]-?: T[P];
};
