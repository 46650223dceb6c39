"""A workbook's cells are read as they were meant, or refused with their sheet and row."""

import json
from datetime import date, datetime, time, timedelta
from pathlib import Path

import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from make_workbooks import book, inline, parts_of, sheet_of, zipped

SAVED = Path(__file__).with_name("workbooks")
PLACE = "<c><v>3</v></c><c><v>4</v></c>"


def orders(headers, *rows, edit=None):
    """Each row is a stop at 3, 4, from row 3 on, with these cells from column D on."""
    stops = [[f"s{at}", 3, 4, *row] for at, row in enumerate(rows)]
    return book({"Day": [["id", "x", "y", *headers], ["depot", 0, 0], *stops]}, edit)


@pytest.mark.parametrize("name", ["day.xlsx", "day-1904.xlsx"])
def test_a_workbook_by_libreoffice(convert, name):
    """It has a hidden sheet, a merged title, rich text, formulas and an error that is not read."""
    read = convert((SAVED / name).read_bytes())
    assert read["vehicles"] == [{"id": "van", "count": 3, "capacity": 100, "shift": [420, 1050]}]
    assert read["stops"] == [
        {"id": "Café Noord", "x": 3, "y": 4, "demand": 12, "service": 10, "windows": [[510, 600]]},
        {"id": "Shop 6", "x": 6, "y": 8.5, "demand": 0, "service": 5.5, "windows": [[780, 855]]},
    ]


@pytest.mark.parametrize(
    ("cell", "minutes"),
    [
        (time(8, 30), 510),
        (time(8, 30, 15), 510.25),
        (timedelta(hours=25), 1500),
        (datetime(2026, 3, 2, 8, 30), 510),
        ((datetime(2026, 3, 2, 8, 30), "h:mm"), 510),
        ((datetime(2026, 3, 2, 8, 30), "dd/mm/yyyy"), 510),
        ((0.354166666, "h:mm"), 510),
        ((0.75, "h:mm AM/PM"), 1080),
        ((0.75, "[$-F400]h:mm:ss\\ AM/PM"), 1080),
        ((0.75, 'hh"h"mm;@'), 1080),
        ((0.75, "yyyy-mm-dd hh:mm"), 1080),
        ((1 / 144, "mm:ss"), 10),
        ((1 / 144, "[mm]"), 10),
        ((830, "00\\:00"), 510),
        ((510, "[Red]0.00"), 510),
        ((510, '0 "days shown"'), 510),
        ((510, "0.00E+00"), 510),
        ("08:30", 510),
    ],
)
def test_times_as_they_are_stored(convert, cell, minutes):
    assert convert(orders(["open"], [cell]))["stops"][0]["windows"] == [[minutes, None]]


@pytest.mark.parametrize(
    "edit",
    [
        None,
        lambda workbook: setattr(workbook, "epoch", CALENDAR_MAC_1904),
        lambda workbook: setattr(workbook, "iso_dates", True),
    ],
    ids=["1900", "1904", "iso"],
)
def test_dates_in_each_system(convert, edit):
    rows = [["id", "x", "y", "open"], ["depot", 0, 0], [date(2026, 3, 2), 3, 4, time(9, 15)]]
    stop = convert(book({"Day": rows}, edit))["stops"][0]
    assert (stop["id"], stop["windows"]) == ("2026-03-02", [[555, None]])


def test_numbers_keep_their_value_and_ids_their_zeros(convert):
    rows = [["id", "x", "y"], ["depot", 0, 0], [(42, "00000"), (1.234, "0.0"), (1250, "#,##0")]]
    rows.append([123456789012345, -1e-7, 52.1234567890123])
    assert convert(book({"Day": rows}))["stops"] == [
        {"id": "00042", "x": 1.234, "y": 1250},
        {"id": "123456789012345", "x": -1e-7, "y": 52.1234567890123},
    ]


def test_a_unit_in_the_format_counts(convert):
    assert convert(orders(["service"], [(1.5, '0.0 "h"')]))["stops"][0]["service"] == 90


