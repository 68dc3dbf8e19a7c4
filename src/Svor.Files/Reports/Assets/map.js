const INK = "#17212b";
const UMBER = "#8a4b00";
const AMBER = "#d98218";

// Beyond this many cars, their paths would hide the map.
const MOST_PATHS = 40;

function outline(rings) {
  const path = new Path2D();
  for (const ring of rings) {
    ring.forEach((point, i) => i ? path.lineTo(point.x, point.y) : path.moveTo(point.x, point.y));
  }
  return path;
}

/**
 * The clusters' areas and homes, with the chosen fleet's paths on top. Homes and paths have a canvas of their own, which a printer
 * leaves out, and so have the cars, which move without the rest being drawn again.
 */
class ClusterMap {
  #fleet = null;
  #cars = [];
  #places = [];
  #frame = 0;

  constructor(plan, choose) {
    const { title, value, shades } = shading(plan.clusters);
    const placed = plan.households.filter(household => household.home);
    this.plan = plan;
    this.members = placed.filter(household => household.cluster);
    this.memberHomes = new Set(this.members.map(household => household.home));
    this.otherHomes = new Set(placed.map(household => household.home).filter(home => !this.memberHomes.has(home)));
    this.areas = areasOf(plan.clusters).map(clusters => {
      const mean = Math.round(sum(clusters, value) / clusters.length);
      return { clusters, path: outline([clusters[0].ring]), colour: shades.find(([most]) => mean <= most)[1] };
    });

    this.canvas = byId("map");
    this.backdrop = [[plan.otherRoads, "#7d8894c0", 0.5], [plan.mainRoads, "#66727f", 1.1], [plan.borders, "#7a5c99b0", 0.8]]
      .map(([lines, colour, width]) => ({ path: outline(lines), colour, width }));
    this.streets = new StreetMap(plan.streetMapHost, plan.globe, () => this.#drawSoon());
    this.player = new DayPlayer(plan.firstHour * 3600, plan.lastHour * 3600, () => this.#drawCars());
    byId("whole-fleet").onchange = () => this.#drawSoon();
    this.canvas.addEventListener("keydown", event => {
      if (event.key !== " ") return;
      event.preventDefault();
      this.player.toggle();
    });
    this.view = new Viewport(this.canvas, () => this.#drawSoon(), point => {
      const cluster = this.#clusterAt(point);
      if (cluster) choose(cluster);
    });

    const all = placed.length ? placed.map(household => household.home) : [plan.depot, ...plan.cars.flatMap(car => car.stops)];
    byId("zoom-in").onclick = () => this.view.zoom(2);
    byId("zoom-out").onclick = () => this.view.zoom(0.5);
    byId("zoom-all").onclick = () => this.view.fit(all);
    byId("closer").onclick = () => this.#places.length && this.view.fit(this.#places);
    for (const unit of document.getElementsByName("unit")) unit.onchange = () => this.#drawSoon();
    this.view.fit(all);
    this.#explain(title, shades);
    this.#draw();
    new ResizeObserver(() => this.#drawSoon()).observe(this.canvas);
    this.canvas.onfocus = this.canvas.onblur = () => this.#drawSoon();
  }

  show(fleet, cars) {
    this.#fleet = fleet;
    this.#cars = cars;
    this.#places = [...fleet.members.map(member => member.home).filter(Boolean), ...cars.flatMap(car => car.stops)];
    if (this.#places.length) this.view.reveal(this.#places[0]);
    this.#drawSoon();
  }

  #explain(title, shades) {
    const areas = legend(shades.map(([, , label]) => ["", label]));
    areas.querySelectorAll("i").forEach((key, i) => key.style.setProperty("--colour", shades[i][1]));
    areas.classList.add("areas");
    areas.prepend(html("li", {}, html("b", {}, title)));
    const meaning = html("p", { class: "note" }, "A cluster's area is the land nearer to the centre of its homes than to any other's.",
      this.areas.some(area => area.clusters.length > 1) && " Clusters with one centre share an area, shaded by their mean.",
      this.plan.clusters.some(cluster => !cluster.ring.length) && " An area that holds none of its cluster's homes is left blank.");
    const marks = legend([
      ...this.plan.requests ? [] : [["dot ink", "Member's home"], ["dot hollow", "Other home"], ["dot amber", "Chosen"]],
      ["stroke umber", "Route with riders"],
      ["stroke dashed umber", "Empty"], this.plan.provider.cars.length > 0 && ["diamond ink", "Depot"],
    ].filter(Boolean));
    marks.classList.add("personal");
    const bearings = [
      this.plan.mainRoads.length > 0 && ["stroke road", "The survey's roads. Routes are drawn straight from stop to stop."],
      this.plan.borders.length > 0 && ["stroke border", "Zone borders"],
    ].filter(Boolean);
    byId("map-legend").append(marks, ...bearings.length ? [legend(bearings)] : [], ...this.areas.length ? [areas, meaning] : []);
  }

  /** A home close by wins over the area. Where clusters share one place, each click takes the next of them. */
  #clusterAt(point) {
    const away = home => Math.hypot(home.x - point.x, home.y - point.y);
    let nearest = null;
    for (const home of this.memberHomes) if (!nearest || away(home) < away(nearest)) nearest = home;
    if (!nearest) return null;
    this.pen.resetTransform();
    const around = this.areas.find(area => this.pen.isPointInPath(area.path, point.x, point.y));
    const here = around && away(nearest) * this.view.scale > 8 ? around.clusters
      : [...new Set(this.members.filter(member => member.home === nearest).map(member => member.cluster))];
    return here[(here.indexOf(this.#fleet) + 1) % here.length];
  }

  #drawSoon() {
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => this.#draw());
  }

  #draw() {
    Object.assign(this.view, { width: this.canvas.clientWidth, height: this.canvas.clientHeight });
    this.#drawLand();
    this.#drawHomes();
    this.#drawCars();
  }

  /** Clears one of the canvases and takes up its pen. */
  #begin(canvas, ratio = Math.max(2, devicePixelRatio)) {
    const [width, height] = [this.view.width, this.view.height].map(pixels => Math.round(pixels * ratio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    this.pen = canvas.getContext("2d");
    this.pen.setTransform(ratio, 0, 0, ratio, 0, 0);
    this.pen.clearRect(0, 0, width, height);
    this.pen.lineJoin = "round";
  }

  #drawLand() {
    const { view, streets } = this;
    this.#begin(this.canvas);
    streets.draw(this.pen, view);

    // Areas fade, in the legend too, so that roads and cars stand out.
    const hasBearings = streets.on || this.plan.mainRoads.length > 0 || this.plan.borders.length > 0;
    const opacity = byId("whole-fleet").checked ? 0.3 : hasBearings ? 0.5 : 1;
    byId("map-legend").style.setProperty("--area-opacity", opacity);
    this.#onPlane(() => {
      this.pen.globalAlpha = opacity;
      for (const { path, colour } of this.areas) this.#paint(path, colour, "#fff", 0.6 / view.scale);
      this.pen.globalAlpha = 1;
      for (const { path, colour, width } of this.backdrop) this.#paint(path, null, colour, width / view.scale);
    });
    this.#scaleBar();
  }

