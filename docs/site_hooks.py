"""What MkDocs needs to make a site of pages that are written to be read as plain files."""

import importlib
import inspect
import re
from pathlib import Path

from mkdocs.structure.files import File

ROOT = Path(__file__).parents[1]
# Classes that users meet in results, although no module exports them.
PARTS_OF_RESULTS = (
    "_estimate.by_quantity.ByQuantity",
    "_validation.estimate_scores.BandScore",
    "_comparison.gaps.Gap",
    "_comparison.porpoising.PorpoisingMargin",
    "_studies.design.findings.Finding",
    "_studies.design.surroundings.Search",
    "hooks._criterion.CalmWater",
    "hooks._criterion.Impacts",
    "_records.scores.Score",
    "_studies.seaplane.landing.Touchdown",
    "_studies.seaplane.runout.Runout",
    "_studies.sweep.Hump",
    "_studies.seaplane.run.TakeoffRun",
    "_studies.waves.response.Response",
    "_validation.seaplanes.SeaplaneValidation",
    "_validation.wave_scores.WaveValidation",
)


def on_files(files, config):
    """Bring in the pages and scripts that live outside this folder."""
    outside = {"index.md": ROOT / "README.md"}
    for path in (*ROOT.glob("plugins/*/README.md"), *ROOT.glob("examples/*.py")):
        outside[path.relative_to(ROOT).as_posix()] = path
    for name, path in outside.items():
        files.append(File.generated(config, name, abs_src_path=str(path)))
    plugins = sorted(name for name in outside if name.startswith("plugins/"))
    config.nav.insert(-1, {"Each plugin": plugins})
    return files


def on_page_markdown(markdown, page, **_):
    # On the site, this folder is the root.
    if page.file.src_uri == "index.md" or page.file.src_uri.startswith("plugins/"):
        return re.sub(r"\]\(((?:\.\./)*)docs/", r"](\1", markdown)
    markdown = re.sub(r"<!-- reference: (\S+) -->", lambda match: reference(match[1]), markdown)
    return markdown.replace("](../", "](")


def public_names(module):
    """Each function and class by the name that users know it by, with its true dotted path."""
    if module == "results":
        return {path.rpartition(".")[2]: f"planing.{path}" for path in PARTS_OF_RESULTS}
    found = importlib.import_module(module)
    things = {name: inspect.unwrap(getattr(found, name)) for name in found.__all__}
    return {
        name: f"{thing.__module__}.{thing.__name__}"
        for name, thing in things.items()
        if inspect.isfunction(thing) or type(thing) is type
    }


def reference(module):
    return "\n".join(
        f"::: {path}\n    options:\n      heading: {name}\n      toc_label: {name}\n"
        for name, path in public_names(module).items()
    )
