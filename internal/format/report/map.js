"use strict";
// Zooming, labels and details for the report's maps, which all show one view.
// Text from the data enters the page only as textContent.
(() => {
  const closest = 64; // the greatest zoom
  const maps = [...document.querySelectorAll(".map")];
  const details = JSON.parse(document.getElementById("data").textContent);
  const card = document.getElementById("details");
  const { width, height } = maps[0].querySelector("svg").viewBox.baseVal;
  const view = { x: 0, y: 0, zoom: 1 };
  const clamp = (value, low, high) => Math.max(low, Math.min(value, high));

  function draw() {
    view.x = clamp(view.x, 0, width - width / view.zoom);
    view.y = clamp(view.y, 0, height - height / view.zoom);
    document.body.classList.toggle("zoomed", view.zoom > 1);
    for (const map of maps) {
      map.querySelector("svg").setAttribute("viewBox", [view.x, view.y, width / view.zoom, height / view.zoom].join(" "));
      map.style.setProperty("--pixel", width / view.zoom / map.clientWidth);
      map.style.setProperty("--disc", view.zoom ** -0.6); // discs grow more slowly than the map, and so come apart
      drawScale(map);
    }
    placeLabels(maps[0]);
  }

  // The bar is the longest round length that fits a fifth of the map.
  function drawScale(map) {
    const across = width / view.zoom / map.dataset.units;
    if (!Number.isFinite(across)) return;
    const power = 10 ** Math.floor(Math.log10(across / 5));
    const length = power * ([5, 2].find(step => step * power <= across / 5) ?? 1);
    const bar = map.querySelector(".scale");
    bar.style.width = 100 * length / across + "%";
    bar.textContent = length.toLocaleString("en", { maximumSignificantDigits: 1 }) + " " + map.dataset.length;
  }

  // Each label takes the first side of its marker that is free. One with none waits for a closer view.
  function placeLabels(map) {
    const sides = [[16, 5, "start"], [-16, 5, "end"], [0, -17, "middle"], [0, 27, "middle"], [-11, -17, "start"], [11, -17, "end"], [-11, 27, "start"], [11, 27, "end"]];
    const frame = map.getBoundingClientRect();
    const taken = [...map.querySelectorAll(".new rect, .zoom")].map(element => element.getBoundingClientRect());
    const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    for (const label of [...map.querySelectorAll(".label")].reverse()) {
      const fits = sides.some(([x, y, anchor]) => {
        label.setAttribute("x", x);
        label.setAttribute("y", y);
        label.style.textAnchor = anchor;
        const box = label.getBoundingClientRect();
        const isInside = box.left >= frame.left && box.right <= frame.right && box.top >= frame.top && box.bottom <= frame.bottom;
        return isInside && !taken.some(other => overlap(box, other));
      });
      label.style.visibility = fits ? "visible" : "hidden";
      if (fits) taken.push(label.getBoundingClientRect());
    }
  }

  // The place under the point stays under it. With no point, that is the middle.
  function zoomBy(factor, map, point) {
    const frame = map.getBoundingClientRect();
    const right = point ? (point.clientX - frame.left) / frame.width : 0.5;
    const down = point ? (point.clientY - frame.top) / frame.height : 0.5;
    const zoom = clamp(view.zoom * factor, 1, closest);
    view.x += right * (width / view.zoom - width / zoom);
    view.y += down * (height / view.zoom - height / zoom);
    view.zoom = zoom;
    hideDetails();
    draw();
  }

  function hideDetails() {
    card.hidden = true;
    for (const lines of document.querySelectorAll(".lines")) lines.replaceChildren();
  }

  function element(name, ...children) {
    const made = document.createElement(name);
    made.append(...children); // a string becomes a text node
    return made;
  }

  function showDetails(map, event) {
    hideDetails();
    const place = event.target.closest("[data-k]");
    if (!place) return;
    const { title, facts, from, to } = details[place.dataset.k];
    card.replaceChildren(element("b", title), ...facts.map(fact => element("div", ...fact.map(text => element("span", text)))));
    card.hidden = false;
    const gap = 14, page = document.documentElement;
    const fitsBelow = event.clientY + gap + card.offsetHeight < page.clientHeight && event.pointerType !== "touch";
    card.style.left = clamp(event.clientX + gap, 8, page.clientWidth - card.offsetWidth - 8) + "px";
    card.style.top = Math.max(8, fitsBelow ? event.clientY + gap : event.clientY - gap - card.offsetHeight) + "px";
    if (!from) return;
    const lines = map.querySelector(".lines"), outline = place.cloneNode();
    outline.setAttribute("class", "pointed");
    lines.append(outline);
    if (map === maps[0]) drawLines(lines, from, to ?? {});
  }

  function drawLines(group, from, stores) {
    for (const [firm, to] of Object.entries(stores)) {
      const line = document.createElementNS(group.namespaceURI, "line");
      for (const [name, value] of Object.entries({ class: firm, x1: from.x, y1: from.y, x2: to.x, y2: to.y })) line.setAttribute(name, value);
      group.append(line);
    }
  }

  // One pointer that is down drags the map, and two pinch it.
  function followPointers(map, svg) {
    const down = new Map();
    const apart = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
    svg.addEventListener("pointerdown", event => {
      down.set(event.pointerId, event);
      showDetails(map, event);
    });
    svg.addEventListener("pointermove", event => {
      const before = down.get(event.pointerId);
      if (!before) return showDetails(map, event);
      down.set(event.pointerId, event);
      const other = [...down.values()].find(pointer => pointer !== event);
      if (other) return zoomBy(apart(event, other) / Math.max(1, apart(before, other)), map, other);
      const pixel = width / view.zoom / map.clientWidth;
      view.x -= pixel * (event.clientX - before.clientX);
      view.y -= pixel * (event.clientY - before.clientY);
      draw();
    });
    for (const end of ["pointerup", "pointercancel", "pointerleave"]) svg.addEventListener(end, event => down.delete(event.pointerId));
    svg.addEventListener("pointerleave", event => event.pointerType === "touch" || hideDetails());
  }

  for (const map of maps) {
    const svg = map.querySelector("svg");
    followPointers(map, svg);
    svg.addEventListener("dblclick", event => zoomBy(2, map, event));
    // A plain wheel scrolls the page, unless the reader has already zoomed in.
    svg.addEventListener("wheel", event => {
      if (!event.ctrlKey && !event.metaKey && view.zoom === 1) return;
      event.preventDefault();
      zoomBy(Math.exp(-clamp(event.deltaY, -40, 40) / 120), map, event);
    }, { passive: false });
    for (const button of map.querySelectorAll("[data-zoom]")) button.addEventListener("click", () => zoomBy(button.dataset.zoom, map));
  }

  const switches = [...document.querySelectorAll("[data-shading]")];
  for (const button of switches) {
    button.addEventListener("click", () => {
      document.getElementById("plan").classList.toggle("by-change", button.dataset.shading === "change");
      for (const other of switches) other.setAttribute("aria-pressed", other === button);
    });
  }

  addEventListener("scroll", hideDetails);
  addEventListener("resize", draw);
  addEventListener("beforeprint", () => zoomBy(0, maps[0]));
  matchMedia("print").addEventListener("change", draw);
  document.body.classList.add("live");
  draw();
})();
