import { html } from "htm/preact";
import { ago } from "../../lib/dates.js";
import { isMe, nameOf, replica } from "../../lib/session.js";
import { avatar } from "../../parts/avatar.js";
import { iconButton } from "../../parts/icon.js";
import { submit } from "../../parts/inputs.js";
/** @import { Item } from "@taskwell/client" */

/** @param {{ task: Item<"task"> }} props */
export function Comments({ task }) {
  const taskKey = task.key;
  const send = submit((field, form) => {
    if (field("body").trim()) replica.create("comment", { taskKey, body: field("body").trim() });
    form.reset();
  });
  return html`
    <h2>Comments</h2>
    <ul class="rows comments">${replica.list("comment", { taskKey }).map(comment)}</ul>
    <form class="reply" onSubmit=${send}>
      <textarea name="body" aria-label="Comment" placeholder="Write a comment" dir="auto" maxlength="20000" required />
      <button class="primary">Send</button>
    </form>
  `;
}

/** @param {Item<"comment">} comment */
function comment({ key, authorId, body, createdAt, pending }) {
  const remove = () => confirm("Delete this comment?") && replica.delete("comment", key);
  return html`
    <li key=${key}>
      ${avatar(authorId)}
      <div>
        <b>${nameOf(authorId)}</b> <small>${pending ? "Not sent yet" : ago(createdAt)}</small>
        <p dir="auto">${body}</p>
      </div>
      ${isMe(authorId) && iconButton("close", "Delete the comment", remove)}
    </li>
  `;
}
