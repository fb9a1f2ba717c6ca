"""The start page, the tree, the grid, history and review, without a browser."""

from concepts.admin.outline import branches
from concepts.curation import stored_findings
from concepts.skos import namespaces as ns

from ..pages import visit
from ..vocabularies import EX, FORMS, imported, stored
from .steps import form_of, scheme_page

CYCLE = """
:a a skos:Concept ; skos:prefLabel "A"@en ; skos:broader :b .
:b a skos:Concept ; skos:prefLabel "B"@en ; skos:broader :a .
:c a skos:Concept ; skos:prefLabel "C"@en ; skos:broader :b, <urn:x:outside> .
"""


def url(scheme, view):
    return f"/admin/concepts/scheme/{scheme.pk}/{view}/"


def next_step(client):
    return visit(client, "/admin/").texts(".next")


def test_start_page_leads_each_role_through_a_review(sign_in, forms):
    editor, publisher = sign_in("ana", forms), sign_in("ben", forms, "publisher")
    form_of(editor, forms, "song").change_row("Canción", remove="on").submit()
    assert visit(editor, "/admin/").texts(".coverage") == ["en 100%", "es 75%"]
    assert (next_step(editor), next_step(publisher)) == (["Ask for review"], ["Publish"])
    scheme_page(editor, forms, "publish").form("#decision").submit("_ask", note="Please")
    assert (next_step(editor), next_step(publisher)) == (["Wait for the review"], ["Review"])
    decision = visit(publisher, "/admin/").follow("Review").form("#decision")
    assert "Say in the note" in decision.submit("_send_back").text
    decision.submit("_send_back", note="Why?")
    assert "ben sent it back: Why?" in visit(editor, "/admin/").follow("Read why").text
    decision.submit("_publish")
    assert (next_step(editor), forms.reviews.open().count()) == (["Translate into Spanish"], 0)


def test_large_scheme_is_checked_after_the_start_page_is_shown(admin_client, db, monkeypatch):
    monkeypatch.setattr(stored_findings, "_CONCEPTS_AT_ONCE", 2)
    imported(FORMS + CYCLE)
    line = visit(admin_client, "/admin/").soup.select_one("[data-unchecked]")["data-unchecked"]
    assert visit(admin_client, line).texts(".found .badge") == ["1 error"]
    assert next_step(admin_client) == ["Mend the errors"]


def test_tree_has_a_way_into_a_cycle_until_it_is_broken(admin_client, db):
    scheme = imported(FORMS + CYCLE)

    def top():
        return [x["label"] for x in admin_client.get(url(scheme, "branch")).json()["nodes"]]

    assert top() == ["A", "Poem"]
    way = admin_client.get(url(scheme, "path"), {"uri": EX + "c"}).json()["path"]
    assert way == [EX + "a", EX + "b", EX + "c"]
    admin_client.post(url(scheme, "move"), {"concept": EX + "b", "old": EX + "a"})
    assert top() == ["B", "Poem"]


def test_long_branch_comes_in_pages_with_the_wanted_child_on_the_first(
    admin_client, forms, monkeypatch
):
    monkeypatch.setattr(branches, "BRANCH_SIZE", 1)
    query = {"parent": EX + "poem"}
    for more, labels in (({}, ["Song"]), ({"show": EX + "sonnet"}, ["Song", "Sonnet"])):
        answer = admin_client.get(url(forms, "branch"), query | more).json()
        assert ([node["label"] for node in answer["nodes"]], answer["next"]) == (labels, 2)


def test_move_from_a_stale_tree_is_refused(admin_client, forms):
    moved = {"concept": EX + "lullaby", "old": EX + "poem", "new": EX + "sonnet"}
    assert "in the meantime" in admin_client.post(url(forms, "move"), moved).json()["message"]


def test_old_translate_address_leads_to_the_table_with_its_filters(admin_client, forms):
    imported(':song a skos:Concept ; skos:prefLabel "Chant"@fr ; skos:definition "Sung"@en .')

    def listed(**query):
        return scheme_page(admin_client, forms, "translate", **query).texts("tbody th > a")

    assert listed(missing="fr") == listed(missing="any") == ["Lullaby", "Poem", "Sonnet"]
    assert listed(missing="en", kind="definition", q="son") == ["Sonnet"]
    assert listed(missing="es") == []


def test_cell_over_somebody_elses_text_is_stopped_once(sign_in, forms):
    cell = {"uri": EX + "song", "kind": "label", "language": "es", "original": '"Canción"@es'}
    sign_in("ana", forms).post(url(forms, "translate"), cell | {"text": "Canto"})
    second = sign_in("ben", forms)
    refusal = second.post(url(forms, "translate"), cell | {"text": "Aire"}).json()
    assert 'ana has made this "Canto"' in refusal["message"]
    second.post(url(forms, "translate"), cell | {"text": "Aire", "original": refusal["original"]})
    assert stored(forms).objects(EX + "song", ns.PREF_LABEL) == ['"Aire"@es', '"Song"@en']


def test_history_of_a_concept_tells_only_of_it(sign_in, db):
    scheme = imported(FORMS + ':sonnet skosxl:altLabel :l . :l skosxl:literalForm "Sonet"@en .')
    client = sign_in("ana", scheme)
    form_of(client, scheme, "song").change_row("Song", text="Air").submit(related=EX + "sonnet")
    form_of(client, scheme, "poem").change_row("Poem", text="Rhyme").submit()
    form_of(client, scheme, "sonnet").change_row("Sonet", text="Sonnett").submit()
    page = scheme_page(client, scheme, "story", uri=EX + "sonnet")
    assert [each.split(",")[0] for each in page.texts(".passage h3")] == [
        'Edited "Sonnet" ana',
        'Edited "Air" ana',
        "Imported forms.ttl importer",
    ]
    assert page.texts(".lines li")[:3] == [
        "−alternative labelSonet en",
        "+alternative labelSonnett en",
        "+related conceptAir en",
    ]
