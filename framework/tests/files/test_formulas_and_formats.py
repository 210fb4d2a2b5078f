"""What a workbook's cell shows, and what a letter over a column means."""

import re
import zipfile

import openpyxl
import pytest
from pytest import approx

import planing

HULL = {"beam": 1, "deadrise_deg": 20}
RUNS = [[4, 2000, 10, 300], [4, 2000, 12, 320], [6, 2000, 14, 330]]


def workbook(path, header, number_format="General", last_row=b""):
    """`last_row` is the XML of some cells, as Excel saves them with their values."""
    book = openpyxl.Workbook()
    for row in (header, *RUNS):
        book.active.append(row)
    for cell in book.active["B"][1:]:
        cell.number_format = number_format
    book.save(plain := path.with_name("plain.xlsx"))
    with zipfile.ZipFile(plain) as old, zipfile.ZipFile(path, "w") as new:
        for name in old.namelist():
            added = b'<row r="5">' + last_row + b"</row></sheetData>"
            new.writestr(name, re.sub(b"</sheetData>", added, old.read(name)))
    return path


def each_with_its_formula(column):
    return f"<f>ROUND(AVERAGE({column}2:{column}4),1)</f>"


def filled_right(column):
    if column == "A":
        return '<f t="shared" ref="A5:D5" si="0">AVERAGE(A2:A4)</f>'
    return '<f t="shared" si="0"/>'


@pytest.mark.parametrize("formula", [each_with_its_formula, filled_right])
def test_a_row_of_means_is_no_run(formula, tmp_path):
    means = zip("ABCD", (4.7, 2000, 12, 316.7), strict=True)
    row = "".join(f'<c r="{c}5">{formula(c)}<v>{value}</v></c>' for c, value in means).encode()
    header = ["trim [deg]", "load [N]", "speed [m/s]", "drag [N]"]
    runs = planing.read_tank(workbook(tmp_path / "runs.xlsx", header, last_row=row), **HULL)
    assert runs.speed == approx([10, 12, 14])


@pytest.mark.parametrize(
    ("heading", "number_format"),
    [("load", '0.0,"kN"'), ("load", '#,##0" N"'), ("load [N]", '0.0,"k"'), ("load", '0.000,,"MN"')],
)
def test_a_format_that_scales_its_number_is_read_as_shown(heading, number_format, tmp_path):
    header = ["trim [deg]", heading, "speed [m/s]", "drag [N]"]
    path = workbook(tmp_path / "runs.xlsx", header, number_format)
    assert planing.read_tank(path, **HULL).load == approx(2000)


def test_a_letter_gives_way_to_what_the_user_gave():
    columns = {"trim [deg]": [4, 4], "v": [0, -0.6], "drag [N]": [9.1, 11.9]}
    runs = planing.read_tank(columns, load=50, speed=4.5, **HULL)
    assert runs.speed == approx(4.5)
    assert any("'v' is not used" in note for note in runs.assumptions)
    with pytest.raises(planing.InputError, match="differs from the constant"):
        planing.read_tank({"trim": [4], "speed": [3]}, load=50, speed=4.5, **HULL)
