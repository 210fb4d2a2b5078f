"""JSBSim's functions and tables as XML, written as ordinary arithmetic."""

from collections.abc import Sequence
from typing import TypeAlias
from xml.etree.ElementTree import Element, SubElement

import attrs

from ..._model.values import Array

Operand: TypeAlias = "Term | float"


@attrs.frozen
class Term:
    """An operation on other terms; or a "property" or a "value", with its text."""

    tag: str
    operands: tuple["Term", ...] = ()
    text: str = ""

    def __add__(self, other: Operand) -> "Term":
        return applied("sum", self, other)

    def __sub__(self, other: Operand) -> "Term":
        return applied("difference", self, other)

    def __mul__(self, other: Operand) -> "Term":
        return applied("product", self, other)

    def __neg__(self) -> "Term":
        return self * -1.0

    def element(self) -> Element:
        element = Element(self.tag)
        element.text = self.text
        element.extend(each.element() for each in self.operands)
        return element


def read(name: str) -> Term:
    return Term("property", text=name)


def applied(operation: str, *operands: Operand) -> Term:
    terms = [
        each if isinstance(each, Term) else Term("value", text=f"{each:.10g}") for each in operands
    ]
    # a + b + c is one sum, and likewise a product or a difference.
    if terms[0].tag == operation and operation in ("sum", "product", "difference"):
        terms[:1] = terms[0].operands
    return Term(operation, tuple(terms))


def table(inputs: Sequence[Term], axes: Sequence[Array], values: Array) -> Element:
    """Over three inputs: a block for each of the first, a column for each of the second."""
    element = Element("table")
    for lookup, each in reversed(list(zip(("table", "column", "row"), inputs, strict=True))):
        SubElement(element, "independentVar", lookup=lookup).text = each.text
    blocks, columns, rows = axes
    heading = " ".join(f"{each:.10g}" for each in columns)
    for block, numbers in zip(blocks, values, strict=True):
        lines = [
            " ".join([f"{row:.10g}", *(f"{each + 0.0:.5g}" for each in line)])
            for row, line in zip(rows, numbers.T, strict=True)
        ]
        data = SubElement(element, "tableData", breakPoint=f"{block:.10g}")
        data.text = "\n".join(["", heading, *lines, ""])
    return element
