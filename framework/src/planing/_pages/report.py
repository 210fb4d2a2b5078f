"""A page as one self-contained HTML file, and a picture as a file of its own."""

import contextlib
import io
import re
import threading
from collections.abc import Iterator
from pathlib import Path

import jinja2
import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .. import plots
from .._files.writing import SIGNATURE, sealed
from .._model.display import Units
from .._model.progress import track
from .._plugins.citation import method_document, versions
from .page import Page, Picture

_SIZE, _WIDE = (5.6, 4.4), (7.0, 5.6)
# matplotlib's settings belong to the whole process.
_DRAWING = threading.RLock()


@contextlib.contextmanager
def in_our_style() -> Iterator[None]:
    """The user's own settings may ask for fonts or programs that are not there."""
    with _DRAWING, matplotlib.rc_context():
        matplotlib.rcdefaults()
        matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "planing"})
        yield


def picture_bytes(picture: Picture, units: Units, suffix: str, *, titled: bool = True) -> bytes:
    with in_our_style():
        return _drawn(picture, units, suffix, titled)


def draw(picture: Picture, ax: Axes, units: Units) -> None:
    function = picture.function
    if isinstance(function, str):
        function = getattr(plots, function)
    arguments = picture.arguments() if callable(picture.arguments) else picture.arguments
    function(*arguments, **picture.keywords, ax=ax, units=units)


def _drawn(picture: Picture, units: Units, suffix: str, titled: bool) -> bytes:
    figure = Figure(figsize=_WIDE if picture.wide else _SIZE, layout="constrained")
    draw(picture, figure.subplots(), units)
    if titled:
        figure.suptitle(picture.caption, parse_math=False, fontsize=11)
    output = io.BytesIO()
    # No date, so that the same case gives the same file.
    metadata = {
        "png": {"Software": SIGNATURE},
        "svg": {"Creator": SIGNATURE, "Date": None},
        "pdf": {"Creator": SIGNATURE, "CreationDate": None},
    }[suffix]
    figure.savefig(output, format=suffix, dpi=160, metadata=metadata, bbox_inches="tight")
    return sealed(output.getvalue()) if suffix == "svg" and titled else output.getvalue()


def _inline_svg(picture: Picture, units: Units, number: int) -> str:
    svg = picture_bytes(picture, units, "svg", titled=False).decode()
    svg = re.sub(r"<metadata>.*?</metadata>", "", svg[svg.index("<svg") :], flags=re.DOTALL)
    svg = re.sub(r' xmlns(:\w+)?="[^"]*"', "", svg, count=2)
    # The pictures share one page, so their ids must differ.
    return re.sub(r'( id="|href="#|url\(#)', rf"\1p{number}-", svg)


def report_html(page: Page) -> str:
    units = page.units
    environment = jinja2.Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    template = environment.from_string(Path(__file__).with_name("report.html").read_text("utf-8"))
    chapters = page.chapters() if page.chapters else []
    pictures = [each for chapter in chapters for each in chapter.pictures] or page.pictures
    drawn = [
        (picture.caption, _inline_svg(picture, units, number), picture.wide)
        for number, picture in enumerate(track(pictures))
    ]
    in_order = iter(drawn)
    return template.render(
        page=page,
        units=units,
        details=None if chapters else page.all_details(),
        signature=SIGNATURE,
        pictures=[] if chapters else drawn,
        chapters=[(each, [next(in_order) for _ in each.pictures]) for each in chapters],
        methods=[method_document(method) for method in page.methods],
        versions=versions([]),
    )
