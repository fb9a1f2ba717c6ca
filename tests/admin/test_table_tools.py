import io

import openpyxl
import pytest
from bs4 import BeautifulSoup

from concepts.admin.table.tools import dialogs, download
from concepts.curation import editing
from concepts.curation.importing import ImportOptions, import_file
from concepts.models import Scheme
from concepts.skos import namespaces as ns

from ..pages import after_the_job, visit
from ..vocabularies import EX, FORMS, imported, stored
from .steps import difference, last_difference

pytestmark = pytest.mark.django_db

TABLE = "/admin/scheme/forms/table/"
TWO = [EX + "lullaby", EX + "sonnet"]
UNDER_SONG = f"?under={EX}song"


class Dialog:
    """A tool's answer, with its last form ready to be sent as the browser would."""

    def __init__(self, client, address, **sent):
        self.client, self.address = client, address
        self.answer = client.post(TABLE + address, sent).json()
        self.soup = BeautifulSoup(self.answer.get("html", ""), "html.parser")
        self.text = " ".join(self.soup.get_text().split()) or self.answer.get("message")

    def save(self, **typed):
        values = {}
        for each in self.soup.select("form")[-1].select("input[type=hidden], input[checked]"):
            values.setdefault(each["name"], []).append(each["value"])
        return Dialog(self.client, self.address, **{**values, **typed, "_save": "1"})


def selected(client, scheme, tool, uris=TWO):
    return Dialog(client, f"{tool}/", concept=uris, revision=scheme.revision)


def hits(client, address="replace/", **sent):
    search = {"find": "so", "replacement": "zo", "field": ns.LABELS, "language": "en"}
    return Dialog(client, address, **{**search, **sent})


@pytest.fixture
def editor(forms, sign_in):
    return sign_in("ana", forms)


def test_a_field_is_set_for_the_ticked_rows_with_undo_at_hand(forms, editor):
    dialog = selected(editor, forms, "field")

    answer = dialog.save(field="altLabel", language="es", value="Uno | Dos").answer

    assert "Change a field of 2 concepts" in dialog.text
    assert last_difference(forms) == difference(
        added=" ".join(f'<{uri}> skos:altLabel "Uno"@es, "Dos"@es .' for uri in TWO)
    )
    assert editor.post(answer["undo"]).status_code == 200
    assert not stored(forms).having(ns.ALT_LABEL)


@pytest.mark.parametrize(
    ("typed", "fault"),
    [
        ({"field": "altLabel", "language": "en", "value": " "}, "Give a value"),
        ({"field": "exactMatch", "value": "Q42 or so"}, "is not a URI"),
        ({"field": "related", "concepts": EX + "gone"}, "is not among the concepts"),
        ({"field": "nonsense", "value": "A"}, "Select a valid choice"),
    ],
)
def test_a_wrong_value_is_told_beside_its_input(forms, editor, typed, fault):
    dialog = selected(editor, forms, "field").save(**typed)

    assert fault in dialog.soup.select_one(".input .errorlist").get_text()
    assert forms.changes.count() == 1


def test_all_that_fit_the_filters_are_changed_and_no_others(forms, editor):
    dialog = Dialog(editor, f"collection/{UNDER_SONG}", all="on", concept=EX + "poem")

    dialog.save(label="Sung")

    members = {o for _, _, o in stored(forms).having(ns.MEMBER)}
    assert EX + "lullaby" in members
    assert members <= {EX + "song", EX + "lullaby"}
    assert forms.collection_set.get().names == {"en": "Sung"}


def test_nothing_is_changed_if_other_concepts_fit_the_filters_by_now(forms, editor):
    dialog = Dialog(editor, f"move/{UNDER_SONG}", all="on", revision=forms.revision)
    editing.edit(forms, difference(added=":sonnet skos:broader :song ."), "bea", "Moved")

    assert "other concepts fit the table's filters now" in dialog.save(where="top").text
    assert forms.changes.first().author == "bea"


def test_no_selection_is_never_taken_for_every_row(forms, editor):
    dialog = Dialog(editor, "move/", where="top", _save="1")

    assert (dialog.text, forms.changes.count()) == (
        "No concept is selected. Tick some rows first.",
        1,
    )


def test_a_filter_that_is_not_understood_selects_nothing(forms, editor):
    assert editor.post(f"{TABLE}selected/?missing=nonsense", {"all": "on"}).status_code == 409


def test_a_move_that_would_close_a_cycle_is_refused_by_name(forms, editor):
    dialog = selected(editor, forms, "move", [EX + "song"]).save(parent=EX + "lullaby")

    assert "is broader than itself" in dialog.text
    assert dialog.soup.select_one(".picker ol input")["value"] == EX + "lullaby"


