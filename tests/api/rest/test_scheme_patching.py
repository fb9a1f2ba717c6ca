"""PATCH of a working copy: the scheme's metadata and settings."""

import pytest

from concepts.curation.undoing import undo

from ...vocabularies import EX, imported, statements, stored
from .clients import code

PATH = "schemes/forms/working-copy/"
CC_BY = "https://creativecommons.org/licenses/by/4.0/"


def patch(api, if_match=None, /, **body):
    return api.send("patch", PATH, body, if_match)


def test_metadata_and_settings_change_as_one_entry_that_can_be_undone(editor, forms):
    before = editor.read(PATH)
    wanted = {
        "description": {"en": "Kinds of poem"},
        "licences": [CC_BY],
        "languages": ["es", "en"],
        "identifiers": "counter",
        "order": "decimal",
        "stamps_releases": True,
    }
    answer = patch(editor, title={"en": None, "French": "Formes"}, **wanted).json()
    assert answer == editor.read(PATH)
    assert answer.items() >= (wanted | {"titles": {"es": "Formas", "fr": "Formes"}}).items()
    assert (forms.changes.count(), forms.changes.first().author) == (2, "ana")
    undo(forms.changes.first(), "ana")
    assert editor.read(PATH) | {"etag": before["etag"]} == before


def test_only_an_administrator_changes_the_namespace(editor, administrator, holder, public):
    assert code(patch(editor, namespace=EX)) == (403, "permission_denied")
    assert patch(administrator, namespace=EX).json()["namespace"] == EX
    assert patch(editor, namespace=EX, order="label").status_code == 200
    assert patch(administrator, namespace="").json()["namespace"] == ""
    assert patch(holder("stranger"), order="auto").status_code == 403
    assert patch(public, order="auto").status_code == 401


def test_what_was_read_can_be_sent_back_and_an_old_version_is_refused(editor, forms):
    read = editor.read(PATH)
    assert patch(editor, read["etag"], **read).json() == read
    assert patch(editor, read["etag"], **read | {"title": "Shapes"}).json()["title"] == "Shapes"
    assert code(patch(editor, read["etag"], order="label")) == (412, "stale")


def test_a_title_is_changed_wherever_a_file_stated_it(administrator):
    text = '<urn:x:s> a skos:ConceptScheme ; skos:prefLabel "{0}"@en ; rdfs:label "{0}"@en .'
    scheme = imported(text.format("Old"))
    assert patch(administrator, title={"en": "New"}).json()["title"] == "New"
    assert stored(scheme).statements == statements(text.format("New"))


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("identifiers", "uuid"),
        ("order", "size"),
        ("namespace", "http://example.org/x"),
        ("languages", ["not a language"]),
        ("title", {"en": None, "es": None}),
        ("title", " "),
        ("title", ["Forms"]),
        ("description", {"no such language": "x"}),
        ("licences", ["CC BY"]),
        ("slug", "other"),
        ("colour", "red"),
    ],
)
def test_a_wrong_value_is_refused_by_its_field(administrator, forms, field, value):
    error = patch(administrator, stamps_releases=True, **{field: value}).json()["error"]
    assert [each["field"] for each in error["fields"]] == [field]
    assert forms.changes.count() == 1
