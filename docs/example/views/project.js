import { html } from "htm/preact";
import { projectLink, route } from "../lib/router.js";
import { replica } from "../lib/session.js";
import { icon } from "../parts/icon.js";
import { empty, Page } from "../parts/page.js";
import { Sections } from "./sections.js";
import { Sharing } from "./sharing.js";

export function Project() {
  const { project, tab } = route();
  if (!project) {
    return html`<${Page} title="Project">${empty("folder", "It was deleted, or is not shared with you.")}<//>`;
  }
  const members = replica.list("member", { projectKey: project.key, accepted: true }).length;

  /** @type {(to: string, picture: import("../parts/icon.js").IconName, name: string) => unknown} */
  const link = (to, picture, name) => {
    const remember = () => to !== "people" && localStorage.setItem(`layout of ${project.key}`, to);
    return html`
      <a href=${projectLink(project, to)} aria-current=${to === (tab || "list") ? "page" : null} onClick=${remember}>
        ${icon(picture)}${name}
      </a>
    `;
  };
  const tabs = html`
    <nav class="tabs" aria-label="Project">
      ${link("list", "list", "List")}${link("board", "board", "Board")}
      ${link("people", "person", members > 1 ? `${members} people` : "Share")}
    </nav>
  `;
  return html`
    <${Page} title=${project.name} subtitle=${project.archived ? "Archived" : project.description} tools=${tabs} wide=${tab === "board"}>
      <${tab === "people" ? Sharing : Sections} key=${project.key} project=${project} board=${tab === "board"} />
    <//>
  `;
}
