"""Headers matched by their words, in seven languages."""

import pytest

ORDERS = "{}\n{};52;5;;;;\nA;52,1;5;4;10;8:00;12:00\n"
UNREAD = ["--accept", "unread-column"]
FLEET = "{}\nV;2;9;7:00;16:00;50\n"
LANGUAGES = {
    "compounds": (
        "store_id;geo_lat;geo_lng;dailyDemand;unloading_minutes;delivery_start;delivery_end",
        "Depot",
        "truck_no;vehicles_available;maxCapacity;work_start;work_end;vehicle_fixed_cost",
    ),
    "spanish": (
        "Nombre del cliente;Latitud;Longitud;Cantidad;Tiempo de servicio;Hora inicio;Hora fin",
        "Almacén",
        "Vehículo;Número de vehículos;Capacidad;Inicio de turno;Fin de turno;Coste fijo",
    ),
    "portuguese": (
        "Cliente;Latitude;Longitude;Quantidade;Tempo de serviço;Início da janela;Fim da janela",
        "Armazém",
        "Veículo;Quantidade;Capacidade;Início;Fim;Custo fixo",
    ),
    "french": (
        "N° de commande;Latitude;Longitude;Nombre de colis;Durée;Heure de début;Heure de fin",
        "Dépôt",
        "Véhicule;Nombre;Capacité;Début;Fin;Coût fixe",
    ),
    "german": (
        "Kundennummer;Breitengrad;Laengengrad;Liefermenge;Entladezeit;Zeitfenster von;Bis",
        "Lager",
        "Fahrzeug;Anzahl;Kapazität;Schichtbeginn;Schichtende;Fixkosten",
    ),
    "italian": (
        "Cliente;Latitudine;Longitudine;Quantità;Tempo di servizio;Dalle;Alle",
        "Magazzino",
        "Veicolo;Numero di veicoli;Portata;Inizio turno;Fine turno;Costo fisso",
    ),
    "dutch": (
        "Klantnaam;Breedtegraad;Lengtegraad;Aantal pallets;Lostijd;Van;Tot",
        "Magazijn",
        "Voertuig;Aantal;Capaciteit;Begintijd;Eindtijd;Vaste kosten",
    ),
}
LANGUAGES["decomposed"] = tuple(each.replace("é", "e\u0301") for each in LANGUAGES["french"])


@pytest.mark.parametrize("language", LANGUAGES)
def test_languages(convert, save, language):
    orders, depot, fleet = LANGUAGES[language]
    flags = ["--fleet", save("fleet.csv", FLEET.format(fleet)), "--speed", 30]
    read = convert(ORDERS.format(orders, depot), *flags)
    assert read["depots"] == [{"id": depot, "lat": 52, "lon": 5}]
    stop = {"id": "A", "lat": 52.1, "lon": 5, "demand": 4, "service": 10, "windows": [[480, 720]]}
    assert read["stops"] == [stop]
    van = {"id": "V", "count": 2, "capacity": 9, "shift": [420, 960], "fixed_cost": 50}
    assert read["vehicles"] == [van]


@pytest.mark.parametrize("word", ["Depósito", "Entrepôt", "deposito", "Betriebshof", "Hauptlager"])
def test_a_depot_by_its_id_or_type(convert, word):
    assert convert(f"id,x,y\na,1,1\n{word},0,0\n")["depots"][0]["id"] == word
    assert convert(f"id,tipo,x,y\na,,1,1\nb,{word},0,0\n")["depots"][0]["id"] == "b"


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Unit weight", "2"),
        ("Weight per parcel", "2"),
        ("Parcel number", "77"),
        ("Delivery charge", "5"),
        ("Order value", "99"),
        ("Service level", "2"),
        ("Weight class", "3"),
        ("depot_lat", "52"),
        ("Länge", "30"),
        ("Time (min)", "30"),
        ("Demanda", "alta"),
    ],
)
def test_columns_that_only_sound_like_a_field(said, header, cell):
    assert f'ignored columns: "{header}"' in said(
        f"id,x,y,{header}\ndepot,0,0,\na,1,1,{cell}\n", *UNREAD
    )


def test_a_fuel_tank_is_no_capacity(said, save):
    fleet = save("fleet.csv", "id,Fuel capacity (l),Empty weight\nvan,60,1900\n")
    assert "capacity =" not in said("id,x,y\ndepot,0,0\na,1,1\n", "--fleet", fleet, *UNREAD)


