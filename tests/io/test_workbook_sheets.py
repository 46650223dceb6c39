"""Which sheet is taken for what, wherever a CSV file may go."""

import json
import shutil
import subprocess
import sys
from datetime import timedelta

import pytest

from make_workbooks import book

ORDERS = [["id", "x", "y", "demand"], ["depot", 0, 0], ["a", 3, 4, 2], ["b", 6, 8, 3]]
FLEET = [["vehicle", "count", "capacity"], ["van", 2, 10]]
KM = [[0, 5, 9], [6, 0, 4], [8, 3, 0]]
MINUTES = [[0, 15, 19], [16, 0, 14], [18, 13, 0]]
NOTES = [["Ring the bakery first"], ["Keys are at the gate"]]


def labelled(matrix, corner=None):
    ids = ["depot", "a", "b"]
    return [[corner, *ids], *([label, *row] for label, row in zip(ids, matrix, strict=True))]


def whole(read):
    """Whether all four tables were taken for what they are."""
    travel = read["travel"]
    found = ([s["id"] for s in read["stops"]], read["vehicles"], travel["distance"], travel["time"])
    return found == (["a", "b"], [{"id": "van", "count": 2, "capacity": 10}], KM, MINUTES)


@pytest.mark.parametrize(
    "names",
    [
        ("Orders", "Vehicles", "DistanceMatrix", "Travel times"),
        ("Pedidos", "VEHÍCULOS", "Distancias", "Tiempos"),
        ("Encomendas", "Frota", "Distâncias", "Durações"),
        ("Commandes", "Véhicules", "Kilomètres", "Durées"),
        ("Aufträge", "Fuhrpark", "Entfernungsmatrix", "Fahrzeiten"),
        ("Ordini", "Mezzi", "Distanze", "Tempi"),
        ("Bestellingen", "Wagenpark", "Afstanden", "Reistijden"),
    ],
)
def test_sheets_by_name(flexvrp, save, names):
    orders, fleet, km, minutes = names
    sheets = {"Notes": NOTES, minutes: labelled(MINUTES), fleet: FLEET, km: KM, orders: ORDERS}
    done = flexvrp("convert", save("day.xlsx", book(sheets)))
    assert whole(json.loads(done.stdout))
    taken = f'orders = "{orders}", fleet = "{fleet}", distances = "{km}", times = "{minutes}"'
    assert taken in done.stderr
    assert 'ignored sheets: "Notes"' in done.stderr


def test_sheets_by_content(convert):
    durations = [[timedelta(minutes=entry) for entry in row] for row in MINUTES]
    off_centre = [[None, None, None, "Road distances"], [], *([None, *r] for r in labelled(KM))]
    sheets = {"1": labelled(durations), "2": FLEET, "3": off_centre, "4": ORDERS, "5": []}
    assert whole(convert(book(sheets)))


def test_units_in_the_name_of_a_sheet_or_the_format_of_its_cells(convert):
    orders = [["id", "lat", "lon", "close"], ["depot", 52, 5], ["a", 52.01, 5, "9:00"]]
    metres = [[(0, '0 "m"'), (1500, '0 "m"')], [(1250, '0 "m"'), (0, '0 "m"')]]
    sheets = {"Orders": orders, "Times (s)": [[0, 90], [120, 0]], "Distances": metres}
    read = convert(book(sheets | {"Fleet": [["vehicle", "max distance (km)"], ["van", 5]]}))
    assert read["travel"]["time"] == [[0, 1.5], [2, 0]]
    assert read["travel"]["distance"] == [[0, 1500], [1250, 0]]
    assert read["vehicles"][0]["max_distance"] == 5000


def test_a_doubt_names_the_sheet_and_the_row(doubts):
    near = [[f"s{at}", 52 + at / 100, 5] for at in range(8)]
    rows = [["Monday"], ["id", "lat", "lon"], ["depot", 52, 5.01], *near, ["swapped", 5, 52]]
    assert 'sheet "Orders": stop "swapped" (row 12)' in doubts(
        book({"Orders": rows}), "--speed", 30
    )


def test_a_matrix_that_does_not_say_what_it_measures(convert, refusal):
    content = book({"Orders": ORDERS, "Fleet": FLEET, "Matrix": labelled(KM)})
    assert 'sheet "Matrix" is a matrix that could hold distances or times' in refusal(content)
    assert convert(content, "--sheet", "times=matrix")["travel"]["time"] == KM
    assert "time" not in convert(content, "--sheet", "times=none")["travel"]


def test_a_choice_between_days(convert, refusal):
    content = book({"Monday": ORDERS, "Tuesday": ORDERS[:3], "Vans": FLEET})
    assert '"Monday" and "Tuesday" could each be the orders; choose with' in refusal(content)
    for choice in ("Tuesday", "orders=tuesday"):
        assert [stop["id"] for stop in convert(content, "--sheet", choice)["stops"]] == ["a"]
    assert 'has no sheet "Friday", only "Monday", ' in refusal(content, "--sheet", "Friday")
    assert "both" in refusal(content, "--sheet", "Monday", "--sheet", "Tuesday")


