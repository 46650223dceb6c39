"""A slow road server does not leave a plan unsearched."""

import time


def test_the_search_keeps_half_of_the_time(flexvrp, orders, faulty):
    faulty.fault = lambda _: time.sleep(1.2)
    places = [(8 + n / 100, 50 + n * n % 7 / 100) for n in range(12)]
    plan = flexvrp.json("solve", orders(places), "--osrm", faulty.url, "--time", 1, "--threads", 1)
    assert plan["search"]["seconds"] > 0.25
