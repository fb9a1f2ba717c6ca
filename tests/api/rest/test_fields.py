"""Defining fields, and reading and writing their values and the details of texts."""

import pytest

from concepts.models import Change
from concepts.skos import namespaces as ns
from concepts.skos.fields import listing
from concepts.skos.fields.field import Field, Kind

from ...vocabularies import EX, SCHEME, imported, published, statements, stored
from .clients import BASE, code, draft
from .test_writing import CONCEPTS, RELEASES, faulty_fields, last_change

FIELDS, OWN = "schemes/forms/fields/", EX + "own"


def define(api, kind, **more):
    response = api.post(FIELDS, **{"property": OWN, "label": {"en": "Own"}, "kind": kind, **more})
    assert response.status_code == 201, response.content
    return response.json()


def listed(api):
    return {each["property"]: each for each in api.read(FIELDS)["results"]}


def sourced(text, *sources, kind="definition"):
    return {"property": kind, "text": text, "language": "en", "fields": {ns.SOURCE: [*sources]}}


def test_field_and_its_values_are_public_only_from_the_next_release(publisher, public, holder):
    outsider = holder("out", imported(":x a skos:Concept .", "other"))
    made = publisher.post(FIELDS, label={"en": "Lines"}, kind="number")
    uri = f"{BASE}/scheme/forms/field-lines"
    assert (made.json()["property"], made.json()["many"]) == (uri, False)
    assert publisher.read(made["Location"]) == made.json() == listed(publisher)[uri]
    assert publisher.patch("sonnet", fields={uri: [14]}).json()["fields"] == {uri: [14]}
    for api in (public, outsider):
        assert uri not in listed(api)
        assert code(api.get(made["Location"])) == (404, "not_found")
    assert public.read(CONCEPTS + "sonnet")["fields"] == {}
    publisher.post(RELEASES)
    assert listed(public)[uri] == made.json()
    assert public.read(CONCEPTS + "sonnet")["fields"] == {uri: [14]}
    assert "Authorization" in public.get(FIELDS)["Vary"]
    assert code(publisher.get("schemes/other/fields/")) == (404, "not_found")


@pytest.mark.parametrize(
    ("kind", "sent", "term", "read"),
    [
        ("number", [14], "14", 14),
        ("number", "2.50", "2.50", 2.5),
        ("number", ["0.12345678901234567890"], "0.12345678901234567890", "0.12345678901234567890"),
        ("date", [1605], '"1605"^^xsd:gYear', "1605"),
        ("date", ["44 BCE"], '"-0043"^^xsd:gYear', "-0043"),
        ("date", [-43], '"-0043"^^xsd:gYear', "-0043"),
        ("date", ["1605-01-16"], '"1605-01-16"^^xsd:date', "1605-01-16"),
        ("boolean", [False], "false", False),
        ("boolean", ["yes"], "true", True),
        ("string", [7], '"7"', "7"),
        ("text", [{"text": "Sí", "language": "ES"}], '"Sí"@es', {"text": "Sí", "language": "es"}),
        ("text", {"es": ["Sí"]}, '"Sí"@es', {"text": "Sí", "language": "es"}),
        ("link", ["wd:Q1"], "wd:Q1", "http://www.wikidata.org/entity/Q1"),
        ("image", [EX + "a.png"], f"<{EX}a.png>", EX + "a.png"),
        ("concept", [EX + "poem"], ":poem", EX + "poem"),
    ],
)
def test_value_is_stored_with_the_kind_of_its_field(editor, kind, sent, term, read):
    define(editor, kind)
    assert editor.patch("song", fields={OWN: sent}).json()["fields"] == {OWN: [read]}
    assert last_change() == (frozenset(), statements(f":song :own {term} ."))


@pytest.mark.parametrize(
    ("kind", "sent"),
    [
        *(("number", x) for x in (["many"], [True], [1, 2], [None], [[1]], [""], [float("nan")])),
        ("number", [{"text": "1", "language": "en"}]),
        ("date", ["1605-02-30"]),
        ("boolean", [2]),
        ("text", ["In which language?"]),
        ("text", [{"text": "x", "language": "no such"}]),
        ("text", [{"text": "x", "langauge": "en"}]),
        ("text", {"en": ["One", "Two"]}),
        ("link", ["javascript://x"]),
        ("image", ["a.png"]),
        ("concept", [EX + "nothing"]),
    ],
)
def test_wrong_value_is_refused_with_the_name_of_its_field(editor, kind, sent):
    define(editor, kind)
    changes = Change.objects.count()
    response = editor.patch("song", fields={OWN: sent}, altLabel={"en": ["Air"]})
    assert faulty_fields(response) == [f"fields.{OWN}"]
    assert "Own: " in response.json()["error"]["message"]
    assert Change.objects.count() == changes