@pytest.mark.parametrize(
    ("address", "sent", "found"),
    [
        ("replace/", {}, ["Zong", "Zonnet"]),
        ("replace/", {"concept": TWO}, ["Zonnet"]),
        ("replace/?q=canción", {}, ["Zong"]),
        ("replace/", {"language": "es"}, ["Zoneto"]),
        ("replace/", {"match_case": "on"}, []),
        ("replace/", {"whole_words": "on"}, []),
    ],
)
def test_hits_are_sought_in_the_selection_or_else_the_filter(forms, editor, address, sent, found):
    cells = hits(editor, address, **sent).soup.select("tbody td:last-child div")

    assert [each.get_text() for each in cells] == found


def test_a_flagged_hit_is_not_ticked_and_the_rest_are_replaced(sign_in):
    scheme = imported(FORMS + ':a a skos:Concept ; skos:prefLabel "Zong"@en .')
    dialog = hits(sign_in("ana", scheme))

    assert "Another concept would have the same preferred label" in dialog.text
    assert dialog.save().text == 'Replaced "so" with "zo" in 1 text.'
    assert (
        last_difference(scheme).added
        == difference(added=':sonnet skos:prefLabel "Zonnet"@en .').added
    )


def test_a_changed_hit_is_shown_again_unticked_and_nothing_is_replaced(forms, editor):
    dialog = hits(editor)
    editing.translate(forms, EX + "song", ns.PREF_LABEL, "en", '"Song"@en', "Songs", "bea")

    again = dialog.save()

    assert '"Songs" has changed since its text was shown' in again.text
    assert [x.has_attr("checked") for x in again.soup.select("[name=hit]")] == [False, True]
    assert forms.changes.first().author == "bea"


def test_a_text_in_a_hit_stays_text(forms, editor):
    dialog = hits(editor, replacement="<img src=x>")

    assert (dialog.soup.select("img"), dialog.soup.ins.get_text()) == ([], "<img src=x>")


@pytest.mark.parametrize(
    "change",
    [
        lambda client, scheme: hits(client).save(),
        lambda client, scheme: selected(client, scheme, "move").save(where="top"),
        lambda client, scheme: selected(client, scheme, "collection").save(label="New"),
        lambda client, scheme: selected(client, scheme, "field").save(field="notation", value="1"),
    ],
)
def test_a_long_change_is_a_job_that_ends_with_undo_at_hand(forms, editor, monkeypatch, change):
    monkeypatch.setattr(Scheme, "is_large", True)
    monkeypatch.setattr(dialogs, "MOST_AT_ONCE", 1)

    page = after_the_job(visit(editor, change(editor, forms).answer["page"]))

    assert page.url.startswith(TABLE)
    assert page.soup.select_one("[data-undo]")["data-undo"].endswith(f"={forms.changes.first().pk}")
    assert forms.changes.first().author == "ana"


@pytest.mark.parametrize("tool", ["field", "move", "collection", "selected", "replace", "download"])
def test_somebody_elses_scheme_has_no_tools(forms, sign_in, tool):
    stranger = sign_in("bea", imported(":a a skos:Concept .", "other"))
    send = stranger.get if tool == "download" else stranger.post

    assert send(f"{TABLE}{tool}/", {"concept": TWO}).status_code == 404


@pytest.mark.parametrize("replace", [False, True])
def test_a_draft_with_errors_downloads_as_text_and_imports_again_unchanged(sign_in, replace):
    scheme = imported(f"""{FORMS} :poem skos:broader :lullaby ; skos:altLabel "Poem"@en, "=1+1"@es ;
        skos:notation "007" ; skos:prefLabel "Verse"@en ; skosxl:altLabel :label .
        :label skosxl:literalForm "Rhyme"@en ; dct:source "A book" .""")

    response = sign_in("ana", scheme).get(f"{TABLE}download/")

    cells = [x for row in openpyxl.load_workbook(io.BytesIO(response.content)).active for x in row]
    assert {x.data_type for x in cells if x.value in ("=1+1", "007")} == {"s"}
    assert response["Content-Disposition"].startswith('attachment; filename="forms-20')
    import_file(response.content, "forms.xlsx", "ana", "forms", ImportOptions(replace=replace))
    assert scheme.changes.count() == 1


def test_a_large_schemes_workbook_is_written_by_a_job_for_its_owner(
    forms, editor, sign_in, monkeypatch
):
    at_once = editor.get(f"{TABLE}download/").content
    monkeypatch.setattr(download, "MOST_AT_ONCE", 1)

    ready = after_the_job(visit(editor, f"{TABLE}download/"))

    address = ready.soup.select_one("#content a.primary")["href"]
    assert editor.get(address).content == at_once
    assert sign_in("bea", forms).get(address).status_code == 404
