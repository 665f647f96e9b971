import { html } from "htm/preact";
import { useEffect, useState } from "preact/hooks";
import { replica, taskwell } from "../lib/session.js";
import { finishLogin } from "../lib/sign-on.js";
import { submit } from "../parts/inputs.js";
import { explain, failureOf, toast } from "../parts/toasts.js";
import { providerButtons, useProviders } from "./providers.js";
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
  const { providers, passwordLogin } = useProviders();

  const { user, pending } = replica.status; // still there if the sign-in ended by itself
  const ended = user && `Your sign-in has ended.${pending ? " Your changes are kept until you log in again." : ""}`;

  /**
   * The replica notices a login, and the app is drawn in this form's place.
   * @param {() => Promise<void>} call
   */
  const run = async (call) => {
    setBusy(true);
    setProblem("");
    try {
      await call();
    } catch (error) {
      const failure = failureOf(error);
      if (failure.challenge) setChallenge(failure.challenge);
      else setProblem(explain(failure));
    } finally {
      setBusy(false);
    }
  };
  useEffect(() => void run(finishLogin), []);
  if (challenge) return html`<${SecondFactor} challenge=${challenge} back=${() => setChallenge("")} />`;

  const send = submit((field) =>
    run(async () => {
      const [email, password] = [field("email"), field("password")];
      const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
      if (mode === "login") await taskwell.login({ email, password });
      if (mode === "register") await taskwell.register({ email, password, name: field("name"), timeZone });
      if (mode === "recover") {
        await taskwell.post("/api/v1/auth/forgot-password", { body: { email } });
        toast("If that address has an account, a link is on its way.");
      }
    }),
  );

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
        ${passwordLogin && html`<label>Email<input name="email" type="email" autocomplete="username" required /></label>`}
        ${
          passwordLogin &&
          mode !== "recover" &&
          html`
          <label>
            Password
            <input name="password" type="password" autocomplete="${mode === "login" ? "current" : "new"}-password" required />
          </label>
        `
        }
        ${problem && html`<p class="problem" role="alert">${problem}</p>`}
        ${passwordLogin && html`<button class="primary" disabled=${busy}>${modes[mode].button}</button>`}
        ${mode !== "recover" && providerButtons(providers, "login")}
        ${mode === "login" && html`<${PasskeyButton} />`}
      </form>
      <p>
        ${
          passwordLogin &&
          (mode === "login"
            ? html`
              <button class="link" onClick=${switchTo("register")}>Create an account</button>
              <button class="link" onClick=${switchTo("recover")}>Forgot your password?</button>
            `
            : html`<button class="link" onClick=${switchTo("login")}>Log in instead</button>`)
        }
      </p>
    </main>
  `;
}