  #drawHomes() {
    const { view } = this;
    this.#begin(byId("map-homes"));
    if (this.#fleet?.ring) this.#onPlane(() => this.#paint(outline([this.#fleet.ring]), "#f3c98fb0", UMBER, 1.5 / view.scale));

    // Among a whole fleet's cars, other clusters' homes would be clutter.
    const radius = Math.min(3.5, (this.memberHomes.size > 3000 ? 0.5 : 1) + view.scale / 25);
    const chosen = new Set(this.#fleet?.members.map(member => member.home).filter(Boolean));
    if (!byId("whole-fleet").checked) {
      this.#dots(this.otherHomes, radius, "#fff", "#55616d");
      this.#dots(this.memberHomes, radius, INK);
      if (this.#cars.length <= MOST_PATHS) drawRoutes(this.pen, view, this.#cars.flatMap(car => car.legs));
    }
    this.#dots(chosen, chosen.size > 50 ? radius + 0.5 : 4.5, AMBER, INK);
    if (this.plan.provider.cars.length) {
      const [x, y] = view.pixel(this.plan.depot);
      this.#paint(new Path2D(`M${x} ${y - 7}l7 7l-7 7l-7 -7z`), INK, "#fff", 1.5);
    }
    const crosshair = new Path2D(`M${view.width / 2 - 9} ${view.height / 2}h18m-9 -9v18`);
    if (this.canvas.matches(":focus-visible")) this.#paint(crosshair, null, INK, 1.5);
    this.#scaleBar();
  }

  #drawCars() {
    const { plan, player: { time } } = this;
    this.#begin(byId("map-cars"), devicePixelRatio);
    const counts = drawCars(this.pen, this.view, byId("whole-fleet").checked ? plan.cars : this.#cars, time);
    byId("car-states").querySelectorAll("b").forEach((figure, activity) => figure.textContent = whole(counts[activity]));
    byId("clock").textContent = clock(time);
    byId("time").setAttribute("aria-valuetext", clock(time));
    byId("cars").style.setProperty("--now", `${100 * (time / 3600 - plan.firstHour) / (plan.lastHour - plan.firstHour)}%`);
  }

  /** Draws in kilometres instead of pixels. */
  #onPlane(draw) {
    this.pen.save();
    this.pen.transform(this.view.scale, 0, 0, this.view.scale, ...this.view.pixel({ x: 0, y: 0 }));
    draw();
    this.pen.restore();
  }

  #paint(path, fill, stroke, lineWidth) {
    Object.assign(this.pen, { fillStyle: fill, strokeStyle: stroke, lineWidth });
    if (fill) this.pen.fill(path);
    if (stroke) this.pen.stroke(path);
  }

