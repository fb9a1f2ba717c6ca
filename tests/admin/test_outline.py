"""What the outline's writes store, and whom they refuse."""

from urllib.parse import urlencode

import pytest

from concepts.curation.schemes import create_scheme
from concepts.models import Scheme
from concepts.skos import namespaces as ns

from ..pages import visit
from ..vocabularies import EX, FORMS, imported, published, stored

GUIDED = """
:g a skos:Collection ; skos:prefLabel "by length"@en ; isothes:superOrdinate :poem ;
    skos:member :haiku, :sonnet .
:haiku a skos:Concept ; skos:prefLabel "Haiku"@en ; skos:broader :poem .
"""
WRITES = {
    "add": {"label": "Ode", "parent": EX + "poem"},
    "rename": {"uri": EX + "song", "language": "en", "shown": "Song", "label": "Air"},
    "move": {
        "uri": EX + "song",
        "from_parent": EX + "poem",
        "from_guide": "",
        "parent": EX + "sonnet",
    },
    "order": {"order": "label"},
}


def write(client, name, **fields):
    return client.post(f"/admin/scheme/forms/outline/{name}/", fields)


def branch(client, parent="", **headers):
    url = f"/admin/concepts/scheme/{Scheme.objects.get(slug='forms').pk}/branch/"
    nodes = client.get(url, {"parent": parent}, headers=headers).json()["nodes"]
    return [" / ".join([*(x["label"] for x in each["guides"]), each["label"]]) for each in nodes]


def uri_of(label):
    return Scheme.objects.get(slug="forms").concept_set.get(label=label).uri


def moved(*names, parent="poem", guide=""):
    origin = {"from_parent": [EX + parent] * len(names), "from_guide": [guide] * len(names)}
    return {"uri": [EX + name for name in names], **origin}


def test_pasted_branch_is_one_change_that_undo_takes_back(admin_client, forms):
    before, changes = stored(forms).statements, forms.changes.count()
    text = "Ode\n\tPindaric\n\tHoratian\nSong\n\tCarol"
    answer = write(admin_client, "add", pasted=text, parent=EX + "poem").json()
    assert (answer["message"], forms.changes.count()) == ("Added 4 concepts.", changes + 1)
    assert branch(admin_client, uri_of("Ode")) == ["Horatian", "Pindaric"]
    assert branch(admin_client, EX + "song") == ["Carol", "Lullaby"]
    admin_client.post(answer["undo"])
    assert stored(forms).statements == before


@pytest.mark.parametrize("name", WRITES)
def test_each_write_needs_a_role_and_can_be_undone(sign_in, forms, name):
    before = stored(forms).statements, forms.order
    stranger = sign_in("eve", imported(slug="other"))
    assert write(stranger, name, **WRITES[name]).status_code == 404
    editor = sign_in("ana", forms)
    undo = write(editor, name, **WRITES[name]).json()["undo"]
    assert forms.changes.first().author == "ana"
    assert stranger.post(undo).status_code == 404
    assert stranger.post(undo.replace("/forms/", "/other/")).status_code == 404
    assert editor.post(undo).status_code == 200
    forms.refresh_from_db()
    assert (stored(forms).statements, forms.order) == before


def test_rename_does_not_overwrite_what_the_editor_has_not_seen(sign_in, forms):
    ana, ben = sign_in("ana", forms), sign_in("ben", forms)
    write(ana, "rename", **WRITES["rename"])
    answer = write(ben, "rename", **{**WRITES["rename"], "label": "Lied"}).json()
    assert ('ana has made this "Air"' in answer["message"], answer["shown"]) == (True, "Air")
    assert branch(ben, EX + "poem") == ["Air", "Sonnet"]


@pytest.mark.parametrize("stale", [moved("lullaby"), {**moved("song"), "from_parent": ""}])
def test_move_of_what_is_no_longer_there_is_refused(admin_client, forms, stale):
    answer = write(admin_client, "move", **stale, parent=EX + "sonnet").json()
    assert "in the meantime" in answer["message"]


def test_list_written_from_nothing_keeps_its_order(admin_client, db):
    create_scheme("forms", EX, ["en"])
    write(admin_client, "add", pasted="High\n\tSure\n\tLikely\nLow")
    write(admin_client, "add", label="Medium", beside=uri_of("High"))
    write(admin_client, "add", label="Total", beside=uri_of("High"), is_before="on")
    assert branch(admin_client) == ["Total", "High", "Medium", "Low"]
    assert branch(admin_client, uri_of("High")) == ["Sure", "Likely"]


def test_typing_leaves_a_sorted_branch_sorted_until_a_place_is_chosen(admin_client, forms):
    spot = {"parent": EX + "poem", "beside": EX + "sonnet"}
    write(admin_client, "add", label="Ode", **spot)
    assert branch(admin_client, EX + "poem") == ["Ode", "Song", "Sonnet"]
    write(admin_client, "move", **moved("song"), **spot, is_chosen="on")
    write(admin_client, "add", label="Ballad", **spot)
    assert branch(admin_client, EX + "poem") == ["Ode", "Sonnet", "Ballad", "Song"]


