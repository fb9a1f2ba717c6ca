"""The pages on which fields are defined, changed and removed."""

import pytest

from concepts.skos import namespaces as ns
from concepts.skos.fields.field import Kind

from ..vocabularies import EX, FORMS, imported, published, stored
from .steps import form_of, form_page, scheme_page, typed

LINES = "http://127.0.0.1:8000/scheme/forms/field-number-of-lines"


def new_field(client, owner, label="Number of lines", **values):
    form = scheme_page(client, owner, "fields").follow("Add a field").form()
    return form.submit(**{"label-en": label, "kind": "number", **values})


def field_of(scheme, uri):
    scheme.refresh_from_db()
    return scheme.fields[uri]


def test_defined_field_is_listed_and_shows_in_the_concept_form(admin_client, forms):
    page = new_field(admin_client, forms, required="on", **{"label-es": "Número de versos"})
    assert f"Number of lines {LINES} Number one (required) concepts" in page.texts(".fields tr")
    assert "Number of lines (required)" in form_page(admin_client, forms, "song").texts("legend")
    admin_client.cookies["django_language"] = "es"
    assert "Número de versos" in form_page(admin_client, forms, "song").text


def test_removal_counts_the_values_and_can_be_undone(admin_client, db):
    scheme = imported(FORMS + ":song :lines 4, 8 . :sonnet :lines 14 .")
    before = stored(scheme).statements
    asking = scheme_page(admin_client, scheme, "fields").follow("Lines").follow("Remove")
    assert "Its 3 values are removed" in asking.text
    assert "number of values has changed" in asking.form().submit(values="2").text
    page = asking.form().submit()
    assert not stored(scheme).having(EX + "lines")
    page.follow("See or undo").form().submit("_undo")
    assert stored(scheme).statements == before


def test_found_field_is_changed_and_its_values_are_converted(admin_client, db):
    scheme = imported(FORMS + ':sonnet :lines "14" . :song :tune "slow" .')
    listing = scheme_page(admin_client, scheme, "fields")
    assert listing.texts(".fields h2") == ["Found in imported files", "In every scheme"]
    listing.follow("Lines").form().submit(kind="number")
    assert stored(scheme).objects(EX + "sonnet", EX + "lines") == [f'"14"^^<{ns.XSD}integer>']
    refused = listing.follow("Tune").form().submit(kind="number")
    assert '"slow" is not a number' in refused.texts("#field-kind .errorlist")[0]
    assert field_of(scheme, EX + "tune").kind == Kind.STRING


@pytest.mark.parametrize(
    ("values", "beside", "message"),
    [
        ({"label": ""}, "label-en", "Give the field a label"),
        ({"label": "number of LINES"}, "label-en", "Another field is called"),
        ({"refines": ns.BROADER}, "refines", 'cannot refine "broader concept"'),
        ({"uri": "lines"}, "uri", "is not the URI of a property"),
        ({"uri": "skos:broader"}, "uri", "has a fixed meaning"),
        ({"uri": LINES}, "uri", 'is the field "Number of lines" already'),
    ],
)
def test_wrong_definition_is_refused_beside_its_cause(admin_client, forms, values, beside, message):
    new_field(admin_client, forms)
    page = new_field(admin_client, forms, **{"label": "Other", **values})
    assert message in page.texts(f"#field-{beside} .errorlist")[0]
    assert forms.changes.count() == 2


def test_only_ones_own_and_published_schemes_are_offered(sign_in, forms):
    published('<urn:x:open> a skos:ConceptScheme ; dct:title "Open" .', "open")
    imported('<urn:x:secret> a skos:ConceptScheme ; dct:title "Secret" .', "secret")
    client = sign_in("ben", forms)
    refused = new_field(client, forms, kind="concept", scheme="urn:x:secret")
    assert refused.texts("#field-scheme option") == ["This scheme", "Open"]
    refused.form().submit(scheme="urn:x:open")
    assert field_of(forms, LINES).scheme == "urn:x:open"


def test_definition_that_was_changed_meanwhile_is_not_replaced_unseen(admin_client, forms):
    listing = new_field(admin_client, forms)
    first, second = (listing.follow("Number of lines").form() for _ in range(2))
    first.submit(many="on")
    page = second.submit(required="on")
    assert "changed while you were editing" in page.text
    assert field_of(forms, LINES).many
    page.form().submit()
    assert field_of(forms, LINES).required


def test_definition_reads_well_in_the_history_and_before_publishing(admin_client, forms):
    saved = new_field(admin_client, forms, "Nickname", kind="string", refines=ns.ALT_LABEL)
    for page in (saved.follow("See or undo"), saved.follow("Publish")):
        assert page.texts(".passage h3") == ["Nickname field new"]
        assert page.texts(".lines li") == [
            "+label of the fieldNickname en",
            "+kind of valueplain text",
            "+only one valueyes",
            "+refinesalternative label",
        ]
    changed = saved.follow("See or undo").follow("Nickname").form().submit(required="on")
    entry = changed.follow("See or undo")
    assert entry.texts("h1") == ['Changed the field "Nickname"']
    assert entry.texts(".passage") == ["Nickname field changed +requiredyes"]


def test_values_and_sources_read_in_the_history_as_they_were_typed(admin_client, forms):
    new_field(admin_client, forms, "First used", kind="date")
    for source, lines in [
        ("A book", ["+First used44 BCE", "+sourceA book for “Song”"]),
        ("A play", ["+sourceA play for “Song”", "\u2212sourceA book for “Song”"]),
    ]:
        form = typed(form_of(admin_client, forms, "song"), "44 BCE", "First used")
        saved = typed(form, source, "Source", "Song").submit()
        entry = saved.follow("History").follow("Edited")
        assert entry.texts(".passage h3") == ["Song changed"]
        assert sorted(entry.texts(".lines li")) == lines
    waiting = saved.follow("Publish").texts(".passage:not(:has(.new)) .lines li")
    assert sorted(waiting) == ["+First used44 BCE", "+sourceA play for “Song”"]
