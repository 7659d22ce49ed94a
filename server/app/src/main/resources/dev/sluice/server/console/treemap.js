// Draws files as tiles within their folders. Area is bytes, and folders keep the order of their names.
// It is one canvas, so its cost does not grow with the number of partitions as that of elements would.

import { counted, element, fill, size, text } from "./dom.js";

export const SIZE_CLASSES = [
  { below: 2 ** 16, label: "under 64 KB" },
  { below: 2 ** 20, label: "to 1 MB" },
  { below: 2 ** 24, label: "to 16 MB" },
  { below: 2 ** 27, label: "to 128 MB" },
  { below: Infinity, label: "larger" },
];

export const sizeClassOf = (bytes) => SIZE_CLASSES.findIndex(({ below }) => bytes < below);

const HINT = "Each tile is a file, and its area is its size.";
const LABEL_HEIGHT = 18;

/** The partitions share their first `depth` folders. A click enters the next one. */
export function treemap(partitions, depth, enter) {
  const root = folderOf(partitions, depth);
  const canvas = element("canvas", { role: "img", ariaLabel: "The table's files by folder and size" });
  const hint = root.children[0].children ? `${HINT} Click a folder to enter it.` : HINT;
  const caption = text("figcaption", "quiet", hint);
  const pathAt = ({ offsetX, offsetY }) => nodesAt(root, offsetX, offsetY);
  canvas.onpointermove = (event) => {
    const path = pathAt(event);
    canvas.classList.toggle("inviting", Boolean(path[0]?.children));
    fill(caption, path.length > 0 ? describe(path) : hint);
  };
  canvas.onpointerleave = () => fill(caption, hint);
  canvas.onclick = (event) => {
    const [folder] = pathAt(event);
    if (folder?.children) enter([...partitions[0].folders.slice(0, depth), folder.name]);
  };

  const scheme = matchMedia("(prefers-color-scheme: dark)");
  const resizes = new ResizeObserver(repaint);
  function repaint() {
    if (canvas.isConnected) return paint(canvas, root);
    resizes.disconnect();
    scheme.removeEventListener("change", repaint);
  }
  resizes.observe(canvas);
  scheme.addEventListener("change", repaint);
  return element("figure", {}, canvas, caption);
}

function folderOf(partitions, depth, name = "") {
  const groups = new Map();
  const children = [];
  for (const partition of partitions) {
    const next = partition.folders[depth];
    if (next === undefined) {
      partition.sizes.forEach((bytes, file) => children.push({ bytes, files: 1, bucket: partition.buckets[file] }));
    } else {
      if (!groups.has(next)) groups.set(next, []);
      groups.get(next).push(partition);
    }
  }
  groups.forEach((members, next) => children.push(folderOf(members, depth + 1, next)));
  const total = (field) => children.reduce((sum, child) => sum + child[field], 0);
  return { name, children, bytes: total("bytes"), files: total("files") };
}

/** Cuts the box along its longer side where the nodes' weight is halved, again and again. */
function place(nodes, box) {
  // An empty file weighs a byte, so that no share is zero by zero.
  const before = [0];
  nodes.forEach((node, index) => before.push(before[index] + node.bytes + node.files));
  (function divide(from, to, { x, y, width, height }) {
    if (to - from === 1) {
      nodes[from].box = { x, y, width, height };
      return;
    }
    const half = (before[from] + before[to]) / 2;
    let middle = from + 1;
    while (middle < to - 1 && before[middle + 1] - half < half - before[middle]) middle++;
    const share = (before[middle] - before[from]) / (before[to] - before[from]);
    if (width >= height) {
      divide(from, middle, { x, y, width: width * share, height });
      divide(middle, to, { x: x + width * share, y, width: width * (1 - share), height });
    } else {
      divide(from, middle, { x, y, width, height: height * share });
      divide(middle, to, { x, y: y + height * share, width, height: height * (1 - share) });
    }
  })(0, nodes.length, box);
}

/** Leaves a gap to the neighbours, but never so wide that a small box vanishes. */
function inset({ x, y, width, height }, gap) {
  const margin = Math.min(gap, width / 8, height / 8) / 2;
  return { x: x + margin, y: y + margin, width: width - 2 * margin, height: height - 2 * margin };
}

function paint(canvas, root) {
  const { clientWidth: width, clientHeight: height } = canvas;
  if (width === 0) return;
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  const style = getComputedStyle(canvas);
  const colors = SIZE_CLASSES.map((_, index) => style.getPropertyValue(`--size${index}`));
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = `500 11px ${style.fontFamily}`;

  /** Writes the name above the box if there is room, and gives what is left of the box. */
  function label(name, box) {
    if (box.height < 2.5 * LABEL_HEIGHT) return box;
    const value = name.slice(name.indexOf("=") + 1);
    const fitting = [name, value].find((choice) => pen.measureText(choice).width < box.width);
    if (!fitting) return box;
    pen.fillStyle = style.color;
    pen.fillText(fitting, box.x + 1, box.y + LABEL_HEIGHT - 5);
    return { ...box, y: box.y + LABEL_HEIGHT, height: box.height - LABEL_HEIGHT };
  }

  (function draw(folder, box, depth) {
    place(folder.children, box);
    for (const node of folder.children) {
      if (node.children) {
        const inner = inset(node.box, depth === 0 ? 6 : 2);
        draw(node, depth === 0 ? label(node.name, inner) : inner, depth + 1);
      } else {
        const tile = inset(node.box, 1);
        pen.fillStyle = colors[sizeClassOf(node.bytes)];
        pen.fillRect(tile.x, tile.y, tile.width, tile.height);
      }
    }
  })(root, { x: 0, y: 0, width, height }, 0);
}

/** The folders under a point, outermost first, and then the file if there is one. */
function nodesAt(folder, x, y) {
  const node = folder.children?.find(({ box }) =>
    box && x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height);
  return node ? [node, ...nodesAt(node, x, y)] : [];
}

function describe(path) {
  const folders = path.filter((node) => node.children);
  const folder = folders.at(-1);
  const file = path.find((node) => !node.children);
  return [
    folder && `${folders.map(({ name }) => name).join("/")}: ${size(folder.bytes)} in ${counted(folder.files, "file")}.`,
    file && `This file: ${size(file.bytes)}${file.bucket >= 0 ? `, bucket ${file.bucket}` : ""}.`,
  ].filter(Boolean).join(" ");
}
