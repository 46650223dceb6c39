"""Quotes, merged headers, totals and matrices in the layouts that people give them."""

import pytest

PLACES = "id\ndepot\na\nb\n"


@pytest.mark.parametrize(
    "header",
    [
        "id,x,y,Zeitfenster,",
        "id,x,y,Time window,Unnamed: 4",
        "id,x,y,Opening hours,Opening hours",
        "id,x,y,Delivery window,\n,,,from,to",
    ],
)
def test_one_header_over_two_columns(convert, header):
    read = convert(f"{header}\ndepot,0,0,,\na,1,1,8:00,12:00\n")
    assert read["stops"][0]["windows"] == [[480, 720]]


def test_a_slot_and_opening_hours(convert, doubts):
    text = "id,x,y,slot,open,close\ndepot,0,0\na,1,1,{},8:00,17:00\n"
    assert convert(text.format("7:00-9:00"))["stops"][0]["windows"] == [[480, 540]]
    assert "outside the row's opening hours" in doubts(text.format("18:00-19:00"))


@pytest.mark.parametrize(
    ("header", "cell"),
    [("Lat/Lng", "52.1, 5.2"), ("lon lat", "(5.2 52.1)"), ("GPS", "52,1; 5,2")],
)
def test_both_coordinates_in_one_cell(convert, header, cell):
    read = convert(f"id\t{header}\na\t{cell}\n", "--depot", "52,5", "--speed", 30)
    assert read["stops"] == [{"id": "a", "lat": 52.1, "lon": 5.2}]


def test_coordinates_in_an_unknown_order(doubts):
    assert "lon_lat" in doubts("id;Coordinates\ndepot;52.0, 5.0\na;52.1, 5.2\n", "--speed", 30)


@pytest.mark.parametrize(
    "rows",
    [
        'id;x;y;town\ndepot;0;0;Ely\na;1;0;"\nb;2;0;"\n',
        'id,town,x,y\ndepot,Ely,0,0\na,",1,0\nb,",2,0\n',
        'id,x,y,note\ndepot,0,0,\na,1,0,"Ring\nb,2,0,TV 55"\n',
        'id,x,y,town,county,service\ndepot,0,0,Ely,Cambs,\na,1,0,",",5\n',
    ],
)
def test_stray_quotes(refusal, rows):
    assert "stray quotes" in refusal(rows)


def test_an_address_over_several_lines_is_one_cell(convert):
    text = 'id,x,y,address\ndepot,0,0,\na,1,0,"Shop\nFlat 2, Mill Lane, Ely, Cambs"\n'
    assert [stop["id"] for stop in convert(text)["stops"]] == ["a"]


@pytest.mark.parametrize(
    ("last", "is_order"),
    [
        ("Total général;;;5", False),
        ("合計;;;5", False),
        ("Yhteensä;;;5", False),
        ("Total;7;7;4", True),
    ],
)
def test_a_last_row_of_totals(convert, last, is_order):
    read = convert(f"id;x;y;kg\ndepot;0;0;\na;1;0;2\nb;2;0;3\n{last}\n", "--capacity", 9)
    assert len(read["stops"]) == 2 + is_order


def test_a_row_with_only_a_name_is_no_remark(refusal):
    assert "no coordinates" in refusal("id,name,x,y\ndepot,,0,0\na,,1,1\n,Corner shop,,\n")


@pytest.mark.parametrize(
    "pairs",
    [
        "origin;destination;minutes;km\ndepot;a;9;4,5\ndepot;b;9;5\nb;a;9;7\n",
        "von,nach,Entfernung\ndepot,a,4.5\ndepot,b,5\na,b,7\nb,a,7\nb,depot,5\na,depot,4.5\na,a,0\n",
    ],
)
def test_a_matrix_as_pairs(convert, save, pairs):
    read = convert(PLACES, "--distances", save("roads.csv", pairs))
    assert read["travel"]["distance"] == [[0, 4.5, 5], [4.5, 0, 7], [5, 7, 0]]


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("depot,a,1\ndepot,b,1\n", "too few"),
        ("depot,a,1\ndepot,b,1\na,b,1\nb,a,1\n", 'none for "a" to "depot"'),
        ("depot,a,1\ndepot,b,1\na,b,1\na,b,2\n", "line 5: the pair"),
    ],
)
def test_pairs_that_are_missing_or_repeated(refusal, save, rows, words):
    assert words in refusal(PLACES, "--distances", save("roads.csv", "from,to,km\n" + rows))


def test_shipments_between_labels(convert, refusal, save):
    roads = save("roads.csv", ",Yard,CB1 1AA,CB2 2BB\nYard,0,4,5\nCB1 1AA,4,0,7\nCB2 2BB,5,7,0\n")
    text = "order,from,to\n1,CB1 1AA,CB2 2BB\n2,CB2 2BB,CB1 1AA\n"
    read = convert(text, "--distances", roads, "--depot", "Yard")
    places = {stop["id"]: stop["place"] for stop in read["stops"]}
    ends = [(places[each["pickup"]], places[each["delivery"]]) for each in read["shipments"]]
    assert ends == [(1, 2), (2, 1)]
    assert '"CB3"' in refusal(text + "3,CB3,Yard\n", "--distances", roads, "--depot", "Yard")
