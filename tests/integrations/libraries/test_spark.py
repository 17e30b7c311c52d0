import json
import random
import sys
import tempfile
from operator import getitem

import pytest
from command import run
from pyspark.sql import SparkSession

import fstseg
from fstseg.integrations.spark import segment_udf, survey

WORKERS = 2


@pytest.fixture(scope="module")
def session(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
        patch.setenv("PYSPARK_PYTHON", sys.executable)
        settings = {
            "spark.driver.host": "127.0.0.1",
            "spark.driver.bindAddress": "127.0.0.1",
            "spark.ui.enabled": "false",
            "spark.sql.warehouse.dir": str(tmp_path_factory.mktemp("warehouse")),
        }
        builder = SparkSession.builder.master(f"local[{WORKERS}]").config(map=settings)
        with builder.getOrCreate() as session:
            yield session


@pytest.fixture(scope="module")
def lines():
    choices = random.Random(0).choices
    pieces = ["研究", "生", "命", "起源", "蓝莓派", " ", "🙂", "2.5"]
    return [None, "", *("".join(choices(pieces, k=8)) for _ in range(200))]


def frame_of(session, lines, partitions):
    rows = session.sparkContext.parallelize([(line,) for line in lines], partitions)
    return session.createDataFrame(rows, "text string")


@pytest.mark.parametrize("keep", [False, True])
def test_a_column_is_segmented_as_in_series(session, segmenter, lines, keep):
    words = segment_udf(segmenter, keep_whitespace=keep)
    found = [row[0] for row in frame_of(session, lines, 4).select(words("text")).collect()]
    assert found == [None, *segmenter.segment_batch(lines[1:], keep_whitespace=keep)]


def test_it_can_be_called_from_sql(session, segmenter):
    session.udf.register("segment", segment_udf(segmenter))
    assert session.sql("SELECT segment('研究蓝莓派')").first()[0] == ["研究", "蓝莓派"]


def test_each_worker_chooses_by_script(session):
    frame = frame_of(session, ["泰国人常说ขอบคุณ", "sinh viên"], 2).select(
        segment_udf("auto")("text")
    )
    assert [row[0] for row in frame.collect()] == [["泰国人", "常", "说", "ขอบคุณ"], ["sinh viên"]]


def test_the_model_is_opened_by_each_process_not_by_each_task(session, segmenter, lines, tmp_path):
    class Mark:
        def __reduce__(self):
            return tempfile.mkdtemp, ("", "", str(tmp_path))

    class Marking(fstseg.Segmenter):
        """Unpickles as `segmenter`, and leaves a folder each time."""

        def __reduce__(self):
            return getitem, ([segmenter, Mark()], 0)

    words = segment_udf(Marking(segmenter._pipeline))
    frame_of(session, lines, 16).select(words("text")).collect()
    # Each slot has one Python process for the function and one for the rows that feed it.
    assert 1 <= len(list(tmp_path.iterdir())) <= 2 * WORKERS


@pytest.mark.parametrize(("partitions", "examples"), [(2, 0), (19, 3)])
def test_a_survey_is_the_commands(session, lines, tmp_path, partitions, examples):
    dictionary = tmp_path / "words.txt"
    dictionary.write_text("研究\n研究生\n生命\n命起\n起源\n", encoding="utf-8")
    text = "".join(f"{line or ''}\n" for line in lines)
    serial = run("survey", "-d", dictionary, "--examples", examples, "--json", stdin=text)
    found = survey(frame_of(session, lines, partitions), "text", dictionary, examples=examples)
    assert found == json.loads(serial.out)
    assert found["classes"]["both"]["tokens"] > 0


def test_a_survey_of_nothing_and_of_numbers(session):
    assert survey(frame_of(session, [], 2), "text", "demo")["lines"] == 0
    with pytest.raises(fstseg.FstsegError, match="column of strings"):
        survey(session.range(3), "id", "demo")


def test_whole_columns_go_through_arrow_and_rows_do_without_it(session, segmenter, monkeypatch):
    frame = session.createDataFrame([("研究蓝莓派",), (None,)], "text string")
    plans = [frame.select(segment_udf(segmenter)("text"))]
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    plans.append(frame.select(segment_udf(segmenter)("text")))
    monkeypatch.undo()
    for plan, step in zip(plans, ["ArrowEvalPython", "BatchEvalPython"], strict=True):
        assert [row[0] for row in plan.collect()] == [["研究", "蓝莓派"], None]
        assert step in plan._jdf.queryExecution().toString()