def test_text_with_separators_and_line_breaks(convert, refusal):
    skills = 'a "b"\nfridge'
    read = convert(orders(["skills", "note"], [skills, "x;y,z\t|"]))
    assert read["stops"][0]["skills"] == ['a "b"', "fridge"]
    said = refusal(orders(["skills", "service"], [skills, 1], [None, "soon"]))
    assert 'sheet "Day": row 4, column "service": "soon"' in said


def test_inline_rich_and_escaped_strings_with_prefixed_tags(convert):
    runs = "<r><t>東</t></r><r><rPr><b/></rPr><t>京</t></r><rPh><t>とうきょう</t></rPh>"
    sheet = sheet_of(
        '<c t="s"><v>0</v></c>' + PLACE,
        '<c t="inlineStr"><is><r><t>A </t></r><r><t>&amp; B</t></r></is></c>' + PLACE,
        inline("caf_x00E9_ _x005F_x0041_") + PLACE,
    )
    sheet = sheet.replace("<", "<x:").replace("<x:/", "</x:").replace("xmlns=", "xmlns:x=")
    read = convert(zipped(parts_of(sheet, f"<sst><si>{runs}</si></sst>")))
    assert [stop["id"] for stop in read["stops"]] == ["東京", "A & B", "café _x0041_"]


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("=1+1", "has a formula without a stored result"),
        ("#N/A", 'holds the error "#N/A"'),
        ((8, "h:mm"), 'holds the number "8", but has the format of a time'),
        ((-0.5, "h:mm"), 'holds the number "-0.5", but'),
    ],
)
@pytest.mark.parametrize("header", ["service", "skills", "priority"])
def test_a_cell_without_a_value(refusal, header, cell, cause):
    assert f'sheet "Day": row 3, cell D3: {cause}' in refusal(orders([header], [cell]))


def test_a_cell_without_a_value_may_be_where_nothing_is_read(convert):
    rows = [["=TODAY()"], ["id", "x", "y", "service", "margin"], ["depot", 0, 0]]
    rows += [["a", 3, 4, 5, "#DIV/0!"], ["Total", None, None, "=SUM(D3:D4)"]]
    assert convert(book({"Day": rows}))["stops"] == [{"id": "a", "x": 3, "y": 4, "service": 5}]


def test_zeros_that_only_stand_in_for_results(convert, refusal):
    sheet = sheet_of(inline("a") + PLACE + "<c><f>B3+C3</f><v>0</v></c>")
    uncalculated = parts_of(sheet, settings='<calcPr fullCalcOnLoad="1"/>')
    assert "cell D3: has a formula without a stored result" in refusal(zipped(uncalculated))
    assert convert(zipped(parts_of(sheet)))["stops"] == [{"id": "a", "x": 3, "y": 4}]


def test_merged_titles_headers_and_cells(flexvrp, save):
    rows = [
        [None, "Monday's round"],
        [],
        [None, "id", "Position", None, "service", "window"],
        [None, None, "x", "y"],
        [None, "depot", 0, 0],
        [None, "a", 3, 4, 5, "08:00-09:00"],
        [None, "b", 6, 8],
        [None, "c", 9, 9],
    ]

    def merge(workbook):
        for cells in ["B1:F2", "B3:B4", "C3:D3", "E3:E4", "F3:F4", "E6:E7", "F6:F7"]:
            workbook["Day"].merge_cells(cells)

    done = flexvrp("convert", save("day.xlsx", book({"Day": rows}, merge)), status=2)
    assert 'cell E6 holds "5" and is merged over several rows' in done.stderr
    done = flexvrp("convert", "day.xlsx", "--accept", "merged-cell")
    stops = json.loads(done.stdout)["stops"]
    both = (5, [[480, 540]])
    assert [(s.get("service"), s.get("windows")) for s in stops] == [both, both, (None, None)]


