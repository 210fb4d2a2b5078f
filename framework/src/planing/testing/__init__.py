"""Check any method against the hook contract and the physics of planing.

In a script, call `check(method)`. With pytest:

    @parametrize_with_checks("mine")
    def test_conforms(check):
        check()
"""

import functools
import textwrap
from collections.abc import Callable
from typing import Literal, TypeAlias

import attrs
import hypothesis
from hypothesis.errors import Flaky, Unsatisfiable

from .._estimate.assumed_trim import evaluate
from .._model.display import with_note
from .._model.errors import Field, InputError, PluginError, optional_import, suggestion
from .._model.progress import track
from .._model.state import State
from .._plugins.addon import gives_the_afterbody
from .._plugins.method import Method
from .._plugins.registry import MethodLike
from .._plugins.registry import method as find_method
from .._plugins.registry import plugin as find_plugin
from . import _addons
from ._afterbodies import AFTERBODY_CONTRACT, AFTERBODY_LAWS, Forebody, afterbody_states
from ._contract import CONTRACT
from ._criteria import CRITERION_CHECKS
from ._drives import DRIVE_CHECKS
from ._dynamics import dynamics_checks
from ._laws import LAWS, Broken
from ._states import source_code, states

__all__ = ["CHECKS", "CheckReport", "CheckResult", "check", "parametrize_with_checks"]

CHECKS = (*CONTRACT, *LAWS)
"""The names of a method's checks, as `Description.exemptions` takes them."""


Test: TypeAlias = Callable[..., None]


@attrs.frozen
class CheckResult:
    """One check. `state` is a minimal state that breaks it, if it needs one."""

    name: str
    law: str
    status: Literal["passed", "failed", "exempt", "not applicable"]
    detail: str = ""
    state: State | None = None

    def __str__(self) -> str:
        text = with_note(f"{self.name}: {self.status}", self.detail)
        if self.status == "failed":
            text = f"{self.name}: FAILED. {self.law}\nBut {self.detail.rstrip('.')}."
        text = "\n".join(
            textwrap.fill(line, 80, subsequent_indent="  ") for line in text.split("\n")
        )
        return text if self.state is None else f"{text}\nstate = {source_code(self.state)}"


@attrs.frozen
class CheckReport:
    """Every check of one method. It is true if none failed, so it can be asserted."""

    method: str
    results: tuple[CheckResult, ...]

    @property
    def failures(self) -> tuple[CheckResult, ...]:
        """The checks that failed."""
        return tuple(result for result in self.results if result.status == "failed")

    def __bool__(self) -> bool:
        return not self.failures

    def __str__(self) -> str:
        return "\n".join([f"Checks of {self.method}", *map(str, self.results)])


def check(method: MethodLike, *, examples: int = 40) -> CheckReport:
    """Run every check, each law on `examples` seeded states from the method's declared range."""
    if not isinstance(examples, int) or examples < 1:
        raise InputError(
            Field("examples"), f" is {examples!r}.", remedy="Give a whole number, 1 or more."
        )
    checker = _Checker(find_plugin(method), examples)
    return CheckReport(checker.method.name, tuple(map(checker.run, track(checker.names))))


def parametrize_with_checks(*methods: MethodLike, examples: int = 40) -> Callable[[Test], Test]:
    """A pytest mark that gives a test each check of each method, as the argument `check`."""
    pytest = optional_import("pytest", "parametrize_with_checks")

    def test(checker: _Checker, name: str) -> Callable[[], None]:
        def run() -> None:
            result = checker.run(name)
            if result.status == "failed":
                raise AssertionError(str(result))
            if result.status != "passed":
                pytest.skip(str(result))

        return run

    checkers = [_Checker(find_plugin(method), examples) for method in methods]
    mark: Callable[[Test], Test] = pytest.mark.parametrize(
        "check",
        [
            pytest.param(test(checker, name), id=f"{checker.method.name}-{name}")
            for checker in checkers
            for name in checker.names
        ],
    )
    return mark


class _Checker:
    def __init__(self, method: Method, examples: int) -> None:
        self.method, self.examples = method, examples
        self.contract, self.laws, self.evaluated = CONTRACT, LAWS, method
        self.states: Callable[[Method], hypothesis.strategies.SearchStrategy[State] | None] = states
        if gives_the_afterbody(method):
            self.contract, self.states = CONTRACT | AFTERBODY_CONTRACT, afterbody_states
            self.laws, self.evaluated = AFTERBODY_LAWS, find_method(Forebody())
        elif method.kind == "add-on":
            self.states = _addons.addon_states
            self.contract = CONTRACT | {
                "answers_outside_its_range": _addons.answers_outside_its_range
            }
            self.laws, self.evaluated = _addons.ADDON_LAWS, find_method(_addons.Carrier())
        if method.kind == "drive":
            self.contract, self.laws = CONTRACT | DRIVE_CHECKS, {}
        elif method.kind == "criterion":
            self.contract, self.laws = CONTRACT | CRITERION_CHECKS, {}
        self.contract = self.contract | dynamics_checks(method)
        self.names = (*self.contract, *self.laws)
        for name, reason in method.description.exemptions.items():
            if name not in self.names or not reason:
                hint = "Give a reason." if name in self.names else suggestion(name, self.names)
                raise PluginError(f"Method {method.name!r} has a bad exemption {name!r}. {hint}")

    @functools.cached_property
    def strategy(self) -> hypothesis.strategies.SearchStrategy[State] | None:
        return self.states(self.method)

    def run(self, name: str) -> CheckResult:
        law = {**self.contract, **self.laws}[name].__doc__ or name
        result = functools.partial(CheckResult, name, law)
        if name in self.method.description.exemptions:
            return result("exempt", self.method.description.exemptions[name])
        failing: list[State] = []
        try:
            if name in self.contract:
                self.contract[name](self.method)
                return result("passed")
            applied = self._search(name, failing)
        except (Broken, PluginError) as error:
            return result("failed", str(error), failing[-1] if failing else None)
        except Flaky:
            return result("failed", "its answer changes from one call to the next", failing[-1])
        if not applied:
            return result("not applicable", "it lacks a quantity for this, or is of another kind")
        return result("passed", f"{applied} states")

    def _search(self, name: str, failing: list[State]) -> int:
        """How many states the law held for. The last of `failing` is Hypothesis's minimal one."""
        unavailable = self.method.description.unavailable
        nowhere = Broken(f"no state was found inside its declared range. {unavailable}".strip())
        if self.strategy is None:
            raise nowhere
        applied: list[bool] = []

        @hypothesis.settings(
            max_examples=self.examples,
            database=None,
            deadline=None,
            report_multiple_bugs=False,
            suppress_health_check=list(hypothesis.HealthCheck),
            verbosity=hypothesis.Verbosity.quiet,
            phases=(hypothesis.Phase.generate, hypothesis.Phase.shrink),
        )
        @hypothesis.seed(0)
        @hypothesis.given(self.strategy)
        def holds(state: State) -> None:
            try:
                prediction = evaluate(self.evaluated, state)
                hypothesis.assume(prediction.in_range)
                applied.append(self.laws[name](prediction))
            except (Broken, PluginError):
                failing.append(state)
                raise

        try:
            holds()
        except Unsatisfiable:
            raise nowhere from None
        return sum(applied)
