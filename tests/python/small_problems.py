import random


def line(**more):
    """Out to 10 and 20 and back is 40."""
    capacity = {} if "stops" in more else {"capacity": 10}
    return {
        "depots": [{"id": "hub", "x": 0, "y": 0}],
        "vehicles": [{"id": "van"} | capacity],
        "stops": [{"id": "a", "x": 10, "y": 0, "demand": 4}, {"id": "b", "x": 20, "y": 0}],
    } | more


def by_matrix(matrix, size=3):
    return {
        "depots": [{"id": "hub"}],
        "vehicles": [{"id": "van"}],
        "stops": [{"id": f"s{at}"} for at in range(1, size)],
        "travel": {"distance": matrix},
    }


def scattered(stops=60):
    draw = random.Random(1).randint
    return {
        "name": "scattered",
        "depots": [{"id": "hub", "x": 50, "y": 50}],
        "vehicles": [{"id": "van", "count": stops, "capacity": 50}],
        "stops": [
            {"id": at, "x": draw(0, 100), "y": draw(0, 100), "demand": draw(1, 12)}
            for at in range(stops)
        ],
    }


def timeless(plan):
    """A plan's dict without what the clock decides."""
    return plan | {"search": plan["search"] | {"seconds": 0, "history": [], "finished": ""}}
