"""Groups of flags, declared once and spliced into each command that takes them."""

import functools
import inspect
from collections.abc import Callable, Mapping, Sequence
from typing import get_args

import attrs

from .naming import in_the_commands_words


@attrs.frozen
class Group:
    """Typer's parameters, and what makes one argument of their values.

    A command takes a group through an argument that is `Annotated` with it, or whose type is an
    attrs class with a flag for each field.
    """

    parameters: Sequence[inspect.Parameter]
    build: Callable[..., object]


def _group(annotation: object) -> Group | None:
    if isinstance(annotation, Group):
        return annotation
    if isinstance(annotation, type) and attrs.has(annotation):
        parameters = [
            inspect.Parameter(
                field.name,
                inspect.Parameter.KEYWORD_ONLY,
                default=field.default,
                annotation=field.type,
            )
            for field in attrs.fields(annotation)
        ]
        return Group(parameters, annotation)
    return next((each for each in get_args(annotation) if isinstance(each, Group)), None)


def spliced(
    command: Callable[..., None], taken: Mapping[str, object] | None = None
) -> Callable[..., None]:
    """The command as Typer needs it, with a parameter for every flag.

    `taken` gives the groups of a command whose own signature does not.
    """
    declared = dict(inspect.signature(command).parameters)
    if taken is not None:
        declared = {name: declared[name].replace(annotation=each) for name, each in taken.items()}
    groups = {name: group for name, p in declared.items() if (group := _group(p.annotation))}
    flat = [
        each.replace(kind=each.KEYWORD_ONLY)
        for name, parameter in declared.items()
        for each in (groups[name].parameters if name in groups else [parameter])
    ]

    @functools.wraps(command)
    def run(**given: object) -> None:
        with in_the_commands_words(dict(given)):
            built = {
                name: group.build(**{each.name: given.pop(each.name) for each in group.parameters})
                for name, group in groups.items()
            }
            command(**given, **built)

    run.__signature__ = inspect.Signature(flat)  # type: ignore[attr-defined]
    run.__annotations__ = {each.name: each.annotation for each in flat}
    return run