def test_a_hidden_sheet_is_read_only_when_chosen(flexvrp, save, convert):
    def hide(workbook):
        workbook["Times"].sheet_state = "hidden"

    content = book({"Orders": ORDERS, "Fleet": FLEET, "km": KM, "Times": MINUTES}, hide)
    done = flexvrp("convert", save("day.xlsx", content))
    assert "time" not in json.loads(done.stdout)["travel"]
    assert 'ignored sheets: "Times" (hidden)' in done.stderr
    assert whole(convert(content, "--sheet", "times=Times"))


def test_a_sheet_of_depots_is_not_passed_over_in_silence(doubts):
    content = book({"Depots": [["id", "x", "y"], ["north", 5, 5]], "1": ORDERS, "2": FLEET})
    assert 'sheet "Depots" is not read' in doubts(content)


def test_workbooks_for_flags(convert, save):
    tables = save("tables.xlsx", book({"Fleet": FLEET, "Minutes": MINUTES, "km": KM}))
    orders = "\n".join(",".join(map(str, row)) for row in ORDERS)
    assert whole(convert(orders, "--fleet", tables, "--times", tables, "--distances", tables))
    # A file's only sheet is what the flag says, and a flag overrules the problem's own sheet.
    own = book({"Orders": ORDERS, "Fleet": [FLEET[0], ["old", 1, 1]], "km": KM, "Times": KM})
    fleet, times = save("f.xlsx", book({"1": FLEET})), save("t.xlsx", book({"1": MINUTES}))
    assert whole(convert(own, "--fleet", fleet, "--times", times))


def test_sheets_named_in_json(convert, save):
    save("all.xlsx", book({"Orders": ORDERS, "Fleet": FLEET, "km": KM, "A": MINUTES, "B": KM}))
    travel = {"distance": "all.xlsx", "time": "all.xlsx#A"}
    travel["profiles"] = {"bike": {"time": "all.xlsx#B"}}
    depots = [{"id": "depot", "x": 0, "y": 0}]
    read = convert(
        {"depots": depots, "stops": "all.xlsx", "vehicles": "all.xlsx", "travel": travel}
    )
    assert whole(read)
    assert read["travel"]["profiles"]["bike"]["time"] == KM


def test_errors_name_the_file_the_sheet_and_the_row(refusal, save):
    broken = [[], *FLEET, ["line 7", "two", 5]]
    said = refusal(book({"Orders": ORDERS, "Vans": broken}))
    assert 'input.txt: sheet "Vans": row 4, column "count": "two"' in said
    gap = save("km.xlsx", book({"Roads": [[0, 5, 9], [6, 0, "#REF!"], [8, 3, 0]]}))
    said = refusal(book({"Orders": ORDERS, "Vans": FLEET}), "--distances", gap)
    assert 'km.xlsx: sheet "Roads": row 2, cell C2: holds the error "#REF!"' in said


def test_a_choice_that_cannot_apply(refusal, save):
    assert "--sheet is only for workbooks" in refusal("id,x,y\ndepot,0,0\na,1,1", "--sheet", "A")
    fleet = save("fleet.csv", "vehicle,capacity\nvan,9\n")
    content = book({"Orders": ORDERS, "Fleet": FLEET})
    said = refusal(content, "--fleet", fleet, "--sheet", "fleet=Fleet")
    assert "no workbook is read for the fleet" in said


def test_a_directory_of_workbooks(flexvrp, save, tmp_path):
    (tmp_path / "week").mkdir()
    for name in ("monday.xlsx", "tuesday.XLSX"):
        save(f"week/{name}", book({"Orders": ORDERS, "Fleet": FLEET}))
    save("week/~$monday.xlsx", "Excel's lock")
    save("week/friday.xlsx", "passed over for its CSV file")
    save("week/friday.csv", "id,x,y\ndepot,0,0\na,1,1\n")
    lines = flexvrp("solve", "week", "--iterations", 10, "--json").stdout.splitlines()
    assert [json.loads(line)["problem"] for line in lines] == ["friday", "monday", "tuesday"]


def test_the_example_equals_its_csv_files(flexvrp, root, tmp_path):
    def problem(*words):
        return json.loads(flexvrp("convert", *words).stdout) | {"name": ""}

    shutil.copytree(root / "examples/wholesaler", tmp_path, dirs_exist_ok=True)
    roads = ["--times", "minutes.csv", "--distances", "kilometres.csv"]
    expected = problem("orders.csv", "--fleet", "fleet.csv", *roads)
    assert problem("wholesaler.xlsx") == expected
    (tmp_path / "wholesaler.xlsx").unlink()
    subprocess.run([sys.executable, tmp_path / "make_workbook.py"], check=True)
    assert problem("wholesaler.xlsx") == expected
