import pytest
from django.contrib.auth.models import User

from concepts.curation.actions import NotAllowedError, StaleError
from concepts.curation.fields.defining import define_field
from concepts.curation.reshaping.plans import ChoiceError
from concepts.curation.reshaping.transferring import transfer
from concepts.curation.schemes import delete_scheme
from concepts.curation.undoing import ConflictError, undo
from concepts.models import Role, Scheme
from concepts.publication.publishing import publish
from concepts.skos import namespaces as ns
from concepts.skos.errors import VocabError
from concepts.skos.fields.details import details_of
from concepts.skos.fields.field import Field, Kind
from concepts.skos.labels import texts

from ...pages import visit
from ...vocabularies import EX, imported, stored
from .steps import arrays, deprecated, is_undone_exactly, links, state_of, with_more

SONG, MUSIC = EX + "song", "http://example.org/music/"
VOCAL = MUSIC + "vocal"


@pytest.fixture
def music(db):
    scheme = imported(
        f"""<http://example.org/music> a skos:ConceptScheme ; dct:title "Music"@en .
        <{VOCAL}> a skos:Concept ; skos:prefLabel "Vocal music"@en .""",
        "music",
    )
    Scheme.objects.filter(slug="music").update(namespace=MUSIC)
    scheme.refresh_from_db()
    return scheme


def editor_of(*schemes):
    user = User.objects.create(username="ana")
    Role.objects.bulk_create(Role(user=user, scheme=each, kind="editor") for each in schemes)
    return user


def third_scheme(text):
    return imported(f"<http://example.org/third> a skos:ConceptScheme . {text}", "third")


@pytest.mark.parametrize("side", ["forms", "music"])
def test_a_branch_moves_and_one_undo_from_either_side_takes_it_back(forms, music, side):
    before = state_of(forms, music)

    _, uri = transfer(forms, [SONG], music, "ana", under=VOCAL)

    assert (uri, links(music)) == (MUSIC + "song", {"song vocal", "lullaby song"})
    assert texts(stored(music), uri, ns.PREF_LABEL) == ['"Canción"@es', '"Song"@en']
    assert (deprecated(forms), music.languages) == ({"song", "lullaby"}, ["en", "es"])
    assert stored(forms).objects(SONG, ns.REPLACED_BY) == [uri]
    assert is_undone_exactly(Scheme.objects.get(slug=side).changes.first(), before)
    assert Scheme.objects.get(slug="music").languages == ["en"]


def test_undoing_the_undo_moves_it_again(forms, music):
    change, _ = transfer(forms, [SONG], music, "ana")
    moved = state_of(forms, music)
    assert is_undone_exactly(undo(change, "ana"), moved)


def test_a_later_change_in_either_scheme_stops_the_whole_undo(forms, music):
    transfer(forms, [SONG], music, "ana")
    with_more(music, f"<{MUSIC}aria> a skos:Concept ; skos:broader <{MUSIC}song> .")
    later = state_of(forms, music)

    with pytest.raises(ConflictError):
        undo(forms.changes.first(), "ana")
    assert state_of(forms, music) == later


def test_moving_and_undoing_need_a_role_in_both(forms, music):
    ana = editor_of(forms)
    with pytest.raises(NotAllowedError):
        transfer(forms, [SONG], music, ana)

    transfer(forms, [SONG], music, "ben")

    with pytest.raises(NotAllowedError, match='changed "music" too'):
        undo(forms.changes.first(), ana)
    assert deprecated(forms) == {"song", "lullaby"}


def test_the_branch_can_be_had_back_from_a_scheme_that_was_deleted(forms, music):
    before = state_of(forms)
    transfer(forms, [SONG], music, "ana")
    delete_scheme(music, "ana")
    assert is_undone_exactly(forms.changes.first(), before)


