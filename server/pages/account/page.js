const [form, submit, error] = ["form", "submit", "error"].map((id) => document.getElementById(id));
const inputs = [...form.querySelectorAll("input")];
const page = location.origin + location.pathname.replace(/\/$/, "");
const token = page.split("/").pop();

function finish(id) {
  const outcome = document.getElementById(id);
  form.hidden = true;
  outcome.hidden = false;
  outcome.focus();
}

function clearRefusal() {
  error.replaceChildren();
  for (const input of inputs) input.removeAttribute("aria-invalid");
}

function refuse({ message, details }) {
  // The message only sums up the details, under their names in the API.
  const lines = details?.length ? [] : [message];
  for (const detail of details ?? []) {
    const input = inputs.find(({ name }) => name === detail.field);
    input?.setAttribute("aria-invalid", "true");
    lines.push(input ? `${input.labels[0].textContent}: ${detail.message}` : `${detail.field} ${detail.message}`);
  }
  error.append(...lines.map((textContent) => Object.assign(document.createElement("p"), { textContent })));
  (form.querySelector("[aria-invalid]") ?? submit).focus();
}

// post returns the API's body, which holds an error unless the request succeeded.
async function post(endpoint, body, headers, credentials = "omit") {
  try {
    const response = await fetch(new URL(endpoint, page), {
      method: "POST",
      credentials,
      redirect: "error",
      headers: { "Content-Type": "application/json", ...headers },
      body: JSON.stringify(body),
      signal: AbortSignal.timeout?.(30000),
    });
    const reply = await response.json();
    if (response.ok || reply.error.message) return reply;
  } catch {
    // No answer, or one from a proxy: reported below.
  }
  return { error: { message: "The server could not be reached. Check your connection and try again." } };
}

async function attempt(action) {
  clearRefusal();
  submit.disabled = true;
  const { error: failure } = await action();
  submit.disabled = false;
  if (!failure) finish("success");
  else if (failure.code === "INVALID_CODE" && failure.details?.[0].field !== "code") finish("dead-link");
  else refuse(failure);
}

// The page's own script, which follows this one, has the function send.
form.addEventListener("submit", (event) => {
  event.preventDefault();
  attempt(() => send(Object.fromEntries(new FormData(form))));
});
