// WCAG's contrast, measured in a page that Puppeteer drives.

/** In the page. Colours are lists of red, green, blue and alpha. */
function measure(within) {
  const parse = (text) => [...text.match(/[\d.]+/g).map(Number), 1].slice(0, 4);
  const linear = (value) => (value <= 10 ? value / 3294.6 : ((value / 255 + 0.055) / 1.055) ** 2.4);
  const luminance = ([r, g, b]) => 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b);
  function behind(element) {
    const colour = element ? parse(getComputedStyle(element).backgroundColor) : [255, 255, 255, 1];
    return colour[3] > 0 ? colour : behind(element.parentElement);
  }
  function contrast(colour, element) {
    const [a, b] = [colour, behind(element)].map((own) => luminance(own) + 0.05);
    return Math.max(a / b, b / a);
  }
  const all = (selector) =>
    [...document.querySelector(within).querySelectorAll(selector)].filter((element) =>
      element.checkVisibility({ opacityProperty: true }),
    );
  const hasWords = (element) =>
    element.matches("select, input:not([type=checkbox], [type=radio])") ||
    [...element.childNodes].some(({ nodeType, data }) => nodeType === 3 && /\w/.test(data));

  const texts = all(":not(title, option, :disabled)")
    .filter(hasWords)
    .map((element) => {
      const { fill, color } = getComputedStyle(element);
      const colour = parse(element instanceof SVGElement ? fill : color);
      return { text: element.textContent.slice(0, 40), contrast: contrast(colour, element) };
    });
  const dots = all("svg [aria-label=dot] > *").map((element) => {
    const { fill, stroke } = getComputedStyle(element);
    return contrast(parse(stroke === "none" ? fill : stroke), element);
  });
  const keys = all(".key i").flatMap((element) =>
    getComputedStyle(element)
      .backgroundImage.match(/rgb\(.*?\)/g)
      .map((stop) => contrast(parse(stop), element.parentElement)),
  );
  /** That of the middle one of the well inked pixels, which is not a blend at an edge. */
  function inkIn(canvas, ...box) {
    const { data } = canvas.getContext("2d").getImageData(...box);
    const found = [];
    for (let at = 0; at < data.length; at += 4)
      if (data[at + 3] > 100) found.push(data.subarray(at, at + 3));
    return found.sort((a, b) => luminance(a) - luminance(b))[found.length >> 1] ?? behind(canvas);
  }
  const labels = all("canvas:first-child").map((canvas) =>
    inkIn(canvas, 0, canvas.height - 30, canvas.width, 30),
  );
  return {
    paper: luminance(behind(document.querySelector(within))),
    texts,
    dots,
    keys,
    labels: labels.map((ink, k) => contrast(ink, all("canvas:first-child")[k])),
    labelsOnWhite: labels.map((ink) => contrast(ink, null)),
  };
}

/** The luminance of the paper, and the contrast of each text, chart's dot, key and canvas's labels. */
export function contrastsIn(page, within = "body") {
  return page.evaluate(measure, within);
}
