"""People say "never" with a huge price or distance. That must give a plan, at its true cost."""

import copy

import pytest

import flexvrp


def places_of_numbers(value, place=()):
    if isinstance(value, dict | list):
        pairs = value.items() if isinstance(value, dict) else enumerate(value[:3])
        for key, each in pairs:
            yield from places_of_numbers(each, (*place, key))
    elif type(value) in (int, float):
        yield place


@pytest.mark.parametrize(
    "name",
    [
        "tunnel.json",
        "bakery.json",
        "courier.json",
        "working-day.json",
        "wholesaler/wholesaler.xlsx",
    ],
)
def test_any_one_number_may_be_huge(name, examples):
    whole = flexvrp.read(examples / name).to_dict()
    planned = 0
    for *outer, key in places_of_numbers(whole):
        for huge in (1e9, 1e15):
            holder = problem = copy.deepcopy(whole)
            for step in outer:
                holder = holder[step]
            holder[key] = huge
            try:
                plan = flexvrp.solve(problem, iterations=30, threads=1)
            except flexvrp.InputError:
                continue
            assert flexvrp.check(problem, plan).cost == plan.cost
            planned += 1
    assert planned > 30
