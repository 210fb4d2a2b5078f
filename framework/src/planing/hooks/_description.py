"""What a method says about itself."""

from collections.abc import Iterable, Mapping
from types import MappingProxyType
from typing import Literal

import attrs
from attrs.validators import deep_iterable, in_, instance_of, matches_re

from .._model.hull import Hull
from .._model.quantities import declared
from .._model.tank_table import TankTable
from ._allowance import Allowance
from ._limit import Limit, names
from ._provenance import Provenance

SPEC_VERSION = 1
"""The version of the hook specification that this release implements."""

NAME_PATTERN = r"[a-z][a-z0-9]*([-_][a-z0-9]+)*"


def _entries(entries: Iterable[Provenance]) -> tuple[Provenance, ...]:
    return tuple(entries)


def _frozen(mapping: Mapping[str, str]) -> Mapping[str, str]:
    return MappingProxyType(dict(mapping))


@attrs.frozen(kw_only=True, eq=False)
class Description:
    """A method's name, version, source and provenance.

    Attributes:
        works_in: the variable that `forces` reads from its point. The solver finds the other.
        provenance: an entry for each quantity that the method gives.
        runs: the tank runs from which a table method was built.
        calibrated_on: the runs that its constants were fitted to.
        unavailable: why it can answer nothing with its present options, and the remedy.
        exemptions: checks of `planing.testing` that do not apply, each with its reason.
        color: its color in plots, as "#rrggbb". By default one is chosen from the name.
        needs: the optional fields of `Hull` without which a whole-craft method cannot answer.
            An add-on that needs the "afterbody" gives its forces, and acts on every hull with one.
        builds_on: the name of a method that this one adjusts. It is no cross-check on that one.
        carries_on: its form is known to hold beyond its range. In the estimate, it then keeps a
            weight however far outside that it is.
        allowances: what it leaves out of a real hull's drag, for the estimate to add.
        cautions: limits beyond which an add-on's user is warned, with `why` as the text, and
            nothing is flagged. Their quantities are standard ones that need no solving.
        stands_in: this drive is the one to assume, where the user names none.
        suits_a_round_bilge: it was made for such hulls too. Other methods are flagged on them.
        also_called: other names by which people know an add-on or a drive, such as "trim tabs".
        spec_version: the version of the hook specification that it was written for.
    """

    name: str = attrs.field(validator=matches_re(NAME_PATTERN))
    version: str = attrs.field(validator=instance_of(str))
    citation: str = attrs.field(validator=instance_of(str))
    provenance: tuple[Provenance, ...] = attrs.field(
        converter=_entries, validator=deep_iterable(instance_of(Provenance))
    )
    summary: str = attrs.field(default="", validator=instance_of(str))
    works_in: Literal["draft", "load"] = attrs.field(
        default="draft", validator=in_(("draft", "load"))
    )
    runs: TankTable | None = None
    calibrated_on: TankTable | None = None
    unavailable: str = ""
    exemptions: Mapping[str, str] = attrs.field(factory=dict, converter=_frozen)
    color: str = attrs.field(default="", validator=matches_re(r"(#[0-9a-fA-F]{6})?"))
    needs: tuple[str, ...] = attrs.field(
        default=(), converter=names, validator=deep_iterable(in_((*declared(Hull), "afterbody")))
    )
    builds_on: str = attrs.field(default="", validator=instance_of(str))
    also_called: tuple[str, ...] = attrs.field(
        default=(), validator=deep_iterable(instance_of(str))
    )
    carries_on: bool = False
    stands_in: bool = False
    cautions: tuple[Limit, ...] = ()
    suits_a_round_bilge: bool = False
    allowances: tuple[Allowance, ...] = attrs.field(
        default=(), validator=deep_iterable(instance_of(Allowance))
    )
    spec_version: int = 1

    def gives(self, quantity: str) -> bool:
        """Whether the provenance has an entry for `quantity`."""
        return any(quantity in entry.quantities for entry in self.provenance)
