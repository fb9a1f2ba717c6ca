"""A scheme's own fields, and the details of labels and notes, in the forms."""

import json

import pytest

from concepts.curation.fields.defining import define_field, remove_field
from concepts.curation.reshaping import retiring
from concepts.publication.publishing import publish
from concepts.skos import namespaces as ns
from concepts.skos.fields import listing
from concepts.skos.fields.details import details_of
from concepts.skos.fields.field import Field, Kind
from concepts.skos.labels import texts

from ..vocabularies import EX, FORMS, imported, stored
from .steps import (
    add_form,
    difference,
    form_of,
    form_page,
    inputs,
    last_difference,
    scheme_page,
    typed,
)

MINTED = "http://127.0.0.1:8000/scheme/forms/"
METRES = """<urn:x:metres> a skos:ConceptScheme ; dct:title "Secret metres"@en .
    :iamb a skos:Concept ; skos:prefLabel "Iamb"@en ."""
XL = """:song skosxl:altLabel :l . :l a skosxl:Label ; skosxl:literalForm "Air"@en ;
    dct:created "2015-08-13T10:38:53Z"^^xsd:dateTime ; :status "Draft" ."""
VERSE = "    The first line,\nthe second,\n  and the third."


def define(owner, kind, **more):
    define_field(owner, Field(EX + "p", kind, {"en": "Extra"}, **{"many": False, **more}), "ana")


def picker(form):
    return form.page.soup.select_one(".values .picker [role=combobox]")["id"]


def as_released(form):
    """The form as a program sends it that knows only the inputs of the released version."""
    for name in [x for x in form if x.startswith("field-") or x.count("-") > 2]:
        del form[name]
    return form


@pytest.mark.parametrize(
    ("kind", "text", "value"),
    [
        (Kind.NUMBER, "14", "14"),
        (Kind.TEXT, "Two\r\n  lines", r'"Two\n  lines"@en'),
        (Kind.STRING, "abba", '"abba"'),
        (Kind.DATE, "44 BCE", '"-0043"^^xsd:gYear'),
        (Kind.BOOLEAN, "false", "false"),
        (Kind.LINK, "https://e.org/a", "<https://e.org/a>"),
        (Kind.IMAGE, "https://e.org/a.png", "<https://e.org/a.png>"),
    ],
)
def test_value_of_each_kind_is_saved_shown_and_removed(admin_client, forms, kind, text, value):
    define(forms, kind)
    typed(form_of(admin_client, forms, "song"), text).submit()
    assert last_difference(forms) == difference(added=f":song :p {value} .")
    form = form_of(admin_client, forms, "song")
    assert form[inputs(form)[0]] == [text]
    assert "Nothing was changed" in form.submit().text
    typed(form, "").submit()
    assert last_difference(forms) == difference(f":song :p {value} .")


def test_wrong_value_is_refused_beside_it_and_all_typing_is_kept(admin_client, forms):
    define(forms, Kind.NUMBER)
    form = typed(form_of(admin_client, forms, "song"), "fourteen")
    page = typed(form, "A book", "Source", "Song").change_row("Song", text="Air").submit()
    assert '"fourteen" is not a number' in page.texts(".values .row.errors")[0]
    form = page.form("#editor")
    assert form[inputs(form)[0]] == ["fourteen"]
    typed(form, "14").submit()
    label = (ns.PREF_LABEL, '"Air"@en')
    assert details_of(stored(forms), EX + "song", label) == [(ns.SOURCE, '"A book"')]


def test_post_for_the_released_form_saves_and_clears_no_field(admin_client, db):
    scheme = imported(FORMS + XL + ':song :lines 4 ; :model :poem ; :colour "red" .')
    form = as_released(form_of(admin_client, scheme, "song")).change_row("Air", text="Lay")
    refused = form.submit(related="no uri").form("#editor")
    assert (refused[picker(refused)], refused[inputs(refused, "Lines")[0]]) == (
        [EX + "poem"],
        ["4"],
    )
    form.submit(unwanted=f'{EX}colour "red"')
    assert last_difference(scheme) == difference(
        ':l skosxl:literalForm "Air"@en . :song :colour "red" .', ':l skosxl:literalForm "Lay"@en .'
    )


def test_post_for_the_released_collection_form_leaves_a_guide_term_in_place(admin_client, db):
    guide = """:set a skos:Collection, isothes:ThesaurusArray ; skos:prefLabel "By tune"@en ;
        isothes:superOrdinate :poem ; skos:member :song ."""
    scheme = imported(FORMS + guide)
    form = form_of(admin_client, scheme, "set").change_row("By tune", text="By air")
    shown = {k: v for k, v in json.loads(form["shown"][0]).items() if k != "under"}
    form.submit(under=None, has_under=None, shown=json.dumps(shown))
    assert last_difference(scheme) == difference(
        ':set skos:prefLabel "By tune"@en .', ':set skos:prefLabel "By air"@en .'
    )


