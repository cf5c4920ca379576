"""What the cards keep, what version 1 proves, and taking answers to another browser."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from ctwidgets.course import mission
from ctwidgets.exercises import read_answers
from ctwidgets.exercises.answers import entries as records
from ctwidgets.exercises.answers.merging import merge
from ctwidgets.exercises.answers.record import ACCUMULATING
from ctwidgets.exercises.answers.rows import from_row, to_csv, to_row
from tests.support import version_1
from tests.support.card_cases import CASES, as_stored, rows, some
from tests.support.card_scripts import new_card, own_question, traits_of
from tests.support.sheets import FAULTY, RESAVED, TIME, written
from tests.support.version_1.make import ASKED, STEPS

OLD = records.saved(version_1.STUDENT)
OLD_FILE = version_1.CSV.read_bytes()
HANDED_IN = Path(__file__).parents[1] / "exercises/handed_in"
NAME = "ctwidgets:name"


def steps(way):
    presses = {"P": [("press", "primary")], "S": [("press", "secondary")]}
    typed = {letter: [("respond", STEPS[letter]), *presses["P"]] for letter in "abr"}
    return [step for letter in way for step in (presses | typed)[letter]]


@pytest.fixture(scope="module")
def after(scripts):
    """after(kind, way) is the record that a card stores after these letters of STEPS."""
    traits = {kind: traits_of(new_card(kind, ASKED)) for kind in ("question", "guess")}
    return lambda kind, way: records.read(
        scripts.play(kind, traits[kind], steps(way))[-1]["stored"]
    )


def answered(*steps, id_="mine/q", **fields):
    """A record from steps of (day, response), in which only "right" is right."""
    record = records.Record(id=id_, kind="question", prompt="?", **fields)
    for day, response in steps:
        result = "right" if response == "right" else "wrong"
        record = record.answered(response, result, at=f"2027-01-{day:02}T09:00:00.000+00:00")
    return record


def stored(*saved):
    return {records.PREFIX + record.id: record.dumps() for record in saved}


def file_of(*saved, name=""):
    return to_csv(saved, name).encode()


def facts(r):
    return r.first_response, r.first_result, r.first_help, r.solution_open


@pytest.mark.parametrize(
    ("kind", "way", "first", "outcome"),
    [
        ("question", "r", ("3.3", "right", "none", "no"), "first time"),
        ("question", "rSa", ("3.3", "right", "none", "yes"), "first time"),
        ("question", "Sr", ("3.3", "right", "hint", "no"), "with help"),
        ("question", "abr", ("2.3", "wrong", "none", "no"), "with help"),
        ("question", "abSSr", ("2.3", "wrong", "none", "yes"), "with help"),
        ("question", "SS", (None, "unanswered", "none", "no"), "unanswered"),
        ("guess", "aPP", ("2.3", "wrong", "none", "no"), "wrong"),
        ("guess", "aPPr", ("2.3", "wrong", "none", "yes"), "with help"),
        ("guess", "Sr", ("3.3", "right", "solution", "yes"), "with help"),
        ("guess", "S", (None, "unanswered", "none", "no"), "unanswered"),
    ],
)
def test_what_came_first_is_kept_and_reaches_the_teacher(
    scripts, after, tmp_path, kind, way, first, outcome
):
    record = after(kind, way)
    assert (facts(record), record.outcome) == (first, outcome)
    assert [each.response for each in record.history] == [STEPS[s] for s in way if s in "abr"]
    file = tmp_path / "a.csv"
    file.write_bytes(scripts.progress(stored(record))["csv"].encode())
    assert read_answers(file)["first_result"].tolist() == [first[1]]
    (row,) = rows(file.read_bytes().decode())
    assert from_row(row) == record
    for cells in row, row | {"history": ""}:
        loaded = scripts.progress(load=written([cells.values()], list(cells)).encode())["entries"]
        for read in records.saved(loaded)[ASKED], from_row(cells):
            assert (facts(read), read.response) == (first, record.response)


def test_the_migration_is_true_of_every_way_to_an_entry(scripts, after):
    for made in version_1.EVERY_WAY:
        entries = {records.PREFIX + ASKED: made["entry"]}
        (opened,) = scripts.play(json.loads(made["entry"])["kind"], ASKED, [], entries)
        assert opened["entries"] == entries
        kept = json.loads(opened["stored"])
        assert kept.items() > (json.loads(made["entry"]) | {"version": 2}).items()
        old = records.read(opened["stored"])
        assert old == records.read(made["entry"])
        for way in made["ways"].split():
            truth = after(old.kind, way)
            pairs = list(zip(facts(old), facts(truth), strict=True))
            if truth.attempts < old.attempts:  # the same guess twice, which now counts once
                pairs.pop()
            for claim, fact in pairs:
                assert claim in (fact, None, "unknown"), (old.kind, way)
            if old.outcome in ("first time", "with help"):
                assert old.outcome == truth.outcome, (old.kind, way)


def test_version_1_says_what_it_can():
    assert {id_: facts(record) for id_, record in OLD.items() if "draw" not in id_} == {
        "two_numbers/why": (None, "unknown", "none", "no"),
        "two_numbers/size": (None, "unknown", "unknown", "unknown"),
        "two_numbers/jumps": (None, "unknown", "unknown", "unknown"),
        "versus/uptake": (None, "unanswered", "none", "no"),
        "versus/floor": ("4/5", "right", "none", "no"),
        "versus/leak": (None, "unanswered", "none", "no"),
        "my.class/één": ("1 2 3", "wrong", "none", "no"),
    }


def test_an_old_entry_opens_on_its_card_and_a_new_answer_is_not_taken_for_the_first(scripts):
    opened, *_, last = scripts.play("question", ASKED, steps("a"), version_1.STUDENT)
    assert "Right." in opened["feedback"]
    assert "Solution." in opened["help"]
    record = records.read(last["stored"])
    assert (record.attempts, facts(record)) == (4, (None, "unknown", "unknown", "yes"))


def test_the_old_columns_are_as_they_were(scripts):
    def table(text):
        return sorted(list(row.values())[:8] for row in rows(text))

    assert table(scripts.progress(version_1.STUDENT)["csv"]) == table(OLD_FILE.decode())


def test_progress_counts_answers_and_says_how_they_were_right(scripts, after):
    summary = scripts.progress(stored(after("guess", "S")))["summary"]
    assert summary.startswith("0 answers saved, in this browser only. You skipped 1")
    entries = stored(after("question", "abSSr"), OLD["versus/floor"], OLD["two_numbers/why"])
    bars = scripts.progress(entries)["bars"]
    assert "<small>1 right with help · 1 right, help not recorded<" in bars
    assert "<small>1 right first time<" in bars


def test_entries_that_cannot_be_read_are_counted(scripts):
    entries = as_stored({f"{records.PREFIX}a#{n}": e for n, e in enumerate(CASES["unreadable"])})
    summary = scripts.progress(entries | {NAME: "Ann"})["summary"]
    assert f" {len(entries)} other entries could not be read." in summary
    assert records.read_all(entries) == {}


@pytest.mark.parametrize("case", CASES["files"], ids=lambda case: case["filename"])
def test_files(scripts, case):
    made = scripts.progress(as_stored(case["entries"]), case["name"])
    assert made["filename"] == case["filename"]
    assert made["summary"].startswith(case["summary"])
    pairs = zip(rows(made["csv"]), case["rows"], strict=True)
    assert [some(row, expected) for row, expected in pairs] == case["rows"]


def test_a_long_history_is_cut_to_fit_a_cell(scripts):
    record = answered(*((1, f"é{number}") for number in range(300)))
    (row,) = rows(scripts.progress(stored(record))["csv"])
    kept = [each["response"] for each in json.loads(row["history"])]
    assert len(row["history"]) <= 32_000
    assert (kept[0], kept[-1], len(kept) > 100) == ("é0", "é299", True)


def test_an_old_file_loads_once_and_leaves_exact_curves_alone(scripts):
    def plain(saved):
        return {id_: to_row(record) | {"history": ""} for id_, record in saved.items()}

    loaded = scripts.progress(load=OLD_FILE)
    assert "8 questions added" in loaded["said"]
    assert plain(records.saved(loaded["entries"])) == plain(OLD)
    (view,) = scripts.play("guess", "two_numbers/draw", [], loaded["entries"])
    assert view["response"] == pytest.approx(OLD["two_numbers/draw"].response, rel=0.005)
    for entries in loaded["entries"], version_1.STUDENT:
        again = scripts.progress(entries, load=OLD_FILE)
        assert ("already here" in again["said"], again["entries"]) == (True, entries)
    exact = scripts.progress(loaded["entries"], load=file_of(*OLD.values()))["entries"]
    assert records.saved(exact)["two_numbers/draw"] == OLD["two_numbers/draw"]


def test_a_released_file_of_version_2_loads_whole(scripts):
    file = (HANDED_IN / "version-2.csv").read_bytes()
    loaded = scripts.progress(load=file)
    as_json = {"history": lambda cell: json.loads(cell or "[]")}
    before, again = (
        sorted(
            ([as_json.get(name, str)(cell) for name, cell in row.items()] for row in rows(text)),
            key=lambda cells: cells[0],
        )
        for text in (file.decode(), loaded["csv"])
    )
    assert again == before
    resaved = scripts.progress(load=(HANDED_IN / "version-2-libreoffice.csv").read_bytes())
    histories = [
        {id_: record.history for id_, record in records.saved(each["entries"]).items()}
        for each in (loaded, resaved)
    ]
    assert histories[0] == histories[1]


@pytest.mark.parametrize("data", RESAVED.values(), ids=RESAVED)
def test_a_file_that_a_spreadsheet_saved_again_loads(scripts, data):
    found = records.saved(scripts.progress(load=data)["entries"]).values()
    assert [(r.prompt, r.response, r.status, r.attempts, r.saved_at) for r in found] == [
        ('Café; "so", yes?', "0.25", "right", 1, TIME),
        ("Two\nlines", "=1+1", "wrong", 2, TIME),
    ]


@pytest.mark.parametrize("time", ["01/02/2026 10:30", "31/02/2026", "Tuesday"])
def test_a_date_that_is_not_certain_is_not_guessed(scripts, time):
    loaded = scripts.progress(load=written().replace(TIME, time).encode())
    assert f"not their times: “{time}”" in loaded["said"]
    assert [record.saved_at for record in records.saved(loaded["entries"]).values()] == ["", ""]


@pytest.mark.parametrize(
    ("one", "other", "merged"),
    [
        ([(1, "a"), (4, "right")], [(2, "b"), (3, "c")], ["a", "b", "c", "right"]),
        ([(1, "a")], [(1, "a"), (2, "b"), (3, "a")], ["a", "b", "a"]),
        ([(1, "a"), (2, "b")], [(1, "a"), (3, "c")], ["a", "b", "c"]),
        ([(1, "right")], [(2, "right")], ["right"]),
        ([], [(2, [0.1, 1 / 3, 2.0])], [[0.1, 1 / 3, 2.0]]),
    ],
)
def test_a_merge_loses_nothing_either_way_round(scripts, one, other, merged):
    for ours, theirs in (answered(*one), answered(*other)), (answered(*other), answered(*one)):
        entries = scripts.progress(stored(ours), load=file_of(theirs))["entries"]
        assert "were already here" in scripts.progress(entries, load=file_of(theirs))["said"]
        # A teacher who is handed both files merges them too.
        for record in records.saved(entries)["mine/q"], merge(ours, theirs):
            assert [each.response for each in record.history] == merged
            assert (record.response, record.attempts) == (merged[-1], len(merged))


def test_a_solution_read_earlier_elsewhere_is_help_and_one_read_later_is_not(scripts):
    right = answered((5, "right"))
    for day, outcome in (4, "with help"), (6, "first time"):
        looked = replace(answered(), help="solution", saved_at=f"2027-01-0{day}")
        for ours, theirs in (right, looked), (looked, right):
            entries = scripts.progress(stored(ours), load=file_of(theirs))["entries"]
            for merged in records.saved(entries)["mine/q"], merge(ours, theirs):
                assert (merged.outcome, merged.help, merged.status) == (
                    outcome,
                    "solution",
                    "right",
                )


@pytest.mark.parametrize(
    ("id_", "outline"), [("mine/q", ACCUMULATING), (mission.ID_PREFIX + "a", "")]
)
def test_a_record_that_accumulates_lists_every_try(scripts, id_, outline):
    ours, theirs = (answered(step, id_=id_, outline=outline) for step in [(1, "right"), (2, "b")])
    as_released = {
        records.PREFIX + id_: json.dumps(json.loads(ours.dumps()) | {"outline": outline})
    }
    entries = scripts.progress(as_released, load=file_of(theirs))["entries"]
    for record in records.saved(entries)[id_], merge(ours, theirs):
        assert (record.response, record.status) == ("right; b", "right")


USELESS = FAULTY | {
    "is not a file of answers": bytes(range(256)),
    "no answers": OLD_FILE.splitlines()[0],
    "cut short": OLD_FILE[:-9],
    "2 people": b"".join(file_of(answered(), name=who)[3:] for who in "AB"),
}


@pytest.mark.parametrize("cause", USELESS)
def test_a_file_that_is_of_no_use_changes_nothing(scripts, cause):
    loaded = scripts.progress(version_1.STUDENT, load=USELESS[cause])
    assert loaded["said"].startswith("Nothing was changed. a.csv: ")
    assert cause in loaded["said"].replace("“", "'").replace("”", "'")
    assert loaded["entries"] == version_1.STUDENT


def test_damage_on_either_side_is_stepped_around(scripts):
    key = records.PREFIX + "versus/floor"
    loaded = scripts.progress({key: "{"}, load=OLD_FILE.replace(b'"wrong"', b'"<b>"'))
    assert "7 questions added. 1 damaged row was left out" in loaded["said"]
    assert "result cannot be “<b>”" in loaded["said"]
    assert loaded["entries"][key] == "{"
    assert records.saved(loaded["entries"])["versus/floor"] == OLD["versus/floor"]


@pytest.mark.parametrize("storage", ["full", "blocked"])
def test_a_load_that_cannot_be_stored_is_given_up(scripts, storage):
    loaded = scripts.progress(load=OLD_FILE, storage=storage)
    assert ("full or blocked" in loaded["said"], rows(loaded["csv"])) == (True, [])


@pytest.mark.parametrize("name", ["Åsa O'Neil", "=A1/../<b>", "00123", "'t Hooft", "李" * 100])
def test_a_name_goes_in_the_file_and_comes_back(scripts, tmp_path, name):
    file = tmp_path / "a.csv"
    file.write_bytes(scripts.progress(stored(answered((1, "a"))), name)["csv"].encode())
    assert scripts.progress(load=file.read_bytes())["entries"][NAME] == name
    assert read_answers(file)["student"].tolist() == [name]


def test_a_name_here_is_not_replaced(scripts):
    loaded = scripts.progress({NAME: "Ann"}, load=file_of(answered((1, "a")), name="Bo"))
    assert ("still “Ann”" in loaded["said"], loaded["entries"][NAME]) == (True, "Ann")


def test_a_teachers_question_reaches_the_report_with_its_outline(scripts, tmp_path):
    played = scripts.play("question", own_question("pick"), [("respond", "$x$"), *steps("P")])
    (row,) = rows(scripts.progress(played[-1]["entries"])["csv"])
    assert json.loads(row["outline"])["right"] == 0
