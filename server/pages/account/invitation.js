// The button is absent where nobody may register.
const switchMode = document.getElementById("switch");
const secondFactor = document.getElementById("second-factor");
const codeIsNeeded = { error: { details: [{ field: "code", message: "is needed for this account" }] } };
let registering = false;
// A login at a provider leaves this if it waits for the second factor.
let waitingChallenge;

switchMode?.addEventListener("click", () => {
  registering = !registering;
  for (const group of form.querySelectorAll("fieldset")) group.hidden = group.disabled = !registering || group === secondFactor;
  for (const button of [submit, switchMode]) {
    [button.textContent, button.dataset.otherwise] = [button.dataset.otherwise, button.textContent];
  }
  document.getElementById("password").autocomplete = registering ? "new-password" : "current-password";
  clearRefusal();
  form.querySelector("input:enabled").focus();
});

// Each try starts with the password, so no challenge can run out while the user looks for their phone.
async function logIn({ code, ...login }) {
  const reply = waitingChallenge ? { error: { challenge: waitingChallenge } } : await post("../api/v1/auth/login", login);
  const challenge = reply.error?.challenge;
  if (!challenge) return reply;

  secondFactor.hidden = secondFactor.disabled = false;
  if (!code?.trim()) return codeIsNeeded;
  return post("../api/v1/auth/second-factor", { challenge, code });
}

async function send(fields) {
  const signIn = registering
    ? await post("../api/v1/auth/register", { ...fields, name: fields.name.trim() || null, invitation: token })
    : await logIn(fields);
  return join(signIn, registering);
}

async function join(signIn, hasJoined) {
  if (signIn.error) return signIn;

  const { accessToken, refreshToken } = signIn.tokens;
  const joined = hasJoined ? {} : await post(form.dataset.endpoint, { token }, { Authorization: `Bearer ${accessToken}` });
  // This page has no further use for the sign-in, and the computer may be shared.
  await post("../api/v1/auth/logout", { refreshToken });
  return joined;
}
