"""Siblings have one order everywhere, and the arrays that hold it survive other edits."""

import pytest
from django.contrib.auth.models import User

from concepts.curation import working_copy
from concepts.curation.actions import NotAllowedError
from concepts.curation.changes import apply
from concepts.curation.comparing import change_in_words
from concepts.curation.importing import import_file
from concepts.curation.order import arranging, moving
from concepts.curation.order.arranging import branch_of, reorder
from concepts.curation.reshaping import retiring
from concepts.curation.reshaping.merging import merge
from concepts.curation.undoing import restore, undo
from concepts.publication.publishing import publish
from concepts.publication.reindexing import reindex
from concepts.publication.withdrawing import withdraw
from concepts.skos import namespaces as ns
from concepts.skos.checks import ERRORS, WARNINGS, check
from concepts.skos.difference import Difference
from concepts.skos.errors import VocabError

from ..pages import visit
from ..vocabularies import EX, imported, published, stored

TOOLS = """
<http://example.org/forms> a skos:ConceptScheme ; dct:title "Tools"@en .
:tool a skos:Concept ; skos:prefLabel "Tool"@en . :wood a skos:Concept ; skos:prefLabel "Wood"@en .
:axe a skos:Concept ; skos:prefLabel "Axe"@en ; skos:notation "5.11" ; skos:broader :tool .
:file a skos:Concept ; skos:prefLabel "File"@en ; skos:notation "5.2" ; skos:broader :tool .
:saw a skos:Concept ; skos:prefLabel "Saw"@en ; skos:notation "5.03" ; skos:broader :tool .
"""
GUIDE = """
:use a skos:Collection, isothes:ThesaurusArray ; skos:prefLabel "by <use>"@en ;
    isothes:superOrdinate :tool ; skos:member :axe, :file .
"""
TOOL = EX + "tool"


def names(uris):
    return [uri.removeprefix(EX) for uri in uris]


def draft(scheme, parent=TOOL):
    return names(place.uri for place in branch_of(scheme, parent))


def everywhere(client, scheme):
    """The order of Tool's children, if the admin, the site and the APIs all agree on it."""

    def skosmos(call):
        return client.get(f"/rest/v1/forms/{call}", {"uri": TOOL}).json()

    admin = client.get(f"/admin/concepts/scheme/{scheme.pk}/branch/", {"parent": TOOL}).json()
    rest = "/api/v1/schemes/forms"
    page = visit(client, "/scheme/forms/tool.html")
    found = [
        names(each["uri"] for each in admin["nodes"]),
        [each.lower() for each in page.texts(".tree ul a bdi")],
        [each.lower() for each in page.texts("dd a bdi") if each != "by <use>"],
        names(each["uri"] for each in client.get(f"{rest}/children/tool").json()["results"]),
        names(client.get(f"{rest}/concepts/tool").json()["narrower"]),
        names(each["uri"] for each in skosmos("children")["narrower"]),
        names(each["uri"] for each in skosmos("narrower")["narrower"]),
        names(skosmos("narrowerTransitive")["narrowerTransitive"][TOOL]["narrower"]),
    ]
    assert found == found[:1] * len(found)
    return found[0]


def set_order(scheme, order):
    return apply(scheme, Difference(), "ana", "Edited", {"order": order})


def up(scheme, name, parent=TOOL, guide=""):
    return reorder(scheme, EX + name, parent, True, "ana", guide)


def concept(scheme, name):
    return scheme.concept_set.get(uri=EX + name)


def lists(scheme):
    """The members of each ordered list, after checking that no cell is left over."""
    graph = stored(scheme)
    found = [graph.members(each) for each, _, _ in graph.having(ns.MEMBER_LIST)]
    assert len(graph.having(ns.FIRST)) == sum(map(len, found))
    return sorted(map(names, found))


