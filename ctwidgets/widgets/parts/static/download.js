function saveFile(blob, filename) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(blob);
  link.download = filename;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function saveDownloads(model) {
  model.on("msg:custom", ({ filename }, buffers) => {
    if (filename) saveFile(new Blob(buffers, { type: "text/csv;charset=utf-8" }), filename);
  });
}
