import numpy as np
import pytest

from fstseg.learning import mert


def score_at(costs, statistics):
    return mert.f_measure(statistics[np.arange(len(costs)), costs.argmin(axis=1)].sum(axis=0))


@pytest.mark.parametrize("seed", range(20))
def test_the_line_search_finds_what_a_fine_grid_finds(seed):
    random = np.random.default_rng(seed)
    costs, slopes = random.normal(size=(2, 6, 5))
    statistics = np.stack([random.integers(5, size=(6, 5)), np.full((6, 5), 10)], axis=-1)
    step, score = mert.line_search(costs, slopes, statistics, mert.f_measure)
    assert score == score_at(costs + step * slopes, statistics)
    assert score >= max(score_at(costs + x * slopes, statistics) for x in np.linspace(-1, 1, 801))


def test_optimizing_recovers_weights_that_choose_the_right_hypotheses():
    random, hidden = np.random.default_rng(0), np.array([1, -0.7, 0.4])
    pool = mert.Pool(60)
    for sentence in range(60):
        features = random.normal(size=(2 + sentence % 5, 3))
        right = (features @ hidden).argmin()
        rows = [(sentence, row, np.array([n == right, 2.0])) for n, row in enumerate(features)]
        assert (pool.add(rows), pool.add(rows)) == (len(rows), 0)
    found = mert.optimize(
        pool, np.array([1.0, 0, 0]), mert.f_measure, free=[1, 2], least_gain=1e-9, random=random
    )
    assert found == pytest.approx(hidden, abs=0.15)
