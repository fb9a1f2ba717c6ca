from itertools import product

import pytest

from concepts.formats.sheets import MEANINGS, SheetError
from concepts.skos import namespaces as ns
from concepts.skos.terms import literal

from ...vocabularies import EX, statements
from .samples import as_xlsx, faults, read, stored

FORMS = "Label,Parent\nPoem,\nSong,Poem\n"
EXPECTED = statements("""
:poem a skos:Concept ; skos:prefLabel "Poem" .
:song a skos:Concept ; skos:prefLabel "Song" ; skos:broader :poem .
""")


def links(document, predicate=ns.BROADER):
    found = document.graph.having(predicate)
    return {f"{s.removeprefix(EX)} {o.removeprefix(EX)}" for s, _, o in found}


@pytest.mark.parametrize(
    "sheet",
    [
        *(FORMS.replace(",", separator) for separator in (",", ";", "\t", "|", "~", " , ")),
        *(FORMS.encode(encoding) for encoding in ("utf-8-sig", "utf-16")),
        FORMS.replace("\n", "\r"),
        "sep=!\n" + FORMS.replace(",", "!"),
        'Forms, a list\n\n PARENT ;"label" \n;Poem\n;\n"poem"; Song \n',
        "Name,Forms\nAuthor,Ana\n\n" + FORMS,
        FORMS + "Label,Parent\nSong,Poem\n",
        "Level 2,Level 1\n,Poem\nSong,Poem\n",
        "Nivel 1,Nivel 2\nPoem,\n,Song\n",
        "Category,Subcategory\nPoem,Song\n",
        "Category,Subcategory,Term\nPoem,,Song\n",
        "Level,Term\n1,Poem\n2,Song\n",
        "Level 1 name,Level 2 name\nPoem,Song\n",
        "Path\nPoem\nPoem > Song\n",
        "Label,Parent,Synonym\nPoem,Poem,N/A\nSong,Poem,-\n",
        "Label,Broader 1,Broader 2\nPoem,root,\nSong,,Poem\n",
        "Concept,Term,Parent\nC1,Poem,\n# sung\nC2,Song,Poem\n\nSource: Ana\n",
        "| Label | Parent |\n|---|---|\n| Poem | |\n| Song | Poem |\n",
    ],
)
def test_the_same_list_gives_the_same_statements_however_it_is_written(sheet):
    assert read(sheet).graph.statements == EXPECTED


@pytest.mark.parametrize(
    ("title", "meaning"),
    [
        ("Label (fr)", "skos:prefLabel@fr"),
        ("prefLabel @de", "skos:prefLabel@de"),
        ("SKOS:PREFLABEL@EN-gb", "skos:prefLabel@en-GB"),
        ("label_pt_BR", "skos:prefLabel@pt-BR"),
        ("Término", "skos:prefLabel"),
        ("Español", "skos:prefLabel@es"),
        ("French synonyms", "skos:altLabel@fr"),
        ("Definition （English）", "skos:definition@en"),
        ("Parent ID", 'skos:broader(lookupColumn="id")'),
        ("dcterms:created^^xsd:date", "dct:created^^xsd:date"),
        ('skos:altLabel@en(separator=",")', 'skos:altLabel@en(separator=",")'),
        ("^skos:member", "^skos:member"),
        ("DCT:CREATED^^XSD:DATE", "dct:created^^xsd:date"),
        ("Synonym 2 (fr)", "skos:altLabel@fr"),
        ("Exact match (AAT)", "skos:exactMatch"),
        ("Definición en español", "skos:definition@es"),
        ("Parent (ID)", 'skos:broader(lookupColumn="id")'),
        ("Term (ID)", "id"),
        ("Label (grc)", "skos:prefLabel@grc"),
        ("Label (ger)", "skos:prefLabel@de"),
        ("Label@old", "skos:prefLabel@old"),
        ("Wikidata Label (fr)", "ignore"),
        ("La definición", "ignore"),
        ("Label (old)", "ignore"),
        ("Cat code", "ignore"),
        ("skos:prefLable", "ignore"),
    ],
)
def test_titles_are_understood_or_left_alone(title, meaning):
    assert read(f"URI\t{title}\n{EX}a\t\n").columns[1].meaning == meaning


