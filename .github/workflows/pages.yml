# Publishes the course on GitHub Pages. Start it from the repository's Actions tab, once
# Settings → Pages → Source is "GitHub Actions". See docs/publishing.md.
name: Publish the course

on:
  workflow_dispatch:
    inputs:
      folder:
        description: A folder of your own notebooks, in place of the course
        type: string
      live:
        description: The address at which the same lessons run live, if they do
        type: string
      figures:
        description: Also publish each figure, under figures/
        type: boolean
        default: false

permissions:
  contents: read

# One at a time, and never cut short.
concurrency:
  group: pages
  cancel-in-progress: false

jobs:
  export:
    runs-on: ubuntu-24.04 # which has Chrome
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: pip install ".[export]"
      - name: Export
        # Through the environment, so that no input is read as part of the script.
        env:
          FOLDER: ${{ inputs.folder }}
          LIVE: ${{ inputs.live }}
          FIGURES: ${{ inputs.figures }}
        run: |
          site="$RUNNER_TEMP/site"
          options=(--live "$LIVE" --handout "$site/handout.pdf")
          if [ "$FIGURES" = true ]; then options+=(--figures "$site/figures"); fi
          ctwidgets export "${options[@]}" -- "$site" ${FOLDER:+"$FOLDER"}
      - uses: actions/upload-pages-artifact@v4
        with:
          path: ${{ runner.temp }}/site

  deploy:
    needs: export
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4