def test_required_field_is_marked_and_asked_for(admin_client, forms):
    define(forms, Kind.DATE, required=True)
    page = add_form(admin_client, forms).submit(**{"labels-0-text": "Ode"})
    [field] = page.texts(".values.errors")
    assert all(x in field for x in ("Extra (required)", "needs a value", "write 44 BCE"))
    assert 'Added "Ode"' in typed(page.form("#editor"), "1605").submit().text


def test_values_of_another_kind_in_an_imported_field_stay_as_they_are(admin_client, db):
    odd = ':poem :n 1 . :sonnet :n 2, 3, 4 . :song :n "007"^^xsd:int, "a\\r\\nfew"@en, <urn:x:n> .'
    scheme = imported(FORMS + odd)
    page = form_page(admin_client, scheme, "song")
    assert not page.soup.select(".others")
    page.form("#editor").change_row("007", text="8").submit()
    assert last_difference(scheme) == difference(':song :n "007"^^xsd:int .', ":song :n 8 .")


def test_transitive_links_are_not_offered(admin_client, db):
    scheme = imported(FORMS + ":lullaby skos:broaderTransitive :song, :poem .")
    assert "ransitive" not in form_page(admin_client, scheme, "lullaby").text


def test_collection_and_scheme_show_the_fields_that_their_sections_lack(admin_client, db):
    more = """:set a skos:Collection ; skos:prefLabel "Set"@en ; :shelf "A" .
        <http://example.org/forms> :shelf "B" ; dct:creator "Ana" ."""
    scheme = imported(FORMS + more)
    form_of(admin_client, scheme, "set").change_row("A", text="C").submit()
    assert last_difference(scheme) == difference(':set :shelf "A" .', ':set :shelf "C" .')
    page = scheme_page(admin_client, scheme, "change")
    assert page.texts(".values legend") == ["Shelf"]
    page.form("#editor").change_row("B", text="D").submit()
    assert stored(scheme).objects(scheme.uri, EX + "shelf") == ['"D"']


def test_new_built_in_field_shows_in_the_form(admin_client, forms, monkeypatch):
    added = Field(EX + "p", Kind.NUMBER, name="extra")
    monkeypatch.setattr(listing, "BUILT_IN", (*listing.BUILT_IN, added))
    assert inputs(form_of(admin_client, forms, "song"))


def test_editor_picks_only_published_concepts_of_a_scheme_that_is_not_theirs(sign_in, forms):
    metres, client = imported(METRES, "metres"), sign_in("ben", forms)
    define(forms, Kind.CONCEPT, scheme=metres.uri)

    def suggested(client):
        query = {"scheme": "forms", "among": "field", "field": EX + "p", "term": "iam"}
        answer = client.get("/admin/concepts/scheme/suggest/", query).json()
        return [each["text"] for each in answer["results"]]

    form = form_of(client, forms, "song")
    refused = form.submit(**{picker(form): EX + "iamb"})
    assert (suggested(client), suggested(sign_in("out", metres))) == ([], [])
    assert "not among the concepts" in refused.texts(".values.errors")[0]
    assert "Iamb" not in refused.text
    assert "Secret" not in refused.text
    publish(metres, "ana")
    assert suggested(client) == ["Iamb"]
    page = form.submit("_continue", **{picker(form): EX + "iamb"})
    assert last_difference(forms) == difference(added=":song :p :iamb .")
    assert page.follow("Iamb").url.startswith("/scheme/metres")
    page.form("#editor").submit(**{picker(form): None})
    assert last_difference(forms) == difference(":song :p :iamb .")


def test_overtaken_form_keeps_the_typing_in_fields_and_details(sign_in, db):
    scheme = imported(FORMS + XL)
    define(scheme, Kind.NUMBER)
    first, second = (form_of(sign_in(name, scheme), scheme, "song") for name in ("one", "two"))
    typed(typed(first, "4"), "Final", "Status", "Air").change_row("Air", text="Lay").submit()
    page = typed(typed(second, "5"), "A book", "Source", "Air").submit()
    assert "somebody else changed this" in page.text
    page.form("#editor").submit()
    assert last_difference(scheme) == difference(
        ":song :p 4 .", ':song :p 5 . :l dct:source "A book" .'
    )


def test_own_edit_of_the_same_field_in_another_window_stops_a_save(admin_client, forms):
    define(forms, Kind.NUMBER)
    first, second = (form_of(admin_client, forms, "song") for _ in range(2))
    typed(first, "4").submit()
    assert "while you were editing" in typed(second, "5").submit().text


def test_concept_deleted_while_editing_is_added_with_its_fields_and_details(admin_client, db):
    more = """:poem :lines 1 ; :model :song . :sonnet :lines 14 ; :model :song ;
        skos:note "<b>Short</b>"^^rdf:HTML ;
        skos:definition [ rdf:value "A poem"@en ; dct:source "A book" ] ."""
    scheme = imported(FORMS + more)
    form = form_of(admin_client, scheme, "sonnet")
    retiring.delete(scheme, [scheme.concept_set.get(uri=EX + "sonnet")], "ben")
    form.submit().form("#editor").submit()
    graph, uri = stored(scheme), MINTED + "sonnet"
    assert details_of(graph, uri, (ns.DEFINITION, '"A poem"@en')) == [(ns.SOURCE, '"A book"')]
    assert graph.objects(uri, ns.SKOS + "note") == [f'"<b>Short</b>"^^<{ns.RDF}HTML>']
    assert graph.objects(uri, EX + "lines") == [f'"14"^^<{ns.XSD}integer>']
    assert graph.objects(uri, EX + "model") == [EX + "song"]