@pytest.mark.parametrize("form", ["{} ({})", "{}_{}", "{} @{}", "{} [{}]"])
def test_a_title_s_language_is_never_lost(form):
    words = {"Label": "prefLabel", "Definiciones": "definition", "Alias": "altLabel"}
    words |= {"Term": "prefLabel", "Nom": "prefLabel", "Note": "note"}
    for word, tag in product(words, ["en", "es", "de", "it", "ca", "eu", "la", "sv", "pt-BR"]):
        column = read(f"URI\t{form.format(word, tag)}\n{EX}a\t\n").columns[1]
        assert column.meaning == f"skos:{words[word]}@{tag}"


def test_every_meaning_on_offer_can_be_given():
    for meaning, _ in MEANINGS:
        document = read("Label,X\nPoem,\n", columns={"X": meaning})
        assert document.columns[1].meaning == meaning


def test_a_list_of_one_column_keeps_its_commas():
    document = read("Term\nParis, Texas\nName\n")
    assert links(document, ns.PREF_LABEL) == {'paris-texas "Paris, Texas"', 'name "Name"'}


def test_all_that_is_not_read_is_named():
    rows = [["My forms"], [], ["Label", "Parent", "Colour"], ["Poem"], ["", "", "red", "x"]]
    notes = [["Name", "Value"], ["Author", "Ana"]]
    document = read(as_xlsx(About=notes, Forms=rows, Hidden=[["Label"], ["Old"]]))
    assert list(document.graph.concepts) == [EX + "poem"]
    for name in ("About", "Hidden", "My forms", '"Colour"', "column D", "row 5"):
        assert name in " ".join(document.remarks)


def test_one_of_several_equal_titles_can_be_given_a_meaning():
    sheet = "Wort,X,X\nLied,a,b\n"
    with pytest.raises(SheetError) as caught:
        read(sheet)
    assert [each.key for each in caught.value.columns] == ["Wort", "X [B]", "X [C]"]
    columns = {"wort": "skos:prefLabel", "X [C]": "skos:altLabel@fr", "X": "skos:notation"}
    assert read(sheet, columns=columns, language="de").graph.statements == statements(
        ':lied a skos:Concept; skos:prefLabel "Lied"@de; skos:altLabel "b"@fr; skos:notation "a" .'
    )
    assert len(faults(FORMS, columns={"Colour": "ignore", "Parent": "skos:boarder"})) == 2


def test_all_faults_come_at_once_with_their_places():
    rows = [
        ["Label", "Parent", "skos:exactMatch"],
        ["Bank", "", "not a URI"],
        ["Bank", "Nowhere"],
        ["Loan", "Bank", "#N/A"],
        ["", "Loan"],
    ]
    found = dict(each.split(": ", 1) for each in faults(as_xlsx(S=rows)))
    places = ("2, column C", "3, column B", "4, column B", "4, column C", "5")
    assert set(found) == {f'sheet "S", row {place}' for place in places}
    assert 'row 2 and sheet "S", row 3' in found['sheet "S", row 4, column B']
    assert len(faults("Label,Parent\n" + "".join(f"a{n},b\n" for n in range(99)))) == 51


@pytest.mark.parametrize(
    ("sheet", "cause"),
    [
        ("", "empty"),
        ("Label,Parent\n", "no rows"),
        ("Label,Definition\nOde,long, lyric\n", "row 2: it has more cells"),
        ('Label,Definition\nOde,"long\nSong,short\n', "row 2, column B: a quotation mark"),
        ("ID,Label\n1,Ode\n1,Song\n", "row 3: row 2 has the same identifier"),
        ("URI,Label\nforms:ode,Ode\n", "PREFIX"),
        ("Label,dct:created^^xsd:date\nOde,01/02/2024\n", "2024-01-31"),
        ("Level 1,Level 2\n,Ode\n", "no row above"),
        ("Wort;Sprache\nHund;de\nName;de\n", "no column is known"),
    ],
)
def test_what_is_unclear_is_refused(sheet, cause):
    assert cause in faults(sheet)[0]


def test_parents_are_found_by_uri_identifier_notation_or_label_also_in_the_scheme():
    existing = stored(':x1 a skos:Concept ; skos:prefLabel "Art"@en .')
    sheet = f"ID;Code;Label;Broader\n1;007;A, B;art\n2;1.10;C;1\n3;;D;007|A, B|{EX}2\n4;;E;C, D\n"
    document = read(sheet, existing=existing)
    assert links(document) == {"1 x1", "2 1", "3 1", "3 2", "4 2", "4 3"}
    assert links(document, ns.NOTATION) == {'1 "007"', '2 "1.10"'}


