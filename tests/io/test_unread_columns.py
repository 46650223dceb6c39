"""Every column is understood, or harmless, or it stops the run."""

import json

import pytest


def orders(header, first, second):
    return f"id;x;y;{header}\ndepot;0;0;\na;10;0;{first}\nb;20;0;{second}\n"


PLAIN = "id;x;y\ndepot;0;0\na;10;0\nb;20;0\n"


@pytest.fixture
def fleet(save):
    return lambda header, first, second: [
        "--fleet",
        save("fleet.csv", f"id;{header}\nv1;{first}\nv2;{second}\n"),
    ]


@pytest.mark.parametrize(
    "column",
    [
        ("Contact name", "Reception", "Stores"),
        ("Telefon", "0100 000001", "+49 100 000002"),
        ("電話番号", "03-0000-0001", "03-0000-0002"),
        ("Kod pocztowy", "00-950", "01-234"),
        ("PLZ", "1015", "1030"),
        ("CAP", "20100", "20121"),
        ("House no", "12-14", "5"),
        ("Floor", "0", "1"),
        ("Parcel number", "77", "78"),
        ("Customer reference", "10", "20"),
        ("PO", "15", "30"),
        ("Delivery address", "1 Mill Lane", "9 High Street"),
        ("Delivery instructions", "after 14:00", "ring twice"),
        ("Driver notes", "no", "back door"),
        ("備考", "10:00 前に電話", "裏口"),
        ("Order date", "2030-01-28", "2030-01-29"),
        ("Order_Time", "11:30:00", "19:45:00"),
        ("Bestelldatum", "28.01.2030", "29.01.2030"),
        ("Fecha de pedido", "28/01/2030", "29/01/2030"),
        ("created_at", "2030-01-28T09:12:44Z", "2030-01-29T17:01:02Z"),
        ("Payment due date", "2030-02-28", "2030-03-29"),
        ("Payment status", "paid", "open"),
        ("Bezahlt", "ja", "nein"),
        ("Order value", "100", "50"),
        ("Rechnungsbetrag (EUR)", "120,00", "45,00"),
        ("Delivery charge", "5", "10"),
        ("Price", "5", "10"),
        ("Product category", "Toys", "Books"),
        ("Rating", "4.5", "5"),
        ("Status", "open", "confirmed"),
        ("Unnamed: 3", "", ""),
    ],
    ids=lambda column: column[0],
)
def test_harmless_columns_of_the_orders(convert, column):
    assert convert(orders(*column)) == convert(PLAIN)


@pytest.mark.parametrize(
    "column",
    [
        ("Zamknięcie", "12:00", "08:30"),
        ("Shop shuts", "5 pm", "noon"),
        ("Notes", "8:00-12:00", "9:00-10:00"),
        ("Godziny", "8-12", "13-17"),
        ("Qqq", "830", "1215"),
        ("Qqq", "0830", "1200"),
        ("Preference", "morning", "afternoon"),
        ("Access", "after 14:00", "before 10am"),
        ("Tail lift", "yes", ""),
        ("冷蔵", "○", "×"),
        ("Hazmat", "1", "0"),
        ("Kühlung", "x", ""),
        ("Status", "open", "cancelled"),
        ("Czas obsługi", "10", "15"),
        ("On site", "12 min", "7 min"),
        ("Time (min)", "31", "12"),
        ("Unit weight", "2", "3"),
        ("Weight per parcel", "2", "3"),
        ("Weight class", "3", "4"),
        ("Demanda", "alta", "baja"),
        ("Priority", "A", "B"),
        ("Penalty if missed", "120", "80"),
        ("Vehicle type", "motorcycle", "van"),
        ("depot_lat", "52", "53"),
        ("", "12:00", "13:00"),
    ],
    ids=lambda column: column[0] + column[1],
)
def test_columns_of_the_orders_that_look_like_a_rule(doubts, convert, column):
    name = column[0] or "column 4"
    assert f'column "{name}" ("{column[1]}"' in doubts(orders(*column))
    assert convert(orders(*column), "--column", f"ignore={name}") == convert(PLAIN)