def test_what_a_sheet_does_not_show_is_a_doubt(doubts):
    def hide(workbook):
        workbook["Day"].row_dimensions[3].hidden = True

    assert 'sheet "Day": has 1 hidden row, from row 3' in doubts(orders(["close"], [9], edit=hide))
    assert 'cell D3 holds "32:00"' in doubts(orders(["close"], [(32 / 24, "h:mm")]))
    assert "unit that is not known" in doubts(orders(["service"], [(2, '0 "AW"')]))


def test_what_a_sheet_does_not_show_may_be_harmless(convert):
    cells = [(25 / 24, "h:mm"), (2, '0 "AW"'), "1,250", (3, '0 "kr"')]
    stop = convert(orders(["close", "Ref 2", "Invoice", "Skip cost"], cells))["stops"][0]
    assert (stop["windows"], stop["skip_cost"]) == ([[0, 1500]], 3)


@pytest.mark.parametrize(
    ("header", "cell", "field", "value"),
    [
        ("service", (1.5, '0.0"時間"'), "service", 90),
        ("service", (90, r"0\ \s\e\c"), "service", 1.5),
        ("close", (12.25, '0.00 "h"'), "windows", [[0, 735]]),
    ],
)
def test_units_in_formats(convert, header, cell, field, value):
    assert convert(orders([header], [cell]))["stops"][0][field] == value


@pytest.mark.parametrize(
    ("stored", "minutes"),
    [("PT8H30M0.000S", 510), ("P1DT1H", 1500), ("1899-12-31", 1440), ("15:59:59.99999979", 960)],
)
def test_times_of_a_strict_workbook(convert, stored, minutes):
    def text(cells):
        return "".join(f'<c t="inlineStr"><is><t>{cell}</t></is></c>' for cell in cells)

    rows = [text(["id", "x", "y", "close"]), text(["depot", 0, 0])]
    rows.append(text(["_xD83D__xDE9A_", 1, 1]) + f'<c r="d3" t="d"><v>{stored}</v></c>')
    sheet = "".join(f"<row>{row}</row>" for row in rows)
    read = convert(zipped(parts_of(f"<worksheet><sheetData>{sheet}</sheetData></worksheet>")))
    assert read["stops"] == [{"id": "\U0001f69a", "x": 1, "y": 1, "windows": [[0, minutes]]}]


@pytest.mark.parametrize(
    ("cells", "is_doubted"),
    [(["1,250", 2.5], True), (["1.250", "2,5"], True), (["1.250", 2.5], False), ([1.25, 2], False)],
)
def test_text_that_could_be_two_numbers(doubts, cells, is_doubted):
    text = doubts(orders(["late cost", "early cost"], cells))
    assert (f'cell D3 holds "{cells[0]}" as text' in text) == is_doubted


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ((SAVED / "day.xls").read_bytes(), "an old Excel workbook (.xls) or an encrypted one"),
        ((SAVED / "day.ods").read_bytes(), "is an OpenDocument file (.ods); save it as .xlsx"),
        ((SAVED / "day.xlsx").read_bytes()[:3000], "damaged or cut short"),
        (zipped({"orders.csv": "id,x,y"}), "is a zip archive, but no .xlsx workbook"),
        (zipped({"xl/workbook.bin": "?"}), "is a binary workbook (.xlsb)"),
        (book({"Day": []}), "is empty"),
        (zipped(parts_of(sheet_of("<c>"))), "mismatched tag"),
        (zipped(parts_of(sheet_of('<c t="s"><v>7</v></c>'))), 'no shared string "7"'),
        (zipped(parts_of(sheet_of('<c r="ZZZZ3"/>'))), 'there is no cell "ZZZZ3"'),
        (zipped(parts_of(sheet_of('<c r="B3"/><c r="A3"/>'))), "A3 is out of order"),
        (zipped(parts_of('<!DOCTYPE a [<!ENTITY b "c">]>' + sheet_of())), "has a DOCTYPE"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_other_and_damaged_files(refusal, content, cause):
    assert cause in refusal(content)
