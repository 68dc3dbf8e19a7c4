// Offers each chart's numbers as CSV, and its picture as SVG. A chart is partly HTML, so the picture is traced from the browser's layout.
const svgNamespace = 'http://www.w3.org/2000/svg';
const copiedStyles = ['fill', 'stroke', 'stroke-width', 'stroke-linejoin', 'stroke-dasharray', 'vector-effect', 'opacity', 'font-size'];

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
function svgElement(tag, attributes) {
  const made = document.createElementNS(svgNamespace, tag);
  for (const [name, value] of Object.entries(attributes)) {
    made.setAttribute(name, typeof value === 'number' ? `${Math.round(value * 10) / 10}` : value);
  }
  return made;
}

/**
 * A drawing, with the styles that the page gave it written out as attributes.
 * @param {SVGSVGElement} drawing
 * @param {DOMRect} sheet
 */
function traceDrawing(drawing, sheet) {
  const box = drawing.getBoundingClientRect();
  const place = { x: box.x - sheet.x, y: box.y - sheet.y, width: box.width, height: box.height };
  const viewBox = drawing.getAttribute('viewBox') ?? `0 0 ${box.width} ${box.height}`;
  const copy = svgElement('svg', { ...place, viewBox, overflow: 'visible' });
  copy.append(...drawing.cloneNode(true).childNodes);
  const originals = drawing.querySelectorAll('*');
  copy.querySelectorAll('*').forEach((part, index) => {
    const style = getComputedStyle(originals.item(index));
    for (const name of copiedStyles) part.setAttribute(name, style.getPropertyValue(name));
    part.removeAttribute('class');
    if (part.tagName === 'polyline') flatten(part, /** @type {SVGPolylineElement} */ (originals.item(index)), box, copy);
  });
  return copy;
}

/**
 * Moves a line out of its stretched frame, since many programs ignore the rule that keeps its stroke from stretching too.
 * @param {Element} line
 * @param {SVGPolylineElement} original
 * @param {DOMRect} box
 * @param {Element} drawing
 */
function flatten(line, original, box, drawing) {
  const frame = line.parentElement;
  if (!frame || frame === drawing) return;
  const points = [...original.points].map(point => point.matrixTransform(original.getScreenCTM() ?? undefined));
  line.setAttribute('points', points.map(({ x, y }) => `${(x - box.x).toFixed(1)},${(y - box.y).toFixed(1)}`).join(' '));
  frame.before(line);
}

/**
 * A piece of text, as one element for each line that it takes.
 * @param {Text} text
 * @param {CSSStyleDeclaration} style
 * @param {DOMRect} sheet
 */
function traceText(text, style, sheet) {
  /** @type {Map<number, Element>} */
  const lines = new Map();
  const range = document.createRange();
  for (const word of text.data.matchAll(/\S+/g)) {
    range.setStart(text, word.index);
    range.setEnd(text, word.index + word[0].length);
    const box = range.getClientRects()[0];
    if (!box) continue;
    const line = lines.get(box.y) ?? svgElement('text', {
      x: box.x - sheet.x,
      y: box.y - sheet.y + 0.8 * box.height,
      fill: style.color,
      'font-size': style.fontSize,
      'font-weight': Number(style.fontWeight) >= 600 ? 'bold' : 'normal',
    });
    line.textContent = `${line.textContent} ${word[0]}`.trim();
    lines.set(box.y, line);
  }
  return [...lines.values()];
}

/**
 * @param {Element} element
 * @param {DOMRect} sheet
 * @returns {Element[]}
 */
function trace(element, sheet) {
  const style = getComputedStyle(element);
  if (style.display === 'none') return [];
  if (element instanceof SVGSVGElement) return [traceDrawing(element, sheet)];
  if (element.matches('.legend i')) {
    const { x, y, width, height } = element.getBoundingClientRect();
    return [svgElement('rect', { x: x - sheet.x, y: y - sheet.y, width, height, fill: style.backgroundColor })];
  }
  return [...element.childNodes].flatMap(child => {
    if (child instanceof Text) return traceText(child, style, sheet);
    return child instanceof Element ? trace(child, sheet) : [];
  });
}

/**
 * The figure with its caption and the report's source, laid out at one width whatever the screen's.
 * @param {Element} figure
 * @param {string} name
 */
function pictureOf(figure, name) {
  const source = document.createElement('p');
  source.className = 'note';
  source.textContent = [...document.querySelectorAll('#title, #source')].map(part => part.textContent).join(' · ');
  const sheet = document.createElement('div');
  sheet.className = 'sheet';
  sheet.append(figure.cloneNode(true), source);
  document.body.append(sheet);
  const box = sheet.getBoundingClientRect();
  const size = { width: Math.ceil(box.width), height: Math.ceil(box.height) };
  const viewBox = `0 0 ${size.width} ${size.height}`;
  const picture = svgElement('svg', { ...size, viewBox, 'font-family': getComputedStyle(sheet).fontFamily });
  const title = svgElement('title', {});
  title.textContent = name;
  picture.append(title, svgElement('rect', { ...size, fill: '#fff' }), ...trace(sheet, box));
  sheet.remove();
  return new XMLSerializer().serializeToString(picture);
}

/**
 * @param {string} label
 * @param {Element} figure
 * @param {string} extension
 * @param {(finding: string) => Blob} make
 */
function saveButton(label, figure, extension, make) {
  const button = document.createElement('button');
  button.type = 'button';
  button.textContent = label;
  button.addEventListener('click', () => {
    // biome-ignore lint/performance/useDomNodeTextContent: a distance is written in two units, and only the one shown is wanted.
    const finding = figure.querySelector('h3')?.innerText ?? 'Chart';
    const words = `${document.getElementById('synthetic') ? 'synthetic' : ''} ${finding}`.toLowerCase().match(/[a-z0-9]+/g) ?? [];
    const link = document.createElement('a');
    link.href = URL.createObjectURL(make(finding));
    link.download = `${words.slice(0, 10).join('-')}.${extension}`;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  });
  return button;
}

for (const chart of document.querySelectorAll('.chart[data-csv]')) {
  const figure = chart.closest('figure') ?? chart;
  const buttons = document.createElement('p');
  buttons.className = 'save';

  // The byte order mark tells Excel that the file is UTF-8.
  buttons.append(
    saveButton('Save the numbers (CSV)', figure, 'csv', () => new Blob([`\ufeff${chart.getAttribute('data-csv')}`], { type: 'text/csv' })),
    saveButton('Save the chart (SVG)', figure, 'svg', finding => new Blob([pictureOf(figure, finding)], { type: 'image/svg+xml' })),
  );
  chart.append(buttons);
}
