"""The parts of a view. Its headline comes at once, and the rest when it is asked for."""

import functools
from collections.abc import Callable, Mapping, Sequence

import attrs

from ..._cases.data import CaseData
from ..._model.notice import Notice
from ..._model.values import Document
from ..._pages.page import Details, Headline, Page, Picture, Shown
from ...hooks import Table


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
    """Its `headlines` were too slow to come with the page's own."""

    panels: Sequence[Panel]
    details: Details
    headlines: Sequence[Headline] = ()


@attrs.frozen(eq=False, kw_only=True, slots=False)
class Screen:
    """Of its `page`, only the head is shown: the headlines, the answer and the cautions.

    `case` is as the study resolved it, and `sheet` is the study's own CSV.
    """

    page: Page
    case: CaseData
    notices: Sequence[Notice]
    sheet: Callable[[], Table]
    work_out: Callable[[], Rest]
    side_view: Document | None = None

    @functools.cached_property
    def rest(self) -> Rest:
        return self.work_out()

    @property
    def all_headlines(self) -> list[Headline]:
        return [*self.page.headlines[:1], *self.rest.headlines, *self.page.headlines[1:]]
