// Lets the invited log in at a provider. The code that comes back is bound to this browser by a cookie.
const providers = document.getElementById("providers");

function offer({ label, startUrl }) {
  const button = Object.assign(document.createElement("button"), { type: "button", textContent: `Continue with ${label}` });
  button.addEventListener("click", () => {
    localStorage.setItem("joining", token);
    location.assign(`${startUrl}?${new URLSearchParams({ redirect: page })}`);
  });
  providers.append(button);
}

function removePasswordFields() {
  for (const input of form.querySelectorAll("#email, #password")) {
    input.labels[0].remove();
    input.remove();
  }
  for (const other of form.querySelectorAll("#switch, .aside")) other.remove();
}

async function joinWithCode(code) {
  const exchange = (more) => post("../api/v1/auth/oidc/exchange", { code, ...more }, {}, "same-origin");
  const signIn = await exchange();
  // Where registration is by invitation, this spends it.
  if (signIn.error?.code === "FORBIDDEN") return join(await exchange({ invitation: token }), true);
  if (!signIn.error?.challenge) return join(signIn, false);

  waitingChallenge = signIn.error.challenge;
  removePasswordFields();
  secondFactor.hidden = secondFactor.disabled = submit.hidden = false;
  return codeIsNeeded;
}

try {
  const ways = await (await fetch(new URL("../api/v1/auth/providers", page))).json();
  ways.providers.forEach(offer);
  submit.hidden = !ways.passwordLogin;
  if (submit.hidden) removePasswordFields();
} catch {
  // The form for a password stays, and says so if the server cannot be reached.
}

// Only a press of the button here may lead to joining, and not a link that someone sent.
const outcome = new URLSearchParams(location.search);
if (localStorage.getItem("joining") === token && (outcome.has("code") || outcome.has("error"))) {
  localStorage.removeItem("joining");
  history.replaceState(null, "", page);
  if (outcome.has("code")) await attempt(() => joinWithCode(outcome.get("code")));
  else refuse({ message: "The login at the provider was cancelled, or did not work." });
}