@pytest.mark.parametrize(
    ("order", "expected"),
    [("decimal", "saw axe file"), ("notation", "file saw axe"), ("label", "axe file saw")],
)
def test_order_alone_is_published_and_is_the_same_everywhere(admin_client, order, expected):
    scheme = published(TOOLS)
    set_order(scheme, order)
    assert scheme.has_unpublished_changes
    assert publish(scheme, "ana").number == 2
    assert everywhere(admin_client, scheme) == expected.split()


def test_order_by_hand_is_the_same_everywhere_and_is_no_collection(admin_client):
    scheme = published(TOOLS)
    up(scheme, "axe"), up(scheme, "wood", "")
    publish(scheme, "ana")
    assert everywhere(admin_client, scheme) == ["file", "axe", "saw"]
    assert visit(admin_client, "/scheme/forms.html").texts(".tree a") == ["Wood", "Tool"]
    assert admin_client.get("/api/v1/schemes/forms/collections/").json()["results"] == []
    assert not scheme.collection_set.exists()


def test_guide_term_is_a_heading_over_its_members(admin_client):
    scheme = published(TOOLS + GUIDE)
    assert everywhere(admin_client, scheme) == ["saw", "file", "axe"]
    page = visit(admin_client, "/scheme/forms/axe.html")
    assert page.texts(".tree .guide > span") == ["by <use>"]
    assert page.texts(".tree .guide a bdi") == ["File", "Axe"]
    up(scheme, "axe", guide=EX + "use"), up(scheme, "use")
    publish(scheme, "ana")
    assert everywhere(admin_client, scheme) == ["axe", "file", "saw"]


def test_public_order_is_that_of_the_latest_release(client, db):
    def public():
        return visit(client, "/scheme/forms/tool.html").texts(".tree ul a bdi")

    scheme = published(TOOLS)
    set_order(scheme, "label")
    assert public() == ["File", "Saw", "Axe"]
    publish(scheme, "ana"), set_order(scheme, "decimal"), reindex()
    assert public() == ["Axe", "File", "Saw"]
    withdraw(scheme, [2], "A mistake.", "ana")
    assert public() == ["File", "Saw", "Axe"]
    restore(scheme, scheme.releases.get(number=2), "ana")
    assert scheme.order == "label"


def test_going_back_leaves_nothing_to_publish(db):
    scheme = published(TOOLS)
    undo(set_order(scheme, "label"), "ana"), undo(up(scheme, "axe"), "ana")
    scheme.refresh_from_db()
    assert (scheme.has_unpublished_changes, lists(scheme)) == (False, [])


def test_history_words_an_order_by_its_members(db):
    scheme = imported(TOOLS)
    changes = up(scheme, "axe"), up(scheme, "wood", "")
    told = [(x.label, *map(str, x.lines)) for c in changes for x in change_in_words(c).passages()]
    assert told == [
        ("Tool", "+ arrangement of the narrower concepts: File, Axe, Saw"),
        ("Tools", "+ members in order: Wood, Tool"),
    ]


def test_exported_order_comes_back_once_and_into_another_scheme(client, db):
    scheme = imported(TOOLS)
    up(scheme, "axe"), up(scheme, "wood", ""), publish(scheme, "ana")
    for slug in ("forms", "copy"):
        file = client.get("/scheme/forms.ttl").getvalue()
        again = import_file(file, "a.ttl", "ana", slug).schemes[0].scheme
        assert lists(again) == [["file", "axe", "saw"], ["wood", "tool"]]
        assert draft(again, "") == ["wood", "tool"]


def test_order_in_a_file_replaces_the_one_made_here(db):
    up(imported(TOOLS), "axe")
    scheme = imported(TOOLS + ":tool isothes:subordinateArray [ skos:memberList (:saw :axe) ] .")
    assert lists(scheme) == [["saw", "axe"]]


def test_imported_array_is_edited_in_place_and_is_not_listed(client, db):
    array = ":o a skos:OrderedCollection ; isothes:superOrdinate :tool ; skos:memberList (:axe) ."
    scheme = published(TOOLS + array)
    up(scheme, "saw")
    assert names(stored(scheme).members(EX + "o")) == ["axe", "saw", "file"]
    assert client.get("/rest/v1/forms/groups").json()["groups"] == []
    assert "In collection" not in visit(client, "/scheme/forms/axe.html").text


