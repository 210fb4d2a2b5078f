"""A page as one self-contained HTML file, and a picture as a file of its own."""

import io
import re
from pathlib import Path

import jinja2
import matplotlib
from matplotlib.figure import Figure

from .. import plots
from .._files.writing import SIGNATURE
from .._model.display import unit
from .._model.progress import track
from .._plugins.citation import method_document, versions
from .page import Page, Picture

_SIZE = (5.6, 4.4)


def picture_bytes(picture: Picture, units: str, suffix: str, *, titled: bool = True) -> bytes:
    figure = Figure(figsize=_SIZE, layout="constrained")
    draw = getattr(plots, picture.function)
    draw(*picture.arguments, **picture.keywords, ax=figure.subplots(), units=units)
    if titled:
        figure.suptitle(picture.caption, parse_math=False, fontsize=11)
    output = io.BytesIO()
    # No date, so that the same case gives the same file.
    metadata = {
        "png": {"Software": SIGNATURE},
        "svg": {"Creator": SIGNATURE, "Date": None},
        "pdf": {"Creator": SIGNATURE, "CreationDate": None},
    }[suffix]
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "planing"}):
        figure.savefig(output, format=suffix, dpi=160, metadata=metadata, bbox_inches="tight")
    return output.getvalue()


def _inline_svg(picture: Picture, units: str, number: int) -> str:
    svg = picture_bytes(picture, units, "svg", titled=False).decode()
    svg = re.sub(r"<metadata>.*?</metadata>", "", svg[svg.index("<svg") :], flags=re.DOTALL)
    svg = re.sub(r' xmlns(:\w+)?="[^"]*"', "", svg, count=2)
    # The pictures share one page, so their ids must differ.
    return re.sub(r'( id="|href="#|url\(#)', rf"\1p{number}-", svg)


def report_html(page: Page, units: str) -> str:
    environment = jinja2.Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    template = environment.from_string(Path(__file__).with_name("report.html").read_text("utf-8"))
    return template.render(
        page=page,
        units=units,
        unit=unit,
        signature=SIGNATURE,
        pictures=[
            (picture.caption, _inline_svg(picture, units, number))
            for number, picture in enumerate(track(page.pictures))
        ],
        methods=[method_document(method) for method in page.methods],
        versions=versions([]),
    )
