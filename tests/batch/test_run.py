from contextlib import closing

from batch_runs import crossfoot, records, report_text, stored_count, stored_facts, write_reports
from databases import postgres_database, query

from crossfoot.batch.inputs import Input, find_inputs
from crossfoot.batch.job import Job
from crossfoot.batch.run import Batch
from crossfoot.batch.runners import TASKS_PER_WORKER, Pool
from crossfoot.store.database import Store

CASH = (
    "SELECT value FROM facts WHERE label LIKE 'Cash%' AND period_end = '2023-12-31' ORDER BY source"
)


def test_a_second_run_skips_and_prints_the_same(reports, database):
    first, second = (
        crossfoot("extract", reports, "--db", database, "--format=jsonl") for _ in "12"
    )
    assert "4 done, " in first.stderr
    assert "4 done (4 skipped" in second.stderr
    assert first.stdout == second.stdout
    assert len(stored_facts(database)) == sum(len(r["facts"]) for r in records(first)) == 4 * 26


def test_changed_content_is_read_again_and_an_unreadable_file_keeps_its_facts(reports, database):
    crossfoot("extract", reports, "--db", database)
    (reports / "00.txt").write_text(report_text(500))
    (reports / "01.txt").write_text("")
    assert "3 done (2 skipped" in crossfoot("extract", reports, "--db", database).stderr
    assert query(database, CASH) == [(1_500_000,), (1_001_000,), (1_002_000,), (1_003_000,)]


def test_a_changed_plugin_or_setting_is_read_again(tmp_path, database):
    plugin = tmp_path / "mine.toml"
    plugin.write_text('extends = "us-gaap"\n')

    def skipped(*options):
        run = crossfoot("extract", "-", "--db", database, *options, input=report_text())
        assert (run.returncode, stored_count(database)) == (0, 1)
        return "skipped" in run.stderr

    assert [skipped(), skipped("--force"), skipped("--no-feedback")] == [False] * 3
    assert [skipped("--plugin", plugin), skipped("--plugin", plugin)] == [False, True]
    plugin.write_text('extends = "us-gaap"\ncurrency = "CAD"\n')
    assert not skipped("--plugin", plugin)


def test_copies_are_printed_each_and_stored_once_under_the_first_name(tmp_path, database):
    paths = [tmp_path / name for name in ("a.txt", "b.txt", "c.txt", "d.txt")]
    for path in paths:
        path.write_text(report_text())
    for force in [], ["--force"]:
        run = crossfoot("extract", *paths, "--db", database, "--format=jsonl", *force)
        assert [(r["source"], len(r["facts"])) for r in records(run)] == [
            (str(p), 26) for p in paths
        ]
        assert query(database, "SELECT DISTINCT source FROM facts") == [(str(paths[0]),)]


def test_a_reviewers_work_survives_any_later_run(reports, database):
    crossfoot("extract", reports / "00.txt", "--db", database)
    with Store(database) as store:
        result = store.load(1)
        first = result.facts[0]
        store.append_review(
            1, "reject", {}, result, {(first.table, first.row, first.col): "rejected"}
        )
    run = crossfoot("extract", reports / "00.txt", "--db", database, "--force", "--plugin=none", "--format=jsonl")  # fmt: skip
    assert "its reviewed reading stands" in run.stderr
    assert len(records(run)[0]["facts"]) == len(stored_facts(database)) == 25


def test_postgresql_holds_the_same_facts_as_sqlite(reports, database):
    with postgres_database() as url:
        for location in database, url:
            assert crossfoot("extract", reports, "--db", location).returncode == 0
        assert stored_facts(url) == stored_facts(database) != []


def test_only_a_few_reports_are_in_memory_at_a_time(tmp_path):
    inputs = find_inputs([str(write_reports(tmp_path, 12))]).inputs
    loaded = []

    class Watched(Input):
        def load(self, settings):
            loaded.append(self.source)
            return Input.load(self, settings)

    with closing(Pool(Job(), 1)) as pool:
        outcomes = Batch(Job(), pool).run(Watched(item.source) for item in inputs)
        ahead = [len(loaded) - done for done, _ in enumerate(outcomes)]
    assert (len(ahead), max(ahead)) == (12, TASKS_PER_WORKER)