def test_reordering_is_refused_to_strangers_stale_trees_and_schemes_with_a_rule(db):
    scheme = imported(TOOLS)
    assert up(scheme, "file") is None
    with pytest.raises(NotAllowedError):
        reorder(scheme, EX + "axe", TOOL, True, User.objects.create(username="eve"))
    with pytest.raises(VocabError, match="in the meantime"):
        up(scheme, "wood")
    set_order(scheme, "label")
    with pytest.raises(VocabError, match='"By hand"'):
        up(scheme, "saw")
    assert lists(scheme) == []


EDITS = {
    "move": lambda s: moving.move(s, EX + "axe", TOOL, EX + "wood", "ana"),
    "lower a top": lambda s: moving.move(s, EX + "wood", "", TOOL, "ana"),
    "delete": lambda s: retiring.delete(s, [concept(s, "axe")], "ana"),
    "delete with the parent": lambda s: retiring.delete(
        s, [concept(s, "axe"), concept(s, "tool")], "ana"
    ),
    "deprecate": lambda s: retiring.deprecate(s, [concept(s, "axe")], "ana"),
    "merge siblings": lambda s: merge(concept(s, "file"), concept(s, "saw"), "ana"),
    "merge into the parent": lambda s: merge(concept(s, "axe"), concept(s, "tool"), "ana"),
    "merge parents": lambda s: merge(concept(s, "tool"), concept(s, "wood"), "ana"),
}


@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        ("move", ["file saw", "wood tool"]),
        ("lower a top", ["file axe saw", "tool"]),
        ("delete", ["file saw", "wood tool"]),
        ("delete with the parent", ["wood"]),
        ("deprecate", ["file axe saw", "wood tool"]),
        ("merge siblings", ["saw axe", "wood tool"]),
        ("merge into the parent", ["file saw", "wood tool"]),
        ("merge parents", ["file axe saw", "wood"]),
    ],
)
def test_arrays_follow_an_edit_and_its_undoing(db, edit, expected):
    scheme = imported(TOOLS)
    up(scheme, "axe"), up(scheme, "wood", "")
    before = stored(scheme).statements
    change = EDITS[edit](scheme)
    assert lists(scheme) == [each.split() for each in expected]
    undo(change, "ana")
    assert stored(scheme).statements == before


def test_long_branch_is_listed_only_as_far_as_it_was_arranged(db, monkeypatch):
    monkeypatch.setattr(arranging, "_LISTED_AT_LEAST", 1)
    scheme = imported(TOOLS)
    up(scheme, "saw")
    assert (lists(scheme), draft(scheme)) == ([["saw", "file"]], ["saw", "file", "axe"])


def test_order_by_hand_adds_no_finding(db):
    scheme = imported(TOOLS)
    before = check(working_copy.whole(scheme), [*ERRORS, *WARNINGS])
    up(scheme, "axe"), up(scheme, "wood", "")
    assert check(working_copy.whole(scheme), [*ERRORS, *WARNINGS]) == before


def test_new_child_comes_last(db):
    scheme = imported(TOOLS)
    up(scheme, "axe")
    scheme = imported(':adze a skos:Concept ; skos:prefLabel "Adze"@en ; skos:broader :tool .')
    assert draft(scheme) == ["file", "axe", "saw", "adze"]


def test_guide_term_loses_a_member_that_moves_and_follows_a_merged_parent(db):
    scheme = imported(TOOLS + GUIDE)
    moving.move(scheme, EX + "axe", TOOL, "", "ana")
    EDITS["merge parents"](scheme)
    scheme.refresh_from_db()
    assert names(stored(scheme).members(EX + "use")) == ["file"]
    assert [len(each.guides) for each in branch_of(scheme, EX + "wood")] == [0, 1]