def test_labels_and_notes_go_along_as_resources_of_their_own(forms, music):
    with_more(
        forms,
        """:song skosxl:altLabel :air ; skos:exactMatch wd:Q1 ;
            dct:creator <http://example.org/eva> ;
            skos:definition [ rdf:value "It is sung."@en ; dct:source "A book" ] .
        :air skosxl:literalForm "Air"@en ; dct:source "Purcell" .
        <http://example.org/eva> foaf:name "Eva" .""",
    )
    _, uri = transfer(forms, [SONG], music, "ana")
    graph = stored(music)

    assert graph.objects(uri, ns.XL_LINKS[ns.ALT_LABEL]) == [uri + "_air"]
    assert details_of(graph, uri, (ns.ALT_LABEL, '"Air"@en')) == [(ns.SOURCE, '"Purcell"')]
    assert details_of(graph, uri, (ns.DEFINITION, '"It is sung."@en')) == [(ns.SOURCE, '"A book"')]
    assert graph.objects("http://example.org/eva", ns.PREFIXES["foaf"] + "name") == ['"Eva"']
    assert (links(music, ns.EXACT_MATCH), links(forms, ns.EXACT_MATCH)) == ({"song Q1"}, set())


def test_fields_go_along_or_meet_their_twins(forms, music):
    define_field(forms, Field(EX + "lines", Kind.NUMBER, {"en": "Lines"}, required=True), "ana")
    define_field(forms, Field(EX + "era", Kind.STRING, {"en": "Era"}), "ana")
    define_field(music, Field(MUSIC + "period", Kind.STRING, {"en": "era"}), "ana")
    with_more(forms, ':song :lines 14 ; :era "Tudor" .')

    _, uri = transfer(forms, [SONG], music, "ana")

    lines = music.fields[EX + "lines"]
    assert (lines.labels, lines.is_defined, lines.required) == ({"en": "Lines"}, True, False)
    assert stored(music).objects(uri, MUSIC + "period") == ['"Tudor"']
    assert EX + "era" not in music.fields


def test_a_field_that_the_target_requires_must_be_given(forms, music):
    define_field(music, Field(MUSIC + "key", Kind.STRING, {"en": "Key"}, required=True), "ana")
    with pytest.raises(VocabError, match="Key: This field needs a value"):
        transfer(forms, [SONG], music, "ana")
    assert deprecated(forms) == set()

    transfer(forms, [SONG], music, "ana", values={MUSIC + "key": '"any"'})

    assert len(stored(music).having(MUSIC + "key")) == 2


def test_orders_and_guide_terms_go_along(forms, music):
    array = "a isothes:ThesaurusArray, skos:OrderedCollection ; isothes:superOrdinate :song"
    with_more(
        forms,
        f""":hymn a skos:Concept ; skos:prefLabel "Hymn"@en ; skos:broader :song .
        :air a skos:Concept ; skos:prefLabel "Air"@en ; skos:broader :song .
        :g {array} ; skos:prefLabel "by use"@en ; skos:memberList (:lullaby :hymn) .
        [] {array} ; skos:memberList (:g :air) .""",
    )
    publish(forms, "ana")
    before = state_of(forms, music)

    change, uri = transfer(forms, [SONG], music, "ana")

    assert arrays(music, uri) == {("by use", "lullaby hymn"), ("", "by-use air")}
    assert (arrays(forms, SONG), arrays(forms, "")) == (set(), set())
    assert "g by-use" in links(forms, ns.REPLACED_BY)
    assert is_undone_exactly(change, before)


def test_links_that_now_cross_schemes_become_matches(forms, music):
    with_more(
        forms, ":song skos:related :ode . :ode a skos:Concept . :lullaby skos:broader :sonnet ."
    )

    transfer(forms, [SONG], music, "ana")

    assert stored(music).having(ns.RELATED_MATCH, ns.BROAD_MATCH, ns.RELATED) == [
        (MUSIC + "song", ns.RELATED_MATCH, EX + "ode"),
        (MUSIC + "lullaby", ns.BROAD_MATCH, EX + "sonnet"),
    ]
    assert stored(forms).having(ns.RELATED_MATCH, ns.NARROW_MATCH, ns.RELATED) == [
        (EX + "ode", ns.RELATED_MATCH, MUSIC + "song"),
        (EX + "sonnet", ns.NARROW_MATCH, MUSIC + "lullaby"),
    ]


def test_a_child_with_another_parent_can_stay(forms, music):
    with_more(forms, ":lullaby skos:broader :sonnet .")

    transfer(forms, [SONG], music, "ana", takes_shared=False)

    assert (deprecated(forms), links(music, ns.NARROW_MATCH)) == ({"song"}, {"song lullaby"})
    assert stored(forms).objects(EX + "lullaby", ns.BROADER) == [EX + "sonnet"]


