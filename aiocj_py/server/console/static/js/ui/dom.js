// Elements are made here and nowhere else, and a string only ever becomes a text node.

const HANDLERS = ["onclick", "onsubmit", "oninput", "onchange", "onkeydown", "ontoggle"];

/**
 * `h("a.button.small", { href }, "Open")`. The attributes may be left out, and so is any child or attribute that is
 * null or false. `key` tells `render` which element is which, and `vars` sets CSS variables.
 */
export function h(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  const { key, vars = {}, class: more, ...attributes } = children[0]?.constructor === Object ? children.shift() : {};
  element.key = key;
  if (classes.length || more) element.className = [...classes, more || ""].join(" ").trim();
  for (const [name, value] of Object.entries(vars)) element.style.setProperty(`--${name}`, value);
  for (const [name, value] of Object.entries(attributes)) {
    if (HANDLERS.includes(name)) element[name] = value;
    else if (name.startsWith("aria-") && value != null) element.setAttribute(name, value);
    else if (isPresent(value)) element.setAttribute(name, value === true ? "" : value);
  }
  for (const node of nodes(children)) element.append(node);
  return element;
}

/** Make `parent` hold `children`, reusing what it holds now, so that focus, selection and typed text survive. */
export function render(parent, ...children) {
  const old = Map.groupBy(parent.childNodes, identity);
  const wanted = nodes(children).map((fresh) => {
    const kept = old.get(identity(fresh))?.shift();
    return kept ? update(kept, fresh) : fresh;
  });
  for (const unused of [...old.values()].flat()) unused.remove();
  let next = parent.firstChild;
  for (const node of wanted) {
    if (node === next) next = next.nextSibling;
    else parent.insertBefore(node, next);
  }
}

/** Mark an element that looks after its own contents. `render` leaves it alone for as long as its key is the same. */
export function settled(element) {
  element.isSettled = true;
  return element;
}

function update(node, fresh) {
  if (node.isSettled) return node;
  if (node.nodeType === Node.TEXT_NODE) {
    if (node.data !== fresh.data) node.data = fresh.data;
    return node;
  }
  for (const name of new Set([...node.getAttributeNames(), ...fresh.getAttributeNames()])) {
    const value = fresh.getAttribute(name);
    if (name === "open" || value === node.getAttribute(name)) continue;
    // The content security policy refuses the attribute, but not the property.
    if (name === "style") node.style.cssText = fresh.style.cssText;
    else if (value === null) node.removeAttribute(name);
    else node.setAttribute(name, value);
  }
  for (const name of HANDLERS) node[name] = fresh[name];
  render(node, [...fresh.childNodes]);
  return node;
}

const identity = (node) => `${node.nodeName} ${node.key ?? ""}`;
const isPresent = (value) => value != null && value !== false;
const nodes = (children) =>
  children
    .flat(Infinity)
    .filter(isPresent)
    .map((child) => (child instanceof Node ? child : document.createTextNode(child)));
