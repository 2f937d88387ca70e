// Draws the meshes of a report with a depth buffer, in doubles, so that it needs no graphics card
// and can zoom into cells many orders of magnitude smaller than the domain.
"use strict";
(() => {
  const element = id => document.getElementById(id);
  const { space, centre, extent, field, frames } = JSON.parse(element("meshes").textContent);
  const canvas = element("view"), { width, height } = canvas, context = canvas.getContext("2d");
  const image = context.createImageData(width, height), pixels = new Uint32Array(image.data.buffer), depths = new Float32Array(width * height);
  const slider = element("step"), unpacked = new Map();
  let view, mesh, pending = false;

  async function unpack({ nodes, triangles, data }) {
    const bytes = Uint8Array.from(atob(data), letter => letter.charCodeAt(0));
    const buffer = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
    const corners = new Int32Array(buffer, 28 * nodes, 3 * triangles);
    for (let i = 1; i < corners.length; i++) corners[i] += corners[i - 1];
    return { points: new Float64Array(buffer, 0, 3 * nodes), values: new Float32Array(buffer, 24 * nodes, nodes), corners, screen: new Float64Array(3 * nodes) };
  }

  // The directions in space of the screen's right, up and out.
  function axes() {
    const [cosT, sinT, cosP, sinP] = [Math.cos(view.turn), Math.sin(view.turn), Math.cos(view.tilt), Math.sin(view.tilt)];
    return [[cosT, sinT, 0], [-sinT * cosP, cosT * cosP, sinP], [sinT * sinP, -cosT * sinP, cosP]];
  }

  function project() {
    const { points, screen } = mesh, [right, up, out] = axes(), { at, scale } = view;
    for (let i = 0; i < points.length; i += 3) {
      const x = scale * (points[i] - at[0]), y = scale * (points[i + 1] - at[1]), z = scale * (points[i + 2] - at[2]);
      screen[i] = width / 2 + x * right[0] + y * right[1];
      screen[i + 1] = height / 2 - x * up[0] - y * up[1] - z * up[2];
      screen[i + 2] = x * out[0] + y * out[1] + z * out[2];
    }
  }

  function paint(a, b, c, edges, colours) {
    const { screen, values } = mesh;
    const ax = screen[3 * a], ay = screen[3 * a + 1], az = screen[3 * a + 2];
    const ux = screen[3 * b] - ax, uy = screen[3 * b + 1] - ay, uz = screen[3 * b + 2] - az;
    const vx = screen[3 * c] - ax, vy = screen[3 * c + 1] - ay, vz = screen[3 * c + 2] - az;
    const left = Math.max(0, Math.ceil(ax + Math.min(0, ux, vx))), right = Math.min(width - 1, Math.floor(ax + Math.max(0, ux, vx)));
    const top = Math.max(0, Math.ceil(ay + Math.min(0, uy, vy))), bottom = Math.min(height - 1, Math.floor(ay + Math.max(0, uy, vy)));
    const area = ux * vy - uy * vx;
    if (left > right || top > bottom || area === 0) return;

    const length = (x, y) => Math.sqrt(x * x + y * y), size = Math.abs(area), nx = uy * vz - uz * vy, ny = uz * vx - ux * vz;
    const overA = size / length(vx - ux, vy - uy), overB = size / length(vx, vy), overC = size / length(ux, uy);
    const light = space ? 0.5 + 0.5 * Math.abs(-0.3 * nx - 0.5 * ny + 0.81 * area) / length(length(nx, ny), area) : 1;
    const bands = colours ? colours.length / (field.high - field.low) : 0;
    for (let y = top; y <= bottom; y++) {
      for (let x = left, pixel = y * width + left; x <= right; x++, pixel++) {
        const wb = ((x - ax) * vy - (y - ay) * vx) / area, wc = ((y - ay) * ux - (x - ax) * uy) / area, wa = 1 - wb - wc, depth = az + wb * uz + wc * vz;
        if (wa < -1e-9 || wb < -1e-9 || wc < -1e-9 || depth < depths[pixel]) continue;
        const band = Math.floor((wa * values[a] + wb * values[b] + wc * values[c] - (colours ? field.low : 0)) * bands);
        const colour = colours ? colours[Math.max(0, Math.min(colours.length - 1, band))] : 0xd5e6f5;
        const ink = edges ? 0.7 * Math.max(0, 0.9 - Math.min(wa * overA, wb * overB, wc * overC)) : 0, tone = light * (1 - ink);
        const pale = (colour >> 8 & 255) < 90 ? 220 * ink : 0; // Edges are light where the colour is dark.
        pixels[pixel] = 0xff000000 | ((colour & 255) * tone + pale) << 16 | ((colour >> 8 & 255) * tone + pale) << 8 | (colour >> 16) * tone + pale;
        depths[pixel] = depth;
      }
    }
  }

  function draw() {
    pending = false;
    project();
    pixels.fill(0xffffffff);
    depths.fill(-Infinity);
    const { corners } = mesh, edges = element("edges").checked, colours = field && element("colours").checked ? field.colours : null;
    for (let i = 0; i < corners.length; i += 3) paint(corners[i], corners[i + 1], corners[i + 2], edges, colours);
    context.putImageData(image, 0, 0);
  }

  function redraw() {
    if (!pending && mesh) requestAnimationFrame(draw);
    pending = Boolean(mesh);
  }

  async function show() {
    const frame = frames[slider.value];
    if (!unpacked.has(frame)) unpacked.set(frame, unpack(frame));
    const loaded = await unpacked.get(frame);
    if (frame !== frames[slider.value]) return;
    mesh = loaded;
    draw();
    element("label").textContent = frame.label;
  }

  function reset() {
    const scale = space ? height / Math.hypot(...extent) : 0.95 * Math.min(width / extent[0], height / extent[1]);
    view = { at: [...centre], scale, turn: space ? 0.6 : 0, tilt: space ? 1.05 : 0 };
    redraw();
  }

  function pan(dx, dy) {
    const [right, up] = axes();
    view.at = view.at.map((value, i) => value - (dx * right[i] - dy * up[i]) / view.scale);
  }

  const inPixels = length => length * width / canvas.clientWidth;
  let grip = null;
  canvas.onpointerdown = event => { grip = event; canvas.setPointerCapture(event.pointerId); };
  canvas.onpointerup = canvas.onpointercancel = () => { grip = null; };
  canvas.onpointermove = event => {
    if (!grip) return;
    const dx = inPixels(event.clientX - grip.clientX), dy = inPixels(event.clientY - grip.clientY);
    grip = event;
    if (space && !event.shiftKey) Object.assign(view, { turn: view.turn - dx / 200, tilt: view.tilt - dy / 200 });
    else pan(dx, dy);
    redraw();
  };
  canvas.onwheel = event => {
    event.preventDefault();
    const dx = inPixels(event.offsetX) - width / 2, dy = inPixels(event.offsetY) - height / 2;
    pan(-dx, -dy);
    view.scale *= Math.exp(-Math.max(-300, Math.min(300, event.deltaY * (event.deltaMode ? 40 : 1))) / 400);
    pan(dx, dy);
    redraw();
  };

  if (field) {
    const swatch = colour => { const span = document.createElement("span"); span.style.background = `#${colour.toString(16).padStart(6, "0")}`; return span; };
    element("scale").append(`${field.label}: ${+field.low.toPrecision(6)} `, ...field.colours.map(swatch), ` ${+field.high.toPrecision(6)}`);
  }
  element("colours").parentElement.hidden = !field;
  if (space) element("hint").textContent = "Drag to turn, shift-drag to pan, scroll to zoom.";
  Object.assign(slider, { max: frames.length - 1, value: frames.length - 1, hidden: frames.length < 2, oninput: show });
  element("edges").onchange = element("colours").onchange = redraw;
  element("reset").onclick = reset;
  reset();
  show();
})();
