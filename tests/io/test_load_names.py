"""A plan calls load dimensions by their columns."""


def test_the_reason_for_an_unserved_stop_names_the_column(flexvrp, save):
    orders = save("orders.csv", "id,x,y,Weight,Pallets\ndepot,0,0,,\na,1,1,5,3\n")
    plan = flexvrp.json("solve", orders, "--capacity", "9,2", "--iterations", 1, status=3)
    assert '2 in "Pallets";' in plan["unserved"][0]["reason"]
