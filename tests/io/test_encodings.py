"""Text is UTF-8, or what its byte-order mark or --encoding says. Nothing is guessed."""

import json
import os

import pytest

NAMES = {
    "windows-1252": "Köln",
    "windows-1250": "Łódź",
    "windows-1251": "Пекарня",
    "windows-1258": "Quê",
    "cp932": "倉庫",
}


def sheet_of(name):
    return f"x,y,id\n0,0,depot\n3,4,{name}"


@pytest.mark.parametrize("page", NAMES)
def test_a_code_page_is_asked_for_and_not_guessed(convert, refusal, page):
    sheet = sheet_of(NAMES[page]).encode(page)
    message = refusal(sheet)
    assert "line 3: is not UTF-8" in message
    assert "--encoding windows-1252" in message
    assert convert(sheet, "--encoding", page)["stops"][0]["id"] == NAMES[page]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_one_stray_byte_is_refused_with_its_line(refusal, line_end):
    sheet = (sheet_of("Tiné") + "\n").replace("\n", line_end).encode() + b"1,1,caf\xe9"
    assert "line 4: is not UTF-8" in refusal(sheet)


@pytest.mark.parametrize("name", ["a", "Łódź", "Köln"])
@pytest.mark.parametrize("order", ["le", "be"])
def test_utf_16_without_a_mark_needs_the_flag(convert, refusal, name, order):
    sheet = sheet_of(name).encode(f"utf-16-{order}")
    assert "--encoding utf-16le" in refusal(sheet)
    assert convert(sheet, "--encoding", f"utf-16{order}")["stops"][0]["id"] == name


@pytest.mark.parametrize("saved", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
def test_the_flag_leaves_unicode_files_alone(convert, saved):
    sheet = sheet_of("Łódź").encode(saved)
    assert convert(sheet, "--encoding", "windows-1252")["stops"][0]["id"] == "Łódź"


@pytest.mark.parametrize("page", ["shift_jis", "utf-16le"])
def test_the_flag_leaves_ascii_files_alone(convert, page):
    assert convert(sheet_of("a\\b~"), "--encoding", page)["stops"][0]["id"] == "a\\b~"


def test_an_encoding_of_seven_bits(convert):
    sheet = sheet_of("倉庫").encode("iso2022_jp")
    assert convert(sheet, "--encoding", "iso-2022-jp")["stops"][0]["id"] == "倉庫"


def test_a_wrong_or_unknown_encoding_is_refused(refusal):
    sheet = sheet_of("Пекарня").encode("cp1251")
    assert "line 3: is not utf-8 text" in refusal(sheet, "--encoding", "utf-8")
    for content in (sheet, sheet_of("a")):
        assert '--encoding: "excel" is unknown' in refusal(content, "--encoding", "excel")
    assert "line 3: is not UTF-8 text" in refusal(b"\xef\xbb\xbf" + sheet, "--encoding", "cp1251")


def test_the_flag_holds_for_the_fleet_and_the_matrix(convert, refusal, save):
    save("fleet.csv", "id,count\nŻuk,2\n".encode("cp1250"))
    save("km.csv", ",depot,Łódź\ndepot,0,7\nŁódź,8,0\n".encode("cp1250"))
    for flags in (["--fleet", "fleet.csv"], ["--distances", "km.csv"]):
        assert f"{flags[1]}: line " in refusal(sheet_of("Łódź"), *flags)
    flags = ["--fleet", "fleet.csv", "--distances", "km.csv", "--encoding", "windows-1250"]
    read = convert(sheet_of("Łódź"), *flags)
    assert read["vehicles"][0]["id"] == "Żuk"
    assert read["travel"]["distance"] == [[0, 7], [8, 0]]


def test_a_settings_file_may_name_the_encoding_but_is_itself_unicode(flexvrp, convert, save):
    sheet = sheet_of("Łódź").encode("cp1250")
    settings = 'encoding = "windows-1250"\ndepot = "Łódź"\n'
    assert convert(sheet, "--settings", save("s.toml", settings))["depots"][-1]["id"] == "Łódź"
    save("s.toml", settings.encode("cp1250"))
    done = flexvrp("convert", "input.txt", "--settings", "s.toml", status=2)
    assert done.stderr.endswith("line 2: is not UTF-8; save the file as UTF-8\n")


@pytest.mark.parametrize("flag", ["--depot", "--column", "--sheet"])
def test_a_flag_that_is_not_utf_8_is_blamed_and_not_the_file(refusal, flag):
    message = refusal(sheet_of("Köln"), flag, os.fsdecode(b"y=K\xf6ln"), "--encoding", "cp1252")
    assert f'{flag}: "y=K\\xf6ln" is not UTF-8' in message


@pytest.mark.parametrize(
    ("name", "typed"),
    [
        ("Łódź", "ŁÓDŹ"),
        ("Łódź", "Ło\u0301dz\u0301"),
        ("Straße", "STRASSE"),
        ("Пекарня", "ПЕКАРНЯ"),
        ("Ἀθῆναις", "ἈΘΗ͂ΝΑΙΣ"),
        ("ガス1", "ｶﾞｽ１"),
    ],
)
def test_ids_match_in_any_case_and_form(convert, save, name, typed):
    save("km.csv", f",{typed},depot\n{typed},0,7\ndepot,8,0\n")
    read = convert(sheet_of(name), "--distances", "km.csv")
    assert read["travel"]["distance"] == [[0, 8], [7, 0]]


@pytest.mark.parametrize("header", ["MASA (КГ)", "Ποσότητα", "GRÖSSE"])
def test_a_column_is_named_in_any_case(convert, header):
    sheet = f"id,x,y,{header}\ndepot,0,0,0\na,3,4,7\n"
    read = convert(sheet, "--column", f"demand={header.swapcase()}", "--capacity", 9)
    assert read["stops"][0]["demand"] == 7


def test_a_footnote_mark_is_no_digit(refusal):
    assert "is not a number" in refusal("id,x,y\ndepot,0,0\na,12¹,4\n")


@pytest.mark.parametrize("space", ["\u00a0", "\u2003", "\u2009", "\u200b", "\u3000"])
def test_any_space_round_a_cell_is_dropped(convert, space):
    assert convert(sheet_of(f"{space}é{space}"))["stops"][0]["id"] == "é"


def test_json_escapes_must_be_whole_characters(convert, refusal):
    problem = convert(sheet_of("a")) | {"name": "\U0001f69a"}
    assert convert(json.dumps(problem))["name"] == "\U0001f69a"
    for half in ("\ud83d", "\ude9a"):
        assert "not valid JSON" in refusal(json.dumps(problem | {"name": half}))
