"""Where a tank run came from."""

import re

import attrs

_SIMULATED = re.compile(r"(?<!not )simulated")
_CONVERTED = re.compile(r"(?<!not )converted")


class Origin(str):
    """What was done to a run, as fields. It is also the text that a table stores for them.

    Attributes:
        simulated: a method wrote the run.
        converted: it was carried to another size or load.
        out_of_range: it was converted where the rule does not hold.
    """

    simulated: bool
    converted: bool
    out_of_range: bool

    def __new__(
        cls,
        text: str = "",
        simulated: bool = False,
        converted: bool = False,
        out_of_range: bool = False,
    ) -> "Origin":
        origin = super().__new__(cls, text)
        vars(origin).update(simulated=simulated, converted=converted, out_of_range=out_of_range)
        return origin

    def __setattr__(self, name: str, value: object) -> None:
        raise attrs.exceptions.FrozenInstanceError

    @classmethod
    def read(cls, text: object) -> "Origin":
        """The fields of a stored or typed origin. Nothing else looks at its words."""
        if isinstance(text, Origin):
            return text
        words = str(text).lower()
        simulated = bool(_SIMULATED.search(words)) and not words.lstrip().startswith("measured")
        return cls(str(text), simulated, bool(_CONVERTED.search(words)), "out of range" in words)

    @classmethod
    def simulated_by(cls, method: str) -> "Origin":
        """The origin of runs that a method wrote."""
        return cls(f"simulated by {method}", simulated=True)

    def converted_by(self, method: str, *, out_of_range: str = "") -> "Origin":
        """This origin after a conversion. `out_of_range` says why its rule did not hold."""
        text = self if self.converted else "; ".join(filter(None, [self, f"converted by {method}"]))
        if out_of_range:
            text = f"{text}, out of range: {out_of_range}"
        return Origin(text, self.simulated, True, self.out_of_range or bool(out_of_range))
