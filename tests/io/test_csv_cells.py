"""How rows are split into cells, and what re-saving does to a cell."""

import csv
import io
import json
import random

import pytest


def sheet_of(name):
    return f"x,y,id\n0,0,depot\n3,4,{name}"


@pytest.mark.parametrize(
    ("cell", "name"),
    [
        ('12" pipe', '12" pipe'),
        ('"12"" pipe"', '12" pipe'),
        (' "a, b" ', "a, b"),
        ('="007"', "007"),
        ('="0,7"', "0,7"),
        ('Café "Roma"', 'Café "Roma"'),
    ],
)
def test_quotes_that_can_mean_one_thing(convert, cell, name):
    assert convert(sheet_of(cell) + "\n5,6,b")["stops"][0]["id"] == name


@pytest.mark.parametrize("cell", ['"Roma" café', '"a" "b"', '"a\nb"c', ' "never closed'])
def test_a_quote_that_does_not_end_its_cell_is_refused(refusal, cell):
    assert "line 3: a quote opens" in refusal(sheet_of(cell) + "\n5,6,b")


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
def test_any_text_survives_a_csv_writer(convert, separator, quoting):
    chance = random.Random(1)
    names = [
        f"a{row}{''.join(chance.choices('ą ,;|=' + chr(34), k=chance.randrange(6)))}z"
        for row in range(300)
    ]
    text = io.StringIO()
    writer = csv.writer(text, delimiter=separator, quoting=quoting)
    writer.writerows([["x", "id", "y"], [0, "depot", 0], *([1, name, 2] for name in names)])
    assert [stop["id"] for stop in convert(text.getvalue())["stops"]] == names


def test_spaces_that_tell_ids_apart_survive_saving_without_quotes(flexvrp, convert, save):
    problem = convert(sheet_of("a"))
    problem["stops"] = [{"id": name, "x": 1, "y": 1} for name in ("a", "a ", " a")]
    save("problem.json", problem)
    save(
        "plan.csv", "route,vehicle,stop\n" + "".join(f"1,vehicle,{n}\n" for n in ("a ", " a", "a"))
    )
    visits = flexvrp.json("check", "problem.json", "plan.csv")["routes"][0]["visits"]
    assert [visit["stop"] for visit in visits] == ["a ", " a", "a"]


def test_a_numbered_skill_may_gain_decimals(convert, save):
    save("fleet.csv", "id,skills\nvan,1\n")
    read = convert("id,x,y,skills\ndepot,0,0,\na,1,1,1.0\n", "--fleet", "fleet.csv")
    assert read["stops"][0]["skills"] == ["1"]
    vroom = {
        "vehicles": [{"id": 1, "start_index": 0, "skills": [1]}],
        "jobs": [{"id": 2, "location_index": 1, "skills": [1.0]}],
        "matrix": [[0, 1], [2, 0]],
    }
    assert convert(json.dumps(vroom))["stops"][0]["skills"] == ["1"]
