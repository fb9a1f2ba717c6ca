"""A change and its undoing, while another change waits to be published."""

import pytest

from concepts.admin.outline.branches import nodes_of
from concepts.curation.editing import save_resource
from concepts.curation.undoing import undo
from concepts.publication.publishing import publish

from ..pages import visit
from ..vocabularies import EX
from .steps import difference, scheme_page

URIS = [EX + name for name in ("poem", "song", "sonnet", "lullaby")]


def add_label(scheme, name, label):
    added = f':{name} skos:altLabel "{label}"@en .'
    return save_resource(scheme, EX + name, difference("", added), "ana")


@pytest.fixture
def shown(admin_client, forms):
    """Adds a change to Poem. The result gives the bar's button, and the labels that are marked."""
    add_label(forms, "poem", "Verse")

    def look():
        forms.refresh_from_db()
        nodes = nodes_of(forms, URIS, ["en"]).values()
        marked = {node["label"] for node in nodes if node["unpublished"]}
        table = "/admin/scheme/forms/table/"
        filtered = visit(admin_client, table, status="unpublished")
        assert len(filtered.soup.select("tbody tr:has(.content)")) == len(marked)
        assert len(visit(admin_client, table).texts("tbody .badge.pending")) == len(marked)
        song = visit(admin_client, "/admin/scheme/forms/", concept=EX + "song")
        assert bool(song.texts("h1 .badge")) == ("Song" in marked)
        return *scheme_page(admin_client, forms, "status").texts("#bar-publish a"), marked

    return look


def test_they_are_neither_counted_nor_marked_until_the_change_is_made_again(forms, shown):
    change = add_label(forms, "song", "Air")
    assert shown() == ("Publish 2 changes", {"Poem", "Song"})
    undoing = undo(change, "ana")
    assert shown() == ("Publish 1 change", {"Poem"})
    assert forms.concept_set.get(uri=EX + "song").revision == undoing.pk
    again = undo(undoing, "ana")
    assert shown() == ("Publish 2 changes", {"Poem", "Song"})
    undo(again, "ana")
    assert shown() == ("Publish 1 change", {"Poem"})


def test_another_change_to_the_same_concept_keeps_it_marked(forms, shown):
    first, second = (add_label(forms, "song", label) for label in ("Air", "Lay"))
    undo(first, "ana")
    assert shown() == ("Publish 2 changes", {"Poem", "Song"})
    undo(second, "ana")
    assert shown() == ("Publish 1 change", {"Poem"})


def test_undoing_what_is_published_is_a_change_to_publish(forms, shown):
    change = add_label(forms, "song", "Air")
    publish(forms, "ana")
    undo(change, "ana")
    assert shown() == ("Publish 1 change", {"Song"})
