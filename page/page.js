// The script of the page. It makes only the rows that are in view, so that the size of the site does
// not slow it, and all of them for printing.

"use strict";
const PRECISIONS = ["room", "floor", "building", "none"];
const FIRST_PORTS = 10, FIRST_ROWS = 100, STEP = 500;
const byId = id => document.getElementById(id);
const compare = new Intl.Collator("en", {numeric: true}).compare;
const counted = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;
const tiles = [...document.querySelectorAll(".tiles button")];

// Host names and ids come from strangers: this is the only way in which text reaches the page.
function add(parent, tag, text = "", className = "") {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  if (className) element.className = className;
  return element;
}

function groups(items, keyOf) {
  const result = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!result.has(key)) result.set(key, []);
    result.get(key).push(item);
  }
  return [...result.values()];
}

// Basements come first, and an unknown floor last.
const compareFloors = (a, b) => (a === "") - (b === "") || parseFloat(a) - parseFloat(b) || compare(a, b);
const data = JSON.parse(byId("data").textContent);
const places = data.places.map(([building, floor, room, precision, name]) =>
  ({building, floor, room, precision, name}));
[...places].sort((a, b) => compare(a.building, b.building) || compareFloors(a.floor, b.floor) ||
                           (a.room === "") - (b.room === "") || compare(a.room, b.room))
  .forEach((place, rank) => { place.rank = rank; });
const devices = data.devices.map(([ip, id, host, sw, port, place, flags]) =>
  ({ip, id, host, sw, port, place: places[place], unmapped: flags & 1, uncertain: flags & 2}))
  .sort((a, b) => a.place.rank - b.place.rank);
const ports = groups(devices.filter(each => each.unmapped), each => `${each.sw}\n${each.port}`)
  .sort(([a], [b]) => compare(a.sw, b.sw) || compare(a.port, b.port));

const floorText = place => place.floor === "" ? "" : `floor ${place.floor}`;
const placeText = place => [place.room, floorText(place), place.building].filter(Boolean).join(", ");

// Every word must be there. A MAC address is found in any spelling.
function matcher(query, precision) {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean).map(word => {
    const hex = word.replace(/[:.-]/g, "");
    return [word, /^[0-9a-f]{6,}$/.test(hex) && !/^\d+(\.\d{1,3})+$/.test(word) ? hex : null];
  });
  return device => (precision < 0 || device.place.precision === precision) && words.every(([word, hex]) => {
    device.text ??= [device.ip, device.id, device.host, device.sw, device.port, device.place.name,
                     placeText(device.place)].join("\n").toLowerCase();
    return device.text.includes(word) || (hex && (device.hex ??= device.id.replaceAll(":", "")).includes(hex));
  });
}

// Shows the first items, with a button for more.
function paged(parent, items, first, noun, show) {
  let shown = 0;
  const button = add(parent, "button", "", "more");
  const more = count => {
    items.slice(shown, shown + count).forEach(show);
    shown += count;
    if (shown >= items.length) button.remove();
    else button.textContent = `Show more (${counted(items.length - shown, noun)} left)`;
  };
  button.onclick = () => more(STEP);
  more(first);
}

function addTable(parent, columns) {
  const table = add(parent, "table"), head = add(add(table, "thead"), "tr");
  for (const [title, percent] of Object.entries(columns)) add(head, "th", title).style.width = `${percent}%`;
  return add(table, "tbody");
}

function addRow(body, cells) {
  const row = add(body, "tr");
  for (const text of cells) add(row, "td", text);
  return row;
}

function showPorts(list, everything) {
  const parent = byId("ports");
  parent.replaceChildren();
  byId("port-count").textContent = list.length.toLocaleString("en");
  parent.previousElementSibling.hidden = list.length === 0;
  if (list.length === 0) return add(parent, "p", "None.", "hint");
  const body = addTable(parent, {Switch: 16, Port: 16, Devices: 24, "They now get": 44});
  paged(parent, list, everything ? Infinity : FIRST_PORTS, "port", here => {
    const names = here.slice(0, 3).map(each => each.host || each.ip).join(", ");
    const addresses = [...new Set(here.map(each => placeText(each.place) || "no address"))];
    const row = addRow(body, [here[0].sw, here[0].port,
                              here.length > 3 ? `${names} and ${here.length - 3} more` : names]);
    add(row, "td", addresses.slice(0, 3).join("; ") + (addresses.length > 3 ? "; and others" : ""),
        PRECISIONS[here.reduce((worst, each) => Math.max(worst, each.place.precision), 0)]);
  });
}

function showDevices(parent, here, everything) {
  const located = here[0].place.building !== "";
  const body = addTable(parent, {[located ? "Room" : "Why"]: 20, "Host name": 18, IP: 16, "MAC or DUID": 17,
                                 Switch: 14, Port: 15});
  let floor = here.every(each => each.place.floor === "") ? "" : null;
  paged(parent, here, everything ? Infinity : FIRST_ROWS, "device", device => {
    const place = device.place;
    if (place.floor !== floor) {
      floor = place.floor;
      add(add(body, "tr", "", "heading"), "th", floor === "" ? "Floor unknown" : `Floor ${floor}`).colSpan = 6;
    }
    const room = located ? place.room || "unknown" : place.name.replace("no address: ", "");
    const row = addRow(body, [room, device.host, device.ip, device.id, device.sw, device.port]);
    row.firstChild.className = PRECISIONS[place.precision];
    if (located) row.firstChild.title = `Location ${place.name}`;
    if (device.uncertain) add(row.firstChild, "small", " uncertain");
    if (device.unmapped) add(row.lastChild, "small", " unmapped");
  });
}

function showBuildings(list, everything) {
  const parent = byId("buildings"), buildings = groups(list, each => each.place.building);
  parent.replaceChildren();
  if (list.length === 0) return add(parent, "p", "None.", "hint");
  const holder = add(parent, "div");
  paged(parent, buildings, everything ? Infinity : STEP, "building", here => {
    const details = add(holder, "details"), summary = add(details, "summary");
    const bar = add(summary, "span", "", "bar");
    add(summary, "bdi", here[0].place.building || "No address");
    add(summary, "small", counted(here.length, "device"));
    PRECISIONS.forEach((name, precision) => {
      const count = here.filter(each => each.place.precision === precision).length;
      if (count > 0) add(bar, "i", "", name).style.flex = count;
    });
    details.ontoggle = () => {
      if (details.open && details.children.length === 1) showDevices(details, here, everything);
    };
    details.open = everything || list.length <= STEP || buildings.length === 1;
    details.ontoggle();
  });
}

function show(everything = false) {
  const query = byId("search").value.trim();
  const precision = tiles.findIndex(tile => tile.getAttribute("aria-pressed") === "true");
  const matches = matcher(query, precision), list = devices.filter(matches);
  const filters = [query && `"${query}"`, tiles[precision]?.firstChild.textContent.toLowerCase()].filter(Boolean);
  byId("found").textContent = filters.length ? `${counted(list.length, "device")}: ${filters.join(", ")}` : "";
  showPorts(ports.filter(here => here.some(matches)), everything);
  showBuildings(list, everything);
}

for (const note of data.notes) add(byId("notes"), "p", note, "note");
for (const tile of tiles) {
  tile.onclick = () => {
    const pressed = tile.getAttribute("aria-pressed") === "true";
    for (const each of tiles) each.setAttribute("aria-pressed", each === tile && !pressed);
    show();
  };
}
byId("search").oninput = () => show();
onbeforeprint = () => show(true);
onafterprint = () => show();
show();