@pytest.mark.parametrize(
    "column",
    [
        ("Registration", "AB12 CDE", "FG34 HIJ"),
        ("Make", "Ford", "Iveco"),
        ("Model", "350", "35"),
        ("Year", "2019", "2024"),
        ("Baujahr", "2019", "2024"),
        ("Age (years)", "3", "7"),
        ("Odometer (km)", "120000", "45500"),
        ("Last service", "2029-11-03", "2029-11-20"),
        ("Next service (km)", "130000", "60000"),
        ("MOT due", "2030-03-01", "2030-03-09"),
        ("Przegląd", "2030-03-01", "2030-09-09"),
        ("Driver phone", "0100 000001", "0100 000002"),
        ("Purchase price", "31000", "28000"),
        ("Insured", "yes", "yes"),
        ("Fuel type", "diesel", "electric"),
    ],
    ids=lambda column: column[0],
)
def test_harmless_columns_of_the_fleet(convert, fleet, column):
    assert convert(PLAIN, *fleet(*column)) == convert(PLAIN, *fleet("count", 1, 1))


@pytest.mark.parametrize(
    "column",
    [
        ("Stawka", "1,20", "0,90"),
        ("Tariff", "£1.20/km", "£0.90/km"),
        ("Fuel capacity (l)", "60", "80"),
        ("Number of seats", "3", "9"),
        ("Maintenance cost per km", "0.1", "0.2"),
        ("Paid break (min)", "30", "45"),
        ("Clocks on", "6:00", "7:00"),
        ("Dostępny", "tak", "nie"),
        ("Stan", "ok", "off the road"),
        ("Status", "A", "B"),
        ("Parked at", "a", "b"),
        ("Max hours", "8 hrs max", "9 hrs max"),
    ],
    ids=lambda column: column[0],
)
def test_columns_of_the_fleet_that_look_like_a_rule(doubts, fleet, column):
    text = doubts(PLAIN, *fleet(*column))
    assert f'fleet.csv: column "{column[0]}" ("{column[1]}"' in text
    assert f'--column fleet.ignore="{column[0]}"' in text


@pytest.mark.parametrize(
    ("of_orders", "of_fleet"),
    [
        (("Zone", "North", "South"), ("Zone", "North", "South")),
        (("Zone", "1", "2"), ("Zone", "1", "2")),
        (("Wymaga", "lift", ""), ("skills", "lift, fridge", "")),
        (("Vehicle no", "v2", ""), ("count", "1", "1")),
        (("Height", "3", "2"), ("Height", "4", "3")),
    ],
)
def test_values_that_both_sheets_have(doubts, fleet, of_orders, of_fleet):
    assert f'"{of_orders[0]}"' in doubts(orders(*of_orders), *fleet(*of_fleet))


@pytest.mark.parametrize(
    ("of_orders", "of_fleet"),
    [("Roll cages", "Max roll cages"), ("Fässer", "Fässer"), ("Kegs", "Keg capacity")],
)
def test_amounts_that_both_sheets_have_are_a_load(convert, fleet, of_orders, of_fleet):
    text = f"id;type;x;y;kg;{of_orders}\ndepot;;0;0\na;;1;0;50;7\nb;pickup;2;0;60;8\n"
    read = convert(text, *fleet(f"{of_fleet};kg", "24;900", "12;800"))
    assert read["stops"][0]["demand"] == [50, 7]
    assert read["stops"][1]["pickup"] == [60, 8]
    assert read["vehicles"][1]["capacity"] == [800, 12]


def test_a_capacity_with_no_load_limits_nothing(convert, doubts, fleet):
    flags = fleet("Max weight;Max volume", "90;5", "80;5")
    assert convert(orders("Weight", 5, 6), *flags)["vehicles"][0]["capacity"] == 90
    assert '"Objętość"' in doubts(orders("Weight;Objętość", "5;3", "6;4"), *flags)


