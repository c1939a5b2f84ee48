// Brings a part of the page in line with new HTML by changing only what differs, so that focus,
// typing, ticks, selections and scroll positions stay as they are.

/**
 * @param {Element} target
 * @param {string} html rendered by the server
 */
export function morph(target, html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  const focused = document.activeElement;
  const holder = focused?.parentElement?.closest("[id]");
  morphChildren(target, template.content);
  if (focused !== document.activeElement) refocus(focused, holder);
}

/**
 * Restores the focus to an element that was moved. If the element was removed, it focuses a nearby link
 * instead, and never a button, which a second Enter would press by accident.
 * @param {Element | null} lost
 * @param {Element | null | undefined} holder
 */
function refocus(lost, holder) {
  const next = lost?.isConnected ? lost : holder?.querySelector("a[href]");
  if (next instanceof HTMLElement || next instanceof SVGElement) next.focus({ preventScroll: true });
}

/** @param {Node} node */
function idOf(node) {
  // Read the attribute, because a field named "id" hides its form's id property.
  return (node instanceof Element && node.getAttribute("id")) || "";
}

/**
 * @param {Element} target
 * @param {ParentNode} wanted
 */
function morphChildren(target, wanted) {
  const wantedNodes = [...wanted.childNodes];
  const wantedIds = new Set(wantedNodes.map(idOf));
  /** @type {Map<string, ChildNode>} */
  const byId = new Map();
  for (const node of [...target.childNodes]) {
    const id = idOf(node);
    if (id === "") continue;
    // Remove obsolete elements first, so that their neighbours need not be moved, which would drop the focus.
    if (wantedIds.has(id)) byId.set(id, node);
    else node.remove();
  }

  let cursor = target.firstChild;
  for (const node of wantedNodes) {
    const id = idOf(node);
    const alike = cursor && idOf(cursor) === "" && cursor.nodeName === node.nodeName ? cursor : undefined;
    const match = id === "" ? alike : byId.get(id);
    // Text between elements has no state, so it can be replaced.
    while (match && cursor && cursor !== match && !(cursor instanceof Element)) cursor = drop(cursor);
    if (match && match === cursor) cursor = cursor.nextSibling;
    else target.insertBefore(match ?? node, cursor);
    if (match) morphNode(match, node);
  }
  while (cursor) cursor = drop(cursor);
}

/**
 * @param {ChildNode} node
 * @returns {ChildNode | null} the node that followed it
 */
function drop(node) {
  const next = node.nextSibling;
  node.remove();
  return next;
}

/**
 * @param {Node} node
 * @param {Node} wanted
 */
function morphNode(node, wanted) {
  if (node.isEqualNode(wanted)) return;
  if (!(node instanceof Element && wanted instanceof Element)) {
    node.nodeValue = wanted.nodeValue;
    return;
  }
  // Keep a section open or collapsed as the user left it.
  const readers = node instanceof HTMLDetailsElement ? "open" : "";
  for (const name of node.getAttributeNames()) {
    if (name !== readers && !wanted.hasAttribute(name)) node.removeAttribute(name);
  }
  for (const { name, value } of wanted.attributes) {
    if (name !== readers && node.getAttribute(name) !== value) node.setAttribute(name, value);
  }
  morphChildren(node, wanted);
}
