import { html } from "htm/preact";
import { useState } from "preact/hooks";
import { replica, taskwell } from "../lib/session.js";
import { submit } from "../parts/inputs.js";
import { explain, failureOf, toast } from "../parts/toasts.js";
import { PasskeyButton, SecondFactor } from "./second-factor.js";

const modes = {
  login: { title: "Welcome back", button: "Log in" },
  register: { title: "Create your account", button: "Sign up" },
  recover: { title: "Forgot your password?", button: "Mail me a link" },
};

export function SignIn() {
  const [mode, setMode] = useState(/** @type {keyof typeof modes} */ ("login"));
  const [problem, setProblem] = useState("");
  const [busy, setBusy] = useState(false);
  const [challenge, setChallenge] = useState("");
  if (challenge) return html`<${SecondFactor} challenge=${challenge} back=${() => setChallenge("")} />`;

  const { user, pending } = replica.status; // still there if the sign-in ended by itself
  const ended = user && `Your sign-in has ended.${pending ? " Your changes are kept until you log in again." : ""}`;

  // The replica notices a login, and the app is drawn in this form's place.
  const send = submit(async (field) => {
    const [email, password] = [field("email"), field("password")];
    const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
    setBusy(true);
    setProblem("");
    try {
      if (mode === "login") await taskwell.login({ email, password });
      if (mode === "register") await taskwell.register({ email, password, name: field("name"), timeZone });
      if (mode === "recover") {
        await taskwell.post("/api/v1/auth/forgot-password", { body: { email } });
        toast("If that address has an account, a link is on its way.");
      }
    } catch (error) {
      const failure = failureOf(error);
      if (failure.challenge) setChallenge(failure.challenge);
      else setProblem(explain(failure));
    } finally {
      setBusy(false);
    }
  });

  /** @param {keyof typeof modes} next */
  const switchTo = (next) => () => {
    setMode(next);
    setProblem("");
  };

  return html`
    <main class="sign-in">
      <p class="brand"><img src="icon.svg" alt="" />Taskwell</p>
      <form class="stack" onSubmit=${send}>
        <h1>${modes[mode].title}</h1>
        ${mode === "login" && ended && html`<p class="hint">${ended}</p>`}
        ${mode === "register" && html`<label>Name<input name="name" autocomplete="name" required /></label>`}
        <label>Email<input name="email" type="email" autocomplete="username" required /></label>
        ${
          mode !== "recover" &&
          html`
          <label>
            Password
            <input name="password" type="password" autocomplete="${mode === "login" ? "current" : "new"}-password" required />
          </label>
        `
        }
        ${problem && html`<p class="problem" role="alert">${problem}</p>`}
        <button class="primary" disabled=${busy}>${modes[mode].button}</button>
        ${mode === "login" && html`<${PasskeyButton} />`}
      </form>
      <p>
        ${
          mode === "login"
            ? html`
              <button class="link" onClick=${switchTo("register")}>Create an account</button>
              <button class="link" onClick=${switchTo("recover")}>Forgot your password?</button>
            `
            : html`<button class="link" onClick=${switchTo("login")}>Log in instead</button>`
        }
      </p>
    </main>
  `;
}