@pytest.mark.parametrize(
    ("column", "words"),
    [
        (("Late fee (flat)", 25, 25), "--column late_fee="),
        (("Late fee per order", 25, 25), '"order"'),
        (("Priority (1 = highest)", 1, 2), "--column rank="),
        (("Service (per pallet)", 5, 5), '"pallet"'),
        (("Service (kg)", 5, 5), '"kg"'),
        (("Service (perc)", 5, 5), '"perc"'),
        (("Weight (stone)", 1, 2), '"stone"'),
        (("Weight (x100 kg)", 1, 2), '100"'),
        (("Weight (kg per box)", 1, 2), '"box"'),
    ],
)
def test_words_left_over_in_a_header(doubts, column, words):
    flags = ["--capacity", 9] if "Weight" in column[0] else []
    assert words in doubts(orders(*column), *flags)


@pytest.mark.parametrize(
    "column",
    [
        ("Service time (mins.)", 5, 5),
        ("Service (optional)", 5, 5),
        ("Close (hh:mm)", "9:00", "9:00"),
        ("Close (24h)", "9:00", "9:00"),
        ("Window (from-to)", "8:00-9:00", ""),
        ("Late cost (€/min)", 1, 1),
        ("Skip cost (zł)", 1, 1),
    ],
)
def test_words_that_a_header_may_add(doubts, column):
    assert doubts(orders(*column)) == ""


def test_a_fee_that_is_paid_once(flexvrp, save):
    text = "id,x,y,window,Late fee (flat)\ndepot,0,0,,\na,30,0,8:00-8:10,25\n"
    flags = ["--column", "late_fee=Late fee (flat)", "--shift", "8:00-17:00", "--iterations", 10]
    assert flexvrp.json("solve", save("a.csv", text), *flags)["cost"] == 2 * 30 + 25


@pytest.mark.parametrize(
    ("column", "flags"),
    [
        (("Prio (1 = top)", 1, 3), ["--column", "rank=Prio (1 = top)"]),
        (("Priority", "Urgent", "high"), []),
        (("Priorität", "hoch", ""), []),
        (("Prioridad", "", "baja"), []),
        (("Priority", "yes", "no"), []),
    ],
)
def test_priorities_in_other_forms(convert, column, flags):
    first, second = convert(orders(*column), *flags)["stops"]
    assert first["priority"] > second["priority"]


@pytest.mark.parametrize(
    "column",
    [
        ("Available", "nein", "ja"),
        ("is_active", "FALSE", "TRUE"),
        ("Verfügbar", "", "x"),
        ("Status", "in maintenance", "active"),
        ("Off road", "yes", ""),
        ("count;Available", "3;0", "1;1"),
    ],
    ids=lambda column: column[0],
)
def test_a_vehicle_that_is_not_available_is_left_out(convert, fleet, column):
    assert convert(PLAIN, *fleet(*column))["vehicles"] == [{"id": "v2", "count": 1}]


def test_types(convert, doubts):
    read = convert(orders("Type;kg", "P;1", "D;2"), "--capacity", 9)
    assert (read["stops"][0]["pickup"], read["stops"][1]["demand"]) == (1, 2)
    assert doubts(orders("Type", "Delivery", "Restaurant")) == ""
    assert doubts(orders("Customer type", "Gold", "Silver")) == ""
    assert 'the type "Exchange"' in doubts(orders("Type", "Delivery", "Exchange"))
    assert 'the type "P"' in doubts(orders("Type", "P", ""))


def test_flags_that_contradict_each_other(refusal):
    text = orders("A;B", "1;2", "3;4")
    assert "contradicts" in refusal(text, "--column", "service=A", "--column", "ignore=a")
    assert "contradicts" in refusal(text, "--column", "id=A", "--column", "id=B")


def test_saved_settings_read_each_case_the_same_way(flexvrp, root, tmp_path):
    count = 0
    for case in sorted((root / "tests/cases/files").glob("*/expect.json")):
        file, *flags = json.loads(case.read_text())["args"]
        settings = tmp_path / f"{case.parent.name}.toml"
        first = flexvrp(
            "convert", file, *flags, "--save-settings", settings, cwd=case.parent, status=None
        )
        if first.returncode != 0:
            continue
        again = flexvrp("convert", file, "--settings", settings, cwd=case.parent)
        assert again.stdout == first.stdout, case
        count += 1
    assert count > 40
