"""Runs the cases of a sweep, and keeps their verdicts so that a later run can continue."""

import hashlib
import json
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from threading import Lock

from cores import WORKERS, FailureError


class Progress:
    """The verdicts for one build of the program and one set of the sweep's settings."""

    def __init__(self, folder: Path, program: Path, settings: str, resumes: bool) -> None:
        key = hashlib.sha256(program.read_bytes() + settings.encode()).hexdigest()[:16]
        folder.mkdir(parents=True, exist_ok=True)
        self.path, self.lock = folder / f"{key}.jsonl", Lock()
        rows = self.path.read_text().splitlines() if resumes and self.path.exists() else []
        # A case's latest verdict counts.
        self.earlier = {(part, case): passed for part, case, passed in map(json.loads, rows)}
        self.passed = self.failed = self.skipped = 0

    def record(self, part: str, case: str, passed: bool) -> None:
        with self.lock, self.path.open("a") as file:
            file.write(json.dumps([part, case, passed]) + "\n")
            self.passed += passed
            self.failed += not passed

    def run(self, part: str, cases: Iterable[str], action: Callable[[str], object]) -> None:
        """Prints a line for each case that is run."""

        def attempt(case: str) -> None:
            try:
                action(case)
            except FailureError as failure:
                print(f"FAIL {case}\n{failure}", flush=True)
                self.record(part, case, passed=False)
            else:
                print(f"ok   {case}", flush=True)
                self.record(part, case, passed=True)

        listed = list(cases)
        due = [case for case in listed if not self.earlier.get((part, case))]
        self.skipped += len(listed) - len(due)
        with ThreadPoolExecutor(WORKERS) as pool:
            list(pool.map(attempt, due))

    def summary(self) -> str:
        earlier = f"{self.skipped} had passed in earlier runs\n" if self.skipped else ""
        return f"{earlier}{self.passed} passed, {self.failed} failed"
