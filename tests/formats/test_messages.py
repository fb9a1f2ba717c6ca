"""What is said about a file is a code with data, so that it can be stored and worded later."""

import gzip
import io
import re

import pytest

from concepts.formats import archives, limits, turtle_repair
from concepts.formats.files import ReadOptions, SlipsError, VocabularyFile
from concepts.formats.registry import FORMATS
from concepts.formats.turtle_repair import draft
from concepts.skos import namespaces as ns
from concepts.skos.errors import NotExpressibleError, ReadError
from concepts.skos.graph import Graph

from ..vocabularies import EX, turtle
from .test_decode import zipped
from .test_read import LABEL, jsonld, xml
from .translatable import assert_slips_translatable, assert_translatable

ENCODINGS = "windows mac cyrillic roman koi cp iso gb big"
GROWING = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(6))
FAULTY = [
    ("archive_damaged", gzip.compress(b"# nothing")[:-9]),
    ("archive_nested", gzip.compress(gzip.compress(gzip.compress(b"")))),
    ("archive_unsupported", b"BZh91AY&SY"),
    ("archive_empty", zipped(**{".hidden": ""})),
    ("archive_ambiguous", zipped(**{"a.ttl": "", "b.rdf": ""})),
    ("office_document", zipped(mimetype="")),
    ("undecodable_byte", b"\xef\xbb\xbf#\n\n\xe9"),
    ("encoding_unknown", xml("", '<?xml version="1.0" encoding="nope"?>')),
    ("nested_too_deeply", turtle(":a " + ":p [ " * 2001)),
    ("web_page_not_rdf", "<!DOCTYPE html><html></html>"),
    ("rdf_1_2_term", f"<{EX}a> <{EX}b> <<( <{EX}a> <{EX}b> <{EX}c> )>> ."),
    ("rdf_language_tag_invalid", xml('<skos:note xml:lang="en_GB">a</skos:note>')),
    ("rdf_uri_too_long", turtle(f":a :b :{'c' * 4000} .")),
    ("rdf_uri_invalid", xml('<skos:broader rdf:resource="http://example.org/a b"/>')),
    ("rdf_syntax", xml('<skos:note rdf:nodeID="1"/>')),
    ("remote_context", '{"@context": "urn:context", "@id": "song"}'),
    ("json_stray_character", '{"@id":\xa0"song"}'),
    ("xml_tag_without_namespace", xml("<skos:note><i>a</i></skos:note>")),
    ("xml_not_well_formed", xml("<skos:note>a</skos:example>")),
    ("xml_not_well_formed", xml(LABEL).removesuffix("</rdf:RDF>\n")),
    ("xml_not_well_formed", xml(LABEL)[:-4]),
    ("xml_not_well_formed", xml("<skos:note>&nbsp;</skos:note>")),
    ("xml_not_well_formed", xml("<skos:note>a & b</skos:note>")),
    ("xml_entity_in_dtd", xml("<skos:note>&e;</skos:note>", '<!DOCTYPE x SYSTEM "other.dtd">')),
    ("xml_entity_external", xml("", '<!DOCTYPE x [<!ENTITY e SYSTEM "other.xml">]>')),
    ("xml_entity_too_long", xml("", f'<!DOCTYPE x [<!ENTITY e0 "a">{GROWING}]>')),
]
REMARKABLE = [
    ("encoding_misdeclared", xml(LABEL, '<?xml version="1.0" encoding="ISO-8859-1"?>')),
    ("json_keys_without_uri", jsonld(colour="red")),
    ("graph_names_dropped", f'{{"@id": "{EX}graph", "@graph": [{jsonld()}]}}'),
    ("texts_tagged", turtle(':a skos:prefLabel "Ode" .')),
    ("labels_run_together", turtle(':a skos:prefLabel "Ode”@en, “Oda"@es .')),
    ("concepts_run_together", turtle(":a a skos:Concept ; :b skos:Concept .")),
]


def read(data, **options):
    stream = io.BytesIO(data.encode() if isinstance(data, str) else data)
    return VocabularyFile(stream, "song", ReadOptions(**options)).read(EX, EX, Graph())


def refusal(data, **options):
    with pytest.raises(ReadError) as caught:
        read(data, **options)
    assert caught.value.message == str(caught.value)
    return caught.value


def text(data):
    return data if isinstance(data, str) else data.decode(errors="replace")


