"""Sheets with several days, and times that carry a date or a zone."""

import pytest


def days(header, first, second):
    return f"id;x;y;{header}\ndepot;0;0;\na;1;0;{first}\nb;2;0;{second}\n"


def ids(read):
    return [stop["id"] for stop in read["stops"]]


@pytest.mark.parametrize(
    "column",
    [
        ("Delivery date", "2030-01-31", "2030-02-01"),
        ("Date", "2030-01-31 00:00:00", "2030-02-01 00:00:00"),
        ("Lieferdatum", "31.01.2030", "01.02.2030"),
        ("Due date", "1/31/30", "2/1/30"),
        ("Qqq", "31/01/2030", "01/02/2030"),
        ("Fecha", "31 de enero de 2030", "1 de febrero de 2030"),
        ("Ship on", "Thu, Jan 31, 2030", "Fri, Feb 1, 2030"),
        ("配送日", "2030年1月31日", "2030年2月1日"),
        ("Day", "Thursday", "Mon, Fri"),
        ("open", "2030-01-31T08:00", "2030-02-01T08:00"),
    ],
    ids=lambda column: column[0],
)
def test_one_day_is_chosen(convert, doubts, column):
    text = days(*column)
    assert "choose a day with --date" in doubts(text)
    assert ids(convert(text, "--date", "2030-01-31")) == ["a"]
    assert ids(convert(text, "--date", "2030-02-01")) == ["b"]
    assert ids(convert(days(column[0], column[1], column[1]))) == ["a", "b"]


def test_a_day_that_no_row_has(refusal):
    assert '"2030-01-31", "2030-02-01"' in refusal(
        days("Date", "2030-01-31", "2030-02-01"), "--date", "2030-02-02"
    )
    assert "--date is only for" in refusal(days("Note", "", ""), "--date", "2030-02-02")


def test_days_by_their_own_names(convert, refusal):
    text = days("Day", 1, 2)
    assert ids(convert(text, "--date", 2)) == ["b"]
    assert "is no date or weekday" in refusal(days("Day", "Thu", "Mon-Fri"), "--date", "2030-01-31")


def test_an_order_without_a_date(doubts):
    text = days("Date", "2030-01-31", "2030-02-01") + "c;3;0;\n"
    assert 'line 5, column "Date": is empty' in doubts(text, "--date", "2030-01-31")


def test_an_id_may_come_again_on_another_day(convert):
    text = days("Date", "2030-01-31", "2030-02-01").replace("b;", "a;")
    assert convert(text, "--date", "2030-02-01")["stops"] == [{"id": "a", "x": 2, "y": 0}]


def test_a_roster(convert, doubts, save):
    fleet = save("fleet.csv", "id,date,shift\nv,2030-01-31,6:00-9:00\nv,2030-02-01,7:00-9:00\n")
    text = days("Date", "2030-02-01", "2030-02-01")
    read = convert(text, "--fleet", fleet, "--date", "2030-02-01")
    assert read["vehicles"] == [{"id": "v", "count": 1, "shift": [420, 540]}]
    old = save("old.csv", "id,date\nv,2030-01-31\n")
    assert "the other sheet is for 2030-02-01" in doubts(text, "--fleet", old)


@pytest.mark.parametrize(
    ("cells", "window"),
    [
        ("2030-01-31 22:00;2030-02-01 02:00", [1320, 1560]),
        ("1/2/30 22:00;1/3/30 2:00 AM", [1320, 1560]),
        ("2030-01-31T09:00:00-05:00;2030-01-31T15:00:00Z", [540, 600]),
        ("2030-01-31T09:00:00.000Z;2030-01-31T10:00:00.000Z", [540, 600]),
        ("16:00;0:00", [960, 1440]),
        ("午前9時半;午後1時5分", [570, 785]),
        ("오전 9시;오후 2시 30분", [540, 870]),
        ("8.75 h;12.50 h", [525, 750]),
        ("8.15 h;12.50 h", [495, 770]),
    ],
)
def test_windows(convert, cells, window):
    assert convert(days("open;close", cells, ""))["stops"][0]["windows"] == [window]


def test_times_that_could_be_two_things(doubts):
    assert "decimal hours" in doubts(days("open;close", "8.50 h;12.25 h", ""))
    assert "UTC" in doubts(days("close", "2030-01-31T09:00:00Z", ""), "--shift", "8:00-17:00")
