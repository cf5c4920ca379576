// Offers a notebook's page as slides. Other pages, such as a list or an error, have none.
if (!document.querySelector("main > [data-number]")) {
  delete window.ctwidgetsPresenting;
  delete document.documentElement.dataset.presenting;
} else if (!window.ctwidgetsPresenting) {
  const link = document.getElementById("ct-present");
  // The sandbox keeps its settings in the address.
  link.addEventListener("click", () => {
    link.search = `${location.search}${location.search && "&"}present`;
  });
  link.hidden = false;
}
