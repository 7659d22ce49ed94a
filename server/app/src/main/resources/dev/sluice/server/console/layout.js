// How a table's files lie: a map of its folders, and how its bytes spread over files and buckets.

import { button, counted, element, fill, list, number, size, text } from "./dom.js";
import { SIZE_CLASSES, sizeClassOf, treemap } from "./treemap.js";

const LISTED_PARTITIONS = 12;
const MOST_BARS = 64;
const inNaturalOrder = new Intl.Collator("en", { numeric: true }).compare;
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Folder names have Hive's escapes, which are for the file system and not for people. */
const readable = (name) =>
  name.replace(/%([0-9A-F]{2})/g, (escape, code) => String.fromCharCode(parseInt(code, 16)))
    .replace(/=__HIVE_DEFAULT_PARTITION__$/, "=NULL");

export function layoutView(layout) {
  const all = layout.partitions
    .map(({ path, sizes, buckets }) => {
      const folders = path.split("/").filter(Boolean).map(readable);
      return { folders, label: folders.join("/"), sizes, buckets, bytes: sum(sizes) };
    })
    .sort((left, right) => inNaturalOrder(left.label, right.label));
  const isPartitioned = all[0].folders.length > 0;
  const filter = element("input", {
    type: "search", placeholder: "Filter partitions", ariaLabel: "Filter partitions", oninput: draw,
  });
  const trail = text("div", "trail");
  const body = element("div");
  let entered = [];

  function enter(folders) {
    entered = folders;
    draw();
    trail.lastChild.focus({ preventScroll: true });
  }

  function draw() {
    const wanted = filter.value.trim().toLowerCase();
    const shown = all.filter(({ folders, label }) =>
      entered.every((name, depth) => folders[depth] === name) && label.toLowerCase().includes(wanted));
    fill(trail, ["All partitions", ...entered]
      .map((name, depth) => button(name, () => enter(entered.slice(0, depth)), "plain")));
    if (shown.length === 0) {
      fill(body, text("p", "empty", "No partition matches."));
      return;
    }
    const sizes = shown.flatMap((partition) => partition.sizes).sort((left, right) => left - right);
    fill(body,
      text("dl", "figures",
        figure("Size", size(sum(sizes))),
        isPartitioned && figure("Partitions", number(shown.length)),
        figure("Files", number(sizes.length)),
        figure("Median file", size(sizes[sizes.length >> 1])),
        figure("Largest file", size(sizes.at(-1)))),
      treemap(shown, entered.length, enter),
      text("div", "cards", sizeChart(sizes), bucketChart(shown)),
      isPartitioned && shown.length > 1 && largest(shown, enter));
  }

  draw();
  return [
    layout.cut && text("p", "warning", "The table has more files than the console lists. These are the first."),
    isPartitioned && text("div", "row", trail, filter),
    body,
  ];
}

function figure(label, value) {
  return element("div", {}, element("dt", {}, label), element("dd", {}, value));
}

function bar(share, className, title) {
  const filled = text("span", className);
  filled.style.setProperty("--share", share > 0 ? Math.max(share, 0.02) : 0);
  return element("div", { className: "bar", title }, filled);
}

/** This is also the key to the map's colours. */
function sizeChart(sizes) {
  const counts = SIZE_CLASSES.map(() => 0);
  sizes.forEach((bytes) => counts[sizeClassOf(bytes)]++);
  const rows = SIZE_CLASSES.flatMap(({ label }, index) => [
    text("span", `swatch size${index}`),
    text("span", "quiet", label),
    bar(counts[index] / sizes.length, `size${index}`, counted(counts[index], "file")),
    text("span", "number", number(counts[index])),
  ]);
  return element("section", {}, element("h3", {}, "Files by size"), text("div", "sizes", rows));
}

/** Neighbouring buckets share a bar if there are many, which shows the largest of them. */
function bucketChart(partitions) {
  const totals = new Map();
  for (const { sizes, buckets } of partitions) {
    buckets.forEach((bucket, file) => totals.set(bucket, (totals.get(bucket) ?? 0) + sizes[file]));
  }
  totals.delete(-1);
  if (totals.size === 0) return null;
  const last = [...totals.keys()].reduce((left, right) => Math.max(left, right));
  const span = Math.ceil((last + 1) / MOST_BARS);
  const heights = Array(Math.floor(last / span) + 1).fill(0);
  totals.forEach((bytes, bucket) => {
    const index = Math.floor(bucket / span);
    heights[index] = Math.max(heights[index], bytes);
  });
  const highest = Math.max(...heights);
  const nameOf = (index) =>
    span === 1 ? `Bucket ${index}` : `The largest of buckets ${index * span} to ${(index + 1) * span - 1}`;
  const skew = highest / (sum([...totals.values()]) / totals.size) || 1;
  return element("section", {},
    element("h3", {}, "Bytes by bucket"),
    text("div", "buckets", heights.map((bytes, index) => bar(bytes / highest, "", `${nameOf(index)}: ${size(bytes)}`))),
    text("p", "quiet", `${counted(totals.size, "bucket")} with files. The largest is ${skew.toFixed(1)} times the mean.`));
}

function largest(partitions, enter) {
  const top = [...partitions].sort((left, right) => right.bytes - left.bytes).slice(0, LISTED_PARTITIONS);
  const rows = top.map(({ label, folders, sizes, bytes }) =>
    [button(label, () => enter(folders), "plain"), number(sizes.length), size(bytes)]);
  return list([top.length < partitions.length ? "Largest partitions" : "Partition", "Files", "Size"], rows, [1, 2]);
}