@pytest.mark.parametrize("header", ["Delivery start date", "delivery_end"])
def test_a_date_is_no_window(convert, header):
    assert "windows" not in convert(f"id,x,y,{header}\ndepot,0,0,\na,1,1,31/01/2030\n")["stops"][0]


def test_a_usual_name_goes_before_words(convert):
    text = "name,store_id,x,y,open,delivery_start,geo_lat,geo_lon\n"
    text += "depot,1,0,0,,,1,1\na,2,1,1,5,7,1,1\n"
    assert convert(text, *UNREAD)["stops"] == [{"id": "a", "x": 1, "y": 1, "windows": [[5, None]]}]


def test_a_further_load_needs_a_capacity_of_its_own(convert, doubts):
    text = "id,x,y,Pallets,cargo_liters\ndepot,0,0,,\na,1,1,2,30\n"
    assert convert(text, "--capacity", "9,99")["stops"][0]["demand"] == [2, 30]
    assert convert(text, "--capacity", 9, "--accept=spare-load")["stops"][0]["demand"] == 2
    assert '"cargo_liters" looks like a load' in doubts(text, "--capacity", 9)


def test_of_two_equal_fits_neither_is_read(convert, doubts):
    text = "id,x,y,delivery_start,order_start\ndepot,0,0,,\na,1,1,5,7\n"
    assert "windows" not in convert(text, *UNREAD)["stops"][0]
    assert '--column open="delivery_start" --column ignore="order_start"' in doubts(text)


def test_a_column_read_by_its_words_is_named_and_can_be_ignored(convert, said):
    text = "id,x,y,delivery_end\ndepot,0,0,\na,1,1,50\n"
    assert 'close = "delivery_end"' in said(text)
    assert convert(text, "--column", "ignore=delivery_end")["stops"] == [
        {"id": "a", "x": 1, "y": 1}
    ]


@pytest.mark.parametrize(
    ("rows", "flags"),
    [
        ("depot,0,0,,\na,1,one,2,", ["--capacity", 9]),
        ("depot,0,0,,\na,1,1,2,", []),
        ("depot,0,0,,\na,1,1,2,", ["--capacity", "9,9"]),
        ("depot,0,0,,\na,1,1,2,", ["--capacity", 9, "--times", "absent.csv"]),
    ],
)
def test_errors_show_the_mapping(refusal, rows, flags):
    message = refusal(f"id,x,y,Peso,Notas\n{rows}\n", *flags)
    assert 'y = "y", demand = "Peso"; ignored columns: "Notas"' in message


def test_an_error_names_fewer_of_many_columns_than_a_note(refusal, said):
    header = "id,x,y," + ",".join(f"Zzzzzzzzzzzzzzzzzzz{n}" for n in range(10, 60))
    # A name takes 25 bytes with its quotes and separator, so 22 fit in 600 beside the mapping's 29.
    assert 'z31", and 28 more]' in refusal(f"{header}\ndepot,0,0\na,1,far\n")
    assert 'z59"; --column maps one' in said(f"{header}\ndepot,0,0\na,1,1\n")


def test_the_columns_of_orders_and_fleet_share_the_room_of_one_error(refusal, save):
    spare = ",".join(f"Zzzzzzzzzzzzzzzzzzz{n}" for n in range(10, 60))
    fleet = save("fleet.csv", f"id,capacity,{spare}\nvan,9\n")
    message = refusal(f"id,x,y,kg,m3,{spare}\ndepot,0,0\na,1,1,1,1\n", "--fleet", fleet)
    assert "[the fleet's columns: " in message
    assert message.count('z19", and 40 more]') == 2


@pytest.mark.parametrize(
    ("rows", "vehicles"),
    [
        ("Number,Capacity\n101,9\n102,8", [("101", 1), ("102", 1)]),
        ("Number,Capacity\n7,9\n12,9", [("7", 1), ("12", 1)]),
        ("Number,Capacity\nB-12,9\nB-7,8", [("B-12", 1), ("B-7", 1)]),
        ("Number,Capacity\n2,9\n5,20", [("vehicle 1", 2), ("vehicle 2", 5)]),
        ("Type,Number,Capacity\nvan,2,9\ntruck,3,20", [("van", 2), ("truck", 3)]),
    ],
)
def test_number_is_a_count_or_a_name(convert, save, rows, vehicles):
    read = convert(
        "id,x,y,load\ndepot,0,0,\na,1,1,1\n",
        "--fleet",
        save("fleet.csv", rows),
        "--accept=vehicle-number",
    )
    assert [(each["id"], each["count"]) for each in read["vehicles"]] == vehicles