  #dots(homes, radius, fillStyle, strokeStyle) {
    const { pen, view } = this;
    Object.assign(pen, { fillStyle, strokeStyle, lineWidth: radius / 4 + 0.2 });
    for (const home of homes) {
      const [x, y] = view.pixel(home);
      if (x < -5 || y < -5 || x > view.width + 5 || y > view.height + 5) continue;
      pen.beginPath();
      pen.arc(x, y, radius, 0, 2 * Math.PI);
      pen.fill();
      if (strokeStyle) pen.stroke();
    }
  }

  #scaleBar() {
    const { pen, view } = this;
    const [unit, km] = byId("miles").checked ? ["mi", KM_PER_MILE] : ["km", 1];
    const most = 120 / (view.scale * km);
    const power = 10 ** Math.floor(Math.log10(most));
    const length = power * ([5, 2].find(step => step * power <= most) ?? 1);
    const pixels = length * km * view.scale;
    const label = `${Number(length.toPrecision(1))} ${unit}`;
    this.#paint(new Path2D(`M6 ${view.height - 34}h${pixels + 12}v28H6z`), "#ffffffd0");
    this.#paint(new Path2D(`M12 ${view.height - 17}v5h${pixels}v-5`), null, INK, 1.5);
    Object.assign(pen, { fillStyle: INK, font: "12px system-ui, sans-serif", textAlign: "center" });
    pen.fillText(label, 12 + pixels / 2, view.height - 19);
    this.#paint(new Path2D("M6 6h24v40H6z"), "#ffffffd0");
    this.#paint(new Path2D("M18 10l6 18l-6 -4l-6 4z"), INK);
    pen.fillText("N", 18, 41);
    this.canvas.textContent = `Scale bar: ${label}`;
  }
}
