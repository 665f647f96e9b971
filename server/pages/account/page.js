const [form, submit, error] = ["form", "submit", "error"].map((id) => document.getElementById(id));
const inputs = [...form.querySelectorAll("input")];

function finish(id) {
  const outcome = document.getElementById(id);
  form.hidden = true;
  outcome.hidden = false;
  outcome.focus();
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

// post returns the API's error, or nothing when the request succeeded.
async function post() {
  try {
    const page = location.origin + location.pathname.replace(/\/$/, "");
    const token = page.split("/").pop();
    const response = await fetch(new URL(form.dataset.endpoint, page), {
      method: "POST",
      credentials: "omit",
      redirect: "error",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify({ token, ...Object.fromEntries(new FormData(form)) }),
      signal: AbortSignal.timeout?.(30000),
    });
    if (response.ok) return;
    const failure = (await response.json()).error;
    if (failure.message) return failure;
  } catch {
    // No answer, or one from a proxy: reported below.
  }
  return { message: "The server could not be reached. Check your connection and try again." };
}

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  error.replaceChildren();
  for (const input of inputs) input.removeAttribute("aria-invalid");
  submit.disabled = true;
  const failure = await post();
  submit.disabled = false;
  if (!failure) finish("success");
  else if (failure.code === "INVALID_CODE") finish("dead-link");
  else refuse(failure);
});