def test_unknown_field_is_refused_and_so_is_one_that_has_its_own_key(editor):
    response = editor.patch("song", fields={OWN: [1], "skos:altLabel": ["Air"]})
    assert faulty_fields(response) == [f"fields.{OWN}", "fields.skos:altLabel"]


def test_new_concept_needs_its_required_fields(editor):
    define(editor, "number", required=True)
    assert faulty_fields(editor.post(CONCEPTS, prefLabel={"en": "Ode"})) == [f"fields.{OWN}"]
    made = editor.post(CONCEPTS, prefLabel={"en": "Ode"}, fields={OWN: [3]})
    assert made.json()["fields"] == {OWN: [3]}


def test_odd_values_can_be_sent_back_and_change_nothing(editor):
    imported(
        ':song a skos:Concept ; :own 1, "01"^^xsd:int, true, 1.50, 2e0, "1e999"^^xsd:double, "1",'
        ' "x"^^xsd:integer, " x "@zz, "", <ark:1>, [ :p 1 ] ; skos:note "N", "N"^^rdf:HTML ;'
        ' skos:definition [ rdf:value "D"@en ; dct:source "B"@la, :book ; :year 1605 ] .'
    )
    read, changes = editor.read(draft("song")), Change.objects.count()
    assert len(read["fields"][OWN]) == 11
    assert read["details"][0]["fields"][EX + "year"] == [1605]
    assert editor.patch("song", **read).json() == read
    assert Change.objects.count() == changes


def test_only_the_mentioned_field_changes_and_it_keeps_its_datatype(editor):
    imported(":song a skos:Concept ; :own 2e0 ; :other 1 ; :third 1 .")
    editor.patch("song", fields={OWN: [2.5], EX + "third": []})
    assert last_change() == (
        statements(":song :own 2e0 ; :third 1 ."),
        statements(':song :own "2.5"^^xsd:double .'),
    )


def test_imported_property_is_a_field_that_post_defines_once(editor, forms):
    imported(':song a skos:Concept ; :own "14" .')
    before = listed(editor)[OWN]
    assert (before["kind"], before["defined"]) == ("string", False)
    assert editor.send("patch", before["url"], before).json() == before
    after = editor.post(FIELDS, property=OWN, kind="number").json()
    assert after == before | {"kind": "number", "defined": True}
    assert statements(":song :own 14 .") <= stored(forms).statements
    assert code(editor.post(FIELDS, property=OWN, kind="date")) == (409, "taken")


def test_field_is_changed_in_part_and_removed_with_its_values(editor):
    field = define(editor, "string", label={"en": "Own", "fr": "Propre"}, many=True)
    editor.patch("song", fields={OWN: ["a", "b"]})

    def change(if_match=None, **body):
        return editor.send("patch", field["url"], body, if_match)

    changed = change(label={"es": "Propio", "fr": None}).json()
    assert changed == field | {"label": {"en": "Own", "es": "Propio"}}
    assert faulty_fields(change(kind="number")) == ["kind"]
    assert faulty_fields(change(many=False)) == ["many"]
    assert faulty_fields(change(property=EX + "other")) == ["property"]
    assert code(change('"1"', required=True)) == (412, "stale")
    assert editor.send("delete", field["url"]).status_code == 204
    assert (OWN in listed(editor), editor.read(draft("song"))["fields"]) == (False, {})


@pytest.mark.parametrize(
    ("body", "key"),
    [
        ({"kind": "colour"}, "kind"),
        ({"label": {}}, "label"),
        ({"property": "not a URI"}, "property"),
        ({"property": "skos:broader"}, "property"),
        ({"refines": "skos:broader"}, "refines"),
        ({"scheme": "forms"}, "scheme"),
        ({"kind": "concept", "scheme": "secret"}, "scheme"),
        ({"multiple": True}, "multiple"),
    ],
)
def test_wrong_definition_is_refused_by_its_key(editor, body, key):
    imported(":x a skos:Concept .", "secret")
    sent = {"label": {"en": "Own"}, "kind": "number"} | body
    assert faulty_fields(editor.post(FIELDS, **sent)) == [key]