def test_value_for_a_field_that_was_removed_meanwhile_is_not_dropped_unseen(admin_client, forms):
    define(forms, Kind.NUMBER)
    form = typed(form_of(admin_client, forms, "song"), "14").change_row("Song", text="Air")
    remove_field(forms, EX + "p", "ben")
    page = form.submit()
    assert 'The field for "14" is not in this scheme any more' in page.text
    assert 'Edited "Air"' in page.form("#editor").submit().text


def test_label_with_a_source_is_published_plain_too_and_is_plain_without(admin_client, forms):
    before = stored(forms).statements
    typed(form_of(admin_client, forms, "song"), "A book", "Source", "Song").submit("_publish")
    assert b'skos:prefLabel "Canci\xc3\xb3n"@es,\n        "Song"@en' in (
        admin_client.get("/scheme/forms.ttl").content
    )
    typed(form_of(admin_client, forms, "song"), "", "Source", "Song").submit()
    assert stored(forms).statements == before


def test_detail_of_an_xl_label_is_checked_and_changed_in_place(admin_client, db):
    scheme = imported(FORMS + XL)
    page = typed(form_of(admin_client, scheme, "song"), "soon", "Created", "Air").submit()
    assert '"soon" is not a year' in page.texts("details[open] .detail.errors")[0]
    typed(page.form("#editor"), "2016", "Created", "Air").submit()
    assert last_difference(scheme) == difference(
        ':l dct:created "2015-08-13T10:38:53Z"^^xsd:dateTime .',
        ':l dct:created "2016"^^xsd:gYear .',
    )


def test_source_without_its_note_is_refused(admin_client, forms):
    form = form_of(admin_client, forms, "song")
    name = form.page.soup.select_one('#notes [aria-label="Source"]')["name"]
    assert "Write the text" in form.submit(**{name: "A book"}).texts("#notes .row.errors")[0]


def test_verse_keeps_its_lines_and_indents(admin_client, forms):
    pasted = "\r\n" + VERSE.replace("\n", "\r\n") + "\r\n"
    example = ns.SKOS + "example"
    form_of(admin_client, forms, "song").add_row("notes", kind=example, text=pasted).submit()
    assert texts(stored(forms), EX + "song", example) == [json.dumps(VERSE)]
    assert "Nothing was changed" in form_of(admin_client, forms, "song").submit().text


def test_html_note_stays_html(admin_client, db):
    scheme = imported(FORMS + ':song skos:definition "<p>Sung</p>"^^rdf:HTML .')
    form = form_of(admin_client, scheme, "song").change_row("<p>Sung</p>", text="<p>Said</p>")
    refused = form.submit(**{"notes-0-language": "en"})
    assert "cannot have a language" in refused.texts("#notes .row.errors")[0]
    form.submit()
    assert (
        last_difference(scheme).added
        == difference(added=':song skos:definition "<p>Said</p>"^^rdf:HTML .').added
    )


def test_translating_keeps_indents_and_markup(admin_client, db):
    scheme = imported(FORMS + ':song skos:definition "<p>Sung</p>"^^rdf:HTML .')
    url, html = f"/admin/concepts/scheme/{scheme.pk}/translate/", f"^^<{ns.RDF}HTML>"
    cell = {"uri": EX + "song", "kind": "definition", "language": "en"}
    admin_client.post(url, {**cell, "original": f'"<p>Sung</p>"{html}', "text": "<p>Said</p>"})
    admin_client.post(url, {**cell, "text": VERSE})
    assert stored(scheme).objects(EX + "song", ns.DEFINITION) == [
        f"{json.dumps(VERSE)}@en",
        f'"<p>Said</p>"{html}',
    ]


def test_refining_value_is_checked_as_a_label_and_survives_a_source(admin_client, forms):
    define(forms, Kind.TEXT, refines=ns.ALT_LABEL)
    refused = typed(form_of(admin_client, forms, "song"), "Song").submit()
    assert "both as preferred" in refused.texts(".values.errors")[0]
    typed(refused.form("#editor"), "Air").submit()
    page = form_page(admin_client, forms, "song")
    source = page.soup.select_one('#repeated [aria-label="Source"]')["name"]
    page.form("#editor").submit(**{source: "A book"})
    graph = stored(forms)
    assert details_of(graph, EX + "song", (ns.ALT_LABEL, '"Air"@en')) == [(ns.SOURCE, '"A book"')]
    assert graph.objects(EX + "song", EX + "p") == ['"Air"@en']
