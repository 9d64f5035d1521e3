"""`scripts/sweep --resume` leaves out only the cases that last passed on the same program."""

import pytest
from cores import FailureError
from progress import Progress


@pytest.fixture
def sweep(tmp_path):
    """Sweeps the cases a, b and c, and returns those that were run and the summary."""

    def run(program="one", settings="seed 1", part="crcs", resumes=True, failing=""):
        tried = []

        def action(case):
            tried.append(case)
            if case in failing:
                raise FailureError("wrong")

        (tmp_path / "program").write_text(program)
        progress = Progress(tmp_path / "verdicts", tmp_path / "program", settings, resumes)
        progress.run(part, "abc", action)
        return "".join(sorted(tried)), progress.summary()

    return run


def test_only_failed_cases_run_again(sweep):
    assert sweep(failing="b") == ("abc", "2 passed, 1 failed")
    assert sweep() == ("b", "2 had passed in earlier runs\n1 passed, 0 failed")


@pytest.mark.parametrize(
    "change", [{"program": "two"}, {"settings": "seed 2"}, {"part": "links"}, {"resumes": False}]
)
def test_every_case_runs_again_after_a_change(sweep, change):
    sweep()
    assert sweep(**change)[0] == "abc"


def test_a_failure_undoes_an_earlier_pass(sweep):
    sweep()
    sweep(resumes=False, failing="c")
    assert sweep()[0] == "c"
