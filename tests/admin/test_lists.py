import pytest
from django.contrib.auth.models import User
from django.db import connection
from django.test.utils import CaptureQueriesContext

from concepts.catalogue import draft_search
from concepts.models import Concept, Role, Scheme
from concepts.publication.publishing import publish

from ..pages import Page, visit
from ..vocabularies import EX, FORMS, imported, published, stored
from .steps import difference, form_page, last_difference

CONCEPTS = "/admin/concepts/concept/"
DRAFT = ':ode a skos:Concept ; skos:prefLabel "Ode"@en ; skos:broader :poem ; skos:related :song .'


def act(client, action, *names):
    rows = Concept.objects.filter(uri__in=[EX + name for name in names])
    sent = {"index": 0, "action": action, "_selected_action": [row.pk for row in rows]}
    return Page(client, client.post(f"{CONCEPTS}?scheme=forms", sent, follow=True))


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
    assert visit(admin_client, CONCEPTS, **query).texts("#found tbody th") == labels
    in_the_table = visit(admin_client, CONCEPTS, **{"scheme": "forms", **query})
    assert in_the_table.texts("#grid tbody th > a") == labels


def test_all_my_schemes_are_searched_at_once_and_a_hit_leads_to_its_panel(sign_in, forms):
    imported(':air a skos:Concept ; skos:prefLabel "Song of mine"@en .', "mine")
    imported(':lay a skos:Concept ; skos:prefLabel "Song of theirs"@en .', "theirs")
    client = sign_in("ana", forms)
    Role.objects.create(user=User.objects.get(), scheme=Scheme.objects.get(slug="mine"))
    page = visit(client, CONCEPTS, q="song")
    assert page.texts("#found tbody th") == ["Song", "Song of mine"]
    assert page.follow("Song of mine").url.startswith("/admin/scheme/mine/?concept=")


def test_editor_sees_what_is_unpublished_until_it_is_published(admin_client, forms):
    imported(DRAFT)
    table = "/admin/scheme/forms/table/"
    assert visit(admin_client, table).texts("tbody th:has(.badge)") == ["Ode new", "Song changed"]
    publish(forms, "ana")
    assert visit(admin_client, table).texts("#grid .badge") == []


def test_draft_is_deleted_with_the_links_to_it(admin_client, forms):
    before = stored(forms).statements
    imported(DRAFT)
    act(admin_client, "delete_selected", "ode").form("form.reshaping").submit("_confirm")
    assert stored(forms).statements == before
    assert forms.changes.first().summary == 'Deleted "Ode"'


def test_published_concept_is_not_deleted_in_bulk_or_alone(admin_client, forms):
    imported(DRAFT)
    rows = list(Concept.objects.filter(label__in=["Song", "Ode"]).values_list("pk", flat=True))
    bulk = {"action": "delete_selected", "_selected_action": rows, "post": "1"}
    alone = f"{CONCEPTS}{Concept.objects.get(label='Song').pk}/delete/"
    for url, data in ((CONCEPTS, bulk), (alone, {"post": "1"})):
        assert "Deprecate it instead" in admin_client.post(url, data, follow=True).text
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
        urls += [
            f"/admin/scheme/{slug}/table/?column=broader&column=related",
            f"/admin/concepts/scheme/{scheme.pk}/publish/",
        ]
        urls += [f"/admin/concepts/change/{scheme.changes.first().pk}/change/"]
        views = ("branch/", f"branch/?parent={EX}song", f"path/?uri={EX}c1")
        views += ("compare/?old=1", "restore/?number=1", f"story/?uri={EX}sonnet")
        urls += [f"/admin/concepts/scheme/{scheme.pk}/{view}" for view in views]
        urls += ["/admin/", "/admin/concepts/scheme/", "/admin/concepts/change/"]
        found = []
        for url in urls:
            # The first request fills caches, which earlier tests may have filled for only one.
            admin_client.get(url)
            with CaptureQueriesContext(connection) as queries:
                assert admin_client.get(url).status_code == 200
            found.append(len(queries))
        return found

    pairs = zip(counts(2, "small"), counts(150, "large"), strict=True)
    assert [(few, many) for few, many in pairs if many > few] == []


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
    assert page.texts("#grid tbody th > a") == found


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
