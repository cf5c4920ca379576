// Makes a slide as large as the screen allows. It is laid out as on a small screen and then scaled,
// so that type, lines and glyphs grow together.
if (window.ctwidgetsPresenting) {
  const SCREEN = { width: 960, height: 540 }; // at a zoom of 1
  const MARGIN = { top: 14, side: 22, bottom: 32 };
  const GAP = { across: 22, down: 6 }; // between an explorer's pictures and its controls
  const LARGEST = { text: 1.6, points: 1.6, onward: 1.6, card: 1.7, output: 2, picture: 1.2 };
  const LEAST = 0.5; // what does not fit at this zoom scrolls
  const main = document.querySelector("main");

  const setStyles = (el, values) => {
    for (const name in values) el.style.setProperty(`--slide-${name}`, values[name]);
  };
  const px = (number) => `${number}px`;

  // Pictures of people take their height from their width, and must do so before they are measured.
  const redrawPictures = () => dispatchEvent(new Event("ctwidgets:resize"));

  // bqplot takes a figure's size from the screen, and would be scaled twice. It does so a moment
  // after the size has changed, and the old drawing is not shown meanwhile.
  const drawnAt = new WeakMap();
  const sizeOf = (figure) => `${figure.clientWidth} ${figure.clientHeight}`;
  const resizeFigures = () => {
    if (!window.jupyterapp) return; // with no kernel, charts are not bqplot's
    for (const figure of main.querySelectorAll("[data-on-slide] .bqplot.figure:not(.ct-chart)")) {
      figure.toggleAttribute("data-resizing", drawnAt.get(figure) !== sizeOf(figure));
      figure.getBoundingClientRect = () => {
        const { x, y } = Element.prototype.getBoundingClientRect.call(figure);
        drawnAt.set(figure, sizeOf(figure));
        requestAnimationFrame(() => figure.removeAttribute("data-resizing"));
        return new DOMRect(x, y, figure.clientWidth, figure.clientHeight);
      };
    }
  };

  const setZoom = (zoom) => {
    const unit = Math.min(innerWidth / SCREEN.width, innerHeight / SCREEN.height);
    const scale = unit * zoom;
    setStyles(document.documentElement, { unit: px(unit) });
    setStyles(main, {
      scale,
      left: px(unit * MARGIN.side),
      top: px(unit * MARGIN.top),
      width: px((innerWidth - 2 * unit * MARGIN.side) / scale),
      height: px((innerHeight - unit * (MARGIN.top + MARGIN.bottom)) / scale),
    });
  };

  const spills = (el) =>
    el.scrollHeight > el.clientHeight + 1 || el.scrollWidth > el.clientWidth + 1;
  const SCROLLING = "mjx-container[display], ct-maths, .ct-scrolls, .ct-table, pre, .ct-output > *";
  const hasWideParts = (el) =>
    [...el.querySelectorAll(SCROLLING)].some((part) => part.scrollWidth > part.clientWidth + 2);

  const zoomOut = (zoom, fits) => {
    for (setZoom(zoom); !fits() && zoom > LEAST; setZoom(zoom)) zoom -= 0.05;
  };

  const inFlow = (el) => el.offsetHeight > 0 && getComputedStyle(el).position !== "absolute";
  const bottomOf = (elements) =>
    Math.max(0, ...elements.filter(inFlow).map((el) => el.offsetTop + el.offsetHeight));

  // An explorer's pictures have a zoom of their own, so that its controls stay under the hand.
  class Explorer {
    #zoom = 1;

    constructor(el) {
      this.el = el;
      this.plots = el.querySelector(".ct-plots");
    }

    // What the controls and the readout leave.
    get #room() {
      const { clientWidth: width, clientHeight: height, children, dataset } = this.el;
      const others = [...children];
      const index = others.indexOf(this.plots);
      const after = others.slice(index).filter(inFlow);
      if (dataset.controls === "beside") {
        return { top: 0, width: width - (after[0]?.offsetWidth ?? 0) - GAP.across, height };
      }
      const top = bottomOf(others.slice(0, index)) + GAP.down;
      const bottom = Math.min(height, ...after.map((el) => el.offsetTop));
      return { top, width, height: bottom - top - GAP.down };
    }

    get #shown() {
      return [...this.plots.children].filter(inFlow);
    }

    get controlsFit() {
      return bottomOf([...this.el.children]) <= this.el.clientHeight + 1;
    }

    get picturesFit() {
      const { top, height } = this.#room;
      return this.#zoom * bottomOf(this.#shown) <= height + 2 && this.plots.offsetTop >= top - 1 &&
        !hasWideParts(this.plots);
    }

    // It gives the height of the room over that which the pictures need: they fit from 1 up.
    #place(zoom, share = 1) {
      const { top, width, height } = this.#room;
      this.#zoom = zoom;
      setStyles(this.plots, {
        scale: zoom,
        left: px(width * (1 - share) / 2),
        top: px(top),
        width: px(Math.floor(width * share / zoom)),
        height: "auto",
      });
      redrawPictures();
      const slack = height / (zoom * this.plots.offsetHeight);
      setStyles(this.plots, { height: px(Math.floor(height / zoom)) });
      return hasWideParts(this.plots) ? Math.min(slack, 0.95) : slack;
    }

    // Each try redraws the pictures, and a crowd is slow to draw, so each is aimed from the last.
    fitPictures(least = LEAST) {
      const bases = this.#shown.map((el) => (parseFloat(getComputedStyle(el).flexBasis) || 0) + 13);
      const inOneRow = this.#room.width / bases.reduce((sum, basis) => sum + basis, 0);
      const most = inOneRow < 0.85 ? 1 : Math.min(LARGEST.picture, inOneRow);
      let zoom = Math.min(1, most);
      let slack = this.#place(zoom);
      if (slack >= 1) {
        const larger = Math.min(most, 0.99 * slack * zoom);
        if (larger > zoom + 0.03 && this.#place(larger) < 1) this.#place(zoom);
        return true;
      }
      // A picture whose height follows its width is better narrowed than zoomed out.
      const share = Math.max(0.75, slack - 0.06);
      const narrowed = slack > 0.7 && this.#shown.length === 1 ? this.#place(zoom, share) : slack;
      if (narrowed >= 1) return true;
      let kept = 1;
      if (narrowed > 1.1 * slack) [kept, slack] = [share, narrowed];
      while (slack < 1) {
        zoom *= Math.min(0.98, 0.995 * slack);
        if (zoom < least) return false;
        slack = this.#place(zoom, kept);
      }
      return true;
    }

    fit() {
      const shown = this.#shown;
      const isOneChart = shown.length === 1 && shown[0].matches(".ct-plot");
      setZoom(1);
      this.el.dataset.controls = "above";
      if (!isOneChart && this.#room.height > 300 && this.fitPictures(0.95)) return;
      this.el.dataset.controls = "beside";
      zoomOut(1, () => this.controlsFit);
      if (!this.fitPictures()) this.#place(LEAST);
    }
  }

  const fitExplorer = (el) => {
    const explorer = new Explorer(el);
    explorer.fit();
    return (isHandling) => {
      if (explorer.controlsFit && explorer.picturesFit) return;
      if (isHandling && explorer.controlsFit) explorer.fitPictures();
      else explorer.fit();
    };
  };

  const fitOther = (largest) => {
    const fits = () => {
      redrawPictures();
      return !spills(main) && !hasWideParts(main);
    };
    zoomOut(largest, fits);
    return () => fits() || zoomOut(largest, fits);
  };

  // Fits the slide that is on show. It gives a function that does so again if the slide has grown;
  // once the lecturer `isHandling` it, its controls stay where they are.
  window.ctwidgetsPresenting.fit = ({ kind, shows: [el] }) => {
    const isExplorer = kind === "picture" || kind === "table";
    const again = isExplorer ? fitExplorer(el) : fitOther(LARGEST[kind] ?? LARGEST.card);
    resizeFigures();
    return (isHandling) => {
      again(isHandling);
      resizeFigures();
    };
  };
}
