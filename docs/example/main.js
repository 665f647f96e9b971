import { html, render } from "htm/preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { keepForOffline } from "./lib/offline.js";
import { onNavigate, route } from "./lib/router.js";
import { replica } from "./lib/session.js";
import { Toasts } from "./parts/toasts.js";
import { UnlessSetupRequired } from "./views/factors.js";
import { Inbox } from "./views/inbox.js";
import { Notifications, useAlerts } from "./views/notifications.js";
import { Project } from "./views/project.js";
import { Search } from "./views/search.js";
import { Settings } from "./views/settings.js";
import { Sidebar } from "./views/sidebar.js";
import { SignIn } from "./views/sign-in.js";
import { TaskDetails } from "./views/task/details.js";
import { Today } from "./views/today.js";
import { Transfer } from "./views/transfer/transfer.js";
import { Upcoming } from "./views/upcoming.js";

/** The views, by the first part of the path. */
const views = new Map([
  ["inbox", Inbox],
  ["notifications", Notifications],
  ["projects", Project],
  ["search", Search],
  ["settings", Settings],
  ["transfer", Transfer],
  ["upcoming", Upcoming],
]);

function App() {
  const { view, task } = route();
  useAlerts();
  return html`
    <div class="app">
      <${Sidebar} />
      <${views.get(view) ?? Today} />
      ${task && html`<${TaskDetails} key=${task.key} task=${task} />`}
    </div>
  `;
}

/** The replica and the address are all the state there is. Views read them as they draw, and any change draws all. */
function Root() {
  const [, setState] = useState({});
  useLayoutEffect(() => {
    const draw = () => setState({});
    replica.subscribe(draw);
    onNavigate(draw);
    setInterval(draw, 60_000); // "today" and "5 min ago" move on
  }, []);
  const { user, signedIn } = replica.status;
  return html`${signedIn ? html`<${UnlessSetupRequired} key=${user?.id}><${App} /><//>` : html`<${SignIn} />`}<${Toasts} />`;
}

render(html`<${Root} />`, /** @type {HTMLElement} */ (document.getElementById("app")));
await keepForOffline();
