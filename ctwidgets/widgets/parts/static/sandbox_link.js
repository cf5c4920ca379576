const LAB_PATH = /\/(lab|doc)(\/workspaces\/[^/]+)?\/tree\//;

// The address of a notebook beside the open one, as a web app, from Voila or from JupyterLab.
function neighbour(name) {
  return new URL(name, location.origin + location.pathname.replace(LAB_PATH, "/voila/render/"));
}