@pytest.mark.parametrize(("code", "data"), FAULTY, ids=[code for code, _ in FAULTY])
def test_an_error_is_a_message(code, data):
    error = refusal(data)
    assert error.cause.code == code
    assert_translatable(error.message, text(data))


@pytest.mark.parametrize(
    ("code", "module", "limit", "data"),
    [
        ("file_too_large", archives, "MAX_BYTES", turtle("")),
        ("too_many_statements", limits, "MAX_STATEMENTS", turtle(":a :b 1, 2 .")),
        ("too_many_characters", limits, "MAX_CHARACTERS", turtle(":a :b 1 .")),
        ("too_many_levels", limits, "MAX_LEVELS", turtle(":a skos:broader :b .")),
        ("file_text_too_long", limits, "MAX_TEXT", "_:ab "),
        ("too_many_json_values", limits, "MAX_JSON_VALUES", jsonld()),
        ("json_too_large", limits, "MAX_JSON_BYTES", jsonld()),
    ],
)
def test_the_error_at_a_limit_is_a_message(code, module, limit, data, monkeypatch):
    monkeypatch.setattr(module, limit, 1)
    error = refusal(data)
    assert error.cause.code == code
    assert_translatable(error.message, "")


def test_the_error_about_columns_for_rdf_is_a_message():
    assert_translatable(refusal(turtle(""), columns={"Term": "skos:prefLabel"}).message, "")


@pytest.mark.parametrize(("code", "data"), REMARKABLE, ids=[code for code, _ in REMARKABLE])
def test_a_remark_is_a_message(code, data):
    [remark] = read(data, language="en").remarks
    assert remark.code == code
    assert_translatable(remark, text(data))


@pytest.mark.parametrize(
    ("code", "word", "encoding"),
    [
        ("encoding_guessed", "żółw pieśń", "cp1250"),
        ("encoding_guessed_among_others", "España", "cp1252"),
        ("encoding_in_doubt", "гимн", "cp1251"),
    ],
)
def test_what_is_said_of_an_encoding_is_a_message(code, word, encoding):
    data = f'<a> <b> "{word}" .'.encode(encoding)
    try:
        [said] = read(data).remarks
    except ReadError as error:
        said = error.cause
    assert said.code == code
    quoted = " ".join(re.findall(r'\("(.*?)"\)', said))
    assert_translatable(said, f"{ENCODINGS} {quoted}")


@pytest.mark.parametrize(
    ("typed", "advice"),
    [
        (":a :b “c” .", "Import with --repair to mend this."),
        (":a :b “c”, “d” .", "Import with --repair to mend these."),
        (":a :b “c” .\n:a :b no .", "--repair mends 1 of these, once you have mended line 2."),
    ],
)
def test_the_list_of_slips_is_one_message_that_ends_with_advice(typed, advice):
    error = refusal(turtle(typed))
    assert str(error).startswith("song, line 1: “c” has curly quotes")
    assert str(error).splitlines()[-1] == advice
    assert_translatable(error.message, typed)


@pytest.mark.parametrize("typed", [":a :b “c” .\n" * 3, ":a :b no .\n" * 3])
@pytest.mark.parametrize(("module", "limit"), [(draft, "MAX_SLIPS"), (turtle_repair, "MAX_TOKENS")])
def test_the_slip_at_a_limit_is_a_message(module, limit, typed, monkeypatch):
    monkeypatch.setattr(module, limit, 1)
    assert_slips_translatable(refusal(turtle(typed)).slips, typed)


def test_all_that_is_said_of_the_postdata_files_is_a_message(corpus):
    with_slips = 0
    for path in sorted((corpus / "postdata").glob("*.ttl")):
        data = path.read_bytes()
        typed = text(data) + " ".join(ns.PREFIXES.values())
        try:
            read(data)
        except SlipsError as error:
            with_slips += 1
            assert_translatable(error.message, typed)
            assert_slips_translatable(error.slips, typed)
        for remark in read(data, repair=True, language="en").remarks:
            assert_translatable(remark, typed)
    assert with_slips >= 11


@pytest.mark.parametrize("statement", [(EX, EX + "1", '"a"'), (EX, EX + "p", '"\ufffe"')])
def test_what_rdf_xml_cannot_express_is_a_message(statement):
    with pytest.raises(NotExpressibleError) as caught:
        FORMATS["rdf"].write(Graph([statement]), EX)
    assert_translatable(caught.value.message, EX)
