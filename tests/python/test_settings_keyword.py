"""settings=, and the secrets of a URL in exceptions."""

import pytest

import flexvrp
from flexvrp import InputError
from small_problems import line


@pytest.fixture
def day(tmp_path):
    (tmp_path / "fleet.csv").write_text("id,count,capacity\nvan,2,12\n")
    (tmp_path / "orders.csv").write_text("Ref,x,y,Alpha\ndepot,0,0,\na,3,4,5\n")
    settings = 'fleet = "fleet.csv"\ncolumn = ["id=Ref", "demand=Alpha"]\n'
    (tmp_path / "s.toml").write_text(
        settings + "iterations = 9\nseed = 7\npriority = 3\njson = true"
    )
    return tmp_path / "orders.csv", tmp_path / "s.toml"


def test_keywords_override_the_file(day):
    orders, settings = day
    problem = flexvrp.read(orders, settings=settings, vehicles=1).to_dict()
    assert (problem["vehicles"][0]["capacity"], problem["stops"][0]["demand"]) == (12, 5)
    assert flexvrp.check(orders, [["a"]], settings=settings).cost == 10
    assert flexvrp.solve(orders, settings=settings).search.seed == 7
    assert flexvrp.solve(orders, settings=settings, seed=8).search.seed == 8


def test_a_job_takes_its_flags_from_the_file(day, servers):
    orders, settings = day
    assert flexvrp.Cluster(servers.url).submit(orders, settings=settings).status().priority == 3


def test_an_unknown_key_is_refused(day):
    orders, settings = day
    settings.write_text("\nsede = 1")
    with pytest.raises(InputError, match='line 2: the key "sede" is unknown.*"seed"'):
        flexvrp.read(orders, settings=settings)


def test_no_exception_repeats_a_password(servers):
    url = "valkey://:hunter2@127.0.0.1:1"
    for slip in (
        lambda: flexvrp.read(url),
        lambda: flexvrp.read(line(), fleet=url),
        lambda: flexvrp.solve(line(), seed=url),
        lambda: flexvrp.check(line(), url),
        lambda: flexvrp.Cluster(servers.url).job(url),
    ):
        with pytest.raises(InputError) as raised:
            slip()
        assert "hunter2" not in str(raised.value)
