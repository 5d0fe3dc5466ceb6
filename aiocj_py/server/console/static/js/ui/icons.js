// Line icons on a grid of 20, each one path.

const SVG = "http://www.w3.org/2000/svg";
const RING = "M10 2.5a7.5 7.5 0 1 0 0 15a7.5 7.5 0 0 0 0-15z";
const PATHS = {
  sessions: "M4 3v14M16 3v14M4 7h9m-2-2 2 2-2 2M16 13H7m2-2-2 2 2 2",
  program: "M7 6l-4 4 4 4M13 6l4 4-4 4",
  rules: "M11 2.5 4.5 11H10l-1 6.5L15.5 9H10z",
  environment: "M3 6h7m4 0h3M3 14h3m4 0h7M12 4a2 2 0 1 0 0 4a2 2 0 0 0 0-4zM8 12a2 2 0 1 0 0 4a2 2 0 0 0 0-4z",
  scope: "M7 3.5H3.5V7M13 3.5h3.5V7M7 16.5H3.5V13M13 16.5h3.5V13",
  message: "M3.5 4.5h13v9H9l-3.5 3v-3h-2z",
  plus: "M10 4v12M4 10h12",
  play: "M6 4l10 6-10 6z",
  search: "M9 3.5a5.5 5.5 0 1 0 0 11a5.5 5.5 0 0 0 0-11zM13 13l4 4",
  down: "M10 4v12m-5-5 5 5 5-5",
  check: `${RING}M6.8 10.2l2.2 2.2 4.2-4.6`,
  alert: `${RING}M10 6.2v4.3M10 13.5v.1`,
  shield: "M10 2.5 4 5v4.5c0 3.7 2.4 6.5 6 8 3.6-1.5 6-4.3 6-8V5z",
  theme: "M16.5 11.8A7 7 0 1 1 8.2 3.5a5.6 5.6 0 0 0 8.3 8.3z",
  leave: "M8 3.5H4v13h4M9 10h8m-3-3 3 3-3 3",
};

export function icon(name) {
  const svg = document.createElementNS(SVG, "svg");
  svg.setAttribute("class", "icon");
  svg.setAttribute("viewBox", "0 0 20 20");
  svg.setAttribute("aria-hidden", "true");
  svg.appendChild(document.createElementNS(SVG, "path")).setAttribute("d", PATHS[name]);
  return svg;
}