def test_namesakes_keep_their_uris_when_rows_are_sorted_or_imported_again():
    rows = ["Money,", "River,", "Bank,River", "Bank,Money"]
    first = read("\n".join(["Label,Parent", *rows])).graph
    assert len(first.concepts) == 4
    for options in ({}, {"existing": first}):
        again = read("\n".join(["Label,Parent", *reversed(rows)]), **options)
        assert again.graph.statements == first.statements
    assert "is the label of" in faults("Label\nBank\n", existing=first)[0]


def test_a_row_finds_its_concept_in_the_scheme_and_takes_no_other_s_uri():
    existing = stored("""
        :c1 a skos:Concept ; skos:prefLabel "Poem"@en, "Poema"@es .
        :song a skos:Concept ; skos:prefLabel "Ballad"@en .""")
    document = read("Label (en),Label (es)\nPoem,Poesía\nSong,\n", existing=existing)
    assert list(document.graph.concepts) == [EX + "c1", EX + "song-2"]
    assert not document.superseded


def test_a_label_in_several_paths_is_one_concept_unless_notations_differ():
    assert links(read("L1,L2\nA,X\nB,X\n")) == {"x a", "x b"}
    assert links(read("L1,L2,Code\nA,X,1\nB,X,2\n")) == {"x a", "x-2 b"}


def test_levels_can_be_in_several_languages():
    document = read("Level 1 (en),Level 1 (es),Level 2 (en),Level 2 (es)\nPoem,Poema,Ode,Oda\n")
    assert links(document) == {"ode poem"}
    assert len(document.graph.having(ns.PREF_LABEL)) == 4


def test_a_language_column_tags_its_row():
    document = read("ID,Label,Language\n1,Ode,English\n1,Oda,es\n")
    assert links(document, ns.PREF_LABEL) == {'1 "Ode"@en', '1 "Oda"@es'}


def test_a_cell_can_hold_several_synonyms_but_one_definition():
    graph = read('Label,Synonyms,Definition\nOde,"a; b|c, d","One.\nTwo; three."\n').graph
    assert graph.objects(EX + "ode", ns.ALT_LABEL) == ['"a"', '"b"', '"c, d"']
    assert graph.objects(EX + "ode", ns.DEFINITION) == [literal("One.\nTwo; three.")]


def test_wikidata_columns_give_mappings_of_the_stated_kind():
    sheet = "Label,Wikidata,Match type\nA,Q1,Exact\nB,https://www.wikidata.org/wiki/Q2,\n"
    assert read(sheet).graph.having(*ns.MAPPINGS) == sorted(
        statements(":a skos:exactMatch wd:Q1 . :b skos:closeMatch wd:Q2 .")
    )


def test_skos_play_s_layout_gives_a_scheme_and_collections():
    rows = [
        ["Vocabulary", "http://example.org/forms"],
        ["PREFIX", "f", EX],
        ["dct:title@en", "Forms"],
        ["Concept", "skos:prefLabel@en", "skos:broader(lookupColumn=skos:prefLabel)"],
        ["f:a", "Poem", "", "f:c"],
        ["f:b", "Ode", "Poem"],
        ["f:c", "Short"],
    ]
    rows[3].append("^skos:member")
    assert read(as_xlsx(S=rows)).graph.statements == statements("""
        @prefix e: <http://example.org/> .
        e:forms a skos:ConceptScheme ; dct:title "Forms"@en ; skos:hasTopConcept :a .
        :a a skos:Concept; skos:prefLabel "Poem"@en;
            skos:inScheme e:forms; skos:topConceptOf e:forms .
        :b a skos:Concept ; skos:prefLabel "Ode"@en ; skos:inScheme e:forms ; skos:broader :a .
        :c a skos:Collection ; skos:prefLabel "Short"@en ; skos:member :a .""")


def test_opentheso_s_members_are_turned_round():
    sheet = (
        "URI;rdf:type;skos:prefLabel@fr;skos:altLabel@fr;skos:member\n"
        f"{EX}g;skos:Collection;Lieux;;\n{EX}c;skos:Concept;Lyon;a##b;{EX}g\n"
    )
    document = read(sheet)
    assert links(document, ns.MEMBER) == {"g c"}
    assert links(document, ns.ALT_LABEL) == {'c "a"@fr', 'c "b"@fr'}


