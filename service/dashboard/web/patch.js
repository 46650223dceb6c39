import { fill, html } from "../../../core/report/web/dom.js";

function patchNode(old, fresh) {
  if (old.isEqualNode(fresh)) return;
  if (old.nodeName !== fresh.nodeName || old.nodeType !== Node.ELEMENT_NODE) {
    old.replaceWith(fresh);
    return;
  }
  for (const name of old.getAttributeNames())
    if (!fresh.hasAttribute(name)) old.removeAttribute(name);
  for (const { name, value } of fresh.attributes) old.setAttribute(name, value);
  patchChildren(old, fresh);
}

function patchChildren(old, fresh) {
  const wanted = [...fresh.childNodes];
  while (old.childNodes.length > wanted.length) old.lastChild.remove();
  wanted.forEach((child, at) => {
    if (old.childNodes[at]) patchNode(old.childNodes[at], child);
    else old.append(child);
  });
}

/** Like `fill`, but changes only what differs, so that focus and selected text outlast an update. */
export function patch(node, ...children) {
  patchChildren(node, fill(html("div"), children));
}
