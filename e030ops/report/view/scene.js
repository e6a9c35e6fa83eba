// Names reach the page only through textContent and fillText, so they are never read as markup.
function showScene(root, data) {
  const find = (selector) => root.querySelector(selector);
  const canvas = find(".picture"), pen = canvas.getContext("2d"), tip = find(".tip");
  const select = find("select"), slider = find(".slider"), play = find(".play");
  const solids = data.solids.map((solid) => ({ ...solid, faces: facesOf(solid) })), model = data.views[0];
  const corners = solids.flatMap((solid) => solid.corners);
  const extreme = (pick) => [0, 1, 2].map((k) => corners.reduce((m, p) => pick(m, p[k]), corners[0]?.[k] ?? 0));
  const low = extreme(Math.min), high = extreme(Math.max), centre = low.map((v, k) => (v + high[k]) / 2);
  const extent = high.map((v, k) => v - low[k] + 1), across = Math.hypot(extent[0], extent[1]);
  const home = () => ({ azimuth: data.camera[0], tilt: data.camera[1], zoom: 1, x: 0, y: 0 });
  const rgb = (hex) => [1, 3, 5].map((k) => parseInt(hex.slice(k, k + 2), 16));
  const grey = (value) => [value, value, value];
  const clamp = (value, least, most) => Math.min(most, Math.max(least, value));
  let camera = home(), view = model, raster, density, marks = [], drag = null, waiting = false, timer;
  const frame = () => (view.hinges ? +slider.value : 0);

  // A point follows the joints of its anchor, and turns with them in plan.
  function moved(point, anchor) {
    if (!view.frames) return point;
    const [a, b, t] = anchor, values = view.frames[frame()], size = view.swings ? slider.value / slider.max : 1;
    const [dx, dy, dz, turn] = view.unit.map((u, k) => size * u * ((1 - t) * values[4 * a + k] + t * values[4 * b + k]));
    const arm = (k) => point[k] - (1 - t) * data.joints[a][k] - t * data.joints[b][k];
    return [point[0] + dx - turn * arm(1), point[1] + dy + turn * arm(0), point[2] + dz];
  }

  function projection(width, height) {
    const c = Math.cos(camera.azimuth), s = Math.sin(camera.azimuth);
    const up = Math.cos(camera.tilt), down = Math.sin(camera.tilt);
    const tall = extent[2] * Math.cos(data.camera[1]) + across * Math.sin(data.camera[1]);
    const names = data.levels.length ? Math.min(110 * density, width / 4) : 0;
    const scale = camera.zoom * 0.88 * Math.min((width - names) / (1.1 * across), height / tall);
    const turned = ([x, y, z]) => [x * c + y * s, -(y * c - x * s) * down - z * up, (y * c - x * s) * up - z * down];
    const project = (point) => {
      const [x, y, depth] = turned([point[0] - centre[0], point[1] - centre[1], point[2] - centre[2]]);
      return [(width + names) / 2 + camera.x * density + scale * x, height / 2 + camera.y * density + scale * y, scale * depth];
    };
    return { turned, project };
  }

  function colourOf(solid, index) {
    if (view.plain && ["column", "beam", "wall", "lintel", "release"].includes(solid.kind)) return rgb(view.plain);
    const painted = view.colours ? view : model;
    return rgb(painted.legend[painted.colours[index]][1]);
  }

  function drawSolids(project) {
    const hidden = { slab: !find(".slabs").checked, infill: !find(".panels").checked }, edges = [];
    // Slabs come last in the data, so they blend over everything opaque.
    solids.forEach((solid, index) => {
      if (hidden[solid.kind]) return;
      const points = solid.corners.map((corner, k) => project(moved(corner, solid.anchors?.[k])));
      const colour = colourOf(solid, index), isSlab = solid.kind === "slab";
      for (const face of solid.faces) {
        const rings = face.map((ring) => ring.map((k) => points[k])), normal = normalOf(rings[0]);
        if (normal[2] > -1e-3) continue;
        const light = 0.76 + 0.24 * Math.max(0, -0.35 * normal[0] - 0.7 * normal[1] - 0.62 * normal[2]);
        raster.polygon(rings, normal, colour.map((v) => v * light), isSlab ? 0.35 : 1, index, isSlab ? 2 : 0);
        if (!solid.round || rings[0].length > 4) edges.push([rings, grey(isSlab ? 150 : 60)]);
      }
    });
    for (const [rings, colour] of edges) {
      for (const ring of rings) ring.forEach((a, k) => raster.line(a, ring[(k + 1) % ring.length], colour));
    }
  }

  // The grid at the base. Returns each line's name, at the end nearer to the viewer.
  function drawGrid(project) {
    return data.grid.flatMap((lines, axis) => lines.map(([name, at]) => {
      const end = (other) => project(axis ? [other, at, 0] : [at, other, 0]), reach = 0.5 + 0.05 * across;
      const ends = [end(low[1 - axis] - reach), end(high[1 - axis] + reach)];
      raster.line(...ends, grey(170));
      return [name, ends[0][2] < ends[1][2] ? ends[0] : ends[1]];
    }));
  }

  // A line round the top of the basements.
  function drawGround(project) {
    const [z, , colour] = data.ground, side = (k, far) => (far ? high[k] + 0.5 : low[k] - 0.5);
    const ring = [[0, 0], [1, 0], [1, 1], [0, 1]].map(([x, y]) => project([side(0, x), side(1, y), z]));
    ring.forEach((a, k) => {
      const b = ring[(k + 1) % 4];
      for (let down = 0; down < 2 * density; down++) raster.line([a[0], a[1] + down, a[2]], [b[0], b[1] + down, b[2]], rgb(colour));
    });
  }

  // Up the corner that is furthest left, from the top, as many as have room.
  function drawLevels(project) {
    const left = (point) => project(point)[0], [x, y] = corners.reduce((a, b) => (left(b) < left(a) ? b : a));
    let last = -Infinity;
    pen.textAlign = "left";
    for (const [name, z] of [...data.levels].reverse()) {
      const at = project([x, y, z]), text = `${name} –`;
      if (at[1] - last < 12 * density) continue;
      pen.fillText(text, Math.max(2, at[0] - 10 * density - pen.measureText(text).width), (last = at[1]));
    }
    pen.textAlign = "center";
  }

  // Over the members, since a hinge lies inside one; the worst states on top.
  function drawHinges(project) {
    marks = (view.hinges ?? []).map((hinge) => ({ hinge, state: +hinge.states[frame()] })).filter((mark) => mark.state);
    for (const mark of marks.sort((a, b) => a.state - b.state)) {
      mark.at = project(moved(mark.hinge.point, mark.hinge.anchor));
      pen.beginPath();
      pen.arc(mark.at[0], mark.at[1], (2.6 + 0.35 * mark.state) * density, 0, 2 * Math.PI);
      pen.fillStyle = view.states[mark.state][1];
      pen.fill();
      pen.stroke();
    }
  }

  function drawTriad(turned, height) {
    const x = 42 * density, y = height - 42 * density;
    ["X", "Y", "Z"].forEach((name, axis) => {
      const [dx, dy] = turned([0, 1, 2].map((k) => (k === axis) * density));
      pen.beginPath();
      pen.moveTo(x, y);
      pen.lineTo(x + 24 * dx, y + 24 * dy);
      pen.stroke();
      pen.fillText(name, x + 33 * dx, y + 33 * dy);
    });
  }

  function drawCurve({ points, steps, axes, signed }) {
    const plot = find(".curve").getContext("2d"), step = steps[frame()];
    const most = [0, 1].map((k) => Math.max(1e-9, ...points.map((p) => Math.abs(p[k])))), least = signed ? -most[1] : 0;
    const at = ([x, y]) => [84 + (360 * x) / most[0], 310 - (285 * (Math.max(y, least) - least)) / (most[1] - least)];
    const trace = (path, strokeStyle, lineWidth) => {
      Object.assign(plot, { strokeStyle, lineWidth }).beginPath();
      path.forEach((point) => plot.lineTo(...at(point)));
      plot.stroke();
    };
    plot.clearRect(0, 0, 480, 380);
    trace([[0, most[1]], [0, least], [most[0], least]], "#55606e", 2);
    trace(points, "#b6c0cc", signed ? 1 : 3);
    trace(points.slice(steps[0], step + 1), "#0b3d6b", signed ? 2 : 4);
    Object.assign(plot, { fillStyle: "#b00020", font: "22px Arial, sans-serif", textAlign: "center" }).beginPath();
    plot.arc(...at(points[step]), 8, 0, 2 * Math.PI);
    plot.fill();
    plot.fillStyle = "#1c2430";
    plot.fillText("0", 74, 336);
    plot.fillText(most[0].toFixed(signed ? 1 : 3), 444, 336);
    plot.fillText(most[1].toFixed(signed ? 3 : most[1] < 100 ? 1 : 0), 52, 32);
    plot.fillText(axes[0], 264, 368);
    plot.setTransform(0, -1, 1, 0, 0, 0);
    plot.fillText(axes[1], -180, 56);
    plot.resetTransform();
  }

  function drawSide() {
    const counted = view.states?.map(([name, colour], k) => [`${name}: ${view.counts[frame()][k]}`, colour]);
    const ground = data.ground ? [data.ground.slice(1)] : [];
    const entries = counted?.filter((_, k) => k && view.counts.some((counts) => counts[k]));
    find(".legend").replaceChildren(...[...(entries ?? view.legend ?? model.legend), ...ground].map(([name, colour]) => {
      const row = document.createElement("div"), swatch = document.createElement("i");
      swatch.style.background = colour;
      row.append(swatch, name);
      return row;
    }));
    find(".caption").textContent = view.captions?.[frame()] ?? "";
    find(".note").textContent = view.note ?? "";
    if (view.curve) drawCurve(view.curve);
  }

  function draw() {
    waiting = false;
    // Twice the pixels smooth the edges, and are spared while the picture moves.
    density = drag || play.checked ? 1 : 2;
    const width = canvas.clientWidth * density, height = canvas.clientHeight * density;
    if (!width || !height) return;
    if (raster?.width !== width || raster.height !== height) raster = new Raster(width, height);
    const { turned, project } = projection(width, height);
    raster.clear();
    drawSolids(project);
    const names = drawGrid(project);
    if (data.ground) drawGround(project);
    Object.assign(canvas, { width, height });
    pen.putImageData(raster.image, 0, 0);
    Object.assign(pen, { font: `${12 * density}px Arial, sans-serif`, textAlign: "center", textBaseline: "middle" });
    Object.assign(pen, { fillStyle: "#1c2430", strokeStyle: "#1c2430", lineWidth: 0.6 * density });
    for (const [name, [x, y]] of names) pen.fillText(name, x, y + 7 * density);
    if (data.levels.length && corners.length) drawLevels(project);
    drawTriad(turned, height);
    drawHinges(project);
    drawSide();
  }

  function redraw() {
    if (!waiting) requestAnimationFrame(draw);
    waiting = true;
  }

  function choose() {
    view = data.views[select.selectedIndex];
    const last = view.swings ? 20 : (view.frames?.length ?? 1) - 1;
    Object.assign(slider, { min: view.swings ? -last : 0, max: last, value: last, hidden: !view.frames });
    slider.ariaLabel = canvas.ariaLabel = view.name;
    play.parentElement.hidden = !view.frames;
    find(".curve").hidden = !view.curve;
    play.checked = false;
    animate();
  }

  function animate() {
    let tick = 0;
    clearInterval(timer);
    const advance = () => {
      slider.value = view.swings ? slider.max * Math.cos(++tick / 4) : (+slider.value + 1) % (+slider.max + 1);
      redraw();
    };
    if (play.checked) timer = setInterval(advance, view.swings ? 50 : 120);
    draw();
  }

  function describe(x, y) {
    const mark = marks.findLast(({ at }) => Math.hypot(at[0] - x, at[1] - y) < 5 * density);
    if (mark) return `${mark.hinge.name}\n${view.states[mark.state][0]}`;
    const index = raster.owners[Math.floor(y) * raster.width + Math.floor(x)];
    return index >= 0 ? [...solids[index].name, view.details?.[index] ?? ""].join("\n").trim() : "";
  }

  function turn(dx, dy) {
    camera.azimuth -= dx / 150;
    camera.tilt = clamp(camera.tilt + dy / 150, 0, Math.PI / 2);
  }
  const zoom = (factor) => (camera.zoom = clamp(camera.zoom * factor, 0.3, 20));

  canvas.onpointerdown = (event) => {
    drag = event;
    canvas.setPointerCapture(event.pointerId);
  };
  canvas.onpointerup = canvas.onpointercancel = () => {
    drag = null;
    redraw();
  };
  canvas.onpointerleave = () => (tip.hidden = true);
  canvas.onpointermove = (event) => {
    const { offsetX: x, offsetY: y } = event;
    tip.textContent = drag || !raster ? "" : describe(x * density, y * density);
    tip.hidden = !tip.textContent;
    tip.style.left = `${clamp(x + 12, 0, canvas.clientWidth - tip.offsetWidth)}px`;
    tip.style.top = `${Math.max(0, y - tip.offsetHeight - 8)}px`;
    if (!drag) return;
    const dx = event.clientX - drag.clientX, dy = event.clientY - drag.clientY;
    if (event.shiftKey) Object.assign(camera, { x: camera.x + dx, y: camera.y + dy });
    else turn(dx, dy);
    drag = event;
    redraw();
  };
  // Until the picture is clicked, the wheel scrolls the report.
  canvas.onwheel = (event) => {
    if (document.activeElement !== canvas && !event.ctrlKey) return;
    event.preventDefault();
    zoom(event.deltaY < 0 ? 1.12 : 1 / 1.12);
    redraw();
  };
  canvas.onkeydown = (event) => {
    const arrow = { ArrowLeft: [-15, 0], ArrowRight: [15, 0], ArrowUp: [0, -15], ArrowDown: [0, 15] }[event.key];
    const factor = { "+": 1.2, "-": 1 / 1.2 }[event.key];
    if (arrow) turn(...arrow);
    else if (factor) zoom(factor);
    else return;
    event.preventDefault();
    redraw();
  };
  find(".reset").onclick = () => {
    camera = home();
    draw();
  };
  slider.oninput = find(".slabs").onchange = find(".panels").onchange = redraw;
  select.onchange = choose;
  play.onchange = animate;
  for (const each of root.querySelectorAll("[data-word]")) each.textContent = data.words[each.dataset.word];
  for (const each of data.views) select.add(new Option(each.name));
  find(".panels").parentElement.hidden = !solids.some((solid) => solid.kind === "infill");
  choose();
  new ResizeObserver(redraw).observe(canvas);
}
