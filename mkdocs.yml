site_name: planing
site_description: Hydrodynamics of planing surfaces, by the published methods side by side
strict: true
use_directory_urls: false # so that the built site also opens from a folder
theme:
  name: readthedocs
  highlightjs: false # it would be fetched from the network
extra_css: [site.css]
hooks: [docs/site_hooks.py]
exclude_docs: |
  /*.py
  __pycache__/
validation:
  omitted_files: warn
  anchors: warn
  unrecognized_links: warn
markdown_extensions: [tables, pymdownx.superfences]
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [framework/src]
          options:
            heading_level: 3
            show_root_heading: true
            show_root_full_path: false
            show_source: false
            show_bases: false
            inherited_members: true
            separate_signature: true
            filters: ["!^_"]
            docstring_options: { warnings: false }
nav:
  - index.md
  - Start:
      - workbench.md
      - first-boat.md
      - glossary.md
  - Use:
      - drives.md
      - design.md
      - criteria.md
      - boats.md
      - hulls.md
      - seaplanes.md
      - studies.md
      - tank-tables.md
      - command-line.md
      - embedding.md
  - Trust:
      - estimate.md
      - notices.md
      - methods.md
      - accuracy.md
      - performance.md
  - Extend:
      - tutorial.md
      - hooks.md
      - development.md
  - Reference:
      - conventions.md
      - reference.md