def test_matches_with_the_target_become_relations(forms, music):
    with_more(music, f"<{VOCAL}> skos:narrowMatch :song .")
    transfer(forms, [SONG], music, "ana")
    assert (links(music), links(music, ns.NARROW_MATCH)) == ({"song vocal", "lullaby song"}, set())


def test_a_collection_stays_and_lists_the_new_uris(forms, music):
    with_more(forms, ":canon a skos:OrderedCollection ; skos:memberList (:song :sonnet) .")
    transfer(forms, [SONG], music, "ana")
    assert stored(forms).members(EX + "canon") == [MUSIC + "song", EX + "sonnet"]


def test_a_draft_keeps_a_uri_that_is_not_the_schemes_own(forms, music):
    with_more(
        forms,
        """:air a skos:Concept ; skosxl:prefLabel :label ; skos:related :song .
        :label skosxl:literalForm "Air"@en .
        :canon a skos:OrderedCollection ; skos:memberList (:air :sonnet) .""",
    )
    before = state_of(forms, music)

    change, uri = transfer(forms, [EX + "air"], music, "ana")

    assert (uri, links(music, ns.XL_LINKS[ns.PREF_LABEL])) == (EX + "air", {"air label"})
    assert (stored(forms).about(uri), links(forms, ns.RELATED_MATCH)) == ([], {"song air"})
    assert stored(forms).members(EX + "canon") == [uri, EX + "sonnet"]
    assert is_undone_exactly(change, before)


def test_the_old_page_says_that_its_successor_is_awaited_and_then_links_to_it(client, forms, music):
    transfer(with_more(forms, ":lullaby skos:broader :sonnet ."), [SONG], music, "ana")
    publish(forms, "ana")
    old, parent = (visit(client, f"/scheme/forms/{x}.html") for x in ("song", "sonnet"))
    assert old.texts("p.notice") == ["Deprecated. Use instead: a concept that is not published yet"]
    assert not [x for page in (old, parent) for x in page.soup.select(f'a[href^="{MUSIC}"]')]

    publish(music, "ana")

    old = visit(client, old.url)
    assert old.soup.select_one("p.notice a")["href"] == "/scheme/music/song.html"
    assert old.texts("p.notice") == ["Deprecated. Use instead: Song (in Music)"]


def test_a_draft_leaves_nothing_behind_and_links_to_it_follow(forms, music):
    Scheme.objects.filter(slug="forms").update(namespace=EX)
    with_more(forms, ':air a skos:Concept ; skos:prefLabel "Air"@en ; skos:broader :song .')
    third = third_scheme("<urn:x:a> a skos:Concept ; skos:closeMatch :air, :song .")
    before = state_of(forms, music, third)
    with pytest.raises(NotAllowedError, match="no role links to"):
        transfer(forms, [SONG], music, editor_of(forms, music))

    change, _ = transfer(forms, [SONG], music, "ben")

    assert not any(EX + "air" in each for each in stored(forms))
    assert stored(third).objects("urn:x:a", ns.CLOSE_MATCH) == [SONG, MUSIC + "air"]
    assert is_undone_exactly(change, before)


def test_a_scheme_that_mints_from_notations_names_the_concept_without_one(forms, music):
    Scheme.objects.filter(slug="music").update(identifiers="notation")
    with_more(forms, ':song skos:notation "4" .')
    with pytest.raises(ChoiceError, match='"Lullaby" needs one'):
        transfer(forms, [SONG], music, "ana")


def test_a_change_deep_in_the_branch_that_the_editor_has_not_seen_stops_it(forms, music):
    seen = forms.revision
    with_more(forms, ":nana a skos:Concept ; skos:broader :lullaby .")
    with pytest.raises(StaleError):
        transfer(forms, [SONG], music, "ana", seen=seen)


def test_undone_after_both_releases_the_new_uris_lead_back(forms, music):
    before = state_of(forms)
    change, uri = transfer(forms, [SONG], music, "ana")
    publish(music, "ana")
    publish(forms, "ana")

    assert is_undone_exactly(change, before)
    assert deprecated(music) == {"song", "lullaby"}
    assert stored(music).objects(uri, ns.REPLACED_BY) == [SONG]
