// Makes a slide as large as the screen allows. It is laid out as on a small screen and then scaled,
// so that type, lines and glyphs grow together.
if (window.ctwidgetsPresenting) {
  const SCREEN = { width: 960, height: 540 }; // at a zoom of 1
  const MARGIN = { top: 14, side: 22, bottom: 32 };
  const BESIDE = { width: 232, gap: 22 }; // the column of an explorer's controls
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
    for (const figure of main.querySelectorAll("[data-on-slide] .bqplot.figure")) {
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

    get #isBeside() {
      return this.el.dataset.controls === "beside";
    }

    // What the controls and the readout leave.
    get #room() {
      const { clientWidth: width, clientHeight: height, children } = this.el;
      if (this.#isBeside) {
        return {
          top: 0,
          width: Math.min(
            ...[...children].filter(inFlow).map((el) => el.offsetLeft),
            width - BESIDE.width,
          ) - BESIDE.gap,
          height,
        };
      }
      const others = [...children];
      const index = others.indexOf(this.plots);
      const top = bottomOf(others.slice(0, index)) + 8;
      const bottom = Math.min(
        height,
        ...others.slice(index).filter(inFlow).map((el) => el.offsetTop),
      );
      return { top, width, height: bottom - top - 6 };
    }

    get #needed() {
      return this.#zoom * bottomOf([...this.plots.children]);
    }

    get controlsFit() {
      return bottomOf([...this.el.children]) <= this.el.clientHeight + 1;
    }

    get picturesFit() {
      const { top, height } = this.#room;
      return this.#needed <= height + 2 && this.plots.offsetTop >= top - 1 &&
        !hasWideParts(this.plots);
    }

    #place(zoom, share) {
      const { top, width, height } = this.#room;
      this.#zoom = zoom;
      setStyles(this.plots, {
        scale: zoom,
        left: px(width * (1 - share) / 2),
        top: px(top),
        width: px(Math.floor(width * share / zoom)),
        height: px(Math.floor(height / zoom)),
      });
      redrawPictures();
      return this.picturesFit;
    }

    // A picture that grows with its width may fit better narrowed than zoomed out.
    fitPictures(least = LEAST) {
      for (let zoom = 1.2; zoom >= least - 0.001; zoom -= 0.05) {
        if (this.#place(zoom, 1)) return true;
        const share = this.#room.height / this.#needed - 0.04;
        if (zoom < 1.01 && share > 0.75 && this.#place(zoom, share)) return true;
      }
      return false;
    }

    fit() {
      const shown = [...this.plots.children].filter(inFlow);
      const isOneChart = shown.length === 1 && shown[0].matches(".ct-plot");
      setZoom(1);
      this.el.dataset.controls = "above";
      if (!isOneChart && this.fitPictures(1)) return;
      this.el.dataset.controls = "beside";
      zoomOut(1, () => this.controlsFit);
      this.fitPictures();
    }
  }

  const LARGEST = { text: 1.6, points: 1.6, onward: 1.6, output: 2, card: 1.7 };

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
