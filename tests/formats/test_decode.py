import gzip
import io
import json
import zipfile

import pytest

from concepts.formats import limits
from concepts.formats.decode import text_of_bytes
from concepts.formats.rdf.read import read_rdf
from concepts.skos import namespaces as ns
from concepts.skos.errors import ReadError
from concepts.skos.graph import Graph

from ..vocabularies import EX, FORMS, statements, turtle


def zipped(**members):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return packed.getvalue()


@pytest.mark.parametrize(
    ("text", "encodings"),
    [
        ("Término\nCanción de cuna\nEspaña", "cp1252 mac_roman cp850"),
        ("Poesía", "cp1252 mac_roman"),
        ("Canción", "cp1252 mac_roman"),
        ("café", "cp1252 mac_roman"),
        ("l’été à Noël – “œuvre”", "cp1252 mac_roman"),
        ("the poet’s “voice”", "cp1252 mac_roman"),
        ("Größe, Übung, canção, città", "cp1252 mac_roman"),
        ("čeština;báseň;říkanka", "cp1250 iso8859_2"),
        ("żółw;pieśń;miłość", "cp1250 iso8859_2"),
        ("Label (hu)\nerdő", "cp1250"),
        ("şiir;ağıt;türkü", "cp1254"),
        ("Поэзия;Песня;Колыбельная;лирика;народный эпос", "cp1251 koi8_r mac_cyrillic"),
        ("Ποίηση;Τραγούδι;Νανούρισμα;λυρική ποίηση;έπος", "cp1253"),
        ("Label (ar)\nقصيدة;أغنية;شعر غنائي", "cp1256"),
        ("俳句;短歌;ひらがなの歌;ソネット", "cp932"),
    ],
)
def test_legacy_encoding_is_found_and_named(text, encodings):
    for encoding in encodings.split():
        read, [remark] = text_of_bytes(text.encode(encoding), "list.csv")
        assert (read, "was read as" in remark) == (text, True), encoding


def test_doubt_between_scripts_is_an_error_that_a_named_encoding_ends():
    data = "гимн".encode("cp1251")
    with pytest.raises(ReadError, match=r'line 1: .* windows-1251 \("гимн"\) or '):
        text_of_bytes(data, "list.csv")
    assert text_of_bytes(data, "list.csv", "cp1251") == ("гимн", [])


@pytest.mark.parametrize(
    "data",
    [
        zipped(**{"README.txt": "x", "__MACOSX/._a.ttl": "x", "v/a.ttl": turtle(FORMS)}),
        zipped(vocabulary=gzip.compress(turtle(FORMS))),
        turtle(FORMS).decode().encode("cp1252"),
    ],
    ids=["zip", "gzip in zip", "Windows"],
)
def test_packed_or_legacy_file_reads_as_the_clean_one(data):
    assert read_rdf(data, "file", EX).graph.statements == statements(FORMS)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (zipped(**{"a.ttl": "", "b.rdf": ""}), "holds: a.ttl, b.rdf"),
        (zipped(**{"a.ttl": "oops"}), "file/a.ttl, line 1"),
        (gzip.compress(gzip.compress(gzip.compress(b""))), "inside other archives"),
        (turtle(":a " + ":p [ " * 2001), "nested more than 2,000"),
        (turtle(":a :b " + "<< :a :b " * 2001), "nested more than 2,000"),
        (b'{"urn:p":' * 201, "nested more than 200 "),
        (b'{"urn:p":' * 100 + b"[" + b"1," * 110_000 + b"1]" + b"}" * 100, "keys and values"),
        (b'<a xmlns="urn:x" b="' + b"x" * (20 << 20), "longer than 16 MB"),
        (b'<a xmlns="urn:x">' + b"x" * (20 << 20), "longer than 16 MB"),
        (b'<a xmlns="urn:x">&nbsp;</a>', "&nbsp; is not defined"),
        (b"BZh91AY&SY", "bzip2 archive"),
        (b'<a xmlns="urn:x">' * 2001, "nested more than 2,000"),
        (turtle(f":a :b :{'c' * 4000} ."), "longer than 2,500"),
        (turtle(":a :b " + "[], " * 200 + "1 ."), "more than 100 statements"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_file_past_a_limit_is_refused(data, cause, monkeypatch):
    monkeypatch.setattr(limits, "MAX_STATEMENTS", 100)
    with pytest.raises(ReadError, match=cause):
        read_rdf(data, "file", EX)


def test_brackets_in_texts_are_not_nesting():
    assert len(statements(f':a :b "{"(" * 3000}", """\n{"[" * 3000}""" . # {"[" * 3000}')) == 2


def test_hierarchy_may_have_just_the_stated_number_of_levels():
    def chain(levels):
        return Graph((f"urn:{n + 1}", ns.BROADER, f"urn:{n}") for n in range(levels - 1))

    limits.check_levels(chain(limits.MAX_LEVELS), "file")
    with pytest.raises(ReadError, match="more than 5,000 levels"):
        limits.check_levels(chain(limits.MAX_LEVELS + 1), "file")


@pytest.mark.parametrize("size", [1, 2, 3, 7])
def test_brackets_in_json_texts_are_not_nesting_wherever_it_is_cut(size):
    text = json.dumps({"a": ['\\"[' * 300, "\\", "{" * 300]})
    pieces = [text[start : start + size] for start in range(0, len(text), size)]
    assert "".join(limits.bounded_json(pieces, "a.json")) == text
    with pytest.raises(ReadError, match="nested"):
        list(limits.bounded_json([*pieces, "[" * 201], "a.json"))


def test_utf8_is_read_as_that_whatever_the_file_declares():
    data = '<?xml version="1.0" encoding="ISO-8859-1"?><a>canción</a>'.encode()
    text, (remark,) = text_of_bytes(data, "a.rdf")
    assert ("canción" in text, "is UTF-8" in remark) == (True, True)
