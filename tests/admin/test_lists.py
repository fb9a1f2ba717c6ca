import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from concepts.catalogue import draft_search
from concepts.models import Concept, Scheme

from ..pages import visit
from ..vocabularies import EX, FORMS, imported, published, stored
from .steps import difference, form_of, form_page, last_difference

CONCEPTS = "/admin/concepts/concept/"
DRAFT = ':ode a skos:Concept ; skos:prefLabel "Ode"@en ; skos:broader :poem ; skos:related :song .'


def act(client, action, *names):
    rows = Concept.objects.filter(uri__in=[EX + name for name in names])
    form = visit(client, CONCEPTS).form("#changelist-form")
    return form.submit("index", action=action, _selected_action=[row.pk for row in rows])


@pytest.mark.parametrize(
    ("query", "labels"),
    [
        ({"q": "CANCION"}, ["Song"]),
        ({"q": "sonéto"}, ["Sonnet"]),
        ({"q": "%"}, []),
        ({"q": EX + "poem"}, ["Poem"]),
        ({"missing": "es"}, ["Ode"]),
        ({"status": "new"}, ["Ode"]),
        ({"status": "unpublished"}, ["Ode", "Song"]),
        ({"scheme": "nothing"}, []),
    ],
)
def test_list_is_searched_and_filtered(admin_client, forms, query, labels):
    imported(DRAFT)
    assert visit(admin_client, CONCEPTS, **query).texts(".field-name") == labels


def test_editor_sees_what_is_unpublished_until_it_is_published(admin_client, forms):
    page = form_of(admin_client, forms, "song").change_row("Song", text="Air").submit()
    assert page.texts(".badge.pending") == ["changed, unpublished"]
    page = page.follow("Publish").form().submit("_publish")
    assert page.follow("Concepts").texts(".badge.pending") == []


def test_draft_is_deleted_with_the_links_to_it(admin_client, forms):
    before = stored(forms).statements
    imported(DRAFT)
    act(admin_client, "delete_selected", "ode").form().submit("post")
    assert stored(forms).statements == before
    assert forms.changes.first().summary == 'Deleted "Ode"'


def test_published_concept_is_not_deleted_in_bulk_or_alone(admin_client, forms):
    imported(DRAFT)
    question = act(admin_client, "delete_selected", "ode", "song")
    assert question.texts("#content form li") == ["Song"]
    assert "Deprecate it instead" in question.form().submit("post").text
    alone = visit(
        admin_client, form_page(admin_client, forms, "song").url.replace("change", "delete")
    )
    assert "Deprecate it instead" in alone.form().submit("post").text
    assert Concept.objects.count() == 5


def test_bulk_deprecation_is_one_change(admin_client, forms):
    assert "Deprecated 2 concepts" in act(admin_client, "deprecate_selected", "song", "sonnet").text
    assert last_difference(forms) == difference(
        added=":song owl:deprecated true . :sonnet owl:deprecated true ."
    )


def test_queries_do_not_grow_with_the_scheme(admin_client, db):
    def counts(size, slug):
        more = " ".join(
            f':c{n} a skos:Concept ; skos:prefLabel "C{n}"@en ; skos:broader :song ; '
            "skos:related :sonnet ."
            for n in range(size)
        )
        scheme = published(FORMS, slug)
        imported(more, slug)
        urls = [form_page(admin_client, scheme, name).url for name in ("song", "sonnet")]
        urls += [f"{CONCEPTS}?scheme={slug}", f"/admin/concepts/scheme/{scheme.pk}/publish/"]
        urls += [f"/admin/concepts/change/{scheme.changes.first().pk}/change/"]
        views = ("translate/", "branch/", f"branch/?parent={EX}song", f"path/?uri={EX}c1")
        views += ("compare/?old=1", "restore/?number=1", f"story/?uri={EX}sonnet")
        views += (f"merge/?uri={EX}song&into={EX}poem",)
        urls += [f"/admin/concepts/scheme/{scheme.pk}/{view}" for view in views]
        urls += ["/admin/", "/admin/concepts/scheme/", "/admin/concepts/change/"]
        found = []
        for url in urls:
            with CaptureQueriesContext(connection) as queries:
                assert admin_client.get(url).status_code == 200
            found.append(len(queries))
        return found

    assert counts(2, "small") == counts(150, "large")


@pytest.mark.parametrize(
    ("query", "found"),
    [("CANCION", ["Song"]), ("song little", ["Sonnet"]), ("ode", ["Ode"]), (EX + "poem", ["Poem"])],
)
def test_a_large_scheme_is_searched_by_its_release_and_its_changes(
    admin_client, monkeypatch, query, found
):
    published(FORMS + ':sonnet skos:altLabel "Little song"@en .')
    imported(':x a skos:Concept ; skos:prefLabel "Ode"@en .')
    monkeypatch.setattr(Scheme, "is_large", True)
    page = visit(admin_client, "/admin/concepts/concept/", scheme="forms", q=query)
    assert page.texts("#result_list tbody th") == found


@pytest.mark.parametrize(
    ("query", "looked_at"),
    [
        ("traditional ode", ["Traditional ode"]),
        ("ode itional", ["Traditional ode"]),
        ("traditional", None),
    ],
)
def test_a_search_in_a_large_scheme_is_narrowed_by_its_rarest_word(
    db, monkeypatch, query, looked_at
):
    concept = ':{0} a skos:Concept ; skos:prefLabel "Traditional {0}"@en .'
    published(FORMS + " ".join(map(concept.format, ["ode", "lay", "hymn"])))
    monkeypatch.setattr(draft_search, "_MAX_CANDIDATES", 3)
    ids = draft_search.likely_ids(Concept, query, Scheme.objects.get())
    assert (ids and [each.label for each in Concept.objects.filter(pk__in=ids)]) == looked_at
