"""The parts of a view. Each is worked out only when it is asked for."""

import functools
from collections.abc import Callable, Mapping, Sequence

import attrs

from ..._cases.data import CaseData
from ..._model.notice import Notice
from ..._model.values import Document
from ..._pages.answer import correction_in_words
from ..._pages.page import Details, Headline, Output, Page, Picture, Shown
from ...hooks import Table

# Assumptions that change the answer so much that they stand beside it.
_PROMINENT = ("your_runs", "replaced_appendages")
_CORRECTION = "correction"


@attrs.frozen(kw_only=True)
class Content:
    """`methods` tells of each one that its pictures draw, and `sheets` hold their numbers."""

    sentences: Sequence[str] = ()
    tables: Sequence[Shown] = ()
    pictures: Sequence[Picture] = ()
    methods: Mapping[str, Document] = attrs.field(factory=dict)
    sheets: Sequence[Table] = ()


@attrs.frozen(eq=False, slots=False)
class Panel:
    """Its `controls` stand even when its content cannot be had, since they may be the cause."""

    title: str
    work_out: Callable[[], Content]
    controls: Sequence[Document] = ()

    @functools.cached_property
    def content(self) -> Content:
        return self.work_out()


@attrs.frozen(kw_only=True)
class Rest:
    """Its `headlines` were too slow to come with the first."""

    panels: Sequence[Panel]
    headlines: Sequence[Headline] = ()


def _but_the_correction(headlines: Sequence[Headline]) -> list[Headline]:
    """It is no answer, and the bar of figures has little room. A sentence gives it."""
    return [each for each in headlines if each.key != _CORRECTION]


@attrs.frozen(eq=False, kw_only=True, slots=False)
class Screen:
    """In the order of their cost: the figures, what is said of them, the rest, and the details.

    Attributes:
        case: as the study resolved it.
        output: the study's own. Of its page, only the head is shown.
        more: sentences to go with that page's answer.
    """

    case: CaseData
    headlines: Sequence[Headline] = attrs.field(converter=_but_the_correction)
    side_view: Document | None = None
    output: Output
    find_notices: Callable[[], Sequence[Notice]]
    more: Sequence[str] = ()
    work_out: Callable[[Page], Rest]

    @functools.cached_property
    def page(self) -> Page:
        page = self.output.page()
        prominent = [each.text for each in self.find_notices() if each.kind in _PROMINENT]
        others = [each for each in page.cautions.assumptions if each not in prominent]
        corrections = correction_in_words(h for h in page.headlines if h.key == _CORRECTION)
        return attrs.evolve(
            page,
            answer=[*page.answer, *corrections, *self.more, *prominent],
            cautions=attrs.evolve(page.cautions, assumptions=others),
        )

    @functools.cached_property
    def rest(self) -> Rest:
        return self.work_out(self.page)

    @functools.cached_property
    def details(self) -> Details:
        return self.page.all_details()

    @property
    def all_headlines(self) -> list[Headline]:
        return [*self.headlines[:1], *self.rest.headlines, *self.headlines[1:]]