@pytest.mark.parametrize(
    "terms",
    [
        ["Poem", "  Song", "    Lullaby", "  Ode"],
        ["Poem", ". Song", ". . Lullaby", ". Ode"],
        ["Poem", "- Song", "-- Lullaby", "- Ode"],
        ["Poem > Song > Lullaby", "Poem > Song", "Poem > Ode"],
    ],
)
def test_one_column_can_show_the_hierarchy(terms):
    sheet = "\n".join(["Term", *terms])
    document = read(sheet)
    assert links(document) == {"song poem", "lullaby song", "ode poem"}
    assert document.remarks == ['Columns read by a guess: "Term" (column A) as level.']
    assert not links(read(sheet, columns={"Term": "skos:prefLabel"}))


@pytest.mark.parametrize(
    "terms",
    [
        ["Poem", " Song", " Ode"],
        ["Poem", "  Song", "Ode", "Hymn"],
        ["Poem", "  Song  ", "  Ode  "],
        ["-ism", ".NET", "std::vector", "a > b"],
    ],
)
def test_stray_spaces_and_signs_are_no_hierarchy(terms):
    expected = {literal(term.strip()) for term in terms}
    graph = read("\n".join(["Term", *terms])).graph
    assert {label for _, _, label in graph.having(ns.PREF_LABEL, ns.BROADER)} == expected


def test_a_label_in_another_language_beside_levels_is_a_translation():
    document = read("Level 1,Level 2,Label (fr)\nPoem,,Poème\nPoem,Ode,Ode\n")
    assert links(document) == {"ode poem"}
    assert document.graph.objects(EX + "poem", ns.PREF_LABEL) == ['"Poem"', '"Poème"@fr']


def test_a_category_that_is_written_once_holds_for_the_terms_below_it():
    document = read("Category,Subcategory,Term\nPoem,Song,Hymn\n,,Carol\n")
    assert links(document) == {"song poem", "hymn song", "carol song"}


@pytest.mark.parametrize(
    "titles", [",Label,,Definition,\nID,en,fr,en,fr", "ID,Label,Label,Definition,\n,en,fr,en,fr"]
)
def test_a_title_can_span_a_row_of_languages(titles):
    meanings = [each.meaning for each in read(titles + "\n1,Poem,Poème,a,b\n").columns]
    kinds = ("skos:prefLabel", "skos:definition")
    assert meanings == ["id", *(f"{kind}@{tag}" for kind in kinds for tag in ("en", "fr"))]


def test_a_term_that_points_to_another_is_its_alternative_label():
    assert read("Term,USE\nPoem,\nVerse,Poem\n").graph.statements == statements(
        ':poem a skos:Concept ; skos:prefLabel "Poem" ; skos:altLabel "Verse" .'
    )
    assert read("Term,Use\nHammer,nails\n").columns[1].meaning == "ignore"


def test_a_text_can_bring_its_own_language():
    document = read('Label,Synonyms\nPoem@en,"""Poème""@fr|me@example.org"\n')
    assert links(document, ns.PREF_LABEL) == {'poem "Poem"@en'}
    assert links(document, ns.ALT_LABEL) == {'poem "Poème"@fr', 'poem "me@example.org"'}


@pytest.mark.parametrize(
    ("first", "second"),
    [("01/02/2024", "25/02/2024"), ("2/1/2024", "2/25/2024"), ("1.2.2024", "3 Feb 2024")],
)
def test_dates_are_read_where_the_column_settles_their_order(first, second):
    graph = read(f"Label,dct:created^^xsd:date\nA,{first}\nB,{second}\n").graph
    assert graph.objects(EX + "a", ns.DCT + "created") == [
        literal("2024-02-01", "", ns.XSD + "date")
    ]


def test_what_programs_do_to_cells_is_undone():
    sheet = 'ID,Label,Code,Parent\n1.0,"A \\"b\\", c",="007",\n2.0,D,,1.0\n'
    document = read(sheet)
    assert links(document) == {"2 1"}
    assert links(document, ns.NOTATION) == {'1 "007"'}
    assert document.graph.objects(EX + "1", ns.PREF_LABEL) == [literal('A "b", c')]


@pytest.mark.parametrize(
    ("sheet", "remark"),
    [
        ("Label\nPoÃ¨me\n", "wrong encoding"),
        ("ID,Label,Parent label,Parent ID\n1,A,,\n2,B,,\n3,C,A,2\n", "all kept: row 4"),
        ("Label,Wikidata\nA,https://example.org/wiki/A\n", "not to Wikidata: row 2"),
    ],
)
def test_what_looks_wrong_is_remarked_on(sheet, remark):
    assert remark in " ".join(read(sheet).remarks)