def test_several_concepts_move_in_one_change_or_not_at_all(admin_client, db):
    imported(FORMS + GUIDED)
    answer = write(admin_client, "move", **moved("haiku", "song"), parent=EX + "lullaby").json()
    assert "broader than itself" in answer["message"]
    answer = write(admin_client, "move", **moved("haiku", "sonnet"), parent=EX + "song").json()
    assert answer["message"] == 'Moved 2 concepts under "Song".'
    assert branch(admin_client, EX + "song") == ["Haiku", "Lullaby", "Sonnet"]


def test_concepts_join_and_leave_a_guide_term(admin_client, db):
    imported(FORMS + GUIDED)
    write(admin_client, "add", label="Ode", parent=EX + "poem", guide=EX + "g")
    write(admin_client, "move", **moved("haiku", guide=EX + "g"), parent=EX + "poem")
    expected = ["Haiku", "Song", "by length / Ode", "by length / Sonnet"]
    assert branch(admin_client, EX + "poem") == expected


def test_interface_language_chooses_labels_their_order_and_new_ones(admin_client, forms):
    spanish = {"Accept-Language": "es"}
    url = "/admin/scheme/forms/outline/add/"
    admin_client.post(url, {"label": "Oda", "parent": EX + "poem"}, headers=spanish)
    assert branch(admin_client, EX + "poem", **spanish) == ["Canción", "Oda", "Soneto"]
    assert stored(forms).objects(uri_of("Oda"), ns.PREF_LABEL) == ['"Oda"@es']
    write(admin_client, "language", language="es")
    assert branch(admin_client) == ["Poema"]


@pytest.mark.parametrize("identifiers", ["label", "counter", "random"])
def test_namesakes_in_one_paste_get_their_own_uris(admin_client, forms, identifiers):
    Scheme.objects.update(identifiers=identifiers)
    write(admin_client, "add", pasted="Epic\n\tOther\nDrama\n\tOther")
    assert forms.concept_set.filter(label="Other").count() == 2


def test_paste_is_refused_whole_for_one_line_without_its_notation(admin_client, forms):
    Scheme.objects.update(identifiers="notation")
    answer = write(admin_client, "add", pasted="Epic\nDrama").json()
    assert answer["message"].startswith('"Epic": Give a notation')
    assert "Two of these" in write(admin_client, "add", pasted="1 Epic\n1 Drama").json()["message"]
    assert forms.concept_set.count() == 4
    assert write(admin_client, "add", label="4.1 Epic").json()["nodes"][0]["uri"].endswith("/4.1")


def test_a_label_that_exists_is_found_in_any_language_case_and_accents(admin_client, db):
    published(FORMS + ':sonnet skos:altLabel "Quatorzain"@en .')

    def twins(label, **more):
        answer = admin_client.get("/admin/scheme/forms/outline/twins/", {"label": label, **more})
        return [each["text"] for each in answer.json()["twins"]]

    assert twins("lullaby ") == ['"Lullaby" exists, under "Song".']
    assert twins("CANCION") == ['This is a label of "Song" already.']
    assert twins("quatorzain") == ['This is a label of "Sonnet" already.']
    assert twins("Son") == twins("") == twins("Song", uri=EX + "song") == []


def test_old_address_of_the_tree_leads_to_the_outline(admin_client, forms):
    assert (
        admin_client.get(f"/admin/concepts/scheme/{forms.pk}/tree/").url == "/admin/scheme/forms/"
    )


def test_htmx_gets_the_panel_alone_and_never_another_page(admin_client, client, forms):
    def opened(client, uri):
        return client.get("/admin/scheme/forms/", {"concept": uri}, headers={"HX-Request": "true"})

    panel = opened(admin_client, EX + "song").content.decode()
    assert ("Canción" in panel, "<html" in panel) == (True, False)
    assert "HX-Redirect" in opened(admin_client, forms.uri)
    assert opened(client, EX + "song").status_code == 403


def test_old_addresses_of_the_form_lead_to_the_panel_and_still_save(admin_client, forms):
    old = f"/admin/concepts/concept/{forms.concept_set.get(label='Song').pk}/change/"
    assert admin_client.get(old).url == "/admin/scheme/forms/?" + urlencode(
        {"concept": EX + "song"}
    )
    adding = admin_client.get(
        "/admin/concepts/concept/add/", {"scheme": "forms", "broader": "urn:x"}
    )
    assert adding.url == "/admin/scheme/forms/?new=concept&broader=urn%3Ax"
    form = visit(admin_client, old).form("#editor").change_row("Song", text="Air")
    admin_client.post(old, dict(form))
    assert branch(admin_client, EX + "poem") == ["Air", "Sonnet"]