def test_concepts_come_from_the_scheme_that_is_named(publisher, public):
    published(
        f'<{SCHEME}2> a skos:ConceptScheme . :iamb a skos:Concept ; skos:prefLabel "I" .', "x"
    )
    assert define(publisher, "concept", scheme="x")["scheme"] == SCHEME + "2"
    assert faulty_fields(publisher.patch("song", fields={OWN: [EX + "poem"]})) == [f"fields.{OWN}"]
    assert publisher.patch("song", fields={OWN: [EX + "iamb"]}).status_code == 200


def test_hidden_labels_stay_out_of_public_answers_in_any_form(publisher, public):
    assert define(publisher, "text", refines="hiddenLabel")["refines"] == ns.HIDDEN_LABEL
    own = publisher.patch(
        "song",
        fields={OWN: {"en": "Sogn"}},
        hiddenLabel={"en": ["Snog"]},
        details=[sourced("Snog", "A log", kind="hiddenLabel")],
    ).json()
    assert (len(own["fields"][OWN]), len(own["details"])) == (1, 1)
    assert publisher.post(RELEASES).status_code == 201
    answer = public.get(CONCEPTS + "song").content
    assert (b"Sogn" in answer, b"Snog" in answer, OWN in listed(public)) == (False, False, False)


def test_refined_value_and_its_plain_one_follow_whichever_was_changed(editor):
    define(editor, "text", refines="skos:altLabel")
    read = editor.patch("song", fields={OWN: {"en": "S"}}).json()
    read = editor.patch("song", **read | {"fields": {OWN: {"en": "Sg"}}}).json()
    assert read["altLabel"] == {"en": ["Sg"]}
    read = editor.patch("song", **read | {"altLabel": {"en": ["Sng"]}}).json()
    assert read["fields"] == {OWN: [{"text": "Sng", "language": "en"}]}


def test_source_is_written_follows_its_text_and_is_removed(publisher, public, forms):
    before = stored(forms).statements
    details = [sourced("Song", EX + "book", kind="prefLabel"), sourced("It is sung.", "Quilis")]
    read = publisher.patch("song", definition={"en": ["It is sung."]}, details=details).json()
    assert read["details"] == details
    publisher.patch("song", **read | {"definition": {"en": ["A tune.", "It is sung!"]}})
    publisher.post(RELEASES)
    answer = public.read(CONCEPTS + "song")
    assert answer["details"] == [details[0], sourced("It is sung!", "Quilis")]
    assert answer["definition"] == {"en": ["A tune.", "It is sung!"]}
    publisher.patch("song", definition={"en": None}, details=[sourced("Song", kind="prefLabel")])
    assert stored(forms).statements == before


def test_details_of_a_text_that_is_not_there_are_refused(editor):
    wrong = sourced("Song", kind="prefLabel") | {"fields": {OWN: [1]}}
    response = editor.patch("song", details=[sourced("Nothing", "Quilis"), wrong])
    assert faulty_fields(response) == ["details.0", f"details.1.fields.{OWN}"]


def test_verse_keeps_its_indents_and_html_its_datatype(editor):
    imported(':song a skos:Concept ; skos:note "<b>Old</b>"^^rdf:HTML .')
    editor.patch("song", example={"es": ["\n  Un soneto\r\nme manda\n"]}, note={"": ["<b>N</b>"]})
    assert last_change()[1] == statements(
        r':song skos:example "  Un soneto\nme manda"@es ; skos:note "<b>N</b>"^^rdf:HTML .'
    )


def test_new_built_in_field_needs_nothing_more(editor, monkeypatch):
    monkeypatch.setattr(listing, "BUILT_IN", (*listing.BUILT_IN, Field(OWN, Kind.NUMBER, name="n")))
    assert listed(editor)[OWN]["label"] == {"en": "n"}
    assert editor.patch("song", fields={OWN: ["3"]}).json()["fields"] == {OWN: [3]}
